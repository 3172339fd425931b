import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { test } from "node:test";
import {
  CLASS,
  drawing,
  fillTable,
  fillTrace,
  giveName,
  NFA,
  question,
  RIGHT_TABLE,
  SECRET,
  SHEET,
  WITH_A_SLIP,
  zipOf,
} from "./course.js";
import { connect, drawMachine, drop, ENDS_IN_01, positionsOf, showView } from "./drawing.js";
import { callApi, clipboard, download, overflowing, press, settled, states, type, usePlayground } from "./harness.js";

const site = usePlayground(...SECRET);

async function withSheet(t, assignment = SHEET, options = {}) {
  const page = await site.open(t, { route: "assign", ...options });
  await drop(page.locator("#cover"), { "sheet.json": JSON.stringify(assignment) });
  return page;
}

const saved = async (page) => JSON.parse((await download(page, page.getByRole("button", { name: "Save assignment" }))).text);
const wordsUnder = (card, title) => card.locator("dl", { hasText: title }).locator("code").allTextContents();

test("a teacher writes three questions; a student draws a wrong answer, reads the feedback, mends it and gets full marks", async (t) => {
  const teacher = await site.open(t, { route: "assign" });
  await type(teacher, "Title", "Sheet 2");
  await question(teacher, 1).getByLabel("Prompt").fill("Accept the words that end in 01.");
  await question(teacher, 1).getByLabel("Points").fill("2");
  await question(teacher, 1).getByLabel("The answer must be").selectOption("dfa");
  await drawMachine(question(teacher, 1).locator("machine-editor"), ["q0 0,1 q0", "q0 0 q1", "q1 1 q2"], ["q2"]);
  assert.deepEqual((await wordsUnder(question(teacher, 1), "accepted")).slice(0, 3), ["01", "001", "101"]);
  assert.deepEqual((await wordsUnder(question(teacher, 1), "rejected")).slice(0, 3), ["ε", "0", "1"]);
  await press(teacher, "button", "Subset construction");
  await drop(question(teacher, 2).locator("machine-editor"), { "nfa.json": JSON.stringify(NFA) });
  await press(teacher, "button", "Trace a word");
  await type(teacher, "The machine to run of q3", "     0      1\n->q0  q0,q1  q0\n  q1  -      q2\n *q2  -      -");
  await type(teacher, "Word", "001");
  await press(teacher, "tab", "Hand out");
  await press(teacher, "button", "Copy link");
  const link = await clipboard(teacher);
  assert.equal(await teacher.inputValue("#link"), link);

  const student = await site.open(t, { url: link });
  await giveName(student, "student-01");
  assert.equal(await student.textContent("h1"), "Sheet 2");
  assert.match(await question(student, 1).textContent(), /end in 01\.Give a DFA over the alphabet \{0, 1\}/);
  const editor = question(student, 1).locator("machine-editor");
  await drawMachine(editor, WITH_A_SLIP, ["q2"]);
  await fillTable(question(student, 2), RIGHT_TABLE);
  await student.getByLabel("Row 3 accepts").check();
  await fillTrace(question(student, 3), ["q0", "q0,q1", "q0,q1", "q0,q2"]);
  await press(student, "button", "Submit");
  assert.deepEqual(await student.locator(".report .verdict").allTextContents(), ["Incorrect", "Correct", "Correct"]);
  assert.equal((await wordsUnder(question(student, 1), "should be accepted"))[0], "0101");
  assert.equal(await student.textContent(".story"), "After 0101 it is in q0, which does not accept.");
  assert.equal(await student.textContent(".runner .verdict"), "Wrongly rejected");
  assert.deepEqual(await states(student, "machine-editor .suspect"), ["q2"]);
  assert.deepEqual(await states(student, "machine-editor .lit"), ["q0"]);

  await editor.getByRole("button", { name: "Arrow from q2 to q0" }).locator("rect").click({ force: true });
  await student.keyboard.type("1\n");
  await connect(editor, "q2", "0", "q1");
  await settled(student);
  assert.equal(await student.textContent(".story"), "After 0101 it is in q2, which accepts.");
  await press(student, "button", "Submit");
  assert.equal(await student.textContent(".total"), "4 of 4 points");
  assert.deepEqual(await states(student, "machine-editor .suspect"), []);
});

test("an opened assignment is saved as it was, with the fields that the page does not show", async (t) => {
  const extras = {
    files: ["last"],
    penalties: { minimal: 0.1 },
    accept: ["", ["0", "0"]],
    require: { minimal: true, max_states: 3 },
  };
  const questions = [
    ...SHEET.questions,
    { id: "q4", reference: { regex: "0*", alphabet: ["0", "1"] }, ...extras },
    { id: "q5", type: "subsets", closure: "any", exercise: { states: 3, seed: "spring" } },
    { id: "q6", reference: drawing(ENDS_IN_01) },
  ];
  const page = await withSheet(t, { title: "Sheet 2", questions });
  assert.deepEqual(await saved(page), { title: "Sheet 2", questions });
  assert.equal(await page.locator("main .error").count(), 0);
  await page.reload();
  await settled(page);
  assert.deepEqual(await saved(page), { title: "Sheet 2", questions });
  await type(page, "Reference of q4", "0+");
  assert.deepEqual((await saved(page)).questions[3].reference, { regex: "0+", alphabet: ["0", "1"] });
  assert.match(await question(page, 4).locator(".sample .error").textContent(), /rejects ε, against your list/);
});

const fileAt = (path) => readFile(new URL(path, import.meta.url), "utf8");

test("an assignment in YAML opens with the files that it names, and its values stay as typed", async (t) => {
  const page = await site.open(t, { route: "assign" });
  const [sheet, nfa] = await Promise.all(["sheet.yaml", "nfa.csv"].map((name) => fileAt(`../../examples/assignment/${name}`)));
  await drop(page.locator("#cover"), { "nfa.csv": nfa, "sheet.yaml": sheet });
  assert.equal((await saved(page)).questions[3].machine, nfa);
  await press(page, "tab", "Preview");
  assert.equal(await page.textContent(".total"), "0 of 4 answered");

  const typed = "title: no\nquestions:\n- {id: on, points: 1.5, reference: {regex: 01}, accept: [01], require: {minimal: true}}";
  await drop(page.locator("#cover"), { "typed.yml": typed });
  const questions = [{ id: "on", points: 1.5, reference: { regex: "01" }, accept: ["01"], require: { minimal: true } }];
  assert.deepEqual(await saved(page), { title: "no", questions });
  const doublings = [...Array(40).keys()].map((level) => `a${level + 1}: &a${level + 1} [*a${level}, *a${level}]`);
  await drop(page.locator("#cover"), { "vast.yml": ["questions: &a0 []", ...doublings].join("\n") });
  assert.match(await page.textContent("#cover .error"), /too large/);
});

test("the copy of js-yaml is the version in package.json, unchanged", async () => {
  assert.equal(await fileAt("../../web/assign/js-yaml/js-yaml.js"), await fileAt("node_modules/js-yaml/dist/js-yaml.mjs"));
});

test("questions are moved and removed, and a removal or a new start can be undone", async (t) => {
  const page = await withSheet(t);
  const ids = async () => (await saved(page)).questions.map(({ id }) => id);
  await question(page, 3).getByRole("button", { name: "Move the question up" }).click();
  await question(page, 1).getByRole("button", { name: "Remove the question" }).click();
  assert.deepEqual(await ids(), ["q3", "q2"]);
  await page.locator("#toast button").click();
  await press(page, "button", "New");
  assert.deepEqual(await ids(), ["q1"]);
  await page.locator("#toast button").click();
  assert.deepEqual(await ids(), ["q1", "q3", "q2"]);
});

test("a fault is shown in the question that has it, and a file of another kind is refused", async (t) => {
  const page = await withSheet(t, { questions: [SHEET.questions[1], { ...SHEET.questions[0], reject: ["01"] }] });
  await press(page, "tab", "Hand out");
  await press(page, "button", "Copy link");
  assert.match(await question(page, 1).locator("> .messages").innerText(), /01/);
  await press(page, "button", "Trace a word");
  await press(page, "tab", "Preview");
  assert.match(await question(page, 3).locator("> .messages").innerText(), /needs a machine/);
  await drop(page.locator("#cover"), { "q1.jff": drawing(ENDS_IN_01) });
  assert.match(await page.textContent("#cover .error"), /q1\.jff is not an assignment/);
  await drop(page.locator("#cover"), { "sheet.json": '{"questions": [],\n}' });
  assert.match(await page.textContent("#cover .error"), /JSON cannot be read.*line 2/);
  await drop(page.locator("#cover"), { "sheet.json": Buffer.from('{"title": "Übung", "questions": []}', "latin1") });
  assert.equal(await page.inputValue("#title"), "Übung");
  assert.match(await page.textContent("#cover .warning"), /Windows-1252/);
});

test("a half-typed time or number is refused, and not taken for none", async (t) => {
  const page = await withSheet(t);
  const points = question(page, 1).getByLabel("Points");
  for (const [typed, expected] of [
    ["2e", "“Points” must be a number."],
    ["-1", "points must be a number from 0 to 1000000, not -1."],
  ]) {
    await points.clear();
    await points.pressSequentially(typed);
    await press(page, "tab", "Preview");
    assert.equal(await question(page, 1).locator("> .messages").innerText(), `Error. ${expected}`);
  }
  await points.fill("2");
  await press(page, "tab", "Hand out");
  await page.locator("#expires").pressSequentially("0302");
  await press(page, "button", "Copy link");
  assert.match(await page.textContent("#hand-out .error"), /both a day and a time/);
  assert.ok(await page.isHidden("#link"));
  await page.fill("#expires", "2999-03-02T23:59");
  await press(page, "button", "Copy link");
  assert.ok(await page.isVisible("#link"));
});

test("the preview is the student's sheet, and is marked", async (t) => {
  const page = await withSheet(t);
  await press(page, "tab", "Preview");
  await fillTrace(question(page, 3), ["q0", "q0,q1", "q0,q1", "q0,q2"]);
  await press(page, "button", "Submit");
  assert.equal(await page.textContent(".total"), "1 of 4 points");
});

test("a class's zip gives the grade book, the common mistakes and the list to look at, with each drawing a click away", async (t) => {
  const page = await withSheet(t);
  await drop(page.locator("#cover"), { "submissions.zip": zipOf(CLASS) });
  const submissions = Object.entries(CLASS).map(([id, machine]) => ({ id, machine }));
  const { students } = await callApi(site.server, "grade/assignment", { assignment: SHEET, submissions });
  assert.deepEqual(
    await page.locator(".book tbody th").allTextContents(),
    students.map(({ student }) => student),
  );
  const totals = await page.locator(".book tbody td:last-child").allTextContents();
  assert.deepEqual(
    totals.map(Number),
    students.map(({ points }) => Math.round(points * 100) / 100),
  );
  const book = await download(page, page.getByRole("button", { name: "Download CSV" }));
  assert.equal(
    book.text.trim(),
    (await callApi(site.server, "grade/assignment", { assignment: SHEET, submissions, format: "csv" })).trim(),
  );
  assert.match(await page.getByRole("region", { name: "To look at" }).textContent(), /student-03\/scan\.pdf/);

  await page.getByRole("region", { name: "Common mistakes" }).getByRole("button", { name: "student-02" }).click();
  await settled(page);
  const editor = page.locator("#review machine-editor");
  assert.deepEqual(await positionsOf(editor), { q0: [80, 180], q1: [230, 80], q2: [400, 160] });
  assert.deepEqual(await states(page, "#review .suspect"), ["q2"]);
  assert.equal(await page.textContent("#review .feedback"), students[1].answers[0].feedback);
  await showView(editor, "Text");
  assert.equal(await editor.getByRole("textbox").isEditable(), false);
  await press(page, "button", "Next student");
  await press(page, "button", "Next student");
  assert.equal(await page.textContent("#review .report .verdict"), "Could not be read");
  await page.keyboard.press("Escape");
  await page.getByRole("button", { name: "student-02, q3" }).click();
  await settled(page);
  assert.equal(await page.textContent("#review .written"), CLASS["student-02/q3.txt"]);
});

test("a zip that cannot be opened is an error, and nothing is cut off at phone width", async (t) => {
  const page = await withSheet(t, SHEET, { viewport: { width: 340, height: 700 }, hasTouch: true });
  await drop(page.locator("#cover"), { "submissions.zip": zipOf(CLASS).subarray(0, 300) });
  assert.match(await page.textContent("#class .error"), /submissions\.zip/);
  await drop(page.locator("#class"), { "submissions.zip": zipOf(CLASS) });
  for (const tab of ["Write", "Preview", "Hand out", "Grade a class"]) {
    await press(page, "tab", tab);
    assert.deepEqual(await overflowing(page), [], tab);
  }
});

test("launched from a course, the ticket is the token, and the page ends by posting the platform its JWT", async (t) => {
  const returnUrl = `${site.server.url}return`;
  const bearers = new Set();
  const prepare = async (context) => {
    context.on("request", (request) => request.url().includes("/v1/") && bearers.add(request.headers().authorization));
    await context.route("**/lti/choose", (route) => route.fulfill({ json: { return_url: returnUrl, jwt: "signed.by.us" } }));
    await context.route(returnUrl, (route) => route.fulfill({ body: "Added." }));
  };
  const page = await withSheet(t, SHEET, { fragment: "#a.teachers-ticket", prepare });
  await press(page, "tab", "Hand out");
  assert.ok(await page.isHidden("#copy-link"));
  const [chosen, returned] = await Promise.all([
    page.waitForRequest("**/lti/choose"),
    page.waitForRequest(returnUrl),
    page.click("#choose"),
  ]);
  assert.deepEqual(chosen.postDataJSON(), { ticket: "a.teachers-ticket", assignment: SHEET });
  assert.deepEqual([returned.method(), returned.postData()], ["POST", "JWT=signed.by.us"]);
  assert.deepEqual([...bearers], ["Bearer a.teachers-ticket"]);
});
