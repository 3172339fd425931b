/** The accessibility checker axe, with all its default rules, on each page in each of its states. */

import assert from "node:assert/strict";
import { test } from "node:test";
import axe from "axe-core";
import {
  CLASS,
  drawing,
  fillTable,
  fillTrace,
  giveName,
  linkTo,
  question,
  RIGHT_TABLE,
  SECRET,
  SHEET,
  WITH_A_SLIP,
  zipOf,
} from "./course.js";
import { drop, showView, stateIn } from "./drawing.js";
import { press, settled, usePlayground } from "./harness.js";

const site = usePlayground(...SECRET);

async function check(page, stage) {
  await settled(page);
  if (!(await page.evaluate(() => "axe" in window))) await page.evaluate(axe.source);
  // Preloading would fetch the style sheets again, which the page's policy forbids.
  const { violations, passes } = await page.evaluate(() => window.axe.run({ preload: false }));
  assert.deepEqual(
    violations.flatMap(({ id, nodes }) => nodes.map(({ target, failureSummary }) => `${id} at ${target}: ${failureSummary}`)),
    [],
    stage,
  );
  assert.ok(passes.some(({ id }) => id === "color-contrast"));
}

const LOOKS = {
  "wide and light": { colorScheme: "light" },
  "narrow and dark": { colorScheme: "dark", viewport: { width: 375, height: 720 }, hasTouch: true },
};

for (const [look, options] of Object.entries(LOOKS)) {
  test(`the playground, ${look}`, async (t) => {
    const page = await site.open(t, options);
    const editor = page.locator("#machine");
    await press(page, "button", "How to draw");
    await stateIn(editor, "q1").focus();
    await check(page, "a state is selected");
    await page.keyboard.press("l");
    await check(page, "symbols are asked for");
    await press(page, "tab", "Run a word");
    await showView(editor, "Text");
    await check(page, "a word is run");
    await press(page, "tab", "Grade an answer");
    await check(page, "an answer is graded");
  });

  test(`the student's page, ${look}`, async (t) => {
    await check(await site.open(t, { route: "work", fragment: "#nonsense", ...options }), "a bad link");
    const page = await site.open(t, { route: "work", fragment: await linkTo(site.server, SHEET), ...options });
    await check(page, "a name is asked for");
    await giveName(page, "student-01");
    await drop(page.locator("machine-editor"), { "mine.jff": drawing(WITH_A_SLIP) });
    await fillTable(question(page, 2), RIGHT_TABLE);
    await fillTrace(question(page, 3), ["q0", "q0,q1", "q0,q1", "q0,q2"]);
    await press(page, "button", "Submit");
    await check(page, "feedback is shown");
  });

  test(`the teacher's page, ${look}`, async (t) => {
    const page = await site.open(t, { route: "assign", ...options });
    const questions = [...SHEET.questions, { id: "q4", type: "subsets", exercise: {} }];
    await drop(page.locator("#cover"), { "sheet.json": JSON.stringify({ questions }) });
    await page.getByText("More options").click();
    await check(page, "questions are written");
    await press(page, "tab", "Preview");
    await check(page, "the preview");
    await press(page, "tab", "Hand out");
    await press(page, "button", "Copy link");
    await check(page, "a link is made");
    await drop(page.locator("#cover"), { "submissions.zip": zipOf(CLASS) });
    await check(page, "a class is graded");
    await page.getByRole("button", { name: "student-02, q1" }).click();
    await check(page, "an answer is reviewed");
  });
}
