// Colour a tiny graph by hand, and watch modularity and its two terms.

import { fixed, inkOn, part, setText, shape } from "../dom.js";
import { mounting } from "./mount.js";

/** @typedef {{positions: number[][], edges: number[][], colors: string[], best: number}} Toy */

/**
 * @param {number[][]} edges
 * @param {number[]} communities
 */
function modularityTerms(edges, communities) {
  const ends = edges.flat().map((node) => communities[node]);
  const shares = [...new Set(communities)].map(
    (own) => ends.filter((end) => end === own).length / ends.length,
  );
  return {
    inside: edges.filter(([a, b]) => communities[a] === communities[b]).length / edges.length,
    chance: shares.reduce((sum, share) => sum + share ** 2, 0),
  };
}

export default mounting((root) => {
  /** @type {number[]} */
  let communities = [];

  /** @param {Toy} toy */
  function build(toy) {
    communities = toy.positions.map(() => 0);
    const lines = toy.edges.map(([a, b]) => {
      const [[x1, y1], [x2, y2]] = [toy.positions[a], toy.positions[b]];
      return shape("line", { x1, y1, x2, y2 });
    });
    const nodes = toy.positions.map(([x, y], node) => {
      const [disc, letter] = [
        shape("circle", { cx: x, cy: y, r: 23 }),
        shape("text", { class: "bold", x, y: y + 7 }),
      ];
      const button = shape("g", { role: "button", tabindex: 0 }, disc, letter);
      const recolour = () => {
        communities[node] = (communities[node] + 1) % toy.colors.length;
        draw();
      };
      button.onclick = recolour;
      button.onkeydown = (event) => {
        if (event.key !== " " && event.key !== "Enter") return;
        event.preventDefault();
        recolour();
      };
      return { button, disc, letter };
    });
    part(root, "graph").replaceChildren(...lines, ...nodes.map(({ button }) => button));
    part(root, "best-mark").style.left = `${100 * toy.best}%`;
    part(root, "reset").onclick = () => build(toy);

    function draw() {
      nodes.forEach(({ button, disc, letter }, node) => {
        const color = toy.colors[communities[node]];
        letter.textContent = String.fromCharCode(65 + communities[node]);
        letter.setAttribute("fill", inkOn(color));
        disc.setAttribute("fill", color);
        button.ariaLabel = `Node ${node + 1}, community ${letter.textContent}`;
      });
      toy.edges.forEach(([a, b], edge) => {
        const inside = communities[a] === communities[b];
        lines[edge].setAttribute("class", inside ? "" : "guide dashed");
        lines[edge].style.cssText = inside ? `stroke:${toy.colors[communities[a]]};stroke-width:5` : "";
      });
      const { inside, chance } = modularityTerms(toy.edges, communities);
      const q = inside - chance;
      for (const [name, value] of Object.entries({ inside, chance, q })) {
        setText(part(root, name), fixed(value));
        part(root, `${name}-bar`).style.width = `${100 * Math.max(value, 0)}%`;
      }
      const counted = `${Math.round(inside * toy.edges.length)} of ${toy.edges.length} edges are inside.`;
      const verdict =
        q > toy.best - 1e-9
          ? "★ That is the best possible Q!"
          : `Q is ${fixed(toy.best - q)} short of the best.`;
      setText(part(root, "verdict"), `${counted} ${verdict}`);
    }
    draw();
  }

  return {
    /** @param {Toy} toy */
    show(toy) {
      if (!communities.length) build(toy);
    },
  };
});
