/** What is already drawn where, so that the next label or loop can go where there is room. */

/** @import { Shape } from "./geometry.js" */

const CELL = 32;
/** Cells this many apart share a list, which costs time but never a wrong answer. */
const WRAP = 256;

export class Occupancy {
  /** @type {Map<number, {box: Shape, weight: number}[]>} */
  #cells = new Map();

  /**
   * @param {Shape} box
   * @param {number} weight How bad it is to cover it.
   */
  add(box, weight) {
    const entry = { box, weight };
    for (const key of cellsUnder(box)) {
      const entries = this.#cells.get(key);
      if (entries) entries.push(entry);
      else this.#cells.set(key, [entry]);
    }
  }

  /**
   * The weight of all that a box would cover.
   * @param {Shape} box
   */
  cost(box) {
    const covered = new Set();
    let total = 0;
    for (const key of cellsUnder(box)) {
      for (const entry of this.#cells.get(key) ?? []) {
        const other = entry.box;
        if (Math.abs(other.x - box.x) >= other.rx + box.rx || Math.abs(other.y - box.y) >= other.ry + box.ry) continue;
        if (!covered.has(entry)) total += entry.weight;
        covered.add(entry);
      }
    }
    return total;
  }
}

/** @param {Shape} box */
function cellsUnder({ x, y, rx, ry }) {
  const left = Math.floor((x - rx) / CELL);
  const top = Math.floor((y - ry) / CELL);
  const columns = Math.min(WRAP, Math.floor((x + rx) / CELL) - left + 1);
  const rows = Math.min(WRAP, Math.floor((y + ry) / CELL) - top + 1);
  const keys = [];
  for (let column = 0; column < columns; column++) {
    for (let row = 0; row < rows; row++) {
      keys.push(((left + column) & (WRAP - 1)) * WRAP + ((top + row) & (WRAP - 1)));
    }
  }
  return keys;
}
