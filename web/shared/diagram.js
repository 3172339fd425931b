/** A figure that shows one of the server's drawings, and marks parts of it. */

/** @import { Marks, Problem } from "./types.js" */
import { element, find } from "./dom.js";

/** Below this scale a drawing offers to show itself at full size. */
const COMFORTABLE_SCALE = 0.75;

export class Diagram {
  #figure;
  #frame;
  #zoom = element("button", { class: "quiet zoom", type: "button", hidden: "" }, "Enlarge");
  #naturalWidth = 0;
  /** @type {string[]} */
  #names = [];

  /** @param {HTMLElement} figure */
  constructor(figure) {
    this.#figure = figure;
    this.#frame = find(".diagram", HTMLElement, figure);
    this.#frame.role = "group";
    // It may scroll, which the keyboard must be able to do too.
    this.#frame.tabIndex = 0;
    find("figcaption", HTMLElement, figure).append(this.#zoom);
    this.#zoom.addEventListener("click", () => {
      this.#zoom.textContent = this.#frame.classList.toggle("zoomed") ? "Shrink" : "Enlarge";
    });
    new ResizeObserver(() => this.#fit()).observe(this.#frame);
  }

  /** @param {string} text */
  set summary(text) {
    find(".summary", HTMLElement, this.#figure).textContent = text;
  }

  /**
   * @param {string | Problem} drawing SVG text, or why there is none.
   * @param {string} advice What to do about a drawing that is too large.
   */
  show(drawing, advice) {
    if (typeof drawing !== "string") {
      return this.notice(drawing.code === "limit_exceeded" ? `Too large to draw legibly. ${advice}` : drawing.detail);
    }
    const svg = new DOMParser().parseFromString(drawing, "image/svg+xml").documentElement;
    this.#names = [];
    for (const state of svg.querySelectorAll(".state")) {
      this.#names[Number(state.getAttribute("data-state"))] = state.getAttribute("data-name") ?? "";
    }
    this.#naturalWidth = Number(svg.getAttribute("width"));
    this.#figure.style.setProperty("--natural-width", String(this.#naturalWidth));
    this.#frame.replaceChildren(svg);
    this.#fit();
  }

  /** @param {string} text Shown in place of a drawing. */
  notice(text) {
    this.#naturalWidth = 0;
    this.#figure.style.removeProperty("--natural-width");
    this.#frame.replaceChildren(element("p", { class: "notice" }, text));
    this.#fit();
  }

  /**
   * Replaces the marks on a machine.
   * @param {Marks} [marks]
   */
  mark(marks = {}) {
    markParts(this.#frame, marks, (number) => this.#names[Number(number)]);
  }

  /**
   * Lights one level of a tree, and fades those below it.
   * @param {number} position
   */
  markLevel(position) {
    for (const part of this.#frame.querySelectorAll("[data-position]")) {
      const level = Number(part.getAttribute("data-position"));
      part.classList.toggle("lit", level === position && part.matches(".node"));
      part.classList.toggle("ahead", level > position);
    }
  }

  /** Scrolls a drawing that overflows to what is marked in it. The page stays where it is. */
  revealMarks() {
    const marked = this.#frame.querySelector(".reached") ?? this.#frame.querySelector(".lit");
    if (!marked) return;
    const [inner, outer] = [marked.getBoundingClientRect(), this.#frame.getBoundingClientRect()];
    this.#frame.scrollBy(
      inner.left + inner.width / 2 - (outer.left + outer.width / 2),
      inner.top + inner.height / 2 - (outer.top + outer.height / 2),
    );
  }

  #fit() {
    this.#zoom.hidden = this.#frame.clientWidth >= this.#naturalWidth * COMFORTABLE_SCALE;
  }
}

/**
 * Replaces the marks on the states and edges of any drawing.
 * @param {Element} root
 * @param {Marks} marks
 * @param {(end: string) => string} nameOf The state that an edge's `data-from` or `data-to` stands for.
 */
export function markParts(root, { lit, reached, suspect, taken, trail, known }, nameOf) {
  for (const state of root.querySelectorAll(".state")) {
    const name = state.getAttribute("data-name") ?? "";
    for (const [mark, names] of Object.entries({ lit, reached, suspect }))
      state.classList.toggle(mark, names?.includes(name) ?? false);
    state.classList.toggle("ahead", known !== undefined && !known.states.includes(name));
  }
  /** @type {(ends: {from: string, to: string}) => string} */
  const key = ({ from, to }) => JSON.stringify([from, to]);
  const [takenEdges, trailEdges, knownEdges] = [taken, trail, known?.edges].map((edges) => new Set(edges?.map(key)));
  for (const edge of root.querySelectorAll(".edge")) {
    const ends = key({ from: nameOf(edge.getAttribute("data-from") ?? ""), to: nameOf(edge.getAttribute("data-to") ?? "") });
    edge.classList.toggle("taken", takenEdges.has(ends));
    edge.classList.toggle("trail", trailEdges.has(ends));
    edge.classList.toggle("ahead", known !== undefined && !knownEdges.has(ends));
  }
}
