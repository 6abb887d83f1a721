// The final communities on the stage itself: their legend, and their names on the network.

import { holdersOf } from "../model/pies.js";
import { drawLegend } from "../panels/legend.js";
import { communityAt } from "./hit.js";
import { communityEntries, nameOf } from "./mention.js";

/** @import { Player } from "../stage/player.js" */
/** @import { Side } from "../stage/side.js" */

/** @param {Player} player */
export function legend(player) {
  player.on("refresh", () => {
    for (const side of player.sides) {
      const { run } = side.data;
      drawLegend(side.legend, "At the end:", communityEntries(side.data), {
        total: run.sweeps[run.sweeps.length - 1].communities,
        onPoint: (label) =>
          player.point(
            label === null ? null : (own, { pies }) => (own === side ? holdersOf(pies, label) : null),
          ),
        onPick: (community) => player.choose({ kind: "community", side: side.index, community }),
      });
      if (!side.drawsNodes) nameDiscs(side);
      hintAtCards(player, side);
    }
  });
}

/** @param {Side} side */
function nameDiscs({ data, view }) {
  const names = data.communities.names.map((_, community) => nameOf(data, community));
  if (names.every((name, disc) => name === data.scene.names[disc])) return;
  data.scene.names = names;
  view.project();
}

/** @type {WeakSet<Side>} */
const hinting = new WeakSet();

/**
 * Say where a click would open a card.
 * @param {Player} player
 * @param {Side} side
 */
function hintAtCards(player, side) {
  if (hinting.has(side)) return;
  hinting.add(side);
  const { box } = side.view;
  box.addEventListener("pointermove", ({ offsetX, offsetY, buttons }) => {
    const community = side.drawsNodes && !buttons && !player.tool ? communityAt(side, offsetX, offsetY) : -1;
    box.classList.toggle("on-community", community >= 0);
    box.title = community < 0 ? "" : `Open the card of ${nameOf(side.data, community)}`;
    if (community >= 0) side.view.hover(-1);
  });
}
