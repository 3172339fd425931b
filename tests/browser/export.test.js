import assert from "node:assert/strict";
import { test } from "node:test";
import { clipboard, download, fragmentOf, pick, press, runCurl, settled, states, type, usePlayground } from "./harness.js";

const playground = usePlayground();

const values = (page, select) => page.locator(`${select} option`).evaluateAll((all) => all.map(({ value }) => value));

test("every format of the DFA downloads, and is that format", async (t) => {
  const page = await playground.open(t);
  const expected = {
    svg: ["dfa.svg", /^<svg /],
    tikz: ["dfa.tex", /tikzpicture/],
    dot: ["dfa.dot", /digraph/],
    mermaid: ["dfa.mmd", /flowchart/],
    jflap: ["dfa.jff", /<type>fa<\/type>/],
    csv: ["dfa.csv", /δ,0,1/],
    text: ["dfa.md", /\| --/],
    json: ["dfa.json", /"subsets"/],
    "automata-lib": ["dfa.json", /"input_symbols"/],
    mata: ["dfa.mata", /@NFA-explicit/],
    regex: ["dfa.txt", /^[01()|*?+ε[\]-]+\s*$/],
  };
  assert.deepEqual(await values(page, "#format"), Object.keys(expected));
  for (const [format, [name, pattern]] of Object.entries(expected)) {
    await pick(page, "#format", format);
    const file = await download(page);
    assert.equal(file.name, name);
    assert.match(file.text, pattern);
  }
});

test("for every result, the copied curl command fetches the file that Download gives", async (t) => {
  const [first, second] = ["it's $HOME", '`id` "\\ 状態'];
  const text = JSON.stringify({ initial: first, accepting: second, transitions: [[first, "a", second]] }, null, 1);
  const page = await playground.open(t, { fragment: fragmentOf({ text, word: "a", "answer-regex": "a*" }) });
  for (const product of await values(page, "#product")) {
    await pick(page, "#product", product);
    await pick(page, "#format", (await values(page, "#format"))[0]);
    await press(page, "button", "Copy curl");
    assert.deepEqual(await runCurl(await clipboard(page)), await download(page), product);
  }
});

test("the server takes every format that is on offer", async (t) => {
  const page = await playground.open(t);
  for (const product of await values(page, "#product")) {
    await page.selectOption("#product", product);
    for (const format of await values(page, "#format")) {
      await page.selectOption("#format", format);
      assert.notEqual((await runCurl(await page.textContent("#curl"))).text, "", `${product} as ${format}`);
    }
  }
});

test("a download that changes the machine, or is refused, says so", async (t) => {
  const page = await playground.open(t);
  await pick(page, "#example", "two-starts");
  await pick(page, "#product", "nfa");
  await pick(page, "#format", "jflap");
  await download(page);
  assert.match(await page.textContent("#export .warning"), /nfa\.jff/);
  await type(page, "Machine", "  a\n->p z");
  await press(page, "button", "Download");
  assert.match(await page.textContent("#export .error"), /no row/);
});

test("a shared link holds the input in its fragment, and restores it", async (t) => {
  const page = await playground.open(t);
  const table = "     a  ε\n->p&#%+  -  状態\n*状態  状態  -";
  await type(page, "Machine", table);
  await page.getByText("Conventions").click();
  await pick(page, "#closure", "before");
  await press(page, "tab", "Run a word");
  await type(page, "Word", "aa");
  await press(page, "button", "Share link");
  const link = new URL(await clipboard(page));
  assert.equal(link.href, playground.server.url + link.hash);
  assert.equal(page.url(), link.href);

  const other = await playground.open(t, { fragment: link.hash });
  assert.equal(await other.inputValue("#machine textarea >> nth=0"), table);
  assert.equal(await other.inputValue("#word"), "aa");
  assert.ok(await other.isVisible("#tree svg"));
  assert.deepEqual(await states(other, "#dfa "), ["{p&#%+}", "{状態}"]);
});

test("a link pasted into an open page is followed, and one without a machine opens the example", async (t) => {
  const page = await playground.open(t, { fragment: "#%zz&tab=nonsense" });
  assert.equal(await page.inputValue("#example"), "contains-101-or-11");
  await page.goto(playground.server.url + fragmentOf({ text: "  a\n->*s s", tab: "nonsense", closure: "nonsense" }));
  await page.waitForSelector("#nfa [data-name=s]");
  await settled(page);
  assert.ok(await page.isVisible("#build table"));
});

test("copying works without the clipboard API, as on plain HTTP", async (t) => {
  const page = await playground.open(t);
  await page.evaluate(() => Object.defineProperty(navigator.clipboard, "writeText", { value: undefined }));
  await press(page, "button", "Copy curl");
  assert.equal(await clipboard(page), await page.textContent("#curl"));
});
