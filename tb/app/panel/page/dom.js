/* Finding and making elements. Text only ever goes in as text. */

/**
 * @template {HTMLElement} T
 * @param {string} selector
 * @param {new () => T} type
 * @returns {T}
 */
export function find(selector, type) {
    const found = document.querySelector(selector);
    if (!(found instanceof type)) throw new Error(`the page has no ${selector}`);
    return found;
}

/** @param {string} id */
export function byId(id) {
    return find(`#${id}`, HTMLElement);
}

/**
 * @param {string} tag
 * @param {(Node | string)[]} children
 * @param {string} className
 */
export function make(tag, children, className = "") {
    const element = document.createElement(tag);
    element.append(...children);
    element.className = className;
    return element;
}

/**
 * @param {string} id
 * @param {string} text
 * @param {"good" | "pending" | "bad"} mood
 */
export function setBadge(id, text, mood) {
    Object.assign(byId(id), { textContent: text, className: `badge ${mood}` });
}

/**
 * @param {HTMLFormElement} form
 * @returns {Fields}
 */
export function fieldsOf(form) {
    /** @type {Fields} */
    const fields = {};
    new FormData(form).forEach((value, name) => (fields[name] = String(value)));
    return fields;
}

/**
 * @param {HTMLFormElement} form
 * @param {() => void} action
 */
export function onSubmit(form, action) {
    form.addEventListener("submit", (event) => {
        event.preventDefault();
        action();
    });
}

/**
 * "a^7 x^2" with its exponents raised.
 * @param {string} text
 * @returns {(Node | string)[]}
 */
export function raised(text) {
    return text.replace(/\ba\^/g, "α^").split(/\^(-?\d+)/).map((part, i) => (i % 2 ? make("sup", [part]) : part));
}

/** @param {number} share */
export function percent(share) {
    if (share > 0 && share < 1e-5) return "under 0.001%";
    return `${Number((100 * share).toPrecision(3))}%`;
}

/**
 * @param {number} count
 * @param {string} noun
 */
export function counted(count, noun) {
    return `${count} ${noun}${count === 1 ? "" : "s"}`;
}
