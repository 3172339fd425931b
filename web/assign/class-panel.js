/** Grading a class's files: the grade book, the common mistakes, and what to look at. */

/** @import { Marked, Row } from "../shared/sheet/types.js" */
/** @import { Problem, Warning } from "../shared/types.js" */
/** @import { Assignment } from "./assignment.js" */
/** @import { Json } from "./fields.js" */
import { call, post, problemOf } from "../shared/api.js";
import { button, element, find } from "../shared/dom.js";
import { acceptDrops, filePicker, save } from "../shared/files.js";
import { Latest } from "../shared/latest.js";
import { warningMessage } from "../shared/messages.js";
import { VERDICTS } from "../shared/report.js";
import { titleOf } from "../shared/sheet/question-card.js";
import { counted, showPoints } from "../shared/wording.js";
import { Review } from "./review.js";

/**
 * @typedef {object} Graded
 * @property {Row[]} students
 * @property {{id: string, mean: number, groups: {ids: string[], feedback: string}[]}[]} questions
 * @property {{code: string, message: string, files: string[]}[]} attention
 * @property {Warning[]} warnings
 */

export class ClassPanel {
  #root = find("#class", HTMLElement);
  #results = find("#class-results", HTMLElement);
  #messages = find(".messages", HTMLElement, this.#root);
  #grading = new Latest(this.#root, (signal) => this.#grade(signal));
  #review = new Review();
  /** @type {File[]} */
  #files = [];
  /** The assignment that the results are of, as JSON text. */
  #gradedBy = "";
  #assignment;
  #onProblem;

  /**
   * @param {Assignment} assignment
   * @param {(problem: Problem, messages: HTMLElement) => void} onProblem
   */
  constructor(assignment, onProblem) {
    this.#assignment = assignment;
    this.#onProblem = onProblem;
    const [opener, picker] = filePicker(find("#class-open", HTMLButtonElement), (files) => this.take(files), { multiple: "" });
    opener.after(picker);
    acceptDrops(this.#root, (files) => this.take(files));
  }

  /** @param {File[]} files */
  take(files) {
    this.#files = files;
    this.#grading.now();
  }

  /** Grades the same files again if the assignment has changed. */
  show() {
    if (this.#files.length > 0 && this.#gradedBy !== JSON.stringify(this.#assignment.value)) this.#grading.now();
  }

  /**
   * @param {string} assignment
   * @param {Record<string, string>} options
   */
  #form(assignment, options) {
    const form = new FormData();
    for (const [name, value] of Object.entries({ assignment, ...options })) form.append(name, value);
    for (const file of this.#files) form.append("submissions", file);
    return form;
  }

  /** @param {AbortSignal} signal */
  async #grade(signal) {
    this.#messages.replaceChildren(element("p", { class: "hint" }, "Grading…"));
    try {
      const assignment = JSON.stringify(this.#assignment.whole);
      /** @type {Graded} */
      const graded = await call("grade/assignment", this.#form(assignment, { sources: "true" }), signal);
      this.#gradedBy = assignment;
      this.#review.use(JSON.parse(assignment).questions, graded.students);
      this.#messages.replaceChildren(...graded.warnings.map((warning) => warningMessage(warning)));
      const findings = element("div", { class: "findings" }, this.#attention(graded), this.#mistakes(graded));
      this.#results.replaceChildren(this.#book(graded, JSON.parse(assignment).questions), findings);
    } catch (error) {
      const problem = problemOf(error);
      this.#gradedBy = "";
      this.#results.replaceChildren();
      this.#messages.replaceChildren();
      this.#onProblem(problem, this.#messages);
    }
  }

  async #download() {
    try {
      save("grades.csv", (await post("grade/assignment", this.#form(this.#gradedBy, { format: "csv" }))).body);
    } catch (error) {
      this.#onProblem(problemOf(error), this.#messages);
    }
  }

  /**
   * @param {Graded} graded
   * @param {Json[]} asked
   */
  #book({ students, questions }, asked) {
    const worth = asked.map(({ points }) => Number(points ?? 1));
    const means = questions.map(({ mean }, index) => mean * worth[index]);
    /** @type {(numbers: number[]) => number} */
    const sum = (numbers) => numbers.reduce((total, number) => total + number, 0);
    /** @type {(title: string, cells: (Node | string)[]) => HTMLElement} */
    const line = (title, cells) =>
      element("tr", {}, element("th", { scope: "row" }, title), ...cells.map((cell) => element("td", {}, cell)));
    const titles = [
      "Student",
      ...questions.map(({ id }, index) => `${id} (of\u00a0${showPoints(worth[index])})`),
      `Total (of\u00a0${showPoints(sum(worth))})`,
    ];
    const rows = students.map((row) =>
      line(row.student, [
        ...row.answers.map((answer, index) => this.#cell(row, answer, worth[index])),
        showPoints(row.points, row.max_points),
      ]),
    );
    const table = element(
      "table",
      {},
      element("thead", {}, element("tr", {}, ...titles.map((title) => element("th", { scope: "col" }, title)))),
      element("tbody", {}, ...rows),
      element(
        "tfoot",
        {},
        line(
          "Mean",
          [...means, sum(means)].map((mean) => showPoints(mean)),
        ),
      ),
    );
    const summary = `${counted(students.length, "student")}. Choose a mark to see the answer.`;
    const scroller = element("div", { class: "book", role: "group", "aria-label": "Marks", tabindex: "0" }, table);
    return card(
      "Grade book",
      [element("span", { class: "summary" }, summary), button({}, "Download CSV", () => this.#download())],
      scroller,
    );
  }

  /**
   * @param {Row} row
   * @param {Marked} answer
   * @param {number} worth
   */
  #cell(row, answer, worth) {
    const { title, tone } = VERDICTS[answer.verdict];
    if (answer.verdict === "missing") return element("span", { class: "hint", role: "img", "aria-label": title, title }, "–");
    const text = answer.verdict === "undecided" ? "?" : showPoints(answer.points, worth);
    const attributes = {
      class: tone === "bad" && answer.points > 0 ? "" : tone,
      title,
      "aria-label": `${text}: ${row.student}, ${answer.question}, ${title}`,
    };
    return button(attributes, text, () => this.#review.open(row, answer));
  }

  /** @param {Graded} graded */
  #attention({ attention, students }) {
    const items = attention.map(({ message, files }) =>
      element(
        "li",
        {},
        this.#fileList(files, students, (_, file) => file),
        element("p", {}, message),
      ),
    );
    return card(
      "To look at",
      [],
      items.length ? element("ul", {}, ...items) : element("p", { class: "hint" }, "Nothing: every file was matched and marked."),
    );
  }

  /** @param {Graded} graded */
  #mistakes({ questions, students }) {
    const groups = questions.flatMap(({ id, groups: shared }) => shared.map((group) => ({ id, ...group })));
    const items = groups
      .sort((a, b) => b.ids.length - a.ids.length)
      .map(({ id, ids, feedback }) =>
        element(
          "li",
          {},
          element("h3", {}, titleOf(id)),
          element("p", {}, feedback),
          this.#fileList(ids, students, (row) => row.student),
        ),
      );
    return card(
      "Common mistakes",
      [],
      items.length ? element("ul", {}, ...items) : element("p", { class: "hint" }, "No two answers are wrong in the same way."),
    );
  }

  /**
   * Files that were marked lead to their answers.
   * @param {string[]} files
   * @param {Row[]} students
   * @param {(row: Row, file: string) => string} nameOf
   */
  #fileList(files, students, nameOf) {
    const links = files.map((file) => {
      const row = students.find(({ answers }) => answers.some((answer) => answer.file === file));
      const answer = row?.answers.find((candidate) => candidate.file === file);
      return row && answer ? button({}, nameOf(row, file), () => this.#review.open(row, answer)) : element("code", {}, file);
    });
    return element("div", { class: "files" }, ...links);
  }
}

/**
 * @param {string} title
 * @param {HTMLElement[]} besideTitle
 * @param {HTMLElement} content
 */
function card(title, besideTitle, content) {
  return element(
    "section",
    { class: "card", "aria-label": title },
    element("header", {}, element("h2", {}, title), ...besideTitle),
    content,
  );
}
