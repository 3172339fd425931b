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
export function word(symbols) {
  const separator = symbols.every((symbol) => [...symbol].length === 1) ? "" : " ";
  return element("code", {}, symbols.join(separator) || "ε");
}
