/**
 * `<machine-editor>` takes a machine: drawn, typed, or opened from a file. An expression is kept beside the other two views.
 * It sends `machine-change` when the user changes the machine, and `machine-arrange` when only its view or its places.
 */

/** @import { Machine, Marks, Problem, Source, View, Warning } from "../types.js" */
import { call, problemOf } from "../api.js";
import { button, choose, element, freshId } from "../dom.js";
import { acceptDrops, filePicker } from "../files.js";
import { Latest } from "../latest.js";
import { errorMessage, warningMessage } from "../messages.js";
import { Board } from "./board.js";
import { surround } from "./controls.js";
import { readMachineFile, saveMachine, sourceOf } from "./machine-files.js";
import { placedMachineOf, sketchOf, withPositions } from "./sketch.js";
import { ExpressionBox, TextBox } from "./text-box.js";
import { NOT_DRAWN, TwoViews } from "./two-views.js";

/** @typedef {{warnings: Warning[], problem?: Problem}} Remarks */

/** @type {Record<View, string>} */
const VIEWS = { drawing: "Drawing", text: "Text", regex: "Expression" };

/** @type {(remark: {code: string}) => boolean} */
const isNotDrawn = ({ code }) => Object.values(NOT_DRAWN).includes(code);

export class MachineEditor extends HTMLElement {
  #board = new Board();
  #text = new TextBox();
  #expression = new ExpressionBox();
  #both = new TwoViews(this.#board, this.#text.area, (isSameMachine) => this.#changed(isSameMachine));
  #panes = { drawing: surround(this.#board, () => this.#tidying.now()), text: this.#text.root, regex: this.#expression.root };
  #switch = element("div", { class: "switch", role: "radiogroup", "aria-label": "View" });
  #messages = element("div", { class: "messages", "aria-live": "polite", id: freshId() });
  #drawing = new Latest(this.#panes.drawing, (signal) => this.#drawText(signal));
  #tidying = new Latest(this.#switch, (signal) => this.#tidy(signal));
  /** @type {View} */
  #view = "drawing";
  /** Whether the text is on show only because it could not be drawn. */
  #isTextForced = false;
  /** @type {Remarks} What the editor itself has to say, until the next change. */
  #own = { warnings: [] };
  /** @type {Remarks} */
  #reported = { warnings: [] };
  /** The name of a saved file, less its ending. */
  fileName = "machine";
  /** @type {() => object} More fields for reading a text, such as `labels`. */
  readOptions = () => ({});

  constructor() {
    super();
    const name = freshId();
    for (const [view, title] of Object.entries(VIEWS)) {
      const radio = element("input", { type: "radio", name, value: view });
      radio.addEventListener("change", () => this.#changeView(/** @type {View} */ (view)));
      this.#switch.append(element("label", {}, radio, title));
    }
    this.#expression.root.addEventListener("input", () => this.#changed(false));
    for (const { area } of [this.#text, this.#expression]) area.setAttribute("aria-describedby", this.#messages.id);
    this.addEventListener("paste", (event) => {
      // A spreadsheet offers a picture of the cells as well as their text, and the text is what is meant.
      const [file] = event.clipboardData?.files ?? [];
      if (!file || file.type.startsWith("image/")) return;
      event.preventDefault();
      this.open(file);
    });
    acceptDrops(this, ([file]) => this.open(file));
    this.source = { view: "drawing" };
  }

  connectedCallback() {
    if (this.childElementCount > 0) return;
    const opener = filePicker(button({ class: "link changing", "aria-label": "Open file" }, "Open"), ([file]) => this.open(file));
    const saver = button({ class: "link", "aria-label": "Save file" }, "Save", () =>
      saveMachine(this.fileName, this.machine, this.#view, this.readOptions()),
    );
    const bar = element("div", { class: "editor-bar" }, this.#switch, element("span", { class: "gap" }), ...opener, saver);
    this.append(bar, ...Object.values(this.#panes), this.#messages);
  }

  /** @param {string} label What a screen reader calls the machine. */
  set label(label) {
    this.#text.area.ariaLabel = this.#expression.area.ariaLabel = this.#board.svg.ariaLabel = label;
  }

  /** @param {View[]} views Those on offer. */
  set views(views) {
    for (const radio of this.#switch.querySelectorAll("input")) {
      radio.parentElement?.toggleAttribute("hidden", !views.some((view) => view === radio.value));
    }
    if (!views.includes(this.#view)) this.#show(views[0]);
  }

  /** The machine's alphabet, where it is given. */
  get alphabet() {
    return this.#board.alphabet;
  }

  set alphabet(symbols) {
    this.#board.alphabet = symbols;
  }

  /** @param {boolean} isReadOnly */
  set readOnly(isReadOnly) {
    this.#board.isReadOnly = this.#text.area.readOnly = this.#expression.area.readOnly = isReadOnly;
    this.classList.toggle("read-only", isReadOnly);
  }

  get view() {
    return this.#view;
  }

  /** @returns {Source} */
  get source() {
    const { sketch } = this.#board;
    return {
      view: this.#view,
      ...(sketch.states.length > 0 && { drawing: placedMachineOf(sketch) }),
      ...((this.#view === "text" || this.#both.isDrawingBehind) && { text: this.#text.area.value }),
      ...(this.#expression.area.value && { regex: this.#expression.area.value, plus: this.#expression.plus.value }),
    };
  }

  set source({ view, drawing, text, regex, plus }) {
    this.#both.reset(drawing, text);
    this.#setExpression(regex ?? "", plus);
    this.#own = { warnings: [] };
    if (this.#offers(view)) this.#view = view;
    this.#show(this.#view);
    this.report([]);
  }

  get isEmpty() {
    if (this.#view === "regex") return this.#expression.area.value.trim() === "";
    return this.#both.isAsWritten ? this.#text.area.value.trim() === "" : this.#board.sketch.states.length === 0;
  }

  /** The machine as a request writes it. */
  get machine() {
    const { alphabet } = this.#board;
    const plus = this.#expression.plus.value;
    if (this.#view === "regex") return { regex: this.#expression.area.value, ...(plus && { plus }), ...(alphabet && { alphabet }) };
    return this.#both.isAsWritten ? this.#text.area.value : this.#both.placed;
  }

  /**
   * The machine as the server reads it. A drawing needs no server.
   * @param {AbortSignal} signal
   * @returns {Promise<Machine>}
   */
  async read(signal) {
    if (this.#view !== "regex" && !this.#both.isDrawingBehind) return this.#both.drawn;
    return (await call("convert", { ...this.readOptions(), machine: this.machine }, signal)).machine;
  }

  /** Draws an untouched text again, after `readOptions` or the token has changed. */
  reread() {
    if (!this.#both.isAsWritten) return;
    this.#both.write(this.#text.area.value);
    this.#own = { warnings: [] };
    this.#show(this.#view);
  }

  /** @param {Marks} [marks] */
  mark(marks = {}) {
    this.#board.picture.mark(marks);
  }

  /**
   * Shows what the server said of the machine.
   * @param {Warning[]} warnings
   * @param {Problem} [problem]
   */
  report(warnings, problem) {
    this.#reported = { warnings, problem };
    const shown = this.#own.problem ?? problem;
    const area = { drawing: undefined, text: this.#text.area, regex: this.#expression.area }[this.#view];
    const isOneLine = this.#view === "text" && !this.#text.area.value.trim().includes("\n");
    const distinct = new Map([...this.#own.warnings, ...warnings].map((warning) => [warning.message, warning]));
    if (area) area.ariaInvalid = String(shown !== undefined);
    this.#messages.replaceChildren(
      ...(shown ? [errorMessage(this.#inOwnWords(shown), area)] : []),
      ...(shown?.code === "unknown_format" && isOneLine && this.#offers("regex") ? [this.#expressionOffer()] : []),
      ...[...distinct.values()].map((warning) => warningMessage(warning, area)),
      ...(this.#hidesDrawing ? [this.#drawingOffer()] : []),
    );
  }

  /** @param {File | undefined} file */
  async open(file) {
    if (!file || this.#board.isReadOnly) return;
    this.ariaBusy = "true";
    try {
      const { text, warnings } = await readMachineFile(file);
      const { view, drawing, regex, plus } = sourceOf(text);
      const isExpression = !this.#offers("text") || (view === "regex" && this.#offers("regex"));
      if (isExpression) this.#setExpression(regex ?? text.trim(), plus);
      else if (drawing) this.#board.change(sketchOf(drawing), "Opened the file.");
      else this.#both.open(text);
      this.#own = { warnings };
      this.#show(isExpression ? "regex" : this.#view === "text" && !this.#isTextForced ? "text" : "drawing");
      this.#board.viewport.fit();
      this.#changed(false, warnings);
    } catch (error) {
      this.#fail(problemOf(error));
    } finally {
      this.ariaBusy = "false";
    }
  }

  /**
   * The server speaks of a drawing's JSON, which its author never sees.
   * @param {Problem} problem
   */
  #inOwnWords(problem) {
    if (problem.code !== "no_initial_state" || this.#both.isAsWritten) return problem;
    const remedy = this.#view === "text" ? "Put -> before a state’s name." : "Choose a state, then Start.";
    return { code: problem.code, detail: `There is no start state. ${remedy}` };
  }

  /**
   * @param {string} text
   * @param {string} [plus]
   */
  #setExpression(text, plus) {
    this.#expression.area.value = text;
    choose(this.#expression.plus, plus);
    this.#expression.offerPlus();
  }

  /** @param {string} view */
  #offers(view) {
    return [...this.#switch.querySelectorAll("input")].some((radio) => radio.value === view && !radio.parentElement?.hidden);
  }

  /** @param {View} view */
  #changeView(view) {
    const isSameMachine = view !== "regex" && this.#view !== "regex";
    this.#show(view);
    this.#changed(isSameMachine);
  }

  /** @param {View} view */
  #show(view) {
    this.#view = view;
    this.#isTextForced = false;
    this.#board.prompt.cancel();
    for (const radio of this.#switch.querySelectorAll("input")) radio.checked = radio.value === view;
    for (const [name, pane] of Object.entries(this.#panes)) pane.hidden = name !== view;
    if (view === "text") this.#both.updateText();
    this.#panes.drawing.inert = view === "drawing" && this.#both.isDrawingBehind;
    this.#drawing.now();
  }

  /** @param {AbortSignal} signal */
  async #drawText(signal) {
    if (!this.#panes.drawing.inert) return;
    try {
      this.#own.warnings.push(...(await this.#both.updateDrawing(this.readOptions(), signal)));
      this.#panes.drawing.inert = false;
      this.#changed(true, this.#own.warnings);
    } catch (error) {
      const problem = problemOf(error);
      if (problem.code === NOT_DRAWN.expression && this.#offers("regex")) return this.#takeTextAsExpression();
      const isUsable = isNotDrawn(problem);
      if (isUsable) this.#own.warnings.push({ code: problem.code, message: problem.detail });
      this.#show("text");
      this.#isTextForced = true;
      this.#changed(true, this.#own.warnings);
      if (!isUsable) this.#fail(problem);
    }
  }

  /** @param {AbortSignal} signal */
  async #tidy(signal) {
    const machine = this.#both.drawn;
    if (machine.states.length === 0) return;
    try {
      const initial = machine.initial.length > 0 ? machine.initial : machine.states.slice(0, 1);
      const read = await call("convert", { machine: { ...machine, initial }, positions: true }, signal);
      this.#board.change(withPositions(this.#board.sketch, read.machine.positions), "Tidied up.");
      this.#board.viewport.fit();
    } catch (error) {
      this.#fail(problemOf(error));
    }
  }

  #takeTextAsExpression() {
    this.#setExpression(this.#text.area.value.trim());
    this.#both.discardText();
    this.#changeView("regex");
  }

  #expressionOffer() {
    return button({}, "Read it as an expression", () => {
      this.#takeTextAsExpression();
      this.#expression.area.focus();
    });
  }

  /** Whether a text that cannot be drawn, such as a wrong file's, stands in front of an earlier drawing. */
  get #hidesDrawing() {
    const hasFailed = this.#own.problem !== undefined || this.#own.warnings.some(isNotDrawn);
    return hasFailed && this.#view === "text" && this.#both.isDrawingBehind && this.#board.sketch.states.length > 0;
  }

  #drawingOffer() {
    return button({ class: "changing" }, "Discard the text and go back to the drawing", () => {
      this.#both.discardText();
      this.#show("drawing");
      this.#changed(false);
      this.#board.focus();
    });
  }

  /** @param {Problem} problem */
  #fail(problem) {
    this.#own.problem = problem;
    this.report(this.#reported.warnings);
  }

  /**
   * @param {boolean} isSameMachine
   * @param {Warning[]} [warnings]
   */
  #changed(isSameMachine, warnings = []) {
    this.#own = { warnings };
    this.report(this.#reported.warnings, this.#reported.problem);
    this.dispatchEvent(new Event(isSameMachine ? "machine-arrange" : "machine-change", { bubbles: true }));
  }
}

customElements.define("machine-editor", MachineEditor);
