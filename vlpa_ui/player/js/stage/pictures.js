// Saving the frame as a picture, with all that the screen says about it.

import { communityEntries } from "../communities/mention.js";
import { fixed } from "../dom.js";
import { pictureOf, savePicture } from "../draw/picture.js";
import { namedEntries } from "../panels/legend.js";

/** @import { Player } from "./player.js" */
/** @import { Side } from "./side.js" */

/** @param {Player} player */
export function pictures(player) {
  player.menus.save.add("PNG", "Save this frame as a picture", () => save(player, "png"));
  player.menus.save.add("SVG", "Save this frame as a drawing that can be edited", () => save(player, "svg"));
}

/**
 * @param {Player} player
 * @param {"png" | "svg"} kind
 */
function save(player, kind) {
  const { clock, data, sides } = player;
  // A picture's figures are those of a whole sweep.
  if (clock.position !== clock.frame) clock.seek(clock.sweep);
  const verdict = data.pair && clock.position >= clock.end ? data.pair : null;
  const picture = pictureOf(
    `${data.title} · ${data.size}`,
    sides.map((side) => column(side, verdict?.differing[side.index] ?? [])).reverse(),
    [
      ...(verdict ? [verdict.verdict] : []),
      ...new Set(sides.map(({ view }) => view.look.staging?.hint ?? "").filter(Boolean)),
      ...player.notices,
    ],
  );
  savePicture(picture, `${data.title} ${player.timeline.noun} ${sides[0].sweep}`, kind);
}

/**
 * @param {Side} side
 * @param {Iterable<number>} ringed
 */
function column({ data: side, run, frame, sweep, view, drawsNodes }, ringed) {
  const { data } = run;
  const atEnd = frame === run.lastFrame;
  const facts = run.facts(frame);
  const entries = communityEntries(side).map((entry, index) => ({
    ...entry,
    text: `${entry.text} (${entry.figure}${atEnd || index ? "" : " at the end"})`,
  }));
  const score =
    data.t === 1
      ? `Q = ${fixed(facts.q)}`
      : `Q(t) = ${fixed(facts.q)} · ordinary Q = ${fixed(facts.ordinary)}`;
  return {
    view,
    ringed: drawsNodes ? [...ringed] : [],
    heading: `${data.settings} · ${data.method.noun} ${sweep} · ${score}`,
    keys: [
      ...namedEntries(view.look.groups),
      ...(atEnd ? [] : [{ glyph: "", color: "#d0d3d9", text: "faded: labels that die out" }]),
    ],
    entries,
    total: run.facts(run.lastFrame).communities,
  };
}
