// One press of Back undoes one choice.

const ACTIONS = ["pointerdown", "click", "keydown", "input", "drop"];

/**
 * Streamlit enters a new page's path and its query in the history apart, in either order, and the entry between
 * them opens the wrong graph. So what follows an action's first entry takes the place of that entry.
 */
export function keepOneEntryAnAction() {
  if (Object.hasOwn(history, "pushState")) return;
  const push = history.pushState.bind(history);
  let acted = false;
  for (const type of ACTIONS) addEventListener(type, () => (acted = true), { capture: true });
  history.pushState = (...entry) => {
    if (acted) push(...entry);
    else history.replaceState(...entry);
    acted = false;
  };
}
