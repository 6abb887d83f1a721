"""Q against time, with a panel for each set of graphs."""

from collections.abc import Mapping, Sequence
from itertools import cycle
from pathlib import Path
from typing import Any

import matplotlib as mpl
from matplotlib.figure import Figure

Standing = Mapping[str, tuple[float, float]]

DIAL_COLOR, OWN_COLOR, PEER_COLOR = "#0072b2", "#009e73", "#d55e00"
FLOOR = -8.0  # per cent: a method below it is drawn on it, with its figure


def draw(sets: Mapping[str, Standing], dial: Sequence[str], peers: tuple[str, ...], path: Path) -> None:
    """`dial` names the settings of multilevel, which are joined by a line. `peers` begin others' names."""
    rows = (len(sets) + 1) // 2
    figure = Figure(figsize=(10.5, 3.5 * rows + 0.9), layout="constrained")
    methods = list(dict.fromkeys(name for standing in sets.values() for name in standing if name not in dial))
    markers = dict(zip(methods, cycle("osD^vPX*h<>")))
    for number, (title, standing) in enumerate(sets.items(), 1):
        panel = figure.add_subplot(rows, 2, number, title=title, xscale="log")
        _panel(panel, standing, dial, peers, markers)
    entries = {str(line.get_label()): line for panel in figure.axes for line in panel.lines}
    shown = {label: line for label, line in entries.items() if not label.startswith("_")}
    figure.legend(list(shown.values()), list(shown), loc="outside upper center", ncols=4, frameon=False)
    figure.supxlabel("Time ÷ igraph Louvain's (left is quicker)", size=11)
    figure.supylabel("Q over igraph Leiden's, % (up is better)", size=11)
    with mpl.rc_context({"svg.fonttype": "none", "svg.hashsalt": "fixed"}):
        figure.savefig(path, metadata={"Date": None})


def _panel(
    panel: Any, standing: Standing, dial: Sequence[str], peers: tuple[str, ...], markers: Mapping[str, str]
) -> None:
    panel.axhline(0, color="0.75", linewidth=0.8)
    points = [(standing[name][0], max(standing[name][1], FLOOR)) for name in dial]
    label = "Multilevel: passes (* at d_e = 1)"
    panel.plot(*zip(*points, strict=True), "o-", color=DIAL_COLOR, markersize=4, label=label)
    for name, point in zip(dial, points, strict=True):
        _note(panel, name.split()[0] + "*" * ("d_e" in name), point, DIAL_COLOR)
    for name, (time, q) in standing.items():
        if name not in dial:
            peer, point = name.startswith(peers), (time, max(q, FLOOR))
            color = PEER_COLOR if peer else OWN_COLOR
            fill = color if peer else "none"
            panel.plot(*point, markers[name], color=color, markerfacecolor=fill, markersize=7, label=name)
            if q < FLOOR:
                _note(panel, f"↓ {q:.0f}%".replace("-", "−"), point, color)
    panel.margins(0.09)
    panel.xaxis.set_major_locator(mpl.ticker.LogLocator(subs=(1, 3)))
    panel.xaxis.set_major_formatter("{x:g}")
    panel.xaxis.set_minor_formatter("")
    panel.spines[["top", "right"]].set_visible(False)


def _note(panel: Any, text: str, point: tuple[float, float], color: str) -> None:
    panel.annotate(text, point, xytext=(-3, 6), textcoords="offset points", ha="center", color=color, size=9)
