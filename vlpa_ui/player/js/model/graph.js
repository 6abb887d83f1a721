/** @import { Scene } from "./types.js" */

/** @type {WeakMap<Scene, {start: Int32Array, nodes: Uint16Array, weights: Float32Array}>} */
const rows = new WeakMap();

/**
 * A disc's neighbours, drawn or not, with the weight of the edge to each.
 * @param {Scene} scene
 * @param {number} node
 */
export function neighboursOf(scene, node) {
  const { start, nodes, weights } = rows.get(scene) ?? rowsOf(scene);
  const [first, end] = [start[node], start[node + 1]];
  return { nodes: nodes.subarray(first, end), weights: weights.subarray(first, end) };
}

/** @param {Scene} scene */
function rowsOf(scene) {
  const { edges, names } = scene;
  const start = new Int32Array(names.length + 1);
  for (const node of edges) start[node + 1]++;
  names.forEach((_, node) => (start[node + 1] += start[node]));
  const next = start.slice();
  const made = { start, nodes: new Uint16Array(edges.length), weights: new Float32Array(edges.length) };
  edges.forEach((node, end) => {
    made.nodes[next[node]] = edges[end ^ 1];
    made.weights[next[node]++] = scene.weights[end >> 1];
  });
  rows.set(scene, made);
  return made;
}
