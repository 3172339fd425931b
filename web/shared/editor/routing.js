/**
 * Where the arrows and labels go, given where the states are. Each takes the least crowded of a few shapes:
 * first the arrows between states, then the start arrows and loops, and last the labels.
 */

/** @import { Point } from "../types.js" */
/** @import { Shape } from "./geometry.js" */
/** @import { Edge, Sketch } from "./sketch.js" */
import { along, around, between, direction, distance, dot, heading, leftOf, minus, norm, onCurve, rim } from "./geometry.js";
import { showLabels } from "./labels.js";
import { Occupancy } from "./occupancy.js";

/**
 * @typedef {{edge: Edge, curve: Point[], text: string, label: Shape}} Route The curve is a Bézier's control points.
 * @typedef {{outlines: Map<number, Shape>, starts: Map<number, Point[]>, routes: Route[], bounds: Shape | null}} Layout
 * @typedef {(text: string) => number} Measure The width of a text.
 */

export const RADIUS = 21;
const START_ARROW = 26;
const LOOP_REACH = 34;
const LABEL_HEIGHT = 15;
/** How far a loop and its label stand out from their state. */
const LOOP_ROOM = 40;
/** The least gap between an arrow and a state that it passes. */
const BERTH = 9;
const WEIGHTS = { state: 30, label: 20, line: 2 };

const SLIGHT_BOW = 18;
/** How far the middle of an arrow may stand to its left, the least first. */
const BOWS = [0, ...[SLIGHT_BOW, 34, 50, 70, 95, 125].flatMap((bow) => [bow, -bow])];
const OPPOSITE_GAP = 32;
const EIGHTH = Math.PI / 4;
const LOOP_ANGLES = [-2, 2, -1, -3, 1, 3, 0, 4].map((eighths) => eighths * EIGHTH);
const START_ANGLES = [4, -3, 3, -2, 2].map((eighths) => eighths * EIGHTH);
const LABEL_SHARES = [0.5, 0.38, 0.62, 0.27, 0.73];

/**
 * @param {Sketch} sketch
 * @param {Measure} measure
 * @returns {Layout}
 */
export function layOut({ states, edges }, measure) {
  const outlines = new Map(states.map((state) => [state.id, outlineOf(state, measure(state.name))]));
  const outline = (/** @type {number} */ id) => /** @type {Shape} */ (outlines.get(id));
  const obstacles = [...outlines.values()];
  const arrows = routeArrows(edges, outline, obstacles);
  const taken = new Occupancy();
  for (const { curve } of arrows.values()) occupy(taken, curve);
  for (const obstacle of obstacles) taken.add({ ...obstacle, rx: obstacle.rx - 3, ry: obstacle.ry - 3 }, WEIGHTS.state);

  const starts = new Map(states.filter(({ initial }) => initial).map(({ id }) => [id, startArrow(outline(id), taken)]));
  /** @type {Map<Edge, Route>} */
  const routes = new Map();
  for (const edge of edges.toSorted((a, b) => Number(arrows.has(a)) - Number(arrows.has(b)))) {
    const text = showLabels(edge.labels);
    const size = { rx: measure(text) / 2 + 1, ry: LABEL_HEIGHT / 2 };
    const arrow = arrows.get(edge);
    const { curve, label } = arrow ? { ...arrow, label: labelBeside(arrow, size, taken) } : loop(outline(edge.from), size, taken);
    taken.add(label, WEIGHTS.label);
    routes.set(edge, { edge, curve, text, label });
  }
  const tails = [...starts.values()].map(([tail]) => ({ ...tail, rx: 0, ry: 0 }));
  const extents = [...routes.values()].flatMap(({ curve, label }) => [label, { ...onCurve(curve, 0.5), rx: 0, ry: 0 }]);
  const bounds = states.length ? around([...obstacles, ...tails, ...extents]) : null;
  return { outlines, starts, routes: edges.flatMap((edge) => routes.get(edge) ?? []), bounds };
}

/**
 * A circle, or an ellipse for a long name, as in the server's drawings.
 * @param {Point} centre
 * @param {number} nameWidth
 * @returns {Shape}
 */
function outlineOf({ x, y }, nameWidth) {
  return { x, y, rx: Math.max(RADIUS, nameWidth * 0.54 + 8), ry: RADIUS };
}

/**
 * The curves of the edges that are no loops.
 * @param {Edge[]} edges
 * @param {(id: number) => Shape} outline
 * @param {Shape[]} obstacles
 */
function routeArrows(edges, outline, obstacles) {
  /** @type {Map<Edge, {curve: Point[], bow: number}>} */
  const arrows = new Map();
  const byEnds = new Map(edges.map((edge) => [`${edge.from} ${edge.to}`, edge]));
  const looped = new Set(edges.filter(({ from, to }) => from === to).map(({ from }) => outline(from)));
  const withLoops = obstacles.map((state) =>
    looped.has(state) ? { ...state, rx: state.rx + LOOP_ROOM, ry: state.ry + LOOP_ROOM } : state,
  );
  for (const edge of edges.filter(({ from, to }) => from !== to)) {
    const [from, to] = [edge.from, edge.to].map(outline);
    const opposite = byEnds.get(`${edge.to} ${edge.from}`);
    // Opposite arrows each bow to their own left, so the sum of their bows is the gap between them.
    const leastBow = opposite ? OPPOSITE_GAP - (arrows.get(opposite)?.bow ?? SLIGHT_BOW) : -Infinity;
    // A state between two wide bows has no free side left for its loop, so the second goes round that too.
    const encloses = opposite && (arrows.get(opposite)?.bow ?? 0) > SLIGHT_BOW;
    const bows = BOWS.filter((choice) => choice >= leastBow);
    const bow = clearestBow(from, to, bows, encloses ? withLoops : obstacles) ?? leastBow;
    const shortness = Math.abs(bow) === SLIGHT_BOW ? Math.min(1, 0.25 + distance(from, to) / 200) : 1;
    arrows.set(edge, { curve: bowed(from, to, bow * shortness), bow });
  }
  return arrows;
}

/**
 * The first bow that passes every state, or else the one that cuts into them least.
 * @param {Shape} from
 * @param {Shape} to
 * @param {number[]} bows
 * @param {Shape[]} obstacles
 */
function clearestBow(from, to, bows, obstacles) {
  const length = distance(from, to);
  const way = direction(from, to);
  const left = leftOf(way);
  /** @type {(obstacle: Shape) => number} */
  const shareOf = (obstacle) => dot(minus(obstacle, from), way) / length;
  const passed = obstacles
    .filter((obstacle) => distance(obstacle, to) > 0 && shareOf(obstacle) > 0 && shareOf(obstacle) < 1)
    .map((obstacle) => ({
      share: shareOf(obstacle),
      offset: dot(minus(obstacle, from), left),
      reach: norm(obstacle.rx * left.x, obstacle.ry * left.y) + BERTH,
    }));
  return cheapest(bows, (bow) =>
    passed.reduce((sum, { share, offset, reach }) => {
      const slope = (4 * bow * (1 - 2 * share)) / length;
      const gap = Math.abs(offset - 4 * bow * share * (1 - share)) / norm(1, slope);
      return sum + Math.max(0, reach - gap);
    }, 0),
  );
}

/**
 * @param {Shape} from
 * @param {Shape} to
 * @param {number} bow
 */
function bowed(from, to, bow) {
  const middle = between(from, to, 0.5);
  const left = leftOf(direction(from, to));
  const aim = along(middle, left, 2 * bow);
  const [tail, tip] = [from, to].map((end) => rim(end, direction(end, aim)));
  // The control point that makes the shortened curve still pass through the middle of the bow.
  const control = bow === 0 ? between(tail, tip, 0.5) : between(between(tail, tip, 0.5), along(middle, left, bow), 2);
  return [tail, control, tip];
}

/**
 * @param {Shape} state
 * @param {Occupancy} taken
 */
function startArrow(state, taken) {
  const arrows = START_ANGLES.map(heading).map((way) => [along(rim(state, way), way, START_ARROW), rim(state, way)]);
  const arrow = cheapest(arrows, ([tail, tip]) => taken.cost({ ...between(tail, tip, 0.1), rx: 8, ry: 8 }));
  occupy(taken, arrow);
  return arrow;
}

/**
 * @param {Shape} state
 * @param {{rx: number, ry: number}} size Of its label.
 * @param {Occupancy} taken
 */
function loop(state, size, taken) {
  /** @param {number} angle */
  const loopAt = (angle) => {
    const way = heading(angle);
    const base = rim(state, way);
    const [tail, tip] = [1, -1].map((side) => rim(state, direction(state, along(base, leftOf(way), side * 8))));
    const [first, second] = [1, -1].map((side) => along(along(base, way, LOOP_REACH), leftOf(way), side * 21));
    const curve = [tail, first, second, tip];
    const { x, y } = along(base, way, 26);
    return { curve, label: beside(onCurve(curve, 0.5), way, size), body: { x, y, rx: 15, ry: 15 } };
  };
  /** @param {number} angle */
  const costAt = (angle) => {
    const { label, body } = loopAt(angle);
    return taken.cost(label) + taken.cost(body);
  };
  const chosen = loopAt(cheapest(LOOP_ANGLES, costAt));
  taken.add(chosen.body, WEIGHTS.label);
  return chosen;
}

/**
 * A label stands outside a bow, and above a straight arrow, unless that is crowded.
 * @param {{curve: Point[], bow: number}} arrow
 * @param {{rx: number, ry: number}} size
 * @param {Occupancy} taken
 */
function labelBeside({ curve, bow }, size, taken) {
  const usualSide = Math.sign(bow) || (curve[0].x <= curve[2].x ? 1 : -1);
  const places = [usualSide, -usualSide].flatMap((side) => LABEL_SHARES.map((share) => ({ side, share })));
  /** @type {(place: {side: number, share: number}) => Shape} */
  const boxAt = ({ side, share }) => {
    const left = leftOf(direction(onCurve(curve, share - 0.01), onCurve(curve, share + 0.01)));
    return beside(onCurve(curve, share), { x: left.x * side, y: left.y * side }, size);
  };
  // Inside a bow, a label could be taken for the opposite arrow's.
  return boxAt(cheapest(places, (place) => taken.cost(boxAt(place)) + (bow !== 0 && place.side !== usualSide ? 3 : 0)));
}

/**
 * A box that just clears a line through a point, on the side that `way` points to.
 * @param {Point} point
 * @param {Point} way
 * @param {{rx: number, ry: number}} size
 * @returns {Shape}
 */
function beside(point, way, size) {
  const { x, y } = along(point, way, Math.abs(way.x) * size.rx + Math.abs(way.y) * size.ry + 3);
  return { x, y, rx: size.rx, ry: size.ry };
}

/**
 * @param {Occupancy} taken
 * @param {Point[]} curve
 */
function occupy(taken, curve) {
  const count = Math.min(80, Math.ceil(distance(curve[0], curve[curve.length - 1]) / 9) + 1);
  for (let step = 0; step <= count; step++) {
    const { x, y } = onCurve(curve, step / count);
    taken.add({ x, y, rx: 1, ry: 1 }, WEIGHTS.line);
  }
}

/**
 * The first choice that costs nothing, or else the first of the cheapest.
 * @template T
 * @param {T[]} choices
 * @param {(choice: T) => number} costOf
 */
function cheapest(choices, costOf) {
  let best = { choice: choices[0], cost: Infinity };
  for (const choice of choices) {
    const cost = costOf(choice);
    if (cost < best.cost) best = { choice, cost };
    if (cost === 0) break;
  }
  return best.choice;
}
