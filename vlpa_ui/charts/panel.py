"""A figure with what always goes with it, and the look that the experiments' figures share."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import pandas as pd
import plotly.graph_objects as go

from vlpa_core.baselines import BASELINES, INFOMAP_ATTEMPTS
from vlpa_core.experiments.runs import METHOD_NAMES
from vlpa_ui.playback.colors import GREY, PALETTE

HEIGHT = 380
D_E_AXIS = "Labels per node (d_e)"
M_AXIS = "Sweeps per round (M)"
T_AXIS = "Resolution (t)"
MU_AXIS = "Mixing (μ)"
Q_AXIS = "Modularity (Q)"
NMI_AXIS = "Match with known groups (NMI)"
AMI_AXIS = "Match beyond chance (AMI)"
TIME_AXIS = "Time for one run (seconds)"
GAIN_AXIS = "Q relative to Louvain (%)"
INFOMAP_TIME = f"Infomap's time is for {INFOMAP_ATTEMPTS} attempts, of which it keeps the best."
EXPLORED = "explore"  # stands for a method, in a table that includes the run that Explore shows

# A method has one colour and one shape on every page.
_LOOKS = {
    "vlpa": (PALETTE[0], "circle"),
    "svlpa": (PALETTE[5], "diamond"),
    "multilevel": (PALETTE[7], "hexagram"),
    "louvain": (PALETTE[2], "square"),
    "leiden": (PALETTE[3], "triangle-up"),
    "lpa": (PALETTE[1], "triangle-down"),
    "infomap": (PALETTE[4], "cross"),
    "planted": (GREY, "x"),
    EXPLORED: (PALETTE[8], "star"),
}
_OTHER_LOOK = PALETTE[9], "pentagon"  # of a method that was added since


@dataclass(frozen=True)
class Panel:
    """Figures side by side or an HTML table, a line on how to read them, their data, and their alt text."""

    name: str
    figures: tuple[go.Figure, ...]
    reading: str
    data: pd.DataFrame
    alt: str
    html: str = ""


def method_name(method: str) -> str:
    """Explore has our own Louvain, Leiden and LPA, so the baselines say whose they are."""
    name = {"planted": "Planted groups", EXPLORED: "Explore's run"}.get(method) or METHOD_NAMES[method]
    return f"{name} (igraph)" if method in BASELINES else name


def q_axis(t: float) -> str:
    return Q_AXIS if t == 1 else f"Q(t) at t = {t:g}"


def resolution_of(table: pd.DataFrame) -> float:
    """The t of a table whose rows all have the same."""
    return float(table["t"].iloc[0])


def method_color(method: str) -> str:
    return _LOOKS.get(method, _OTHER_LOOK)[0]


def method_marker(method: str, size: int = 9, *, hollow: bool = False) -> dict[str, Any]:
    color, symbol = _LOOKS.get(method, _OTHER_LOOK)
    marker = {"color": color, "symbol": f"{symbol}-open" if hollow else symbol, "size": size}
    return marker | {"line": {"width": 1.5 if hollow else 0}}


def duration(seconds: float) -> str:
    return f"{seconds * 1000:.3g} ms" if seconds < 0.9995 else f"{seconds:,.{1 if seconds < 100 else 0}f} s"


def framed(
    traces: list[Any], x_title: str, y_title: str, *, title: str = "", height: int = HEIGHT
) -> go.Figure:
    axis = {"automargin": True, "zeroline": False, "tickfont": {"size": 15}}
    return go.Figure(
        traces,
        {
            "height": height,
            "margin": {"l": 8, "r": 8, "t": 34 if title else 12, "b": 8},
            "title": {"text": title, "font": {"size": 17}, "x": 0.5, "xanchor": "center"},
            "font": {"size": 15},
            "xaxis": axis | {"title": {"text": x_title, "font": {"size": 16}}},
            "yaxis": axis | {"title": {"text": y_title, "font": {"size": 16}}},
            "legend": {"orientation": "h", "x": 0, "y": 1.01, "yanchor": "bottom", "font": {"size": 15}},
            "hovermode": "closest",
        },
    )


def log_axis(values: pd.Series) -> dict[str, Any]:
    """Ticks with their full value: plotly's bare 2 and 5 between powers of ten mislead."""
    positive = values[values > 0]
    span = positive.max() / positive.min() if len(positive) else 1
    ticks = {"dtick": 1} if span > 300 else {"dtick": "D2"} if span > 8 else {}
    return {"type": "log", "tickformat": ",~r", "minorloglabels": "complete"} | ticks
