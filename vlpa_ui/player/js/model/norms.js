/** @import { Norms, Pies } from "./types.js" */

/**
 * The level of each node's cut-off norm at d, as playback/norms.py counts them.
 * @param {Pies} pies
 * @param {Norms} norms
 * @param {number} d
 */
export function levelsOf({ start, mass, lead }, { floor, levels }, d) {
  return lead.map((_, node) => {
    const largest = mass
      .slice(start[node], start[node + 1])
      .sort()
      .slice(-d);
    const norm = Math.sqrt(largest.reduce((sum, each) => sum + each, 0));
    return Math.max(0, Math.round(((norm - floor) / (1 - floor)) * (levels - 1)));
  });
}

/**
 * The share of all nodes at each level of column d, on the way from the frame before to this one.
 * @param {Norms} norms
 * @param {number} frame
 * @param {number} progress
 * @param {number} d
 */
export function columnAt({ shares, means, columns, levels }, frame, progress, d) {
  const [before, after] = [Math.max(frame - 1, 0), frame].map((own) => own * columns + d - 1);
  const between = (/** @type {number} */ a, /** @type {number} */ b) => a + (b - a) * progress;
  return {
    mean: between(means[before], means[after]),
    shares: Array.from({ length: levels }, (_, level) =>
      between(shares[before * levels + level], shares[after * levels + level]),
    ),
  };
}
