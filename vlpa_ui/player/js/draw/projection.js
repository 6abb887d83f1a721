/** @import { Camera } from "./camera.js" */
/** @import { Scene } from "../model/types.js" */

export const LETTERED_RADIUS = 7;

/** A scene in pixels, as one camera sees it in a box. */
export class Projection {
  /**
   * @param {Scene} scene
   * @param {Camera} camera
   * @param {number} width
   * @param {number} height
   * @param {number} margin
   * @param {Pick<Scene, "xy" | "radii">} places Where the discs are for now. The view still fits the scene.
   */
  constructor(scene, camera, width, height, margin, places = scene) {
    const { xy, radii } = places;
    const reach = [0, 1].map((axis) => {
      const along = (/** @type {number} */ side) =>
        scene.radii.reduce(
          (most, radius, i) => Math.max(most, side * scene.xy[2 * i + axis] + radius),
          -Infinity,
        );
      return { centre: (along(1) - along(-1)) / 2, span: along(1) + along(-1) };
    });
    const fit = Math.min((width - 2 * margin) / reach[0].span, (height - 2 * margin) / reach[1].span);
    this.width = width;
    this.height = height;
    this.scale = Math.max(fit, 1) * camera.zoom;
    /** Where the scene's (0, 0) is. */
    this.origin = [
      width / 2 - (reach[0].centre + camera.x) * this.scale,
      height / 2 - (reach[1].centre + camera.y) * this.scale,
    ];
    this.x = radii.map((_, i) => this.origin[0] + xy[2 * i] * this.scale);
    this.y = radii.map((_, i) => this.origin[1] + xy[2 * i + 1] * this.scale);
    // Discs grow more slowly than distances, so that zooming in makes room for names.
    const growth = this.scale / Math.max(camera.zoom, 1) ** 0.3;
    this.radius = radii.map((radius) => Math.max(1.4, radius * growth));
    this.visible = [...radii.keys()].filter(
      (i) =>
        Math.abs(this.x[i] - width / 2) < width / 2 + this.radius[i] &&
        Math.abs(this.y[i] - height / 2) < height / 2 + this.radius[i],
    );
    this.lettered = this.visible.filter((i) => this.radius[i] >= LETTERED_RADIUS);
    this.unlettered = this.visible.filter((i) => this.radius[i] < LETTERED_RADIUS);
  }

  /** @param {number[]} point Of the scene. */
  pixelOf(point) {
    return point.map((at, axis) => this.origin[axis] + at * this.scale);
  }

  /**
   * The node under a point, or -1.
   * @param {number} x
   * @param {number} y
   */
  nodeAt(x, y) {
    let found = -1;
    let nearest = 5;
    for (const i of this.visible) {
      const gap = Math.hypot(this.x[i] - x, this.y[i] - y) - this.radius[i];
      if (gap < nearest) [found, nearest] = [i, gap];
    }
    return found;
  }

  /**
   * Names for the largest discs first, wherever they cover no disc and no other name.
   * @param {string[]} names
   * @param {number} size The height of the type.
   * @param {(text: string) => number} measure
   */
  placeNames(names, size, measure) {
    /** @type {{node: number, text: string, x: number, y: number}[]} */
    const placed = [];
    if (this.visible.length > 400) return placed;
    const taken = this.visible.map((i) => [this.x[i], this.y[i], 0.8 * this.radius[i], 0.8 * this.radius[i]]);
    const place = (/** @type {number} */ node, /** @type {number} */ mostLetters) => {
      const letters = [...names[node]];
      const text =
        letters.length > mostLetters + 2 ? `${letters.slice(0, mostLetters).join("")}…` : names[node];
      const [halfWidth, halfHeight] = [measure(text) / 2 + 1, size / 2];
      const [across, down] = [this.radius[node] + halfWidth + 2, this.radius[node] + halfHeight + 2];
      const spot = [
        [0, down],
        [0, -down],
        [across, 0],
        [-across, 0],
      ]
        .map(([dx, dy]) => [this.x[node] + dx, this.y[node] + dy])
        .find(
          ([x, y]) =>
            Math.abs(x - this.width / 2) + halfWidth < this.width / 2 &&
            Math.abs(y - this.height / 2) + halfHeight < this.height / 2 &&
            taken.every(
              ([ox, oy, w, h]) => Math.abs(x - ox) >= w + halfWidth || Math.abs(y - oy) >= h + halfHeight,
            ),
        );
      if (!spot) return false;
      taken.push([...spot, halfWidth, halfHeight]);
      placed.push({ node, text, x: spot[0], y: spot[1] });
      return true;
    };
    const named = this.visible.length > 40 ? this.lettered : this.visible;
    const left = named.toSorted((a, b) => this.radius[b] - this.radius[a]).filter((node) => !place(node, 20));
    for (const node of left) place(node, 9);
    return placed;
  }
}
