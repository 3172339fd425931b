/** Answering with a subset table. The first row is the start. */

/** @import { Grade, Mistake } from "../types.js" */
/** @import { Question } from "./types.js" */
import { button, element } from "../dom.js";
import { save } from "../files.js";
import { icon, iconButton } from "../icons.js";
import { advanceOnEnter, flag, GivenMachine, namesIn, setField, unflag } from "./sets.js";

/**
 * @typedef {{accepting: boolean, sets: string[]}} WrittenRow The row's own subset, and then its cells.
 * @typedef {{root: HTMLElement, accepting: HTMLInputElement, fields: HTMLInputElement[], remover: HTMLElement}} Row
 */

export class SubsetGrid {
  #body = element("tbody");
  root = element("div", { class: "working" });
  /** @type {Row[]} */
  #rows = [];
  #machine;

  /** @param {Question} question */
  constructor({ id, machine }) {
    this.#machine = machine;
    const given = new GivenMachine(machine, this.root);
    const titles = ["Subset", ...machine.alphabet.map((symbol) => `on ${symbol}`), "Accepts"];
    const header = element(
      "tr",
      {},
      element("td"),
      ...titles.map((title) => element("th", { scope: "col" }, title)),
      element("td"),
    );
    const table = element("table", { "aria-label": `Subset table for ${id}` }, element("thead", {}, header), this.#body);
    const adder = button({}, [icon("plus"), "Add row"], () => this.#grow());
    const saver = button({ class: "link", "aria-label": "Save file" }, "Save", () =>
      save(`${id}.csv`, `\ufeff${this.value ?? ""}`),
    );
    const hint = element(
      "p",
      { class: "hint" },
      "The first row is the start. Write a set as q0,q1 or with the buttons; a blank cell is ∅.",
    );
    this.root.append(
      element("div", { class: "grid" }, table),
      element("div", { class: "row-tools" }, adder, given.palette, saver),
      hint,
    );
    this.aid = given.figure;
    this.root.addEventListener("input", () => this.#changed());
    advanceOnEnter(this.root, () => this.#grow());
    this.draft = Array.from({ length: 3 }, () => ({ accepting: false, sets: [] }));
  }

  /** @returns {WrittenRow[]} */
  get draft() {
    return this.#rows.map(({ accepting, fields }) => ({ accepting: accepting.checked, sets: fields.map(({ value }) => value) }));
  }

  set draft(rows) {
    this.#rows = rows.map((row) => this.#makeRow(row));
    this.#arrange();
  }

  /** The table as CSV. */
  get value() {
    const written = this.draft.filter(({ accepting, sets }) => accepting || sets.some((set) => set.trim()));
    if (written.length === 0) return undefined;
    const headings = this.#machine.alphabet.map((symbol) => (symbol.trim() === symbol ? symbol : `'${symbol}'`));
    const rows = written.map(({ accepting, sets }, index) => {
      const [subset, ...cells] = sets.map((set) => set.trim() || "∅");
      return [`${index === 0 ? "→" : ""}${accepting ? "*" : ""}${subset}`, ...cells];
    });
    /** @type {(cells: string[]) => string} */
    const line = (cells) => cells.map((cell) => `"${cell.replaceAll('"', '""')}"`).join(",");
    return [`δ,${line(headings)}`, ...rows.map(line), ""].join("\n");
  }

  /** @param {Grade} grade */
  mark({ mistakes = [] }) {
    for (const { accepting, fields } of this.#rows) [accepting, ...fields].forEach(unflag);
    for (const mistake of mistakes) flag(this.#fieldOf(mistake), mistake);
  }

  /** @param {Mistake} mistake */
  #fieldOf({ place, row: names, symbol }) {
    /** @type {(field: HTMLInputElement) => boolean} */
    const holdsRow = ({ value }) => {
      const written = namesIn(value, this.#machine.states);
      return written.length === names?.length && written.every((name) => names.includes(name));
    };
    if (place === "start") return this.#rows.find(({ fields }) => fields.some(({ value }) => value.trim()))?.fields[0];
    // A row that is missing has no field, so the cell that leads to it stands for it.
    if (place === "missing_row") return this.#rows.flatMap(({ fields }) => fields).find(holdsRow);
    const row = this.#rows.find(({ fields }) => holdsRow(fields[0]));
    return place === "accepting" ? row?.accepting : row?.fields[1 + this.#machine.alphabet.indexOf(symbol ?? "")];
  }

  /**
   * @param {WrittenRow} written
   * @returns {Row}
   */
  #makeRow({ accepting: isAccepting, sets }) {
    const fields = ["", ...this.#machine.alphabet].map((_, column) => Object.assign(setField(), { value: sets[column] ?? "" }));
    const accepting = Object.assign(element("input", { type: "checkbox" }), { checked: isAccepting });
    const remover = iconButton("close", "Remove row", () => {
      const index = this.#rows.findIndex((row) => row.remover === remover);
      this.#rows.splice(index, 1);
      if (this.#rows.length === 0) this.#rows.push(this.#makeRow({ accepting: false, sets: [] }));
      this.#arrange();
      this.#rows[Math.min(index, this.#rows.length - 1)].remover.focus();
      this.#changed();
    });
    const cells = [...fields, element("label", {}, accepting), remover].map((control) => element("td", {}, control));
    return { root: element("tr", {}, element("td", { class: "arrow" }), ...cells), accepting, fields, remover };
  }

  #grow() {
    const row = this.#makeRow({ accepting: false, sets: [] });
    this.#rows.push(row);
    this.#arrange();
    row.fields[0].focus();
    this.root.dispatchEvent(new Event("answer-arrange"));
  }

  /** Puts the rows in the table, and names their fields by their numbers. */
  #arrange() {
    this.#body.replaceChildren(...this.#rows.map(({ root }) => root));
    this.#rows.forEach(({ root, accepting, fields, remover }, index) => {
      const name = `Row ${index + 1}`;
      root.children[0].textContent = index === 0 ? "→" : "";
      fields.forEach(
        (field, column) => (field.ariaLabel = column ? `${name}, on ${this.#machine.alphabet[column - 1]}` : `${name}, subset`),
      );
      accepting.ariaLabel = `${name} accepts`;
      remover.ariaLabel = `Remove row ${index + 1}`;
    });
  }

  #changed() {
    this.root.dispatchEvent(new Event("answer-change"));
  }
}
