import assert from "node:assert/strict";
import { once } from "node:events";
import { createServer } from "node:http";
import { test } from "node:test";
import { drawing, fillTable, fillTrace, giveName, linkTo, question, RIGHT_TABLE, SECRET, SHEET, WITH_A_SLIP } from "./course.js";
import { centreOf, connect, drop, ENDS_IN_01, partsOf, showView } from "./drawing.js";
import { callApi, download, overflowing, press, settled, states, type, usePlayground } from "./harness.js";

// A student has no token, so these tests also show that the page needs nothing that a ticket does not open.
const token = "for-the-staff";
const site = usePlayground(...SECRET, "--token", token);

/** Sealed under the tests' secret. */
const EXPIRED =
  "v1.link.Y4gUu-WocPDNGN647Tk5KEOkE42M8OMTTPflfuaVwnWyeaJvRahQY67X0cBeHmBz1Aq71AzI-qhrRHJaNnSgLrSbenseztzokeCbSwyc6Ogoh0X2GgKZvBsNF-KVNEryFwEQXXBiYvDNbRZkypqub3H_P1awD9Sy";

async function begin(t, assignment = SHEET, { expires, ...options } = {}) {
  const page = await site.open(t, {
    route: "work",
    fragment: await linkTo(site.server, assignment, { token, expires }),
    ...options,
  });
  await giveName(page, "student-01");
  return page;
}

const editorIn = (page) => question(page, 1).locator("machine-editor");
const invalid = (card) => card.locator("[aria-invalid=true]").evaluateAll((fields) => fields.map((field) => field.ariaLabel));
const firstSet = (page) => question(page, 3).getByRole("textbox").first().inputValue();

async function reload(page) {
  await page.reload();
  await settled(page);
}

async function follow(page, fragment) {
  await page.goto("about:blank");
  await page.goto(`${site.server.url}work${fragment}`);
  await settled(page);
}

test("words are tried on one's own drawing, a symbol at a time, with no submission", async (t) => {
  const page = await begin(t);
  await drop(editorIn(page), { "mine.jff": drawing(ENDS_IN_01.slice(0, 5)) });
  await page.route("**/*", (route) => route.abort());
  await type(page, "Try a word", "101");
  assert.equal(await page.textContent(".runner .verdict"), "Accepted");
  assert.equal(await page.locator(".edge.trail").count(), 3);
  await press(page, "button", "Previous symbol");
  assert.deepEqual(await states(page, "machine-editor .lit"), ["q1"]);
  await type(page, "Try a word", "0110");
  assert.equal(await page.textContent(".story"), "After 01 it is in q2, with no move on 1.");
  await type(page, "Try a word", "ε");
  assert.equal(await page.textContent(".story"), "At the start it is in q0, which does not accept.");
});

test("a run agrees with the server's on machines with choices and empty moves", async (t) => {
  const page = await begin(t, { questions: [{ id: "q1", reference: { regex: "a|b" } }] });
  for (const { machine } of (await callApi(site.server, "exercises", { seed: 1, count: 3, epsilon: true }, token)).exercises) {
    await drop(editorIn(page), { "mine.json": JSON.stringify(machine) });
    for (const word of ["a", "ba", "abb"]) {
      await type(page, "Try a word", word);
      const { steps, accepted } = await callApi(site.server, "trace", { machine, word }, token);
      assert.deepEqual((await states(page, "machine-editor .lit")).sort(), steps.at(-1).states.sort());
      assert.equal(await page.textContent(".runner .verdict"), accepted ? "Accepted" : "Rejected");
    }
  }
});

test("each question offers the fitting way to answer, and only its own symbols", async (t) => {
  const reference = { regex: "(0|1)*01" };
  const page = await begin(t, {
    questions: [{ kind: "dfa" }, { kind: "regex" }, {}].map((require, index) => ({ id: `q${index + 1}`, reference, require })),
  });
  const views = (number) => question(page, number).locator(".switch label:visible").allTextContents();
  assert.deepEqual(
    [await views(1), await views(2), await views(3)],
    [["Drawing", "Text"], ["Expression"], ["Drawing", "Text", "Expression"]],
  );
  await drop(editorIn(page), { "mine.jff": drawing(ENDS_IN_01) });
  await connect(editorIn(page), "q0", "a", "q2");
  assert.equal(await editorIn(page).locator(".fault").textContent(), "There is no symbol a here. The symbols are 0, 1.");
  await page.keyboard.press("Escape");
  await type(page, "Answer to q2", "(0|1)*0");
  await question(page, 2).getByLabel("Try a word").fill("10");
  await settled(page);
  assert.equal(await question(page, 2).locator(".runner .verdict").textContent(), "Accepted");
  await type(page, "Answer to q2", "(0|1)*01");
  await press(page, "button", "Submit");
  assert.equal(await page.textContent(".total"), "2 of 3 points");
});

test("a dropped file is drawn, run and kept as the grader reads it", async (t) => {
  const page = await begin(t, { questions: [{ id: "q1", reference: { regex: "(0|1)*1" } }] });
  await drop(editorIn(page), { "mine.jff": drawing(["q0 Σ q0", "q0 e q1", "q1 1 q2"]) });
  const arrows = (await partsOf(editorIn(page))).filter((name) => !name.startsWith("State"));
  assert.deepEqual(arrows, ["Arrow from q0 to q1 on ε", "Arrow from q1 to q2 on 1", "Loop at q0 on 0, 1"]);
  await type(page, "Try a word", "01");
  assert.equal(await page.textContent(".runner .verdict"), "Accepted");
  // After a reload it is the drawing that is sent, and no longer the file.
  await reload(page);
  await press(page, "button", "Submit");
  assert.equal(await page.textContent(".total"), "1 of 1 point");
});

test("the editor does not turn an expression into the machine that was asked for", async (t) => {
  const page = await begin(t, { questions: [{ id: "q1", reference: { regex: "(0|1)*01" }, require: { kind: "epsilon_nfa" } }] });
  await drop(editorIn(page), { "mine.txt": "(0|1)*01" });
  assert.match(await editorIn(page).locator(".warning").textContent(), /an expression, so it stays text/);
  assert.deepEqual(await partsOf(editorIn(page)), []);
  await reload(page);
  await press(page, "button", "Submit");
  assert.equal(await page.textContent(".report .verdict"), "Incorrect");
});

test("wrong cells, marks and steps are shown where they were written", async (t) => {
  const page = await begin(t);
  await fillTable(question(page, 2), [RIGHT_TABLE[0], ["q1,q0", "q1", "q0q2"], RIGHT_TABLE[2]]);
  await fillTrace(question(page, 3), ["q0", "q0"]);
  await press(page, "button", "Submit");
  assert.deepEqual(await invalid(question(page, 2)), ["Row 2, on 0", "Row 3 accepts"]);
  assert.deepEqual(await invalid(question(page, 3)), ["After symbol 1, 0", "After symbol 2, 0", "After symbol 3, 1"]);
  assert.match(await question(page, 2).locator(".report").textContent(), /under 0 you wrote \{q1\}/);

  await question(page, 2).getByLabel("Row 2, on 0").focus();
  await question(page, 2).getByRole("button", { name: "q0", exact: true }).click();
  assert.equal(await question(page, 2).getByLabel("Row 2, on 0").inputValue(), "{q0,q1}");
  assert.deepEqual(await states(page, ".subsets .lit"), ["q0", "q1"]);
  assert.deepEqual(await invalid(question(page, 2)), ["Row 3 accepts"]);
  assert.ok(await question(page, 2).getByText("You have changed your answer").isVisible());

  await press(page, "button", "Remove row 3");
  await press(page, "button", "Submit");
  assert.deepEqual(await invalid(question(page, 2)), []);
  assert.equal(await page.locator(".rowless").getAttribute("aria-label"), "Row 2, on 1");
});

test("the files that a student saves earn the same marks when they are handed in", async (t) => {
  const page = await begin(t);
  await drop(editorIn(page), { "mine.jff": drawing(WITH_A_SLIP) });
  await connect(editorIn(page), "q0", "0", "q1");
  await fillTable(question(page, 2), RIGHT_TABLE);
  await fillTrace(question(page, 3), ["q0", "", "q0 q1"]);
  await press(page, "button", "Submit");
  const submissions = [];
  for (const saver of await page.getByRole("button", { name: "Save file" }).all()) {
    const { name, text } = await download(page, saver);
    submissions.push({ id: name, machine: text });
  }
  const { students } = await callApi(
    site.server,
    "grade/assignment",
    { assignment: SHEET, submissions, student: "student-01" },
    token,
  );
  const earned = students[0].answers.map(({ points }) => Math.round(points * 100) / 100);
  assert.deepEqual(earned, (await page.locator(".report .score").allTextContents()).map(parseFloat));
  assert.ok(earned.every((points) => points > 0));
});

test("drafts outlast a reload and a lost connection", async (t) => {
  const page = await begin(t);
  await drop(editorIn(page), { "mine.jff": drawing(ENDS_IN_01) });
  await page.context().setOffline(true);
  await fillTable(question(page, 2), RIGHT_TABLE);
  await connect(editorIn(page), "q1", "ε", "q0");
  const drawn = await partsOf(editorIn(page));
  await showView(editorIn(page), "Text");
  await press(page, "button", "Submit");
  assert.match(await page.textContent(".submit-bar .error"), /^Nothing was submitted.*still here/);
  await page.context().setOffline(false);
  await reload(page);
  await showView(editorIn(page), "Drawing");
  assert.deepEqual(await partsOf(editorIn(page)), drawn);
  assert.equal(await page.getByLabel("Row 2, on 1").inputValue(), "q0q2");
  assert.equal(await page.textContent(".total"), "2 of 3 answered");
});

test("drafts stay apart for other students and other assignments", async (t) => {
  const page = await begin(t);
  await fillTrace(question(page, 3), ["q1"]);
  for (const [name, expected] of [
    ["student-02", ""],
    ["student-01", "q1"],
  ]) {
    await page.click("#student");
    await settled(page);
    await giveName(page, name);
    assert.equal(await firstSet(page), expected);
  }
  await follow(page, await linkTo(site.server, { ...SHEET, title: "Sheet 3" }, { token }));
  await giveName(page, "student-01");
  assert.equal(await firstSet(page), "");
});

test("an expired link says what to do, and the drafts are there under a new one", async (t) => {
  const page = await begin(t);
  await fillTrace(question(page, 3), ["q1"]);
  await page.route("**/work/submit", (route) =>
    route.continue({ postData: { ...route.request().postDataJSON(), ticket: EXPIRED } }),
  );
  await press(page, "button", "Submit");
  assert.match(await page.textContent(".submit-bar .error"), /expired: ask your teacher for a new one\. Your answers are kept/);
  await follow(page, `#${EXPIRED}`);
  assert.match(await page.textContent("#trouble"), /expired.*ask your teacher/s);
  await follow(page, `${await linkTo(site.server, SHEET, { token, expires: new Date(Date.now() + 3_600_000) })}.`);
  await giveName(page, "student-01");
  assert.equal(await firstSet(page), "q1");
  assert.match(await page.textContent("#terms"), /open until/);
});

test("a link that is cut short, or a server that is down, says what to do", async (t) => {
  const fragment = await linkTo(site.server, SHEET, { token });
  const page = await site.open(t, { route: "work" });
  assert.match(await page.textContent("#trouble"), /not whole.*Copy all of it/s);
  await follow(page, fragment.slice(0, -9));
  assert.match(await page.textContent("#trouble"), /cut short/);
  await page.route("**/work/open", (route) => route.abort(), { times: 1 });
  await follow(page, fragment);
  await press(page, "button", "Try again");
  assert.ok(await page.getByLabel("Your name").isVisible());
});

test("each student gets an exercise of their own", async (t) => {
  const page = await begin(t, { questions: [{ id: "q1", type: "subsets", exercise: { epsilon: true } }] });
  const [{ machine }] = (await callApi(site.server, "exercises", { seed: "q1/student-01", epsilon: true }, token)).exercises;
  const dfa = await callApi(site.server, "determinize", { machine, complete: false }, token);
  for (const [index, { name, accepting }] of dfa.subsets.entries()) {
    if (index >= 3) await press(page, "button", "Add row");
    await page.getByLabel(`Row ${index + 1}, subset`).fill(name);
    await page.getByLabel(`Row ${index + 1} accepts`).setChecked(accepting);
    for (const { symbol, to } of dfa.machine.transitions.filter(({ from }) => from === name))
      await page.getByLabel(`Row ${index + 1}, on ${symbol}`).fill(to);
  }
  await press(page, "button", "Submit");
  assert.equal(await page.textContent(".total"), "1 of 1 point");
});

test("prompts and names stay text, and nothing is cut off at phone width", async (t) => {
  const markup = "<img src=x onerror=alert(1)>";
  const machine = { initial: "<b>", accepting: "<b>", transitions: [["<b>", "<", "<b>"]] };
  const questions = [...SHEET.questions, { id: "<i>", type: "trace", prompt: markup, machine, word: "<" }];
  const page = await begin(t, { title: markup, questions }, { viewport: { width: 340, height: 700 }, hasTouch: true });
  await drop(editorIn(page), { "mine.jff": drawing(WITH_A_SLIP) });
  await page.getByRole("region", { name: "<i>" }).getByRole("textbox").first().fill("<u>");
  await press(page, "button", "Submit");
  assert.deepEqual([await page.textContent("h1"), await page.locator(".asked").last().textContent()], [markup, markup]);
  assert.equal(await page.locator("main :is(img, b, i, u)").count(), 0);
  assert.deepEqual(await overflowing(page), []);
});

test("on a phone, the actions on a chosen state are not left behind the bar that submits", async (t) => {
  const page = await begin(t, SHEET, { viewport: { width: 360, height: 640 }, hasTouch: true, isMobile: true });
  await drop(editorIn(page), { "mine.jff": drawing(ENDS_IN_01) });
  const gap = async () => {
    const [actions, bar] = await Promise.all([".selection", ".submit-bar"].map((part) => page.locator(part).boundingBox()));
    return bar.y - actions.y - actions.height;
  };
  assert.ok((await gap()) < 0);
  const { x, y } = await centreOf(editorIn(page), "q1");
  await page.touchscreen.tap(x, y);
  await editorIn(page).getByRole("button", { name: "Accepting", exact: true }).waitFor();
  assert.ok((await gap()) >= 0);
});

test("a launch in another origin's frame asks no name, keeps drafts without storage, and says whether the mark was posted", async (t) => {
  const source = `${site.server.url}work${await linkTo(site.server, SHEET, { token })}`;
  const course = createServer((_, response) =>
    response.setHeader("Content-Type", "text/html").end(`<iframe src="${source}" width="1100" height="800"></iframe>`),
  );
  await once(course.listen(0, "127.0.0.1"), "listening");
  t.after(() => course.close().closeAllConnections());
  const url = `http://127.0.0.1:${course.address().port}/`;
  const added = { open: { launched: true }, submit: { posted: false } };
  const prepare = async (context) => {
    await context.addInitScript(() => {
      for (const area of ["localStorage", "sessionStorage"]) Object.defineProperty(window, area, { get: () => window.refused() });
    });
    for (const name of Object.keys(added)) {
      await context.route(`**/work/${name}`, async (route) =>
        route.fulfill({ json: { ...(await (await route.fetch()).json()), ...added[name] } }),
      );
    }
  };
  const page = await site.open(t, { url, hosts: [url, source], prepare });
  const frame = page.frames()[1];
  await fillTrace(question(frame, 3), ["q0"]);
  assert.ok(await frame.isVisible("#unkept"));
  await Promise.all([frame.waitForNavigation(), frame.evaluate(() => location.reload())]);
  assert.equal(await firstSet(frame), "q0");
  await press(frame, "button", "Submit");
  assert.match(await frame.textContent("#posted"), /did not reach.*submit again/);
  added.submit.posted = true;
  await press(frame, "button", "Submit");
  assert.match(await frame.textContent("#posted"), /is in the course’s grade book/);
});
