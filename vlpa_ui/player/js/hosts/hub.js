// The player and the parts below it are separate components, so that the large recording is not
// sent again when the sweep changes. They meet here.

/**
 * @typedef {object} Messages
 * @property {{run: string, sweep: number, node: number, tapped: number}} cursor Where the player rests.
 * @property {{token: string, run: string, sweep: number | null, node: number}} seek Where the page wants it.
 * @property {number} jump The sweep that the visitor chose below the player.
 * @property {number[] | null} light Nodes to bring out.
 * @property {null} explain The visitor asks to see "Why this node?".
 */

/** @type {any} */
const page = window;
/** @type {{events: EventTarget, latest: Partial<Messages>}} */
const hub = (page.vlpaHub ??= { events: new EventTarget(), latest: {} });

/**
 * @template {keyof Messages} Topic
 * @param {Topic} topic
 * @param {Messages[Topic]} message
 */
export function publish(topic, message) {
  hub.latest[topic] = message;
  hub.events.dispatchEvent(new Event(topic));
}

/**
 * @template {keyof Messages} Topic
 * @param {Topic} topic
 */
export function latest(topic) {
  return hub.latest[topic];
}

/**
 * @param {keyof Messages} topic
 * @param {AbortSignal} signal
 * @param {() => void} listener
 */
export function subscribe(topic, signal, listener) {
  hub.events.addEventListener(topic, listener, { signal });
}

/** @param {keyof Messages} topic */
export function forget(topic) {
  delete hub.latest[topic];
}
