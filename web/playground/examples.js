/** The examples on offer, each with a word to run and a student's answer that has a slip in it. */

/** @import { Machine, Source } from "../shared/types.js" */

/** @typedef {{name: string, title: string, machine: Source, word: string, answer: Source}} Example */
/** @typedef {Omit<Machine, "transitions"> & {title: string, transitions: [string, string | null, string][]}} ExampleFile */

/** @type {(...lines: string[]) => Source} */
const table = (...lines) => ({ kind: "text", text: lines.join("\n") });
/** @type {(text: string) => Source} */
const expression = (text) => ({ kind: "regex", text });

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

/**
 * Those that cannot be fetched are left out.
 * @returns {Promise<Example[]>}
 */
export async function loadExamples() {
  const loaded = await Promise.allSettled(
    FILES.map(async (example) => {
      /** @type {ExampleFile} */
      const file = await (await fetch(`examples/${example.name}.json`)).json();
      return { ...example, title: file.title, machine: asTable(file) };
    }),
  );
  return [...loaded.flatMap((result) => (result.status === "fulfilled" ? [result.value] : [])), FROM_EXPRESSION];
}

/**
 * A transition table aligned by spaces, which is easier to edit than JSON.
 * @param {ExampleFile} file
 */
function asTable({ states, alphabet, initial, accepting, transitions }) {
  const symbols = transitions.some(([, symbol]) => symbol === null) ? [...alphabet, null] : alphabet;
  const signs = states.map((state) => (initial.includes(state) ? "->" : "") + (accepting.includes(state) ? "*" : ""));
  /** @type {(texts: string[]) => number} */
  const widest = (texts) => Math.max(...texts.map((text) => text.length));
  /** @type {(state: string, symbol: string | null) => string} */
  const cell = (state, symbol) =>
    transitions.flatMap(([from, on, to]) => (from === state && on === symbol ? [to] : [])).join(",") || "-";
  const rows = [
    ["", ...symbols.map((symbol) => symbol ?? "ε")],
    ...states.map((state, index) => [signs[index].padStart(widest(signs)) + state, ...symbols.map((on) => cell(state, on))]),
  ];
  const widths = rows[0].map((_, column) => widest(rows.map((row) => row[column])));
  return table(...rows.map((row) => row.map((text, column) => text.padEnd(widths[column])).join("   ").trimEnd()));
}
