/** Buttons and a slider that move through numbered steps. */

import { fillFromTemplate, find } from "../shared/dom.js";

export class Stepper {
  #root;
  #slider;
  #onMove;
  #describe;

  /**
   * @param {HTMLElement} root
   * @param {(position: number, last: number) => string} describe
   * @param {() => void} onMove
   */
  constructor(root, describe, onMove) {
    fillFromTemplate(root, "#stepper-template");
    this.#root = root;
    this.#describe = describe;
    this.#onMove = onMove;
    this.#slider = find("input", HTMLInputElement, root);
    this.#slider.addEventListener("input", () => this.#go(this.position));
    const targets = {
      first: () => 0,
      back: () => this.position - 1,
      next: () => (this.isAtEnd ? 0 : this.position + 1),
      last: () => this.#last,
    };
    for (const [name, target] of Object.entries(targets)) {
      this.#button(name).addEventListener("click", () => this.#go(target()));
    }
    /** @type {Record<string, (() => number) | undefined>} */
    const keys = { Home: targets.first, ArrowLeft: targets.back, ArrowRight: () => this.position + 1, End: targets.last };
    root.addEventListener("keydown", (event) => {
      const target = keys[event.key];
      if (!target || event.altKey || event.metaKey) return;
      event.preventDefault();
      this.#go(target());
    });
  }

  get position() {
    return this.#slider.valueAsNumber;
  }

  get isAtEnd() {
    return this.position === this.#last;
  }

  get #last() {
    return Number(this.#slider.max);
  }

  /** @param {number} last The number of the last step, which is then the one shown. */
  reset(last) {
    this.#slider.max = String(last);
    this.#go(last);
  }

  /** @param {number} position The slider keeps it within range. */
  #go(position) {
    this.#slider.valueAsNumber = position;
    const description = this.#describe(this.position, this.#last);
    this.#slider.ariaValueText = find(".count", HTMLElement, this.#root).textContent = description;
    // Not `disabled`, which would drop the keyboard's focus.
    this.#button("first").ariaDisabled = this.#button("back").ariaDisabled = String(this.position === 0);
    this.#button("last").ariaDisabled = String(this.isAtEnd);
    this.#button("next").textContent = this.isAtEnd ? "Step through" : "Next step";
    this.#onMove();
  }

  /** @param {string} name */
  #button(name) {
    return find(`[data-go=${name}]`, HTMLButtonElement, this.#root);
  }
}
