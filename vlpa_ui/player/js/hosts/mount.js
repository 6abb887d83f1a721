import { part } from "../dom.js";
import { unpack } from "../model/unpack.js";

/** @import { Component } from "../model/types.js" */
/**
 * @typedef {object} Widget
 * @property {(data: any) => void} show Called again whenever the data or the theme changes.
 */

/**
 * A Streamlit component function that keeps one widget alive through reruns.
 * @param {(root: HTMLElement, signal: AbortSignal) => Widget} create
 */
export function mounting(create) {
  /** @type {WeakMap<HTMLElement, {widget: Widget, life: AbortController, latest?: unknown}>} */
  const mounted = new WeakMap();
  return (/** @type {Pick<Component, "data" | "parentElement">} */ { data: [data], parentElement }) => {
    const root = part(parentElement, "root");
    const life = mounted.get(root)?.life ?? new AbortController();
    const state = mounted.get(root) ?? { widget: create(root, life.signal), life };
    mounted.set(root, state);
    state.latest = data;
    unpack(data).then((unpacked) => {
      if (state.latest !== data || life.signal.aborted) return;
      state.widget.show(unpacked);
      root.dataset.ready = "true";
    });
    return () => {
      life.abort();
      mounted.delete(root);
    };
  };
}

/**
 * @param {Element} node
 * @param {AbortSignal} signal
 * @param {() => void} redraw
 */
export function onResize(node, signal, redraw) {
  const observer = new ResizeObserver(redraw);
  observer.observe(node);
  signal.addEventListener("abort", () => observer.disconnect());
}
