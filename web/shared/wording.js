/** Small pieces of sentences. */

import { element } from "./dom.js";

/**
 * @param {number} count
 * @param {string} noun
 */
export function counted(count, noun) {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}

/**
 * A set of states, with the mark that it has in the diagrams.
 * @param {string[]} states
 * @param {"" | "lit" | "reached"} [mark]
 */
export function stateSet(states, mark = "") {
  return element("span", { class: `set ${mark}` }, states.length ? `{${states.join(",")}}` : "∅");
}

/** @param {string[]} symbols */
export function spell(symbols) {
  return symbols.join(symbols.every((symbol) => [...symbol].length === 1) ? "" : " ") || "ε";
}

/** @param {string[]} symbols */
export function word(symbols) {
  return element("code", {}, spell(symbols));
}

/**
 * A typed word's symbols. Where some are longer than a character, blanks or commas stand between them.
 * @param {string} typed
 * @param {string[]} alphabet
 */
export function wordOf(typed, alphabet) {
  const text = typed.normalize();
  if (["ε", "λ"].includes(text.trim()) && !alphabet.includes(text.trim())) return [];
  if (alphabet.some((symbol) => [...symbol].length > 1)) return text.split(/[\s,]+/).filter(Boolean);
  return [...text].filter((letter) => alphabet.includes(letter) || !/[\s,]/.test(letter));
}

/**
 * The cells of a word of which some symbols have been read.
 * @param {string[]} symbols
 * @param {number} position
 */
export function tape(symbols, position) {
  return symbols.map((symbol, index) =>
    element("li", { class: index < position ? "read" : "", ...(index + 1 === position && { "aria-current": "step" }) }, symbol),
  );
}

/**
 * Points with at most two decimals, never rounded up to the full mark.
 * @param {number} points
 * @param {number} [most]
 */
export function showPoints(points, most = Infinity) {
  const rounded = Math.round(points * 100) / 100;
  return String(rounded >= most && points < most - 1e-9 ? Math.floor(points * 100) / 100 : rounded);
}
