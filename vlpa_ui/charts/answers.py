"""Several partitions of one graph: how good each is, and how far from the best."""

from collections.abc import Sequence

import plotly.graph_objects as go

from vlpa_ui.charts.panel import framed
from vlpa_ui.playback.colors import PALETTE


def answers_chart(differing: Sequence[int], modularity: Sequence[float], ringed: int) -> go.Figure:
    answers = go.Scatter(
        x=differing,
        y=modularity,
        mode="markers",
        marker={"size": 10, "color": PALETTE[0], "opacity": 0.8},
        hovertemplate="Q = %{y:.4f}; %{x} differ<extra></extra>",
    )
    ring = go.Scatter(
        x=[differing[ringed]],
        y=[modularity[ringed]],
        mode="markers",
        marker={"symbol": "circle-open", "size": 22, "color": PALETTE[5], "line_width": 3},
        hoverinfo="skip",
    )
    figure = framed([answers, ring], "Nodes that differ from the best answer", "Q", height=200)
    return figure.update_layout(showlegend=False)
