// Q and Q^v in the midst of a sweep, which Python gives only at its end.

import { neighboursOf } from "./graph.js";

/** @import { Run } from "./run.js" */
/** @import { Scene, Scores } from "./types.js" */
/** @typedef {Map<number, number>} Vector From label to value. */

/** Follows the two terms of Q^v = (1 − t) + t·inside − expected as vectors change. Each starts from 0. */
class RunningTerms {
  inside = 0;
  expected = 0;
  /** @type {Vector} Each label's share of all degrees. */
  totals = new Map();

  /**
   * @param {Scene} scene
   * @param {Vector[]} vectors
   */
  constructor(scene, vectors) {
    this.scene = scene;
    this.vectors = vectors;
    vectors.forEach((vector, node) => this.hold(node, vector, 1));
    this.expected = 0;
  }

  /**
   * @param {number} node
   * @param {Vector} vector
   */
  change(node, vector) {
    const old = this.vectors[node];
    const { nodes, weights } = neighboursOf(this.scene, node);
    nodes.forEach((other, edge) => {
      for (const [label, value] of this.vectors[other])
        this.inside += 2 * weights[edge] * value * ((vector.get(label) ?? 0) - (old.get(label) ?? 0));
    });
    this.hold(node, old, -1);
    this.hold(node, vector, 1);
    this.vectors[node] = vector;
  }

  /**
   * @param {number} node
   * @param {Vector} vector
   * @param {1 | -1} sign
   */
  hold(node, vector, sign) {
    for (const [label, value] of vector) {
      const before = this.totals.get(label) ?? 0;
      const after = before + sign * this.scene.degrees[node] * value;
      this.totals.set(label, after);
      this.expected += after ** 2 - before ** 2;
    }
  }
}

/**
 * The scores after each turn of the sweep that led to a frame.
 * @param {Scene} scene
 * @param {Run} run
 * @param {number} frame
 * @param {Int16Array} turns
 * @returns {Scores[]}
 */
export function scoresByTurn(scene, run, frame, turns) {
  const nodes = [...turns.keys()];
  const { t } = run.data;
  const whole = (/** @type {number} */ label) => new Map([[label, 1]]);
  const leads = nodes.map((node) => run.lead(frame - 1, node));
  const hard = new RunningTerms(scene, leads.map(whole));
  const soft = new RunningTerms(
    scene,
    nodes.map((node) => run.vector(frame - 1, node)),
  );
  const sizes = new Int32Array(run.data.labels.names.length);
  for (const label of leads) sizes[label]++;
  const start = run.facts(frame - 1);
  let { communities } = start;
  /** @type {Scores[]} */
  const scores = [];
  for (const node of nodes.filter((node) => turns[node] >= 0).sort((a, b) => turns[a] - turns[b])) {
    const lead = run.lead(frame, node);
    hard.change(node, whole(lead));
    soft.change(node, run.vector(frame, node));
    communities -= Number(--sizes[leads[node]] === 0);
    communities += Number(sizes[lead]++ === 0);
    scores[turns[node]] = {
      q: start.q + t * hard.inside - hard.expected,
      qv: start.qv + t * soft.inside - soft.expected,
      ordinary: start.ordinary + hard.inside - hard.expected,
      communities,
    };
  }
  return scores;
}
