export const GREY = "#8b919c"; // as in playback/colors.py

/** @param {string} color In hex or as rgb(). */
export function channels(color) {
  if (color.startsWith("#")) return [1, 3, 5].map((at) => parseInt(color.slice(at, at + 2), 16));
  return (color.match(/[\d.]+/g) ?? []).slice(0, 3).map(Number);
}

/**
 * Black or white, whichever has the more contrast.
 * @param {string} color
 */
export function inkOn(color) {
  const [red, green, blue] = channels(color).map((value) => ((value / 255 + 0.055) / 1.055) ** 2.4);
  return 0.2126 * red + 0.7152 * green + 0.0722 * blue > 0.179 ? "#000" : "#fff";
}

/**
 * @param {...[string, number]} shares Colours, each with its share.
 */
export function mixed(...shares) {
  const sum = (/** @type {number} */ channel) =>
    shares.reduce((total, [color, share]) => total + share * channels(color)[channel], 0);
  return `rgb(${[0, 1, 2].map((channel) => Math.round(sum(channel)))})`;
}
