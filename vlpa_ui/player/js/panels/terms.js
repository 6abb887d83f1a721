import { part, setText } from "../dom.js";
import { fixed } from "../words.js";

/** @import { QTerms } from "../model/terms.js" */

/**
 * Fill the bars of terms.html.
 * @param {HTMLElement} box
 * @param {QTerms} terms
 * @param {number | null} best The best possible Q, if it is known.
 * @returns {string} How Q stands to that.
 */
export function showTerms(box, { inside, chance }, best) {
  const score = inside - chance;
  for (const [name, value] of Object.entries({ inside, chance, score })) {
    setText(part(box, name), fixed(value));
    part(box, `${name}-bar`).style.width = `${100 * Math.max(value, 0)}%`;
  }
  part(box, "best-mark").hidden = best === null;
  if (best === null) return "";
  part(box, "best-mark").style.left = `${100 * best}%`;
  // The bundled optima are known to four places.
  return score > best - 5e-5
    ? "★ That is the best possible Q!"
    : `Q is ${fixed(best - score)} short of the best.`;
}
