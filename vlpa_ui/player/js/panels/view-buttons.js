import { part } from "../dom.js";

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
