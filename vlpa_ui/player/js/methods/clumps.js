// Where nodes go when their groups collapse: each group packed into a circle, near where it lay.

import { clamp } from "../dom.js";
import { extentOf } from "../draw/projection.js";

/** @import { Scene } from "../model/types.js" */
/** @typedef {{x: number, y: number, radius: number, nodes: number[]}} Circle */
/** @typedef {{xy: Float32Array, radii: Float32Array, circles: Circle[]}} Clumps In the scene's units. */

const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));
const LOOSENESS = 1.36; // how much further apart than discs that fill the plane
const MOST_COVERED = 0.3; // of the picture
const PUSHES = 60;

/** @type {WeakMap<object, {scene: Scene, made: Clumps[]}>} */
const remembered = new WeakMap();

/**
 * @param {Scene} scene
 * @param {object} owner What the answer is remembered with, under `index`.
 * @param {number} index
 * @param {Uint16Array} unitOf
 */
export function clumpsOf(scene, owner, index, unitOf) {
  let known = remembered.get(owner);
  if (known?.scene !== scene) remembered.set(owner, (known = { scene, made: [] }));
  return (known.made[index] ??= packed(scene, unitOf));
}

/**
 * @param {Scene} scene
 * @param {Uint16Array} unitOf
 * @returns {Clumps}
 */
function packed(scene, unitOf) {
  const { x, y, width, height } = extentOf(scene);
  const bounds = [
    [x - width / 2, x + width / 2],
    [y - height / 2, y + height / 2],
  ];
  const area = Math.max(width, height) ** 2;
  const needed = Math.PI * LOOSENESS ** 2 * scene.radii.reduce((sum, radius) => sum + radius ** 2, 0);
  const radii = scene.radii.map(
    (radius) => radius * Math.min(0.85, Math.sqrt((MOST_COVERED * area) / needed)),
  );
  const xy = new Float32Array(scene.xy.length);
  /** @type {number[][]} */
  const members = [];
  unitOf.forEach((unit, node) => (members[unit] ??= []).push(node));
  const circles = members.map((nodes) => {
    const [x, y] = [0, 1].map(
      (axis) => nodes.reduce((sum, node) => sum + scene.xy[2 * node + axis], 0) / nodes.length,
    );
    return { x, y, nodes, radius: sunflower(nodes, radii, xy) };
  });
  pushApart(circles, bounds);
  for (const { x, y, nodes } of circles) {
    for (const node of nodes) xy.set([xy[2 * node] + x, xy[2 * node + 1] + y], 2 * node);
  }
  return { xy, radii, circles };
}

/**
 * Writes places round the origin into `xy`, with the largest discs in the middle.
 * @param {number[]} nodes
 * @param {Float32Array} radii
 * @param {Float32Array} xy
 * @returns {number} The radius of a circle that holds them.
 */
function sunflower(nodes, radii, xy) {
  const sorted = nodes.toSorted((a, b) => radii[b] - radii[a]);
  let filled = 0;
  sorted.forEach((node, place) => {
    const distance = LOOSENESS * Math.sqrt(filled + radii[node] ** 2 / 2);
    xy.set([distance * Math.cos(place * GOLDEN_ANGLE), distance * Math.sin(place * GOLDEN_ANGLE)], 2 * node);
    filled += radii[node] ** 2;
  });
  for (const axis of [0, 1]) {
    const ends = [1, -1].map((side) =>
      Math.max(...nodes.map((node) => side * xy[2 * node + axis] + radii[node])),
    );
    for (const node of nodes) xy[2 * node + axis] -= (ends[0] - ends[1]) / 2;
  }
  const reaches = nodes.map((node) => Math.hypot(xy[2 * node], xy[2 * node + 1]) + radii[node]);
  return Math.max(...reaches) + 0.3 * radii[sorted[sorted.length - 1]];
}

/**
 * @param {Circle[]} circles
 * @param {number[][]} bounds The lowest and highest x, then y.
 */
function pushApart(circles, bounds) {
  const reach = (/** @type {Circle} */ circle) => 1.15 * circle.radius;
  for (let push = 0; push < PUSHES; push++) {
    const sorted = circles.toSorted((a, b) => a.x - reach(a) - (b.x - reach(b)));
    sorted.forEach((a, i) => {
      for (let j = i + 1; j < sorted.length && sorted[j].x - reach(sorted[j]) < a.x + reach(a); j++) {
        const b = sorted[j];
        const [dx, dy] = [b.x - a.x || 1e-6, b.y - a.y || 1e-6];
        const overlap = (reach(a) + reach(b)) / Math.sqrt(dx * dx + dy * dy) - 1;
        if (overlap <= 0) continue;
        const share = b.radius ** 2 / (a.radius ** 2 + b.radius ** 2);
        [a.x, a.y] = [a.x - share * overlap * dx, a.y - share * overlap * dy];
        [b.x, b.y] = [b.x + (1 - share) * overlap * dx, b.y + (1 - share) * overlap * dy];
      }
    });
    for (const circle of circles) {
      [circle.x, circle.y] = [circle.x, circle.y].map((value, axis) => {
        const [low, high] = bounds[axis];
        const inset = Math.min(circle.radius, (high - low) / 2);
        return clamp(value, low + inset, high - inset);
      });
    }
  }
}
