/* The solvers of the key equation. */
import { upTo } from "./run.js";
import { spellPolynomial, spelt } from "./view.js";

/**
 * What every solver says. `step` tells of a step that takes in no erasure.
 * @param {import("./run.js").Moment} at
 * @param {() => string} step
 * @returns {Saying | null}
 */
function solverSays(at, step) {
    if (at.taken) return { text: "The solver loads the syndromes.", weight: "event" };
    const was = at.before.state;
    if (was === "idle") return null;
    if (was === "evaluating") return { text: "The locator is known. The solver forms a coefficient of the evaluator Ω." };
    if (was === "holding") {
        if (at.made) return { text: `The solver hands on its locator, which must have ${at.value("degree")} roots.` };
        return { text: "The solver is done, and holds its result until its time is up." };
    }
    const [first, last] = [at.before.value("step") + 1, at.value("step")];
    if (last < first) return { text: `Step ${first}: the folded solver works on part ${at.value("phase")} of its cells.` };
    const steps = last > first ? `Steps ${first} and ${last}` : `Step ${last}`;
    if (was === "erasures")
        return { text: `${steps}: the solver puts an erasure's place into the locator.`, weight: "event" };
    const grows = at.changed("degree") ? ` The locator's degree grows to ${at.value("degree")}.` : "";
    return { text: `${steps}: ${step()}${grows}`, weight: "event" };
}

/** @type {Circuit} */
export const bmCircuit = {
    title: "Solver: Berlekamp-Massey",
    about: "The discrepancy d is how far the locator σ misses the next syndrome. " +
        "If it is not 0, a multiple of the previous locator B updates σ.",
    needs: ["locator", "previous", "discrepancy", "syndrome", "scale"],
    draw(sheet, at) {
        const r = at.size("syndrome");
        const end = sheet.columns(at.size("locator"), { x: 110, pitch: 126, dots: [150, 252], most: 8 }, (i, x) => {
            sheet.register(x - 58, 72, "syndrome",
                { index: (r - i) % r, label: i === 0 ? "next S" : "", above: true });
            sheet.wire(`M${x - 27} 72H${x - 11}`);
            sheet.multiplier(x, 72);
            sheet.wire(i === 0 ? `M${x} 61V22H${x + 115}` : `M${x} 61V33`);
            sheet.wire(`M${x} 132V83`);
            sheet.register(x, 150, "locator", { index: i, label: `σ_${i}` });
            if (i === 0) return;
            sheet.adder(x, 22);
            sheet.wire(`M${x + 11} 22H${x + 115}`);
            sheet.dot(x, 114);
            sheet.wire(`M${x} 114H${x - 60}V139`);
            sheet.adder(x - 60, 150);
            sheet.wire(`M${x - 49} 150H${x - 31}`);
            sheet.multiplier(x - 60, 204);
            sheet.wire(`M${x - 60} 193V161`);
            sheet.wire(`M${x + 55} 204H${x - 49}`);
            sheet.register(x - 60, 252, "previous", { index: i - 1, label: `B_${i - 1}` });
            sheet.wire(`M${x - 60} 234V215`);
            if (i < at.size("previous")) sheet.wire(`M${x - 29} 252H${x + 35}`);
        });
        sheet.register(end + 20, 22, "discrepancy", { label: "" });
        sheet.label(end + 58, 22, "d", "start");
        sheet.wire(`M${end + 20} 40V193`);
        sheet.multiplier(end + 20, 204);
        sheet.wire(`M${end + 9} 204H${end - 71}`, "plain");
        sheet.wire(`M${end + 20} 234V215`);
        sheet.register(end + 20, 252, "scale", { label: "1 / earlier d" });
    },
    say: (at) => solverSays(at, () => {
        if (at.value("discrepancy") === 0) return "the discrepancy is 0, so the locator stays.";
        const locator = spellPolynomial(upTo(at.size("locator")).map((i) => at.value("locator", i)));
        const result = locator.length < 70 ? ` to ${locator}` : "";
        return `the discrepancy is ${spelt(at, "discrepancy")}, so σ is updated${result}.`;
    }),
};

/**
 * A row of the cells that Euclid and ribm share. Each cell's upper register becomes (a neighbour, or itself) times the
 * upper bus, plus its lower register times the lower bus. Returns the x after the last.
 * @param {import("./sheet.js").Sheet} sheet
 * @param {number} left
 * @param {{upper: string, lower: string, labels: string[], shifts: boolean, most: number}} row
 */
function crossCells(sheet, left, { upper, lower, labels, shifts, most }) {
    return sheet.columns(sheet.at.size(upper), { x: left, pitch: 92, dots: [48, 240], most }, (i, x, last) => {
        sheet.register(x, 48, upper, { index: i, label: `${labels[0]}_${i}`, above: true });
        sheet.adder(x, 104);
        sheet.wire(`M${x} 93V66`);
        sheet.multiplier(x + 43, 104);
        sheet.wire(`M${x + 32} 104H${x + 11}`);
        if (shifts && last) sheet.label(x + 43, 64, "0");
        sheet.wire(!shifts ? `M${x + 31} 48H${x + 43}V93` : last ? `M${x + 43} 74V93` : `M${x + 61} 48H${x + 43}V93`);
        sheet.dot(x + 43, 142);
        sheet.wire(`M${x + 43} 142V115`);
        sheet.multiplier(x, 182);
        sheet.wire(`M${x - 81} 182H${x - 11}`);
        sheet.wire(`M${x} 171V115`);
        sheet.register(x, 240, lower, { index: i, label: `${labels[1]}_${i}` });
        sheet.wire(`M${x} 222V193`);
        if (last) return;
        sheet.wire(shifts ? `M${x + 68} 66V160H${x + 50}V240H${x + 31}` : `M${x + 31} 240H${x + 61}`,
            shifts ? "dashed" : "");
    });
}

/** @type {Circuit} */
export const ribmCircuit = {
    title: "Solver: inversionless Berlekamp-Massey",
    about: "The cells δ hold σ times S, and shift left once a step, so δ_0 is the discrepancy d. γ is an earlier d. " +
        "They end as the evaluator, then the locator. The dashed wires load θ when the degree grows.",
    needs: ["delta", "theta", "gamma", "discrepancy"],
    draw(sheet) {
        const end = crossCells(sheet, 170, { upper: "delta", lower: "theta", labels: ["δ", "θ"], shifts: true, most: 13 });
        sheet.wire("M139 48H10V188H27");
        sheet.register(58, 188, "discrepancy", { label: "d" });
        sheet.register(58, 136, "gamma", { label: "γ", above: true });
        sheet.wire(`M89 142H${end - 49}`, "plain");
    },
    say: (at) => solverSays(at, () => `the discrepancy is ${spelt(at, "discrepancy")}, and each δ becomes γ times the ` +
        "next δ, plus d times its θ."),
};

/** @type {Circuit} */
export const euclidCircuit = {
    title: "Solver: modified Euclid",
    about: "Each step cross-multiplies the remainder R and the divisor Q to cancel R's leading term, and does the same " +
        "to the locator σ and its auxiliary U. The highest degree is on the left. R ends as the evaluator.",
    needs: ["remainder", "divisor", "divisor_lead", "locator", "auxiliary"],
    draw(sheet) {
        const middle = crossCells(sheet, 170,
            { upper: "remainder", lower: "divisor", labels: ["R", "Q"], shifts: true, most: 7 });
        const end = crossCells(sheet, middle + 12,
            { upper: "locator", lower: "auxiliary", labels: ["σ", "U"], shifts: false, most: 7 });
        sheet.wire("M139 48H10V182H89", "plain");
        sheet.wire(`M${middle - 81} 182H${middle - 69}`, "plain");
        sheet.label(58, 196, "R's lead");
        sheet.register(58, 142, "divisor_lead", { label: "Q's lead", above: true });
        sheet.wire(`M89 142H${end - 49}`, "plain");
    },
    say: (at) => solverSays(at, () => {
        if (at.size("phase") > 0) return "the last cells are cross-multiplied.";
        if (at.before.value("remainder") === 0) return "the remainder's leading term is 0, so it only shifts.";
        const swaps = at.changed("degree") ? ", and R and Q change places" : "";
        return `the remainder's leading term, ${spelt(at.before, "remainder")}, is cancelled${swaps}.`;
    }),
};
