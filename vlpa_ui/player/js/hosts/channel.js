// In the app, the player and its line to the server are two components, so that a step does not send the run
// again. They meet here, under the key that Python gave them.

/** @import { Action, Place, Question } from "../model/types.js" */

/** Announces "change" when it has something for the server. */
class Channel extends EventTarget {
  /** @type {Place | null} */
  place = null;
  /** @type {Map<string, {id: number, question: Question, answer: (value: any) => void}>} One of each kind. */
  questions = new Map();
  /** @type {(Action & {id: number})[]} Sent until the server says that they are done. */
  actions = [];
  lastId = 0;

  /** Rises across reloads too, which a visitor's session may outlast. */
  nextId() {
    return (this.lastId = Math.max(this.lastId + 1, Date.now()));
  }

  /** @param {Place} place */
  report(place) {
    this.place = place;
    this.dispatchEvent(new Event("change"));
  }

  /** @param {Question} question */
  ask(question) {
    this.questions.get(question.kind)?.answer(null);
    return new Promise((answer) => {
      this.questions.set(question.kind, { id: this.nextId(), question, answer });
      this.dispatchEvent(new Event("change"));
    });
  }
}

/**
 * @param {string} key
 * @returns {Channel}
 */
export function channelOf(key) {
  /** @type {any} */
  const page = window;
  return ((page.vlpaChannels ??= {})[key] ??= new Channel());
}
