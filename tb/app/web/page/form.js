/* A control for each of a command's options, made from what the program says of it. */
import { catalog } from "./command.js";
import { byId, make } from "./dom.js";
import { current, go } from "./state.js";
import { firstText } from "./tour.js";

/** Short enough to work by hand, and then a classic. */
const classroomCodes = ["7,3", "15,9", "15,11", "31,23", "255,223"];
/** These suit only one code. */
export const ofWord = ["--message", "--text", "--inject"];

/**
 * @param {string} name
 * @param {string} value
 * @param {"assign" | "replace"} [history]
 */
function set(name, value, history) {
    // The user's own text outlasts a change of code, as it may be the reason for a longer one.
    const ofCode = ofWord.filter((each) => each !== "--text" || current.get(each) === firstText);
    const rivals = { "--code": ofCode, "--arch": catalog.of_architecture, "--message": ["--text"],
        "--text": ["--message"] }[name];
    const values = name === "--code" && current.verb === "explore" ? value.replace(/\s*,\s*/g, ",").split(/\s+/) : [value];
    const command = current.without(...(rivals || [])).with(name, ...values);
    if (command.line() !== current.line()) go(command, history);
}

/**
 * The default, which ends a help text in brackets.
 * @param {OptionHelp} option
 */
function defaultOf({ name, help }) {
    if (current.verb === "explore" && ["--arch", ...catalog.of_architecture].includes(name)) return "all";
    return (/\(([^ ()]+)\)$/.exec(help) || ["", ""])[1];
}

/** @param {OptionHelp} option */
function choicesOf({ value, help }) {
    if (!value) return help.includes("false") ? ["true", "false"] : [];
    return /^[a-z\d-]+(\|[a-z\d-]+)+$/.test(value) ? value.split("|") : [];
}

function codeList() {
    const list = make("select", { className: "list", ariaLabel: "Choose a code" }, new Option("", ""),
        ...classroomCodes.map((code) => new Option(`RS(${code})`, code)),
        ...catalog.codes.map(({ name, use }) => new Option(`${name}: ${use}`, name)));
    list.addEventListener("change", () => {
        set("--code", list.value);
        list.value = "";
    });
    return list;
}

/**
 * @param {OptionHelp} option
 * @param {string} label
 */
function control(option, label) {
    const { name, value } = option;
    const help = option.help.replace(/`/g, "");
    const choices = choicesOf(option);
    const usual = defaultOf(option);
    const field = choices.length
        ? make("select", { name }, new Option(`(${usual || "default"})`, ""), ...choices.map((c) => new Option(c, c)))
        : make("input", { name, type: value ? "text" : "checkbox", placeholder: usual, autocomplete: "off",
            autocapitalize: "off", spellcheck: false });
    const typed = () => (field instanceof HTMLInputElement && !value ? (field.checked ? "true" : "") : field.value);
    field.addEventListener("change", () => set(name, name === "--text" ? typed() : typed().trim()));
    if (name === "--text") field.addEventListener("input", () => set(name, typed(), "replace"));
    return make("label", { title: help }, make("span", { className: "name" }, label),
        make("span", { className: "field" }, field, ...(name === "--code" ? [codeList()] : [])),
        make("span", { className: "help note" }, help));
}

/** @type {Record<string, string> | undefined} */
let built;

/**
 * Makes the form show the current command.
 * @param {Record<string, string>} main the labels of the options that are always in view
 * @param {string[]} groups the headings of those under "More options"
 */
export function showForm(main, groups) {
    if (main !== built) {
        built = main;
        const option = (/** @type {string} */ name) => current.options.filter((each) => each.name === name);
        byId("fields").replaceChildren(...Object.keys(main).flatMap(option).map((each) => control(each, main[each.name])));
        const rest = current.options.filter(({ name, value }) => !main[name] && !/^(FILE|DIR)$/.test(value));
        byId("groups").replaceChildren(...groups.filter((group) => rest.some((each) => each.group === group)).map((group) =>
            make("fieldset", {}, make("legend", {}, group),
                ...rest.filter((each) => each.group === group).map((each) => control(each, each.name)))));
    }
    for (const field of /** @type {NodeListOf<HTMLInputElement>} */ (document.querySelectorAll("#form [name^='--']"))) {
        const value = current.all(field.name).slice(field.name === "--code" ? 0 : -1).join(" ");
        if (field.type === "checkbox") field.checked = value === "true";
        else if (field.value !== value) field.value = value;
    }
    const changed = [...byId("groups").querySelectorAll("[name]")].map((field) => String(field.getAttribute("name")));
    byId("changed").textContent = changed.filter((name) => current.get(name) && name !== "--inject").join(" ");
}
