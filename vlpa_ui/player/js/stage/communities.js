// The final communities: their legend, and the one that is chosen.

import { holdersOf } from "../model/pies.js";
import { communityEntries, drawLegend } from "../panels/legend.js";

/** @import { Player } from "./player.js" */

/** @param {Player} player */
export function communities(player) {
  player.on("refresh", () => {
    for (const side of player.sides) {
      const { run } = side.data;
      drawLegend(side.legend, "Final sizes:", communityEntries(run, String), {
        total: run.sweeps[run.sweeps.length - 1].communities,
        onPoint: (label) =>
          player.point(
            label === null ? null : (own, { pies }) => (own === side ? holdersOf(pies, label) : null),
          ),
        onPick: (community) => player.choose({ kind: "community", side: side.index, community }),
      });
    }
  });
  player.looks.push((side, look) => {
    const { chosen } = player;
    if (chosen?.kind === "community" && chosen.side === side.index)
      look.lit = holdersOf(look.pies, chosen.community);
  });
}
