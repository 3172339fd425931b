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
