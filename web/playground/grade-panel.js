/** Grading an answer against the machine, with the feedback that a student would get. */

/** @import { Conversion, Grade, Highlight, Marks } from "../shared/types.js" */
import { call, draw, problemOf } from "../shared/api.js";
import { Diagram } from "../shared/diagram.js";
import { element, find } from "../shared/dom.js";
import { MachineEditor } from "../shared/editor/machine-editor.js";
import { acceptDrops } from "../shared/files.js";
import { Latest } from "../shared/latest.js";
import { errorMessage } from "../shared/messages.js";
import { report } from "../shared/report.js";
import { WordRunner } from "../shared/word-runner.js";

/** @type {Record<string, object | undefined>} */
const REQUIREMENTS = {
  dfa: { kind: "dfa" },
  complete: { kind: "dfa", complete: true },
  minimal: { kind: "dfa", minimal: true },
  nfa: { kind: "nfa" },
  regex: { kind: "regex" },
};

export class GradePanel {
  #root = find("#grade", HTMLElement);
  #report = find("#report", HTMLElement);
  #figure = find("#submission", HTMLElement);
  #diagram = new Diagram(this.#figure);
  #update = new Latest(this.#root, (signal) => this.#fetch(signal));
  #onHighlight;
  /** @type {Conversion | null} */
  #conversion = null;
  require = find("#require", HTMLSelectElement);
  hints = find("#hints", HTMLSelectElement);
  answer = find("#answer", MachineEditor);
  #runner = new WordRunner(this.answer, (marks) => this.#mark(marks));
  /** @type {string[]} */
  #suspects = [];

  /**
   * @param {(highlight: Highlight) => void} onHighlight
   * @param {() => object} readOptions More fields for reading any machine on the page.
   */
  constructor(onHighlight, readOptions) {
    this.#onHighlight = onHighlight;
    this.answer.readOptions = () => ({ ...readOptions(), assume_alphabet: this.#conversion?.nfa.alphabet });
    this.answer.label = "Answer";
    this.answer.fileName = "answer";
    this.answer.addEventListener("machine-change", () => this.#update.soon());
    acceptDrops(this.#root, ([file]) => this.answer.open(file), this.answer);
    this.#report.after(this.#runner.root);
    for (const select of [this.require, this.hints]) select.addEventListener("change", () => this.#update.now());
  }

  /**
   * The fields of the request.
   * @param {Conversion["input"]} input
   */
  fields({ machine, ...options }) {
    const require = REQUIREMENTS[this.require.value];
    return { reference: machine, submission: this.answer.machine, require, scoring: "rubric", hints: this.hints.value, ...options };
  }

  /** @param {Conversion} conversion */
  show(conversion) {
    const isSameAlphabet = JSON.stringify(conversion.nfa.alphabet) === JSON.stringify(this.#conversion?.nfa.alphabet);
    this.#conversion = conversion;
    if (!isSameAlphabet) this.answer.reread();
    this.#onHighlight({});
    this.#update.now();
  }

  /** @param {AbortSignal} signal */
  async #fetch(signal) {
    if (!this.#conversion) return;
    if (this.answer.isEmpty) return this.#showInstead(element("p", { class: "hint" }, "Draw, type or drop an answer to grade it."));
    const { input } = this.#conversion;
    try {
      const [grade, drawing] = await Promise.all([
        /** @type {Promise<Grade>} */ (call("grade", this.fields(input), signal)),
        draw("convert", { ...this.answer.readOptions(), machine: this.answer.machine }, signal),
      ]);
      const score = grade.score === null ? "No score" : `${Math.round(grade.score * 100)}%`;
      this.#suspects = grade.repair?.states ?? [];
      this.answer.report(grade.warnings ?? [], grade.error);
      this.#report.replaceChildren(...report(grade, score, (symbols) => this.#runner.show(symbols)));
      this.#figure.hidden = grade.verdict === "invalid";
      this.#diagram.summary = this.#suspects.length ? "The answer, with the states to look at ringed" : "The answer";
      this.#diagram.show(drawing, "It is graded all the same.");
      this.#runner.follow(grade);
    } catch (error) {
      this.#showInstead(errorMessage(problemOf(error)));
    }
  }

  /** @param {HTMLElement} notice */
  #showInstead(notice) {
    this.answer.report([]);
    this.#report.replaceChildren(notice);
    this.#figure.hidden = true;
    this.#suspects = [];
    this.#runner.follow({});
  }

  /** @param {Marks} run */
  #mark(run) {
    for (const drawing of [this.answer, this.#diagram]) drawing.mark({ ...run, suspect: this.#suspects });
  }
}
