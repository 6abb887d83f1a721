import { distanceToLine } from "./projection.js";

/** @import { Board } from "../model/board.js" */
/** @typedef {{x: number, y: number}} Point */

const NEAREST = 8; // nodes that a typed one keeps out of line with

/**
 * Where a node that was typed goes: near a place, crowding no node, and in line with no two of those nearby,
 * so that the edges still to be typed pass behind none of them.
 * @param {Board} board
 * @param {Point} near
 */
export function freeSpot({ nodes }, near = { x: 0, y: 0 }) {
  const apart = (/** @type {Point} */ a, /** @type {Point} */ b) => Math.hypot(a.x - b.x, a.y - b.y);
  const nearby = nodes.toSorted((a, b) => apart(a, near) - apart(b, near)).slice(0, NEAREST);
  const pairs = nearby.flatMap((a, index) => nearby.slice(0, index).map((b) => [a, b]));
  const spiral = Array.from({ length: 600 }, (_, step) => {
    const [distance, angle] = [0.05 * Math.sqrt(step), 2.4 * step];
    return { x: near.x + 1.3 * distance * Math.cos(angle), y: near.y + distance * Math.sin(angle) };
  });
  for (let room = 0.45; ; room *= 0.8) {
    const [best] = spiral
      .filter(({ x, y }) => (Math.abs(x) < 0.95 && Math.abs(y) < 0.72) || room < 0.01)
      .filter((spot) => nodes.every((node) => apart(node, spot) >= room))
      .map((spot) => ({
        spot,
        clear: Math.min(0.7 * room, ...pairs.map(([a, b]) => leastHeight(spot, a, b))),
      }))
      .filter(({ clear }) => clear >= 0.45 * room)
      .map(({ spot, clear }) => ({ spot, cost: apart(spot, near) - 1.5 * clear }))
      .sort((a, b) => a.cost - b.cost);
    if (best || room < 1e-3) return best?.spot ?? spiral[spiral.length - 1];
  }
}

/**
 * How near a corner of a triangle comes to the side across from it.
 * @param {Point[]} corners
 */
function leastHeight(...corners) {
  const side = (/** @type {number} */ index) => corners.toSpliced(index, 1).flatMap(({ x, y }) => [x, y]);
  return Math.min(...corners.map(({ x, y }, index) => distanceToLine(x, y, side(index))));
}
