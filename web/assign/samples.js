/** What a question comes to, so that its author can see that it is what was meant. */

/** @import { Converted, Determinized, Machine, Trace, Warning } from "../shared/types.js" */
/** @import { Json } from "./fields.js" */
import { call, draw } from "../shared/api.js";
import { Diagram } from "../shared/diagram.js";
import { element } from "../shared/dom.js";
import { showLabels } from "../shared/editor/labels.js";
import { counted, spell, stateSet, word } from "../shared/wording.js";

/** @typedef {{parts: Node[], warnings: Warning[]}} Sample */

const MOST_WORDS = 8;
export const SAMPLE_STUDENT = "student-01";

/** @type {(title: string, ...content: (Node | string)[]) => HTMLElement} */
const entry = (title, ...content) => element("dl", {}, element("dt", {}, title), element("dd", {}, ...content));

/**
 * @param {Json} question
 * @param {AbortSignal} signal
 * @returns {Promise<Sample>}
 */
export function sampleOf(question, signal) {
  if (question.type === "trace") return ofTrace(question, signal);
  if (question.type !== "subsets") return ofReference(question, signal);
  return question.exercise ? ofExercise(question, signal) : ofSubsets(question, signal);
}

/**
 * The machine that a question of the type `subsets` gives one student.
 * @param {Json} question
 * @param {string} student
 * @param {AbortSignal} signal
 * @returns {Promise<{machine: Machine, subsets: number}>}
 */
export async function exerciseFor({ id, exercise }, student, signal) {
  const seed = [...(exercise.seed === undefined ? [] : [exercise.seed]), id, student].join("/");
  return (await call("exercises", { ...exercise, seed }, signal)).exercises[0];
}

/** @type {typeof sampleOf} */
async function ofReference({ reference: machine, accept = [], reject = [] }, signal) {
  /** @type {[Converted, {accepted: string[][], rejected: string[][]}, {results: {word: string | string[], accepted: boolean}[]}]} */
  const [read, words, checks] = await Promise.all([
    call("convert", { machine }, signal),
    call("words", { machine, limit: MOST_WORDS, length: 0 }, signal),
    accept.length + reject.length > 0 ? call("accepts", { machine, words: [...accept, ...reject] }, signal) : { results: [] },
  ]);
  const disagreements = checks.results
    .filter(({ accepted }, index) => accepted !== index < accept.length)
    .map((result) => `The reference ${result.accepted ? "accepts" : "rejects"} ${spell([result.word].flat())}, against your list.`);
  /** @type {(list: string[][]) => (Node | string)[]} */
  const listed = (list) => (list.length ? list.map(word) : ["None"]);
  const parts = [
    entry("First words accepted", ...listed(words.accepted)),
    entry("First words rejected", ...listed(words.rejected)),
    element("p", { class: "hint" }, `The alphabet is {${showLabels(read.machine.alphabet)}}.`),
    ...disagreements.map((text) => element("p", { class: "message error" }, text)),
  ];
  return { parts, warnings: read.warnings };
}

/** @type {typeof sampleOf} */
async function ofSubsets({ machine, closure }, signal) {
  /** @type {Pick<Determinized, "counts" | "warnings">} */
  const dfa = await call(
    "determinize",
    { machine, complete: false, counts_only: true, ...(closure !== "any" && { closure }) },
    signal,
  );
  return { parts: [entry("The right table", `${counted(dfa.counts.states, "row")}, without ∅`)], warnings: dfa.warnings };
}

/** @type {typeof sampleOf} */
async function ofExercise(question, signal) {
  const { machine, subsets } = await exerciseFor(question, SAMPLE_STUDENT, signal);
  const figure = await figureOf(machine, `For ${SAMPLE_STUDENT}: its table has ${counted(subsets, "row")}`, signal);
  return { parts: [figure], warnings: [] };
}

/** @type {typeof sampleOf} */
async function ofTrace({ machine, word: text }, signal) {
  /** @type {Trace} */
  const trace = await call("trace", { machine, word: text ?? "" }, signal);
  const steps = trace.steps.flatMap(({ symbol, states }) => [...(symbol === null ? [] : [word([symbol])]), stateSet(states)]);
  const verdict = element("p", { class: "hint" }, word(trace.word), ` is ${trace.accepted ? "accepted" : "rejected"}.`);
  return { parts: [entry("The right sets", ...steps), verdict], warnings: trace.warnings };
}

/**
 * @param {unknown} machine
 * @param {string} caption
 * @param {AbortSignal} signal
 */
export async function figureOf(machine, caption, signal) {
  const frame = element("div", { class: "diagram", "aria-label": caption });
  const figure = element(
    "figure",
    { class: "given" },
    element("figcaption", {}, element("span", { class: "summary" }, caption)),
    frame,
  );
  new Diagram(figure).show(await draw("convert", { machine }, signal), "");
  return figure;
}
