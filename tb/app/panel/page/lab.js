/* Talking to the server, and telling each section of the page what changed. */
import { byId, find } from "./dom.js";

/** @type {{part: (state: State) => unknown, show: (state: State) => void, seen?: string}[]} */
const watchers = [];
/** @type {State} */
export let state;

/**
 * Calls `show` with the first state, and whenever its `part` of the state changes.
 * @param {(state: State) => unknown} part
 * @param {(state: State) => void} show
 */
export function watch(part, show) {
    watchers.push({ part, show });
}

/**
 * @param {string} action
 * @param {Fields} fields
 * @returns {Promise<any>}
 */
export async function ask(action, fields = {}) {
    const request = { method: "POST", headers: { "Content-Type": "application/json" }, body: JSON.stringify(fields) };
    const response = await fetch(`api/${action}`, request).catch(() => {
        throw new Error("the panel does not answer: start rssim panel again, and open the address that it prints");
    });
    if (response.status === 413) throw new Error("that is too long for the panel");
    if (!response.ok) throw new Error(await response.text());
    return response.json();
}

/**
 * An action that is answered with the lab's state.
 * @param {string} action
 * @param {Fields} fields
 */
export async function change(action, fields = {}) {
    try {
        state = await ask(action, fields);
    } catch (error) {
        // The board may be lost with it, which the whole page should show.
        if (action !== "state") await change("state");
        throw error;
    }
    for (const watcher of watchers) {
        const now = JSON.stringify(watcher.part(state));
        if (now === watcher.seen) continue;
        watcher.seen = now;
        watcher.show(state);
    }
}

/**
 * @param {string} section
 * @param {unknown} problem
 */
export function showError(section, problem) {
    find(`#${section} > .error`, HTMLElement).textContent = problem instanceof Error ? problem.message : String(problem);
}

/**
 * Marks a section busy while it works, and shows there what goes wrong.
 * @param {string} section
 * @param {() => Promise<void>} work
 */
export async function attempt(section, work) {
    showError(section, "");
    byId(section).setAttribute("aria-busy", "true");
    await work().catch((error) => showError(section, error));
    byId(section).removeAttribute("aria-busy");
}
