import { channels } from "../dom.js";

/** @import { Labels } from "../model/types.js" */
/** @typedef {{ink: string, paper: string, font: string, size: number}} Theme */

export const OTHER_LABELS = "#8b919c";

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
  const grey = channels(OTHER_LABELS);
  const paper = channels(theme.paper);
  return labels.colors.map((color, label) => {
    if (label < labels.glyphs.length) return color;
    return `rgb(${channels(color).map((own, i) => Math.round(0.3 * own + 0.2 * grey[i] + 0.5 * paper[i]))})`;
  });
}
