import assert from "node:assert/strict";
import { test } from "node:test";
import {
  centreOf,
  connect,
  drawMachine,
  drop,
  ENDS_IN_01,
  fingersOf,
  jflapOf,
  mouseOf,
  partsOf,
  placeOn,
  positionsOf,
  pull,
  showView,
  stateIn,
} from "./drawing.js";
import { callApi, download, fragmentOf, overflowing, pick, press, settled, states, type, usePlayground } from "./harness.js";

const playground = usePlayground();
const PLACES = { q0: [61, 203], q1: [250, 88.5], q2: [420, 260] };

async function blank(t, options) {
  const page = await playground.open(t, options);
  await pick(page, "#example", "");
  return { page, editor: page.locator("#machine"), mouse: mouseOf(page) };
}

async function opened(t, file = jflapOf(PLACES, ENDS_IN_01, ["q2"])) {
  const parts = await blank(t);
  await drop(parts.editor, { "homework.jff": file });
  return parts;
}

async function assertLanguage(editor, regex) {
  const left = await editor.evaluate((element) => element.machine);
  const { only_left, only_right } = await callApi(playground.server, "compare", { left, right: { regex } });
  assert.deepEqual([only_left, only_right], [null, null]);
}

test("ends in 01 is drawn by mouse, and converted as it is drawn", async (t) => {
  const { page, editor } = await blank(t);
  await drawMachine(editor, ENDS_IN_01, ["q2"]);
  await assertLanguage(editor, "(0|1)*01");
  assert.deepEqual(await states(page, "#dfa "), ["{q0}", "{q1}", "{q2}"]);
  const drawn = await positionsOf(editor);
  await page.reload();
  await settled(page);
  assert.deepEqual(await positionsOf(editor), drawn);
  await assertLanguage(editor, "(0|1)*01");
});

test("it is drawn by touch at phone width, and two fingers zoom", async (t) => {
  const { page, editor } = await blank(t, { viewport: { width: 360, height: 700 }, hasTouch: true, isMobile: true });
  const fingers = await fingersOf(page);
  for (const across of [0.2, 0.5, 0.8]) await fingers.click(await placeOn(editor, across, 0.5));
  for (const [from, symbols, to] of [
    ["q0", "0,1", "q0"],
    ["q0", "0", "q1"],
    ["q1", "1", "q2"],
  ]) {
    await pull(editor, fingers, from, to);
    if (from === to) await page.keyboard.insertText(symbols);
    else await editor.getByRole("button", { name: symbols, exact: true }).tap();
    await editor.getByRole("button", { name: "Done" }).tap();
  }
  await fingers.click(await centreOf(editor, "q2"));
  await editor.getByRole("button", { name: "Accepting" }).tap();
  await assertLanguage(editor, "(0|1)*01");
  assert.deepEqual(await overflowing(page), []);

  const before = await centreOf(editor, "q1");
  const spread = (reach) => [-reach, reach].map((offset) => ({ x: before.x + offset, y: before.y + 90 }));
  await fingers.slide(spread(30), spread(60));
  assert.ok(Math.abs((await centreOf(editor, "q1")).radius / before.radius - 2) < 0.1);
  assert.equal((await states(page, "#machine ")).length, 3);
});

test("it is drawn by keyboard alone, with a name for each part", async (t) => {
  const { page, editor } = await blank(t);
  const keys = async (names) => {
    for (const name of names.split(" ")) await page.keyboard.press(name);
  };
  const focused = () => page.evaluate(() => document.activeElement.ariaLabel ?? document.activeElement.textContent);
  await editor.getByRole("button", { name: "How to draw" }).focus();
  await keys("Tab n n n a ArrowRight");
  assert.equal(await focused(), "State q0, start");
  await keys("l 0 , 1 Enter t ArrowRight Enter 0 Enter t ArrowRight Enter 1 Enter");
  assert.equal(await editor.getByRole("status").textContent(), "Arrow from q1 to q2 on 1.");
  await assertLanguage(editor, "(0|1)*01");

  const { q2 } = await positionsOf(editor);
  await keys("Shift+ArrowDown Enter e n d Enter");
  assert.deepEqual((await positionsOf(editor)).end, [q2[0], q2[1] + 15]);
  await keys("ArrowRight ArrowDown");
  assert.equal(await focused(), "Loop at q0 on 0, 1");
  await keys("Delete");
  await assertLanguage(editor, "01");
  await keys("Control+z ArrowRight Tab");
  assert.equal(await focused(), "Start");
  await keys("Shift+Tab Shift+Tab");
  assert.equal(await focused(), "How to draw");
  await assertLanguage(editor, "(0|1)*01");
});

test("states are moved, renamed, marked and deleted, and every step is undone and redone", async (t) => {
  const { page, editor, mouse } = await opened(t);
  const snapshot = async () => [await partsOf(editor), await positionsOf(editor)];
  const act = (name) => editor.getByRole("button", { name, exact: true }).click();
  const history = [await snapshot()];
  const steps = [
    async () => mouse.drag(await centreOf(editor, "q1"), await placeOn(editor, 0.8, 0.2)),
    async () => {
      await mouse.click(await centreOf(editor, "q1"));
      await act("Rename");
      await page.keyboard.type("q0\n");
      assert.match(await editor.locator(".fault").textContent(), /Another state is called q0/);
      await editor.getByRole("textbox").fill("saw 0");
      await page.keyboard.press("Enter");
    },
    () => act("Start"),
    () => act("Delete"),
    () => act("Add state"),
  ];
  for (const step of steps) {
    await step();
    assert.notDeepEqual(await snapshot(), history.at(-1));
    history.push(await snapshot());
  }
  assert.ok(history[3][0].includes("State saw 0, start"));
  assert.deepEqual(history[4][0], ["Arrow from q2 to q0 on 1", "Loop at q0 on 1", "State q0, start", "State q2, accepting"]);
  for (const [name, expected] of [
    ["Undo", history.toReversed()],
    ["Redo", history],
  ]) {
    for (const state of expected.slice(1)) {
      await act(name);
      assert.deepEqual(await snapshot(), state);
    }
  }
});

test("an arrow is also pulled from a state's rim, to a new state, or made with two clicks", async (t) => {
  const { page, editor, mouse } = await blank(t);
  await mouse.click(await placeOn(editor, 0.2, 0.5));
  const { x, y, radius } = await centreOf(editor, "q0");
  const pullOut = async () => mouse.drag({ x: x + radius + 6, y }, await placeOn(editor, 0.7, 0.5));
  await pullOut();
  await page.keyboard.press("Escape");
  assert.deepEqual(await partsOf(editor), ["State q0, start"]);
  await pullOut();
  await page.keyboard.type("a\n");
  await page.mouse.dblclick(x, y);
  await mouse.click(await centreOf(editor, "q1"));
  await editor.getByRole("button", { name: "Arrow", exact: true }).click();
  await mouse.click({ x, y });
  await editor.getByRole("button", { name: "ε, the empty move" }).click();
  await page.keyboard.press("Enter");
  await assertLanguage(editor, "a*");
});

test("a label is never guessed at", async (t) => {
  const { page, editor } = await opened(t);
  await connect(editor, "q0", "ab", "q2");
  assert.match(await editor.locator(".fault").textContent(), /one symbol at a time\. Write a, b for a choice, or 'ab'/);
  await editor.getByRole("textbox").fill("'ab' eps,',' 0");
  await page.keyboard.press("Enter");
  const { transitions } = await editor.evaluate((element) => element.machine);
  assert.deepEqual(
    transitions.filter(({ from, to }) => from === "q0" && to === "q2").map(({ symbol }) => symbol),
    ["ab", null, ",", "0"],
  );
});

test("a dropped JFLAP file opens as it was drawn, and saves back so", async (t) => {
  const file = jflapOf(PLACES, ENDS_IN_01, ["q2"]).replace("</automaton>", "<note><text>mine</text></note></automaton>");
  const { page, editor } = await opened(t, file);
  assert.deepEqual(await positionsOf(editor), PLACES);
  const saver = editor.getByRole("button", { name: "Save file" });
  assert.deepEqual(await download(page, saver), { name: "machine.jff", text: file });

  await stateIn(editor, "q1").focus();
  await page.keyboard.press("Shift+ArrowRight");
  await page.keyboard.press("a");
  const { machine } = await callApi(playground.server, "convert", { machine: (await download(page, saver)).text, positions: true });
  assert.deepEqual([machine.positions, machine.accepting], [{ ...PLACES, q1: [265, 88.5] }, ["q1", "q2"]]);
});

test("a drawing that JFLAP cannot hold is saved as JSON, which opens again", async (t) => {
  const { page, editor } = await opened(t);
  await stateIn(editor, "q0").focus();
  await page.keyboard.press("s");
  const before = await partsOf(editor);
  const { name, text } = await download(page, editor.getByRole("button", { name: "Save file" }));
  await press(page, "button", "Clear the drawing");
  await drop(editor, { [name]: text });
  assert.deepEqual([name, await partsOf(editor), await positionsOf(editor)], ["machine.json", before, PLACES]);
});

test("drawing and text are one machine, and switching loses nothing", async (t) => {
  const { page, editor } = await opened(t);
  await connect(editor, "q2", "ε", "q2");
  await showView(editor, "Text");
  const table = await editor.getByRole("textbox").inputValue();
  assert.match(table, /^δ +0 +1 +ε\n->q0 +q1 +q0 +-\n/);
  await type(page, "Machine", `${table}\n  q3   q0   -    -`);
  await showView(editor, "Drawing");
  const { q3, ...kept } = await positionsOf(editor);
  assert.deepEqual(kept, PLACES);
  assert.ok(Object.values(kept).every(([x, y]) => Math.hypot(x - q3[0], y - q3[1]) > 80));

  await type(page, "Machine", "  a\n->p z");
  await editor.getByRole("radio", { name: "Drawing" }).click();
  await settled(page);
  assert.equal(await editor.getByRole("textbox").inputValue(), "  a\n->p z");
  assert.match(await editor.locator(".error").textContent(), /no row for "z"/);
});

test("a wrong file does not cost the drawing, even after a reload", async (t) => {
  const { page, editor } = await blank(t);
  await drawMachine(editor, ENDS_IN_01, ["q2"]);
  const drawn = await partsOf(editor);
  await drop(editor, { "notes.txt": "Dear all,\nthe sheet is due on Monday.\n" });
  assert.ok(await editor.locator(".error").isVisible());
  await page.reload();
  await settled(page);
  await editor.getByRole("radio", { name: "Drawing" }).click();
  await press(page, "button", "Discard the text and go back to the drawing");
  assert.deepEqual([await partsOf(editor), await editor.locator(".error").count()], [drawn, 0]);
  await assertLanguage(editor, "(0|1)*01");
});

test("an empty or binary file changes nothing, and the right file after a wrong one is drawn", async (t) => {
  const { editor } = await opened(t);
  for (const [name, content, expected] of [
    ["q1.jff", "\n", /q1\.jff is empty/],
    ["q1.png", Buffer.from("89504e470d0a1a0a0000000d49484452", "hex"), /q1\.png is not text/],
  ]) {
    await drop(editor, { [name]: content });
    assert.match(await editor.locator(".error").textContent(), expected);
    await assertLanguage(editor, "(0|1)*01");
  }
  await drop(editor, { "cut.jff": "<structure>" });
  assert.ok(await editor.getByRole("textbox").isVisible());
  await drop(editor, { "whole.jff": jflapOf(PLACES, ["q0 a q2"], ["q2"]) });
  assert.ok(await editor.getByRole("button", { name: "Arrow from q0 to q2 on a" }).isVisible());
});

test("UTF-16 with no byte-order mark is text", async (t) => {
  const file = jflapOf(PLACES, ENDS_IN_01, ["q2"]);
  for (const bytes of [Buffer.from(file, "utf16le"), Buffer.from(file, "utf16le").swap16()]) {
    assert.deepEqual(await positionsOf((await opened(t, bytes)).editor), PLACES);
  }
});

test("a file that holds a bare expression opens as an expression, beside the drawing", async (t) => {
  const { editor } = await opened(t);
  const drawn = await partsOf(editor);
  await drop(editor, { "q1.txt": "(a|b)*b\r\n" });
  assert.deepEqual(await editor.evaluate((element) => element.machine), { regex: "(a|b)*b" });
  await showView(editor, "Drawing");
  assert.deepEqual(await partsOf(editor), drawn);
  await assertLanguage(editor, "(0|1)*01");
});

test("TikZ, Mermaid and named parts are drawn, and their states keep their places when the text is edited", async (t) => {
  const { page, editor } = await opened(t);
  const parts = await partsOf(editor);
  const machine = await editor.evaluate((element) => element.machine);
  const written = (format) => callApi(playground.server, "convert", { machine, format });
  const named = ["start: q0", "accept: q2", ...ENDS_IN_01].join("\n");
  for (const text of [await written("tikz"), await written("mermaid"), named]) {
    await type(page, "Machine", text);
    await showView(editor, "Drawing");
    assert.deepEqual([await partsOf(editor), await positionsOf(editor)], [parts, PLACES], text);
  }
  await drop(editor, { "another.txt": named });
  assert.deepEqual(await partsOf(editor), parts);
  assert.notDeepEqual(await positionsOf(editor), PLACES);
});

test("whatever the names and symbols, the text reads back as the machine that was drawn", async (t) => {
  const page = await playground.open(t);
  const names = [
    ["p", "q"],
    ["A", "B"],
    ["1", "0"],
    ["φ", "δ"],
    ["{p,q}", "∅"],
    ["a b", "a"],
    ["*x", "->"],
    ["start", "states"],
    ["状態", "_"],
    ["__proto__", "x"],
  ];
  const alphabets = [["a"], ["1", "0"], ["e", "E"], [",", " "], ["ε", "coin"], ["-", "|"], []];
  for (const [first, second] of names) {
    for (const alphabet of alphabets) {
      for (const targets of [[second], [first, second]]) {
        const transitions = [...alphabet, null].flatMap((symbol) => targets.map((to) => ({ from: first, symbol, to })));
        const machine = { states: [first, second], alphabet, initial: [second], accepting: targets, transitions };
        const text = await page.evaluate(
          async (drawn) => (await import("./web/shared/editor/text-form.js")).textOf(drawn),
          machine,
        );
        assert.deepEqual((await callApi(playground.server, "convert", { machine: text })).machine, machine, text);
      }
    }
  }
});

/** The labels that touch another label or a state, and the arrows that cross a state. */
function collisions(editor) {
  return editor.evaluate((element) => {
    const edges = [...element.querySelectorAll(".edge")];
    const outlines = [...element.querySelectorAll(".outline")];
    const middleOf = (edge) => {
      const { x, y, width, height } = edge.querySelector("text").getBBox();
      return { x: x + width / 2, y: y + height / 2, width };
    };
    const touches = (a, b) => Math.abs(a.x - b.x) < (a.width + b.width) / 2 && Math.abs(a.y - b.y) < 12;
    const isOnState = ({ x, y }) => outlines.some((outline) => outline.isPointInFill(new DOMPoint(x, y)));
    const crossesState = (line) =>
      [...Array(19).keys()].some((step) => isOnState(line.getPointAtLength((line.getTotalLength() * (step + 1)) / 20)));
    const isCrowded = (edge) =>
      isOnState(middleOf(edge)) || edges.some((other) => other !== edge && touches(middleOf(edge), middleOf(other)));
    return edges.filter((edge) => isCrowded(edge) || crossesState(edge.querySelector(".line"))).map((edge) => edge.ariaLabel);
  });
}

test("opposite arrows, loops and labels stay apart, and arrows go round the states in their way", async (t) => {
  const row = { p: [0, 0], q: [130, 0], r: [260, 0], s: [130, 150] };
  const everyPair = Object.keys(row).flatMap((from) => Object.keys(row).map((to) => `${from} a ${to}`));
  const { editor } = await opened(t, jflapOf(row, everyPair, ["r"]));
  assert.deepEqual(await collisions(editor), []);
});

test("opposite arrows that pass a state leave its loop clear", async (t) => {
  const { editor } = await opened(t, jflapOf({ p: [0, 0], q: [130, 0], r: [260, 0] }, ["p a r", "r a p", "q b q"], ["r"]));
  const pointsOnLoop = await editor.evaluate((element) => {
    const loop = element.querySelector('[aria-label^="Loop"]');
    const boxes = [".line", "text"].map((part) => loop.querySelector(part).getBBox());
    return [...element.querySelectorAll('[aria-label^="Arrow from"] .line')]
      .flatMap((line) => [...Array(100).keys()].map((step) => line.getPointAtLength((line.getTotalLength() * step) / 100)))
      .filter(({ x, y }) => boxes.some((box) => x > box.x && x < box.x + box.width && y > box.y && y < box.y + box.height)).length;
  });
  assert.equal(pointsOnLoop, 0);
});

test("tidying up parts states that lie on one another, and can be undone", async (t) => {
  const heap = { q0: [50, 50], q1: [52, 50], q2: [50, 55] };
  const { page, editor } = await opened(t, jflapOf(heap, ENDS_IN_01, ["q2"]));
  assert.notDeepEqual(await collisions(editor), []);
  await press(page, "button", "Tidy up");
  assert.deepEqual(await collisions(editor), []);
  await press(page, "button", "Undo");
  assert.deepEqual(await positionsOf(editor), heap);
});

test("panning and zooming change the view and not the machine", async (t) => {
  const { page, editor, mouse } = await opened(t);
  const paper = await placeOn(editor, 0.05, 0.05);
  const before = await centreOf(editor, "q1");
  await mouse.drag(paper, { x: paper.x + 40, y: paper.y + 30 });
  const panned = await centreOf(editor, "q1");
  assert.deepEqual([panned.x - before.x, panned.y - before.y].map(Math.round), [40, 30]);
  await press(page, "button", "Zoom in");
  assert.ok((await centreOf(editor, "q1")).radius > 1.2 * before.radius);
  await press(page, "button", "Fit the drawing");
  assert.deepEqual([await centreOf(editor, "q1"), await positionsOf(editor)], [before, PLACES]);
  const height = async () => (await editor.locator(".stage").boundingBox()).height;
  const usual = await height();
  await press(page, "button", "More room");
  assert.ok((await height()) > 1.5 * usual);
});

test("a drag among 60 states redraws only what is near", async (t) => {
  const places = Object.fromEntries(
    [...Array(60).keys()].map((index) => [`s${index}`, [(index % 10) * 120, Math.floor(index / 10) * 120]]),
  );
  const moves = [...Array(60).keys()].flatMap((index) => [`s${index} a s${(index + 1) % 60}`, `s${index} b s${(index + 10) % 60}`]);
  const { editor, mouse } = await opened(t, jflapOf(places, moves, ["s59"]));
  await editor.evaluate((element) => {
    window.touched = new Set();
    const note = (records) => records.forEach(({ target }) => window.touched.add(target.closest(".state, .edge")));
    new MutationObserver(note).observe(element.querySelector("svg.powerset"), { subtree: true, attributeFilter: ["d", "cx", "x"] });
  });
  const start = await centreOf(editor, "s34");
  await mouse.drag(start, { x: start.x + 14, y: start.y + 14 });
  assert.notDeepEqual((await positionsOf(editor)).s34, places.s34);
  assert.ok((await editor.evaluate(() => window.touched.size)) < 45);
});

test("a machine too large to draw stays text, and a damaged link is not taken for a drawing", async (t) => {
  const chain = [...Array(250).keys()].map((state) => [state, "a", state + 1]);
  const { editor } = await opened(t, JSON.stringify({ initial: 0, accepting: 250, transitions: chain }));
  assert.match(await editor.locator(".warning").textContent(), /up to 200 states/);
  assert.ok(await editor.getByRole("textbox").isVisible());
  const drawing = JSON.stringify({
    states: ["p"],
    alphabet: [],
    initial: ["z"],
    accepting: [],
    transitions: [],
    positions: { p: [0, 0] },
  });
  const page = await playground.open(t, { fragment: fragmentOf({ drawing }) });
  assert.match(await page.textContent("#machine .error"), /"z"/);
});
