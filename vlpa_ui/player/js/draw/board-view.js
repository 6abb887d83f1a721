// The graph that is being drawn. It shows each edit at once, with the pies of the latest run.

import { GREY } from "../colors.js";
import { element } from "../dom.js";
import { sceneOf } from "../model/board.js";
import { piesFrom, slicesOf, solidPies } from "../model/pies.js";
import { NetworkView } from "./network.js";
import { distanceToLine } from "./projection.js";

/** @import { Board } from "../model/board.js" */
/** @import { Camera } from "./camera.js" */
/** @import { Overlay } from "./paint.js" */

const EDGE_REACH = 8; // pixels
const MOST_WEIGHTS_WRITTEN = 80;

export class BoardView extends NetworkView {
  /** @type {Board | null} */
  board = null;
  /** @type {number[]} One node, the two ends of an edge, or nothing. */
  chosen = [];
  /** @type {{from: number, to: number[]} | null} A drag under way, to a point of the scene. */
  pull = null;
  /** @type {string | undefined} The key of the scene that the discs take their sizes from. */
  sizes = undefined;

  /**
   * @param {Camera} camera
   * @param {AbortSignal} signal
   */
  constructor(camera, signal) {
    const attributes = { class: "network board", role: "img", tabindex: 0, hidden: "", "data-part": "board" };
    super(element("div", attributes), camera, signal);
    this.describe = () => [];
  }

  /**
   * @param {Board} board
   * @param {NetworkView | undefined} run The view of the latest run, if there is one.
   */
  follow(board, run) {
    const sizes = run?.scene?.key;
    if (board !== this.board || sizes !== this.sizes) {
      Object.assign(this, { board, sizes });
      this.show(sceneOf(board, run?.scene ?? undefined), this.labels, solidPies(board.nodes.map(() => 0)));
      this.box.ariaLabel = `The graph being drawn: ${board.nodes.length} nodes and ${board.edges.length} edges`;
    }
    const places = new Map(run?.scene?.names.map((name, node) => [name, node]));
    const colors = [...(run?.look.colors ?? []), GREY];
    const slices = board.nodes.map(({ name }) => {
      const node = places.get(name);
      const held =
        run && node !== undefined ? slicesOf(run.look.pies, node) : [{ label: colors.length - 1, mass: 1 }];
      return held.map(({ label, mass }) => /** @type {[number, number]} */ ([label, mass]));
    });
    const ringed = this.chosen.length === 1 ? [...this.chosen] : [];
    const target = this.pull ? this.nodeNear(this.pull.to) : -1;
    if (target >= 0) ringed.push(target);
    const glyphs = run?.look.glyphs ?? [];
    this.update({ pies: piesFrom(slices), colors, glyphs, ringed, overlays: [this.marks(board)] });
  }

  /** @param {number[]} point Of the scene. */
  nodeNear(point) {
    const [x, y] = this.projection?.pixelOf(point) ?? [];
    return this.projection?.nodeAt(x, y) ?? -1;
  }

  /**
   * The ends of the edge at a point of the scene, or nothing.
   * @param {number[]} point
   */
  edgeNear([x, y]) {
    const { board, projection } = this;
    let [found, nearest] = [/** @type {number[]} */ ([]), EDGE_REACH / (projection?.scale ?? 1)];
    for (const [a, b] of board?.edges ?? []) {
      const [from, to] = [a, b].map((node) => /** @type {Board} */ (board).nodes[node]);
      const gap = distanceToLine(x, y, [from.x, from.y, to.x, to.y]);
      if (gap < nearest) [found, nearest] = [[a, b], gap];
    }
    return found;
  }

  /**
   * Self-loops, the chosen edge, a drag, and weights other than 1.
   * @param {Board} board
   * @returns {Overlay}
   */
  marks({ edges }) {
    const { chosen, pull } = this;
    const weighted = edges.filter(([, , weight]) => weight !== 1);
    return {
      under(brush, at, theme) {
        const { x, y, radius } = at;
        brush.fade(0.4);
        for (const [a, b] of edges) {
          if (a === b) brush.ring(x[a], y[a] - radius[a], 0.6 * radius[a], theme.ink, 1.5);
        }
        brush.fade(1);
        if (chosen.length === 2)
          brush.lines(
            chosen.flatMap((node) => [x[node], y[node]]),
            theme.ink,
            4,
          );
        if (!pull) return;
        const [toX, toY] = at.pixelOf(pull.to);
        brush.lines([x[pull.from], y[pull.from], toX, toY], theme.ink, 2);
        brush.fade(0.35);
        brush.disc(toX, toY, radius[pull.from], GREY);
      },
      over(brush, { x, y }, theme) {
        for (const [a, b, weight] of weighted.length > MOST_WEIGHTS_WRITTEN ? [] : weighted) {
          const text = String(Number(weight.toPrecision(4)));
          if (a !== b)
            brush.text(text, (x[a] + x[b]) / 2, (y[a] + y[b]) / 2, 0.85 * theme.size, theme.ink, theme.paper);
        }
      },
    };
  }
}
