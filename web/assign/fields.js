/** Controls that each edit one key of a question. Keys that no control knows are left as they are. */

import { AS_TYPED, element } from "../shared/dom.js";

/** @typedef {Record<string, any>} Json */

/**
 * @typedef {object} Slot
 * @property {() => any} get
 * @property {(value: unknown) => void} set `undefined` takes the key out.
 */

/**
 * @param {Json} owner
 * @param {string} key
 * @param {string} [inner] A key of the object under `key`.
 * @returns {Slot}
 */
export function slot(owner, key, inner) {
  return {
    get: () => (inner ? owner[key]?.[inner] : owner[key]) ?? undefined,
    set(value) {
      const holder = inner ? (owner[key] ??= {}) : owner;
      if (value === undefined) delete holder[inner ?? key];
      else holder[inner ?? key] = value;
    },
  };
}

/**
 * @template {HTMLElement} Control
 * @param {string} label
 * @param {Control} control
 * @param {(control: Control) => void} onInput
 */
function field(label, control, onInput) {
  control.addEventListener("input", () => onInput(control));
  return element("label", { class: "field" }, label, control);
}

/**
 * @param {string} label
 * @param {Slot} place
 * @param {Record<string, string>} [attributes]
 */
export function textField(label, place, attributes = {}) {
  const value = [place.get() ?? ""].flat().join(" ");
  return field(label, element("input", { type: "text", value, ...AS_TYPED, ...attributes }), (input) =>
    place.set(input.value.trim()),
  );
}

/**
 * @param {string} label
 * @param {Slot} place
 * @param {string} placeholder
 */
export function proseField(label, place, placeholder) {
  const area = element("textarea", { class: "prose", rows: "2", placeholder }, String(place.get() ?? ""));
  return field(label, area, () => place.set(area.value.trim() || undefined));
}

/**
 * @param {string} label
 * @param {Slot} place
 * @param {Record<string, string>} attributes
 */
export function numberField(label, place, attributes) {
  const input = element("input", { type: "number", value: String(place.get() ?? ""), ...attributes });
  return field(label, input, () => place.set(input.value === "" ? undefined : input.valueAsNumber));
}

/**
 * Items with commas between them. ε stands for the empty word.
 * @param {string} label
 * @param {Slot} place
 * @param {string} placeholder
 */
export function listField(label, place, placeholder) {
  /** @type {unknown[]} */
  const items = [place.get() ?? []].flat();
  const value = items.map((item) => [item].flat().join(" ") || "ε").join(", ");
  return field(label, element("input", { type: "text", value, placeholder, ...AS_TYPED }), (input) => {
    const typed = input.value
      .split(",")
      .map((item) => item.trim())
      .filter(Boolean);
    place.set(typed.length ? typed : undefined);
  });
}

/**
 * @param {string} label
 * @param {Slot} place
 * @param {Record<string, string>} titles By value. The first is what holds if nothing is said, and "" says nothing.
 */
export function choiceField(label, place, titles) {
  const options = Object.entries(titles).map(([value, title]) => new Option(title, value, false, value === place.get()));
  return field(label, element("select", {}, ...options), (select) => place.set(select.value || undefined));
}

/**
 * @param {string} label
 * @param {Slot} place
 */
export function checkField(label, place) {
  const box = Object.assign(element("input", { type: "checkbox" }), { checked: place.get() === true });
  box.addEventListener("input", () => place.set(box.checked || undefined));
  return element("label", { class: "check" }, box, label);
}
