import { element, fixed, part, setText, typeset } from "./dom.js";

/** @import { SweepFacts } from "./types.js" */

/**
 * The headline figures of a sweep.
 * @param {HTMLElement} root
 * @param {SweepFacts} facts
 * @param {number} mostLabels The largest d_e of the run.
 */
export function showFigures(root, facts, mostLabels) {
  setText(part(root, "q"), fixed(facts.q));
  setText(part(root, "qv"), fixed(facts.qv));
  setText(part(root, "communities"), facts.communities.toLocaleString("en"));
  setText(part(root, "d-e"), String(facts.dE));
  const slots = part(root, "slots");
  const count = Math.min(mostLabels, 20);
  if (slots.children.length !== count)
    slots.replaceChildren(...Array.from({ length: count }, () => element("i")));
  [...slots.children].forEach((slot, index) => slot.classList.toggle("filled", index < facts.dE));
  root.classList.toggle("random", facts.stochastic);
}

/**
 * @param {HTMLElement} box
 * @param {string} wording Ours, with symbols to typeset.
 * @param {string} [literal] Text that may hold a user's names.
 */
export function showCaption(box, wording, literal = "") {
  if (box.dataset.text === wording + literal) return;
  box.dataset.text = wording + literal;
  box.replaceChildren(...typeset(wording), literal);
}
