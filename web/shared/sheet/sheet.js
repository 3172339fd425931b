/** An assignment as its student sees it: the questions, and a bar that submits them. */

/** @import { Desk, Question, Row } from "./types.js" */
import { problemOf } from "../api.js";
import { button, element } from "../dom.js";
import { counted, showPoints } from "../wording.js";
import { QuestionCard, titleOf } from "./question-card.js";

const POSTED = {
  true: "Your mark is in the course’s grade book. A higher earlier mark is kept.",
  false: "Your mark did not reach the grade book. Your answers are kept: submit again.",
};

export class Sheet {
  #total = element("p", { class: "total" });
  #notices = element("div", { class: "messages", role: "alert" });
  #submitter = button({ class: "primary" }, "Submit", () => this.#submit());
  #bar = element("div", { class: "card submit-bar" });
  #desk;
  #cards;
  #links;
  /** @type {Row | null} */
  #row = null;

  /**
   * @param {Question[]} questions
   * @param {Desk} desk
   */
  constructor(questions, desk) {
    this.#desk = desk;
    this.#cards = questions.map((question) => new QuestionCard(question, desk.drafts, () => this.#refresh()));
    this.#links = this.#cards.map((card) =>
      button({}, titleOf(card.question.id).replace(/^Question /, ""), () => this.#visit(card)),
    );
    this.#total.role = "status";
    this.#bar.append(this.#notices, element("nav", { "aria-label": "Questions" }, ...this.#links), this.#total, this.#submitter);
    this.root = element("div", { class: "sheet" }, ...this.#cards.map(({ root }) => root), this.#bar);
    this.#refresh();
  }

  /** @param {QuestionCard} card */
  #visit({ root }) {
    root.focus({ preventScroll: true });
    root.scrollIntoView({ block: "start" });
  }

  #refresh() {
    this.#cards.forEach(({ question, standing }, index) => {
      this.#links[index].className = standing.tone;
      this.#links[index].ariaLabel = this.#links[index].title = `${titleOf(question.id)}: ${standing.title}`;
    });
    const row = this.#row;
    const answered = this.#cards.filter(({ value }) => value !== undefined).length;
    const total = row
      ? `${showPoints(row.points, row.max_points)} of ${counted(row.max_points, "point")}`
      : `${answered} of ${this.#cards.length} answered`;
    if (this.#total.textContent !== total) this.#total.textContent = total;
    this.#total.classList.toggle("marked", row !== null);
  }

  async #submit() {
    if (this.#bar.ariaBusy === "true") return;
    const versions = this.#cards.map(({ version }) => version);
    const answers = this.#cards.flatMap(({ question, value }) => (value === undefined ? [] : [[question.id, value]]));
    if (answers.length === 0)
      return this.#notices.replaceChildren(element("p", { class: "message warning" }, "Answer a question first."));
    this.#setBusy(true);
    try {
      const row = (this.#row = await this.#desk.submit(Object.fromEntries(answers)));
      this.#cards.forEach((card, index) => {
        const grade = row.answers.find(({ question }) => question === card.question.id);
        if (grade) card.mark(grade, versions[index]);
      });
      if (typeof row.posted === "boolean") {
        this.#notices.append(
          element("p", { id: "posted", class: `message ${row.posted ? "success" : "error"}` }, POSTED[`${row.posted}`]),
        );
      }
      this.#refresh();
      this.#revealFeedback();
    } catch (error) {
      this.#notices.append(element("p", { class: "message error" }, this.#desk.explain(problemOf(error))));
    } finally {
      this.#setBusy(false);
    }
  }

  /** Stays with the question in sight if it needs more work, and otherwise goes to the first that does. */
  #revealFeedback() {
    const wrong = this.#cards.filter(({ standing }) => standing.tone === "bad");
    const inSight = wrong.find(
      ({ root }) => root.getBoundingClientRect().top < innerHeight / 2 && root.getBoundingClientRect().bottom > innerHeight / 3,
    );
    if (inSight) inSight.root.querySelector(".report header")?.scrollIntoView({ block: "nearest" });
    else if (wrong.length > 0) this.#visit(wrong[0]);
  }

  /** @param {boolean} isBusy */
  #setBusy(isBusy) {
    if (isBusy) this.#notices.replaceChildren();
    this.#bar.ariaBusy = this.#submitter.ariaDisabled = String(isBusy);
  }
}
