/** Between what the editor holds and a file. */

/** @import { PlacedMachine, Source, View } from "../types.js" */
import { ApiError, post, problemOf } from "../api.js";
import { parseJson, readText, save } from "../files.js";
import { MOST_STATES } from "./board.js";
import { isPlacedMachine } from "./sketch.js";

/**
 * Throws an `ApiError` for a file that plainly holds no machine, so that it does not take the place of one.
 * @param {File} file
 */
export async function readMachineFile(file) {
  const read = await readText(file);
  if (read.text.trim() === "") throw new ApiError({ code: "empty_file", detail: `${file.name} is empty.` });
  if (read.text.includes("\0")) {
    const detail = `${file.name} is not text. Open the file that your tool saved, such as JFLAP’s .jff, not a picture or a document.`;
    throw new ApiError({ code: "not_text", detail });
  }
  return read;
}

/**
 * A machine as a request or a file writes it, for the editor.
 * @param {unknown} machine
 * @returns {Source}
 */
export function sourceOf(machine) {
  const value = typeof machine === "string" ? parseJson(machine) : machine;
  if (typeof value?.regex === "string") return { view: "regex", regex: value.regex, plus: value.plus };
  if (isPlacedMachine(value) && value.states.length <= MOST_STATES) return { view: "drawing", drawing: value };
  return { view: "drawing", text: typeof machine === "string" ? machine : JSON.stringify(machine, null, 2) };
}

/**
 * A drawing is saved for JFLAP, or as JSON where JFLAP cannot hold it as it is or the server cannot be reached.
 * @param {string} name Less its ending.
 * @param {string | {regex: string} | PlacedMachine} machine
 * @param {View} view
 * @param {object} readOptions More fields for reading a text.
 */
export async function saveMachine(name, machine, view, readOptions) {
  if (typeof machine === "string") {
    // A JFLAP file that was not changed goes back whole, with its notes and curves.
    if (machine.includes("<structure"))
      return save(`${name}.jff`, machine.replace(/^(<\?xml[^>]*encoding\s*=\s*["'])[\w-]+/, "$1UTF-8"));
    if (view === "text") return save(`${name}.${parseJson(machine) ? "json" : "txt"}`, machine);
  }
  const fitsJflap = typeof machine === "string" || ("initial" in machine && machine.initial.length === 1);
  const reply = fitsJflap ? await post("convert", { ...readOptions, machine, format: "jflap" }).catch(problemOf) : null;
  if (reply && "body" in reply) save(`${name}.jff`, reply.body);
  else if (typeof machine === "string") save(`${name}.txt`, machine);
  else save(`${name}.json`, JSON.stringify(machine));
}
