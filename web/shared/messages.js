/** Errors and warnings, each with its place where it has one. */

/** @import { Problem, Warning } from "./types.js" */
import { element } from "./dom.js";

const PLACE = /^Line (\d+)(?:, column (\d+))?: /;
const EXCERPT_REACH = 24;

/**
 * @param {Problem} problem
 * @param {HTMLTextAreaElement} [textarea] The text that the problem is in.
 */
export function errorMessage(problem, textarea) {
  return message("error", problem.detail, textarea, problem);
}

/**
 * @param {Warning} warning
 * @param {HTMLTextAreaElement} [textarea]
 */
export function warningMessage(warning, textarea) {
  // A warning has no fields for its place, but its message may open with one.
  const [, line, column] = PLACE.exec(warning.message) ?? [];
  return message("warning", warning.message, textarea, { line: Number(line), column: Number(column) });
}

/**
 * @param {"error" | "warning"} level
 * @param {string} text
 * @param {HTMLTextAreaElement | undefined} textarea
 * @param {{line?: number, column?: number}} place
 */
function message(level, text, textarea, { line, column }) {
  const title = element("strong", {}, level === "error" ? "Error. " : "Warning. ");
  const box = element("div", { class: `message ${level}` }, title);
  if (!textarea || !line) {
    box.append(text.replace(/^At \/\S+: /, ""));
    return box;
  }
  const { start, before, at, after } = locate(textarea.value, line, column || 1);
  const link = element("button", { class: "place", type: "button" }, `Line ${line}${column ? `, column ${column}` : ""}`);
  link.addEventListener("click", () => {
    textarea.setSelectionRange(start, start + at.length);
    textarea.focus();
    textarea.scrollTop = (line - 1) * parseFloat(getComputedStyle(textarea).lineHeight) - textarea.clientHeight / 2;
  });
  const excerpt = element("pre", {}, before, element("mark", {}, at || " "), after);
  box.append(link, ": ", text.replace(PLACE, ""), excerpt);
  return box;
}

/**
 * The character at a place, its offset, and its neighbours. Columns count code points.
 * @param {string} text
 * @param {number} line
 * @param {number} column
 */
function locate(text, line, column) {
  const lines = text.split("\n");
  const characters = [...(lines[line - 1] ?? "")];
  const leading = characters.slice(0, column - 1);
  return {
    start: [...lines.slice(0, line - 1), leading.join("")].join("\n").length,
    before: leading.slice(-EXCERPT_REACH).join("").trimStart(),
    at: characters[column - 1] ?? "",
    after: characters.slice(column, column + EXCERPT_REACH).join(""),
  };
}
