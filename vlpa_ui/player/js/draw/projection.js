import { clamp } from "../dom.js";

/** @import { Camera, Frame } from "./camera.js" */
/** @import { Scene } from "../model/types.js" */

export const LETTERED_RADIUS = 7;

/** @type {Frame} What layout.py fills, and an empty board offers. */
const WHOLE_BOARD = { x: 0, y: 0, width: 2.2, height: 1.7 };

/**
 * What some discs take up.
 * @param {Pick<Scene, "xy" | "radii">} discs
 * @returns {Frame}
 */
export function extentOf({ xy, radii }) {
  const reach = (/** @type {number} */ axis, /** @type {number} */ side) =>
    radii.reduce((most, radius, i) => Math.max(most, side * xy[2 * i + axis] + radius), -Infinity);
  const [left, right, top, bottom] = [reach(0, -1), reach(0, 1), reach(1, -1), reach(1, 1)];
  return { x: (right - left) / 2, y: (bottom - top) / 2, width: right + left, height: bottom + top };
}

/**
 * What a view shows of a scene. A few nodes in a corner of the board are not blown up to fill it.
 * @param {Pick<Scene, "xy" | "radii">} [scene]
 * @returns {Frame}
 */
export function frameOf(scene) {
  if (!scene?.radii.length) return WHOLE_BOARD;
  const own = extentOf(scene);
  const onBoard =
    2 * Math.abs(own.x) + own.width < WHOLE_BOARD.width &&
    2 * Math.abs(own.y) + own.height < WHOLE_BOARD.height;
  return onBoard && own.width < 1.9 && own.height < 1.5 ? WHOLE_BOARD : own;
}

/**
 * @param {number} x
 * @param {number} y
 * @param {number[]} line Its two ends.
 */
export function distanceToLine(x, y, [x1, y1, x2, y2]) {
  const [dx, dy] = [x2 - x1, y2 - y1];
  const along = clamp(((x - x1) * dx + (y - y1) * dy) / (dx * dx + dy * dy || 1), 0, 1);
  return Math.sqrt((x1 + along * dx - x) ** 2 + (y1 + along * dy - y) ** 2);
}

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
    const frame = camera.frame ?? frameOf(scene);
    const fit = Math.min((width - 2 * margin) / frame.width, (height - 2 * margin) / frame.height);
    this.width = width;
    this.height = height;
    this.scale = Math.max(fit, 1) * camera.zoom;
    /** Where the scene's (0, 0) is. */
    this.origin = [
      width / 2 - (frame.x + camera.x) * this.scale,
      height / 2 - (frame.y + camera.y) * this.scale,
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

  /** @param {number[]} pixel One outside the view counts as on its rim. */
  pointOf(pixel) {
    const size = [this.width, this.height];
    return pixel.map((at, axis) => (clamp(at, 0, size[axis]) - this.origin[axis]) / this.scale);
  }

  /**
   * The node under a pixel or within `reach` of it, or -1.
   * @param {number} x
   * @param {number} y
   */
  nodeAt(x, y, reach = 5) {
    let found = -1;
    let nearest = reach;
    for (const i of this.visible) {
      const gap = Math.hypot(this.x[i] - x, this.y[i] - y) - this.radius[i];
      if (gap < nearest) [found, nearest] = [i, gap];
    }
    return found;
  }
}
