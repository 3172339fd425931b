/** Fields in which sets of a given machine's states are written, with that machine's picture. */

/** @import { Machine, Mistake } from "../types.js" */
import { draw } from "../api.js";
import { Diagram } from "../diagram.js";
import { AS_TYPED, button, element } from "../dom.js";
import { textOf } from "../editor/text-form.js";
import { Latest } from "../latest.js";

const EMPTY_SETS = ["", "-", "–", "—", "∅", "Ø", "ø", "{}", "φ", "ϕ", "Φ"];
const MOST_CHIPS = 16;

/**
 * The names in a typed set, as the server reads them. It only finds the field that a mistake is about, and marks nothing.
 * @param {string} typed
 * @param {string[]} states
 */
export function namesIn(typed, states) {
  const text = typed.normalize().trim();
  if (states.includes(text)) return [text];
  const areLetters = states.every((state) => [...state].length === 1);
  /** @type {(word: string) => string[]} */
  const split = (word) => {
    if (states.includes(word)) return [word];
    if (EMPTY_SETS.includes(word)) return [];
    const run = areLetters ? [...word] : word.split(/(?=\p{L})/u);
    return areLetters || run.every((name) => name.length > 1 && states.includes(name)) ? run : [word];
  };
  const parts = text
    .replace(/^[{[(](.*)[}\])]$/s, "$1")
    .split(/[,;]/)
    .map((part) => part.trim());
  return [...new Set(parts.flatMap((part) => (states.includes(part) ? [part] : part.split(/\s+/).flatMap(split))))];
}

export function setField() {
  return element("input", { type: "text", class: "set-field", enterkeyhint: "next", ...AS_TYPED });
}

/**
 * Marks a field until it is changed.
 * @param {HTMLInputElement | undefined} field
 * @param {Mistake} mistake
 */
export function flag(field, { place, message }) {
  if (!field) return;
  // A cell that leads to a missing row may itself be right.
  if (place === "missing_row") field.classList.add("rowless");
  else field.ariaInvalid = "true";
  field.title = `${field.title} ${message}`.trim();
  field.addEventListener("input", () => unflag(field), { once: true });
}

/** @param {HTMLInputElement} field */
export function unflag(field) {
  field.ariaInvalid = null;
  field.classList.remove("rowless");
  field.removeAttribute("title");
}

/** The machine that a question gives. The set that is being written is lit in it, and buttons write its states. */
export class GivenMachine {
  figure = element(
    "figure",
    { class: "given" },
    element("figcaption", {}, element("span", { class: "summary" }, "The machine")),
    element("div", { class: "diagram", "aria-label": "The machine" }),
  );
  palette = element("div", { class: "palette", role: "group", "aria-label": "Add a state to the set, or take it out" });
  #diagram = new Diagram(this.figure);
  #machine;
  #area;
  /** @type {HTMLInputElement | null} */
  #field = null;

  /**
   * @param {Machine} machine
   * @param {HTMLElement} area Holds the fields.
   */
  constructor(machine, area) {
    this.#machine = machine;
    this.#area = area;
    const names = machine.states.length <= MOST_CHIPS ? machine.states : [];
    this.palette.append(
      ...names.map((name) => button({ class: "chip" }, name, () => this.#write(name))),
      button({ class: "chip", "aria-label": "∅, the empty set" }, "∅", () => this.#write(null)),
    );
    // The field keeps the focus.
    this.palette.addEventListener("mousedown", (event) => event.preventDefault());
    for (const type of ["focusin", "input"]) area.addEventListener(type, ({ target }) => this.#follow(target));
    new Latest(this.figure, (signal) => this.#draw(signal)).now();
  }

  /** @param {AbortSignal} signal */
  async #draw(signal) {
    const drawing = await draw("convert", { machine: this.#machine }, signal);
    if (typeof drawing === "string") this.#diagram.show(drawing, "");
    else this.figure.querySelector(".diagram")?.replaceChildren(element("pre", {}, textOf(this.#machine)));
  }

  /** @param {EventTarget | null} target */
  #follow(target) {
    if (!(target instanceof HTMLInputElement && target.matches(".set-field"))) return;
    this.#field?.classList.remove("current");
    this.#field = target;
    target.classList.add("current");
    const names = namesIn(target.value, this.#machine.states);
    this.#diagram.mark({ lit: names });
    for (const chip of [...this.palette.children].slice(0, -1)) chip.ariaPressed = String(names.includes(chip.textContent ?? ""));
  }

  /** @param {string | null} name `null` empties the set. */
  #write(name) {
    const field = this.#field?.isConnected ? this.#field : this.#area.querySelector("input.set-field");
    if (!(field instanceof HTMLInputElement)) return;
    const { states } = this.#machine;
    const before = namesIn(field.value, states);
    const after = name === null ? [] : before.includes(name) ? before.filter((other) => other !== name) : [...before, name];
    field.value = after.length ? `{${after.sort((a, b) => states.indexOf(a) - states.indexOf(b)).join(",")}}` : "∅";
    field.dispatchEvent(new Event("input", { bubbles: true }));
  }
}

/**
 * Enter goes on to the next field.
 * @param {HTMLElement} area
 * @param {() => void} [atEnd] May add fields.
 */
export function advanceOnEnter(area, atEnd) {
  area.addEventListener("keydown", ({ key, target, isComposing }) => {
    if (key !== "Enter" || isComposing || !(target instanceof HTMLInputElement) || !target.matches(".set-field")) return;
    const fields = [...area.querySelectorAll("input")].filter((field) => field.matches(".set-field"));
    const next = fields[fields.indexOf(target) + 1];
    if (next) next.focus();
    else atEnd?.();
  });
}
