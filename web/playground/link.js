/** The page's input as a URL fragment, which a browser sends to no server. */

/** @import { Source } from "../shared/types.js" */

/**
 * @typedef {object} Snapshot
 * @property {Source} machine
 * @property {Source} answer
 * @property {Record<string, string>} settings Any of the keys of `DEFAULTS`.
 */

/** A link leaves out the settings that have these values. */
const DEFAULTS = { tab: "build", word: "", closure: "after", complete: "true", labels: "auto", require: "any", hints: "where" };

/** @param {Snapshot} snapshot */
export function toFragment({ machine, answer, settings }) {
  const parameters = new URLSearchParams();
  writeSource(parameters, "", machine);
  if (answer.text) writeSource(parameters, "answer-", answer);
  for (const [name, usual] of Object.entries(DEFAULTS)) {
    if (settings[name] !== usual) parameters.set(name, settings[name]);
  }
  return `#${parameters}`;
}

/**
 * @param {string} fragment
 * @returns {Snapshot | null} `null` if it holds no machine.
 */
export function fromFragment(fragment) {
  const parameters = new URLSearchParams(fragment.slice(1));
  const machine = readSource(parameters, "");
  const answer = readSource(parameters, "answer-") ?? { kind: "text", text: "" };
  return machine && { machine, answer, settings: { ...DEFAULTS, ...Object.fromEntries(parameters) } };
}

/**
 * @param {URLSearchParams} parameters
 * @param {string} prefix
 * @param {Source} source
 */
function writeSource(parameters, prefix, { kind, text, plus }) {
  parameters.set(prefix + kind, text);
  if (kind === "regex" && plus) parameters.set(`${prefix}plus`, plus);
}

/**
 * @param {URLSearchParams} parameters
 * @param {string} prefix
 * @returns {Source | null}
 */
function readSource(parameters, prefix) {
  const kind = parameters.has(`${prefix}regex`) ? "regex" : "text";
  const text = parameters.get(prefix + kind);
  return text === null ? null : { kind, text, plus: parameters.get(`${prefix}plus`) ?? "" };
}
