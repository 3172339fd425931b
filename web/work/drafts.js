/** A student's answers between visits. They never leave the browser until they are submitted. */

import { parseJson } from "../shared/files.js";
import { recall, remember } from "../shared/storage.js";

/**
 * A frame may be refused storage. Its entry in the browser's history then still outlasts a reload.
 * @param {string} name
 */
export function recallForVisit(name) {
  const held = history.state?.[name];
  return typeof held === "string" ? held : null;
}

/**
 * @param {string} name
 * @param {string | null} value
 */
export function rememberForVisit(name, value) {
  try {
    history.replaceState({ ...history.state, [name]: value }, "");
  } catch {
    // Some browsers limit how often. The next change stores it all again.
  }
}

/**
 * Each question has an entry of its own, so that two tabs on different questions do not undo each other.
 * @param {string} key The same for one assignment and one student under any ticket.
 * @param {() => void} onRefusal Called if the browser will not store them.
 */
export function draftsFor(key, onRefusal) {
  /** @type {(id: string) => string} */
  const nameOf = (id) => `draft.${key}.${id}`;
  if (!remember("localStorage", "drafts", "kept")) onRefusal();
  return {
    /** @param {string} id */
    get: (id) => parseJson(recallForVisit(nameOf(id)) ?? recall("localStorage", nameOf(id))),
    /** @type {(id: string, draft: unknown) => void} */
    set(id, draft) {
      const text = JSON.stringify(draft);
      const isStored = remember("localStorage", nameOf(id), text);
      if (!isStored) onRefusal();
      if (!isStored || recallForVisit(nameOf(id)) !== null) rememberForVisit(nameOf(id), isStored ? null : text);
    },
  };
}
