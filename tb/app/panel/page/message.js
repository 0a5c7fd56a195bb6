import { byId, counted, fieldsOf, find, make, onSubmit, raised, setBadge } from "./dom.js";
import { ask, attempt, change, state, watch } from "./lab.js";

const form = find("#message-form", HTMLFormElement);
const box = find("[name=message]", HTMLInputElement);
const notation = find("[name=radix]", HTMLSelectElement);
let typedRadix = 10;

function radix() {
    return Number(notation.value) || 10;
}

/** @param {number} value */
function spell(value) {
    const width = radix() === 10 ? 1 : Math.ceil(state.code.m / Math.log2(radix()));
    return value.toString(radix()).padStart(width, "0");
}

/** @param {(index: number) => number} symbolAt */
function typeMessage(symbolAt) {
    box.value = Array.from({ length: state.code.k }, (_, index) => spell(symbolAt(index) % 2 ** state.code.m)).join(" ");
}

/** Keeps the typed message's meaning in the new notation. What is not a plain number stays. */
function respell() {
    const digits = new RegExp(`^[${"0123456789abcdef".slice(0, typedRadix)}]+$`, "i");
    box.value = box.value.replace(/[^\s,;]+/g, (text) => (digits.test(text) ? spell(parseInt(text, typedRadix)) : text));
    typedRadix = radix();
}

/**
 * @param {SentWord} word
 * @param {number} hits
 */
function verdict(word, hits) {
    const limit = `this code corrects ${state.code.t}`;
    return {
        clean: "No symbol was hit.",
        corrected: `The channel hit ${counted(hits, "symbol")}, and the decoder corrected ${word.corrections}.`,
        failed: `The channel hit ${counted(hits, "symbol")}, and ${limit}. The decoder says so.`,
        miscorrected: `The channel hit ${counted(hits, "symbol")}, and ${limit}. The decoder found another codeword.`,
    }[word.status];
}

/** @param {State} now */
function showWord({ word, code }) {
    byId("outcome").hidden = !word;
    if (!word) return;
    const sent = word.sent.values;
    const hit = sent.map((value, i) => value !== word.received.values[i]);
    /** @param {number} i */
    const edge = (i) => (i === code.k && code.systematic ? "parity " : "");
    /**
     * @param {"sent" | "received" | "decoded"} name
     * @param {(value: number, i: number) => string} mark
     */
    const row = (name, mark) => {
        const { values, powers } = word[name];
        const cells = values.map((value, i) =>
            make("td", notation.value === "power" ? raised(powers[i]) : [spell(value)], edge(i) + mark(value, i)));
        return make("tr", [make("th", [name]), ...cells]);
    };
    const indices = sent.map((_, i) => make("th", [String(i)], edge(i)));
    byId("words").replaceChildren(
        make("tr", [make("th", ["index"]), ...indices]),
        row("sent", () => ""),
        row("received", (_, i) => (hit[i] ? "hit" : "")),
        row("decoded", (value, i) => (value !== sent[i] ? "wrong" : hit[i] ? "mended" : "")));
    byId("words").style.setProperty("--length", String(code.n));
    const firstHit = document.querySelector("#words .hit");
    const view = find("#outcome .scroll", HTMLElement);
    if (firstHit instanceof HTMLElement) view.scrollLeft = firstHit.offsetLeft - view.clientWidth / 3;
    setBadge("status", word.status, word.status === "clean" || word.status === "corrected" ? "good" : "bad");
    byId("verdict").textContent = verdict(word, hit.filter(Boolean).length);
}

/** @param {ExplainedStep} step */
function stepElement(step) {
    const element = make("details", [make("summary", [step.title]), make("p", raised(step.text))]);
    /**
     * @param {string} tag
     * @param {string[]} cells
     */
    const row = (tag, cells) => make("tr", cells.map((cell) => make(tag, raised(cell))));
    const fill = () => {
        const table = make("table", [row("th", step.header)]);
        for (const cells of step.rows) table.append(row("td", cells));
        element.append(make("div", [table], "scroll"));
    };
    // A long code's tables are large, so each is built when it is first opened.
    const openCells = 2000;
    if (step.rows.length > 0) element.addEventListener("toggle", fill, { once: true });
    element.toggleAttribute("open", step.rows.length * step.header.length <= openCells);
    return element;
}

async function explain() {
    const word = JSON.stringify(state.word);
    const { sections } = await ask("explain");
    if (word === JSON.stringify(state.word)) byId("steps").replaceChildren(...sections.map(stepElement));
    byId("outcome").scrollIntoView({ behavior: "smooth" });
}

onSubmit(form, () => attempt("message", () => change("send", fieldsOf(form))));
byId("random").addEventListener("click", () => typeMessage(() => Math.floor(Math.random() * 2 ** state.code.m)));
byId("explain").addEventListener("click", () => attempt("message", explain));
notation.addEventListener("change", () => {
    respell();
    showWord(state);
});
watch((now) => [now.code.k, now.code.m], () => typeMessage((index) => index + 1));
watch((now) => now.word, (now) => {
    showWord(now);
    byId("steps").replaceChildren();
});
