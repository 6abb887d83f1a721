// The geometry of names beside discs, on the stage and in a figure.

import { clamp } from "../dom.js";

/** @typedef {{x: number, y: number, radius: number}} Disc */
/** @typedef {{x: number, y: number, halfWidth: number, halfHeight: number}} Box */

/**
 * The other discs that come within `distance` of this one's rim.
 * @param {Disc} disc
 * @param {Disc[]} discs
 * @param {number} distance
 */
export function around(disc, discs, distance) {
  return discs.filter(
    (each) =>
      each !== disc &&
      (each.x - disc.x) ** 2 + (each.y - disc.y) ** 2 < (disc.radius + each.radius + distance) ** 2,
  );
}

/**
 * The box whose nearest point lies `distance` from the disc's rim, in the direction (dx, dy).
 * @param {Disc} disc
 * @param {number} dx
 * @param {number} dy
 * @param {number} distance
 * @param {number} halfWidth
 * @param {number} halfHeight
 * @returns {Box}
 */
export function boxBeside({ x, y, radius }, dx, dy, distance, halfWidth, halfHeight) {
  const side = (/** @type {number} */ along) => clamp(1.9 * along, -1, 1);
  const out = radius + distance;
  const box = {
    x: x + dx * out + side(dx) * halfWidth,
    y: y + dy * out + side(dy) * halfHeight,
    halfWidth,
    halfHeight,
  };
  // Where it is a side that faces the disc, and not a corner, some of it is nearer.
  const short = distance - gap(box, { x, y, radius });
  box.x += short * dx;
  box.y += short * dy;
  return box;
}

/**
 * @param {Box} a
 * @param {Box} b
 */
export function overlap(a, b) {
  // Names on one line need a space between them, or they read as one.
  const space = 0.6 * a.halfHeight;
  return (
    Math.abs(a.x - b.x) < a.halfWidth + b.halfWidth + space &&
    Math.abs(a.y - b.y) < a.halfHeight + b.halfHeight
  );
}

/**
 * @param {Box} box
 * @param {Disc} disc
 */
export function gap(box, { x, y, radius }) {
  const dx = Math.max(Math.abs(x - box.x) - box.halfWidth, 0);
  const dy = Math.max(Math.abs(y - box.y) - box.halfHeight, 0);
  return Math.sqrt(dx * dx + dy * dy) - radius;
}
