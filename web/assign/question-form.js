/** The form for one question. */

/** @import { Json } from "./fields.js" */
import { problemOf } from "../shared/api.js";
import { element, freshId } from "../shared/dom.js";
import { MachineEditor } from "../shared/editor/machine-editor.js";
import { sourceOf } from "../shared/editor/machine-files.js";
import { Latest } from "../shared/latest.js";
import { errorMessage } from "../shared/messages.js";
import { titleOf } from "../shared/sheet/question-card.js";
import { checkField, choiceField, listField, numberField, proseField, slot, textField } from "./fields.js";
import { sampleOf } from "./samples.js";

/** @type {Record<string, {title: string, prompt: string, machine: string}>} */
export const TYPES = {
  machine: { title: "Design a machine", prompt: "Accept the words that end in 01.", machine: "Reference" },
  subsets: { title: "Subset construction", prompt: "Convert this NFA to a DFA.", machine: "The NFA to convert" },
  trace: { title: "Trace a word", prompt: "Follow every branch of this NFA.", machine: "The machine to run" },
};

const KINDS = {
  "": "any machine or expression",
  dfa: "a DFA",
  nfa: "an NFA without ε",
  epsilon_nfa: "an NFA, with ε or not",
  regex: "an expression",
};
const HINTS = { "": "where to look", edits: "what to change", none: "none" };
const CLOSURES = {
  "": "at the start, and after each symbol",
  before: "before each symbol",
  both: "before and after each symbol",
  any: "as the student likes",
};

/** How the server says which question it means. The form that shows the message says it better. */
const PLACE_IN_FILE = /^At \/assignment\/\S+, in question ".*?": /;

export class QuestionForm {
  #editor = new MachineEditor();
  #title = element("h2", { id: freshId() });
  #sample = element("div", { class: "report sample" });
  #messages = element("div", { class: "messages" });
  #update = new Latest(this.#sample, (signal) => this.#fetchSample(signal));
  #data;
  #type;
  /** The key that holds the question's machine. */
  #key;

  /**
   * @param {Json} question Is changed as the form is.
   * @param {HTMLElement[]} actions
   * @param {() => void} onChange
   */
  constructor(question, actions, onChange) {
    this.#data = question;
    this.#type = question.type ?? "machine";
    this.#key = this.#type === "machine" ? "reference" : "machine";
    this.#fillEditor();
    const { title, prompt, machine } = TYPES[this.#type];
    const top = element(
      "div",
      { class: "top" },
      proseField("Prompt", slot(question, "prompt"), `For example: ${prompt}`),
      textField("Id", slot(question, "id"), { title: "Students’ files are matched to the question by this" }),
      numberField("Points", slot(question, "points"), { min: "0", step: "any", placeholder: "1" }),
    );
    const drawn = element("div", { class: "stack" }, element("h3", {}, machine), this.#editor);
    const columns = this.#type === "subsets" ? this.#subsetsColumns(drawn) : [[drawn], this.#options()];
    this.root = element(
      "section",
      { class: `card question form ${this.#type}`, "aria-labelledby": this.#title.id, tabindex: "-1" },
      element(
        "header",
        {},
        this.#title,
        element("span", { class: "summary" }, title),
        element("div", { class: "order" }, ...actions),
      ),
      this.#messages,
      top,
      element("div", { class: "columns" }, ...columns.map((parts) => element("div", { class: "stack" }, ...parts))),
    );
    const changed = () => {
      this.#messages.replaceChildren();
      this.#name();
      this.#update.soon();
      onChange();
    };
    this.root.addEventListener("input", ({ target }) => target instanceof Node && !this.#editor.contains(target) && changed());
    this.root.addEventListener("machine-change", () => {
      this.#takeMachine();
      changed();
    });
    this.root.addEventListener("machine-arrange", () => {
      // Only a moved state changes the file: merely showing a machine must leave it as its author wrote it.
      if (typeof this.#editor.machine !== "string") this.#takeMachine();
      onChange();
    });
    this.#name();
    this.#update.now();
  }

  /** The question as the assignment's file has it. */
  get question() {
    const { require, ...others } = this.#data;
    const question = Object.keys(require ?? {}).length > 0 ? this.#data : others;
    return Object.fromEntries(Object.entries(question).filter(([key]) => !(key === "machine" && question.exercise)));
  }

  /** What keeps it from being a question at all, if anything. */
  get gap() {
    if (!this.#data.id) return "This question needs an id.";
    // Such a field has no value, so its default would count in silence.
    const unread = [...this.root.querySelectorAll("input")].find(({ validity }) => validity.badInput);
    if (unread) return `“${unread.labels?.[0].textContent}” must be a number.`;
    return this.#data.exercise || !this.#editor.isEmpty
      ? null
      : "This question needs a machine: draw it, type it, or drop its file on the editor.";
  }

  /** @param {string} detail */
  blame(detail) {
    this.#messages.replaceChildren(errorMessage({ code: "question", detail: detail.replace(PLACE_IN_FILE, "") }));
    this.root.focus({ preventScroll: true });
    this.root.scrollIntoView({ block: "start" });
  }

  refresh() {
    this.#editor.reread();
    this.#update.now();
  }

  #fillEditor() {
    const machine = this.#data[this.#key];
    if (typeof machine?.file === "string") {
      const detail = `The assignment names the file ${machine.file}, which was not opened with it. Drop it on the editor.`;
      this.#messages.append(errorMessage({ code: "file_named", detail }));
    } else if (machine !== undefined) {
      this.#editor.source = sourceOf(machine);
      if (machine?.regex !== undefined && Array.isArray(machine.alphabet)) this.#editor.alphabet = machine.alphabet.map(String);
    }
  }

  #takeMachine() {
    slot(this.#data, this.#key).set(this.#editor.isEmpty ? undefined : this.#editor.machine);
  }

  #name() {
    const id = String(this.#data.id ?? "");
    this.#title.textContent = titleOf(id) || "Question";
    this.#editor.label = `${TYPES[this.#type].machine} of ${id}`;
    this.#editor.fileName = id;
  }

  #options() {
    const data = this.#data;
    if (this.#type === "trace") {
      data.word ??= "";
      return [textField("Word", slot(data, "word"), { placeholder: "ε, the empty word" }), this.#sample];
    }
    const alphabet = {
      get: () => this.#editor.alphabet,
      set: (/** @type {any} */ symbols) => {
        this.#editor.alphabet = symbols ? [...new Set(symbols)].map(String) : null;
        this.#takeMachine();
      },
    };
    const more = [
      numberField("Most states", slot(data, "require", "max_states"), { min: "1", placeholder: "any number" }),
      choiceField("Hints", slot(data, "hints"), HINTS),
      listField("Alphabet of a drawing or an expression", alphabet, "the symbols that it uses"),
      listField("Check that the reference accepts", slot(data, "accept"), "01, 1101"),
      listField("Check that it rejects", slot(data, "reject"), "ε, 10"),
    ];
    return [
      choiceField("The answer must be", slot(data, "require", "kind"), KINDS),
      element(
        "div",
        { class: "checks" },
        checkField("Complete", slot(data, "require", "complete")),
        checkField("Minimal", slot(data, "require", "minimal")),
      ),
      this.#sample,
      element("details", {}, element("summary", {}, "More options"), ...more),
    ];
  }

  /** @param {HTMLElement} drawn */
  #subsetsColumns(drawn) {
    const data = this.#data;
    const states = numberField("States", slot(data, "exercise", "states"), { min: "2", placeholder: "4" });
    const made = element("div", { class: "stack" }, states, checkField("With empty moves", slot(data, "exercise", "epsilon")));
    const left = element("div", { class: "stack" }, drawn);
    const right = element("div", { class: "stack" });
    let setAside = data.exercise ?? {};
    const arrange = () => {
      drawn.hidden = Boolean(data.exercise);
      made.hidden = !data.exercise;
      (data.exercise ? left : right).append(this.#sample);
    };
    const origin = {
      get: () => (data.exercise ? "exercise" : ""),
      set: (/** @type {unknown} */ choice) => {
        setAside = data.exercise ?? setAside;
        slot(data, "exercise").set(choice ? setAside : undefined);
        arrange();
      },
    };
    right.append(
      choiceField("The NFA is", origin, { "": "mine, the same for everyone", exercise: "made afresh for each student" }),
      made,
      choiceField("Empty moves are taken", slot(data, "closure"), CLOSURES),
    );
    arrange();
    return [[left], [right]];
  }

  /** @param {AbortSignal} signal */
  async #fetchSample(signal) {
    const isDrawn = !this.#data.exercise;
    if (isDrawn && this.#editor.isEmpty) {
      this.#editor.report([]);
      const promise = this.#type === "machine" ? "The first words that it accepts and rejects" : "The right answer";
      return this.#sample.replaceChildren(element("p", { class: "hint" }, `${promise} will be shown here.`));
    }
    try {
      const { parts, warnings } = await sampleOf(this.question, signal);
      this.#editor.report(warnings);
      this.#sample.replaceChildren(...parts);
    } catch (error) {
      const problem = problemOf(error);
      if (isDrawn) this.#editor.report([], problem);
      this.#sample.replaceChildren(...(isDrawn ? [] : [errorMessage(problem)]));
    }
  }
}
