// Modularity's two terms for groups that were painted by hand.

/** @import { Scene } from "./types.js" */
/** @typedef {{inside: number, chance: number}} QTerms Shares of all edges. Q is their difference. */

/**
 * @param {Pick<Scene, "edges" | "weights" | "degrees">} scene
 * @param {number[]} groups Of each node; one with −1 is a group of its own.
 * @returns {QTerms}
 */
export function termsOf({ edges, weights, degrees }, groups) {
  const groupOf = (/** @type {number} */ node) => (groups[node] < 0 ? -1 - node : groups[node]);
  // Counted by what is cut, since a self-loop is in no list of edges and always inside.
  let inside = 1;
  weights.forEach((weight, edge) => {
    if (groupOf(edges[2 * edge]) !== groupOf(edges[2 * edge + 1])) inside -= 2 * weight;
  });
  /** @type {Map<number, number>} */
  const shares = new Map();
  degrees.forEach((degree, node) => shares.set(groupOf(node), (shares.get(groupOf(node)) ?? 0) + degree));
  return { inside, chance: [...shares.values()].reduce((sum, share) => sum + share ** 2, 0) };
}
