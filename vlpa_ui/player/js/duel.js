// Two runs of one graph, on one clock, one camera and one scale.

import { Camera } from "./draw/camera.js";
import { SweepChart } from "./panels/charts.js";
import { Clock, eased } from "./model/clock.js";
import { element, fixed, part, setText, typeset } from "./dom.js";
import { mounting, onResize } from "./hosts/mount.js";
import { NetworkView } from "./draw/network.js";
import { curvesOf, optimumText, showCaption } from "./panels/readout.js";
import { Run } from "./model/run.js";
import { wireViewButtons } from "./panels/tools.js";
import { Transport } from "./panels/transport.js";

/** @import { PlayerData } from "./model/types.js" */

export default mounting((root, signal) => {
  const camera = new Camera();
  const clock = new Clock(draw, () => {});
  const transport = new Transport(root, clock, signal);
  /** @type {Run[]} */
  let runs = [];
  let drawCharts = () => {};
  const sides = [0, 1].map(() => {
    const [title, score] = [element("span"), element("span")];
    const caption = element("p", { class: "story" });
    const network = element("div", { class: "network", role: "img", tabindex: 0 });
    const curves = element("div", { class: "chart", role: "img", "aria-label": "Modularity by sweep" });
    const panel = element(
      "div",
      { class: "panel" },
      element("div", { class: "heading" }, title, score),
      network,
      curves,
      caption,
    );
    part(root, "panels").append(panel);
    const chart = new SweepChart(curves);
    chart.onSeek = (sweep) => clock.seek(sweep);
    const view = new NetworkView(network, camera, signal);
    view.leastNamed = 0.9; // a duel is about the colours, and a few names would only crowd them
    return { panel, title, score, caption, chart, view };
  });
  wireViewButtons(root, camera);
  onResize(root, signal, () => drawCharts());

  function draw() {
    runs.forEach((run, index) => {
      const { panel, view, chart, score, caption } = sides[index];
      const frame = Math.min(clock.frame, run.lastFrame);
      const share = frame < clock.frame ? 1 : eased(clock.progress);
      view.update({ pies: run.blend(frame, () => share) });
      setText(score, `Q = ${fixed(run.facts(frame).q)}`);
      panel.classList.toggle("random", run.facts(frame).stochastic);
      chart.moveCursor(clock.exactSweep);
      showCaption(caption, run.facts(frame).caption);
    });
    setText(
      part(root, "caption"),
      sides.map(({ title, score }) => `${title.textContent}: ${score.textContent}.`).join(" "),
    );
    transport.update();
  }

  return {
    /** @param {{sides: PlayerData[], vectorModularity: boolean}} data */
    show(data) {
      const changed = data.sides.some((side, index) => side.run.key !== runs[index]?.data.key);
      const atEnd = clock.atEnd;
      runs = data.sides.map((side) => new Run(side.run));
      const longest = runs.reduce((best, run) => (run.lastFrame > best.lastFrame ? run : best));
      clock.timeline = {
        kept: longest.data.kept,
        pace: (frame) => longest.facts(frame).pace,
        turnCount: () => 1,
      };
      transport.markRounds(longest.data.rounds);
      part(root, "vector-key").hidden = !data.vectorModularity;
      setText(part(root, "optimum"), optimumText(longest.data));
      data.sides.forEach(({ title, scene, run }, index) => {
        sides[index].title.replaceChildren(...typeset(title));
        sides[index].view.box.ariaLabel = `Network: ${title}`;
        sides[index].view.show(
          scene,
          run.labels,
          runs[index].blend(0, () => 1),
        );
      });
      const curves = runs.map((run) => curvesOf(run.data).slice(data.vectorModularity ? 0 : 1));
      drawCharts = () => {
        runs.forEach(({ data: run }, i) =>
          sides[i].chart.drawCurves(curves[i], run.rounds, run.optimum, curves.flat()),
        );
        draw();
      };
      if (changed) clock.seek(atEnd ? longest.lastFrame : 0);
      drawCharts();
    },
  };
});
