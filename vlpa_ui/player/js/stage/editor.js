// The edits of a board, by pointer and by keyboard.

import { element, part, setText } from "../dom.js";
import { freeSpot } from "../draw/free-spot.js";
import {
  EMPTY_BOARD,
  History,
  edgeBetween,
  nextName,
  nodeNamed,
  withEdge,
  withNode,
  withoutNode,
} from "../model/board.js";

/** @import { BoardView } from "../draw/board-view.js" */
/** @import { Board } from "../model/board.js" */

export class Editor {
  history = new History(EMPTY_BOARD);
  limits = { nodes: 0, lightest: 0, heaviest: 0 };
  /** @type {(board: Board) => void} */
  onEdit = () => {};
  redraw = () => {};

  /**
   * @param {HTMLElement} box Made from draw-template.
   * @param {BoardView} view
   */
  constructor(box, view) {
    this.box = box;
    this.view = view;
    this.value = /** @type {HTMLInputElement} */ (part(box, "value"));
    part(box, "undo").onclick = () => this.travel(-1);
    part(box, "redo").onclick = () => this.travel(1);
    part(box, "delete").onclick = () => this.deleteChosen();
    this.value.onchange = () => this.setValue(this.value.value.trim());
    part(box, "chosen").onsubmit = (event) => event.preventDefault();
    part(box, "typed").onsubmit = (event) => {
      event.preventDefault();
      const fields = ["from", "to"].map((name) => /** @type {HTMLInputElement} */ (part(box, name)));
      this.addOrChoose(fields.map((field) => field.value.trim()).filter(Boolean));
      for (const field of fields) field.value = "";
      fields[0].focus();
    };
    view.onTap = (node, x, y) => this.tap(node, view.projection?.pointOf([x, y]) ?? [0, 0]);
    view.onGrab = (node) => (node < 0 ? null : (point, ended) => this.drag(node, point, ended));
  }

  get board() {
    return this.history.board;
  }

  /** @param {number[]} nodes One node, or the ends of an edge. */
  describe(nodes) {
    const names = nodes.map((node) => this.board.nodes[node].name);
    return nodes.length === 1 ? `node ${names[0]}` : `the edge ${names.join(" – ")}`;
  }

  /**
   * @param {number[]} nodes
   * @param {string} said
   */
  choose(nodes, said = "") {
    const { box, board, history } = this;
    this.view.chosen = nodes;
    if (!nodes.length && part(box, "chosen").matches(":focus-within")) this.view.box.focus();
    part(box, "chosen").hidden = !nodes.length;
    if (nodes.length === 1) this.value.value = board.nodes[nodes[0]].name;
    if (nodes.length === 2) this.value.value = String(board.edges[edgeBetween(board, nodes[0], nodes[1])][2]);
    setText(part(box, "value-name"), nodes.length === 2 ? `Weight of ${this.describe(nodes)}` : "Name");
    setText(part(box, "said"), said);
    part(box, "undo").ariaDisabled = String(!history.can(-1));
    part(box, "redo").ariaDisabled = String(!history.can(1));
    part(box, "board-names").replaceChildren(
      ...board.nodes.map(({ name }) => element("option", { value: name })),
    );
    this.redraw();
  }

  /**
   * @param {Board} board
   * @param {number[]} chosen
   * @param {string} done What was done to the chosen, or the whole sentence if nothing is.
   */
  edit(board, chosen, done) {
    if (board.nodes.length > this.limits.nodes)
      return this.choose(
        [],
        `The board is full at ${this.limits.nodes} nodes. Delete one, or upload a larger graph.`,
      );
    this.history.push(board);
    this.choose(chosen, chosen.length ? `${done} ${this.describe(chosen)}.` : done);
    this.onEdit(board);
  }

  /** @param {number} step */
  travel(step) {
    if (!this.history.can(step)) return;
    this.history.index += step;
    this.choose([], step < 0 ? "Undone." : "Redone.");
    this.onEdit(this.board);
  }

  /**
   * @param {number} node
   * @param {number[]} point
   */
  tap(node, [x, y]) {
    const { board } = this;
    const hit = node >= 0 ? [node] : this.view.edgeNear([x, y]);
    if (hit.length) this.choose(hit);
    else
      this.edit(
        withNode(board, board.nodes.length, { name: nextName(board), x, y }),
        [board.nodes.length],
        "Added",
      );
  }

  /**
   * @param {number} node
   * @param {number[]} point
   * @param {boolean} ended
   */
  drag(node, point, ended) {
    const { view, board } = this;
    view.pull = ended ? null : { from: node, to: point };
    if (!ended) return this.redraw();
    const other = view.nodeNear(point);
    if (other < 0 || other === node)
      this.edit(withNode(board, node, { x: point[0], y: point[1] }), [node], "Moved");
    else if (edgeBetween(board, node, other) >= 0) this.choose([node, other], "They are joined already.");
    else this.edit(withEdge(board, node, other, 1), [node, other], "Added");
  }

  /** @param {string[]} names One for a node, or two for an edge. */
  addOrChoose(names) {
    let { board } = this;
    if (!names.length) names = [nextName(board)];
    for (const name of names) {
      if (nodeNamed(board, name) >= 0) continue;
      const partner = board.nodes.find((node) => names.includes(node.name));
      board = withNode(board, board.nodes.length, { name, ...freeSpot(board, partner) });
    }
    const nodes = names.map((name) => nodeNamed(board, name));
    if (nodes.length === 2 && edgeBetween(board, nodes[0], nodes[1]) < 0)
      board = withEdge(board, nodes[0], nodes[1], 1);
    if (board === this.board) this.choose(nodes, `Chose ${this.describe(nodes)}.`);
    else this.edit(board, nodes, "Added");
  }

  /** @param {string} text The chosen node's new name, or the chosen edge's weight. */
  setValue(text) {
    const { board, limits } = this;
    const { chosen } = this.view;
    if (chosen.length === 1) {
      if (!text) this.choose(chosen, "A node needs a name.");
      else if (nodeNamed(board, text) >= 0)
        this.choose(chosen, `A node is already called ${text}. Choose another name.`);
      else this.edit(withNode(board, chosen[0], { name: text }), chosen, "Renamed to");
    } else if (chosen.length === 2) {
      const weight = Number(text);
      if (weight >= limits.lightest && weight <= limits.heaviest)
        this.edit(withEdge(board, chosen[0], chosen[1], weight), chosen, "Set the weight of");
      else this.choose(chosen, `“${text}” is no weight. Give a number above 0, such as 2 or 0.5.`);
    }
  }

  deleteChosen() {
    const { board } = this;
    const { chosen } = this.view;
    if (!chosen.length) return;
    const rest =
      chosen.length === 1 ? withoutNode(board, chosen[0]) : withEdge(board, chosen[0], chosen[1], 0);
    this.edit(rest, [], `Deleted ${this.describe(chosen)}.`);
  }

  /** @param {KeyboardEvent} event */
  press(event) {
    const target = /** @type {HTMLElement} */ (event.composedPath()[0]);
    // A field keeps these keys while it has text to use them on.
    if (target instanceof HTMLTextAreaElement || (target instanceof HTMLInputElement && target.value)) return;
    const key = `${event.ctrlKey || event.metaKey ? "^" : ""}${event.key.toLowerCase()}`;
    if (key === "^z") this.travel(event.shiftKey ? 1 : -1);
    else if (key === "^y") this.travel(1);
    else if (["delete", "backspace"].includes(key) && !(target instanceof HTMLInputElement))
      this.deleteChosen();
    else return;
    event.preventDefault();
  }
}
