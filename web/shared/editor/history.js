/** Undo and redo. */

const MOST_STEPS = 200;

/** @template T */
export class History {
  /** @type {T[]} */
  #values;
  #index = 0;

  /** @param {T} first */
  constructor(first) {
    this.#values = [first];
  }

  get current() {
    return this.#values[this.#index];
  }

  /** @param {T} value */
  push(value) {
    this.#values = [...this.#values.slice(0, this.#index + 1).slice(-MOST_STEPS), value];
    this.#index = this.#values.length - 1;
  }

  /** @param {1 | -1} step Forward is redo. */
  canGo(step) {
    return this.#index + step in this.#values;
  }

  /** @param {1 | -1} step */
  go(step) {
    if (this.canGo(step)) this.#index += step;
  }
}
