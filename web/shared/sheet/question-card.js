/** One question: what is asked, the way to answer it, and its feedback. */

/** @import { Answer, Desk, Marked, Question } from "./types.js" */
import { element, freshId } from "../dom.js";
import { showLabels } from "../editor/labels.js";
import { report, VERDICTS } from "../report.js";
import { counted, showPoints, word } from "../wording.js";
import { MachineAnswer } from "./machine-answer.js";
import { SubsetGrid } from "./subset-grid.js";
import { TraceRow } from "./trace-row.js";

const WAYS_TO_ANSWER = { machine: MachineAnswer, subsets: SubsetGrid, trace: TraceRow };

/** @type {Record<string, string | undefined>} */
const KINDS = {
  dfa: "DFA",
  nfa: "NFA without empty moves",
  epsilon_nfa: "NFA (empty moves are allowed)",
  regex: "regular expression",
};

/** @type {Record<string, string | undefined>} */
const CLOSURES = {
  after: "at the start and after each symbol",
  before: "before each symbol",
  both: "before and after each symbol",
};

export class QuestionCard {
  #report = element("div", { class: "report" });
  #staleness = element(
    "p",
    { class: "hint stale", hidden: "" },
    "You have changed your answer since this feedback. Submit to have it marked again.",
  );
  /** @type {Answer} */
  #answer;
  /** @type {Marked | null} */
  #grade = null;
  /** Counts the changes, to tell whether a grade is of the answer as it stands. */
  version = 0;

  /**
   * @param {Question} question
   * @param {Desk["drafts"]} drafts
   * @param {() => void} onChange
   */
  constructor(question, drafts, onChange) {
    this.question = question;
    const answer = (this.#answer = new WAYS_TO_ANSWER[question.type](question));
    const draft = drafts?.get(question.id);
    if (draft) answer.draft = draft;
    const keep = () => drafts?.set(question.id, answer.draft);
    answer.root.addEventListener("answer-arrange", keep);
    answer.root.addEventListener("answer-change", () => {
      this.version++;
      this.#staleness.hidden = this.#grade === null;
      keep();
      onChange();
    });
    const title = element("h2", { id: freshId() }, titleOf(question.id));
    const feedback = element("div", { class: "stack feedback-column" }, this.#report, this.#staleness);
    // A machine that is given comes before the working; one that is drawn comes before the words to try on it.
    const columns = question.type === "machine" ? [[answer.root], [feedback, answer.aid]] : [[answer.aid], [answer.root, feedback]];
    this.root = element(
      "section",
      { class: `card question ${question.type}`, "aria-labelledby": title.id, tabindex: "-1" },
      element("header", {}, title, element("span", { class: "summary" }, counted(question.points, "point"))),
      ...(question.prompt ? [element("p", { class: "asked" }, question.prompt)] : []),
      element("p", { class: "task" }, ...taskOf(question)),
      element("div", { class: "columns" }, ...columns.map((parts) => element("div", { class: "stack" }, ...parts))),
    );
  }

  get value() {
    return this.#answer.value;
  }

  /** How it stands, for the list of questions. */
  get standing() {
    if (this.#grade && this.#staleness.hidden) return VERDICTS[this.#grade.verdict];
    return this.value === undefined ? { title: "Not answered", tone: "" } : { title: "Not submitted", tone: "begun" };
  }

  /**
   * @param {Marked} grade
   * @param {number} version Of the answer that was sent.
   */
  mark(grade, version) {
    const { points } = this.question;
    const score = `${showPoints(grade.points, points)} / ${showPoints(points)}`;
    this.#grade = grade.verdict === "missing" ? null : grade;
    this.#staleness.hidden = this.#grade === null || version === this.version;
    this.#report.replaceChildren(...(this.#grade ? report(grade, score, (symbols) => this.#answer.run?.(symbols)) : []));
    this.#answer.mark(grade);
  }
}

/** @param {string} id */
export function titleOf(id) {
  const number = /^q?[ _-]?(\d+[a-z]?)$/i.exec(id)?.[1];
  return number ? `Question ${number}` : id;
}

/** @param {Question} question */
function taskOf({ type, alphabet, require, machine, word: symbols, closure }) {
  const hasEmptyMoves = machine?.transitions.some(({ symbol }) => symbol === null);
  if (type === "trace") {
    const closing = hasEmptyMoves ? " Include those that empty moves reach." : "";
    return ["Run ", word(symbols), `: give the states that the machine can be in at the start and after each symbol.${closing}`];
  }
  if (type === "subsets") {
    const timing = hasEmptyMoves && CLOSURES[closure ?? "after"];
    return [
      `Build the DFA by the subset construction, with a row for each subset that is reached.${timing ? ` Take empty moves ${timing}.` : ""}`,
    ];
  }
  const { kind, complete, minimal, max_states: most } = require ?? {};
  const noun = KINDS[kind ?? ""] ?? (minimal ? "DFA" : complete || most ? "machine" : "machine or a regular expression");
  const phrase = [minimal && "minimal", complete && "complete", noun].filter(Boolean).join(" ");
  const size = most ? ` with at most ${counted(most, "state")},` : "";
  return [`Give ${phrase.startsWith("NFA") ? "an" : "a"} ${phrase}${size} over the alphabet {${showLabels(alphabet)}}.`];
}
