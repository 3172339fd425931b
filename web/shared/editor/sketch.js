/** A drawing as a value. Each change gives a new one, so that undo is a list of them. */

/** @import { Machine, PlacedMachine, Point } from "../types.js" */

/**
 * @typedef {string | null} Label A symbol, or `null` for the empty move.
 * @typedef {{id: number, name: string, x: number, y: number, initial: boolean, accepting: boolean}} State
 * @typedef {{from: number, to: number, labels: Label[]}} Edge All the moves from one state to another.
 * @typedef {{states: State[], edges: Edge[], alphabet: string[]}} Sketch
 */

/** @type {Sketch} */
export const BLANK = { states: [], edges: [], alphabet: [] };

/**
 * @param {PlacedMachine} machine
 * @returns {Sketch}
 */
export function sketchOf({ states, alphabet, initial, accepting, transitions, positions }) {
  const ids = new Map(states.map((name, id) => [name, id]));
  const edges = [...Map.groupBy(transitions, ({ from, to }) => `${ids.get(from)} ${ids.get(to)}`).values()];
  return {
    alphabet,
    states: states.map((name, id) => {
      const [x, y] = positions[name];
      return { id, name, x, y, initial: initial.includes(name), accepting: accepting.includes(name) };
    }),
    edges: edges.map((moves) => ({
      from: Number(ids.get(moves[0].from)),
      to: Number(ids.get(moves[0].to)),
      labels: moves.map(({ symbol }) => symbol),
    })),
  };
}

/**
 * Whether a value from a link, a file or a draft is a whole machine with a place for each state.
 * @param {any} value
 * @returns {value is PlacedMachine}
 */
export function isPlacedMachine(value) {
  const { states, alphabet, initial, accepting, transitions, positions } = value ?? {};
  if (![states, alphabet, initial, accepting, transitions].every(Array.isArray)) return false;
  const names = new Set(states);
  /** @type {(name: unknown) => boolean} */
  const isName = (name) => typeof name === "string" && name !== "";
  /** @type {(name: string) => boolean} */
  const isPlaced = (name) => Array.isArray(positions?.[name]) && [0, 1].every((axis) => Number.isFinite(positions[name][axis]));
  /** @type {(move: any) => boolean} */
  const isMove = (move) => names.has(move?.from) && names.has(move.to) && (move.symbol === null || alphabet.includes(move.symbol));
  return (
    names.size === states.length &&
    [...states, ...alphabet].every(isName) &&
    [...initial, ...accepting].every((name) => names.has(name)) &&
    states.every(isPlaced) &&
    transitions.every(isMove)
  );
}

/**
 * @param {Sketch} sketch
 * @returns {Machine}
 */
export function machineOf({ states, edges, alphabet }) {
  const names = new Map(states.map(({ id, name }) => [id, name]));
  return {
    states: states.map(({ name }) => name),
    alphabet,
    initial: states.filter(({ initial }) => initial).map(({ name }) => name),
    accepting: states.filter(({ accepting }) => accepting).map(({ name }) => name),
    transitions: edges.flatMap(({ from, to, labels }) =>
      labels.map((symbol) => ({ from: String(names.get(from)), symbol, to: String(names.get(to)) })),
    ),
  };
}

/**
 * @param {Sketch} sketch
 * @returns {PlacedMachine}
 */
export function placedMachineOf(sketch) {
  return { ...machineOf(sketch), positions: Object.fromEntries(sketch.states.map(({ name, x, y }) => [name, [x, y]])) };
}

/**
 * @param {Sketch} sketch
 * @param {number} id
 */
export function stateOf(sketch, id) {
  const state = sketch.states.find((candidate) => candidate.id === id);
  if (!state) throw new RangeError(`The drawing has no state ${id}`);
  return state;
}

/**
 * @param {Sketch} sketch
 * @param {number} from
 * @param {number} to
 */
export function labelsBetween(sketch, from, to) {
  return sketch.edges.find((edge) => edge.from === from && edge.to === to)?.labels ?? [];
}

/**
 * Adds a state, as the last one. The first is the start.
 * @param {Sketch} sketch
 * @param {Point} place
 * @returns {Sketch}
 */
export function withState(sketch, { x, y }) {
  const taken = new Set(sketch.states.map(({ name }) => name));
  let number = 0;
  while (taken.has(`q${number}`)) number++;
  const id = Math.max(-1, ...sketch.states.map((state) => state.id)) + 1;
  const state = { id, name: `q${number}`, x, y, initial: sketch.states.length === 0, accepting: false };
  return { ...sketch, states: [...sketch.states, state] };
}

/**
 * @param {Sketch} sketch
 * @param {number} id
 * @param {Partial<State>} changes
 * @returns {Sketch}
 */
export function withStateChanged(sketch, id, changes) {
  return { ...sketch, states: sketch.states.map((state) => (state.id === id ? { ...state, ...changes } : state)) };
}

/**
 * @param {Sketch} sketch
 * @param {number} id
 */
export function withoutState(sketch, id) {
  const edges = sketch.edges.filter(({ from, to }) => from !== id && to !== id);
  return withEdges({ ...sketch, states: sketch.states.filter((state) => state.id !== id) }, edges);
}

/**
 * Sets what an arrow reads. With no labels, it is removed.
 * @param {Sketch} sketch
 * @param {Edge} edge
 */
export function withEdge(sketch, edge) {
  const index = sketch.edges.findIndex(({ from, to }) => from === edge.from && to === edge.to);
  const edges = index < 0 ? [...sketch.edges, edge] : sketch.edges.with(index, edge);
  return withEdges(
    sketch,
    edges.filter(({ labels }) => labels.length > 0),
  );
}

/**
 * A symbol goes with its last arrow, but one that a file declared and never used stays.
 * @param {Sketch} sketch
 * @param {Edge[]} edges
 * @returns {Sketch}
 */
function withEdges(sketch, edges) {
  const before = symbolsOn(sketch.edges);
  const after = symbolsOn(edges);
  const alphabet = [...new Set([...sketch.alphabet.filter((symbol) => after.has(symbol) || !before.has(symbol)), ...after])];
  const wasSorted = sketch.alphabet.every((symbol, index, all) => index === 0 || all[index - 1] < symbol);
  return { ...sketch, edges, alphabet: wasSorted ? alphabet.sort() : alphabet };
}

/** @param {Edge[]} edges */
function symbolsOn(edges) {
  return new Set(edges.flatMap(({ labels }) => labels.filter((label) => label !== null)));
}

/**
 * @param {Sketch} sketch
 * @param {PlacedMachine["positions"]} positions A state that is not named stays where it is.
 * @returns {Sketch}
 */
export function withPositions(sketch, positions) {
  /** @type {(state: State) => State} */
  const placed = (state) =>
    Object.hasOwn(positions, state.name) ? { ...state, x: positions[state.name][0], y: positions[state.name][1] } : state;
  return { ...sketch, states: sketch.states.map(placed) };
}
