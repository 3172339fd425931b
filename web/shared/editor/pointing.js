/**
 * Mouse, pen and touch. There are no modes: a dragged state moves, unless it is dropped on a state, which draws an
 * arrow. A drag from its rim is always an arrow, and one that ends on blank paper adds a state there.
 */

/** @import { Point } from "../types.js" */
/** @import { Board } from "./board.js" */
/** @import { Shape } from "./geometry.js" */
/** @import { Part } from "./picture.js" */
import { MOST_STATES } from "./board.js";
import { between, clearance, direction, distance, minus, rim } from "./geometry.js";
import { HANDLE } from "./picture.js";
import { linedUp } from "./placing.js";
import { RADIUS } from "./routing.js";
import { withState, withStateChanged } from "./sketch.js";

/** @typedef {{move: (client: Point) => void, end: (client: Point) => void, cancel: () => void}} Drag */

const SLOP_PX = { mouse: 4, finger: 9 };
const DOUBLE_CLICK_MS = 400;
/** How far a drag must leave a state before coming back means a loop. */
const LOOP_DISTANCE = 12;

export class Pointing {
  #board;
  #showActions;
  /** @type {Map<number, Point>} */
  #pointers = new Map();
  /** @type {{start: Point, part: Part | null, isOnRim: boolean, drag: Drag | null} | null} */
  #press = null;
  #lastClick = { part: /** @type {Part | null} */ (null), time: 0 };

  /**
   * @param {Board} board
   * @param {() => void} showActions Called when the next step is to be found under the drawing.
   */
  constructor(board, showActions) {
    this.#board = board;
    this.#showActions = showActions;
    const { svg, viewport, picture } = board;
    svg.addEventListener("pointerdown", (event) => this.#down(event));
    svg.addEventListener("pointermove", (event) => this.#move(event));
    svg.addEventListener("pointerup", (event) => this.#up(event));
    svg.addEventListener("pointercancel", (event) => {
      this.#pointers.delete(event.pointerId);
      this.#abandon();
    });
    svg.addEventListener("keydown", ({ key }) => key === "Escape" && this.#abandon());
    // The board places the focus itself.
    svg.addEventListener("mousedown", (event) => event.preventDefault());
    // One finger on blank paper still scrolls the page.
    /** @param {TouchEvent} event */
    const keepTouch = (event) => {
      const isOurs = event.touches.length > 1 || (!board.isReadOnly && picture.partAt(event.target));
      if (isOurs && event.cancelable) event.preventDefault();
    };
    svg.addEventListener("touchstart", keepTouch, { passive: false });
    // So does the wheel. A pinch on a trackpad comes as the wheel with Ctrl.
    /** @param {WheelEvent} event */
    const zoom = (event) => {
      if (!event.ctrlKey && !event.metaKey) return;
      event.preventDefault();
      viewport.zoom(Math.exp(-Math.max(-25, Math.min(25, event.deltaY)) / 100), viewport.toDrawing(event));
    };
    svg.addEventListener("wheel", zoom, { passive: false });
  }

  /** @param {PointerEvent} event */
  #down(event) {
    const { prompt, picture, svg } = this.#board;
    if (event.button !== 0) return;
    const part = picture.partAt(event.target);
    const wasAsking = prompt.isOpen;
    prompt.confirm();
    if (prompt.isOpen || (wasAsking && !(part && picture.element(part)))) return;
    svg.setPointerCapture(event.pointerId);
    this.#pointers.set(event.pointerId, { x: event.x, y: event.y });
    if (this.#pointers.size > 1) return this.#abandon();
    const isOnRim = event.shiftKey || (event.target instanceof Element && event.target.matches(".handle"));
    this.#press = { start: { x: event.x, y: event.y }, part, isOnRim, drag: null };
  }

  /** @param {PointerEvent} event */
  #move(event) {
    const before = this.#pointers.get(event.pointerId);
    if (!before) return;
    const now = { x: event.x, y: event.y };
    const other = [...this.#pointers].find(([id]) => id !== event.pointerId)?.[1];
    this.#pointers.set(event.pointerId, now);
    if (other) return this.#pinch(other, before, now);
    const press = this.#press;
    if (!press || (!press.drag && distance(press.start, now) < SLOP_PX[event.pointerType === "mouse" ? "mouse" : "finger"])) return;
    const id = press.part && press.part.to === undefined && !this.#board.isReadOnly ? press.part.from : null;
    press.drag ??= id === null ? panning(this.#board, press.start) : fromState(this.#board, id, press.start, press.isOnRim);
    press.drag.move(now);
  }

  /** @param {PointerEvent} event */
  #up(event) {
    const press = this.#press;
    if (!this.#pointers.delete(event.pointerId) || !press) return;
    this.#press = null;
    if (press.drag) press.drag.end(event);
    else this.#click(press.part, event);
  }

  #abandon() {
    this.#press?.drag?.cancel();
    this.#press = null;
  }

  /**
   * @param {Point} still
   * @param {Point} before
   * @param {Point} now
   */
  #pinch(still, before, now) {
    const { viewport } = this.#board;
    const middle = between(still, now, 0.5);
    viewport.pan(minus(middle, between(still, before, 0.5)));
    viewport.zoom(Math.max(1, distance(still, now)) / Math.max(1, distance(still, before)), viewport.toDrawing(middle));
  }

  /**
   * @param {Part | null} part
   * @param {PointerEvent} event
   */
  #click(part, event) {
    const board = this.#board;
    const isDouble = part === this.#lastClick.part && event.timeStamp - this.#lastClick.time < DOUBLE_CLICK_MS;
    this.#lastClick = { part: isDouble ? null : part, time: event.timeStamp };
    if (board.isReadOnly) return;
    if (board.arrowFrom !== null) {
      if (part && part.to === undefined) board.connect(board.arrowFrom, part.from);
      else board.beginArrow(null);
    } else if (!part) {
      if (!board.selection) board.addState(board.viewport.toDrawing(event));
      board.select(null);
      if (board.sketch.states.length === 1) this.#showActions();
    } else {
      board.select(part);
      if (part.to !== undefined) board.edit(part);
      else if (isDouble) board.toggle(part.from, "accepting");
      else this.#showActions();
    }
  }
}

/**
 * @param {Board} board
 * @param {Point} start
 * @returns {Drag}
 */
function panning({ viewport }, start) {
  let last = start;
  /** @param {Point} client */
  const move = (client) => {
    viewport.pan(minus(client, last));
    last = client;
  };
  return { move, end() {}, cancel() {} };
}

/**
 * @param {Board} board
 * @param {number} id
 * @param {Point} start
 * @param {boolean} isArrow Whether it cannot be a move.
 * @returns {Drag}
 */
function fromState(board, id, start, isArrow) {
  const { picture, viewport, sketch } = board;
  const { outlines } = picture.layout;
  const home = /** @type {Shape} */ (outlines.get(id));
  const others = sketch.states.filter((state) => state.id !== id);
  const grip = isArrow ? { x: 0, y: 0 } : minus(viewport.toDrawing(start), home);
  let hasLeft = false;

  /** @param {Point} client */
  const aim = (client) => {
    const pointer = viewport.toDrawing(client);
    hasLeft ||= clearance(home, pointer) > (isArrow ? HANDLE + LOOP_DISTANCE / 2 : LOOP_DISTANCE);
    const reach = isArrow ? HANDLE : HANDLE / 3;
    const [target] =
      [...outlines].findLast(([other, outline]) => clearance(outline, pointer) < reach && (other !== id || hasLeft)) ?? [];
    const hasRoom =
      others.length + 1 < MOST_STATES && [...outlines.values()].every((outline) => clearance(outline, pointer) > 2 * RADIUS);
    return { target, hasRoom, place: linedUp(minus(pointer, grip), isArrow ? sketch.states : others) };
  };
  const cancel = () => {
    picture.preview(null, null);
    board.show(sketch);
  };
  /** @param {Point} client */
  const move = (client) => {
    const { target, hasRoom, place } = aim(client);
    if (target !== undefined) {
      const isNew = !sketch.edges.some(({ from, to }) => from === id && to === target);
      board.show(isNew ? { ...sketch, edges: [...sketch.edges, { from: id, to: target, labels: [] }] } : sketch);
      picture.preview(null, null);
      picture.single("target", { from: target });
    } else if (isArrow) {
      const ghost = hasRoom ? { ...place, rx: RADIUS, ry: RADIUS } : null;
      board.show(sketch);
      picture.preview([rim(home, direction(home, place)), ghost ? rim(ghost, direction(place, home)) : place], ghost);
    } else {
      board.show(withStateChanged(sketch, id, place));
      picture.preview(null, home);
    }
  };
  /** @param {Point} client */
  const end = (client) => {
    const { target, hasRoom, place } = aim(client);
    board.select(null);
    cancel();
    if (target !== undefined) board.connect(id, target);
    else if (!isArrow) board.change(withStateChanged(sketch, id, place), "Moved the state.");
    else if (hasRoom) {
      const grown = withState(sketch, place);
      board.connect(id, grown.states[sketch.states.length].id, grown);
    }
  };
  return { move, end, cancel };
}
