/** Opening, dropping and saving files. */

import { ApiError } from "./api.js";
import { decode } from "./decode.js";
import { element } from "./dom.js";

const LARGEST_FILE_MIB = 2;
/** How long a browser is given to start saving a file. */
const SAVING_MS = 60_000;

/**
 * Throws an `ApiError` if it cannot be read.
 * @param {File} file
 */
export async function readText(file) {
  if (file.size > LARGEST_FILE_MIB * 2 ** 20) {
    throw new ApiError({ code: "file_too_large", detail: `${file.name} is over ${LARGEST_FILE_MIB} MiB, too large to edit here.` });
  }
  const bytes = await file.arrayBuffer().catch(() => null);
  if (!bytes) throw new ApiError({ code: "unreadable", detail: `${file.name} cannot be read as a file.` });
  return decode(new Uint8Array(bytes));
}

/**
 * @param {string | null} text
 * @returns {any} `null` if it is no JSON.
 */
export function parseJson(text) {
  try {
    return JSON.parse(text ?? "");
  } catch {
    return null;
  }
}

/**
 * @param {string} name
 * @param {Blob | string} content
 */
export function save(name, content) {
  const href = URL.createObjectURL(new Blob([content], { type: "application/octet-stream" }));
  element("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), SAVING_MS);
}

/**
 * Makes a button choose files.
 * @param {HTMLButtonElement} opener
 * @param {(files: File[]) => void} onFiles
 * @param {Record<string, string>} [attributes] Of the file input.
 * @returns {[HTMLButtonElement, HTMLInputElement]}
 */
export function filePicker(opener, onFiles, attributes = {}) {
  const picker = element("input", { type: "file", hidden: "", ...attributes });
  opener.addEventListener("click", () => picker.click());
  picker.addEventListener("change", () => {
    if (picker.files?.length) onFiles([...picker.files]);
    picker.value = "";
  });
  return [opener, picker];
}

/**
 * @param {HTMLElement} zone Takes the files that are dropped on it, unless a zone within it does.
 * @param {(files: File[]) => void} onFiles
 * @param {HTMLElement} [shown] Has the class `dropping` meanwhile.
 */
export function acceptDrops(zone, onFiles, shown = zone) {
  /** @param {DragEvent} event */
  const handle = (event) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    event.stopPropagation();
    shown.classList.toggle("dropping", event.type === "dragover");
    if (event.type === "drop" && event.dataTransfer.files.length > 0) onFiles([...event.dataTransfer.files]);
  };
  for (const type of /** @type {const} */ (["dragover", "dragleave", "drop"])) zone.addEventListener(type, handle);
}
