/** A box that takes a machine: typed, pasted, opened or dropped. */

/** @import { Problem, Source, Warning } from "../shared/types.js" */
import { decode } from "../shared/decode.js";
import { choose, element, fillFromTemplate, find } from "../shared/dom.js";
import { errorMessage, warningMessage } from "../shared/messages.js";

const LARGEST_FILE_MIB = 2;
const PLACEHOLDERS = { text: "      a    b\n->p   p,q  p\n *q   -    -", regex: "(a|b)*abb" };

export class Editor {
  #root;
  #textarea;
  #plus;
  #messages;
  #onChange;
  /** @type {Source["kind"]} */
  #kind = "text";
  /** What each notation held when it was left, so that switching loses nothing. */
  #drafts = { text: "", regex: "" };
  /** @type {Warning[]} */
  #fileWarnings = [];

  /**
   * @param {HTMLElement} root
   * @param {string} label
   * @param {() => void} onChange
   */
  constructor(root, label, onChange) {
    fillFromTemplate(root, "#editor-template");
    this.#root = root;
    this.#onChange = onChange;
    this.#textarea = find("textarea", HTMLTextAreaElement, root);
    this.#plus = find(".plus select", HTMLSelectElement, root);
    this.#messages = find(".messages", HTMLElement, root);
    this.#messages.id = `${root.id}-messages`;
    this.#textarea.ariaLabel = label;
    this.#textarea.setAttribute("aria-describedby", this.#messages.id);
    this.#textarea.addEventListener("input", () => {
      this.#fileWarnings = [];
      this.#offerPlus();
      onChange();
    });
    this.#plus.addEventListener("change", onChange);
    for (const kind of /** @type {const} */ (["text", "regex"])) {
      const radio = this.#radio(kind);
      radio.name = `${root.id}-notation`;
      radio.addEventListener("change", () => {
        this.source = { ...this.source, kind, text: this.#drafts[kind] };
        onChange();
      });
    }
    const picker = find("[type=file]", HTMLInputElement, root);
    find(".open", HTMLButtonElement, root).addEventListener("click", () => picker.click());
    picker.addEventListener("change", async () => {
      await this.#open(picker.files?.[0]);
      picker.value = "";
    });
    this.#textarea.addEventListener("paste", (event) => {
      // A spreadsheet offers a picture of the cells as well as their text, and the text is what is meant.
      if (!event.clipboardData?.files.length || event.clipboardData.files[0].type.startsWith("image/")) return;
      event.preventDefault();
      this.#open(event.clipboardData.files[0]);
    });
  }

  /** @returns {Source} */
  get source() {
    return { kind: this.#kind, text: this.#textarea.value, plus: this.#plus.value };
  }

  set source({ kind, text, plus }) {
    this.#drafts[this.#kind] = this.#textarea.value;
    this.#kind = kind;
    this.#fileWarnings = [];
    this.#radio(kind).checked = true;
    this.#textarea.value = text;
    this.#textarea.placeholder = PLACEHOLDERS[kind];
    this.#textarea.wrap = kind === "regex" ? "soft" : "off";
    choose(this.#plus, plus);
    this.#offerPlus();
    for (const hint of this.#root.querySelectorAll("[data-for]")) {
      hint.toggleAttribute("hidden", hint.getAttribute("data-for") !== kind);
    }
  }

  get isEmpty() {
    return this.#textarea.value.trim() === "";
  }

  /** The machine as a request writes it. */
  get machine() {
    const { kind, text, plus } = this.source;
    return kind === "regex" ? { regex: text, ...(plus && { plus }) } : text;
  }

  /**
   * @param {Warning[]} warnings
   * @param {Problem} [problem]
   */
  report(warnings, problem) {
    this.#textarea.ariaInvalid = String(problem !== undefined);
    this.#messages.replaceChildren(
      ...(problem ? [errorMessage(problem, this.#textarea)] : []),
      ...(problem?.code === "unknown_format" && !this.#textarea.value.trim().includes("\n") ? [this.#offerExpression()] : []),
      ...[...this.#fileWarnings, ...warnings].map((warning) => warningMessage(warning, this.#textarea)),
    );
  }

  /** @param {HTMLElement} zone A file dropped here is opened, unless a zone within it takes the file. */
  acceptDrops(zone) {
    /** @param {DragEvent} event */
    const handle = (event) => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      event.stopPropagation();
      this.#root.classList.toggle("dropping", event.type === "dragover");
      if (event.type === "drop") this.#open(event.dataTransfer.files[0]);
    };
    for (const type of /** @type {const} */ (["dragover", "dragleave", "drop"])) zone.addEventListener(type, handle);
  }

  /** @param {File | undefined} file */
  async #open(file) {
    if (!file) return;
    if (file.size > LARGEST_FILE_MIB * 2 ** 20) {
      const detail = `${file.name} is over ${LARGEST_FILE_MIB} MiB, too large to edit here. Send it with curl instead.`;
      return this.report([], { code: "file_too_large", detail });
    }
    const bytes = await file.arrayBuffer().catch(() => null);
    if (!bytes) return this.report([], { code: "unreadable", detail: `${file.name} cannot be read as a file.` });
    const { text, warnings } = decode(new Uint8Array(bytes));
    this.source = { kind: "text", text };
    this.#fileWarnings = warnings;
    this.#onChange();
  }

  #offerExpression() {
    const button = element("button", { type: "button" }, "Read it as an expression");
    button.addEventListener("click", () => {
      this.source = { kind: "regex", text: this.#textarea.value };
      this.#textarea.focus();
      this.#onChange();
    });
    return button;
  }

  #offerPlus() {
    find(".plus", HTMLElement, this.#root).hidden = this.#kind !== "regex" || !this.#textarea.value.includes("+");
  }

  /** @param {Source["kind"]} kind */
  #radio(kind) {
    return find(`[type=radio][value=${kind}]`, HTMLInputElement, this.#root);
  }
}
