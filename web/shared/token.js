/** The bearer token, and the dialog that asks for it. */

import { find } from "./dom.js";
import { recall, remember } from "./storage.js";

const dialog = find("#token-dialog", HTMLDialogElement);
const input = find("#token", HTMLInputElement);
const opener = find("#token-open", HTMLButtonElement);

let token = recall("sessionStorage", "token") ?? "";
/** @type {Promise<boolean> | null} */
let question = null;

export function currentToken() {
  return token;
}

/**
 * Resolves to whether a token was given. Requests that ask at the same time share one dialog.
 * @param {boolean} wasRefused
 */
export function askForToken(wasRefused) {
  question ??= new Promise((resolve) => {
    find("#token-refused", HTMLElement).hidden = !wasRefused;
    opener.hidden = false;
    input.value = dialog.returnValue = "";
    dialog.onclose = () => {
      question = null;
      resolve(dialog.returnValue === "given");
    };
    dialog.showModal();
  });
  return question;
}

/** @param {() => void} onChange Called when the user enters a token unasked. */
export function setUpToken(onChange) {
  opener.hidden = token === "";
  opener.addEventListener("click", async () => {
    if (await askForToken(false)) onChange();
  });
  find("#token-cancel", HTMLButtonElement).addEventListener("click", () => dialog.close());
  dialog.addEventListener("submit", (event) => {
    event.preventDefault();
    token = input.value.trim();
    remember("sessionStorage", "token", token);
    dialog.close("given");
  });
}
