// Thousands of small pies, written pixel by pixel: without a GPU, as many canvas paths halve the frame rate.

import { channels } from "../colors.js";
import { clamp } from "../dom.js";
import { DIMMED } from "./paint.js";

/** @import { Look } from "./paint.js" */
/** @import { Projection } from "./projection.js" */
/** @typedef {{dx: number, dy: number, cover: number, turn: number}[]} Stamp A disc's pixels, clockwise. */

const MANY_NODES = 400;

/** @type {Map<number, Stamp>} */
const stamps = new Map();
/** @type {WeakMap<string[], number[][]>} */
const palettes = new WeakMap();
/** @type {ImageData | undefined} */
let sheet;

/**
 * Paints the nodes that are too small for a letter, if there are many, and returns the others.
 * @param {HTMLCanvasElement} canvas An empty one.
 * @param {Projection} at
 * @param {Look} look
 */
export function paintDots(canvas, at, { pies, colors, groups, lit }) {
  const nodes = at.unlettered;
  const { width, height } = canvas;
  if (groups || nodes.length < MANY_NODES || !width || !height) return at.visible;
  if (sheet?.width !== width || sheet.height !== height) sheet = new ImageData(width, height);
  const pixels = sheet.data.fill(0);
  const palette = palettes.get(colors) ?? colors.map(channels);
  palettes.set(colors, palette);
  for (const node of nodes) {
    const x = Math.floor(at.x[node] * devicePixelRatio);
    const y = Math.floor(at.y[node] * devicePixelRatio);
    const opacity = lit && !lit.has(node) ? DIMMED : 1;
    let slice = pies.start[node];
    let end = pies.mass[slice];
    for (const { dx, dy, cover, turn } of stampOf(at.radius[node] * devicePixelRatio)) {
      while (turn > end && slice + 1 < pies.start[node + 1]) end += pies.mass[++slice];
      if (x + dx < 0 || x + dx >= width || y + dy < 0 || y + dy >= height) continue;
      const pixel = 4 * ((y + dy) * width + x + dx);
      const color = palette[pies.label[slice]];
      const over = cover * opacity;
      const alpha = over + (pixels[pixel + 3] / 255) * (1 - over);
      for (let i = 0; i < 3; i++) pixels[pixel + i] += ((color[i] - pixels[pixel + i]) * over) / alpha;
      pixels[pixel + 3] = 255 * alpha;
    }
  }
  canvas.getContext("2d")?.putImageData(sheet, 0, 0);
  return at.lettered;
}

/** @param {number} radius In pixels. */
function stampOf(radius) {
  const quarters = Math.round(4 * radius);
  const known = stamps.get(quarters);
  if (known) return known;
  /** @type {Stamp} */
  const stamp = [];
  const reach = Math.ceil(radius) + 1;
  for (let dy = -reach; dy <= reach; dy++) {
    for (let dx = -reach; dx <= reach; dx++) {
      const cover = clamp(quarters / 4 + 0.5 - Math.hypot(dx, dy), 0, 1);
      // Neither 0 nor 1, so that an empty slice at either end gets no pixel.
      const turn = 1 - ((Math.atan2(-dx, -dy) / (2 * Math.PI) + 1) % 1);
      if (cover > 0) stamp.push({ dx, dy, cover, turn: Math.min(turn, 0.99) });
    }
  }
  stamps.set(
    quarters,
    stamp.sort((a, b) => a.turn - b.turn),
  );
  return stamp;
}
