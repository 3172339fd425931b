/** Grading an answer against the machine, with the feedback that a student would get. */

/** @import { Conversion, Grade, Highlight } from "../shared/types.js" */
import { call, draw, problemOf } from "../shared/api.js";
import { Diagram } from "../shared/diagram.js";
import { element, find } from "../shared/dom.js";
import { Editor } from "./editor.js";
import { Latest } from "../shared/latest.js";
import { errorMessage } from "../shared/messages.js";
import { word } from "../shared/wording.js";

/** @type {Record<string, object | undefined>} */
const REQUIREMENTS = {
  dfa: { kind: "dfa" },
  complete: { kind: "dfa", complete: true },
  minimal: { kind: "dfa", minimal: true },
  nfa: { kind: "nfa" },
  regex: { kind: "regex" },
};

const VERDICTS = {
  correct: { title: "Correct", tone: "good" },
  incorrect: { title: "Incorrect", tone: "bad" },
  invalid: { title: "Could not be read", tone: "bad" },
  undecided: { title: "Undecided", tone: "" },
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
  answer;

  /**
   * @param {(highlight: Highlight) => void} onHighlight
   * @param {() => void} onAnswer
   */
  constructor(onHighlight, onAnswer) {
    this.#onHighlight = onHighlight;
    this.answer = new Editor(find("#answer", HTMLElement), "Answer", () => {
      this.#update.soon();
      onAnswer();
    });
    this.answer.acceptDrops(this.#root);
    for (const select of [this.require, this.hints]) select.addEventListener("change", () => this.#update.now());
  }

  /**
   * The fields of the request.
   * @param {Conversion["input"]} input
   */
  fields({ machine, ...options }) {
    const require = REQUIREMENTS[this.require.value];
    return { reference: machine, submission: this.answer.machine, require, hints: this.hints.value, ...options };
  }

  /** @param {Conversion} conversion */
  show(conversion) {
    this.#conversion = conversion;
    this.#onHighlight({});
    this.#update.now();
  }

  /** @param {AbortSignal} signal */
  async #fetch(signal) {
    if (!this.#conversion) return;
    if (this.answer.isEmpty) return this.#showInstead(element("p", { class: "hint" }, "Type or drop an answer to grade it."));
    const { input } = this.#conversion;
    try {
      const [grade, drawing] = await Promise.all([
        /** @type {Promise<Grade>} */ (call("grade", this.fields(input), signal)),
        draw("convert", { ...input, machine: this.answer.machine }, signal),
      ]);
      const suspects = grade.repair?.states ?? [];
      this.answer.report(grade.warnings, grade.error);
      this.#report.replaceChildren(...report(grade));
      this.#figure.hidden = grade.verdict === "invalid";
      this.#diagram.summary = suspects.length ? "The answer, with the states to look at ringed" : "The answer";
      this.#diagram.show(drawing, "It is graded all the same.");
      this.#diagram.mark({ reached: suspects });
    } catch (error) {
      this.#showInstead(errorMessage(problemOf(error)));
    }
  }

  /** @param {HTMLElement} notice */
  #showInstead(notice) {
    this.answer.report([]);
    this.#report.replaceChildren(notice);
    this.#figure.hidden = true;
  }
}

/** @param {Grade} grade */
function report(grade) {
  const { title, tone } = VERDICTS[grade.verdict];
  const score = grade.score === null ? "No score" : `${Math.round(grade.score * 100)}%`;
  return [
    element("header", {}, element("span", { class: `verdict ${tone}` }, title), element("span", { class: "score" }, score)),
    element("p", { class: "feedback" }, ...withMovesUnbroken(grade.feedback)),
    ...wordList("Accepted, but should be rejected", grade.false_accepts),
    ...wordList("Rejected, but should be accepted", grade.false_rejects),
  ];
}

/**
 * Keeps a line from breaking inside an arrow such as `–0→`.
 * @param {string} feedback
 */
function withMovesUnbroken(feedback) {
  return feedback.split(/(–\S{1,12}→)/).map((part, index) => (index % 2 ? element("span", { class: "move" }, part) : part));
}

/**
 * @param {string} title
 * @param {string[][]} words
 */
function wordList(title, words) {
  return words.length ? [element("dl", {}, element("dt", {}, title), element("dd", {}, ...words.map(word)))] : [];
}
