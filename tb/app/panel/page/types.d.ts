/** What the panel's server answers. tb/app/panel/actions.cpp writes these. */

type Fields = Record<string, string>;

interface CodeFacts {
    name: string;
    n: number;
    k: number;
    m: number;
    t: number;
    systematic: boolean;
    defaults: Fields;
}

interface Profile {
    table: number[];
    hits: number;
    loss: number;
}

interface Result {
    id: string;
    /** The board has had other noise since. */
    outdated: boolean;
}

interface TestResult extends Result {
    seconds: number;
    table: number[];
    non_linear: boolean;
    theory: number;
    planned: number;
    words: number;
    lost: number;
    flips: number[];
    running: boolean;
    error: string;
}

interface Symbols {
    values: number[];
    powers: string[];
}

interface SentWord extends Result {
    message: number[];
    sent: Symbols;
    received: Symbols;
    decoded: Symbols;
    status: "clean" | "corrected" | "failed" | "miscorrected";
    corrections: number;
}

interface Control {
    name: string;
    label: string;
    help: string;
    flag: boolean;
    /** Each architecture has its own values of it. */
    of_architecture: boolean;
    choices: string[];
}

interface State {
    /** Changes with the code or the design, and when the panel is started again. */
    stamp: string;
    problem: string;
    device: string;
    /** As it was asked for, and with the architecture's own choices filled in. */
    setup: Fields;
    built: Fields;
    design: string;
    code: CodeFacts;
    table: number[];
    shape: Fields;
    non_linear: boolean;
    word: SentWord | null;
    test: TestResult | null;
    /** Whether any page's test has the board. */
    testing: boolean;
    form: Control[];
    /** By architecture. */
    implies_errors_only: Record<string, boolean>;
    names: string[];
}
