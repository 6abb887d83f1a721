// What a figure shows and says: the frame on the stage, with all that the screen says about it.

import { communityEntries } from "../communities/mention.js";
import { Camera } from "../draw/camera.js";
import { extentOf } from "../draw/projection.js";
import { namedEntries } from "../panels/legend.js";
import { fixed } from "../words.js";

/** @import { NetworkView } from "../draw/network.js" */
/** @import { Look } from "../draw/paint.js" */
/** @import { LegendEntry } from "../panels/legend.js" */
/** @import { Player } from "../stage/player.js" */
/** @import { Side } from "../stage/side.js" */
/** @typedef {{heading: string, entries: LegendEntry[], total: number}} Legend `entries` are the first of `total`. */
/**
 * @typedef {object} Column One run.
 * @property {NetworkView} view
 * @property {Look} look
 * @property {Camera} camera
 * @property {string} title What sets it apart from the other.
 * @property {string} settings
 * @property {string} score
 * @property {Legend[]} legends
 */
/**
 * @typedef {object} Content
 * @property {string} key
 * @property {string} title
 * @property {string} size
 * @property {string} moment For the file's name.
 * @property {Column[]} columns From left to right.
 * @property {string[]} notes
 * @property {number} aspect The height of what a column shows, over its width.
 */

const LEAST_WIDTH = 22; // times the largest radius, so that three nodes do not fill a page

/**
 * @param {Player} player
 * @returns {Content}
 */
export function contentOf(player) {
  const { clock, data, sides } = player;
  const pair = clock.over ? data.pair : null;
  const notes = [
    pair && !pair.same ? withSubscripts(pair.verdict) : "",
    ...sides.flatMap((side) => [side.view.look.staging?.hint ?? "", ...aboutColours(side)]),
    ...player.notices,
  ];
  const edited = sides.some(({ run }) => run.data.graph !== sides[0].run.data.graph);
  const { camera, aspect } = framing(player);
  return {
    key: data.key,
    title: data.title,
    size: edited ? `${data.size} after the edit` : data.size,
    moment: moment(sides[0]),
    columns: sides.map((side) => column(side, camera, pair?.differing[side.index] ?? [])).reverse(),
    notes: [...new Set(notes)].filter(Boolean),
    aspect,
  };
}

/**
 * The view, if the user has zoomed in or moved it. Otherwise a close frame that holds both runs' nodes.
 * @param {Player} player
 */
function framing({ camera: own, sides }) {
  if (own.zoom > 1 || (own.zoom === 1 && (own.x || own.y))) {
    const { clientWidth, clientHeight } = sides[0].view.box;
    return { camera: own, aspect: clientHeight / clientWidth };
  }
  const [xy, radii] = /** @type {const} */ (["xy", "radii"]).map((name) =>
    Float32Array.from(sides.flatMap(({ data }) => [...data.scene[name]])),
  );
  const frame = extentOf({ xy, radii });
  frame.width = Math.max(frame.width, LEAST_WIDTH * Math.max(...radii));
  return { camera: Object.assign(new Camera(), { frame }), aspect: frame.height / frame.width };
}

/**
 * @param {Side} side
 * @param {Camera} camera
 * @param {Iterable<number>} ringed
 * @returns {Column}
 */
function column(side, camera, ringed) {
  const { run, frame, view } = side;
  const { q, ordinary, stochastic } = run.facts(frame);
  const atEnd = frame === run.lastFrame;
  /** @type {Legend[]} */
  const legends = [
    {
      heading: atEnd ? "Communities" : "Communities at the end",
      entries: communityEntries(side.data),
      total: run.facts(run.lastFrame).communities,
    },
  ];
  const groups = namedEntries(view.look.groups);
  if (groups.length) legends.push({ heading: "Known groups", entries: groups, total: groups.length });
  const when = atEnd ? "" : `${moment(side)} of ${run.data.kept.at(-1)}${stochastic ? ", at random" : ""}`;
  const score = run.data.t === 1 ? `Q = ${fixed(q)}` : `Q(t) = ${fixed(q)} · ordinary Q = ${fixed(ordinary)}`;
  const settings = run.data.settings === side.data.title ? "" : run.data.settings;
  return {
    view,
    camera,
    look: { ...view.look, lit: null, overlays: [], ringed: side.drawsNodes ? [...ringed] : [] },
    title: withSubscripts(side.data.title),
    settings: [withSubscripts(settings), when].filter(Boolean).join(" · "),
    score,
    legends,
  };
}

/** @param {Side} side */
function moment({ run, sweep }) {
  return run.lastFrame ? `${run.data.method.noun} ${sweep}` : "";
}

/** @param {Side} side */
function aboutColours({ run, frame, view }) {
  const during = frame < run.lastFrame;
  return [
    during && run.data.norms ? "A pie shows a node's labels by their mass." : "",
    during ? "Faded labels die out." : "",
    view.look.groups ? "Rings and their signs are known groups." : "",
  ];
}

/** @param {string} wording */
function withSubscripts(wording) {
  return wording.replaceAll("d_e", "dₑ");
}
