/** A drawing and a text that are one machine. Whichever is behind catches up when it is asked to. */

/** @import { Converted, Machine, PlacedMachine, Warning } from "../types.js" */
/** @import { Board } from "./board.js" */
import { ApiError, call } from "../api.js";
import { MOST_STATES } from "./board.js";
import { inPlacesOf } from "./placing.js";
import { BLANK, isPlacedMachine, machineOf, placedMachineOf, sketchOf } from "./sketch.js";
import { textOf } from "./text-form.js";

const MOST_EDGES = 1000;

export class TwoViews {
  #board;
  #area;
  /** @type {"text" | "drawing" | null} */
  #behind = "text";
  #drawnMeaning = "";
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
    this.#behind = "text";
    this.isAsWritten = false;
    if (text !== undefined && text !== textOf(this.drawn)) this.write(text);
  }

  /** @param {string} text */
  write(text) {
    this.#area.value = text;
    this.#behind = "drawing";
    this.isAsWritten = true;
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
    const sketch = read.counts.states <= MOST_STATES ? sketchOf(read.machine) : null;
    if (!sketch || sketch.edges.length > MOST_EDGES) {
      const detail = `A drawing holds up to ${MOST_STATES} states and ${MOST_EDGES} arrows, so this machine stays text.`;
      throw new ApiError({ code: "too_large_to_draw", detail });
    }
    const isUnplaced = read.source_format === "table" || (read.source_format === "json" && !text.includes('"positions"'));
    return { sketch: isUnplaced ? inPlacesOf(sketch, this.#board.sketch) : sketch, warnings: read.warnings };
  }

  /** Tells whether the drawing is another machine than when last noted. */
  #noteMeaning() {
    const before = this.#drawnMeaning;
    this.#drawnMeaning = JSON.stringify(machineOf(this.#board.sketch));
    return this.#drawnMeaning !== before;
  }
}
