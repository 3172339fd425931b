/** Using an editor as a person does. Each function takes the locator of a `<machine-editor>`. */

import { settled } from "./harness.js";

export const ENDS_IN_01 = ["q0 0 q1", "q0 1 q0", "q1 0 q1", "q1 1 q2", "q2 0 q1", "q2 1 q0"];

export const stateIn = (editor, name) => editor.locator(`.state[data-name="${name}"]`);

/** The middle of a state, in the window. */
export function centreOf(editor, name) {
  return stateIn(editor, name).evaluate((state) => {
    const { x, y, width, height } = state.querySelector(".outline").getBoundingClientRect();
    return { x: x + width / 2, y: y + height / 2, radius: height / 2 };
  });
}

/** A place on the paper, by its shares of the width and the height. */
export async function placeOn(editor, across, down) {
  await editor.locator(".stage").evaluate((stage) => stage.scrollIntoView({ block: "center" }));
  const { x, y, width, height } = await editor.locator(".stage").boundingBox();
  return { x: x + width * across, y: y + height * down };
}

export function mouseOf(page) {
  return {
    click: ({ x, y }) => page.mouse.click(x, y),
    async drag(first, ...others) {
      await page.mouse.move(first.x, first.y);
      await page.mouse.down();
      for (const { x, y } of others) await page.mouse.move(x, y, { steps: 4 });
      await page.mouse.up();
    },
  };
}

/** Real touches, which the browser may take for scrolling. */
export async function fingersOf(page) {
  const session = await page.context().newCDPSession(page);
  const touch = (type, points) =>
    session.send("Input.dispatchTouchEvent", { type, touchPoints: points.map(({ x, y }, id) => ({ x, y, id })) });
  const slide = async (...stages) => {
    await touch("touchStart", stages[0]);
    for (const [index, next] of stages.slice(1).entries()) {
      for (const share of [0.25, 0.5, 0.75, 1]) {
        await touch(
          "touchMove",
          stages[index].map(({ x, y }, id) => ({ x: x + (next[id].x - x) * share, y: y + (next[id].y - y) * share })),
        );
      }
    }
    await touch("touchEnd", []);
  };
  return { click: ({ x, y }) => page.touchscreen.tap(x, y), drag: (...points) => slide(...points.map((point) => [point])), slide };
}

/** Drags from one state to another, or away and back, which leaves the box for the symbols open. */
export async function pull(editor, pointer, from, to) {
  const start = await centreOf(editor, from);
  await pointer.drag(start, ...(from === to ? [{ x: start.x, y: start.y - 60 }] : []), await centreOf(editor, to));
}

export async function connect(editor, from, symbols, to) {
  const page = editor.page();
  await pull(editor, mouseOf(page), from, to);
  await page.keyboard.press("End");
  await page.keyboard.type(` ${symbols}\n`);
}

/** Draws q0, q1, ... by mouse. A move is written as `q0 a q1`. */
export async function drawMachine(editor, moves, accepting) {
  const mouse = mouseOf(editor.page());
  const count = new Set(moves.flatMap((move) => [move.split(" ")[0], move.split(" ")[2]])).size;
  for (let index = 0; index < count; index++) await mouse.click(await placeOn(editor, (index + 0.7) / (count + 0.4), 0.55));
  for (const move of moves) await connect(editor, ...move.split(" "));
  for (const name of accepting) {
    await mouse.click(await centreOf(editor, name));
    await editor.getByRole("button", { name: "Accepting" }).click();
    await mouse.click(await placeOn(editor, 0.03, 0.05));
  }
  await settled(editor.page());
}

/** What is drawn, as a screen reader names it. */
export async function partsOf(editor) {
  return (await editor.locator(".state, .edge").evaluateAll((parts) => parts.map((part) => part.ariaLabel))).sort();
}

export function positionsOf(editor) {
  return editor.evaluate((element) => element.source.drawing.positions);
}

export async function showView(editor, name) {
  await editor.getByRole("radio", { name }).check();
  await settled(editor.page());
}

/** Drops files, each a name and its content, and waits until the page has read them. */
export async function drop(target, files) {
  const listed = Object.entries(files).map(([name, content]) => [name, [...Buffer.from(content)]]);
  await target.evaluate((element, entries) => {
    const dataTransfer = new DataTransfer();
    for (const [name, bytes] of entries) dataTransfer.items.add(new File([new Uint8Array(bytes)], name));
    element.dispatchEvent(new DragEvent("drop", { bubbles: true, cancelable: true, dataTransfer }));
  }, listed);
  await settled(target.page());
}

/** A JFLAP file. `places` has each state's x and y, and the first is the start. */
export function jflapOf(places, moves, accepting) {
  const names = Object.keys(places);
  const states = Object.entries(places).map(
    ([name, [x, y]], id) =>
      `<state id="${id}" name="${name}"><x>${x}</x><y>${y}</y>${id ? "" : "<initial/>"}${accepting.includes(name) ? "<final/>" : ""}</state>`,
  );
  const transitions = moves
    .map((move) => move.split(" "))
    .map(
      ([from, read, to]) =>
        `<transition><from>${names.indexOf(from)}</from><to>${names.indexOf(to)}</to><read>${read}</read></transition>`,
    );
  return `<structure><type>fa</type><automaton>${states.join("\n")}${transitions.join("\n")}</automaton></structure>`;
}
