/** A sketch as SVG, in the look of the server's drawings. Parts are kept and changed, so focus and touches stay on them. */

/** @import { Marks, Point } from "../types.js" */
/** @import { Shape } from "./geometry.js" */
/** @import { Layout, Route } from "./routing.js" */
/** @import { Sketch, State } from "./sketch.js" */
import { markParts } from "../diagram.js";
import { shape } from "../dom.js";
import { along, direction, leftOf } from "./geometry.js";
import { layOut } from "./routing.js";

/** @typedef {{from: number, to?: number}} Part A state, or with `to` an arrow. */

const FONT = '15px "Times New Roman", "Liberation Serif", Times, serif';
const BASELINE = 4.5;
const RING = 3.5;
/** The width of the band around a state from which an arrow is pulled. */
export const HANDLE = 13;

/** @type {(part: Part) => string} */
const keyOf = ({ from, to }) => (to === undefined ? `${from}` : `${from} ${to}`);

export class Picture {
  #edges = shape("g");
  #states = shape("g");
  #pull = shape("g", { class: "pull" }, shape("ellipse"), shape("path", { class: "line" }), shape("path", { class: "head" }));
  content = shape("g", {}, this.#edges, this.#states, this.#pull);
  /** @type {Map<string, SVGGElement>} */
  #groups = new Map();
  /** @type {WeakMap<Element, Part>} */
  #parts = new WeakMap();
  /** @type {WeakMap<Element, unknown[]>} What each part was last drawn from. */
  #drawnFrom = new WeakMap();
  /** @type {Marks} */
  #marks = {};
  /** @type {Layout} */
  layout = { outlines: new Map(), starts: new Map(), routes: [], bounds: null };

  /** @param {Sketch} sketch */
  draw(sketch) {
    this.layout = layOut(sketch, textWidth);
    const names = new Map(sketch.states.map(({ id, name }) => [id, name]));
    const unused = new Map(this.#groups);
    for (const state of sketch.states) {
      const group = this.#group({ from: state.id }, unused);
      const outline = /** @type {Shape} */ (this.layout.outlines.get(state.id));
      const start = this.layout.starts.get(state.id);
      if (this.#differs(group, [state, start?.[0].x, start?.[0].y])) drawState(group, state, outline, start);
    }
    for (const route of this.layout.routes) {
      const group = this.#group({ from: route.edge.from, to: route.edge.to }, unused);
      const [from, to] = [route.edge.from, route.edge.to].map((id) => String(names.get(id)));
      const coordinates = [...route.curve, route.label].flatMap(({ x, y }) => [x, y]);
      if (this.#differs(group, [from, to, route.text, ...coordinates])) drawEdge(group, route, from, to);
    }
    if (Object.values(this.#marks).some((marked) => !Array.isArray(marked) || marked.length > 0)) this.mark(this.#marks);
    for (const [key, group] of unused) {
      this.#groups.delete(key);
      group.remove();
    }
  }

  /** @param {Marks} marks */
  mark(marks) {
    this.#marks = marks;
    markParts(this.content, marks, (name) => name);
  }

  /**
   * Gives one part a class, and takes it from the others.
   * @param {"selected" | "target"} name
   * @param {Part | null} part
   */
  single(name, part) {
    const chosen = part && this.element(part);
    for (const group of this.content.querySelectorAll(`.${name}`)) group.classList.toggle(name, group === chosen);
    chosen?.classList.add(name);
  }

  /**
   * Shows an arrow that is being pulled, and the outline of a state that is not there.
   * @param {Point[] | null} line
   * @param {Shape | null} ghost
   */
  preview(line, ghost) {
    const [outline, ...arrow] = this.#pull.children;
    update(outline, { cx: ghost?.x ?? 0, cy: ghost?.y ?? 0, rx: ghost?.rx ?? 0, ry: ghost?.ry ?? 0 });
    drawArrow(arrow, line);
  }

  /** @param {Part} part */
  element(part) {
    return this.#groups.get(keyOf(part));
  }

  /** @param {EventTarget | null} target */
  partAt(target) {
    const group = target instanceof Element ? target.closest(".state, .edge") : null;
    return (group && this.#parts.get(group)) ?? null;
  }

  /**
   * A state's outline, or an arrow's label.
   * @param {Part} part
   */
  boxOf({ from, to }) {
    if (to === undefined) return this.layout.outlines.get(from);
    return this.layout.routes.find(({ edge }) => edge.from === from && edge.to === to)?.label;
  }

  /**
   * Whether a part must be drawn again. In a drag, few must.
   * @param {Element} group
   * @param {unknown[]} values
   */
  #differs(group, values) {
    const before = this.#drawnFrom.get(group);
    this.#drawnFrom.set(group, values);
    return values.some((value, index) => value !== before?.[index]);
  }

  /**
   * @param {Part} part
   * @param {Map<string, SVGGElement>} unused
   */
  #group(part, unused) {
    unused.delete(keyOf(part));
    const known = this.element(part);
    if (known) return known;
    const isState = part.to === undefined;
    const backing = isState ? [] : [shape("path", { class: "reach" }), shape("rect", { class: "reach", rx: "4" })];
    const rings = isState ? ["handle", "outline", "ring"].map((name) => shape("ellipse", { class: name })) : [];
    const arrow = [shape("path", { class: "line" }), shape("path", { class: "head" })];
    const attributes = { class: isState ? "state" : "edge", role: "button", tabindex: "-1" };
    const group = shape("g", attributes, ...backing, ...rings, ...arrow, shape("text"));
    this.#groups.set(keyOf(part), group);
    this.#parts.set(group, part);
    (isState ? this.#states : this.#edges).append(group);
    return group;
  }
}

/**
 * @param {SVGGElement} group
 * @param {State} state
 * @param {Shape} outline
 * @param {Point[]} [startArrow]
 */
function drawState(group, { name, initial, accepting }, { x, y, rx, ry }, startArrow) {
  const [handle, outer, inner, line, head, text] = group.children;
  const description = [`State ${name}`, initial && "start", accepting && "accepting"].filter(Boolean).join(", ");
  update(group, { "data-name": name, "aria-label": description });
  update(handle, { cx: x, cy: y, rx: rx + HANDLE / 2, ry: ry + HANDLE / 2 });
  update(outer, { cx: x, cy: y, rx, ry });
  update(inner, { cx: x, cy: y, rx: accepting ? rx - RING : 0, ry: accepting ? ry - RING : 0 });
  drawArrow([line, head], startArrow ?? null);
  write(text, { x, y }, name);
}

/**
 * @param {SVGGElement} group
 * @param {Route} route
 * @param {string} from
 * @param {string} to
 */
function drawEdge(group, { curve, text, label }, from, to) {
  const [reach, backing, line, head, caption] = group.children;
  const description = from === to ? `Loop at ${from} on ${text}` : `Arrow from ${from} to ${to} on ${text}`;
  update(group, { "data-from": from, "data-to": to, "aria-label": description });
  drawArrow([line, head], curve);
  update(reach, { d: line.getAttribute("d") ?? "" });
  update(backing, { x: label.x - label.rx - 5, y: label.y - label.ry - 3, width: 2 * label.rx + 10, height: 2 * label.ry + 6 });
  write(caption, label, text);
}

/**
 * @param {Element[]} paths For the line and for the head.
 * @param {Point[] | null} curve
 */
function drawArrow([line, head], curve) {
  if (!curve) return [line, head].forEach((path) => update(path, { d: "" }));
  const tip = curve[curve.length - 1];
  const way = direction(curve[curve.length - 2], tip);
  const notch = along(tip, way, -7.5);
  const [left, right] = [3.6, -3.6].map((side) => along(along(tip, way, -9.5), leftOf(way), side));
  /** @type {(points: Point[]) => string} */
  const spell = (points) => points.map(({ x, y }) => `${x.toFixed(1)},${y.toFixed(1)}`).join(" ");
  const command = "LQC"[curve.length - 2];
  update(line, { d: `M${spell([curve[0]])}${command}${spell([...curve.slice(1, -1), notch])}` });
  update(head, { d: `M${spell([tip, left, notch, right])}Z` });
}

/**
 * @param {Element} text
 * @param {Point} centre
 * @param {string} content
 */
function write(text, { x, y }, content) {
  update(text, { x, y: y + BASELINE });
  text.textContent = content;
}

/**
 * @param {Element} part
 * @param {Record<string, string | number>} attributes
 */
function update(part, attributes) {
  for (const [name, value] of Object.entries(attributes)) {
    part.setAttribute(name, typeof value === "number" ? value.toFixed(1) : value);
  }
}

const ruler = /** @type {CanvasRenderingContext2D} */ (document.createElement("canvas").getContext("2d"));
ruler.font = FONT;
/** @type {Map<string, number>} */
const widths = new Map();

/** @param {string} text */
function textWidth(text) {
  const width = widths.get(text) ?? ruler.measureText(text).width;
  widths.set(text, width);
  return width;
}
