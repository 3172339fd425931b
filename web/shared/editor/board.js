/** The drawing surface: a sketch, what is selected in it, and every change that can be made to it. */

/** @import { Point } from "../types.js" */
/** @import { Part } from "./picture.js" */
/** @import { Label, Sketch } from "./sketch.js" */
import { element, shape } from "../dom.js";
import { around } from "./geometry.js";
import { History } from "./history.js";
import { readLabels, showLabels } from "./labels.js";
import { Picture } from "./picture.js";
import { freePlace, linedUp } from "./placing.js";
import { Prompt } from "./prompt.js";
import { BLANK, labelsBetween, stateOf, withEdge, withoutState, withState, withStateChanged } from "./sketch.js";
import { Viewport } from "./viewport.js";

export const MOST_STATES = 200;
const MOST_CHIPS = 12;

/** Sends `edit` when the sketch changes, and `refresh` whenever the controls may need to. */
export class Board extends EventTarget {
  picture = new Picture();
  svg = shape(
    "svg",
    { class: "powerset", role: "application", "aria-roledescription": "drawing", tabindex: "0" },
    this.picture.content,
  );
  prompt = new Prompt((hadFocus) => {
    this.refresh();
    if (hadFocus) this.focus();
  });
  viewport = new Viewport(
    this.svg,
    this.picture.content,
    () => this.picture.layout.bounds,
    () => this.prompt.place(),
  );
  status = element("p", { class: "unseen", role: "status" });
  history = new History(BLANK);
  /** @type {Part | null} */
  selection = null;
  /** @type {number | null} The state from which an arrow waits for its target. */
  arrowFrom = null;
  /** @type {string[] | null} The only symbols that may be typed. */
  alphabet = null;
  isReadOnly = false;

  get sketch() {
    return this.history.current;
  }

  /** @param {Sketch} sketch Takes the place of all that was drawn, with nothing to undo. */
  reset(sketch) {
    this.prompt.cancel();
    this.history = new History(sketch);
    this.selection = this.arrowFrom = null;
    this.show(sketch);
    this.viewport.fit();
  }

  /** @param {Sketch} sketch Was not drawn here but typed or opened, and can be undone like a change. */
  take(sketch) {
    if (this.sketch === BLANK && !this.history.canGo(-1)) return this.reset(sketch);
    this.history.push(sketch);
    this.selection = null;
    this.show(sketch);
    this.viewport.fit();
  }

  /**
   * @param {Sketch} sketch
   * @param {string} announcement For a screen reader.
   */
  change(sketch, announcement) {
    this.prompt.cancel();
    this.history.push(sketch);
    this.#changed(announcement);
  }

  /** @param {1 | -1} step Back is undo. */
  travel(step) {
    this.prompt.cancel();
    if (!this.history.canGo(step)) return;
    this.history.go(step);
    this.#changed(step < 0 ? "Undone." : "Redone.");
    const { x, y, rx, ry } = this.viewport.sight;
    if (this.sketch.states.some((state) => Math.abs(state.x - x) > rx || Math.abs(state.y - y) > ry)) this.viewport.fit();
  }

  /** @param {Sketch} sketch Is drawn but not kept, as in the middle of a drag. */
  show(sketch) {
    const hadFocus = this.svg.contains(document.activeElement);
    this.picture.draw(sketch);
    if (this.selection && !this.picture.element(this.selection)) this.selection = null;
    if (this.arrowFrom !== null && !this.picture.element({ from: this.arrowFrom })) this.arrowFrom = null;
    this.refresh();
    if (hadFocus) this.focus();
  }

  /** @param {Part | null} part */
  select(part) {
    this.selection = part;
    this.refresh();
    this.focus();
  }

  refresh() {
    this.picture.single("selected", this.selection);
    this.picture.single("target", this.arrowFrom === null ? null : { from: this.arrowFrom });
    this.dispatchEvent(new Event("refresh"));
  }

  focus() {
    ((this.selection && this.picture.element(this.selection)) ?? this.svg).focus({ preventScroll: true });
  }

  /** @param {Part} part Is selected and brought into sight. */
  visit(part) {
    this.select(part);
    const box = this.picture.boxOf(part);
    if (box) this.viewport.reveal(box);
  }

  /** @param {Point} [place] Without one, it finds room, and selects the state. */
  addState(place) {
    if (this.sketch.states.length >= MOST_STATES) return;
    const { states } = this.sketch;
    const sketch = withState(this.sketch, place ? linedUp(place, states) : freePlace(states, this.viewport.sight));
    const { id, name } = sketch.states[states.length];
    this.change(sketch, `Added ${name}.`);
    if (!place) this.visit({ from: id });
  }

  /**
   * @param {number} id
   * @param {"initial" | "accepting"} mark
   */
  toggle(id, mark) {
    const state = stateOf(this.sketch, id);
    const meaning = mark === "initial" ? "a start" : "accepting";
    this.change(
      withStateChanged(this.sketch, id, { [mark]: !state[mark] }),
      `${state.name} is ${state[mark] ? "no longer " : ""}${meaning}.`,
    );
  }

  /** @param {Part} part */
  remove({ from, to }) {
    if (to === undefined) this.change(withoutState(this.sketch, from), `Deleted ${stateOf(this.sketch, from).name}.`);
    else this.change(withEdge(this.sketch, { from, to, labels: [] }), "Deleted the arrow.");
    this.focus();
  }

  /** @param {number | null} id The next state that is chosen gets an arrow from this one. */
  beginArrow(id) {
    this.arrowFrom = id;
    this.status.textContent = id === null ? "No arrow was drawn." : "Choose the target with the arrow keys, then press Enter.";
    this.select(this.selection);
  }

  /** @param {Part} part Asks for a state's name or an arrow's symbols. */
  edit({ from, to }) {
    if (to === undefined) this.#rename(from);
    else this.connect(from, to);
  }

  /**
   * Asks what the arrow between two states reads, whether it is new or not.
   * @param {number} from
   * @param {number} to
   * @param {Sketch} [sketch] With a new state, which stays only if the arrow does.
   */
  connect(from, to, sketch = this.sketch) {
    const symbols = { known: [...new Set([...(this.alphabet ?? []), ...sketch.alphabet])], isFixed: this.alphabet !== null };
    const before = labelsBetween(sketch, from, to);
    const ends = `from ${stateOf(sketch, from).name} to ${stateOf(sketch, to).name}`;
    const offered = this.alphabet ?? symbols.known;
    /** @type {(text: string) => Label[]} */
    const typed = (text) => readLabels(text, symbols).labels;
    this.arrowFrom = null;
    this.show(before.length ? sketch : { ...sketch, edges: [...sketch.edges, { from, to, labels: [] }] });
    this.prompt.open({
      label: `Symbols ${ends}`,
      text: showLabels(before),
      advice: "Give the symbols, with commas between several. ε is the empty move.",
      needsKeyboard: !symbols.isFixed || offered.length > MOST_CHIPS,
      anchor: () => this.#anchor({ from, to }),
      chips: [...offered.slice(0, MOST_CHIPS), null].map((label) => ({
        text: showLabels([label]),
        name: label ?? "ε, the empty move",
        isOn: (text) => typed(text).includes(label),
        toggle: (text) =>
          showLabels(typed(text).includes(label) ? typed(text).filter((other) => other !== label) : [...typed(text), label]),
      })),
      cancel: () => this.show(this.sketch),
      accept: (text) => {
        const { labels, fault } = readLabels(text, symbols);
        if (fault) return fault;
        const announcement = labels.length ? `Arrow ${ends} on ${showLabels(labels)}.` : "Deleted the arrow.";
        if (showLabels(labels) === showLabels(before)) this.show(this.sketch);
        else this.change(withEdge(sketch, { from, to, labels }), announcement);
      },
    });
    this.refresh();
  }

  /** @param {number} id */
  #rename(id) {
    const old = stateOf(this.sketch, id).name;
    this.prompt.open({
      label: `Name of ${old}`,
      text: old,
      advice: "Type the state’s name.",
      chips: [],
      needsKeyboard: true,
      anchor: () => this.#anchor({ from: id }),
      cancel: () => {},
      accept: (text) => {
        const name = text.trim().normalize();
        if (name === "" || name === old) return;
        if (this.sketch.states.some((state) => state.name === name)) return `Another state is called ${name}.`;
        this.change(withStateChanged(this.sketch, id, { name }), `${old} is now ${name}.`);
      },
    });
    this.refresh();
  }

  /**
   * The box, in pixels, around a part and the states at its ends.
   * @param {Part} part
   */
  #anchor(part) {
    const boxes = [part, { from: part.from }, { from: part.to ?? part.from }].flatMap((piece) => this.picture.boxOf(piece) ?? []);
    const { x, y, rx, ry } = around(boxes);
    return { ...this.viewport.toPixels({ x, y }), rx: rx * this.viewport.scale, ry: ry * this.viewport.scale };
  }

  /** @param {string} announcement */
  #changed(announcement) {
    this.show(this.sketch);
    this.status.textContent = announcement;
    this.dispatchEvent(new Event("edit"));
  }
}
