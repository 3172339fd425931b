/** A drawing and a text that are one machine. Whichever is behind catches up when it is asked to. */

/** @import { Converted, Machine, PlacedMachine, Warning } from "../types.js" */
/** @import { Board } from "./board.js" */
import { ApiError, call } from "../api.js";
import { MOST_STATES } from "./board.js";
import { inPlacesOf } from "./placing.js";
import { BLANK, isPlacedMachine, machineOf, placedMachineOf, sketchOf } from "./sketch.js";
import { textOf } from "./text-form.js";

const MOST_EDGES = 1000;
/** The codes of the problems that a text is sound, but has no drawing. */
export const NOT_DRAWN = { expression: "is_expression", tooLarge: "too_large_to_draw" };

/** The formats of drawing tools, which always say where the states are. Any other does only by a key. */
const PLACED_FORMATS = ["jflap", "jflap8", "fsm-designer", "automatarium", "automatonsimulator", "coderunner"];
const KEY_OF_A_PLACE = /\b(positions|x)["']?\s*:/;

export class TwoViews {
  #board;
  #area;
  /** @type {"text" | "drawing" | null} */
  #behind = "text";
  #drawnMeaning = "";
  /** Whether the text is a file just opened, whose states owe nothing to the drawing before it. */
  #isOpened = false;
  /** Whether the text came first and the drawing is untouched. The text is then what is sent, so messages can name its lines. */
  isAsWritten = false;

  /**
   * @param {Board} board
   * @param {HTMLTextAreaElement} area
   * @param {(isSameMachine: boolean) => void} onEdit
   */
  constructor(board, area, onEdit) {
    this.#board = board;
    this.#area = area;
    board.addEventListener("edit", () => {
      const isSameMachine = !this.#noteMeaning();
      if (!isSameMachine) this.#behind = "text";
      this.isAsWritten = false;
      onEdit(isSameMachine);
    });
    area.addEventListener("input", () => {
      this.#isOpened = false;
      this.#behind = "drawing";
      this.isAsWritten = true;
      onEdit(false);
    });
  }

  get isDrawingBehind() {
    return this.#behind === "drawing";
  }

  /** @returns {Machine} With the whole alphabet, where one is given. */
  get drawn() {
    const { sketch, alphabet } = this.#board;
    const machine = machineOf(sketch);
    if (!alphabet) return machine;
    return { ...machine, alphabet: [...new Set([...alphabet, ...machine.transitions.flatMap(({ symbol }) => symbol ?? [])])] };
  }

  /** @returns {PlacedMachine} */
  get placed() {
    return { ...placedMachineOf(this.#board.sketch), ...this.drawn };
  }

  /**
   * @param {unknown} drawing
   * @param {string} [text] Is the newer of the two, unless it only spells out the drawing.
   */
  reset(drawing, text) {
    this.#board.reset(isPlacedMachine(drawing) ? sketchOf(drawing) : BLANK);
    this.#noteMeaning();
    this.discardText();
    if (text !== undefined && text !== textOf(this.drawn)) this.write(text);
  }

  /** @param {string} text */
  write(text) {
    this.#area.value = text;
    this.#behind = "drawing";
    this.isAsWritten = true;
  }

  /** @param {string} text A file's. */
  open(text) {
    this.write(text);
    this.#isOpened = true;
  }

  /** Makes the drawing the machine again, whatever was typed or opened since. */
  discardText() {
    this.#behind = "text";
    this.isAsWritten = this.#isOpened = false;
  }

  updateText() {
    if (this.#behind !== "text") return;
    this.#area.value = textOf(this.drawn);
    this.#behind = null;
  }

  /**
   * Throws an `ApiError`, and changes nothing, if the text cannot be drawn.
   * @param {object} options More fields for `convert`.
   * @param {AbortSignal} signal
   * @returns {Promise<Warning[]>}
   */
  async updateDrawing(options, signal) {
    const { sketch, warnings } = await this.#read(this.#area.value, options, signal);
    this.#board.take(sketch);
    this.#noteMeaning();
    this.#behind = null;
    return warnings;
  }

  /**
   * @param {string} text
   * @param {object} options
   * @param {AbortSignal} signal
   */
  async #read(text, options, signal) {
    if (text.trim() === "") return { sketch: BLANK, warnings: [] };
    /** @type {Converted & {machine: PlacedMachine, source_format: string}} */
    const read = await call("convert", { ...options, machine: text, positions: true }, signal);
    // The states would be ours, and one nudge would hand them in as the student's own machine.
    if (read.source_format === "regex") {
      throw new ApiError({ code: NOT_DRAWN.expression, detail: "This is an expression, so it stays text." });
    }
    const sketch = read.counts.states <= MOST_STATES ? sketchOf(read.machine) : null;
    if (!sketch || sketch.edges.length > MOST_EDGES) {
      const detail = `A drawing holds up to ${MOST_STATES} states and ${MOST_EDGES} arrows, so this machine stays text.`;
      throw new ApiError({ code: NOT_DRAWN.tooLarge, detail });
    }
    const hasOwnPlaces = this.#isOpened || PLACED_FORMATS.includes(read.source_format) || KEY_OF_A_PLACE.test(text);
    return { sketch: hasOwnPlaces ? sketch : inPlacesOf(sketch, this.#board.sketch), warnings: read.warnings };
  }

  /** Tells whether the drawing is another machine than when last noted. */
  #noteMeaning() {
    const before = this.#drawnMeaning;
    this.#drawnMeaning = JSON.stringify(machineOf(this.#board.sketch));
    return this.#drawnMeaning !== before;
  }
}
