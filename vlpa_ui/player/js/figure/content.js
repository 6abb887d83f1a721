// What a figure shows and says: the frame on the stage, with all that the screen says about it.

import { communityEntries } from "../communities/mention.js";
import { fixed } from "../dom.js";
import { namedEntries } from "../panels/legend.js";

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
 */

/**
 * @param {Player} player
 * @returns {Content}
 */
export function contentOf(player) {
  const { clock, data, sides } = player;
  const pair = clock.position >= clock.end ? data.pair : null;
  const notes = [
    pair && !pair.same ? typeset(pair.verdict) : "",
    ...sides.flatMap((side) => [side.view.look.staging?.hint ?? "", aboutColours(side)]),
    ...player.notices,
  ];
  return {
    key: data.key,
    title: data.title,
    size: data.size,
    moment: moment(sides[0]),
    columns: sides.map((side) => column(side, pair?.differing[side.index] ?? [])).reverse(),
    notes: [...new Set(notes)].filter(Boolean),
  };
}

/**
 * @param {Side} side
 * @param {Iterable<number>} ringed
 * @returns {Column}
 */
function column(side, ringed) {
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
  return {
    view,
    look: { ...view.look, lit: null, overlays: [], ringed: side.drawsNodes ? [...ringed] : [] },
    title: typeset(side.data.title),
    settings: [typeset(run.data.settings), when].filter(Boolean).join(" · "),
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
  const during = run.data.norms ? "A pie shows a node's labels by their mass. " : "";
  const rings = view.look.groups ? "Rings and their signs are known groups." : "";
  return `${frame < run.lastFrame ? `${during}Faded labels die out. ` : ""}${rings}`.trim();
}

/** @param {string} wording */
function typeset(wording) {
  return wording.replaceAll("d_e", "dₑ");
}
