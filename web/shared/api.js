/** Calls to the public API. */

/** @import { Problem } from "./types.js" */

/**
 * @typedef {object} Credentials
 * @property {() => string} token The bearer token, or nothing.
 * @property {(wasRefused: boolean) => Promise<boolean>} [ask] Resolves to whether the user gave another.
 */

/** @type {Credentials} */
let credentials = { token: () => "" };

/** @param {Credentials} chosen */
export function useCredentials(chosen) {
  credentials = chosen;
}

/** A request that the server refused, or that did not reach it. */
export class ApiError extends Error {
  /** @param {Problem} problem */
  constructor(problem) {
    super(problem.detail);
    this.problem = problem;
  }
}

/**
 * The problem behind a failed call. Any other error is a bug, and is thrown on.
 * @param {unknown} error
 */
export function problemOf(error) {
  if (error instanceof ApiError) return error.problem;
  throw error;
}

/**
 * Relative to the page, so that a proxy may put the server under a prefix.
 * @param {string} operation One under `v1`, or a route such as `/work/open`.
 */
export function address(operation) {
  return new URL(operation.startsWith("/") ? `.${operation}` : `v1/${operation}`, document.baseURI).href;
}

/**
 * Asks for a token and tries again for as long as the server wants one and the user gives one.
 * @param {string} operation
 * @param {object | FormData} fields
 * @param {AbortSignal} [signal]
 * @returns {Promise<{body: Blob, headers: Headers}>}
 */
export async function post(operation, fields, signal) {
  for (;;) {
    // The routes outside `v1` have their ticket in the body.
    const token = operation.startsWith("/") ? "" : credentials.token();
    const { response, body } = await send(operation, fields, token, signal);
    if (response.ok) return { body, headers: response.headers };
    if (response.status !== 401 || operation.startsWith("/") || !credentials.ask) throw new ApiError(await refusal(response, body));
    if (token === credentials.token() && !(await credentials.ask(token !== ""))) {
      throw new ApiError({
        code: "unauthorized",
        detail: "This server needs a token. Enter one with Token, at the top of the page.",
      });
    }
  }
}

/**
 * @param {string} operation
 * @param {object | FormData} fields
 * @param {AbortSignal} [signal]
 * @returns {Promise<any>}
 */
export async function call(operation, fields, signal) {
  const text = await (await post(operation, fields, signal)).body.text();
  signal?.throwIfAborted();
  return JSON.parse(text);
}

/**
 * The result as SVG text, or the reason why it cannot be drawn.
 * @param {string} operation
 * @param {object} fields
 * @param {AbortSignal} [signal]
 * @returns {Promise<string | Problem>}
 */
export async function draw(operation, fields, signal) {
  const drawing = await post(operation, { ...fields, format: "svg" }, signal).then(({ body }) => body.text(), problemOf);
  signal?.throwIfAborted();
  return drawing;
}

/**
 * @param {string} operation
 * @param {object | FormData} fields
 * @param {string} token
 * @param {AbortSignal} [signal]
 */
async function send(operation, fields, token, signal) {
  const isForm = fields instanceof FormData;
  const headers = { ...(!isForm && { "Content-Type": "application/json" }), ...(token && { Authorization: `Bearer ${token}` }) };
  try {
    const response = await fetch(address(operation), {
      method: "POST",
      headers,
      body: isForm ? fields : JSON.stringify(fields),
      signal,
    });
    return { response, body: await response.blob() };
  } catch {
    signal?.throwIfAborted();
    throw new ApiError({ code: "unreachable", detail: "The server cannot be reached. Check your connection, and try again." });
  }
}

/**
 * @param {Response} response
 * @param {Blob} body
 * @returns {Promise<Problem>}
 */
async function refusal(response, body) {
  if (body.type.startsWith("application/problem+json")) return JSON.parse(await body.text());
  return { code: "unexpected", detail: `The server answered with status ${response.status}.` };
}
