/** @import { Grade, Machine, Problem } from "../types.js" */

/**
 * @typedef {{kind?: string | null, complete?: boolean, minimal?: boolean, max_states?: number | null}} Requirements
 *
 * @typedef {object} Question As `/work/open` gives it.
 * @property {string} id
 * @property {"machine" | "subsets" | "trace"} type
 * @property {number} points
 * @property {string | null} prompt
 * @property {string[]} alphabet
 * @property {Requirements | null} require
 * @property {Machine} machine Not for the type `machine`.
 * @property {string[]} word Only for a trace.
 * @property {string | null} closure
 * @property {boolean} personal
 *
 * @typedef {{title: string | null, questions: Question[], launched: boolean, draft_key: string, expires: string | null}} Opened
 * @typedef {Grade & {question: string, points: number, file: string | null, source?: string | null}} Marked
 * @typedef {{student: string, points: number, max_points: number, answers: Marked[], posted?: boolean | null}} Row
 */

/**
 * @typedef {object} Answer One way to answer a question.
 * @property {HTMLElement} root Sends `answer-change` when the answer changes, and `answer-arrange` when only its draft does.
 * @property {HTMLElement} aid Stands beside it.
 * @property {any} draft All that it holds, as JSON.
 * @property {unknown} value As a request writes it, or `undefined` if there is none.
 * @property {(grade: Grade) => void} mark
 * @property {(symbols: string[]) => void} [run]
 */

/**
 * @typedef {object} Desk What a sheet needs of its page.
 * @property {(answers: Record<string, unknown>) => Promise<Row>} submit
 * @property {(problem: Problem) => string} explain Says what to do about a failed submission.
 * @property {{get: (id: string) => any, set: (id: string, draft: unknown) => void}} [drafts]
 */

export {};
