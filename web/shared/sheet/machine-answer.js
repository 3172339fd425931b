/** Answering with a machine or an expression. The feedback is marked on the drawing. */

/** @import { Grade, Marks, Source, View } from "../types.js" */
/** @import { Question } from "./types.js" */
import { MachineEditor } from "../editor/machine-editor.js";
import { WordRunner } from "../word-runner.js";

export class MachineAnswer {
  root = new MachineEditor();
  #runner = new WordRunner(this.root, (marks) => this.#show(marks));
  aid = this.#runner.root;
  /** @type {string[]} */
  #suspects = [];

  /** @param {Pick<Question, "id" | "alphabet" | "require">} question */
  constructor({ id, alphabet, require }) {
    /** @type {View[]} */
    const ofMachine = ["drawing", "text"];
    const needsMachine = require?.kind || require?.complete || require?.minimal || require?.max_states;
    this.root.views = require?.kind === "regex" ? ["regex"] : needsMachine ? ofMachine : [...ofMachine, "regex"];
    this.root.label = `Answer to ${id}`;
    this.root.fileName = id;
    this.root.alphabet = alphabet;
    // What is drawn and run must be what is graded, where the alphabet decides what a sign such as `e` is.
    this.root.readOptions = () => ({ assume_alphabet: alphabet });
    this.root.addEventListener("machine-change", () => {
      this.root.report([]);
      this.root.dispatchEvent(new Event("answer-change"));
    });
    this.root.addEventListener("machine-arrange", () => this.root.dispatchEvent(new Event("answer-arrange")));
  }

  get draft() {
    return this.root.source;
  }

  /** @param {Source} source */
  set draft(source) {
    this.root.source = source;
  }

  get value() {
    return this.root.isEmpty ? undefined : this.root.machine;
  }

  /** @param {Grade} grade */
  mark(grade) {
    this.#suspects = grade.repair?.states ?? [];
    this.root.report(grade.warnings ?? [], grade.error);
    this.#runner.follow(grade);
  }

  /** @param {string[]} symbols */
  run(symbols) {
    this.#runner.show(symbols);
  }

  /** @param {Marks} run */
  #show(run) {
    this.root.mark({ ...run, suspect: this.#suspects });
  }
}
