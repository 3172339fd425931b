/** A machine as text that is pleasant to edit and reads back as the same machine. */

/** @import { Machine } from "../types.js" */

const PLAIN_NAME = /^[\p{L}\p{N}_]+$/u;
/** A subset's name reads back only where it stands alone in its cell. */
const SUBSET_NAME = /^(\{[\p{L}\p{N}_,]+\}|∅)$/u;
const PLAIN_SYMBOL = /^[A-Za-z0-9]$/;

/**
 * A transition table aligned by spaces, or JSON where a table could be misread.
 * @param {Machine} machine
 */
export function textOf(machine) {
  if (machine.states.length === 0) return "";
  return fitsTable(machine) ? asTable(machine) : asJson(machine);
}

/** @param {Machine} machine */
function fitsTable({ states, alphabet, transitions }) {
  const hasChoices = new Set(transitions.map(({ from, symbol }) => JSON.stringify([from, symbol]))).size < transitions.length;
  return (
    alphabet.length > 0 &&
    alphabet.every((symbol) => PLAIN_SYMBOL.test(symbol)) &&
    states.every((name) => PLAIN_NAME.test(name) || (!hasChoices && SUBSET_NAME.test(name)))
  );
}

/** @param {Machine} machine */
function asTable({ states, alphabet, initial, accepting, transitions }) {
  const labels = transitions.some(({ symbol }) => symbol === null) ? [...alphabet, null] : alphabet;
  const moves = Map.groupBy(transitions, ({ from }) => from);
  const signs = states.map((state) => (initial.includes(state) ? "->" : "") + (accepting.includes(state) ? "*" : ""));
  /** @type {(texts: string[]) => number} */
  const widest = (texts) => Math.max(...texts.map((text) => text.length));
  /** @type {(state: string, label: string | null) => string} */
  const cell = (state, label) =>
    (moves.get(state) ?? []).flatMap(({ symbol, to }) => (symbol === label ? [to] : [])).join(",") || "-";
  const rows = [
    // The corner tells the header from a first row that has no mark.
    ["δ", ...labels.map((label) => label ?? "ε")],
    ...states.map((state, index) => [signs[index].padStart(widest(signs)) + state, ...labels.map((label) => cell(state, label))]),
  ];
  const widths = rows[0].map((_, column) => widest(rows.map((row) => row[column])));
  return rows
    .map((row) =>
      row
        .map((text, column) => text.padEnd(widths[column]))
        .join("   ")
        .trimEnd(),
    )
    .join("\n");
}

/** @param {Machine} machine */
function asJson({ states, alphabet, initial, accepting, transitions }) {
  /** @type {(items: (string | null)[]) => string} */
  const list = (items) => `[${items.map((item) => JSON.stringify(item)).join(", ")}]`;
  const parts = Object.entries({ states, alphabet, initial, accepting }).map(([key, names]) => `  "${key}": ${list(names)},\n`);
  const moves = transitions.map(({ from, symbol, to }) => `\n    ${list([from, symbol, to])}`);
  return `{\n${parts.join("")}  "transitions": [${moves.join(",")}\n  ]\n}`;
}
