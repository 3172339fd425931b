/** Reading an assignment's file, in JSON or YAML, with the machines' files that it names. */

/** @import { Warning } from "../shared/types.js" */
/** @import { Json } from "./fields.js" */
import { ApiError } from "../shared/api.js";
import { parseJson, readText } from "../shared/files.js";
import { TYPES } from "./question-form.js";

const HAS_QUESTIONS = /\bquestions["']?\s*:/;
/** YAML's aliases can make a short text stand for very many. */
const MOST_VALUES = 500_000;

/**
 * Whether a value has enough of an assignment's shape to be shown. The server checks the rest.
 * @param {any} value
 * @returns {value is Json}
 */
export function isAssignment(value) {
  /** @type {(question: any) => boolean} */
  const isQuestion = (question) =>
    question?.constructor === Object &&
    Object.hasOwn(TYPES, question.type ?? "machine") &&
    ["require", "exercise"].every((key) => (question[key] ?? {}).constructor === Object) &&
    ["accept", "reject"].every((key) => Array.isArray(question[key] ?? []));
  return Array.isArray(value?.questions) && value.questions.every(isQuestion);
}

/**
 * Throws an `ApiError` that says why, if there is no assignment among the files.
 * @param {File[]} files
 * @returns {Promise<{name: string, assignment: Json, warnings: Warning[]}>}
 */
export async function readAssignment(files) {
  const texts = await Promise.all(files.map(async (file) => ({ name: file.name, ...(await readText(file)) })));
  const { name, text } = texts.find((file) => HAS_QUESTIONS.test(file.text)) ?? texts[0];
  /** @type {(reason: string) => ApiError} */
  const refusal = (reason) => new ApiError({ code: "not_an_assignment", detail: `${name} is not an assignment. ${reason}` });
  if (!HAS_QUESTIONS.test(text)) throw refusal("It has no “questions”. A machine’s file goes on a question’s editor.");
  const isJson = text.trimStart().startsWith("{");
  let assignment;
  try {
    assignment = isJson ? JSON.parse(text) : await parseYaml(text);
  } catch (error) {
    const [cause] = String(error instanceof Error ? error.message : error).split("\n");
    throw refusal(`Its ${isJson ? "JSON" : "YAML"} cannot be read: ${cause}.`);
  }
  if (!isAssignment(assignment)) throw refusal("It needs a list of “questions”, each of the type machine, subsets or trace.");
  for (const question of assignment.questions) {
    for (const key of ["reference", "machine"]) {
      const path = String(question[key]?.file ?? "").split(/[/\\]/);
      const named = texts.find((file) => file.name === path.at(-1));
      if (named) question[key] = named.text;
    }
  }
  return { name, assignment, warnings: texts.flatMap(({ warnings }) => warnings) };
}

/**
 * As on the server, only what JSON would write the same way is anything but a string, so `01` and `no` stay as typed.
 * @param {string} text
 */
async function parseYaml(text) {
  const { FAILSAFE_SCHEMA, load, Type } = await import("./js-yaml/js-yaml.js");
  const literal = new Type("!literal", {
    kind: "scalar",
    resolve: (plain) => ["~", "null"].includes(plain ?? "") || ["number", "boolean"].includes(typeof parseJson(plain)),
    construct: parseJson,
  });
  let count = 0;
  const json = JSON.stringify(load(text, { schema: FAILSAFE_SCHEMA.extend({ implicit: [literal] }) }), (_, value) => {
    if (++count > MOST_VALUES) throw new RangeError("its aliases make it too large");
    return value;
  });
  return JSON.parse(json);
}
