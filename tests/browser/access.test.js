import assert from "node:assert/strict";
import { once } from "node:events";
import { createServer, request as forward } from "node:http";
import { test } from "node:test";
import { download, overflowing, pick, press, settled, states, tableRows, type, usePlayground } from "./harness.js";

const playground = usePlayground();

/** Presses Tab until the element has the focus. */
async function tabTo(page, selector) {
  for (let presses = 0; presses < 80; presses++) {
    await page.keyboard.press("Tab");
    if (await page.evaluate((wanted) => document.activeElement.matches(wanted), selector)) return;
  }
  assert.fail(`Tab never reaches ${selector}`);
}

/** The relative luminance of a computed colour, as WCAG defines it. */
async function luminance(page, selector, property) {
  const colour = await page.locator(selector).first().evaluate((found, name) => getComputedStyle(found)[name], property);
  const linear = (part) => (part <= 0.04045 ? part / 12.92 : ((part + 0.055) / 1.055) ** 2.4);
  const [red, green, blue] = colour.match(/[\d.]+/g).map((part) => linear(part / 255));
  return 0.2126 * red + 0.7152 * green + 0.0722 * blue;
}

test("it works by keyboard alone", async (t) => {
  const page = await playground.open(t);
  const keys = async (...names) => {
    for (const name of names) await page.keyboard.press(name);
    await settled(page);
  };
  await tabTo(page, "#example");
  await keys("ArrowDown");
  assert.deepEqual(await states(page, "#nfa "), ["q0", "q1", "q2"]);

  await tabTo(page, "#build [data-go=next]");
  assert.equal(await page.evaluate(() => getComputedStyle(document.activeElement).outlineStyle), "solid");
  await keys("Enter", "ArrowRight");
  assert.equal((await tableRows(page)).length, 2);
  await keys("End");
  await tabTo(page, "#build tbody button");
  await keys("ArrowDown", "ArrowDown");
  assert.deepEqual(await states(page, "#nfa .lit"), ["q0", "q2"]);

  await tabTo(page, "#tab-build");
  await keys("ArrowRight");
  await tabTo(page, "#word");
  await keys("0", "1");
  await tabTo(page, "#run [type=range]");
  await keys("ArrowLeft");
  assert.deepEqual(await states(page, "#dfa .lit"), ["{q0,q1}"]);

  await tabTo(page, "#tab-run");
  await keys("End");
  assert.ok(await page.isVisible("#report .feedback"));
  await tabTo(page, "#download");
  const [file] = await Promise.all([page.waitForEvent("download"), keys("Enter")]);
  assert.equal(file.suggestedFilename(), "dfa.svg");
});

test("at phone width nothing is cut off, and a tap lights a subset", async (t) => {
  const page = await playground.open(t, { viewport: { width: 340, height: 700 }, hasTouch: true });
  await page.tap('th [data-subset="{q1,q3}"]');
  assert.deepEqual(await states(page, "#nfa .lit"), ["q1", "q3"]);
  await pick(page, "#example", "third-from-end");
  for (const tab of ["Build the DFA", "Run a word", "Grade an answer"]) {
    await press(page, "tab", tab);
    assert.deepEqual(await overflowing(page), [], tab);
  }
  const width = async () => (await page.locator("#dfa svg").boundingBox()).width;
  await page.locator("#dfa").getByRole("button", { name: "Enlarge" }).tap();
  assert.equal(await width(), Number(await page.getAttribute("#dfa svg", "width")));
});

for (const colorScheme of ["light", "dark"]) {
  test(`the ${colorScheme} theme follows the system, with legible text and diagrams`, async (t) => {
    const page = await playground.open(t, { colorScheme });
    await press(page, "tab", "Run a word");
    assert.equal((await luminance(page, "body", "backgroundColor")) < 0.1, colorScheme === "dark");
    const pairs = [
      [["#machine .selection .hint", "color"], ["#input", "backgroundColor"]],
      [["#run .primary", "color"], ["#run .primary", "backgroundColor"]],
      [["#dfa .edge path", "stroke"], ["#dfa", "backgroundColor"]],
      [["#machine .edge .line", "stroke"], ["#input", "backgroundColor"]],
      ...["#dfa .state", "#dfa .lit", "#tree .dead", "#tree .node.path"].map((node) => [[`${node} text`, "fill"], [`${node} ellipse`, "fill"]]),
    ];
    for (const pair of pairs) {
      const shades = await Promise.all(pair.map((side) => luminance(page, ...side)));
      assert.ok((Math.max(...shades) + 0.05) / (Math.min(...shades) + 0.05) >= 4.5, pair[0][0]);
    }
  });
}

test("a chosen theme overrides the system's, and is remembered", async (t) => {
  const page = await playground.open(t, { colorScheme: "light" });
  await press(page, "button", "Dark theme");
  await page.reload();
  await settled(page);
  assert.ok((await luminance(page, "body", "backgroundColor")) < 0.1);
});

test("the page has a strict Content-Security-Policy", async () => {
  const policy = (await fetch(playground.server.url)).headers.get("Content-Security-Policy");
  assert.match(policy, /default-src 'none'/);
  assert.doesNotMatch(policy, /unsafe|\*|https?:|data:/);
});

test("it works behind a proxy that adds a path prefix", async (t) => {
  const prefix = "/course/automata/";
  const proxy = createServer((request, response) => {
    if (!request.url.startsWith(prefix)) return response.writeHead(404).end();
    const { method, headers } = request;
    const upstream = forward(playground.server.url + request.url.slice(prefix.length), { method, headers }, (answer) =>
      answer.pipe(response.writeHead(answer.statusCode, answer.headers)),
    );
    request.pipe(upstream);
  }).listen(0, "127.0.0.1");
  t.after(() => proxy.close().closeAllConnections());
  await once(proxy, "listening");
  const url = `http://127.0.0.1:${proxy.address().port}${prefix}`;
  const page = await playground.open(t, { url });
  assert.equal(await page.inputValue("#example"), "contains-101-or-11");
  await type(page, "Machine", "  a\n->*s s");
  assert.match((await download(page)).text, /\{s\}/);
  assert.ok((await page.textContent("#curl")).includes(`${url}v1/determinize`));
});
