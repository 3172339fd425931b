import assert from "node:assert/strict";
import { readdir, readFile } from "node:fs/promises";
import { createRequire } from "node:module";
import { test } from "node:test";
import { usePlayground } from "./harness.js";

const EXAMPLES = new URL("../../examples/", import.meta.url);
const playground = usePlayground();

/** A blank page with Mermaid in it. */
async function mermaidPage(t) {
  const page = await playground.browser.newPage();
  t.after(() => page.close());
  await page.addScriptTag({ path: createRequire(import.meta.url).resolve("mermaid/dist/mermaid.min.js") });
  return page;
}

async function write(operation, machine, format) {
  const response = await fetch(`${playground.server.url}v1/${operation}`, { method: "POST", body: JSON.stringify({ machine, format }) });
  const text = await response.text();
  assert.ok(response.ok, text);
  return text;
}

/** The labels that Mermaid shows, without those of the start arrows. It throws on what it cannot parse. */
function render(page, source) {
  return page.evaluate(async (text) => {
    document.body.innerHTML = (await window.mermaid.render("drawing", text)).svg;
    const labels = (selector) => [...document.querySelectorAll(selector)].map((label) => label.textContent).filter((label) => label.trim());
    return { states: labels("g.node").sort(), edges: labels("g.edgeLabel").sort() };
  }, source);
}

test("Mermaid draws every example and its DFA", async (t) => {
  const page = await mermaidPage(t);
  for (const name of (await readdir(EXAMPLES)).filter((file) => file.endsWith(".json"))) {
    const text = await readFile(new URL(name, EXAMPLES), "utf8");
    for (const operation of ["convert", "determinize"]) {
      const { machine } = JSON.parse(await write(operation, text, "json"));
      const { states } = await render(page, await write(operation, text, "mermaid"));
      assert.deepEqual(states, machine.states.toSorted(), `${operation} ${name}`);
    }
  }
});

test("Mermaid shows awkward names and symbols as the same text", async (t) => {
  const page = await mermaidPage(t);
  const names = ["<b>x</b>", 'a"b', "$&_#^~", "{a,b}", "end", "状態", "**x**", "`x`", "&amp;", "#35;", "a|b", "1. x", "-->"];
  const transitions = names.map((name, index) => [name, name, names[(index + 1) % names.length]]);
  const source = await write("convert", { initial: names[0], accepting: names.slice(0, 3), transitions }, "mermaid");
  // A symbol of several characters stands in quotes, so that it reads back as one.
  assert.deepEqual(await render(page, source), { states: names.toSorted(), edges: names.map((name) => `'${name}'`).toSorted() });
});
