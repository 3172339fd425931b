/** The page's input as a URL fragment, which a browser sends to no server. */

/** @import { Source } from "../shared/types.js" */
import { sourceOf } from "../shared/editor/machine-files.js";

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
  writeSource(parameters, "answer-", answer);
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
  const answer = readSource(parameters, "answer-") ?? { view: "drawing" };
  return machine && { machine, answer, settings: { ...DEFAULTS, ...Object.fromEntries(parameters) } };
}

/**
 * @param {URLSearchParams} parameters
 * @param {string} prefix
 * @param {Source} source
 */
function writeSource(parameters, prefix, { view, drawing, text, regex, plus }) {
  const written = view === "regex" ? { regex, plus } : { text, drawing: drawing && JSON.stringify(drawing) };
  for (const [name, value] of Object.entries(written)) {
    if (value) parameters.set(prefix + name, value);
  }
}

/**
 * @param {URLSearchParams} parameters
 * @param {string} prefix
 * @returns {Source | null}
 */
function readSource(parameters, prefix) {
  const [drawing, text, regex, plus] = ["drawing", "text", "regex", "plus"].map((name) => parameters.get(prefix + name) ?? undefined);
  if (regex !== undefined) return { view: "regex", regex, plus };
  const drawn = drawing === undefined ? null : sourceOf(drawing);
  return text === undefined ? drawn : { view: "text", text, drawing: drawn?.drawing };
}
