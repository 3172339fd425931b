/** Sealing the assignment: as a link, or for the course that opened this page. */

/** @import { Problem, Warning } from "../shared/types.js" */
/** @import { Assignment } from "./assignment.js" */
import { address, ApiError, call, problemOf } from "../shared/api.js";
import { copy } from "../shared/clipboard.js";
import { element, find } from "../shared/dom.js";
import { Latest } from "../shared/latest.js";
import { warningMessage } from "../shared/messages.js";

const LOOPBACK = /^(localhost|127\.[\d.]+|\[::1\])$/;
const ONLY_HERE = {
  code: "local_address",
  message: "This address works only on your own computer. Use a server that students can reach, started with --public-url.",
};

export class HandOut {
  #root = find("#hand-out", HTMLElement);
  #expires = find("#expires", HTMLInputElement);
  #link = find("#link", HTMLInputElement);
  #madeLink = find("#made-link", HTMLElement);
  #messages = find(".messages", HTMLElement, this.#root);
  #assignment;

  /**
   * @param {Assignment} assignment
   * @param {string} ticket Of a teacher's launch from a course, or nothing.
   * @param {(problem: Problem, messages: HTMLElement) => void} onProblem
   */
  constructor(assignment, ticket, onProblem) {
    this.#assignment = assignment;
    const sealing = new Latest(this.#root, async (signal) => {
      this.forget();
      await (ticket ? this.#addToCourse(ticket, signal) : this.#makeLink(signal)).catch((error) =>
        onProblem(problemOf(error), this.#messages),
      );
    });
    for (const part of this.#root.querySelectorAll("[data-for]")) {
      part.toggleAttribute("hidden", part.getAttribute("data-for") !== (ticket ? "course" : "link"));
    }
    if (ticket) find("h2", HTMLElement, this.#root).textContent = "Add it to your course";
    for (const id of ["#copy-link", "#choose"]) find(id, HTMLElement).addEventListener("click", () => sealing.now());
    this.#expires.addEventListener("input", () => this.forget());
    this.#link.addEventListener("focus", () => this.#link.select());
  }

  /** A link that was made is of the assignment as it was then. */
  forget() {
    this.#madeLink.hidden = true;
    this.#messages.replaceChildren();
  }

  #fields() {
    const { value, validity } = this.#expires;
    // A day with no hour has no value, and the link would never end.
    if (validity.badInput || new Date(value) <= new Date()) {
      throw new ApiError({ code: "invalid_option", detail: "“Open until” needs both a day and a time, in the future. Or clear it." });
    }
    return { assignment: this.#assignment.whole, ...(value && { expires: new Date(value).toISOString() }) };
  }

  /** @param {AbortSignal} signal */
  async #makeLink(signal) {
    /** @type {{ticket: string, url: string, warnings: Warning[]}} */
    const { ticket, url, warnings } = await call("seal", this.#fields(), signal);
    const { host, hostname } = new URL(url);
    // Without --public-url the server knows only its host, and this page also knows a proxy's scheme and prefix.
    this.#link.value = host === location.host ? address(`/work#${ticket}`) : url;
    this.#madeLink.hidden = false;
    const all = LOOPBACK.test(hostname) ? [ONLY_HERE, ...warnings] : warnings;
    this.#messages.replaceChildren(...all.map((warning) => warningMessage(warning)));
    await copy(this.#link.value, "Link");
  }

  /**
   * @param {string} ticket
   * @param {AbortSignal} signal
   */
  async #addToCourse(ticket, signal) {
    const chosen = await call("/lti/choose", { ticket, ...this.#fields() }, signal);
    const form = element(
      "form",
      { method: "post", action: chosen.return_url },
      element("input", { type: "hidden", name: "JWT", value: chosen.jwt }),
    );
    document.body.append(form);
    form.submit();
  }
}
