/** Copying, with a short notice of how it went. */

import { element, find } from "./dom.js";
import { toast } from "./toast.js";

/**
 * @param {string} text
 * @param {string} what Its name, to begin a sentence.
 */
export async function copy(text, what) {
  toast((await write(text)) ? `${what} copied.` : `${what} could not be copied: the browser forbids it.`);
}

/** @param {string} text */
async function write(text) {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    // A page on plain HTTP, as on a classroom network, has no `navigator.clipboard`.
    const focused = document.activeElement;
    const holder = element("textarea", { readonly: "" }, text);
    find("#toast", HTMLElement).append(holder);
    holder.select();
    const wasCopied = document.execCommand("copy");
    holder.remove();
    if (focused instanceof HTMLElement) focused.focus();
    return wasCopied;
  }
}
