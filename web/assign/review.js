/** One student's answer to one question, with the feedback that it earned. */

/** @import { Marked, Row } from "../shared/sheet/types.js" */
/** @import { Json } from "./fields.js" */
import { problemOf } from "../shared/api.js";
import { element, find } from "../shared/dom.js";
import { sourceOf } from "../shared/editor/machine-files.js";
import { iconButton } from "../shared/icons.js";
import { Latest } from "../shared/latest.js";
import { errorMessage } from "../shared/messages.js";
import { report } from "../shared/report.js";
import { MachineAnswer } from "../shared/sheet/machine-answer.js";
import { titleOf } from "../shared/sheet/question-card.js";
import { showPoints } from "../shared/wording.js";
import { exerciseFor, figureOf } from "./samples.js";

export class Review {
  #dialog = find("#review", HTMLDialogElement);
  #title = element("h2", { id: "review-title" });
  #file = element("p", { class: "hint" });
  #columns = element("div", { class: "columns" });
  #previous = iconButton("back", "Previous student", () => this.#step(-1));
  #next = iconButton("next", "Next student", () => this.#step(1));
  #showing = new Latest(this.#columns, (signal) => this.#show(signal));
  /** @type {Json[]} */
  #questions = [];
  /** @type {Row[]} */
  #students = [];
  /** @type {{student: string, answer: Marked}[]} All the answers to the question on show. */
  #answers = [];
  #index = 0;

  constructor() {
    const closer = iconButton("close", "Close", () => this.#dialog.close());
    closer.autofocus = true;
    this.#dialog.append(
      element("div", { class: "heading" }, element("div", {}, this.#title, this.#file), this.#previous, this.#next, closer),
      this.#columns,
    );
  }

  /**
   * @param {Json[]} questions
   * @param {Row[]} students
   */
  use(questions, students) {
    this.#questions = questions;
    this.#students = students;
  }

  /**
   * @param {Row} row
   * @param {Marked} chosen
   */
  open(row, chosen) {
    const column = row.answers.indexOf(chosen);
    this.#answers = this.#students
      .map(({ student, answers }) => ({ student, answer: answers[column] }))
      .filter(({ answer }) => answer.verdict !== "missing");
    this.#index = this.#answers.findIndex(({ answer }) => answer === chosen);
    this.#dialog.showModal();
    this.#showing.now();
  }

  /** @param {number} offset */
  #step(offset) {
    if (!this.#answers[this.#index + offset]) return;
    this.#index += offset;
    this.#showing.now();
  }

  /** @param {AbortSignal} signal */
  async #show(signal) {
    const { student, answer } = this.#answers[this.#index];
    const question = this.#questions.find(({ id }) => String(id) === answer.question) ?? {};
    const worth = Number(question.points ?? 1);
    const isMachine = (question.type ?? "machine") === "machine";
    const drawn = isMachine && typeof answer.source === "string" ? drawingOf(answer, answer.source) : null;
    const feedback = report(answer, `${showPoints(answer.points, worth)} / ${showPoints(worth)}`, (symbols) => drawn?.run(symbols));
    const written = element("pre", { class: "written", tabindex: "0" }, answer.source ?? "The file cannot be shown here.");
    const left = element("div", { class: "stack" }, drawn?.root ?? written);
    this.#title.textContent = student;
    this.#file.textContent = `${titleOf(answer.question)}, ${answer.file}`;
    this.#previous.ariaDisabled = String(this.#index === 0);
    this.#next.ariaDisabled = String(this.#index === this.#answers.length - 1);
    this.#columns.replaceChildren(
      left,
      element("div", { class: "stack" }, element("div", { class: "report" }, ...feedback), drawn?.aid ?? ""),
    );
    if (isMachine) return;
    try {
      const machine = question.exercise ? (await exerciseFor(question, student, signal)).machine : question.machine;
      left.prepend(await figureOf(machine, "The machine", signal));
    } catch (error) {
      left.prepend(errorMessage(problemOf(error)));
    }
  }
}

/**
 * @param {Marked} answer
 * @param {string} text
 */
function drawingOf(answer, text) {
  const drawn = new MachineAnswer({ id: answer.question, alphabet: null, require: null });
  const source = sourceOf(text);
  drawn.root.readOnly = true;
  drawn.root.views = source.view === "regex" ? ["regex"] : ["drawing", "text"];
  drawn.draft = answer.verdict === "invalid" && source.text !== undefined ? { ...source, view: "text" } : source;
  drawn.mark(answer);
  return drawn;
}
