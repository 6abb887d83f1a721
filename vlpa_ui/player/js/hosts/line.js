// The player's line to the server: an invisible component in a fragment. One message is under way at a time.

import { channelOf } from "./channel.js";

/** @import { Component, Place } from "../model/types.js" */
/**
 * @typedef {object} Reply See app/stage.py.
 * @property {string} channel
 * @property {string} key Of the runs that the server has on the stage.
 * @property {string} visit Changes whenever the whole page has run.
 * @property {Omit<Place, "name">} place Where the server believes the player to be.
 * @property {{nodes: boolean} | null} link Whether the address follows the player, and may name a node.
 * @property {number} serial Of the last message that it has read.
 * @property {Record<string, unknown>} answers By the ids of that message's questions.
 * @property {number} done The last action that it has carried out.
 */

const PLACE_NAMES = /^(sweep|node|align)=/;

class Line {
  sent = 0;
  /** @type {string | null} The visit during which the visitor set out for another page. */
  leftDuring = null;
  /** @type {HTMLElement | null} */
  heldLink = null;
  life = new AbortController();

  /**
   * @param {Reply} reply
   * @param {Component["setStateValue"]} send
   */
  constructor(reply, send) {
    this.reply = reply;
    this.send = send;
    this.channel = channelOf(reply.channel);
    const { signal } = this.life;
    // What one event asks for goes in one message.
    this.channel.addEventListener("change", () => setTimeout(() => this.tell()), { signal });
    for (const type of ["click", "popstate"])
      addEventListener(type, (event) => this.keepApart(event), { capture: true, signal });
  }

  get busy() {
    return this.sent > this.reply.serial;
  }

  /** @param {Reply} reply */
  hear(reply) {
    const { channel } = this;
    this.reply = reply;
    channel.actions = channel.actions.filter(({ id }) => id > reply.done);
    for (const [kind, { id, answer }] of channel.questions) {
      if (!(id in reply.answers)) continue;
      channel.questions.delete(kind);
      answer(reply.answers[id]);
    }
    if (this.busy) return;
    const link = this.heldLink;
    this.heldLink = null;
    if (link) link.click();
    else this.tell();
  }

  tell() {
    const { reply, channel } = this;
    const { place, questions } = channel;
    if (this.busy || this.life.signal.aborted || this.leftDuring === reply.visit || place?.key !== reply.key)
      return;
    const moved = Object.entries(reply.place).some(
      ([name, value]) => String(value) !== String(place[/** @type {keyof Place} */ (name)]),
    );
    if (!moved && !questions.size) return;
    if (reply.link) writeAddress(place, reply.link.nodes);
    this.sent = channel.nextId();
    const asked = [...questions.values()].map(({ id, question }) => ({ ...question, id }));
    this.send("message", { serial: this.sent, place, questions: asked });
  }

  /**
   * Streamlit leaves a new page blank if a message reaches it together with the change of page. So messages
   * stop, and a link waits for the answer to one that is under way; a second click does not.
   * @param {Event} event A click, or a step through the browser's history.
   */
  keepApart(event) {
    if (event instanceof MouseEvent) {
      const link = event.target instanceof Element && event.target.closest("a");
      const here = link && !link.target && !link.hasAttribute("download") && link.origin === location.origin;
      if (!here || link.pathname === location.pathname || event.ctrlKey || event.metaKey || event.shiftKey)
        return;
      this.heldLink = this.busy && !this.heldLink ? link : null;
      if (this.heldLink) [event.preventDefault(), event.stopPropagation()];
    }
    this.leftDuring = this.reply.visit;
  }
}

/**
 * The server is about to write the same query, which is how an embedding page learns of it. Streamlit adds
 * to the history only if the address differs, so this keeps steps from leaving a trail for the Back button.
 * @param {Place} place
 * @param {boolean} nodes
 */
function writeAddress({ step, name, byRound }, nodes) {
  const pairs = location.search.slice(1).split("&");
  const kept = pairs.filter((pair) => pair && !PLACE_NAMES.test(pair));
  if (byRound) kept.push("align=round");
  kept.push(`sweep=${step}`);
  // Spelt as Python's urlencode does.
  if (nodes && name !== null)
    kept.push(
      String(new URLSearchParams({ node: name }))
        .replaceAll("*", "%2A")
        .replaceAll("%7E", "~"),
    );
  history.replaceState(history.state, "", `${location.pathname}?${kept.join("&")}`);
}

/** @type {WeakMap<object, Line>} */
const lines = new WeakMap();

/** @param {Component} component */
export default function connect({ data: [reply], parentElement, setStateValue }) {
  const line = lines.get(parentElement) ?? new Line(reply, setStateValue);
  lines.set(parentElement, line);
  line.send = setStateValue;
  line.hear(reply);
  return () => [line.life.abort(), lines.delete(parentElement)];
}
