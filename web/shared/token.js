/** The bearer token, and the dialog that asks for it. */

import { useCredentials } from "./api.js";
import { button, element, find } from "./dom.js";
import { recall, remember } from "./storage.js";

const input = element("input", {
  id: "token",
  type: "password",
  autocomplete: "off",
  required: "",
  pattern: "[ -~]+",
  title: "A token has only ASCII characters.",
});
const refusal = element("p", { class: "message error", role: "alert" }, "The server did not accept that token.");
const dialog = element(
  "dialog",
  { class: "card", "aria-labelledby": "token-title" },
  element(
    "form",
    { class: "stack" },
    element("h2", { id: "token-title" }, "This server asks for a token"),
    element(
      "p",
      { class: "hint" },
      "Whoever runs the server can give you one. It is kept until you close this tab, and is never put in a link.",
    ),
    element("label", { class: "field" }, "Token", input),
    refusal,
    element(
      "div",
      { class: "pair" },
      button({}, "Cancel", () => dialog.close()),
      element("button", { class: "primary" }, "Continue"),
    ),
  ),
);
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
function askForToken(wasRefused) {
  question ??= new Promise((resolve) => {
    refusal.hidden = !wasRefused;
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
  useCredentials({ token: currentToken, ask: askForToken });
  document.body.append(dialog);
  opener.hidden = token === "";
  opener.addEventListener("click", async () => {
    if (await askForToken(false)) onChange();
  });
  dialog.addEventListener("submit", (event) => {
    event.preventDefault();
    token = input.value.trim();
    remember("sessionStorage", "token", token);
    dialog.close("given");
  });
}
