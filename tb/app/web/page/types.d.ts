/** The shapes that the page's scripts, its Worker and the program share. */

type Command = import("./command.js").Command;

/** As --help tells of it. `value` is empty for a flag. */
interface OptionHelp {
    name: string;
    value: string;
    group: string;
    help: string;
}

/** From catalog.cpp. */
interface Catalog {
    options: Record<string, OptionHelp[]>;
    /** The options of which each architecture has its own values. */
    of_architecture: string[];
    codes: { name: string; use: string }[];
}

type Files = Map<string, Uint8Array>;

interface Result {
    status: number;
    out: Uint8Array;
    err: string;
    files: Files;
}

/** A total of 0 is unknown. */
interface Progress {
    done: number;
    total: number;
    unit: string;
}

/** To the Worker, which answers the first with the catalog. */
type Order = { compiled: WebAssembly.Module } | { args: string[]; input: string };
/** From the Worker. */
type Answer = Partial<{ catalog: Catalog; progress: Progress; result: Result; crash: string }>;

interface View {
    tab: "learn" | "explore" | "generate" | "";
    /** The command that it starts with. */
    first: string;
    takes(command: Command): boolean;
    /** The labels of the options that are always in view, and the groups of the others. */
    main: Record<string, string>;
    groups: string[];
    /** With the outputs that it shows. */
    complete(command: Command): Command;
    /** More arguments, which change nothing that the user gets. */
    unseen?: string[];
    /** Once the page that the program wrote is drawn. */
    show?(files: Files, page: Document): void;
}

/** The first word of a lesson, as it is on the line. An erasure is null. */
interface Word {
    sent: number[];
    received: (number | null)[];
    decoded: (number | null)[];
    k: number;
    m: number;
    outcome: string;
    /** Why there is no bar for it, if there is none. */
    unmeasured: string;
    /** The lesson gives its symbols other numbers. */
    renumbered: boolean;
    /** Whether the decoder takes them. */
    erasures: boolean;
    messageFirst: boolean;
}

/** What the Worker uses of emscripten's own script. */
interface Instance {
    FS: {
        mkdir(path: string): void;
        chdir(path: string): void;
        readdir(path: string): string[];
        stat(path: string): { mode: number };
        isDir(mode: number): boolean;
        readFile(path: string): Uint8Array;
    };
    callMain(args: string[]): void;
    UTF8ToString(address: number): string;
    _rssim_catalog(): number;
}
declare function instantiate(hooks: {
    instantiateWasm(imports: WebAssembly.Imports, take: (instance: WebAssembly.Instance) => void): void;
    stdin(): number | null;
    stdout(byte: number): void;
    stderr(byte: number): void;
    onExit(status: number): void;
    onProgress(done: number, total: number, unit: string): void;
}): Promise<Instance>;

/** Debian 12's TypeScript does not know it. */
interface Window {
    DecompressionStream: new (format: "gzip") => ReadableWritablePair<Uint8Array, Uint8Array>;
}

declare module "jszip" {
    export default class JSZip {
        file(path: string, bytes: Uint8Array): JSZip;
        generateAsync(options: { type: "blob"; compression: "DEFLATE" }): Promise<Blob>;
    }
}
