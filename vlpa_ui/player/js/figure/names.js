// Names that cover no disc and no other name. One that cannot stand by its disc gets a line to it.

import { clamp } from "../dom.js";
import { shortened, widthOf } from "./type.js";

/** @typedef {{x: number, y: number, radius: number}} Disc */
/** @typedef {{x: number, y: number, halfWidth: number, halfHeight: number}} Box */
/** @typedef {Box & {text: string, leader: number[] | null, cost: number}} Name A leader is two points. */
/** @typedef {{text: string, disc: Disc}} Wanted */
/** @typedef {{width: number, height: number}} Room */

const SURE_UP_TO = 150; // names: the type is made as small as it takes to show them all
const LONGEST = 22; // times the type's size
const DIRECTIONS = 24;
const SHRINK = 0.9;

/**
 * In the largest type at which most stand right by their discs.
 * @param {Wanted[]} wanted The most important first.
 * @param {Disc[]} discs
 * @param {Room} room
 * @param {number} largest
 */
export function placeNames(wanted, discs, room, largest) {
  const short = wanted.map(({ text, disc }) => ({ text: shortened(text, { size: 1 }, LONGEST), disc }));
  const sure = wanted.length <= SURE_UP_TO;
  for (let size = sure ? largest : 0.65 * largest; ; size *= SHRINK) {
    const comfortable = sure && size > 0.68 * largest;
    const reach = !sure ? 1 : comfortable ? 8 : 40;
    const placed = placeAll(short, discs, room, size, reach);
    const led = placed.filter(({ leader }) => leader).length;
    // Among thousands of discs no name can stand by its own, however small it is.
    const tidy = !comfortable || led <= Math.max(0.2 * wanted.length, 5) || discs.length > 2 * SURE_UP_TO;
    if (!sure || size < 0.2 * largest || (placed.length === wanted.length && tidy)) return { placed, size };
  }
}

/**
 * @param {Wanted[]} wanted
 * @param {Disc[]} discs
 * @param {Room} room
 * @param {number} size
 * @param {number} reach How far from its disc a name may go, in times its size.
 */
function placeAll(wanted, discs, room, size, reach) {
  const crowding = wanted.map(({ disc }) =>
    discs.reduce((sum, { x, y }) => sum + Number(Math.hypot(x - disc.x, y - disc.y) < disc.radius + 4 * size), 0),
  );
  // When all must be placed, those with the least choice go first.
  const order = [...wanted.keys()].sort((a, b) => (reach > 1 ? crowding[b] - crowding[a] : 0));
  /** @type {(Name | null)[]} */
  const names = wanted.map(() => null);
  // In later passes each knows where all the others are.
  for (let pass = 0; pass < (reach > 1 ? 3 : 1); pass++) {
    for (const index of order) {
      names[index] = null;
      const others = names.filter((name) => name !== null);
      names[index] = bestPlace(wanted[index], discs, others, room, size, reach);
    }
  }
  return names.filter((name) => name !== null);
}

/**
 * @param {Wanted} wanted
 * @param {Disc[]} discs
 * @param {Name[]} others
 * @param {Room} room
 * @param {number} size
 * @param {number} reach
 */
function bestPlace({ text, disc }, discs, others, room, size, reach) {
  const [halfWidth, halfHeight] = [widthOf(text, { size }) / 2 + 0.15 * size, 0.6 * size];
  /** @type {Name | null} */
  let best = null;
  for (let away = 0; away <= reach && (!best || best.cost > away); away += 0.6 + away / 8) {
    const within = disc.radius + (away + 1) * size + 2 * (halfWidth + halfHeight);
    const near = discs.filter(
      (each) => each !== disc && Math.hypot(each.x - disc.x, each.y - disc.y) < within + each.radius,
    );
    for (let turn = 0; turn < DIRECTIONS; turn++) {
      const [dx, dy] = [Math.sin, Math.cos].map((along) => along((2 * Math.PI * turn) / DIRECTIONS));
      const box = boxBeside(disc, dx, dy, away * size + 1, halfWidth, halfHeight);
      const inside =
        Math.abs(box.x - room.width / 2) + halfWidth < room.width / 2 &&
        Math.abs(box.y - room.height / 2) + halfHeight < room.height / 2;
      if (!inside || others.some((other) => overlap(box, other))) continue;
      const nearest = near.reduce((least, each) => Math.min(least, gap(box, each)), Infinity);
      if (nearest < 0.5) continue;
      const leader = away ? leaderTo(box, disc) : null;
      // Facing outwards, a name lies on fewer edges.
      const inwards = dx * (room.width / 2 - disc.x) + dy * (room.height / 2 - disc.y) > 0;
      let cost = away + 0.15 * Number(inwards) + 0.3 * Math.abs(dx * dy) + 0.05 * Math.abs(dx);
      // Without a line, a name that touches another disc could be taken for that one's.
      cost += leader ? 0.4 : 2.5 * Math.max(0, 1 - nearest / (0.5 * size));
      cost += 4 * others.filter((other) => other.leader && crosses(other.leader, box)).length;
      if (leader) {
        cost += 4 * others.filter((other) => crosses(leader, other)).length;
        cost += (near.length > 100 ? 0.1 : 2) * near.filter((each) => cuts(leader, each)).length;
      }
      if (!best || cost < best.cost) best = { ...box, text, leader, cost };
    }
  }
  return best;
}

/**
 * The box whose nearest point lies `distance` from the disc's rim, in the direction (dx, dy).
 * @param {Disc} disc
 * @param {number} dx
 * @param {number} dy
 * @param {number} distance
 * @param {number} halfWidth
 * @param {number} halfHeight
 * @returns {Box}
 */
function boxBeside({ x, y, radius }, dx, dy, distance, halfWidth, halfHeight) {
  const side = (/** @type {number} */ along) => clamp(1.9 * along, -1, 1);
  // Where it is not a corner that faces the disc, the whole side must clear the rim.
  const slant = Math.min(Math.abs(side(dx)), Math.abs(side(dy))) < 1 ? Math.max(Math.abs(dx), Math.abs(dy)) : 1;
  const out = (radius + distance) / slant;
  return { x: x + dx * out + side(dx) * halfWidth, y: y + dy * out + side(dy) * halfHeight, halfWidth, halfHeight };
}

/**
 * @param {Box} a
 * @param {Box} b
 */
function overlap(a, b) {
  // Names on one line need a space between them, or they read as one.
  const space = 0.6 * a.halfHeight;
  return Math.abs(a.x - b.x) < a.halfWidth + b.halfWidth + space && Math.abs(a.y - b.y) < a.halfHeight + b.halfHeight;
}

/**
 * @param {Box} box
 * @param {Disc} disc
 */
function gap(box, { x, y, radius }) {
  const dx = Math.max(Math.abs(x - box.x) - box.halfWidth, 0);
  const dy = Math.max(Math.abs(y - box.y) - box.halfHeight, 0);
  return Math.sqrt(dx * dx + dy * dy) - radius;
}

/**
 * @param {Box} box
 * @param {Disc} disc
 */
function leaderTo(box, { x, y, radius }) {
  const endX = clamp(x, box.x - box.halfWidth, box.x + box.halfWidth);
  const endY = clamp(y, box.y - 0.8 * box.halfHeight, box.y + 0.8 * box.halfHeight);
  const rim = (radius - 1) / Math.hypot(endX - x, endY - y);
  return [x + rim * (endX - x), y + rim * (endY - y), endX, endY];
}

/**
 * @param {number[]} line
 * @param {Box} box
 */
function crosses([x1, y1, x2, y2], { x, y, halfWidth, halfHeight }) {
  const [dx, dy, cx, cy] = [(x2 - x1) / 2, (y2 - y1) / 2, (x1 + x2) / 2 - x, (y1 + y2) / 2 - y];
  return (
    Math.abs(cx) < halfWidth + Math.abs(dx) &&
    Math.abs(cy) < halfHeight + Math.abs(dy) &&
    Math.abs(dx * cy - dy * cx) < halfWidth * Math.abs(dy) + halfHeight * Math.abs(dx)
  );
}

/**
 * @param {number[]} line
 * @param {Disc} disc
 */
function cuts(line, { x, y, radius }) {
  return distanceToLine(x, y, line) < radius;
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
