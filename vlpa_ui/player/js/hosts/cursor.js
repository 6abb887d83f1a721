// An invisible go-between: it tells the page where the player rests, and the player where the page wants it.

import { latest, publish, subscribe } from "./hub.js";
import { prefersStillness } from "../draw/theme.js";

/** @import { Component } from "../model/types.js" */

// Long enough that the answer, which takes a while to draw, comes after a step's easing.
const QUIET_MS = 120;
const REPORT_MS = 300;
const LEAVING_MS = 3000;

/** @type {WeakMap<object, AbortController>} */
const lives = new WeakMap();
let lastTap = Date.now();
let lastReport = 0;
let quietUntil = 0;

/**
 * Streamlit leaves a new page blank if a report reaches it together with the change of page. So reports stop,
 * and a link waits for one that is under way. The Back button cannot be made to wait.
 * @param {Event} event A click, or a step through the browser's history.
 */
function keepApartFromReports(event) {
  const link = event.target instanceof Element && event.target.closest("a");
  const leaves = link && link.protocol === location.protocol && link.pathname !== location.pathname;
  if (leaves || event.type === "popstate") quietUntil = Date.now() + LEAVING_MS;
  const wait = lastReport + REPORT_MS - Date.now();
  if (!leaves || wait <= 0 || (event instanceof MouseEvent && (event.ctrlKey || event.metaKey))) return;
  event.preventDefault();
  event.stopPropagation();
  setTimeout(() => link.click(), wait + 1);
}

/** @param {Component} component */
export default function cursor({ data: [data], parentElement, setStateValue }) {
  lives.get(parentElement)?.abort();
  const life = new AbortController();
  lives.set(parentElement, life);
  if (data.seek.token !== latest("seek")?.token) publish("seek", data.seek);

  // Replaced rather than pushed, so that stepping leaves no trail for the Back button.
  const address = new URL(location.href);
  address.searchParams.set("sweep", data.sweep);
  if (data.nodeName === null) address.searchParams.delete("node");
  else address.searchParams.set("node", data.nodeName);
  if (address.href !== location.href) history.replaceState(history.state, "", address);

  let timer = 0;
  const tell = () => {
    const now = latest("cursor");
    if (life.signal.aborted || !now || now.run !== data.run) return;
    if (Date.now() < quietUntil) return tellSoon();
    const explain = now.tapped > lastTap;
    if (now.sweep === data.sweep && now.node === data.node && !explain && !data.opening) return;
    setStateValue("cursor", { ...now, explain, at: Date.now() });
    [lastTap, lastReport] = [now.tapped, Date.now()];
  };
  const tellSoon = () => {
    clearTimeout(timer);
    timer = setTimeout(tell, QUIET_MS);
  };
  for (const type of ["click", "popstate"])
    addEventListener(type, keepApartFromReports, { capture: true, signal: life.signal });
  subscribe("cursor", life.signal, tellSoon);
  subscribe("explain", life.signal, () => {
    const own = parentElement instanceof ShadowRoot ? parentElement.host : parentElement;
    const host = own.closest(".st-key-cursor_link") ?? own;
    host.scrollIntoView({ behavior: prefersStillness() ? "auto" : "smooth" });
  });
  tellSoon();
  return () => life.abort();
}
