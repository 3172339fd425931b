/** Which arrows of an NFA a step uses, for marking them in a drawing. */

/** @import { Machine } from "./types.js" */

/**
 * @param {Machine} nfa
 * @param {string[]} states
 * @param {string | null} symbol `null` for empty moves.
 */
export function movesFrom(nfa, states, symbol) {
  const sources = new Set(states);
  return nfa.transitions.filter((move) => move.symbol === symbol && sources.has(move.from));
}

/**
 * The states, and all that empty moves reach from them, in the machine's order.
 * @param {Machine} nfa
 * @param {string[]} states
 */
export function closed(nfa, states) {
  const emptyMoves = Map.groupBy(nfa.transitions.filter(({ symbol }) => symbol === null), ({ from }) => from);
  const found = new Set(states);
  for (const state of found) {
    for (const { to } of emptyMoves.get(state) ?? []) found.add(to);
  }
  return nfa.states.filter((state) => found.has(state));
}
