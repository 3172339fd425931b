/** A grade as its student sees it. */

/** @import { Diagnosis, Grade } from "./types.js" */
import { button, element } from "./dom.js";
import { spell, word } from "./wording.js";

export const VERDICTS = {
  correct: { title: "Correct", tone: "good" },
  incorrect: { title: "Incorrect", tone: "bad" },
  invalid: { title: "Could not be read", tone: "bad" },
  undecided: { title: "Undecided", tone: "" },
  missing: { title: "No answer", tone: "" },
};

/** @type {Record<string, string | undefined>} */
const DIAGNOSES = {
  empty_word: "Only the empty word is wrong",
  few_words: "Only a few words are wrong",
  accepting_marks: "The wrong states accept",
  memorised: "A list of words, not a rule",
  anchoring: "The right pattern in the wrong place",
  confused_words: "Two words share a state",
  too_strict: "Too strict",
  too_lax: "Too lax",
};

/**
 * @param {Grade} grade
 * @param {string} score
 * @param {(symbols: string[]) => void} onWord Runs a word on the answer.
 */
export function report(grade, score, onWord) {
  const { title, tone } = VERDICTS[grade.verdict];
  /** @type {(heading: string, words?: string[][]) => HTMLElement[]} */
  const wordList = (heading, words = []) => {
    const buttons = words.map((symbols) =>
      button({ class: "word", "aria-label": `Run ${spell(symbols)}` }, [word(symbols)], () => onWord(symbols)),
    );
    return words.length ? [element("dl", {}, element("dt", {}, heading), element("dd", {}, ...buttons))] : [];
  };
  const [leading, ...others] = (grade.diagnosis ?? []).toSorted((a, b) => Number(isTold(b, grade)) - Number(isTold(a, grade)));
  const confused = grade.diagnosis?.find(({ kind }) => kind === "confused_words");
  const mistakes = (grade.mistakes ?? []).map(({ message }) => message);
  // The feedback goes on to tell the first few mistakes, and the list has them all.
  const told = mistakes.length ? grade.feedback.split(mistakes[0])[0].trim() : grade.feedback;
  // The server's remedy is in terms of the file. The editor gives one in its own.
  const opening = grade.error?.code === "no_initial_state" ? "The machine has no start state." : told;
  return [
    element("header", {}, element("span", { class: `verdict ${tone}` }, title), element("span", { class: "score" }, score)),
    ...(leading && DIAGNOSES[leading.kind] ? [element("p", { class: "diagnosis" }, DIAGNOSES[leading.kind] ?? "")] : []),
    element("p", { class: "feedback" }, ...withMovesUnbroken(opening)),
    ...(mistakes.length ? [element("ul", {}, ...mistakes.map((message) => element("li", {}, ...withMovesUnbroken(message))))] : []),
    ...wordList("Accepted, but should be rejected", grade.false_accepts),
    ...wordList("Rejected, but should be accepted", grade.false_rejects),
    ...(confused && confused === leading ? wordList("Words that need different states", confused.words) : []),
    ...(others.length ? [moreDiagnoses(others)] : []),
  ];
}

/**
 * Whether the feedback says it already.
 * @param {Diagnosis} diagnosis
 * @param {Grade} grade
 */
function isTold({ message }, { feedback }) {
  return feedback.includes(message);
}

/** @param {Diagnosis[]} diagnoses */
function moreDiagnoses(diagnoses) {
  const items = diagnoses.map(({ message }) => element("li", {}, message));
  return element("details", {}, element("summary", {}, "More about this mistake"), element("ul", {}, ...items));
}

/**
 * Keeps a line from breaking inside an arrow such as `–0→`.
 * @param {string} feedback
 */
function withMovesUnbroken(feedback) {
  return feedback.split(/(–\S{1,12}→)/).map((part, index) => (index % 2 ? element("span", { class: "move" }, part) : part));
}
