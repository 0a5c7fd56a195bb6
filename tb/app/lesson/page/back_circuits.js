/* The blocks that find the errors and take them out: Chien, Forney, correction, and the delay line beside them. */
import { Moment, blockNamed, countUpTo, indicesOf, isChanged, isHit, outputMark, overview, run } from "./run.js";
import { folded, plural, spellSignal, spellWire, spelt, symbolsNamed, wordColour, wordNamed } from "./view.js";

/**
 * Chien's cells: a register and a constant multiplier for each term, and a chain of adders below. Returns the x
 * at which their sum arrives, at the height y + 56.
 * @param {import("./sheet.js").Sheet} sheet
 * @param {number} y
 * @param {{name: string, letter: string, factors: number[], step?: number}} row
 */
function termCells(sheet, y, { name, letter, factors, step = 1 }) {
    const end = sheet.columns(sheet.at.size(name), { x: 60, pitch: 112, dots: [y, y + 56], most: 8 }, (i, x) => {
        sheet.register(x, y, name, { index: i, label: "" });
        sheet.label(x + 6, y + 29, `${letter}_${step * i + step - 1}`, "start");
        sheet.wire(`M${x + 31} ${y}H${x + 44}V${y - 52}H${x - 20}V${y - 47}`, "plain");
        sheet.multiplier(x - 20, y - 38, factors[i]);
        sheet.wire(`M${x - 20} ${y - 27}V${y - 18}`);
        sheet.wire(i === 0 ? `M${x} ${y + 18}V${y + 56}H${x + 101}` : `M${x} ${y + 18}V${y + 45}`);
        if (i === 0) return;
        sheet.adder(x, y + 56);
        sheet.wire(`M${x + 11} ${y + 56}H${x + 101}`);
    });
    return end - 11;
}

const chienAbout = "Each cell holds a term of the locator, and its multiplier moves it on to the next symbol. " +
    "The terms add up to 0 just at a symbol that is wrong.";
const locatorTerms = { name: "term", letter: "σ", factors: run.constants.locator };
const evaluatorTerms = { name: "evaluator_term", letter: "Ω", factors: run.constants.evaluator };
const derivativeTerms = { name: "derivative_term", letter: "σ", factors: run.constants.derivative, step: 2 };

/**
 * @param {number[]} roots
 * @param {number} word
 */
function rootsFound(roots, word) {
    const wrongly = run.words[word] && run.sent_known && !roots.some((index) => isHit(run.words[word], index));
    return `The Chien search finds a root at ${symbolsNamed(roots)}: the terms add up to 0.` +
        (wrongly ? " But the channel did not hit it." : "");
}

const maskedRoots = "The solver has already failed this word, so the Chien search marks no root.";

/** @param {number} word */
function solverFailed(word) {
    return Boolean(run.words[word] && run.words[word].solver_failed);
}

/**
 * @param {boolean} failed
 * @param {number} roots
 */
function searchEnds(failed, roots) {
    return failed ? ` The search ends with ${plural(roots, "root")}, which does not match the locator, so the word fails.` :
        ` The search ends with ${plural(roots, "root")}, as the locator needs.`;
}

/** @type {Circuit} */
export const stagedChienCircuit = {
    title: "Chien search",
    about: `${chienAbout} The sum is of the symbol just tried, and the cells are already at the next.`,
    needs: ["term", "value", "root"],
    draw(sheet, at) {
        const x = termCells(sheet, 70, locatorTerms);
        const mark = at.value("root") ? "hit" : "";
        sheet.register(x + 31, 126, "value", { label: "σ(1/X)", above: true, mark });
        sheet.wire(`M${x + 31} 144V200H${x - 29}`);
        sheet.logic(x - 60, 200, "= 0 ?");
        sheet.wire(`M${x - 91} 200H${x - 129}`);
        sheet.register(x - 160, 200, "root", { mark });
    },
    say(at) {
        const { word, made } = at;
        if (word === null || !(at.taken || at.changed("index"))) return null;
        if (solverFailed(word)) return { text: maskedRoots, weight: at.taken || made ? "event" : undefined };
        const index = at.value("index") - 1;
        const text = at.value("root") ? rootsFound([index], word) :
            `The Chien search tries symbol ${index}: the terms add up to ${spelt(at, "value")}.`;
        const ending = made ? searchEnds(at.offering(made).value("out_failed") === 1, at.value("roots")) : "";
        return { text: text + ending, weight: at.value("root") || at.taken || made ? "event" : undefined };
    },
};

/** @type {Circuit} */
export const streamingChienCircuit = {
    title: "Chien search",
    about: `${chienAbout} A second row evaluates Ω, and σ's odd terms are the denominator.`,
    needs: ["term", "evaluator_term", "out_root"],
    draw(sheet, at) {
        const x = termCells(sheet, 62, locatorTerms);
        sheet.logic(x + 31, 118, "= 0 ?");
        sheet.wire(`M${x + 62} 118H${x + 99}`);
        sheet.register(x + 130, 118, "out_root", { label: "root", mark: at.value("out_root") ? "hit" : "" });
        sheet.label(x + 62, 44, "odd terms", "end");
        sheet.wire(`M${x + 68} 44H${x + 99}`);
        sheet.register(x + 130, 44, "out_denominator", { label: "denominator" });
        const lower = termCells(sheet, 200, evaluatorTerms);
        sheet.register(lower + 31, 256, "out_numerator", { label: "numerator", above: true });
    },
    say(at) {
        const { made } = at;
        if (!made) return at.taken && { text: "The Chien block loads the locator and the evaluator.", weight: "event" };
        const offer = at.offering(made);
        const roots = indicesOf(made).filter((_, lane) => offer.value("out_root", lane));
        const failed = offer.value("out_failed") === 1;
        if (solverFailed(made.word)) return { text: maskedRoots, weight: failed ? "event" : undefined, word: made.word };
        const text = roots.length ? rootsFound(roots, made.word) :
            `The Chien search tries ${symbolsNamed(indicesOf(made))}, and finds no root.`;
        return {
            text: text + (failed ? " Its count of roots does not match the locator, so the word fails." : ""),
            weight: roots.length || failed ? "event" : undefined,
            word: made.word,
        };
    },
};

/** @type {Circuit} */
export const stagedForneyCircuit = {
    title: "Forney: the two polynomials",
    about: "An error's value is Ω(1/X) / σ′(1/X). The derivative σ′ is just σ's odd terms. " + (run.forney_steps > 0 ?
        "The evaluator Ω is σ times the syndromes: each cycle adds one coefficient of σ times the shifted syndromes." :
        "This solver has made the evaluator Ω already."),
    needs: ["evaluator", "derivative"],
    draw(sheet, at) {
        if (run.forney_steps === 0) {
            sheet.plainRow("evaluator", "evaluator Ω");
        } else {
            const flow = at.before.state === "multiplying" ? "" : "off";
            sheet.label(84, 78, "next of σ", "end");
            sheet.columns(at.size("evaluator"), { x: 175, pitch: 116, dots: [24, 176], most: 8 }, (i, x, last) => {
                sheet.register(x, 24, "shifted", { index: i, label: "" });
                if (i === 0) sheet.label(130, 24, "syndromes", "end");
                if (!last) sheet.wire(`M${x + 31} 24H${x + 85}`, flow);
                sheet.wire(`M${x} 42V67`, flow);
                sheet.wire(`M${x - (i === 0 ? 85 : 105)} 78H${x - 11}`, flow);
                sheet.multiplier(x, 78);
                sheet.wire(`M${x} 89V113`, flow);
                sheet.adder(x, 124);
                sheet.wire(`M${x} 135V158`);
                sheet.register(x, 176, "evaluator", { index: i, label: `Ω_${i}` });
                sheet.wire(`M${x + 31} 176H${x + 48}V124H${x + 11}`);
            });
        }
        sheet.plainRow("derivative", "derivative σ′");
    },
    say(at) {
        if (at.taken) return { text: "The Forney block takes the roots, and picks σ's odd terms for σ′.", weight: "event" };
        if (at.before.state === "multiplying") return { text: "The Forney block adds one more term of σ times S to Ω." };
        return at.before.state === "holding" ?
            { text: "Ω and σ′ are ready. The Forney block holds them until its time is up." } : null;
    },
};

/** @type {Circuit} */
export const streamingForneyCircuit = {
    title: "Forney's divider",
    about: "At a root the error is numerator / denominator. The block inverts in one cycle, and multiplies in the next.",
    needs: ["numerator", "reciprocal"],
    draw(sheet, at) {
        const chien = blockNamed("chien");
        const paths = [{ y: 50, name: "numerator", logic: "0 unless a root", register: "numerator" },
            { y: 160, name: "denominator", logic: "1 / x", register: "reciprocal" }];
        for (const { y, name, logic, register } of paths) {
            sheet.input(60, y, name, chien && at.taken ? spelt(new Moment(chien, at.cycle - 1), `out_${name}`) : "");
            sheet.wire(`M91 ${y}H135`);
            sheet.logic(205, y, logic, 70);
            sheet.wire(`M275 ${y}H319`);
            sheet.register(350, y, register);
            sheet.wire(`M381 ${y}H440V${name === "numerator" ? 94 : 116}`);
        }
        sheet.multiplier(440, 105);
        sheet.wire("M451 105H499");
        sheet.register(530, 105, "out_data", { label: "error", mark: at.value("out_data") ? "hit" : "" });
    },
    say(at) {
        const { made } = at;
        if (!made) return at.taken ? { text: "Forney's divider inverts its first denominator." } : null;
        const offer = at.offering(made);
        const found = indicesOf(made).map((index, lane) =>
            (offer.value("out_data", lane) ? `${spelt(offer, "out_data", lane)} for symbol ${index}` : "")).filter(Boolean);
        if (found.length)
            return { text: `Forney's divider gives the error ${found.join(", ")}.`, weight: "event", word: made.word };
        return { text: `Forney's divider gives 0 for ${symbolsNamed(indicesOf(made))}.`, word: made.word };
    },
};

/**
 * The adder that takes an error out, with its error register at (x, y).
 * @param {import("./sheet.js").Sheet} sheet
 * @param {number} x
 * @param {number} y
 */
function correctionAdder(sheet, x, y) {
    const { made } = sheet.at;
    const word = made ? run.words[made.word] : undefined;
    const head = made && sheet.at.value("out_fill") === 1;
    sheet.register(x, y, "error", { above: true, mark: sheet.at.value("error") ? "hit" : "" });
    sheet.wire(`M${x} ${y + 18}V${y + 59}`);
    sheet.adder(x, y + 70);
    sheet.register(x, y + 140, "received",
        { label: "from the delay line", mark: made && isHit(word, made.index) ? "hit" : "" });
    sheet.wire(`M${x} ${y + 122}V${y + 81}`);
    sheet.wire(`M${x + 11} ${y + 70}H${x + 59}`);
    sheet.register(x + 90, y + 70, "out_data", { label: "output", mark: made && head ? outputMark(word, made.index) : "" });
}

/**
 * @param {Moment} at
 * @returns {Saying | null}
 */
function correctionSays(at) {
    const { made } = at;
    if (!made) return null;
    const word = run.words[made.word];
    if (!word) return { text: `The correction block works on ${wordNamed(made.word)}, which this page does not follow.` };
    const changes = indicesOf(made).map((index, lane) => {
        if (!isChanged(word, index)) return "";
        const result = word.outcome === "failed" ? "" :
            outputMark(word, index) === "fixed" ? ", which is right" : ", which is wrong";
        return `symbol ${index}: ${spelt(at, "received", lane)} + ${spelt(at, "error", lane)} = ` +
            spellWire(word.output[index]) + result;
    }).filter(Boolean);
    if (changes.length)
        return { text: `The correction block changes ${changes.join("; ")}.`, weight: "event", corrects: true };
    const text = `The correction block passes ${symbolsNamed(indicesOf(made))} on unchanged.`;
    return { text, weight: made.index === 0 ? "event" : undefined };
}

/** @type {Circuit} */
export const stagedCorrectionCircuit = {
    title: "Forney's divider, and correction",
    about: "Two rows of cells evaluate Ω and σ′ at each symbol. At a root their quotient is the error, " +
        "and adding it to the delayed symbol takes it out.",
    needs: ["received", "error", "numerator", "denominator", "evaluator_term", "derivative_term"],
    draw(sheet) {
        const x = termCells(sheet, 62, evaluatorTerms);
        const lower = termCells(sheet, 200, derivativeTerms);
        sheet.register(x + 31, 118, "numerator", { above: true });
        sheet.register(lower + 31, 256, "denominator", { above: true });
        sheet.wire(`M${lower + 62} 256H${x + 100}V205`);
        sheet.logic(x + 100, 190, "1 / x");
        sheet.wire(`M${x + 100} 175V129`);
        sheet.wire(`M${x + 62} 118H${x + 89}`);
        sheet.multiplier(x + 100, 118);
        sheet.wire(`M${x + 100} 107V65`);
        sheet.logic(x + 100, 50, "0 unless a root", 66);
        sheet.wire(`M${x + 166} 50H${x + 194}`);
        correctionAdder(sheet, x + 225, 50);
    },
    say: correctionSays,
};

/** @type {Circuit} */
export const streamingCorrectionCircuit = {
    title: "Correction",
    about: "Adding the error to the delayed symbol takes it out.",
    needs: ["received", "error"],
    draw: (sheet) => correctionAdder(sheet, 100, 50),
    say: correctionSays,
};

/**
 * The beats in the delay line, oldest first, each with the cycle in which it came in.
 * @param {Moment} at
 */
export function delayedBeats({ block, cycle }) {
    const beats = Math.ceil(run.code.n / run.lanes);
    const first = countUpTo(block.given, cycle);
    return block.taken.slice(first, countUpTo(block.taken, cycle)).map((entered, i) => {
        const item = { word: Math.floor((first + i) / beats), index: ((first + i) % beats) * run.lanes, number: first + i };
        return { ...item, entered, hits: indicesOf(item).filter((index) => isHit(run.words[item.word], index)) };
    });
}

/** @type {Circuit} */
export const delayCircuit = {
    title: "Delay line",
    about: "The received symbols wait in this FIFO until their errors are known. They leave from the left, top row first.",
    needs: ["out_fill"],
    draw(sheet, at) {
        const inside = delayedBeats(at);
        const beats = Math.ceil(run.code.n / run.lanes);
        const [received] = overview.row("received");
        const columns = folded(beats, 16);
        const rows = Math.min(6, Math.ceil(run.delay_depth / beats) + 1);
        columns.forEach((beat, i) => sheet.label(110 + 62 * i, 12, beat === null ? "⋯" : String(beat * run.lanes)));
        for (let row = 0; row < rows; ++row) {
            const word = (inside.length ? inside[0].word : 0) + row;
            const own = inside.filter((beat) => beat.word === word);
            if (own.length) sheet.label(72, 46 + 44 * row, wordNamed(word), "end");
            columns.forEach((column, i) => {
                const beat = own.find((each) => column !== null && each.index === column * run.lanes);
                const marks = !beat ? "input" : `register ${wordColour(word)} ${beat.hits.length ? "hit" : ""}`;
                const text = column === null ? "⋯" : beat ? spellSignal(received, beat.entered) : "";
                sheet.box(110 + 62 * i, 46 + 44 * row, text, column === null ? "fold" : marks, 29);
            });
        }
    },
    say: (at) => ({ text: `The delay line holds ${at.value("out_fill")} of ${run.delay_depth}.` }),
};
