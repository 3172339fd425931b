/** Answering with the set of states before a word's first symbol and after each one. */

/** @import { Grade } from "../types.js" */
/** @import { Question } from "./types.js" */
import { button, element } from "../dom.js";
import { save } from "../files.js";
import { advanceOnEnter, flag, GivenMachine, setField, unflag } from "./sets.js";

export class TraceRow {
  root = element("div", { class: "working" });
  #fields;

  /** @param {Question} question */
  constructor({ id, machine, word }) {
    const given = new GivenMachine(machine, this.root);
    this.#fields = ["", ...word].map((symbol, step) =>
      Object.assign(setField(), { ariaLabel: step ? `After symbol ${step}, ${symbol}` : "At the start" }),
    );
    const steps = this.#fields.map((field, step) =>
      element(
        "li",
        {},
        element("span", { class: step ? "reading" : "reading start", "aria-hidden": "true" }, step ? word[step - 1] : "start"),
        field,
      ),
    );
    const saver = button({ class: "link", "aria-label": "Save file" }, "Save", () =>
      save(`${id}.txt`, `${(this.value ?? []).join("\n")}\n`),
    );
    const hint = element("p", { class: "hint" }, "Write a set as q0,q1 or with the buttons, and ∅ where no state is left.");
    this.root.append(
      element("ol", { class: "trace" }, ...steps),
      element("div", { class: "row-tools" }, given.palette, saver),
      hint,
    );
    this.aid = given.figure;
    this.root.addEventListener("input", () => this.root.dispatchEvent(new Event("answer-change")));
    advanceOnEnter(this.root);
  }

  get draft() {
    return this.#fields.map(({ value }) => value);
  }

  set draft(sets) {
    this.#fields.forEach((field, step) => (field.value = sets[step] ?? ""));
  }

  /** Blank fields at the end are steps that were not done. */
  get value() {
    const sets = this.draft.map((set) => set.trim());
    const count = sets.findLastIndex(Boolean) + 1;
    return count === 0 ? undefined : sets.slice(0, count).map((set) => set || "∅");
  }

  /** @param {Grade} grade */
  mark({ mistakes = [] }) {
    this.#fields.forEach(unflag);
    for (const mistake of mistakes) flag(this.#fields[mistake.step ?? -1], mistake);
  }
}
