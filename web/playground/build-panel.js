/** Stepping through the subset construction: the start, each move, and then the result. */

/** @import { Conversion, Determinized, Highlight, Step } from "../shared/types.js" */
import { MOST_SUBSETS } from "./convert.js";
import { find } from "../shared/dom.js";
import { closed, movesFrom } from "../shared/moves.js";
import { Stepper } from "./stepper.js";
import { SubsetTable } from "./subset-table.js";
import { counted, stateSet, word } from "../shared/wording.js";

/** @typedef {Conversion & {dfa: Determinized}} Listed */
/** @typedef {Highlight & {sentence: (Node | string)[]}} Scene */

export class BuildPanel {
  #root = find("#build", HTMLElement);
  #narration = find(".narration", HTMLElement, this.#root);
  #table = new SubsetTable(find(".scroller", HTMLElement, this.#root));
  #stepper = new Stepper(
    find(".stepper", HTMLElement, this.#root),
    (position, last) => `Step ${position + 1} of ${last + 1}`,
    () => this.#render(),
  );
  #onHighlight;
  /** @type {Conversion | null} */
  #conversion = null;

  /** @param {(highlight: Highlight) => void} onHighlight */
  constructor(onHighlight) {
    this.#onHighlight = onHighlight;
  }

  /** @param {Conversion} conversion */
  show(conversion) {
    const isNew = conversion !== this.#conversion;
    this.#conversion = conversion;
    for (const part of this.#root.children) part.toggleAttribute("hidden", !conversion.dfa && part !== this.#narration);
    if (isNew && conversion.dfa) this.#stepper.reset(conversion.dfa.steps.length + 1);
    else this.#render();
  }

  #render() {
    if (!this.#conversion?.dfa) {
      this.#narration.textContent = `This DFA is too large to step through: the table stops at ${MOST_SUBSETS} subsets.`;
      return this.#onHighlight({});
    }
    const { dfa } = this.#conversion;
    const listed = { ...this.#conversion, dfa };
    const { position, isAtEnd } = this.#stepper;
    const done = dfa.steps.slice(0, position);
    const current = isAtEnd ? undefined : done.at(-1);
    const rows = dfa.subsets.slice(0, 1 + done.filter((step) => step.new).length);
    const scene = isAtEnd ? result(listed) : current ? move(listed, current) : start(listed);
    this.#table.show(dfa, { rows, done, current, isFinished: isAtEnd });
    this.#narration.replaceChildren(...scene.sentence);
    const known = { states: rows.map(({ name }) => name), edges: done };
    this.#onHighlight({ nfa: scene.nfa, dfa: { ...scene.dfa, known } });
  }
}

/**
 * @param {Listed} conversion
 * @returns {Scene}
 */
function start({ nfa, dfa }) {
  const { name, members } = dfa.subsets[0];
  const isWider = members.length > nfa.initial.length;
  return {
    sentence: isWider
      ? ["The NFA starts in ", stateSet(nfa.initial), ", which empty moves widen to ", stateSet(members, "lit"), ". That is the first row."]
      : ["The NFA starts in ", stateSet(members, "lit"), ". That is the first row."],
    nfa: { lit: members, taken: isWider ? movesFrom(nfa, members, null) : [] },
    dfa: { lit: [name] },
  };
}

/**
 * @param {Listed} conversion
 * @param {Step} step
 * @returns {Scene}
 */
function move({ nfa, dfa, closure }, step) {
  const [from, to] = [step.from, step.to].map((name) => dfa.subsets.find((subset) => subset.name === name)?.members ?? []);
  const sources = closure === "after" ? from : closed(nfa, from);
  const isWiderAfter = to.length > step.moved.length;
  return {
    sentence: [
      "From ",
      stateSet(from, "lit"),
      ...(sources.length > from.length ? [", which empty moves widen to ", stateSet(sources)] : []),
      ", reading ",
      word([step.symbol]),
      " leads to ",
      ...(isWiderAfter ? [stateSet(step.moved), ", and empty moves widen that to "] : []),
      stateSet(to, "reached"),
      step.new ? ". This subset is new, so it gets a row." : ". This subset has a row already.",
    ],
    nfa: {
      lit: from,
      reached: to,
      taken: [
        ...(closure === "after" ? [] : movesFrom(nfa, sources, null)),
        ...movesFrom(nfa, sources, step.symbol),
        ...(closure === "before" ? [] : movesFrom(nfa, to, null)),
      ],
    },
    dfa: { lit: [step.from], reached: [step.to], taken: [step] },
  };
}

/**
 * @param {Listed} conversion
 * @returns {Scene}
 */
function result({ nfa, dfa, closure }) {
  const found = `The table is complete, with ${counted(dfa.subsets.length, "subset")}. `;
  if (nfa.accepting.length === 0) return { sentence: [found, "None accepts, since no state of the NFA does."] };
  const rule = `A subset accepts if it holds${closure === "after" ? "" : ", or reaches by empty moves,"} a state of `;
  return { sentence: [found, "Each is one state of the DFA. ", rule, stateSet(nfa.accepting), "."] };
}
