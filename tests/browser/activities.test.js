import assert from "node:assert/strict";
import { test } from "node:test";
import { drop, jflapOf, partsOf } from "./drawing.js";
import { fragmentOf, pick, press, states, tableRows, type, usePlayground } from "./harness.js";

const playground = usePlayground();

test("the subset table grows row by row, and the DFA with it", async (t) => {
  const page = await playground.open(t);
  await pick(page, "#example", "ends-in-01");
  const finished = await tableRows(page);
  await press(page, "button", "Step through");
  assert.deepEqual(await tableRows(page), [["→{q0}", "", ""]]);
  assert.deepEqual(await states(page, "#dfa .ahead"), ["{q0,q1}", "{q0,q2}"]);
  await press(page, "button", "Next step");
  assert.deepEqual(await tableRows(page), [["→{q0}", "{q0,q1}", ""], ["{q0,q1}", "", ""]]);
  assert.match(await page.textContent("#build .narration"), /^From \{q0\}, reading 0 leads to \{q0,q1\}\. This subset is new/);
  assert.deepEqual(await states(page, "#nfa .lit"), ["q0"]);
  assert.deepEqual(await states(page, "#nfa .reached"), ["q0", "q1"]);
  assert.deepEqual(await states(page, "#dfa .ahead"), ["{q0,q2}"]);
  assert.equal(await page.locator("#nfa .edge.taken").count(), 2);
  assert.deepEqual(await states(page, "#machine .reached"), ["q0", "q1"]);
  // A second ring would look like an accepting state's.
  const rims = page.locator("#machine .reached .handle");
  assert.equal(await rims.first().evaluate((rim) => getComputedStyle(rim).stroke), "rgba(0, 0, 0, 0)");
  await press(page, "button", "Previous step");
  assert.equal((await tableRows(page)).length, 1);
  await press(page, "button", "Last step");
  assert.deepEqual(await tableRows(page), finished);
  assert.equal(await page.locator("#dfa .ahead").count(), 0);
});

test("pointing at a subset, in the table or in the DFA, lights its states in the NFA", async (t) => {
  const page = await playground.open(t);
  const fill = () => page.locator("#machine [data-name=q3] .outline").evaluate((shape) => getComputedStyle(shape).fill);
  const plain = await fill();
  await page.hover('td [data-subset="{q1,q3}"]');
  assert.deepEqual(await states(page, "#nfa .lit"), ["q1", "q3"]);
  assert.notEqual(await fill(), plain);
  await page.hover('#dfa [data-name="{q1,q4}"]');
  assert.deepEqual(await states(page, "#nfa .lit"), ["q1", "q4"]);
  await page.hover("h1");
  assert.deepEqual(await states(page, "#nfa .lit"), []);
});

test("the conventions change the table and its explanation", async (t) => {
  const page = await playground.open(t, { fragment: fragmentOf({ text: "    a  b  ε\n->p -  -  q\n*q  -  q  -" }) });
  assert.deepEqual((await tableRows(page))[0], ["→*{p,q}", "∅", "{q}"]);
  await page.getByText("Conventions").click();
  await pick(page, "#closure", "before");
  await press(page, "checkbox", "Keep the empty subset ∅");
  assert.deepEqual(await tableRows(page), [["→*{p}", "–", "{q}"], ["*{q}", "–", "{q}"]]);
  await press(page, "button", "Step through");
  await press(page, "button", "Next step");
  assert.match(await page.textContent("#build .narration"), /^From \{p\}, which empty moves widen to \{p,q\}, reading b/);
  assert.deepEqual(await tableRows(page), [["→*{p}", "–", "{q}"], ["*{q}", "", ""]]);
});

test("stepping through a word lights the live states in both machines and in the tree", async (t) => {
  const page = await playground.open(t);
  await press(page, "tab", "Run a word");
  await type(page, "Word", "101");
  assert.equal(await page.textContent("#run .verdict"), "Accepted");
  for (const [position, live] of ["q1", "q1,q2,q3", "q1,q3", "q1,q2,q3,q4"].entries()) {
    await press(page, "button", position === 0 ? "Step through" : "Next step");
    assert.deepEqual(await states(page, "#nfa .lit"), live.split(","));
    assert.deepEqual(await states(page, "#dfa .lit"), [`{${live}}`]);
    assert.deepEqual(await page.locator("#tree .node.lit text").allTextContents(), live.split(","));
    assert.equal(await page.locator("#run .tape .read").count(), position);
    assert.equal((await page.locator("#tree .ahead").count()) > 0, position < 3);
  }
});

test("a rejected word, the empty word and a foreign symbol are each explained", async (t) => {
  const page = await playground.open(t);
  await press(page, "tab", "Run a word");
  await type(page, "Word", "");
  assert.match(await page.textContent("#run .narration"), /^Before any symbol.*rejected/);
  await type(page, "Word", "11x");
  assert.equal(await page.textContent("#run .verdict"), "Rejected");
  assert.match(await page.textContent("#run .warning"), /no "x"/);
  assert.deepEqual(await states(page, ".machines .lit"), []);
});

test("a tree too large to draw can be merged", async (t) => {
  const page = await playground.open(t);
  await press(page, "tab", "Run a word");
  await type(page, "Word", "1".repeat(40));
  assert.match(await page.textContent("#tree .notice"), /Too large to draw.*Merge/);
  await press(page, "checkbox", "Merge branches");
  assert.equal(await page.locator("#tree .node.lit").count(), 4);
});

test("an answer is graded, with the server's feedback and the state to look at", async (t) => {
  const page = await playground.open(t);
  const sent = page.waitForRequest("**/v1/grade");
  await press(page, "tab", "Grade an answer");
  const request = await sent;
  assert.equal(request.postDataJSON().scoring, "rubric");
  const { feedback, score } = await (await fetch(request.url(), { method: "POST", body: request.postData() })).json();
  assert.equal(await page.textContent("#report .feedback"), feedback);
  assert.equal(await page.textContent("#report .score"), `${Math.round(score * 100)}%`);
  assert.equal(await page.textContent("#report dd code"), "1001");
  assert.deepEqual(await states(page, "#answer .suspect"), ["C"]);
  assert.equal(await page.textContent("#report .diagnosis"), "Two words share a state");
  assert.equal(await page.textContent("#grade .story"), "After 1001 it is in D, which accepts.");
  await pick(page, "#hints", "none");
  assert.equal(await page.locator("#report .diagnosis").count(), 0);
  assert.deepEqual(await states(page, "#answer .suspect"), []);

  await type(page, "Answer", "   0 1\n->A A B\nB C D\nC A D\n*D D D");
  assert.equal(await page.textContent("#report header"), "Correct100%");
  await pick(page, "#require", "regex");
  assert.equal(await page.textContent("#report header"), "Incorrect0%");

  await type(page, "Answer", "   0 1\n->A A Z");
  assert.equal(await page.textContent("#report .verdict"), "Could not be read");
  assert.equal(await page.textContent("#answer .error mark"), "Z");
});

test("an answer is drawn as it is graded, over the reference's alphabet", async (t) => {
  const page = await playground.open(t, { fragment: fragmentOf({ regex: "a*", tab: "grade" }) });
  const answer = page.locator("#answer");
  await drop(answer, { "mine.jff": jflapOf({ p: [0, 0], q: [150, 0] }, ["p e q", "q a q"], ["q"]) });
  assert.equal((await partsOf(answer))[0], "Arrow from p to q on ε");
  assert.equal(await page.textContent("#report .verdict"), "Correct");
  await type(page, "Machine", "ea*");
  assert.equal((await partsOf(answer))[0], "Arrow from p to q on e");
  assert.equal(await page.textContent("#report .verdict"), "Correct");
});
