/**
 * The shapes that the modules share: first the API's, then the page's own.
 *
 * @typedef {{from: string, symbol: string | null, to: string}} Transition
 * @typedef {{states: string[], alphabet: string[], initial: string[], accepting: string[], transitions: Transition[]}} Machine
 * @typedef {{code: string, message: string}} Warning
 * @typedef {{code: string, detail: string, pointer?: string, line?: number, column?: number}} Problem
 * @typedef {{states: number, symbols: number, transitions: number}} Counts
 * @typedef {{machine: Machine, counts: Counts, warnings: Warning[]}} Converted
 * @typedef {{name: string, members: string[], accepting: boolean}} Subset
 * @typedef {{from: string, symbol: string, moved: string[], to: string, new: boolean}} Step
 * @typedef {Converted & {subsets: Subset[], steps: Step[]}} Determinized
 * @typedef {{symbol: string | null, moved: string[], states: string[]}} TraceStep
 * @typedef {{word: string[], accepted: boolean, steps: TraceStep[], warnings: Warning[]}} Trace
 */

/**
 * @typedef {Machine & {positions: Record<string, number[]>}} PlacedMachine
 * @typedef {{kind: string, message: string, words?: string[][], ending?: string[]}} Diagnosis
 * @typedef {{message: string, place?: string, row?: string[] | null, symbol?: string | null, step?: number}} Mistake
 */

/**
 * @typedef {object} Grade Of a machine, or with `mistakes` of a subset table or a trace.
 * @property {"correct" | "incorrect" | "invalid" | "undecided" | "missing"} verdict
 * @property {number | null} score
 * @property {string} feedback
 * @property {string[][]} [false_accepts]
 * @property {string[][]} [false_rejects]
 * @property {Diagnosis[]} [diagnosis]
 * @property {{states: string[]} | null} [repair]
 * @property {Mistake[]} [mistakes]
 * @property {Problem} [error]
 * @property {Warning[]} [warnings]
 */

/**
 * @typedef {{x: number, y: number}} Point
 * @typedef {"drawing" | "text" | "regex"} View
 */

/**
 * @typedef {object} Source What an editor holds.
 * @property {View} view
 * @property {PlacedMachine} [drawing]
 * @property {string} [text] Where there is a drawing too, the text is the newer, and the drawing gives its states' places.
 * @property {string} [regex]
 * @property {string} [plus]
 */

/**
 * @typedef {object} Conversion A machine that was read, with its DFA.
 * @property {Record<string, unknown>} input The fields that give the machine to any operation.
 * @property {string} closure
 * @property {Machine} nfa
 * @property {Determinized | null} dfa `null` if it is too large to list.
 */

/**
 * @typedef {object} Marks What to mark in a diagram, by state name.
 * @property {string[]} [lit]
 * @property {string[]} [reached]
 * @property {string[]} [suspect] The states to look at.
 * @property {{from: string, to: string}[]} [taken]
 * @property {{from: string, to: string}[]} [trail] The edges of a run so far.
 * @property {{states: string[], edges: {from: string, to: string}[]}} [known] All else is faded.
 */

/** @typedef {{nfa?: Marks, dfa?: Marks}} Highlight */

export {};
