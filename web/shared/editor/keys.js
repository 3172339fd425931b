/** The keyboard. The drawing is one tab stop: ← and → go through the states, and ↑ and ↓ through a state's arrows. */

/** @import { Board } from "./board.js" */
/** @import { Part } from "./picture.js" */
import { stateOf, withStateChanged } from "./sketch.js";

export const ZOOM_STEP = 1.25;
const MOVE_STEP = 15;
const PAN_STEP_PX = 40;

/** @type {Record<string, {x: number, y: number} | undefined>} */
const WAYS = { ArrowLeft: { x: -1, y: 0 }, ArrowRight: { x: 1, y: 0 }, ArrowUp: { x: 0, y: -1 }, ArrowDown: { x: 0, y: 1 } };

/**
 * @param {Board} board
 * @param {HTMLElement} root The drawing with its buttons, on which undo and redo work too.
 */
export function listenToKeys(board, root) {
  root.addEventListener("keydown", (event) => {
    if (event.altKey || event.target instanceof HTMLInputElement) return;
    const isInDrawing = event.composedPath().includes(board.svg);
    if (isInDrawing && event.key === "Tab") return leave(board);
    const action = event.ctrlKey || event.metaKey ? withControl(board, event) : isInDrawing && plain(board, event);
    if (!action) return;
    event.preventDefault();
    action();
  });
  // A screen reader moves the focus by itself, and clicks with no pointer.
  board.svg.addEventListener("focusin", ({ target }) => {
    const part = board.picture.partAt(target);
    if (part && board.picture.element(part) !== (board.selection && board.picture.element(board.selection))) board.visit(part);
  });
  board.svg.addEventListener("click", ({ target, detail }) => {
    const part = board.picture.partAt(target);
    if (!part || detail !== 0) return;
    if (board.arrowFrom !== null && part.to === undefined) board.connect(board.arrowFrom, part.from);
    else board.visit(part);
  });
}

/**
 * Tab goes on from the drawing as a whole, whichever part of it has the focus.
 * @param {Board} board
 */
function leave(board) {
  board.svg.focus({ preventScroll: true });
}

/**
 * @param {Board} board
 * @param {KeyboardEvent} event
 */
function withControl(board, { key, shiftKey }) {
  if (board.isReadOnly) return undefined;
  return { z: () => board.travel(shiftKey ? 1 : -1), y: () => board.travel(1) }[key.toLowerCase()];
}

/**
 * @param {Board} board
 * @param {KeyboardEvent} event
 * @returns {(() => void) | undefined}
 */
function plain(board, { key, shiftKey }) {
  const { viewport, selection, arrowFrom } = board;
  const way = WAYS[key];
  if (way) return () => (shiftKey ? shift(board, way) : step(board, way));
  const looking = {
    "+": () => viewport.zoom(ZOOM_STEP),
    "=": () => viewport.zoom(ZOOM_STEP),
    "-": () => viewport.zoom(1 / ZOOM_STEP),
    0: () => viewport.fit(),
    Escape: selection ? () => (arrowFrom === null ? board.select(null) : board.beginArrow(null)) : undefined,
  }[key];
  if (looking || board.isReadOnly) return looking;
  const name = key === " " ? "enter" : key.toLowerCase();
  if (name === "n") return () => board.addState();
  if (!selection) return undefined;
  if (arrowFrom !== null) return name === "enter" ? () => board.connect(arrowFrom, selection.from) : undefined;
  if (["enter", "f2"].includes(name)) return () => board.edit(selection);
  if (["delete", "backspace"].includes(name)) return () => board.remove(selection);
  if (selection.to !== undefined) return undefined;
  return {
    a: () => board.toggle(selection.from, "accepting"),
    s: () => board.toggle(selection.from, "initial"),
    t: () => board.beginArrow(selection.from),
    l: () => board.connect(selection.from, selection.from),
  }[name];
}

/**
 * @param {Board} board
 * @param {{x: number, y: number}} way
 */
function step(board, { x, y }) {
  const { sketch, selection, arrowFrom } = board;
  /** @type {Part[]} */
  const states = sketch.states.map(({ id }) => ({ from: id }));
  if (!selection) return states.length ? board.visit(states[0]) : undefined;
  const isAmongStates = x !== 0 || arrowFrom !== null;
  const arrows = sketch.edges.filter(({ from }) => from === selection.from).map(({ from, to }) => ({ from, to }));
  /** @type {Part[]} */
  const ring = isAmongStates ? states : [{ from: selection.from }, ...arrows];
  const index = ring.findIndex(({ from, to }) => from === selection.from && (isAmongStates || to === selection.to));
  board.visit(ring[(index + x + y + ring.length) % ring.length]);
}

/**
 * Moves the selected state, or with none the view.
 * @param {Board} board
 * @param {{x: number, y: number}} way
 */
function shift(board, way) {
  const { sketch, selection } = board;
  if (!selection || selection.to !== undefined || board.isReadOnly) {
    return board.viewport.pan({ x: -way.x * PAN_STEP_PX, y: -way.y * PAN_STEP_PX });
  }
  const { id, name, x, y } = stateOf(sketch, selection.from);
  board.change(withStateChanged(sketch, id, { x: x + way.x * MOVE_STEP, y: y + way.y * MOVE_STEP }), `Moved ${name}.`);
  board.visit(selection);
}
