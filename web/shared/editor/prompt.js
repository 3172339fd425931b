/** The small box in which a state's name or an arrow's symbols are typed. */

/** @import { Shape } from "./geometry.js" */
import { AS_TYPED, button, element, freshId } from "../dom.js";
import { iconButton } from "../icons.js";

/**
 * @typedef {object} Chip A button that edits the text.
 * @property {string} text
 * @property {string} name For a screen reader.
 * @property {(text: string) => boolean} isOn
 * @property {(text: string) => string} toggle
 */

/**
 * @typedef {object} Request
 * @property {string} label
 * @property {string} text
 * @property {string} advice
 * @property {Chip[]} chips
 * @property {boolean} needsKeyboard Whether the chips are not enough.
 * @property {() => Shape} anchor What it is about, in pixels.
 * @property {(text: string) => string | undefined} accept Gives the reason if it does not.
 * @property {() => void} cancel
 */

const GAP_PX = 12;

export class Prompt {
  #input = element("input", { type: "text", enterkeyhint: "done", ...AS_TYPED });
  #chips = element("div", { class: "chips" });
  #fault = element("p", { class: "fault", role: "alert", id: freshId() });
  root = element(
    "div",
    { class: "prompt card", hidden: "" },
    element(
      "div",
      { class: "row" },
      this.#input,
      iconButton("check", "Done", () => this.confirm(), "primary"),
      iconButton("close", "Cancel", () => this.cancel()),
    ),
    this.#chips,
    this.#fault,
  );
  /** @type {Request | null} */
  #request = null;
  #onClose;

  /** @param {(hadFocus: boolean) => void} onClose */
  constructor(onClose) {
    this.#onClose = onClose;
    this.#input.setAttribute("aria-describedby", this.#fault.id);
    this.#input.addEventListener("input", () => this.#refresh(""));
    this.root.addEventListener("keydown", (event) => {
      if (event.isComposing) return;
      if (event.key === "Escape") this.cancel();
      else if (event.key === "Enter" && event.target === this.#input) this.confirm();
      else return;
      event.preventDefault();
    });
    // The text keeps the focus while a button beside it is pressed.
    this.root.addEventListener("mousedown", (event) => event.target === this.#input || event.preventDefault());
    this.root.addEventListener("focusout", ({ relatedTarget }) => {
      const staysInside = relatedTarget instanceof Node && this.root.contains(relatedTarget);
      if (!staysInside && document.hasFocus()) this.confirm();
    });
  }

  get isOpen() {
    return this.#request !== null;
  }

  get advice() {
    return this.#request?.advice ?? "";
  }

  /** @param {Request} request */
  open(request) {
    this.#request = request;
    this.#input.ariaLabel = request.label;
    this.#input.value = request.text;
    this.#input.inputMode = request.needsKeyboard ? "text" : "none";
    this.#chips.replaceChildren(
      ...request.chips.map((chip) =>
        button({ class: "chip", "aria-label": chip.name }, chip.text, () => {
          this.#input.value = chip.toggle(this.#input.value);
          this.#refresh("");
        }),
      ),
    );
    this.root.hidden = false;
    this.#refresh("");
    this.#input.focus({ preventScroll: true });
    this.#input.select();
  }

  /** Closes it if the text will do, and otherwise says why not. */
  confirm() {
    const request = this.#request;
    if (!request) return;
    this.#request = null;
    const fault = request.accept(this.#input.value);
    if (!fault) return this.#close();
    this.#request = request;
    this.#refresh(fault);
  }

  cancel() {
    const request = this.#request;
    if (!request) return;
    this.#request = null;
    request.cancel();
    this.#close();
  }

  /** Stands below what it is about, or above where there is no room. */
  place() {
    const stage = this.root.parentElement;
    if (!this.#request || !stage) return;
    const { x, y, ry } = this.#request.anchor();
    const { offsetWidth: width, offsetHeight: height } = this.root;
    const below = y + ry + GAP_PX;
    const top = below + height <= stage.clientHeight || y < stage.clientHeight / 2 ? below : y - ry - GAP_PX - height;
    this.root.style.left = `${Math.max(4, Math.min(stage.clientWidth - width - 4, x - width / 2))}px`;
    this.root.style.top = `${Math.max(4, Math.min(stage.clientHeight - height - 4, top))}px`;
  }

  #close() {
    const hadFocus = this.root.contains(document.activeElement);
    this.root.hidden = true;
    this.#onClose(hadFocus);
  }

  /** @param {string} fault */
  #refresh(fault) {
    this.#fault.textContent = fault;
    this.#input.ariaInvalid = String(fault !== "");
    this.#request?.chips.forEach((chip, index) => (this.#chips.children[index].ariaPressed = String(chip.isOn(this.#input.value))));
    this.place();
  }
}
