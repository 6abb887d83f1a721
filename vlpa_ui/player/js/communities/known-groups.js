// Rings that show each node's known group.

import { membersOf } from "../model/pies.js";
import { drawLegend, namedEntries } from "../panels/legend.js";
import { isPressed } from "../panels/menu.js";

/** @import { Player } from "../stage/player.js" */

/** @param {Player} player */
export function knownGroups(player) {
  const toggle = player.menus.show.addToggle("Known groups", "Ring each node with its known group", () =>
    player.refresh(),
  );
  const shown = () => isPressed(toggle);
  player.on("show", () => (toggle.hidden = !player.sides.some((side) => side.data.groups)));
  player.on("refresh", () => {
    for (const { legend, data } of shown() ? player.sides : []) {
      if (!data.groups) continue;
      drawLegend(legend, "Rings are known groups:", namedEntries(data.groups), {
        onPoint: (group) =>
          player.point(group === null ? null : (_, { groups }) => groups && membersOf(groups.of, group)),
      });
    }
  });
  player.looks.push((side, look) => (look.groups = shown() ? side.data.groups : null));
}
