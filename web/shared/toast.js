/** A short notice at the foot of the window. */

import { button, find } from "./dom.js";

const NOTICE_MS = 3500;
const UNDO_MS = 15_000;
let timer = 0;

/**
 * @param {string} text
 * @param {() => void} [undo]
 */
export function toast(text, undo) {
  const box = find("#toast", HTMLElement);
  box.textContent = text;
  if (undo) {
    box.append(
      button({}, "Undo", () => {
        box.replaceChildren();
        undo();
      }),
    );
  }
  clearTimeout(timer);
  timer = setTimeout(() => box.replaceChildren(), undo ? UNDO_MS : NOTICE_MS);
}
