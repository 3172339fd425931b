/** Places for states that nobody has placed. */

/** @import { Point } from "../types.js" */
/** @import { Shape } from "./geometry.js" */
/** @import { Sketch } from "./sketch.js" */
import { distance } from "./geometry.js";

const SPACING = 110;
const LEAST_DISTANCE = 85;
const MARGIN = 36;

/**
 * The nearest free place to the right of the last state or below it, within sight if there is one.
 * @param {Point[]} states
 * @param {Shape} [sight]
 * @returns {Point}
 */
export function freePlace(states, sight) {
  const last = states.at(-1);
  if (!last)
    return sight ? { x: Math.round(sight.x - Math.min(sight.rx - 70, 1.5 * SPACING)), y: Math.round(sight.y) } : { x: 0, y: 0 };
  const steps = [0, 1, -1, 2, -2, 3, -3];
  const grid = steps.flatMap((row) => steps.map((column) => ({ x: last.x + column * SPACING, y: last.y + row * SPACING })));
  const free = grid
    .filter((place) => states.every((state) => distance(state, place) >= LEAST_DISTANCE))
    .sort((a, b) => Math.round(distance(a, last) - distance(b, last)));
  /** @type {(place: Point) => boolean} */
  const isInSight = ({ x, y }) =>
    !sight || (Math.abs(x - sight.x) < sight.rx - MARGIN && Math.abs(y - sight.y) < sight.ry - MARGIN);
  return free.find(isInSight) ?? free[0] ?? { x: Math.max(...states.map(({ x }) => x)) + SPACING, y: last.y };
}

/**
 * A machine that was retyped keeps the places of its states, unless most of them are new.
 * @param {Sketch} fresh
 * @param {Sketch} old
 * @returns {Sketch}
 */
export function inPlacesOf(fresh, old) {
  const places = new Map(old.states.map(({ name, x, y }) => [name, { x, y }]));
  const taken = fresh.states.flatMap(({ name }) => places.get(name) ?? []);
  if (taken.length * 2 < fresh.states.length) return fresh;
  const states = fresh.states.map((state) => {
    const place = places.get(state.name) ?? freePlace(taken);
    if (!places.has(state.name)) taken.push(place);
    return { ...state, ...place };
  });
  return { ...fresh, states };
}

/**
 * Rounds a place, and lines it up with states that are nearly level with it.
 * @param {Point} place
 * @param {Point[]} others
 * @returns {Point}
 */
export function linedUp({ x, y }, others) {
  const reach = 7;
  return {
    x: others.find((other) => Math.abs(other.x - x) < reach)?.x ?? Math.round(x),
    y: others.find((other) => Math.abs(other.y - y) < reach)?.y ?? Math.round(y),
  };
}
