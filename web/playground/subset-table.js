/** The subset table, filled in as far as the construction has come. */

/** @import { Determinized, Step, Subset } from "../shared/types.js" */
import { element, find } from "../shared/dom.js";

export class SubsetTable {
  #scroller;
  #table;

  /** @param {HTMLElement} scroller */
  constructor(scroller) {
    this.#scroller = scroller;
    this.#table = find("table", HTMLTableElement, scroller);
    // The table is one tab stop, and the arrow keys move between its rows.
    this.#table.addEventListener("keydown", (event) => {
      const offset = { ArrowUp: -1, ArrowDown: 1 }[event.key];
      if (!offset) return;
      event.preventDefault();
      const buttons = [...this.#table.querySelectorAll("button")];
      buttons[buttons.findIndex((button) => button === event.target) + offset]?.focus();
    });
  }

  /**
   * @param {Determinized} dfa
   * @param {object} progress
   * @param {Subset[]} progress.rows The subsets found so far.
   * @param {Step[]} progress.done
   * @param {Step} [progress.current]
   * @param {boolean} progress.isFinished
   */
  show(dfa, { rows, done, current, isFinished }) {
    const { alphabet, initial } = dfa.machine;
    const stepsByRow = Map.groupBy(done, (step) => step.from);
    const currentRow = rows.findIndex(({ name }) => name === current?.from);
    const currentColumn = alphabet.findIndex((symbol) => symbol === current?.symbol);
    const body = rows.map((subset, index) => {
      const steps = stepsByRow.get(subset.name) ?? [];
      const cells = alphabet.map((symbol, column) => {
        const step = steps.find((candidate) => candidate.symbol === symbol);
        if (step) return element("span", { class: step === current ? "set reached" : "set", "data-subset": step.to }, step.to);
        // Without the empty subset, a move into it is no step, but its cell is passed all the same.
        const isPassed = isFinished || index < currentRow || (index === currentRow && column < currentColumn);
        return isPassed ? element("span", { class: "set", title: "No move" }, "–") : "";
      });
      const header = rowHeader(subset, initial.includes(subset.name), index === currentRow);
      return element("tr", {}, header, ...cells.map((cell) => element("td", {}, cell)));
    });
    const titles = ["Subset", ...alphabet.map((symbol) => `on ${symbol}`)];
    this.#table.replaceChildren(
      element("thead", {}, element("tr", {}, ...titles.map((title) => element("th", { scope: "col" }, title)))),
      element("tbody", {}, ...body),
    );
    this.#reveal(this.#table.querySelector(".reached")?.closest("td"));
  }

  /**
   * Scrolls the table but not the page, which would take the diagrams out of sight.
   * @param {HTMLElement | null | undefined} cell
   */
  #reveal(cell) {
    const { clientWidth, clientHeight } = this.#scroller;
    if (!cell) return this.#scroller.scrollTo(0, 0);
    this.#scroller.scrollTo(cell.offsetLeft + cell.offsetWidth - clientWidth, cell.offsetTop - clientHeight / 2);
  }
}

/**
 * @param {Subset} subset
 * @param {boolean} isStart
 * @param {boolean} isCurrent
 */
function rowHeader({ name, accepting }, isStart, isCurrent) {
  const signs = element("span", { class: "signs", "aria-hidden": "true" }, isStart ? "→" : "", accepting ? "*" : "");
  const button = element("button", { type: "button", class: isCurrent ? "set lit" : "set", "data-subset": name }, name);
  button.ariaLabel = [name, isStart && "start", accepting && "accepting"].filter(Boolean).join(", ");
  button.tabIndex = isStart ? 0 : -1;
  return element("th", { scope: "row" }, signs, button);
}
