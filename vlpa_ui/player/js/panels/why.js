// One node's update, opened into its arithmetic.

import { Camera } from "../draw/camera.js";
import { SweepChart } from "./charts.js";
import { element, fixed, part, setText, swatch, typeset, whilePointedAt } from "../dom.js";
import { publish } from "../hosts/hub.js";
import { mounting, onResize } from "../hosts/mount.js";
import { NetworkView } from "../draw/network.js";
import { canvasBrush, paintPie } from "../draw/paint.js";
import { piesFrom } from "../model/pies.js";

/** @import { Labels, Scene, Stream } from "../model/types.js" */
/**
 * @typedef {Record<"label" | "holders" | "drawn" | "pull" | "total" | "penalty" | "gradient" | "old" | "new", number> & {
 *   terms: [string, number][], inPicture: number[], inNetwork: number[] | null, probability: number | null, kept: boolean
 * }} Candidate
 */
/**
 * @typedef {Record<"sweep" | "t" | "degree" | "length" | "dE" | "twoM", number> & {
 *   node: string, summary: string, ordinary: boolean, stochastic: boolean, labels: Labels, scene: Scene,
 *   pies: [number, number][][], old: [number, number][], candidates: Candidate[],
 *   history: {kept: number[], stream: Stream, moves: number[]} | null
 * }} Why
 */

const MOST_MOVES = 12;

/** @param {number} value In the graph's weight units, which can be of any size. */
function figure(value) {
  const size = Math.abs(value);
  if (size !== 0 && (size < 1e-3 || size >= 1e7)) return value.toExponential(3).replace("-", "−");
  return fixed(value, size >= 1000 ? 1 : 4);
}

/** @param {number} value */
function brief(value) {
  return String(Number(value.toPrecision(5)));
}

/**
 * @param {Why} why
 * @param {Candidate} candidate
 */
function formulaLines(why, candidate) {
  const { terms, holders, pull, penalty, gradient } = candidate;
  const note = (/** @type {string} */ text) => element("small", {}, ` ${text}`);
  const sum = terms.flatMap(([name, value], i) => [i ? " + " : "", figure(value), note(`from ${name}`)]);
  if (holders > terms.length) sum.push(` + ${holders - terms.length} more`);
  const scaled = why.t === 1 ? sum : [brief(why.t), note("t"), " × (", ...sum, ")"];
  const result = !why.ordinary
    ? []
    : candidate.kept
      ? [
          `${figure(gradient)} ÷ ${figure(why.length)}`,
          note("length of the kept gains"),
          ` = ${fixed(candidate.new)}`,
        ]
      : [
          "0",
          note(
            gradient <= 0
              ? "the gain is not positive"
              : why.stochastic
                ? "it was not drawn"
                : "it is below the cut",
          ),
        ];
  /** @type {[string, (Node | string)[]][]} */
  const lines = [
    [
      "pull",
      holders
        ? [...scaled, holders > 1 || why.t !== 1 ? ` = ${figure(pull)}` : ""]
        : ["0", note("no neighbour holds it")],
    ],
    [
      "penalty",
      [
        brief(why.degree),
        note("own degree"),
        ` ÷ ${brief(why.twoM)}`,
        note("all degrees"),
        ` × ${figure(candidate.total)}`,
        note("label's size elsewhere"),
        ` = ${figure(penalty)}`,
      ],
    ],
    ["gain", [`${figure(pull)} − ${figure(penalty)} = ${figure(gradient)}`]],
    ["new value", result],
  ];
  return lines.flatMap(([name, words]) =>
    words.length ? [element("b", {}, name), element("span", {}, "= ", ...words)] : [],
  );
}

/**
 * @param {Why} why
 * @param {Candidate} candidate
 * @param {string[]} colors
 */
function candidateRow(why, candidate, colors) {
  const { label, probability, drawn } = candidate;
  const chance = `${(100 * (probability ?? 0)).toFixed(1)}%${drawn ? `, drawn${drawn > 1 ? ` ×${drawn}` : ""}` : ""}`;
  const cells = [
    ...[candidate.pull, candidate.penalty, candidate.gradient].map(figure),
    ...(why.stochastic ? [chance] : []),
    ...[candidate.old, candidate.new].map((value) => (value ? fixed(value) : "0")),
    candidate.new ? `${(100 * candidate.new ** 2).toFixed(1)}%` : "",
  ];
  return element(
    "tr",
    { class: candidate.kept ? "kept" : "", tabindex: 0 },
    element("th", { scope: "row" }, swatch(colors[label], why.labels.glyphs[label]), why.labels.names[label]),
    ...cells.map((text) => element("td", {}, text)),
  );
}

/** @param {NonNullable<Why["history"]>} history */
function moveButtons({ moves: sweeps, kept }) {
  const thinned = kept.some((sweep, frame) => sweep !== frame);
  const subject = thinned ? "In the frames that were kept, its leading label" : "Its leading label";
  if (!sweeps.length) return [`${subject} never changes.`];
  const buttons = sweeps.slice(-MOST_MOVES).map((sweep) => {
    const button = element(
      "button",
      { type: "button", "aria-label": `Explain sweep ${sweep}` },
      String(sweep),
    );
    button.onclick = () => publish("jump", sweep);
    return button;
  });
  return [
    `${subject} changes ${thinned ? "by" : "in"} sweep${sweeps.length > MOST_MOVES ? " …" : ""}`,
    ...buttons,
  ];
}

export default mounting((root, signal) => {
  const view = new NetworkView(part(root, "network"), new Camera(), signal, false);
  const chart = new SweepChart(part(root, "stream"));
  chart.onSeek = (sweep) => publish("jump", sweep);
  let drawHistory = () => {};
  onResize(root, signal, () => drawHistory());
  signal.addEventListener("abort", () => publish("light", null));

  /** @param {Why} why */
  function drawTable(why) {
    const rows = why.candidates.map((candidate) => candidateRow(why, candidate, view.look.colors));
    const open = (/** @type {number} */ index) => {
      rows.forEach((row, other) => row.classList.toggle("current", other === index));
      part(root, "formula").replaceChildren(...formulaLines(why, why.candidates[index]));
    };
    rows.forEach((row, index) =>
      whilePointedAt(row, (on) => {
        if (on) open(index);
        view.update({ lit: on ? new Set(why.candidates[index].inPicture) : null });
        publish("light", on ? why.candidates[index].inNetwork : null);
      }),
    );
    const kept = why.candidates.filter((candidate) => candidate.kept).length;
    const reason = why.stochastic
      ? "not drawn"
      : kept === why.dE
        ? `cut at d_e = ${why.dE}`
        : "no positive gain";
    const cut = element(
      "tr",
      { class: "cut" },
      element("td", { colspan: why.stochastic ? 8 : 7 }, ...typeset(reason)),
    );
    part(root, "rows").replaceChildren(...(kept < rows.length ? rows.toSpliced(kept, 0, cut) : rows));
    part(root, "chance").hidden = !why.stochastic;
    part(root, "sums").hidden = !rows.length;
    if (rows.length) open(0);
  }

  return {
    /** @param {Why} why */
    show(why) {
      setText(part(root, "heading"), `Node ${why.node}, sweep ${why.sweep}.`);
      part(root, "summary").replaceChildren(...typeset(why.summary));
      view.show(why.scene, why.labels, piesFrom(why.pies));
      const { colors } = view.look;
      const change = piesFrom([why.old, why.pies[0]]);
      ["old", "new"].forEach((name, index) => {
        const context = /** @type {HTMLCanvasElement} */ (part(root, name)).getContext("2d");
        context?.clearRect(0, 0, 120, 120);
        if (context) paintPie(canvasBrush(context, ""), 60, 60, 58, index, { pies: change, colors });
      });
      drawTable(why);
      publish("light", null);
      part(root, "history").hidden = !why.history;
      part(root, "moves").replaceChildren(...(why.history ? moveButtons(why.history) : []));
      drawHistory = () => {
        if (!why.history) return;
        chart.drawStream(why.history.stream, why.history.kept, why.labels, colors, (label) =>
          chart.lightBand(label),
        );
        chart.moveCursor(why.sweep);
      };
      drawHistory();
    },
  };
});
