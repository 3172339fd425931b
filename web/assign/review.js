/** One student's answer to one question, with the feedback that it earned. */

/** @import { Marked, Row } from "../shared/sheet/types.js" */
/** @import { Json } from "./fields.js" */
import { call, problemOf } from "../shared/api.js";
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

/** One line with no sign of another format. Drawn, it would show our machine as the student's. */
const BARE_EXPRESSION = /^[^\n<"=;>]+$/;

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
    this.#title.textContent = student;
    this.#file.textContent = `${titleOf(answer.question)}, ${answer.file}`;
    this.#previous.ariaDisabled = String(this.#index === 0);
    this.#next.ariaDisabled = String(this.#index === this.#answers.length - 1);
    this.#columns.replaceChildren();
    const { parts, drawn } = await workOf(question, student, answer, signal).catch((error) => ({
      parts: [errorMessage(problemOf(error)), asWritten(answer)],
      drawn: undefined,
    }));
    const feedback = report(answer, `${showPoints(answer.points, worth)} / ${showPoints(worth)}`, (symbols) => drawn?.run(symbols));
    this.#columns.replaceChildren(
      element("div", { class: "stack" }, ...parts),
      element("div", { class: "stack" }, element("div", { class: "report" }, ...feedback), drawn?.aid ?? ""),
    );
  }
}

/** @param {Marked} answer */
function asWritten({ source }) {
  return element("pre", { class: "written", tabindex: "0" }, source ?? "The file cannot be shown here.");
}

/**
 * A machine with its marks, or a table or a trace under the machine that it is about.
 * @param {Json} question
 * @param {string} student
 * @param {Marked} answer
 * @param {AbortSignal} signal
 * @returns {Promise<{parts: HTMLElement[], drawn?: MachineAnswer}>}
 */
async function workOf(question, student, answer, signal) {
  if (!question.reference) {
    const machine = question.exercise ? (await exerciseFor(question, student, signal)).machine : question.machine;
    return { parts: [await figureOf(machine, "The machine", signal), asWritten(answer)] };
  }
  if (typeof answer.source !== "string") return { parts: [asWritten(answer)] };
  const { alphabet } = (await call("convert", { machine: question.reference }, signal)).machine;
  const drawn = new MachineAnswer({ id: answer.question, alphabet, require: null });
  const text = answer.source.trim();
  const source = BARE_EXPRESSION.test(text) ? sourceOf({ regex: text }) : sourceOf(answer.source);
  drawn.root.readOnly = true;
  drawn.root.views = source.view === "regex" ? ["regex"] : ["drawing", "text"];
  drawn.draft = answer.verdict === "invalid" && source.text !== undefined ? { ...source, view: "text" } : source;
  drawn.mark(answer);
  return { parts: [drawn.root], drawn };
}
