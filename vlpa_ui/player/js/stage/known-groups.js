// Rings that show each node's known group.

import { drawLegend, namedEntries } from "../panels/legend.js";

/** @import { Player } from "./player.js" */

/** @param {Player} player */
export function knownGroups(player) {
  const toggle = player.menus.show.addToggle("Known groups", "Ring each node with its known group", () =>
    player.refresh(),
  );
  const shown = () => toggle.ariaPressed === "true";
  player.on("show", () => (toggle.hidden = !player.sides.some((side) => side.data.groups)));
  player.on("refresh", () => {
    for (const { legend, data } of shown() ? player.sides : []) {
      if (!data.groups) continue;
      drawLegend(legend, "Rings are known groups:", namedEntries(data.groups), {
        onPoint: (group) =>
          player.point(
            group === null
              ? null
              : (_, { groups }) =>
                  groups && new Set([...groups.of.keys()].filter((i) => groups.of[i] === group)),
          ),
      });
    }
  });
  player.looks.push((side, look) => (look.groups = shown() ? side.data.groups : null));
}
