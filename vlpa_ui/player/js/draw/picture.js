// Networks as they are on screen, saved as SVG or PNG on white, with a title, legends and notes.

import { element, inkOn, shape } from "../dom.js";
import { paintNodes } from "./paint.js";
import { svgBrush, xmlSafe } from "./svg-brush.js";
import { labelColors } from "./theme.js";

/** @import { NetworkView } from "./network.js" */
/** @typedef {{glyph: string, color: string, text: string}} LegendEntry */
/**
 * @typedef {object} Column
 * @property {NetworkView} view
 * @property {number[]} ringed
 * @property {string} heading
 * @property {LegendEntry[]} keys Entries that are not communities.
 * @property {LegendEntry[]} entries The largest communities.
 * @property {number} total How many communities there are.
 */

const PNG_WIDTH = 2400;
const MOST_ENTRIES = 60;
const PAPER = { ink: "#1d2430", paper: "#ffffff", font: "Helvetica, Arial, sans-serif" };
const LETTER_WIDTH = 0.52; // of the type's size, on average

/**
 * @param {string} title
 * @param {Column[]} columns
 * @param {string[]} notes
 */
export function pictureOf(title, columns, notes) {
  const theme = { ...columns[0].view.theme, ...PAPER };
  const em = theme.size;
  const words = shape("g", { fill: theme.ink });
  /**
   * Returns where the next line would stand.
   * @param {string} text
   * @param {number[]} at Left, baseline and width.
   */
  const write = (text, [x, y, width], size = 0.8 * em) => {
    const most = Math.max(10, Math.floor(width / (LETTER_WIDTH * size)));
    for (const line of text.match(new RegExp(`\\S.{0,${most}}(?=\\s|$)|\\S{1,${most}}`, "gu")) ?? []) {
      words.append(shape("text", { x, y, "font-size": size }, xmlSafe(line)));
      y += 1.35 * size;
    }
    return y;
  };
  const widths = columns.map(({ view }) => view.projection?.width ?? 0);
  const lefts = widths.map((_, index) => widths.slice(0, index).reduce((sum, each) => sum + each, 0));
  const width = widths.reduce((sum, each) => sum + each, 0);
  const under = write(title, [em, 1.7 * em, width - 2 * em], 1.15 * em);
  const top = Math.max(
    ...columns.map(({ heading }, i) => write(heading, [lefts[i] + em, under, widths[i] - 2 * em], 0.85 * em)),
  );

  let bottom = top;
  const networks = columns.map(({ view, ringed, keys, entries, total }, index) => {
    const { projection: at, scene } = view;
    if (!at || !scene) throw new Error("Nothing is drawn yet");
    const network = shape("svg", { x: lefts[index], y: top - em / 2, width: at.width, height: at.height });
    const brush = svgBrush(network);
    view.paintEdges(brush, at, theme);
    const colors = labelColors(view.labels, theme);
    paintNodes(brush, at, { ...view.look, colors, lit: null, ringed, overlays: [] }, theme);
    view.paintNames(brush, theme);

    const shown = entries.slice(0, MOST_ENTRIES);
    const legendBrush = svgBrush(words);
    const left = lefts[index] + em;
    let [x, y] = [left, top + at.height + em / 2];
    for (const { glyph, color, text } of [...shown, ...keys.slice(0, MOST_ENTRIES)]) {
      const room = (2.4 + 0.45 * text.length) * em;
      if (x > left && x + room > left + at.width - em) [x, y] = [left, y + 1.6 * em];
      legendBrush.disc(x + 0.6 * em, y, 0.62 * em, color);
      legendBrush.text(glyph, x + 0.6 * em, y, (glyph.length > 1 ? 0.6 : 0.75) * em, inkOn(color));
      write(text, [x + 1.55 * em, y + 0.28 * em, at.width]);
      x += room;
    }
    y += 1.9 * em;
    const [more, all] = [total - shown.length, total].map((count) => count.toLocaleString("en"));
    if (total > shown.length) y = write(`and ${more} more: ${all} communities in all`, [left, y, at.width]);
    bottom = Math.max(bottom, y);
    return network;
  });
  for (const note of notes) bottom = write(note, [em, bottom, width - 2 * em]);
  const size = { width, height: Math.ceil(bottom) };
  const frame = { ...size, viewBox: `0 0 ${size.width} ${size.height}`, "font-family": theme.font };
  return shape("svg", frame, shape("rect", { ...size, fill: theme.paper }), ...networks, words);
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
