// The pyvis view: vis-network does the dragging, and draws our pies.

import { element, part } from "../dom.js";
import { canvasBrush, paintNode } from "../draw/paint.js";
import { massLines, piesFrom } from "../model/pies.js";
import { labelColors, themeOf } from "../draw/theme.js";

/** @import { Labels } from "../model/types.js" */

/**
 * @param {any} vis
 * @param {{id: number, size: number}[]} nodes
 * @param {object[]} edges
 * @param {{names: string[], labels: Labels, pies: [number, number][][], leads: number[]}} frame
 */
export default function showDraggable(vis, nodes, edges, frame) {
  const root = part(document, "root");
  const app = window.frameElement?.closest(".stApp");
  if (app) {
    root.style.setProperty("--ink", getComputedStyle(app).color);
    root.style.setProperty("--paper", getComputedStyle(app).backgroundColor);
  }
  const theme = themeOf(root);
  const pies = { ...piesFrom(frame.pies), lead: Int32Array.from(frame.leads) };
  const look = { pies, colors: labelColors(frame.labels, theme), glyphs: frame.labels.glyphs, groups: null };

  /** @param {{ctx: CanvasRenderingContext2D, id: number, x: number, y: number}} place */
  function ctxRenderer({ ctx, id, x, y }) {
    const radius = nodes[id].size;
    const zoom = ctx.getTransform().a / devicePixelRatio;
    return {
      nodeDimensions: { width: 2 * radius, height: 2 * radius },
      drawNode: () => paintNode(canvasBrush(ctx, theme.font), x, y, radius, id, look, radius * zoom >= 7),
      drawExternalLabel() {
        if (radius * zoom < 9) return;
        const size = 11 / zoom;
        canvasBrush(ctx, theme.font).text(
          frame.names[id],
          x,
          y + radius + 0.7 * size,
          size,
          theme.ink,
          theme.paper,
        );
      },
    };
  }

  const network = new vis.Network(
    part(root, "surface"),
    { nodes, edges },
    {
      physics: false,
      layout: { improvedLayout: false },
      nodes: { shape: "custom", ctxRenderer },
      edges: {
        smooth: false,
        color: { color: "#8b919c", highlight: "#2a6fd6", opacity: edges.length > 1500 ? 0.2 : 0.6 },
      },
      interaction: {
        hover: true,
        hideEdgesOnDrag: edges.length > 3000,
        keyboard: { enabled: true, bindToWindow: false },
      },
    },
  );
  const tooltip = part(root, "tooltip");
  network.on("hoverNode", (/** @type {{node: number, pointer: {DOM: DOMPoint}}} */ { node, pointer }) => {
    tooltip.replaceChildren(
      element("strong", {}, frame.names[node]),
      ...massLines(look, frame.labels.names, node),
    );
    tooltip.hidden = false;
    const left = Math.min(pointer.DOM.x + 20, root.clientWidth - tooltip.offsetWidth);
    tooltip.style.transform = `translate(${left}px, ${Math.min(pointer.DOM.y, root.clientHeight - tooltip.offsetHeight)}px)`;
  });
  for (const event of ["blurNode", "dragStart"]) network.on(event, () => (tooltip.hidden = true));
  return network;
}
