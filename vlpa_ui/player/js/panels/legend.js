import { element, swatch, whilePointedAt } from "../dom.js";

/** @import { Labels, RunData } from "../model/types.js" */
/** @import { LegendEntry } from "../draw/picture.js" */

const MOST_ENTRIES = 60;

/**
 * @param {HTMLElement} box
 * @param {string} heading
 * @param {LegendEntry[]} entries
 * @param {object} options
 * @param {(index: number | null) => void} options.onPoint
 * @param {(index: number) => void} [options.onPick]
 * @param {number} [options.total] How many there are, if `entries` has only the first.
 */
export function drawLegend(box, heading, entries, { onPoint, onPick, total = entries.length }) {
  const chips = entries.slice(0, MOST_ENTRIES).map(({ glyph, color, text }, index) => {
    const chip = element(
      "button",
      { class: "chip", type: "button", tabindex: index ? -1 : 0 },
      swatch(color, glyph),
      text,
    );
    whilePointedAt(chip, (on) => onPoint(on ? index : null));
    chip.onclick = () => onPick?.(index);
    return chip;
  });
  // One tab stop for the whole legend; up and down move within it.
  box.onkeydown = (event) => {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (!step) return;
    chips[chips.findIndex((chip) => chip === event.target) + step]?.focus();
    event.preventDefault();
  };
  const more = total - chips.length;
  box.replaceChildren(
    ...(heading ? [element("span", { class: "soft" }, heading)] : []),
    ...chips,
    ...(more ? [element("span", { class: "soft" }, `and ${more.toLocaleString("en")} more`)] : []),
  );
  // Some systems hide scroll bars, so the box says when it goes on.
  box.onscroll = () =>
    box.classList.toggle("goes-on", box.scrollHeight - box.scrollTop > box.clientHeight + 4);
  box.classList.remove("goes-on");
  box.dispatchEvent(new Event("scroll"));
}

/**
 * @param {Labels | null} classes
 * @returns {LegendEntry[]}
 */
export function namedEntries(classes) {
  return (
    classes?.names.map((text, i) => ({ glyph: classes.glyphs[i], color: classes.colors[i], text })) ?? []
  );
}

/**
 * @param {RunData} run
 * @param {(size: string) => string} describe
 * @returns {LegendEntry[]}
 */
export function communityEntries({ sizes, labels }, describe) {
  return namedEntries({ ...labels, names: sizes.map((size) => describe(size.toLocaleString("en"))) });
}
