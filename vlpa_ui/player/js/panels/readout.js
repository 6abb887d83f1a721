import { element, fixed, part, setText, typeset } from "../dom.js";
import { slicesOf } from "../model/pies.js";

/** @import { Clock } from "../model/clock.js" */
/** @import { Run } from "../model/run.js" */
/** @import { RunData, Scene, SweepFacts } from "../model/types.js" */

/**
 * The headline figures of a sweep.
 * @param {HTMLElement} root
 * @param {SweepFacts} scored The last sweep that is complete.
 * @param {SweepFacts} facts The sweep that is shown.
 * @param {number} mostLabels The largest d_e of the run.
 */
export function showFigures(root, scored, facts, mostLabels) {
  setText(part(root, "q"), fixed(scored.q));
  setText(part(root, "qv"), fixed(scored.qv));
  setText(part(root, "communities"), scored.communities.toLocaleString("en"));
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
 */
export function showCaption(box, wording) {
  // Left alone when it is the same, or a screen reader would say it again.
  if (box.textContent !== wording.replace(/[_^]/g, "")) box.replaceChildren(...typeset(wording));
}

/**
 * @param {Run} run
 * @param {Scene} scene
 * @param {Clock} clock
 * @param {number[]} nodes Those whose turn it is.
 */
export function turnCaption(run, scene, { frame, sweep, turn }, nodes) {
  const held = slicesOf(
    run.blend(frame, () => 1),
    nodes[0],
  );
  const masses = held
    .slice(0, 3)
    .map(({ label, mass }) => `${Math.round(100 * mass)}% ${run.data.labels.names[label]}`);
  const rest = held.length > 3 ? ` and ${held.length - 3} more` : "";
  const who = `${scene.names[nodes[0]]}${nodes.length > 1 ? `, as one of a group of ${nodes.length},` : ""}`;
  return `Sweep ${sweep}, turn ${turn.index + 1} of ${turn.count}: node ${who} now holds ${masses.join(", ")}${rest}.`;
}

/** @param {RunData} run */
export function curvesOf({ sweeps }) {
  return [
    { values: sweeps.map((facts) => facts.qv), style: "second" },
    { values: sweeps.map((facts) => facts.q), style: "first" },
  ];
}

/** @param {RunData} run */
export function optimumText({ optimum }) {
  return optimum === null ? "" : `best possible Q, ${fixed(optimum)}`;
}
