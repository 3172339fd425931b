/** Stepping through a word, with the live states lit in both machines and in the tree. */

/** @import { Conversion, Highlight, Machine, Trace } from "../shared/types.js" */
import { call, draw, problemOf } from "../shared/api.js";
import { Diagram } from "../shared/diagram.js";
import { find } from "../shared/dom.js";
import { Latest } from "../shared/latest.js";
import { errorMessage, warningMessage } from "../shared/messages.js";
import { movesFrom } from "../shared/moves.js";
import { Stepper } from "./stepper.js";
import { stateSet, tape, word } from "../shared/wording.js";

export class RunPanel {
  #root = find("#run", HTMLElement);
  #word = find("#word", HTMLInputElement);
  #merge = find("#merge", HTMLInputElement);
  #tape = find(".tape", HTMLElement, this.#root);
  #verdict = find(".verdict", HTMLElement, this.#root);
  #messages = find(".messages", HTMLElement, this.#root);
  #narration = find(".narration", HTMLElement, this.#root);
  #tree = new Diagram(find("#tree", HTMLElement));
  #stepper = new Stepper(
    find(".stepper", HTMLElement, this.#root),
    (position, last) => `Read ${position} of ${last}`,
    () => this.#render(),
  );
  #update = new Latest(this.#root, (signal) => this.#fetch(signal));
  #onHighlight;
  /** @type {Conversion | null} */
  #conversion = null;
  /** @type {Trace | null} */
  #trace = null;

  /** @param {(highlight: Highlight) => void} onHighlight */
  constructor(onHighlight) {
    this.#onHighlight = onHighlight;
    this.#word.addEventListener("input", () => this.#update.soon());
    this.#merge.addEventListener("change", () => this.#update.now());
  }

  get word() {
    return this.#word.value;
  }

  set word(text) {
    this.#word.value = text;
  }

  get isMerged() {
    return this.#merge.checked;
  }

  /** @param {Conversion} conversion */
  show(conversion) {
    if (conversion === this.#conversion) return this.#render();
    this.#conversion = conversion;
    this.#trace = null;
    this.#onHighlight({});
    this.#update.now();
  }

  /** @param {AbortSignal} signal */
  async #fetch(signal) {
    if (!this.#conversion) return;
    const fields = { ...this.#conversion.input, word: this.word };
    try {
      const [trace, tree] = await Promise.all([
        /** @type {Promise<Trace>} */ (call("trace", fields, signal)),
        draw("tree", { ...fields, merge: this.isMerged }, signal),
      ]);
      this.#trace = trace;
      // The other warnings are about the machine, and stand beside it already.
      const warnings = trace.warnings.filter(({ code }) => code === "unknown_symbol");
      this.#messages.replaceChildren(...warnings.map((warning) => warningMessage(warning)));
      this.#tree.show(tree, this.isMerged ? "Try a shorter word." : "Merge branches, or try a shorter word.");
    } catch (error) {
      this.#trace = null;
      this.#messages.replaceChildren(errorMessage(problemOf(error)));
      this.#tree.notice("There is no tree to show.");
    }
    this.#stepper.reset(this.#trace?.word.length ?? 0);
  }

  #render() {
    if (!this.#trace || !this.#conversion) {
      for (const part of [this.#tape, this.#verdict, this.#narration]) part.replaceChildren();
      return this.#onHighlight({});
    }
    const trace = this.#trace;
    const { nfa, dfa } = this.#conversion;
    const { position, isAtEnd } = this.#stepper;
    const { symbol, states } = trace.steps[position];
    this.#tape.replaceChildren(...tape(trace.word, position));
    this.#verdict.textContent = trace.accepted ? "Accepted" : "Rejected";
    this.#verdict.className = `verdict ${trace.accepted ? "good" : "bad"}`;
    this.#narration.replaceChildren(...progress(trace, position), ...(isAtEnd ? ending(nfa, states) : []));
    this.#tree.markLevel(position);
    this.#tree.revealMarks();
    const onSymbol = position > 0 ? movesFrom(nfa, trace.steps[position - 1].states, symbol) : [];
    this.#onHighlight({
      nfa: { lit: states, taken: [...onSymbol, ...movesFrom(nfa, states, null)] },
      dfa: dfa ? follow(dfa.machine, trace.word.slice(0, position)) : {},
    });
  }
}

/**
 * The state that a DFA is in after some symbols, and its last move. Nothing, if it has no move on the way.
 * @param {Machine} dfa
 * @param {string[]} symbols
 */
function follow(dfa, symbols) {
  let marks = { lit: dfa.initial, taken: /** @type {Machine["transitions"]} */ ([]) };
  for (const symbol of symbols) {
    const taken = movesFrom(dfa, marks.lit, symbol);
    marks = { lit: taken.map(({ to }) => to), taken };
  }
  return marks;
}

/**
 * @param {Trace} trace
 * @param {number} position
 */
function progress(trace, position) {
  const { states } = trace.steps[position];
  const opening = position === 0 ? ["Before any symbol"] : ["After ", word(trace.word.slice(0, position))];
  return states.length ? [...opening, " the NFA can be in ", stateSet(states, "lit"), "."] : [...opening, " every branch has died."];
}

/**
 * @param {Machine} nfa
 * @param {string[]} states
 */
function ending(nfa, states) {
  const accepting = states.filter((state) => nfa.accepting.includes(state));
  if (accepting.length) return [" Of these, ", stateSet(accepting), " accepts, so the word is accepted."];
  return [states.length ? " None of these accepts, so the word is rejected." : " The word is rejected."];
}
