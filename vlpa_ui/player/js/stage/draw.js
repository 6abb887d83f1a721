// Editing the graph on the stage. The host is sent each new board, and the run follows.

import { fromTemplate, part } from "../dom.js";
import { BoardView } from "../draw/board-view.js";
import { frameOf } from "../draw/projection.js";
import { EMPTY_BOARD, History, sameGraph } from "../model/board.js";
import { Editor } from "./editor.js";

/** @import { Board } from "../model/board.js" */
/** @import { Player } from "./player.js" */

/** @param {Player} player */
export function draw(player) {
  const { root, host, camera, signal } = player;
  if (!host.act) return;
  const box = fromTemplate(root, "draw-template");
  const view = new BoardView(camera, signal);
  const editor = new Editor(box, view);
  player.addTool("draw", box);
  part(root, "sides").after(view.box);

  editor.onEdit = (board) => host.act?.({ kind: "draw", board });
  editor.redraw = () => {
    view.box.hidden = player.tool !== "draw";
    if (view.box.hidden) return;
    const { board } = editor;
    view.follow(board, player.sides[0]?.view);
    if (board.edges.length) delete view.box.dataset.next;
    else view.box.dataset.next = nextStep(board);
  };

  /** @param {boolean} empty */
  async function open(empty) {
    /** @type {{board: Board | null, limits: Editor["limits"]} | null} */
    const answer = await host.ask?.({ kind: "board", side: 0 });
    if (!answer || (!answer.board && !empty)) return;
    const { history } = editor;
    editor.limits = answer.limits;
    // Nodes may have been moved since the tool was last open.
    if (answer.board && sameGraph(answer.board, history.board)) history.boards[history.index] = answer.board;
    else editor.history = new History(answer.board ?? EMPTY_BOARD);
    editor.choose([]);
    player.use("draw");
    if (player.sides.length) player.clock.seek(player.timeline.last);
    if (empty) {
      editor.edit(EMPTY_BOARD, [], answer.board ? "Undo brings the graph back." : "");
      camera.reset();
    }
    view.box.focus({ preventScroll: true });
  }

  const edit = player.menus.draw.add("Edit the graph", "Add and remove nodes and edges", () => open(false));
  const begin = player.menus.draw.add("Empty board", "Draw a graph of your own", () => open(true));
  player.on("graph", () => (editor.history = new History(EMPTY_BOARD)));
  player.on(["show", "blank"], () => {
    const { data, sides } = player;
    begin.hidden = data.within.trail.length > 0;
    edit.hidden = begin.hidden || !data.editable;
    part(box, "done").hidden = !sides.length;
    if (!sides.length && player.tool !== "draw") open(false);
    editor.redraw();
  });
  player.on(["draw", "tool"], editor.redraw);
  camera.addEventListener("reset", () => {
    if (player.tool === "draw") camera.frame = frameOf(view.scene ?? undefined);
  });
  player.keys.addEventListener(
    "keydown",
    (event) => player.tool === "draw" && editor.press(/** @type {KeyboardEvent} */ (event)),
    { signal },
  );
}

/** @param {Board} board One without edges. */
function nextStep({ nodes }) {
  if (nodes.length > 1) return "Drag one node onto another to join them.";
  return nodes.length ? "Click again to add a second node." : "Click anywhere to add a node.";
}
