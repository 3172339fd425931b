/** A tab list, with the arrow keys that such a list should have. */

import { find } from "./dom.js";

export class Tabs {
  #tabs;
  #names;
  #index = 0;

  /**
   * @param {HTMLElement} list
   * @param {() => void} onSelect Called when the user changes tab.
   */
  constructor(list, onSelect) {
    this.#tabs = [...list.querySelectorAll("button")];
    this.#names = this.#tabs.map((tab) => tab.getAttribute("aria-controls") ?? "");
    /** @param {number} index */
    const select = (index) => {
      this.selected = this.#names.at(index % this.#names.length) ?? "";
      this.#tabs[this.#index].focus();
      onSelect();
    };
    this.#tabs.forEach((tab, index) => tab.addEventListener("click", () => select(index)));
    list.addEventListener("keydown", (event) => {
      const index = { ArrowLeft: this.#index - 1, ArrowRight: this.#index + 1, Home: 0, End: -1 }[event.key];
      if (index === undefined || event.altKey || event.metaKey) return;
      event.preventDefault();
      select(index);
    });
    this.selected = this.#names[0];
  }

  /** The id of the panel on show. An unknown one selects the first. */
  get selected() {
    return this.#names[this.#index];
  }

  set selected(name) {
    this.#index = Math.max(0, this.#names.indexOf(name));
    this.#tabs.forEach((tab, index) => {
      const isSelected = index === this.#index;
      tab.ariaSelected = String(isSelected);
      tab.tabIndex = isSelected ? 0 : -1;
      find(`#${this.#names[index]}`, HTMLElement).hidden = !isSelected;
    });
  }
}
