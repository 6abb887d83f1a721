// Elements are built from nodes and text, never from markup, so that users' names stay text.

import { inkOn } from "./colors.js";

/** @typedef {Record<string, string | number>} Attributes */

/**
 * @template {Element} E
 * @param {E} node
 * @param {Attributes} attributes
 */
export function setAttributes(node, attributes) {
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, String(value));
  return node;
}

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Attributes} attributes
 * @param {...(Node | string)} children
 */
export function element(tag, attributes = {}, ...children) {
  const node = document.createElement(tag);
  node.append(...children);
  return setAttributes(node, attributes);
}

/**
 * @template {keyof SVGElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Attributes} attributes
 * @param {...(Node | string)} children
 */
export function shape(tag, attributes = {}, ...children) {
  const node = document.createElementNS("http://www.w3.org/2000/svg", tag);
  node.append(...children);
  return setAttributes(node, attributes);
}

/**
 * The element of a template that has `data-part="name"`.
 * @template {HTMLElement} [E=HTMLElement]
 * @param {ParentNode} root
 * @param {string} name
 * @returns {E}
 */
export function part(root, name) {
  const found = root.querySelector(`[data-part="${name}"]`);
  if (!found) throw new Error(`The template has no part "${name}"`);
  return /** @type {E} */ (found);
}

/**
 * A copy of what a `<template>` part holds.
 * @param {ParentNode} root
 * @param {string} name
 */
export function fromTemplate(root, name) {
  const { content } = /** @type {HTMLTemplateElement} */ (part(root, name));
  return /** @type {HTMLElement} */ (document.importNode(content, true).firstElementChild);
}

/**
 * Our own wording, with d_e and Q^v set as symbols. Not for users' text.
 * @param {string} text
 */
export function typeset(text) {
  return text.split(/(d_e|Q\^v)/).flatMap((piece) => {
    if (piece === "d_e") return ["d", element("sub", {}, "e")];
    return piece === "Q^v" ? ["Q", element("sup", {}, "v")] : [piece];
  });
}

/**
 * @param {HTMLElement} node
 * @param {string} text
 */
export function setText(node, text) {
  if (node.textContent !== text) node.textContent = text;
}

/**
 * Our own wording, typeset. It is left alone when it is the same, or a screen reader would say it again.
 * @param {HTMLElement} node
 * @param {string} wording
 * @param {string} plain Follows as it is, so it may hold a user's text.
 */
export function setWording(node, wording, plain = "") {
  if (node.textContent !== wording.replace(/d_e|Q\^v/g, (symbol) => symbol[0] + symbol[2]) + plain)
    node.replaceChildren(...typeset(wording), plain);
}

/** @param {string} color */
export function swatch(color, glyph = "") {
  return element("span", { class: "swatch", style: `background:${color};color:${inkOn(color)}` }, glyph);
}

/**
 * @param {number} value
 * @param {number} low
 * @param {number} high
 */
export function clamp(value, low, high) {
  return Math.min(high, Math.max(low, value));
}

/**
 * Report while the pointer or the keyboard is on an element.
 * @param {HTMLElement | SVGElement} node
 * @param {(on: boolean) => void} report
 */
export function whilePointedAt(node, report) {
  node.onpointerenter = node.onfocus = () => report(true);
  node.onpointerleave = node.onblur = () => report(false);
}

/**
 * Let ↑ and ↓ move the focus among some elements, which then need only one tab stop.
 * @param {HTMLElement} box
 * @param {string} selector
 */
export function focusByArrows(box, selector) {
  box.onkeydown = (event) => {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (!step) return;
    const all = /** @type {HTMLElement[]} */ ([...box.querySelectorAll(selector)]);
    all[all.findIndex((each) => each === event.target) + step]?.focus();
    event.preventDefault();
  };
}

/**
 * A user's text, kept apart from a figure that follows it.
 * @param {string} name
 */
export function nameAndFigure(name, figure = "") {
  return [element("bdi", {}, name), ...(figure ? [" ", element("small", {}, `(${figure})`)] : [])];
}

/**
 * @param {Element} node
 * @param {AbortSignal} signal
 * @param {() => void} redraw
 */
export function onResize(node, signal, redraw) {
  const observer = new ResizeObserver(redraw);
  observer.observe(node);
  signal.addEventListener("abort", () => observer.disconnect());
}

export function prefersStillness() {
  return matchMedia("(prefers-reduced-motion: reduce)").matches;
}
