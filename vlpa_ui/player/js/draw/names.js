// Names on the stage. One that could be taken for another node's is left out, until zooming makes room.

import { around, boxBeside, gap, overlap } from "./boxes.js";

/** @import { Box } from "./boxes.js" */
/** @import { Projection } from "./projection.js" */
/** @typedef {Box & {node: number, text: string}} Name */

const MOST_NAMED = 400;
// In twelfths of a turn from straight below, the best first.
const DIRECTIONS = [0, 6, 3, 9, 1, 11, 5, 7, 2, 10, 4, 8].map((turn) =>
  [Math.sin, Math.cos].map((along) => along((Math.PI * turn) / 6)),
);
// How far a name keeps from other discs, in times its size: at least, and if it can.
const [CLEAR, AMPLE] = [0.5, 1];

/**
 * The largest discs are named first.
 * @param {Projection} at
 * @param {string[]} names
 * @param {number} size The height of the type.
 * @param {(text: string) => number} measure
 * @param {Box[]} covered What lies over the network.
 */
export function placeNames(at, names, size, measure, covered) {
  /** @type {Name[]} */
  const placed = [];
  if (at.visible.length > MOST_NAMED) return placed;
  const discs = at.visible.map((node) => ({ node, x: at.x[node], y: at.y[node], radius: at.radius[node] }));
  const taken = [...covered];
  const isFree = (/** @type {Box} */ box) =>
    Math.abs(box.x - at.width / 2) + box.halfWidth < at.width / 2 &&
    // The top border may hold a line of text.
    box.y - box.halfHeight > 0.7 * size &&
    box.y + box.halfHeight < at.height &&
    !taken.some((other) => overlap(box, other));
  const place = (/** @type {(typeof discs)[number]} */ disc, /** @type {number} */ mostLetters) => {
    const { node } = disc;
    const letters = [...names[node]];
    const text =
      letters.length > mostLetters + 2 ? `${letters.slice(0, mostLetters).join("")}…` : names[node];
    const [halfWidth, halfHeight] = [measure(text) / 2 + 1, 0.45 * size];
    const near = around(disc, discs, 2 * (halfWidth + halfHeight) + AMPLE * size);
    let [best, widest] = [/** @type {Box | null} */ (null), CLEAR * size];
    for (const [dx, dy] of DIRECTIONS) {
      const box = boxBeside(disc, dx, dy, 2, halfWidth, halfHeight);
      const room = near.reduce((least, other) => Math.min(least, gap(box, other)), AMPLE * size);
      if (room > widest && isFree(box)) [best, widest] = [box, room];
    }
    if (!best) return false;
    taken.push(best);
    placed.push({ ...best, node, text });
    return true;
  };
  const named = new Set(at.visible.length > 40 ? at.lettered : at.visible);
  const largestFirst = discs.filter(({ node }) => named.has(node)).sort((a, b) => b.radius - a.radius);
  for (const disc of largestFirst.filter((each) => !place(each, 20))) place(disc, 9);
  return placed;
}
