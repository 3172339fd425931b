/** The examples on offer, each with a word to run and a student's answer that has a slip in it. */

/** @import { Machine, Source } from "../shared/types.js" */
import { textOf } from "../shared/editor/text-form.js";

/** @typedef {{name: string, title: string, machine: Source, word: string, answer: Source}} Example */
/** @typedef {Omit<Machine, "transitions"> & {title: string, transitions: [string, string | null, string][]}} ExampleFile */

/** @type {(...lines: string[]) => Source} */
const table = (...lines) => ({ view: "text", text: lines.join("\n") });
/** @type {(text: string) => Source} */
const expression = (regex) => ({ view: "regex", regex });

const FILES = [
  {
    name: "contains-101-or-11",
    word: "01011",
    answer: table("      0   1", "->A   A   B", "  B   C   D", "  C   C   D", " *D   D   D"),
  },
  { name: "ends-in-01", word: "00101", answer: table("      0   1", "->A   B   A", "  B   B   C", " *C   A   A") },
  { name: "third-from-end", word: "0110", answer: expression("(0|1)*1(0|1)") },
  { name: "empty-move-chains", word: "abbd", answer: expression("a*b*c*d") },
  { name: "two-starts", word: "abab", answer: table("       a   b", "->*E   O   E", "   O   E   O") },
];

/** @type {Example} */
const FROM_EXPRESSION = {
  name: "expression",
  title: "The expression (a|b)*abb",
  machine: expression("(a|b)*abb"),
  word: "ababb",
  answer: table("      a   b", "->A   B   A", "  B   B   C", "  C   B   D", " *D   B   D"),
};

/** @type {Example} */
export const BLANK_EXAMPLE = { name: "", title: "", machine: table(), word: "", answer: table() };

/**
 * Those that cannot be fetched are left out.
 * @returns {Promise<Example[]>}
 */
export async function loadExamples() {
  const loaded = await Promise.allSettled(
    FILES.map(async (example) => {
      /** @type {ExampleFile} */
      const file = await (await fetch(`examples/${example.name}.json`)).json();
      const transitions = file.transitions.map(([from, symbol, to]) => ({ from, symbol, to }));
      return { ...example, title: file.title, machine: table(textOf({ ...file, transitions })) };
    }),
  );
  return [...loaded.flatMap((result) => (result.status === "fulfilled" ? [result.value] : [])), FROM_EXPRESSION];
}
