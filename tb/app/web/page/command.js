/* A command line, which is the page's whole state. */

/**
 * What the program says of its commands. It is filled in before the first line is read.
 * @type {Catalog}
 */
export const catalog = { options: {}, of_architecture: [], codes: [] };

/** @param {string} line as a shell splits it, but with nothing expanded */
function wordsOf(line) {
    const part = /'([^']*)'|"((?:\\.|[^"\\])*)"|\\([^])/g;
    const words = line.replace(/\\\n/g, "").match(/(?:'[^']*'|"(?:\\.|[^"\\])*"|\\[^]|\S)+/g) || [];
    return words.map((word) => word.replace(part, (_, single, double, escaped) =>
        single || (double || "").replace(/\\(["\\$`])/g, "$1") || escaped || ""));
}

/** @param {string} word */
function quoted(word) {
    return /^[\w.,/=:+-]+$/.test(word) ? word : `'${word.replace(/'/g, "'\\''")}'`;
}

/** It never changes: each method that edits gives a new one. */
export class Command {
    /**
     * @param {string} verb
     * @param {[name: string, value?: string][]} items a word that is no option of the verb's is a name alone
     * @param {string[]} echoed its standard input
     */
    constructor(verb, items = [], echoed = []) {
        this.verb = verb;
        this.items = items;
        this.echoed = echoed;
    }

    /** @param {string} line such as "sim --code 7,3", or "echo 1 2 3 | rssim encode --code 7,3" */
    static parse(line) {
        const words = wordsOf(line);
        const echoed = words[0] === "echo" ? words.splice(0, words.indexOf("|") + 1).slice(1, -1) : [];
        if (words[0] === "rssim" || words[0] === "./run") words.shift();
        const command = new Command(words.shift() || "--help", [], echoed);
        while (words.length > 0) {
            const word = String(words.shift());
            const [name, ...value] = word === "-o" && command.about("--output") ? ["--output"] : word.split("=");
            const option = command.about(name);
            if (!option) command.items.push([word]);
            else command.items.push([name, value.length ? value.join("=") : option.value ? words.shift() : undefined]);
        }
        return command;
    }

    get options() {
        return Object.keys(catalog.options).includes(this.verb) ? catalog.options[this.verb] : [];
    }

    /** @param {string} name */
    about(name) {
        return this.options.find((option) => option.name === name);
    }

    /** @param {string} name a flag's value is "true" */
    all(name) {
        return this.items.filter((item) => item[0] === name).map(([, value = "true"]) => value);
    }

    /** @param {string} name */
    get(name) {
        return this.all(name).pop();
    }

    /** @param {string[]} names */
    without(...names) {
        return new Command(this.verb, this.items.filter(([name]) => !names.includes(name)), this.echoed);
    }

    /**
     * @param {string} name
     * @param {string[]} values an empty one takes the option out
     */
    with(name, ...values) {
        const place = this.items.findIndex((item) => item[0] === name);
        const command = this.without(name);
        command.items.splice(place < 0 ? Infinity : place, 0,
            ...values.filter(Boolean).map((value) => /** @type {[string, string]} */ ([name, value])));
        return command;
    }

    /**
     * @param {string} name
     * @param {string} value
     */
    withDefault(name, value) {
        return this.get(name) === undefined ? this.with(name, value) : this;
    }

    /** @param {(option: OptionHelp) => boolean} wanted */
    only(wanted) {
        return new Command(this.verb, this.items.filter(([name]) => this.options.some((o) => o.name === name && wanted(o))));
    }

    /** The program's arguments. */
    get args() {
        return [this.verb, ...this.items.flatMap(([name, value]) => {
            const flag = this.options.some((option) => option.name === name && !option.value);
            if (value === undefined || (flag && value === "true")) return [name];
            return flag ? [`${name}=${value}`] : [name === "--output" ? "-o" : name, value];
        })];
    }

    /** @param {string[]} program its name, if the line is to have it */
    line(...program) {
        const echo = this.echoed.length ? ["echo", ...this.echoed.map(quoted), "|"] : [];
        return [...echo, ...program, ...this.args.map(quoted)].join(" ");
    }
}
