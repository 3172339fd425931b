import assert from "node:assert/strict";
import { test } from "node:test";
import { fragmentOf, pick, press, settled, states, tableRows, type, usePlayground } from "./harness.js";

const playground = usePlayground();

const jflap = (name, declaration = "") => `${declaration}<structure><type>fa</type><automaton>
  <state id="0" name="${name}"><initial/></state><state id="1" name="q"><final/></state>
  <transition><from>0</from><to>1</to><read>a,b</read></transition>
</automaton></structure>`;

/** Drops or pastes a file, and waits until its text is in the editor. */
async function hand(page, gesture, selector, bytes, editor = "#machine") {
  const previous = await page.inputValue(`${editor} textarea >> nth=0`);
  await page.locator(selector).evaluate(
    (target, [kind, content]) => {
      const data = new DataTransfer();
      data.items.add(new File([new Uint8Array(content)], "homework.jff"));
      const init = { bubbles: true, cancelable: true, dataTransfer: data, clipboardData: data };
      target.dispatchEvent(kind === "drop" ? new DragEvent(kind, init) : new ClipboardEvent(kind, init));
    },
    [gesture, [...bytes]],
  );
  await page.waitForFunction(([id, text]) => document.querySelector(`${id} textarea`).value !== text, [editor, previous]);
  await settled(page);
}

test("it opens on an example already converted, the two machines side by side", async (t) => {
  const page = await playground.open(t);
  assert.deepEqual(await states(page, "#machine "), ["q1", "q2", "q3", "q4"]);
  assert.ok(await page.isHidden("#nfa"));
  assert.equal(page.url(), playground.server.url);
  await press(page, "radio", "Text");
  assert.deepEqual(await states(page, "#nfa "), ["q1", "q2", "q3", "q4"]);
  assert.equal((await states(page, "#dfa ")).length, 6);
  assert.equal((await tableRows(page)).length, 6);
  const [nfa, dfa] = await Promise.all(["#nfa", "#dfa"].map((id) => page.locator(id).boundingBox()));
  assert.equal(nfa.y, dfa.y);
  assert.ok(nfa.x + nfa.width <= dfa.x);
});

test("every example converts without a warning, and brings a word that runs and an answer with a slip", async (t) => {
  const page = await playground.open(t);
  const sizes = { "ends-in-01": 3, "third-from-end": 8, "empty-move-chains": 5, "two-starts": 4, expression: 4 };
  assert.equal(await page.locator("#example option").count(), Object.keys(sizes).length + 2);
  for (const [name, size] of Object.entries(sizes)) {
    await pick(page, "#example", name);
    assert.equal((await states(page, "#dfa ")).length, size, name);
    await press(page, "tab", "Run a word");
    assert.equal(await page.textContent("#run .verdict"), "Accepted", name);
    await press(page, "tab", "Grade an answer");
    assert.equal(await page.textContent("#report .verdict"), "Incorrect", name);
    assert.equal(await page.locator("main .message").count(), 0, name);
  }
});

test("a typed table is converted", async (t) => {
  const page = await playground.open(t);
  await type(page, "Machine", "     a    b\n->p  p,q  -\n*q   -    q");
  assert.deepEqual(await tableRows(page), [
    ["→{p}", "{p,q}", "∅"],
    ["*{p,q}", "{p,q}", "{q}"],
    ["∅", "∅", "∅"],
    ["*{q}", "∅", "{q}"],
  ]);
  assert.equal(await page.inputValue("#example"), "");
});

test("a typed expression is converted, and a guess about + is shown until it is settled", async (t) => {
  const page = await playground.open(t);
  await press(page, "radio", "Text");
  const table = await page.inputValue("#machine textarea >> nth=0");
  await press(page, "radio", "Expression");
  await type(page, "Machine", "a+b");
  assert.match(await page.textContent("#machine .warning"), /read as union/);
  await pick(page, "#machine .plus select", "repeat");
  assert.equal(await page.locator("#machine .message").count(), 0);
  await press(page, "tab", "Run a word");
  await type(page, "Word", "aab");
  assert.equal(await page.textContent("#run .verdict"), "Accepted");
  await press(page, "radio", "Text");
  assert.equal(await page.inputValue("#machine textarea >> nth=0"), table);
});

test("an expression typed as a table can be reread with one click", async (t) => {
  const page = await playground.open(t);
  await type(page, "Machine", "xy");
  await press(page, "button", "Read it as an expression");
  assert.deepEqual(await page.locator("#build thead th").allTextContents(), ["Subset", "on x", "on y"]);
});

test("an error stands beside the input, and its place leads to the character", async (t) => {
  const page = await playground.open(t);
  await type(page, "Machine", "     a  b\n->𝔭  q  z\n*q   q  q");
  assert.match(await page.textContent("#machine .error"), /no row for "z"/);
  assert.equal(await page.textContent("#machine .error mark"), "z");
  assert.ok(await page.locator("#results").evaluate((results) => results.inert));
  await press(page, "button", "Line 2, column 9");
  await page.keyboard.type("q");
  await settled(page);
  assert.equal(await page.locator("#machine .error").count(), 0);
  assert.deepEqual(await states(page, "#nfa "), ["𝔭", "q"]);
  assert.ok(await page.locator("#results").evaluate((results) => !results.inert));
});

test("a dropped file is read in its own encoding", async (t) => {
  const page = await playground.open(t);
  const files = {
    状態: Buffer.from(`\ufeff${jflap("状態", '<?xml version="1.0" encoding="UTF-16"?>')}`, "utf16le"),
    λόγος: Buffer.from(`\ufeff${jflap("λόγος")}`, "utf16le").swap16(),
    ž: Buffer.from(jflap("\xbe", '<?xml version="1.0" encoding="ISO-8859-2"?>'), "latin1"),
    été: Buffer.from(jflap("été"), "latin1"),
  };
  for (const [name, bytes] of Object.entries(files)) {
    await hand(page, "drop", "#dfa", bytes);
    assert.deepEqual(await states(page, "#nfa "), [name, "q"]);
    assert.equal(/Windows-1252/.test(await page.textContent("#machine .messages")), name === "été");
  }
});

test("a file dropped on the grading panel is the answer, not the reference", async (t) => {
  const page = await playground.open(t);
  await press(page, "tab", "Grade an answer");
  await hand(page, "drop", "#report", Buffer.from(jflap("mine")), "#answer");
  assert.deepEqual(await states(page, "#answer "), ["mine", "q"]);
  assert.equal((await states(page, "#nfa ")).length, 4);
});

test("a file can be pasted or opened, and its labels read literally", async (t) => {
  const page = await playground.open(t);
  await hand(page, "paste", "#machine .stage", Buffer.from(jflap("pasted")));
  assert.deepEqual(await states(page, "#nfa "), ["pasted", "q"]);
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), press(page, "button", "Open file")]);
  await chooser.setFiles({ name: "mine.jff", mimeType: "text/xml", buffer: Buffer.from(jflap("opened")) });
  await page.waitForSelector("#machine [data-name=opened]");
  await settled(page);
  assert.match(await page.textContent("#machine .warning"), /a,b/);
  await page.getByText("Conventions").click();
  await press(page, "checkbox", "Read a drawing’s labels literally");
  assert.ok((await page.locator("#build thead th").allTextContents()).includes("on ,"));
  assert.equal((await states(page, "#machine ")).length, 4);
});

test("names stay text", async (t) => {
  const name = "<img src=x onerror=alert(1)>";
  const text = JSON.stringify({ initial: name, accepting: "<b>", transitions: [[name, "<i>", "<b>"]] });
  const page = await playground.open(t, { fragment: fragmentOf({ text, "answer-text": text, word: "<i>" }) });
  assert.equal((await tableRows(page))[0][0], `→{${name}}`);
  assert.equal(await page.textContent("#nfa .state text"), name);
  await press(page, "tab", "Run a word");
  await press(page, "tab", "Grade an answer");
  await type(page, "Machine", "   a\n->p  <b>x</b>");
  assert.match(await page.textContent("#machine .error"), /<b>x<\/b>/);
  assert.equal(await page.locator("main :is(img, b, i)").count(), 0);
});

test("a DFA too large to draw or to list is counted, and words still run", async (t) => {
  const page = await playground.open(t, { fragment: fragmentOf({ regex: `(a|b)*a${"(a|b)".repeat(7)}` }) });
  assert.match(await page.textContent("#dfa .notice"), /Too large to draw.*DOT/);
  assert.ok((await tableRows(page)).length >= 256);
  await type(page, "Machine", `(a|b)*a${"(a|b)".repeat(10)}`);
  assert.match(await page.textContent("#dfa .summary"), /^2,04\d states$/);
  assert.match(await page.textContent("#build .narration"), /too large to step through/);
  await press(page, "tab", "Run a word");
  await type(page, "Word", "a".repeat(11));
  assert.equal(await page.textContent("#run .verdict"), "Accepted");
});

test("a slow answer never replaces a newer one", async (t) => {
  const page = await playground.open(t);
  await press(page, "radio", "Text");
  const held = new Promise((resolve) => page.route("**/v1/convert", resolve, { times: 1 }));
  await page.fill("#machine textarea >> nth=0", "  a\n->*old old");
  const route = await held;
  await type(page, "Machine", "  a\n->*new new");
  await route.continue();
  await press(page, "tab", "Run a word");
  assert.deepEqual(await states(page, "#nfa "), ["new"]);
});

test("a server that cannot be reached is reported", async (t) => {
  const page = await playground.open(t);
  await page.route("**/v1/*", (route) => route.abort());
  await pick(page, "#example", "ends-in-01");
  assert.match(await page.textContent("#machine .error"), /cannot be reached/);
});
