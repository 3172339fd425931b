/** Points, boxes and outlines, in the drawing's own units. As in SVG, y grows downwards. */

/** @import { Point } from "../types.js" */

/**
 * @typedef {Point & {rx: number, ry: number}} Shape A centre and two half-widths: an ellipse, or the box around it.
 */

/** @type {(x: number, y: number) => number} `Math.hypot` is several times slower. */
export const norm = (x, y) => Math.sqrt(x * x + y * y);

/** @type {(a: Point, b: Point) => Point} */
export const minus = (a, b) => ({ x: a.x - b.x, y: a.y - b.y });

/** @type {(a: Point, b: Point) => number} */
export const dot = (a, b) => a.x * b.x + a.y * b.y;

/** @type {(a: Point, b: Point) => number} */
export const distance = (a, b) => norm(a.x - b.x, a.y - b.y);

/** @type {(from: Point, way: Point, length: number) => Point} */
export const along = (from, way, length) => ({ x: from.x + way.x * length, y: from.y + way.y * length });

/** @type {(a: Point, b: Point, share: number) => Point} */
export const between = (a, b, share) => along(a, minus(b, a), share);

/** @type {(angle: number) => Point} */
export const heading = (angle) => ({ x: Math.cos(angle), y: Math.sin(angle) });

/** @type {(way: Point) => Point} A quarter turn to the left. */
export const leftOf = ({ x, y }) => ({ x: y, y: -x });

/**
 * A vector of length 1. Between points that coincide, it points to the right.
 * @param {Point} from
 * @param {Point} to
 */
export function direction(from, to) {
  const length = distance(from, to);
  return length < 1e-6 ? { x: 1, y: 0 } : { x: (to.x - from.x) / length, y: (to.y - from.y) / length };
}

/**
 * Where a ray from an ellipse's centre leaves it.
 * @param {Shape} ellipse
 * @param {Point} way
 */
export function rim(ellipse, way) {
  return along(ellipse, way, 1 / norm(way.x / ellipse.rx, way.y / ellipse.ry));
}

/**
 * How far a point is outside an ellipse, along the ray from its centre. Inside, it is negative.
 * @param {Shape} ellipse
 * @param {Point} point
 */
export function clearance(ellipse, point) {
  return distance(ellipse, point) - distance(ellipse, rim(ellipse, direction(ellipse, point)));
}

/**
 * A point of a Bézier curve of any degree.
 * @param {Point[]} controls
 * @param {number} share From 0 to 1.
 */
export function onCurve(controls, share) {
  const points = [...controls];
  for (let count = points.length - 1; count > 0; count--) {
    for (let index = 0; index < count; index++) points[index] = between(points[index], points[index + 1], share);
  }
  return points[0];
}

/**
 * The smallest box around some boxes.
 * @param {Shape[]} boxes At least one.
 * @returns {Shape}
 */
export function around(boxes) {
  const left = Math.min(...boxes.map(({ x, rx }) => x - rx));
  const right = Math.max(...boxes.map(({ x, rx }) => x + rx));
  const top = Math.min(...boxes.map(({ y, ry }) => y - ry));
  const bottom = Math.max(...boxes.map(({ y, ry }) => y + ry));
  return { x: (left + right) / 2, y: (top + bottom) / 2, rx: (right - left) / 2, ry: (bottom - top) / 2 };
}
