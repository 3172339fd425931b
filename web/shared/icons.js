/** Line icons on a grid of 16. */

import { button, shape } from "./dom.js";

const PATHS = {
  back: "M10 3.5 5.5 8l4.5 4.5",
  check: "M3.5 8.5l3 3 6-7",
  close: "M4 4l8 8M12 4l-8 8",
  down: "M8 3v10M4 9l4 4 4-4",
  fit: "M2.5 6V2.5H6M10 2.5h3.5V6M13.5 10v3.5H10M6 13.5H2.5V10",
  help: "M14.5 8a6.5 6.5 0 1 1-13 0 6.5 6.5 0 0 1 13 0M6.2 6.4a1.8 1.8 0 1 1 2.7 1.5c-.6.4-.9.6-.9 1.2M8 11.3v.1",
  minus: "M3.5 8h9",
  next: "M6 3.5 10.5 8 6 12.5",
  plus: "M3.5 8h9M8 3.5v9",
  redo: "M10.5 3l3 3-3 3M13.5 6H6a3.5 3.5 0 0 0 0 7h2",
  taller: "M8 2.5v11M5.5 5 8 2.5 10.5 5M5.5 11 8 13.5 10.5 11",
  trash: "M2.5 4.5h11M6 4.5v-2h4v2M4 4.5l.6 9h6.8l.6-9",
  undo: "M5.5 3l-3 3 3 3M2.5 6H10a3.5 3.5 0 0 1 0 7H8",
  up: "M8 13V3M4 7l4-4 4 4",
};

/** @param {keyof typeof PATHS} name */
export function icon(name) {
  return shape("svg", { class: "glyph", viewBox: "0 0 16 16", "aria-hidden": "true" }, shape("path", { d: PATHS[name] }));
}

/**
 * @param {keyof typeof PATHS} name
 * @param {string} label
 * @param {() => void} onClick
 * @param {string} [look] A class.
 */
export function iconButton(name, label, onClick, look = "quiet") {
  return button({ class: `icon ${look}`, "aria-label": label, title: label }, [icon(name)], onClick);
}
