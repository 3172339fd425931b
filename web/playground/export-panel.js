/** Downloads, and the curl command that fetches the same file. */

/** @import { Inputs } from "./products.js" */
import { address, post, problemOf } from "../shared/api.js";
import { copy } from "../shared/clipboard.js";
import { choose, find } from "../shared/dom.js";
import { save } from "../shared/files.js";
import { errorMessage, warningMessage } from "../shared/messages.js";
import { FORMATS, PRODUCTS } from "./products.js";
import { currentToken } from "../shared/token.js";

export class ExportPanel {
  #product = find("#product", HTMLSelectElement);
  #format = find("#format", HTMLSelectElement);
  #messages = find("#export .messages", HTMLElement);
  #inputs;

  /** @param {() => Inputs} inputs */
  constructor(inputs) {
    this.#inputs = inputs;
    this.#product.append(...Object.entries(PRODUCTS).map(([name, { title }]) => new Option(title, name)));
    this.#offerFormats();
    this.#product.addEventListener("input", () => this.#offerFormats());
    find("#download", HTMLButtonElement).addEventListener("click", () => this.#download());
    find("#copy-curl", HTMLButtonElement).addEventListener("click", () => copy(this.#command(), "The curl command"));
  }

  /** Follows a change anywhere on the page. */
  refresh() {
    find("#curl", HTMLElement).textContent = this.#command();
    this.#messages.replaceChildren();
  }

  #offerFormats() {
    const chosen = this.#format.value;
    const { formats } = PRODUCTS[this.#product.value];
    this.#format.replaceChildren(...formats.map((name) => new Option(FORMATS[name].title, name)));
    choose(this.#format, chosen);
  }

  #request() {
    const { operation, fields } = PRODUCTS[this.#product.value];
    const format = this.#format.value;
    const fileName = `${this.#product.value}.${FORMATS[format].extension}`;
    return { operation, fields: { ...fields(this.#inputs()), format }, fileName };
  }

  /** The body is one line of JSON in a quoted here-document, so the shell reads nothing into it. */
  #command() {
    const { operation, fields, fileName } = this.#request();
    return [
      `curl -sS --fail-with-body '${address(operation).replaceAll("'", "%27")}' \\`,
      ...(currentToken() ? ['  -H "Authorization: Bearer $POWERSET_TOKEN" \\'] : []),
      `  -o ${fileName} --data-binary @- <<'JSON'`,
      JSON.stringify(fields),
      "JSON\n",
    ].join("\n");
  }

  async #download() {
    const { operation, fields, fileName } = this.#request();
    try {
      const { body, headers } = await post(operation, fields);
      save(fileName, body);
      const code = headers.get("Powerset-Warnings");
      const message = `${fileName} was written with these guesses or changes: ${code?.replaceAll("_", " ")}.`;
      this.#messages.replaceChildren(...(code ? [warningMessage({ code, message })] : []));
    } catch (error) {
      this.#messages.replaceChildren(errorMessage(problemOf(error)));
    }
  }
}
