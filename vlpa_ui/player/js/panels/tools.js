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

/** A button that opens a short list of more. It is hidden while the list has nothing to offer. */
export class Menu {
  /** @param {HTMLElement} box */
  constructor(box) {
    const [opener, list] = /** @type {HTMLElement[]} */ ([...box.children]);
    this.list = list;
    this.opener = opener;
    opener.onclick = () => this.open(opener.ariaExpanded !== "true");
    box.addEventListener("focusout", ({ relatedTarget }) => {
      if (!(relatedTarget instanceof Node && box.contains(relatedTarget))) this.open(false);
    });
    // Safari gives a clicked button no focus, so the list would close before the click lands.
    box.onmousedown = (event) => {
      event.preventDefault();
      opener.focus();
    };
    box.onkeydown = (event) => {
      if (event.key !== "Escape" || opener.ariaExpanded !== "true") return;
      event.preventDefault();
      this.close();
    };
    list.onclick = () => this.close();
  }

  /** @param {boolean} open */
  open(open) {
    this.opener.ariaExpanded = String(open);
  }

  close() {
    if (this.list.matches(":focus-within")) this.opener.focus();
    this.open(false);
  }

  /**
   * @param {string} name
   * @param {string} help
   * @param {() => void} onPress
   */
  add(name, help, onPress) {
    const lines = [element("b", {}, name), element("small", {}, help)];
    const button = element(
      "button",
      { type: "button", "aria-label": name, "aria-description": help },
      ...lines,
    );
    button.onclick = onPress;
    this.list.append(button);
    return button;
  }

  /**
   * @param {string} name
   * @param {string} help
   * @param {(on: boolean) => void} onChange
   */
  addToggle(name, help, onChange) {
    const button = this.add(name, help, () => {});
    button.ariaPressed = "false";
    wireToggle(button, onChange);
    return button;
  }
}
