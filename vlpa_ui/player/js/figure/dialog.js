// Saving the frame as a figure: a few choices, a preview, and the files.

import { element, part, setText } from "../dom.js";
import { thousands } from "../words.js";
import { contentOf } from "./content.js";
import { download, pixelsOf, pngOf, svgOf } from "./files.js";
import { SIZES, sheetOf } from "./sheet.js";

/** @import { Player } from "../stage/player.js" */
/** @import { Content } from "./content.js" */
/** @import { Choices, Sheet } from "./sheet.js" */

const MOST_NAMED_AT_FIRST = 130;

/** @param {Player} player */
export function figure(player) {
  /** @type {HTMLDialogElement} */
  const dialog = part(player.root, "figure");
  /** @type {HTMLFormElement} */
  const form = part(dialog, "figure-form");
  /** @type {HTMLImageElement} */
  const preview = part(dialog, "figure-preview");
  const { heading, names, size, legend, outlines } = form;
  size.append(...SIZES.map(({ name }, value) => element("option", { value }, name)));
  /** @type {Content} */
  let content;
  /** @type {Sheet} */
  let sheet;
  /** What a disc stood for when the title and names were last set. */
  let setFor = "";
  player.on("graph", () => (setFor = ""));

  function open() {
    // A figure's colours and numbers are those of a whole sweep, not of a guess that is being painted.
    player.use(null);
    player.clock.seek(player.clock.sweep);
    content = contentOf(player);
    const { scene } = player.sides[0].data;
    if (setFor !== scene.noun) {
      heading.value = content.title;
      names.value = scene.names.length > MOST_NAMED_AT_FIRST ? "hubs" : "all";
    }
    setFor = scene.noun;
    outlines.disabled = !player.sides[0].drawsNodes;
    draw();
    dialog.showModal();
  }

  function draw() {
    /** @type {Choices} */
    const choices = {
      title: heading.value,
      names: names.value,
      size: SIZES[size.value],
      legend: legend.checked,
      outlines: outlines.checked && !outlines.disabled,
    };
    sheet = sheetOf(content, choices);
    URL.revokeObjectURL(preview.src);
    preview.src = URL.createObjectURL(svgOf(sheet));
    setText(part(dialog, "figure-facts"), describe(sheet));
  }

  const fileName = () => `${heading.value.trim() || content.title} ${content.moment}`.trim();
  player.menus.save.add("Figure", "This frame as PNG or SVG, to print or hand in", open);
  form.oninput = draw;
  form.onsubmit = (event) => event.preventDefault();
  part(dialog, "figure-png").onclick = async () => download(await pngOf(sheet), `${fileName()}.png`);
  part(dialog, "figure-svg").onclick = () => download(svgOf(sheet), `${fileName()}.svg`);
  part(dialog, "figure-close").onclick = () => dialog.close();
  // Escape closes the dialog, and not the card behind it too.
  dialog.onkeydown = (event) => event.stopPropagation();
  dialog.onclose = () => player.menus.save.opener.focus();
  player.on("show", () => dialog.open && content.key !== player.data.key && dialog.close());
}

/** @param {Sheet} sheet */
function describe(sheet) {
  const { width, height, dpi } = pixelsOf(sheet);
  const [across, down] = sheet.millimetres.map((length) => (length / 10).toFixed(1));
  const small = sheet.smallPrint
    ? ` The names fit only at ${sheet.smallPrint.toFixed(1)} pt: choose a larger size, or fewer names.`
    : "";
  const pixels = [width, height].map(thousands).join(" × ");
  return `${across} × ${down} cm. The PNG has ${pixels} pixels, at ${dpi} dpi.${small}`;
}
