/** Fetches all that the page shows of one machine. */

/** @import { Conversion, Converted, Determinized, Problem, Warning } from "../shared/types.js" */
import { call, draw, problemOf } from "../shared/api.js";

/** The largest DFA whose table is listed. */
export const MOST_SUBSETS = 512;

/**
 * @typedef {object} Outcome
 * @property {Conversion} conversion
 * @property {Warning[]} warnings
 * @property {string | Problem} nfaDrawing
 * @property {string | Problem} dfaDrawing
 * @property {number | null} dfaStates `null` if the server cannot even count them.
 */

/**
 * @param {Record<string, unknown>} input
 * @param {{closure: string, complete: boolean}} conventions
 * @param {AbortSignal} signal
 * @returns {Promise<Outcome>}
 */
export async function convert(input, conventions, signal) {
  /** @type {Converted} */
  const read = await call("convert", input, signal);
  const fields = { ...input, ...conventions };
  const capped = { ...fields, state_limit: MOST_SUBSETS };
  const [nfaDrawing, dfaDrawing, dfa] = await Promise.all([
    draw("convert", input, signal),
    draw("determinize", capped, signal),
    /** @type {Promise<Determinized | null>} */ (call("determinize", { ...capped, steps: true }, signal).catch(ifTooLarge)),
  ]);
  /** @type {Pick<Converted, "counts"> | null} */
  const sized = dfa ?? (await call("determinize", { ...fields, counts_only: true }, signal).catch(ifTooLarge));
  return {
    conversion: { input, closure: conventions.closure, nfa: read.machine, dfa },
    warnings: read.warnings,
    nfaDrawing,
    dfaDrawing,
    dfaStates: sized?.counts.states ?? null,
  };
}

/** @param {unknown} error */
function ifTooLarge(error) {
  if (["limit_exceeded", "deadline_exceeded"].includes(problemOf(error).code)) return null;
  throw error;
}
