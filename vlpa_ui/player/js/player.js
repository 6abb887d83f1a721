import { Camera } from "./draw/camera.js";
import { SweepChart } from "./panels/charts.js";
import { Clock, eased } from "./model/clock.js";
import { fixed, part, setText, typeset } from "./dom.js";
import { forget, latest, publish, subscribe } from "./hosts/hub.js";
import { communityEntries, drawLegend, namedEntries } from "./panels/legend.js";
import { mounting, onResize } from "./hosts/mount.js";
import { NetworkView } from "./draw/network.js";
import { pictureOf, savePicture } from "./draw/picture.js";
import { holdersOf } from "./model/pies.js";
import { curvesOf, optimumText, showCaption, showFigures, turnCaption } from "./panels/readout.js";
import { Run } from "./model/run.js";
import { wireSearch, wireToggle, wireViewButtons } from "./panels/tools.js";
import { Transport } from "./panels/transport.js";

/** @import { PlayerData } from "./model/types.js" */

class Player {
  /** @type {{data: PlayerData, run: Run, mostLabels: number} | null} */
  shown = null;
  selected = -1;
  /** When the visitor last chose a node. */
  tapped = 0;
  /** @type {number | null} */
  pointedLabel = null;
  /** @type {Set<number> | null} */
  litNodes = null;
  showGroups = false;
  seekToken = "";

  /**
   * @param {HTMLElement} root
   * @param {AbortSignal} signal
   */
  constructor(root, signal) {
    this.root = root;
    this.camera = new Camera();
    this.view = new NetworkView(part(root, "network"), this.camera, signal);
    this.clock = new Clock(
      () => this.draw(),
      () => this.rest(),
    );
    this.transport = new Transport(root, this.clock, signal);
    this.curves = new SweepChart(part(root, "curves"));
    this.stream = new SweepChart(part(root, "stream"));
    this.curves.onSeek = this.stream.onSeek = (sweep) => this.clock.seek(sweep);
    this.view.onTap = (node) => this.select(node);
    wireViewButtons(root, this.camera);
    wireSearch(
      root,
      () => this.shown?.data.scene.names ?? [],
      (node) => {
        if (node >= 0) this.view.reveal(node);
        this.select(node);
        this.view.hover(node);
      },
    );
    wireToggle(part(root, "groups"), (on) => {
      this.showGroups = on;
      this.drawFixedParts();
    });
    wireToggle(part(root, "slow"), (on) => {
      this.clock.slow = on;
      if (!this.clock.playing) this.clock.pause();
    });
    part(root, "png").onclick = () => this.save("png");
    part(root, "svg").onclick = () => this.save("svg");
    part(root, "why").onclick = async () => {
      if (document.fullscreenElement) await document.exitFullscreen();
      if (this.clock.playing) this.clock.pause();
      this.select(this.selected);
      publish("explain", null);
    };
    onResize(part(root, "curves"), signal, () => this.drawFixedParts());
    subscribe("seek", signal, () => this.obeySeek());
    subscribe("jump", signal, () => this.clock.seek(latest("jump") ?? 0));
    subscribe("light", signal, () => this.light(latest("light") ?? null));
    signal.addEventListener("abort", () => [forget("cursor"), forget("seek")]);
  }

  /** @param {PlayerData} data */
  show(data) {
    const { root, clock } = this;
    const before = this.shown?.data;
    const run = new Run(data.run);
    this.shown = { data, run, mostLabels: Math.max(...data.run.sweeps.map((facts) => facts.dE)) };
    root.dataset.place = data.place;
    root.dataset.run = data.run.key;
    setText(part(root, "title"), data.title);
    setText(part(root, "size"), data.size);
    setText(part(root, "notice"), data.notice);
    part(root, "settings").replaceChildren(...typeset(data.run.settings));
    setText(part(root, "optimum"), optimumText(data.run));
    part(root, "groups").hidden = !data.groups;
    part(root, "slow").hidden = !data.run.turns;
    part(root, "network").ariaLabel =
      `Network of ${data.title}: each ${data.scene.noun} is a pie of its label masses`;
    if (!data.run.turns) [clock.slow, part(root, "slow").ariaPressed] = [false, "false"];

    // A new run of the same graph keeps the camera and the place in time.
    const [playing, sweep] = [clock.playing, clock.atEnd ? Infinity : clock.sweep];
    const newGraph = before?.graph !== data.graph;
    const newRun = before?.run.key !== data.run.key;
    clock.timeline = {
      kept: data.run.kept,
      pace: (frame) => (data.run.kept.length < data.run.sweeps.length ? 500 : run.facts(frame).pace),
      turnCount: (frame) => 1 + Math.max(0, ...(run.turns(frame) ?? [])),
    };
    if (before?.scene.key !== data.scene.key) this.selected = -1;
    if (newRun) [clock.position, this.pointedLabel, this.litNodes] = [0, null, null];
    this.view.look.groups = null;
    this.view.show(
      data.scene,
      data.run.labels,
      run.blend(0, () => 1),
    );
    this.transport.markRounds(data.run.rounds);
    if (newGraph) {
      this.camera.reset();
      /** @type {HTMLInputElement} */ (part(root, "find")).value = "";
    }
    this.drawFixedParts();
    if (newRun) clock.seek(newGraph ? 0 : Math.min(sweep, data.run.sweeps.length - 1));
    if (newRun && playing && !newGraph) clock.play();
    this.obeySeek();
  }

  obeySeek() {
    const seek = latest("seek");
    if (!seek || seek.token === this.seekToken || this.shown?.data.place !== "explore") return;
    if (seek.run !== this.shown.data.run.key) return;
    this.seekToken = seek.token;
    this.selected = this.shown.data.run.turns && seek.node < this.shown.run.n ? seek.node : -1;
    if (this.selected >= 0) this.view.reveal(this.selected);
    if (seek.sweep !== null) this.clock.seek(seek.sweep);
    else this.select(this.selected, false);
  }

  /** @param {number} node */
  select(node, tapped = true) {
    this.selected = node;
    if (tapped && node >= 0) this.tapped = Date.now();
    this.draw();
    this.report();
  }

  /** @param {number[] | null} nodes */
  light(nodes) {
    this.litNodes = nodes && new Set(nodes);
    this.draw();
  }

  /** @param {number | null} label */
  point(label) {
    this.pointedLabel = label;
    this.stream.lightBand(label);
    this.draw();
  }

  rest() {
    // In slow motion, "Why this node?" follows whose turn it is.
    this.selected = this.takingTurn()[0] ?? this.selected;
    this.draw();
    this.report();
  }

  report() {
    if (this.shown?.data.place !== "explore") return;
    const node = this.shown.data.run.turns ? this.selected : -1;
    publish("cursor", {
      run: this.shown.data.run.key,
      sweep: this.clock.nextSweep,
      node,
      tapped: this.tapped,
    });
  }

  takingTurn() {
    const turns = this.clock.slow && this.shown?.run.turns(this.clock.frame);
    const { index } = this.clock.turn;
    return turns ? [...turns.keys()].filter((node) => turns[node] === index) : [];
  }

  drawFixedParts() {
    if (!this.shown) return;
    const { run, groups } = this.shown.data;
    this.curves.drawCurves(curvesOf(run), run.rounds, run.optimum);
    this.stream.drawStream(run.stream, run.kept, run.labels, this.view.look.colors, (label) =>
      this.point(label),
    );
    this.view.look.groups = this.showGroups ? groups : null;
    const legend = part(this.root, "legend");
    if (this.showGroups && groups) {
      drawLegend(legend, "Rings are known groups:", namedEntries(groups), (group) =>
        this.light(group === null ? null : [...groups.of.keys()].filter((node) => groups.of[node] === group)),
      );
    } else {
      drawLegend(legend, "Final sizes:", communityEntries(run, String), (label) => this.point(label));
    }
    this.draw();
  }

  draw() {
    if (!this.shown) return;
    const { root, clock, selected } = this;
    const { run, data, mostLabels } = this.shown;
    const { frame, turn } = clock;
    const active = this.takingTurn();
    if (active.length) setText(part(root, "caption"), turnCaption(run, data.scene, clock, active));
    else showCaption(part(root, "caption"), run.facts(frame).caption);

    const turns = clock.slow ? run.turns(frame) : null;
    const share = eased(turn.progress);
    const pies = run.blend(frame, (node) =>
      !turns || turns[node] === turn.index ? share : Number(turns[node] < turn.index),
    );
    const lit = this.pointedLabel === null ? this.litNodes : holdersOf(pies, this.pointedLabel);
    this.view.update({ pies, lit, ringed: active.length ? active : selected < 0 ? [] : [selected] });

    // Scores are known only between sweeps.
    const scored = run.facts(turns && clock.progress < 1 ? frame - 1 : frame);
    showFigures(root, scored, run.facts(frame), mostLabels);
    part(root, "why").hidden = selected < 0 || data.place !== "explore" || !data.run.turns;
    setText(part(root, "why-node"), data.scene.names[selected] ?? "");
    this.curves.moveCursor(clock.exactSweep);
    this.stream.moveCursor(clock.exactSweep);
    this.transport.update();
  }

  /** @param {"png" | "svg"} kind */
  save(kind) {
    if (!this.shown) return;
    const { clock, view } = this;
    if (clock.position !== clock.target) clock.pause();
    const { title, size, run, scene } = this.shown.data;
    const when = clock.atEnd ? "" : " at the end";
    const entries = communityEntries(run, (count) => `${count} ${count === "1" ? "node" : "nodes"}${when}`);
    if (!clock.atEnd) entries.push({ glyph: "", color: "#d0d3d9", text: "faded: labels that die out" });
    const score = `sweep ${clock.sweep} · Q = ${fixed(run.sweeps[clock.sweep].q)}`;
    const picture = pictureOf(
      view,
      [
        `${title} · ${size}${scene.noun === "node" ? "" : " · each disc is a community"}`,
        `${run.settings} · ${score}`,
      ],
      [...namedEntries(view.look.groups), ...entries],
    );
    savePicture(picture, `${title} sweep ${clock.sweep}`, kind);
  }
}

export default mounting((root, signal) => new Player(root, signal));
