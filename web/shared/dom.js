/** Finding and making elements. Strings only ever become text nodes. */

/**
 * @template {Element} T
 * @param {string} selector
 * @param {new () => T} type
 * @param {ParentNode} [root]
 * @returns {T}
 */
export function find(selector, type, root = document) {
  const found = root.querySelector(selector);
  if (!(found instanceof type)) throw new TypeError(`No ${type.name} matches ${selector}`);
  return found;
}

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Record<string, string>} [attributes]
 * @param {(Node | string)[]} children
 */
export function element(tag, attributes = {}, ...children) {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  made.append(...children);
  return made;
}

/**
 * @param {Element} root
 * @param {string} template The selector of a `<template>`.
 */
export function fillFromTemplate(root, template) {
  root.append(find(template, HTMLTemplateElement).content.cloneNode(true));
}

/**
 * Chooses an option, or the first if the list has no such value.
 * @param {HTMLSelectElement} select
 * @param {string | null | undefined} value
 */
export function choose(select, value) {
  select.selectedIndex = Math.max(0, [...select.options].findIndex((option) => option.value === value));
}

/**
 * @template {keyof SVGElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Record<string, string>} [attributes]
 * @param {Node[]} children
 */
export function shape(tag, attributes = {}, ...children) {
  const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  made.append(...children);
  return made;
}

/**
 * @param {Record<string, string>} attributes
 * @param {string | (Node | string)[]} content
 * @param {() => void} [onClick]
 */
export function button(attributes, content, onClick) {
  const made = element("button", { type: "button", ...attributes }, ...[content].flat());
  if (onClick) made.addEventListener("click", () => onClick());
  return made;
}

/** The attributes of a field that no browser should correct or complete. */
export const AS_TYPED = { autocomplete: "off", autocapitalize: "off", spellcheck: "false" };

let idCount = 0;

export function freshId() {
  return `part-${++idCount}`;
}
