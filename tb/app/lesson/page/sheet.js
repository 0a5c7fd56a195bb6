/* The parts that circuits are drawn from. Each is placed by its centre. */
import { showing, svg, svgText, widthOf } from "./elements.js";
import { folded, spell, spellSignal } from "./view.js";

/** Half a register's width and height, and a gate's radius. The circuits' wires are laid out for these sizes. */
const halfWide = 31;
const halfHigh = 18;
const radius = 11;

export class Sheet {
    /** @param {import("./run.js").Moment} at */
    constructor(at) {
        this.at = at;
        this.wires = svg("g", {});
        this.parts = svg("g", {});
        this.width = 0;
        this.height = 0;
        /** @type {Map<string, number>} how many entries of each row are on it */
        this.drawn = new Map();
    }

    /**
     * @param {number} right
     * @param {number} bottom
     * @param {...Element} elements
     */
    add(right, bottom, ...elements) {
        this.width = Math.max(this.width, right);
        this.height = Math.max(this.height, bottom);
        this.parts.append(...elements);
    }

    /**
     * @param {string} path as in SVG
     * @param {string} className "plain" has no arrow, "off" is not in use in this cycle, and "dashed" is seldom used
     */
    wire(path, className = "") {
        this.wires.append(svg("path", { d: path, class: `wire ${className}` }));
    }

    /**
     * @param {number} x
     * @param {number} y
     */
    dot(x, y) {
        this.add(x, y, svg("circle", { cx: x, cy: y, r: 3, class: "dot" }));
    }

    /**
     * @param {number} x
     * @param {number} y
     * @param {string} text
     * @param {string} className "start" or "end" sets it beside the point
     */
    label(x, y, text, className = "", size = 15) {
        const reach = size * widthOf(text) * (className.includes("start") ? 1 : className.includes("end") ? 0 : 0.5);
        this.add(x + reach, y + size / 2, svgText(x, y, text, size, `label ${className}`));
    }

    /**
     * @param {number} x
     * @param {number} y
     * @param {string} strokes
     */
    gate(x, y, strokes) {
        this.add(x + radius, y + radius, svg("circle", { cx: x, cy: y, r: radius, class: "gate" }),
            svg("path", { d: `M${x} ${y}${strokes}`, class: "gate" }));
    }

    /**
     * @param {number} x
     * @param {number} y
     */
    adder(x, y) {
        this.gate(x, y, "m-7 0h14m-7-7v14");
    }

    /**
     * @param {number} x
     * @param {number} y
     * @param {number} [constant] by which it multiplies
     */
    multiplier(x, y, constant) {
        this.gate(x, y, "m-5-5l10 10m0-10l-10 10");
        if (constant === undefined) return;
        const text = spell(constant);
        this.label(x + radius + 3, y, text, "start constant", Math.min(16, 56 / widthOf(text)));
    }

    /**
     * Logic that has a name, and no register.
     * @param {number} x
     * @param {number} y
     * @param {string} text
     */
    logic(x, y, text, half = halfWide, className = "") {
        const shape = { x: x - half, y: y - 15, width: 2 * half, height: 30, rx: 15, class: `gate ${className}` };
        this.add(x + half, y + 15, svg("rect", shape), svgText(x, y, text, 15, className));
    }

    /**
     * @param {number} x
     * @param {number} y
     * @param {string} text
     * @param {string} className
     */
    box(x, y, text, className, half = halfWide) {
        const lines = /^[01]{9,}$/.test(text) ? [text.slice(0, -8), text.slice(-8)] : [text];
        const size = Math.min(lines.length > 1 ? 13 : 22, (2 * half - 4) / widthOf(lines[lines.length - 1]));
        const group = svg("g", { class: className },
            svg("rect", { x: x - half, y: y - halfHigh, width: 2 * half, height: 2 * halfHigh, rx: 3 }),
            ...lines.map((line, i) => svgText(x, y + 15 * (i - (lines.length - 1) / 2), line, size)));
        this.add(x + half, y + halfHigh, group);
        return group;
    }

    /**
     * One of the block's registers, lit if this cycle changed it.
     * @param {number} x
     * @param {number} y
     * @param {string} name
     * @param {{index?: number, label?: string, above?: boolean, mark?: string}} options
     */
    register(x, y, name, { index = 0, label = name, above = false, mark = "" } = {}) {
        const signal = this.at.block.row(name)[index];
        const { cycle } = this.at;
        const className = `register ${signal.changes(cycle) ? "lit" : ""} ${mark}`;
        showing(this.box(x, y, spellSignal(signal, cycle), className), signal, cycle);
        this.label(x, y + (above ? -1 : 1) * (halfHigh + 11), label);
        this.drawn.set(name, (this.drawn.get(name) || 0) + 1);
    }

    /**
     * What comes in on this edge: `text`, or nothing.
     * @param {number} x
     * @param {number} y
     * @param {string} label
     * @param {string} text
     */
    input(x, y, label, text, mark = "") {
        this.box(x, y, text, `input ${mark}`);
        this.label(x, y + halfHigh + 11, label);
    }

    /**
     * Draws a column for each entry of a row, and dots where a long one folds. Returns the x after the last.
     * @param {number} length
     * @param {{x: number, pitch: number, dots: number[], most?: number}} place with the height of each set of dots
     * @param {(index: number, x: number, last: boolean) => void} column
     */
    columns(length, { x, pitch, dots, most }, column) {
        for (const index of folded(length, most)) {
            if (index !== null) column(index, x, index === length - 1);
            for (const y of index === null ? dots : []) this.box(x, y, "⋯", "fold", 16);
            x += pitch;
        }
        return x;
    }

    /**
     * A row of registers with no logic, under its name, below all that is drawn so far.
     * @param {string} name
     */
    plainRow(name, title = name) {
        const y = this.height + halfHigh + 12;
        const length = this.at.size(name);
        this.label(130, y, title, "end");
        this.columns(length, { x: 175, pitch: 2 * halfWide + 8, dots: [y] }, (index, x) =>
            this.register(x, y, name, { index, label: length > 1 ? String(index) : "" }));
    }

    /** @param {string} title */
    picture(title) {
        const [width, height] = [this.width + 20, this.height + 8];
        const picture = svg("svg", { viewBox: `0 0 ${width} ${height}`, role: "img", "aria-label": title, class: "circuit" },
            this.wires, this.parts);
        picture.classList.toggle("tall", height > 380);
        picture.style.setProperty("--width", String(width));
        return picture;
    }
}
