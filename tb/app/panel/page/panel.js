/* The page's header, and its start. Each section is a module of its own. */
import "./noise.js";
import "./word_test.js";
import "./message.js";
import "./design.js";
import "./calculator.js";
import { byId, counted, find, setBadge } from "./dom.js";
import { change, watch } from "./lab.js";

/** @param {string} problem */
function showProblem(problem) {
    byId("trouble").hidden = !problem;
    byId("problem").textContent = problem;
}

/** @param {string} action */
async function connect(action) {
    const button = find("#connect", HTMLButtonElement);
    button.disabled = true;
    await change(action).catch((error) => showProblem(error.message));
    button.disabled = false;
}

watch((now) => [now.problem, now.code, now.design], ({ problem, device, code, design }) => {
    showProblem(problem);
    setBadge("board", problem ? "no board" : device ? `board on ${device}` : "simulated board", problem ? "bad" : "good");
    const facts = [`${code.name}, ${code.m} bits a symbol`, `corrects ${counted(code.t, "symbol")}`];
    byId("summary").textContent = (device ? facts : [...facts, design]).join(" · ");
});
byId("connect").addEventListener("click", () => connect("connect"));
connect("state");
