/** What is typed on an arrow, and how it is shown. */

/** @import { Label } from "./sketch.js" */

const EMPTY_MOVES = ["ε", "ϵ", "ɛ", "λ", "Λ", "eps", "epsilon", "lambda", "\\e", "\\epsilon", "\\varepsilon", "\\lambda"];

/** An item is anything in single quotes, or a run without commas and blanks. */
const ITEM = /'(.+?)'(?=[\s,]|$)|[^\s,]+/gsu;

/**
 * @typedef {object} Symbols
 * @property {string[]} known
 * @property {boolean} isFixed Whether no others may be used.
 */

/**
 * @param {string} text
 * @param {Symbols} symbols
 * @returns {{labels: Label[], fault?: string}} The items that could be read, and why the first of the others could not.
 */
export function readLabels(text, { known, isFixed }) {
  /** @type {Set<Label>} */
  const labels = new Set();
  const faults = [];
  for (const [item, quoted] of text.normalize().matchAll(ITEM)) {
    const symbol = quoted ?? item;
    if (!quoted && EMPTY_MOVES.includes(item)) labels.add(null);
    else if (known.includes(symbol)) labels.add(symbol);
    else if (isFixed && item === "e") labels.add(null);
    else if (isFixed && ![...symbol].every((letter) => known.includes(letter))) {
      faults.push(`There is no symbol ${item} here. The symbols are ${showLabels(known)}.`);
    } else if (!isFixed && (quoted || [...symbol].length === 1)) labels.add(symbol);
    else {
      const longName = isFixed ? "" : `, or '${symbol}' if that is one symbol`;
      faults.push(`An arrow reads one symbol at a time. Write ${showLabels([...new Set(symbol)])} for a choice${longName}.`);
    }
  }
  return { labels: [...labels], fault: faults[0] };
}

/**
 * In the form that `readLabels` reads back, once the symbols are known.
 * @param {Label[]} labels
 */
export function showLabels(labels) {
  /** @type {(symbol: string) => boolean} */
  const needsQuotes = (symbol) => /[\s,]|^'/u.test(symbol) || EMPTY_MOVES.includes(symbol);
  return labels.map((label) => (label === null ? "ε" : needsQuotes(label) ? `'${label}'` : label)).join(", ");
}
