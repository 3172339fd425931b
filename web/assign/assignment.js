/** The assignment that is being written: its title and its questions, in order. */

/** @import { Problem } from "../shared/types.js" */
/** @import { Json } from "./fields.js" */
import { ApiError } from "../shared/api.js";
import { find } from "../shared/dom.js";
import { iconButton } from "../shared/icons.js";
import { toast } from "../shared/toast.js";
import { QuestionForm } from "./question-form.js";

export class Assignment {
  #title = find("#title", HTMLInputElement);
  #list = find("#questions", HTMLElement);
  /** @type {QuestionForm[]} */
  #forms = [];
  /** @type {Json} The keys of an opened file that the page does not edit. */
  #others = {};
  #onChange;

  /** @param {() => void} onChange */
  constructor(onChange) {
    this.#onChange = onChange;
    this.#title.addEventListener("input", onChange);
    for (const adder of find("#adders", HTMLElement).querySelectorAll("button"))
      adder.addEventListener("click", () => this.#add(adder.value));
  }

  /** @returns {Json} As its file has it. */
  get value() {
    const title = this.#title.value.trim();
    return { ...(title && { title }), ...this.#others, questions: this.#forms.map(({ question }) => question) };
  }

  set value({ title, questions, ...others }) {
    this.#title.value = title ?? "";
    this.#others = others;
    this.#forms = questions.map((/** @type {Json} */ question) => this.#formFor(structuredClone(question)));
    this.#arrange();
  }

  /** The same, to be sent. Throws an `ApiError` where a part is plainly missing, as the server would in its own terms. */
  get whole() {
    if (this.#forms.length === 0) throw new ApiError({ code: "missing_field", detail: "Add a question first." });
    this.#forms.forEach(({ gap }, index) => {
      if (gap) throw new ApiError({ code: "missing_field", detail: gap, pointer: `/assignment/questions/${index}` });
    });
    return this.value;
  }

  /**
   * The form of the question that a problem is about.
   * @param {Problem} problem
   */
  formAt({ pointer }) {
    return this.#forms[Number(/\/questions\/(\d+)/.exec(pointer ?? "")?.[1])];
  }

  refresh() {
    for (const form of this.#forms) form.refresh();
  }

  /** @param {string} type */
  #add(type) {
    const ids = new Set(this.#forms.map(({ question }) => question.id));
    let number = this.#forms.length + 1;
    while (ids.has(`q${number}`)) number++;
    const form = this.#formFor({ id: `q${number}`, ...(type !== "machine" && { type }), points: 1 });
    this.#forms.push(form);
    this.#list.append(form.root);
    this.#onChange();
    form.root.querySelector("textarea")?.focus({ preventScroll: true });
    form.root.scrollIntoView({ block: "nearest" });
  }

  /** @param {Json} question */
  #formFor(question) {
    const actions = [
      iconButton("up", "Move the question up", () => this.#move(form, -1)),
      iconButton("down", "Move the question down", () => this.#move(form, 1)),
      iconButton("trash", "Remove the question", () => this.#remove(form)),
    ];
    /** @type {QuestionForm} */
    const form = new QuestionForm(question, actions, this.#onChange);
    return form;
  }

  /**
   * @param {QuestionForm} form
   * @param {number} offset
   */
  #move(form, offset) {
    const index = this.#forms.indexOf(form);
    const other = this.#forms[index + offset];
    if (!other) return;
    this.#forms = this.#forms.with(index, other).with(index + offset, form);
    // The other one moves, so that the button keeps the focus.
    form.root[offset < 0 ? "after" : "before"](other.root);
    form.root.scrollIntoView({ block: "nearest" });
    this.#onChange();
  }

  /** @param {QuestionForm} form */
  #remove(form) {
    const index = this.#forms.indexOf(form);
    this.#forms.splice(index, 1);
    this.#arrange();
    (this.#forms[index]?.root ?? find("#adders button", HTMLElement)).focus();
    toast("The question was removed.", () => {
      this.#forms.splice(index, 0, form);
      this.#arrange();
    });
  }

  #arrange() {
    this.#list.replaceChildren(...this.#forms.map(({ root }) => root));
    this.#onChange();
  }
}
