import { element, swatch } from "../dom.js";
import { slicesOf } from "../model/pies.js";

/** @import { Look } from "./paint.js" */

/**
 * A node's masses, for its tooltip.
 * @param {Pick<Look, "pies" | "colors" | "glyphs" | "groups">} look
 * @param {string[]} names Of the labels.
 * @param {number} node
 */
export function massLines({ pies, colors, glyphs, groups }, names, node) {
  const lines = slicesOf(pies, node).map(({ label, mass }) =>
    element(
      "div",
      {},
      swatch(colors[label], glyphs[label]),
      element("span", {}, names[label]),
      element("b", {}, `${(100 * mass).toFixed(1)}%`),
    ),
  );
  const group = groups?.names[groups.of[node]];
  return group === undefined ? lines : [...lines, element("div", {}, `Known group: ${group}`)];
}
