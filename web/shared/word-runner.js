/** Runs a word on the machine in an editor, a symbol at a time, and marks the run on the drawing. */

/** @import { MachineEditor } from "./editor/machine-editor.js" */
/** @import { Grade, Machine, Marks, Transition } from "./types.js" */
import { problemOf } from "./api.js";
import { AS_TYPED, element } from "./dom.js";
import { iconButton } from "./icons.js";
import { Latest } from "./latest.js";
import { errorMessage } from "./messages.js";
import { closed, movesFrom } from "./moves.js";
import { spell, stateSet, tape, word, wordOf } from "./wording.js";

/** @typedef {{machine: Machine, symbols: string[], steps: {states: string[], taken: Transition[]}[]}} Run */

export class WordRunner {
  #input = element("input", { type: "text", placeholder: "ε for the empty word", maxlength: "500", ...AS_TYPED });
  #verdict = element("span", { class: "verdict", role: "status" });
  #tape = element("ol", { class: "tape", "aria-label": "Symbols of the word" });
  #back = iconButton("back", "Previous symbol", () => this.#go(this.#position - 1), "");
  #next = iconButton("next", "Next symbol", () => this.#go(this.#position + 1), "");
  #steps = element("div", { class: "steps", hidden: "" }, this.#back, this.#next, this.#tape);
  #narration = element("div", { class: "story", "aria-live": "polite" });
  root = element(
    "div",
    { class: "runner" },
    element("div", { class: "word-row" }, element("label", { class: "field" }, "Try a word", this.#input), this.#verdict),
    this.#steps,
    this.#narration,
  );
  #update = new Latest(this.root, (signal) => this.#run(signal));
  #editor;
  #onMarks;
  /** @type {string[] | null} The word, where it was given as symbols and not typed. */
  #given = null;
  /** @type {Run | null} */
  #current = null;
  #position = 0;
  /** @type {Map<string, boolean>} For the words that a grade named, whether they should be accepted. */
  #expected = new Map();

  /**
   * @param {MachineEditor} editor
   * @param {(marks: Marks) => void} onMarks
   */
  constructor(editor, onMarks) {
    this.#editor = editor;
    this.#onMarks = onMarks;
    this.#input.addEventListener("input", () => {
      this.#given = null;
      this.#update.soon();
    });
    editor.addEventListener("machine-change", () => this.#input.value && this.#update.soon());
  }

  /** @param {Pick<Grade, "false_accepts" | "false_rejects">} grade The shortest of its wrong words is run. */
  follow({ false_accepts: accepts = [], false_rejects: rejects = [] }) {
    const wrong = [...accepts, ...rejects];
    this.#expected = new Map(wrong.map((symbols, index) => [JSON.stringify(symbols), index >= accepts.length]));
    this.show(wrong.toSorted((a, b) => a.length - b.length)[0] ?? null);
  }

  /** @param {string[] | null} symbols `null` for no word. */
  show(symbols) {
    this.#given = symbols;
    this.#input.value = symbols ? spell(symbols) : "";
    this.#update.now();
  }

  /** @param {AbortSignal} signal */
  async #run(signal) {
    /** @type {(Node | string)[]} */
    let notice = [];
    this.#current = null;
    try {
      if (this.#input.value !== "" && this.#editor.isEmpty) notice = ["There is no machine to run it on yet."];
      else if (this.#input.value !== "") {
        const machine = await this.#editor.read(signal);
        signal.throwIfAborted();
        this.#current = runOf(machine, this.#given ?? wordOf(this.#input.value, machine.alphabet));
      }
    } catch (error) {
      notice = [errorMessage(problemOf(error))];
    }
    this.#steps.hidden = !this.#current?.symbols.length;
    if (this.#current) return this.#go(this.#current.symbols.length);
    this.#verdict.replaceChildren();
    this.#narration.replaceChildren(...notice);
    this.#onMarks({});
  }

  /** @param {number} wanted How many symbols have been read. */
  #go(wanted) {
    if (!this.#current) return;
    const { machine, symbols, steps } = this.#current;
    const position = (this.#position = Math.max(0, Math.min(symbols.length, wanted)));
    const isAccepted = steps[symbols.length].states.some((state) => machine.accepting.includes(state));
    const isExpression = this.#editor.view === "regex";
    const expected = this.#expected.get(JSON.stringify(symbols));
    const outcome = isAccepted ? "Accepted" : "Rejected";
    const isRight = expected === isAccepted;
    this.#verdict.textContent = expected === undefined ? outcome : `${isRight ? "Rightly" : "Wrongly"} ${outcome.toLowerCase()}`;
    this.#verdict.className = `verdict ${expected === undefined ? outcome.toLowerCase() : isRight ? "good" : "bad"}`;
    this.#back.ariaDisabled = String(position === 0);
    this.#next.ariaDisabled = String(position === symbols.length);
    this.#tape.replaceChildren(...tape(symbols, position));
    // An expression's states are ours, and would mean nothing to its author.
    this.#steps.hidden ||= isExpression;
    this.#narration.replaceChildren(...(isExpression ? [] : story(this.#current, position)));
    this.#onMarks(
      isExpression ? {} : { lit: steps[position].states, trail: steps.slice(0, position + 1).flatMap(({ taken }) => taken) },
    );
  }
}

/**
 * @param {Machine} machine
 * @param {string[]} symbols
 * @returns {Run}
 */
function runOf(machine, symbols) {
  /** @type {(reached: string[], moves: Transition[]) => Run["steps"][0]} */
  const step = (reached, moves) => {
    const states = closed(machine, reached);
    return { states, taken: [...moves, ...movesFrom(machine, states, null)] };
  };
  const steps = [step(machine.initial, [])];
  for (const [index, symbol] of symbols.entries()) {
    const moves = movesFrom(machine, steps[index].states, symbol);
    const reached = moves.map(({ to }) => to);
    steps.push(step(reached, moves));
  }
  return { machine, symbols, steps };
}

/**
 * @param {Run} run
 * @param {number} position
 */
function story({ machine, symbols, steps }, position) {
  /** @type {(states: string[]) => Node} */
  const named = (states) => (states.length === 1 ? element("span", { class: "set lit" }, states[0]) : stateSet(states, "lit"));
  /** @type {(count: number) => (Node | string)[]} */
  const when = (count) => (count === 0 ? ["At the start"] : ["After ", word(symbols.slice(0, count))]);
  const end = steps.findIndex(({ states }) => states.length === 0);
  if (end === 0) return ["The machine has no start state."];
  if (end > 0 && end <= position) {
    return [...when(end - 1), " it is in ", named(steps[end - 1].states), ", with no move on ", word([symbols[end - 1]]), "."];
  }
  const { states } = steps[position];
  const opening = [...when(position), states.length === 1 ? " it is in " : " it can be in ", named(states)];
  if (position < symbols.length) return [...opening, "."];
  const accepting = states.find((state) => machine.accepting.includes(state));
  if (states.length === 1) return [...opening, accepting ? ", which accepts." : ", which does not accept."];
  return [...opening, accepting ? `, and ${accepting} accepts.` : ", and none of these accepts."];
}
