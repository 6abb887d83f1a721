/** @import { Pies } from "./types.js" */

/**
 * A node's slices, largest first.
 * @param {Pies} pies
 * @param {number} node
 */
export function slicesOf(pies, node) {
  const first = pies.start[node];
  return [...pies.mass.subarray(first, pies.start[node + 1])]
    .map((mass, offset) => ({ label: pies.label[first + offset], mass }))
    .filter(({ mass }) => mass > 0)
    .sort((a, b) => b.mass - a.mass);
}

/**
 * Pies of one slice each.
 * @param {ArrayLike<number>} classes
 * @returns {Pies}
 */
export function solidPies(classes) {
  const label = Int32Array.from(classes);
  const start = Int32Array.from({ length: label.length + 1 }, (_, i) => i);
  return { start, label, lead: label, mass: new Float32Array(label.length).fill(1) };
}

/**
 * @param {Int16Array | Int32Array} classOf Each node's class.
 * @param {number} wanted
 */
export function membersOf(classOf, wanted) {
  return new Set([...classOf.keys()].filter((node) => classOf[node] === wanted));
}

/**
 * The nodes that hold any of a label.
 * @param {Pies} pies
 * @param {number} label
 */
export function holdersOf(pies, label) {
  const holds = (/** @type {number} */ node) => slicesOf(pies, node).some((slice) => slice.label === label);
  return new Set([...pies.lead.keys()].filter(holds));
}

/**
 * @param {[number, number][][]} slices The labels and masses of each node.
 * @returns {Pies}
 */
export function piesFrom(slices) {
  const start = new Int32Array(slices.length + 1);
  slices.forEach((own, node) => (start[node + 1] = start[node] + own.length));
  return {
    start,
    label: Int32Array.from(slices.flat(), ([label]) => label),
    mass: Float32Array.from(slices.flat(), ([, mass]) => mass),
    lead: Int32Array.from(
      slices,
      (own) => own.reduce((best, slice) => (slice[1] > best[1] ? slice : best))[0],
    ),
  };
}
