import { element, part } from "../dom.js";

/** @import { Camera } from "../draw/camera.js" */

/**
 * The zoom and full-screen buttons.
 * @param {HTMLElement} root
 * @param {Camera} camera
 */
export function wireViewButtons(root, camera) {
  part(root, "zoom-in").onclick = () => camera.zoomBy(1.4);
  part(root, "zoom-out").onclick = () => camera.zoomBy(1 / 1.4);
  part(root, "fit").onclick = () => camera.reset();
  const button = part(root, "full-screen");
  button.hidden = !document.fullscreenEnabled;
  button.onclick = () => (document.fullscreenElement ? document.exitFullscreen() : root.requestFullscreen());
}

/**
 * A button that stays pressed.
 * @param {HTMLElement} button
 * @param {(on: boolean) => void} onChange
 */
export function wireToggle(button, onChange) {
  button.onclick = () => {
    button.ariaPressed = String(button.ariaPressed !== "true");
    onChange(button.ariaPressed === "true");
  };
}

/** @type {Record<string, string>} Letters that Unicode does not split into a base and an accent. */
const PLAIN_LETTERS = { ł: "l", ø: "o", đ: "d", ð: "d", ħ: "h", ı: "i", ß: "ss", æ: "ae", œ: "oe", þ: "th" };

/** @param {string} text */
function folded(text) {
  const bare = text.toLowerCase().normalize("NFKD").replace(/\p{M}/gu, "");
  return bare.replace(/[^ -~]/g, (letter) => PLAIN_LETTERS[letter] ?? letter);
}

/**
 * Finding a node by its name, or by a part of it.
 * @param {HTMLElement} root
 * @param {() => string[]} names
 * @param {(node: number) => void} onFound
 */
export function wireSearch(root, names, onFound) {
  const input = /** @type {HTMLInputElement} */ (part(root, "find"));
  const matches = () => {
    const query = folded(input.value.trim());
    const rank = (/** @type {string} */ name) => (name === input.value ? -1 : name.length);
    return names()
      .filter((name) => folded(name).includes(query))
      .sort((a, b) => rank(a) - rank(b));
  };
  const find = () => {
    if (!input.value.trim()) return onFound(-1);
    const node = names().indexOf(matches()[0]);
    if (node >= 0) return onFound(node);
    input.setCustomValidity("No node has that name. Try a part of it.");
    input.reportValidity();
  };
  input.oninput = () => {
    input.setCustomValidity("");
    part(root, "suggestions").replaceChildren(
      ...matches()
        .slice(0, 12)
        .map((value) => element("option", { value })),
    );
  };
  input.onchange = find;
  input.onkeydown = (event) => {
    if (event.key === "Enter") find();
  };
}
