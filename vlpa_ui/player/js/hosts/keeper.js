// Keeps the visitor's work in this tab's session storage. See app/work/browser.py.

import { keepOneEntryAnAction } from "./back.js";

/** @typedef {{tag: string, text?: string}} Item The text is left out once it has been sent. */
/**
 * @typedef {object} Order
 * @property {string} session
 * @property {boolean} heard Whether the server has had what an earlier session left here.
 * @property {boolean} waiting Whether it needs an answer even if that is nothing.
 * @property {Record<string, Item | null>} items
 */

/** @param {string} key */
function read(key) {
  try {
    return sessionStorage.getItem(`vlpa.${key}`);
  } catch {
    return null; // the visitor has blocked storage
  }
}

/**
 * @param {string} key
 * @param {string | null} text
 * @returns {boolean} Whether there was room.
 */
function write(key, text) {
  try {
    sessionStorage.removeItem(`vlpa.${key}`);
    if (text !== null) sessionStorage.setItem(`vlpa.${key}`, text);
    return true;
  } catch {
    return false;
  }
}

/** @param {string} name */
function stored(name) {
  const [tag, text] = [read(`${name}.tag`), read(name)];
  return tag && text ? { tag, text } : null;
}

/** @type {MutationObserver | undefined} */
let watcher;

/**
 * Streamlit does not run the page when it reconnects to a new session, so the next change would be lost.
 * @param {() => void} run
 */
function onReconnecting(run) {
  const [app, state] = [document.querySelector(".stApp"), "data-test-connection-state"];
  watcher?.disconnect();
  watcher = new MutationObserver(() => app?.getAttribute(state) === "CONNECTED" && run());
  if (app) watcher.observe(app, { attributeFilter: [state] });
}

/** @param {{data: [Order], setTriggerValue: (name: string, value: unknown) => void}} component */
export default function keep({ data: [{ session, heard, waiting, items }], setTriggerValue }) {
  const say = (/** @type {object} */ message) => setTriggerValue("message", message);
  keepOneEntryAnAction();
  onReconnecting(() => say({ reconnected: true }));
  if (!heard && (waiting || (read("marks.tag") && read("session") !== session)))
    return say({ kept: { marks: stored("marks"), graph: stored("graph") } });
  write("session", items.marks ? session : null);
  for (const [name, item] of Object.entries(items)) {
    if (read(`${name}.tag`) === (item?.tag ?? null)) continue;
    write(`${name}.tag`, null);
    if (!item) write(name, null);
    else if (!item.text) return say({ missing: name });
    else if (!(write(name, item.text) && write(`${name}.tag`, item.tag)))
      return say({ refused: { [name]: item.text.length } });
  }
}
