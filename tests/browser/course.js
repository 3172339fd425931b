/** What the tests of the student's and the teacher's pages share. */

import { crc32 } from "node:zlib";
import { ENDS_IN_01, jflapOf } from "./drawing.js";
import { callApi, settled } from "./harness.js";

export const SECRET = ["--secret", "the-secret-of-the-browser-tests-and-no-other"];

export const NFA = {
  states: ["q0", "q1", "q2"],
  alphabet: ["0", "1"],
  initial: ["q0"],
  accepting: ["q2"],
  transitions: [
    ["q0", "0", "q0"],
    ["q0", "1", "q0"],
    ["q0", "0", "q1"],
    ["q1", "1", "q2"],
  ],
};

export const SHEET = {
  title: "Sheet 2",
  questions: [
    { id: "q1", points: 2, prompt: "Accept the words that end in 01.", reference: { regex: "(0|1)*01" }, require: { kind: "dfa" } },
    { id: "q2", type: "subsets", prompt: "Convert this NFA to a DFA.", machine: NFA },
    { id: "q3", type: "trace", machine: NFA, word: "001" },
  ],
};

/** The right answer to the first question, but that q2 goes to q0 on 0. */
export const WITH_A_SLIP = ENDS_IN_01.map((move) => (move === "q2 0 q1" ? "q2 0 q0" : move));
export const RIGHT_TABLE = [
  ["q0", "q0,q1", "q0"],
  ["q0 q1", "{q0,q1}", "q0q2"],
  ["q2,q0", "q0,q1", "q0"],
];

/** Each shift gives other places, so that only the same shift is the same drawing. */
export function drawing(moves, shift = 0) {
  return jflapOf({ q0: [80, 160 + shift], q1: [230, 80], q2: [380 + shift, 160] }, moves, ["q2"]);
}

export const CLASS = {
  "student-01/q1.jff": drawing(ENDS_IN_01),
  "student-01/q2.csv": 'δ,0,1\n→{q0},"{q0,q1}",{q0}\n"{q0,q1}","{q0,q1}","{q0,q2}"\n"*{q0,q2}","{q0,q1}",{q0}\n',
  "student-01/q3.txt": "q0\nq0,q1\nq0,q1\nq0,q2\n",
  "student-02/q1.jff": drawing(WITH_A_SLIP, 20),
  "student-02/q3.txt": "q0\nq0,q1\nq0\nq0\n",
  "student-03/q1.jff": drawing(WITH_A_SLIP, 40),
  "student-03/scan.pdf": "%PDF-1.4",
  "student-04/q1.jff": "<structure>",
};

export async function linkTo(server, assignment, { expires, token } = {}) {
  return `#${(await callApi(server, "seal", { assignment, expires }, token)).ticket}`;
}

export async function giveName(page, name) {
  await page.getByLabel("Your name").fill(name);
  await page.getByRole("button", { name: "Start", exact: true }).click();
  await settled(page);
}

export const question = (page, number) => page.getByRole("region", { name: `Question ${number}` });

export async function fillTable(card, rows) {
  for (const [row, sets] of rows.entries()) {
    for (const [column, set] of sets.entries()) await card.locator("tbody tr").nth(row).getByRole("textbox").nth(column).fill(set);
  }
}

export async function fillTrace(card, sets) {
  for (const [step, set] of sets.entries()) await card.getByRole("textbox").nth(step).fill(set);
}

/** A zip whose files are stored as they are. */
export function zipOf(files) {
  const numbers = (size, ...values) => Buffer.concat(values.map((value) => Buffer.from(Uint32Array.of(value).buffer, 0, size)));
  const entries = [];
  const directory = [];
  for (const [path, text] of Object.entries(files)) {
    const [name, data] = [path, text].map((part) => Buffer.from(part));
    const header = [numbers(2, 20, 0x800, 0, 0, 33), numbers(4, crc32(data), data.length, data.length), numbers(2, name.length, 0)];
    directory.push(
      numbers(4, 0x02014b50),
      numbers(2, 20),
      ...header,
      numbers(2, 0, 0, 0),
      numbers(4, 0, Buffer.concat(entries).length),
      name,
    );
    entries.push(numbers(4, 0x04034b50), ...header, name, data);
  }
  const [body, index] = [entries, directory].map((parts) => Buffer.concat(parts));
  const count = Object.keys(files).length;
  return Buffer.concat([
    body,
    index,
    numbers(4, 0x06054b50),
    numbers(2, 0, 0, count, count),
    numbers(4, index.length, body.length),
    numbers(2, 0),
  ]);
}
