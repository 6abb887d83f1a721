// A method's steps in a few lines, with the current one marked.

import { element, typeset } from "../dom.js";

/** @import { Player } from "./player.js" */

/** @param {Player} player */
export function pseudocode(player) {
  let on = false;
  const help = "The method's steps in a few lines, with the current one marked";
  player.menus.show.addToggle("Pseudocode", help, (pressed) => {
    on = pressed;
    write();
    player.refresh();
  });

  function write() {
    for (const { box, run } of player.sides) {
      box.querySelector(".pseudocode")?.remove();
      const { title, pseudocode: lines } = run.data.method;
      if (!on || !lines.length) continue;
      const items = lines.map((line) =>
        element("li", { class: line.startsWith(" ") ? "indented" : "" }, ...typeset(line.trim())),
      );
      const list = element("ol", { class: "pseudocode", "aria-label": `Pseudocode of ${title}` }, ...items);
      box.querySelector(".headline")?.append(list);
    }
  }

  player.on("show", write);
  player.on("draw", () => {
    for (const { box, run, frame } of on ? player.sides : []) {
      const { line } = run.facts(frame);
      box.querySelectorAll(".pseudocode li").forEach((item, index) => {
        const current = line === index - Number(item.matches(".indented"));
        item.ariaCurrent = current ? "step" : null;
      });
    }
  });
}
