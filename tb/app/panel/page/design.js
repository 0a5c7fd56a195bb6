import { byId, fieldsOf, find, make, onSubmit } from "./dom.js";
import { ask, attempt, change, state, watch } from "./lab.js";
import { liveChart } from "./live_chart.js";

const form = find("#setup-form", HTMLFormElement);
const report = find("#report", HTMLIFrameElement);
const drawOverlap = liveChart("overlap-chart", simulate);

/** @param {Control} control */
function labelled({ name, label, help, flag, choices }) {
    const options = choices.map((choice) => new Option(choice || "default", choice));
    const element = Object.assign(make(choices.length ? "select" : "input", options), { name, autocomplete: "off" });
    if (flag) element.setAttribute("type", "checkbox");
    if (name === "code") element.setAttribute("list", "names");
    return make("label", [make("span", [label]), element, make("span", [help.replace(/`/g, "")], "note")]);
}

/** @param {State} now */
function fillForm(now) {
    if (!byId("setup-fields").hasChildNodes()) byId("setup-fields").append(...now.form.map(labelled));
    byId("names").replaceChildren(...now.names.map((name) => new Option(name)));
    for (const [name, value] of Object.entries(now.setup)) {
        const control = find(`#setup-form [name=${name}]`, HTMLElement);
        const ticked = control.getAttribute("type") === "checkbox";
        const placeholder = now.code.defaults[name] || now.built[name];
        Object.assign(control, ticked ? { checked: value !== "" } : { value, placeholder });
    }
    byId("fixed").hidden = !now.device;
}

/** @param {Fields} size */
async function simulate(size) {
    const { stamp } = state;
    const run = await ask("overlap", size);
    if (stamp !== state.stamp) return { chart: "" };
    const rounded = (/** @type {number} */ value) => Number(value.toFixed(1)).toLocaleString("en");
    byId("timing").textContent = `Simulated at full rate: latency ${run.latency_cycles} cycles, ` +
        `${rounded(run.cycles_per_word)} cycles a word, ${rounded(run.throughput_mbps)} Mbit/s.`;
    return run;
}

/**
 * What the explorer's report depends on.
 * @param {State} now
 */
function need(now) {
    return JSON.stringify([now.code, now.built.errors_only]);
}

async function explore() {
    const asked = need(state);
    report.hidden = true;
    await ask("explore");
    if (asked !== need(state)) return;
    Object.assign(report, { src: "report", hidden: false });
    byId("space").scrollIntoView({ behavior: "smooth" });
}

let tickedByArchitecture = false; // where "errors only" is a decoder's default, it goes when that does
// A new architecture starts from its own choices.
form.addEventListener("change", (event) => {
    if (event.target !== form.elements.namedItem("arch")) return;
    for (const { name, choices } of state.form.filter((control) => control.of_architecture)) {
        Object.assign(find(`#setup-form [name=${name}]`, HTMLElement), { value: choices[0] || "" });
    }
    const errorsOnly = find("#setup-form [name=errors_only]", HTMLInputElement);
    if (tickedByArchitecture) errorsOnly.checked = false;
    tickedByArchitecture = state.implies_errors_only[fieldsOf(form).arch] && !errorsOnly.checked;
    if (tickedByArchitecture) errorsOnly.checked = true;
});
onSubmit(form, () => attempt("setup", () => change("setup", fieldsOf(form))));
byId("explore").addEventListener("click", () => attempt("space", explore));
watch((now) => [now.stamp, now.setup], (now) => {
    fillForm(now);
    for (const id of ["timing", "overlap-chart"]) byId(id).replaceChildren();
    attempt("overlap", drawOverlap);
});
watch(need, () => (report.hidden = true));
