// Names that cover no disc and no other name. One that cannot stand by its disc gets a line to it.

import { clamp } from "../dom.js";
import { around, boxBeside, gap, overlap } from "../draw/boxes.js";
import { distanceToLine } from "../draw/projection.js";
import { shortened, widthOf } from "./type.js";

/** @import { Box, Disc } from "../draw/boxes.js" */
/** @typedef {Box & {text: string, node: number, leader: number[] | null, cost: number}} Name A leader is two points. */
/** @typedef {{text: string, node: number, disc: Disc}} Wanted */
/** @typedef {{width: number, height: number, margin: number}} Room */

export const SURE_UP_TO = 150; // names: the type is made as small as it takes to show them all
const LONGEST = 22; // times the type's size
const DIRECTIONS = Array.from({ length: 24 }, (_, turn) =>
  [Math.sin, Math.cos].map((along) => along((Math.PI * turn) / 12)),
);
// As shares of their full size, discs and then type give way until nearly all names stand by their discs.
const CONCESSIONS = [
  [1, 1],
  [0.8, 0.95],
  [0.65, 0.85],
  [0.55, 0.76],
  [0.48, 0.68],
  [0.48, 0.58],
  [0.48, 0.5],
  [0.48, 0.43],
];
const MOST_LED = 0.1;

/**
 * @param {Wanted[]} wanted The most important first.
 * @param {Disc[]} discs Those of `wanted` among them.
 * @param {Room} room
 * @param {number} largest The size of the type.
 * @param {number} leastScale How far the discs may shrink.
 * @returns {{placed: Name[], size: number, scale: number}}
 */
export function placeNames(wanted, discs, room, largest, leastScale) {
  /**
   * @param {number[]} shares
   * @param {number} reach
   */
  const attempt = ([discShare, typeShare], reach, passes = 1) => {
    const [scale, size] = [Math.max(discShare, leastScale), typeShare * largest];
    const shrunk = new Map(discs.map((disc) => [disc, { ...disc, radius: scale * disc.radius + 1 }]));
    const short = wanted.map(({ text, disc, node }) => ({
      text: shortened(text, { size: 1 }, LONGEST),
      disc: shrunk.get(disc) ?? disc,
      node,
    }));
    return { placed: placeAll(short, [...shrunk.values()], room, size, reach, passes), size, scale };
  };
  const last = CONCESSIONS[CONCESSIONS.length - 1];
  if (wanted.length > SURE_UP_TO) return attempt(CONCESSIONS[4], 1);
  // Among thousands of discs no name can stand by its own, however small it is.
  const hopeless = discs.length > 2 * SURE_UP_TO;
  const shares = hopeless
    ? CONCESSIONS[2]
    : (CONCESSIONS.find((each) => attempt(each, 0).placed.length >= (1 - MOST_LED) * wanted.length) ?? last);
  for (let typeShare = shares[1]; ; typeShare *= 0.88) {
    const found = attempt([shares[0], typeShare], hopeless ? 40 : 9 / typeShare, hopeless ? 1 : 3);
    if (found.placed.length === wanted.length || typeShare < 0.15) return found;
  }
}

/**
 * @param {Wanted[]} wanted
 * @param {Disc[]} discs
 * @param {Room} room
 * @param {number} size
 * @param {number} reach How far from its disc a name may go, in times its size.
 * @param {number} passes After the first, each name knows where all the others are.
 */
function placeAll(wanted, discs, room, size, reach, passes) {
  const crowding = wanted.map(({ disc }) => around(disc, discs, 4 * size).length);
  // When all must be placed, those with the least choice go first.
  const order = [...wanted.keys()].sort((a, b) =>
    wanted.length > SURE_UP_TO ? 0 : crowding[b] - crowding[a],
  );
  /** @type {(Name | null)[]} */
  const names = wanted.map(() => null);
  for (let pass = 0; pass < passes; pass++) {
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
function bestPlace({ text, disc, node }, discs, others, room, size, reach) {
  const [halfWidth, halfHeight] = [widthOf(text, { size }) / 2 + 0.12 * size, 0.6 * size];
  const leaders = others.flatMap(({ leader }) => (leader ? [leader] : []));
  /** @type {Name | null} */
  let best = null;
  for (let away = 0; away <= reach && (!best || best.cost > away); away += 0.6 + away / 8) {
    const near = around(disc, discs, (away + 1) * size + 2 * (halfWidth + halfHeight));
    for (const [dx, dy] of DIRECTIONS) {
      const box = boxBeside(disc, dx, dy, away * size, halfWidth, halfHeight);
      const inside =
        Math.abs(box.x - room.width / 2) + halfWidth < room.width / 2 - room.margin &&
        Math.abs(box.y - room.height / 2) + halfHeight < room.height / 2 - room.margin;
      if (!inside || others.some((other) => overlap(box, other))) continue;
      const nearest = near.reduce((least, each) => Math.min(least, gap(box, each)), Infinity) / size;
      // Without a line, a name that touches another disc too could be taken for that one's.
      if (nearest < (away ? 0.05 : 0.3)) continue;
      const leader = away ? leaderTo(box, disc) : null;
      // Facing outwards, a name lies on fewer edges.
      const inwards = dx * (room.width / 2 - disc.x) + dy * (room.height / 2 - disc.y) > 0;
      let cost =
        away + 0.15 * Number(inwards) + 0.6 * Math.abs(dx * dy) + 1.5 * Math.max(0, 1 - nearest / 0.7);
      if (best && cost > best.cost) continue;
      cost += 5 * leaders.filter((line) => crosses(line, box)).length;
      if (leader) {
        cost += 0.6 + 5 * others.filter((other) => crosses(leader, other)).length;
        cost += (near.length > 150 ? 0.05 : 4) * near.filter((each) => cuts(leader, each)).length;
      }
      if (!best || cost < best.cost) best = { ...box, text, node, leader, cost };
    }
  }
  return best;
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
