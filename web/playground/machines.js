/** The NFA and its DFA, side by side. */

/** @import { Conversion, Highlight } from "../shared/types.js" */
/** @import { MachineEditor } from "../shared/editor/machine-editor.js" */
/** @import { Outcome } from "./convert.js" */
import { Diagram } from "../shared/diagram.js";
import { find } from "../shared/dom.js";
import { counted } from "../shared/wording.js";

const ADVICE = "Download it as Graphviz DOT, or as a table.";

export class Machines {
  #nfa = new Diagram(find("#nfa", HTMLElement));
  #dfa = new Diagram(find("#dfa", HTMLElement));
  /** @type {Conversion | null} */
  #conversion = null;
  /** @type {Highlight} */
  #highlight = {};
  #editor;

  /**
   * @param {Element} area Pointing at or focusing a subset anywhere in here lights its states.
   * @param {MachineEditor} editor Its drawing has the same marks as the NFA.
   */
  constructor(area, editor) {
    this.#editor = editor;
    for (const type of ["pointerover", "focusin"]) area.addEventListener(type, ({ target }) => this.#pointAt(target));
    area.addEventListener("focusout", () => this.#pointAt(null));
    area.addEventListener("pointerleave", (event) => {
      // A finger leaves as soon as it is lifted, and a tap should last.
      if (/** @type {PointerEvent} */ (event).pointerType !== "touch") this.#pointAt(null);
    });
  }

  /** @param {Outcome} outcome */
  show({ conversion, nfaDrawing, dfaDrawing, dfaStates }) {
    const { states, transitions } = conversion.nfa;
    this.#conversion = conversion;
    this.#nfa.summary = `${counted(states.length, "state")}, ${counted(transitions.length, "transition")}`;
    this.#dfa.summary = dfaStates === null ? "" : counted(dfaStates, "state");
    this.#nfa.show(nfaDrawing, ADVICE);
    if (dfaStates === null) this.#dfa.notice("This DFA is beyond the server’s limits. You can still run words.");
    else this.#dfa.show(dfaDrawing, ADVICE);
  }

  /** @param {Highlight} highlight */
  highlight(highlight) {
    this.#highlight = highlight;
    this.#pointAt(null);
    this.#nfa.revealMarks();
    this.#dfa.revealMarks();
  }

  /** @param {EventTarget | null} target */
  #pointAt(target) {
    const holder = target instanceof Element ? target.closest("[data-subset], #dfa .state:not(.ahead)") : null;
    const name = holder?.getAttribute("data-subset") ?? holder?.getAttribute("data-name");
    const subset = this.#conversion?.dfa?.subsets.find((candidate) => candidate.name === name);
    const { nfa, dfa } = this.#highlight;
    for (const drawing of [this.#nfa, this.#editor]) drawing.mark(subset ? { lit: subset.members } : nfa);
    this.#dfa.mark(subset ? { lit: [subset.name], known: dfa?.known } : dfa);
  }
}
