import { GREY, mixed } from "../colors.js";

/** @import { Labels } from "../model/types.js" */
/** @typedef {{ink: string, paper: string, font: string, size: number}} Theme */

/**
 * What CSS has settled on, for drawing on a canvas.
 * @param {Element} node Inside an element of class "vlpa".
 * @returns {Theme}
 */
export function themeOf(node) {
  const style = getComputedStyle(node.closest(".vlpa") ?? node);
  const size = parseFloat(style.fontSize);
  return { ink: style.color, paper: style.backgroundColor, font: style.fontFamily, size };
}

/**
 * Strong colours for the labels that survive, and tints near the background for those that die.
 * @param {Labels} labels
 * @param {Theme} theme
 */
export function labelColors(labels, theme) {
  return labels.colors.map((color, label) =>
    label < labels.glyphs.length ? color : mixed([color, 0.3], [GREY, 0.2], [theme.paper, 0.5]),
  );
}
