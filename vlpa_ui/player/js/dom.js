// Elements are built from nodes and text, never from markup, so that users' names stay text.

/** @typedef {Record<string, string | number>} Attributes */

/**
 * @template {Element} E
 * @param {E} node
 * @param {Attributes} attributes
 * @param {(Node | string)[]} children
 */
function fillNode(node, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, String(value));
  node.append(...children);
  return node;
}

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Attributes} attributes
 * @param {...(Node | string)} children
 */
export function element(tag, attributes = {}, ...children) {
  return fillNode(document.createElement(tag), attributes, children);
}

/**
 * @template {keyof SVGElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Attributes} attributes
 * @param {...(Node | string)} children
 */
export function shape(tag, attributes = {}, ...children) {
  return fillNode(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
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
 */
export function setWording(node, wording) {
  if (node.textContent !== wording.replace(/d_e|Q\^v/g, (symbol) => symbol[0] + symbol[2]))
    node.replaceChildren(...typeset(wording));
}

/** @param {string} word */
export function capitalised(word) {
  return word[0].toUpperCase() + word.slice(1);
}

/** @param {string} color */
export function swatch(color, glyph = "") {
  return element("span", { class: "swatch", style: `background:${color};color:${inkOn(color)}` }, glyph);
}

/** @param {string} color In hex or as rgb(). */
export function channels(color) {
  if (color.startsWith("#")) return [1, 3, 5].map((at) => parseInt(color.slice(at, at + 2), 16));
  return (color.match(/[\d.]+/g) ?? []).slice(0, 3).map(Number);
}

/**
 * Black or white, whichever has the more contrast.
 * @param {string} color
 */
export function inkOn(color) {
  const [red, green, blue] = channels(color).map((value) => ((value / 255 + 0.055) / 1.055) ** 2.4);
  return 0.2126 * red + 0.7152 * green + 0.0722 * blue > 0.179 ? "#000" : "#fff";
}

/**
 * @param {number} value
 * @param {number} digits
 */
export function fixed(value, digits = 4) {
  const text = Math.abs(value).toFixed(digits);
  return value < 0 && Number(text) > 0 ? `−${text}` : text;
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
