/** The two typed views of a machine: a table or a file's text, and an expression. */

import { AS_TYPED, button, element } from "../dom.js";

/** @type {(text: string) => HTMLElement} */
const code = (text) => element("code", {}, text);

export class TextBox {
  area = element("textarea", { ...AS_TYPED, rows: "7", wrap: "off", placeholder: "      a    b\n->p   p,q  p\n *q   -    -" });
  root = element(
    "div",
    { class: "typed" },
    this.area,
    element(
      "p",
      { class: "hint changing" },
      code("->"),
      " marks a start and ",
      code("*"),
      " an accepting state. Or paste JFLAP, TikZ, Mermaid, DOT, JSON, YAML, Python or a 5-tuple.",
    ),
  );
}

export class ExpressionBox {
  area = element("textarea", { ...AS_TYPED, rows: "3", placeholder: "(a|b)*abb" });
  plus = element("select", {}, new Option("whichever fits", ""), new Option("union", "union"), new Option("one or more", "repeat"));
  #plusField = element("label", { class: "field plus" }, "+ means", this.plus);
  root = element(
    "div",
    { class: "typed" },
    this.area,
    element(
      "div",
      { class: "signs-row changing" },
      element("p", { class: "hint" }, "Use ", ...["|", "*", "?", "( )", "[a-z]"].flatMap((sign) => [code(sign), " "])),
      ...[
        ["ε", "the empty word"],
        ["∅", "the empty language"],
      ].map(([sign, name]) =>
        button({ class: "chip", "aria-label": `Insert ${sign}, ${name}`, title: `Insert ${name}` }, sign, () => this.#insert(sign)),
      ),
    ),
    this.#plusField,
  );

  constructor() {
    this.area.addEventListener("input", () => this.offerPlus());
    this.offerPlus();
  }

  offerPlus() {
    this.#plusField.hidden = !this.area.value.includes("+");
  }

  /** @param {string} sign */
  #insert(sign) {
    this.area.focus();
    this.area.setRangeText(sign, this.area.selectionStart, this.area.selectionEnd, "end");
    this.area.dispatchEvent(new Event("input", { bubbles: true }));
  }
}
