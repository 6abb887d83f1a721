// The Save menu's way to what only the host can make.

/** @import { Player } from "./player.js" */

/** @param {Player} player */
export function save(player) {
  if (!player.host.act) return;
  const { save: menu } = player.menus;
  menu.add("Files", "Your work, a replay, a GIF or the results", () => player.openDialog("files"));
  menu.add("Link", "An address that opens this picture", () => player.openDialog("link"));
}
