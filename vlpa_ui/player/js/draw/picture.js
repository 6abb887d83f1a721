// The network as it is on screen, saved as SVG or PNG on white, with a title and a legend.

import { element, inkOn, shape } from "../dom.js";
import { MOST_LEGEND_ENTRIES } from "../panels/legend.js";
import { paintEdges, paintNodes } from "./paint.js";
import { svgBrush, xmlSafe } from "./svg-brush.js";
import { labelColors } from "./theme.js";

/** @import { LegendEntry } from "../panels/legend.js" */
/** @import { NetworkView } from "./network.js" */

const PNG_WIDTH = 2400;

/**
 * @param {NetworkView} view
 * @param {string[]} headings
 * @param {LegendEntry[]} entries
 */
export function pictureOf(view, headings, entries) {
  const { projection: at, scene } = view;
  if (!at || !scene) throw new Error("Nothing is drawn yet");
  const theme = { ...view.theme, ink: "#1d2430", paper: "#ffffff", font: "Helvetica, Arial, sans-serif" };
  const em = theme.size;
  const top = (1 + 1.4 * headings.length) * em;
  const network = shape("svg", { y: top, width: at.width, height: at.height });
  const brush = svgBrush(network);
  paintEdges(brush, scene, at, theme);
  paintNodes(
    brush,
    at,
    { ...view.look, colors: labelColors(view.labels, theme), lit: null, ringed: [] },
    theme,
  );
  view.paintNames(brush, theme);

  const words = shape("g", { fill: theme.ink });
  const write = (
    /** @type {string} */ text,
    /** @type {number} */ x,
    /** @type {number} */ y,
    size = 0.8 * em,
  ) => words.append(shape("text", { x, y, "font-size": size }, xmlSafe(text)));
  headings.forEach((text, line) => {
    write(
      text,
      em,
      (1.7 + 1.4 * line) * em,
      Math.min(line ? 0.85 * em : 1.15 * em, (1.9 * (at.width - 2 * em)) / text.length),
    );
  });
  const shown = entries.slice(0, MOST_LEGEND_ENTRIES);
  const legendBrush = svgBrush(words);
  let [x, y] = [em, top + at.height + em];
  for (const { glyph, color, text } of shown) {
    const width = (2.4 + 0.45 * text.length) * em;
    if (x > em && x + width > at.width) [x, y] = [em, y + 1.6 * em];
    legendBrush.disc(x + 0.6 * em, y, 0.62 * em, color);
    legendBrush.text(glyph, x + 0.6 * em, y, (glyph.length > 1 ? 0.6 : 0.75) * em, inkOn(color));
    write(text, x + 1.55 * em, y + 0.28 * em);
    x += width;
  }
  if (entries.length > shown.length) write(`and ${entries.length - shown.length} more`, em, (y += 1.8 * em));
  const size = { width: at.width, height: Math.ceil(y + 1.4 * em) };
  const frame = { ...size, viewBox: `0 0 ${size.width} ${size.height}`, "font-family": theme.font };
  return shape("svg", frame, shape("rect", { ...size, fill: theme.paper }), network, words);
}

/**
 * @param {SVGSVGElement} picture
 * @param {string} name
 * @param {"svg" | "png"} kind
 */
export async function savePicture(picture, name, kind) {
  let url = URL.createObjectURL(
    new Blob([new XMLSerializer().serializeToString(picture)], { type: "image/svg+xml" }),
  );
  if (kind === "png") {
    const image = element("img", { src: url });
    await image.decode();
    const canvas = element("canvas", {
      width: PNG_WIDTH,
      height: Math.round((PNG_WIDTH * image.height) / image.width),
    });
    canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
    URL.revokeObjectURL(url);
    url = URL.createObjectURL(await new Promise((done) => canvas.toBlob((blob) => blob && done(blob))));
  }
  element("a", { href: url, download: `${name}.${kind}` }).click();
  setTimeout(() => URL.revokeObjectURL(url), 60_000);
}
