"""Pure functions from data to plotly figures."""

import numpy as np
import plotly.graph_objects as go
from numpy.typing import NDArray

from vlpa_core.measures import NORM_MARK, share_keeping_norm
from vlpa_ui.colors import GREY, PALETTE, translucent

_MAX_POINTS = 600
_FLAT = 1e-3


def violins(norms: NDArray[np.float64], *, floor: float | None = None, height: int = 340) -> go.Figure:
    """Cut-off norms, given as nodes × d. `floor` fixes the bottom of the axis, to compare frames."""
    norms = np.clip(norms, 0, 1)
    blue, orange, green = PALETTE[:3]
    dimensions = list(range(1, norms.shape[1] + 1))
    figure = go.Figure()
    for d, column in zip(dimensions, norms.T, strict=True):
        if np.ptp(column) < _FLAT:
            # A violin of equal values has no height, so a bar stands in for it.
            level = float(column.mean())
            figure.add_scatter(
                x=[d - 0.4, d + 0.4],
                y=[level, level],
                mode="lines",
                line={"color": blue, "width": 8},
                showlegend=False,
                hoverinfo="skip",
            )
            if len(dimensions) <= 10:
                figure.add_annotation(x=d, y=level, yshift=16, text=f"all at {level:.3g}", showarrow=False)
            continue
        # Evenly spaced quantiles give the shape of any number of nodes, extremes included.
        points = column if len(column) <= _MAX_POINTS else np.quantile(column, np.linspace(0, 1, _MAX_POINTS))
        figure.add_violin(
            x0=d,
            y=points,
            width=0.8,
            spanmode="hard",
            bandwidth=max(0.3 * float(column.std()), float(np.ptp(column)) / 25),
            points=False,
            line={"color": blue, "width": 1.5},
            fillcolor=translucent(blue, 0.4),
            showlegend=False,
            hoverinfo="skip",
        )
    figure.add_scatter(
        x=[0.5, len(dimensions) + 0.5],
        y=[NORM_MARK, NORM_MARK],
        name=f"{NORM_MARK} mark",
        mode="lines",
        line={"color": orange, "dash": "dash", "width": 2},
        hoverinfo="skip",
    )
    figure.add_scatter(
        x=dimensions,
        y=norms.mean(axis=0),
        customdata=share_keeping_norm(norms),
        name="mean",
        mode="lines+markers",
        line={"color": green, "width": 2.5},
        marker={"size": 9, "line": {"color": GREY, "width": 1}},
        hovertemplate="d = %{x}<br>mean %{y:.3f}<br>%{customdata:.0%} of nodes reach the mark<extra></extra>",
    )
    low = min(float(norms.min()), 0.9 if floor is None else floor)
    margin = 0.05 * (1 - low)
    figure.update_layout(
        height=height,
        margin={"l": 10, "r": 10, "t": 30, "b": 10},
        font={"size": 15},
        legend={
            "orientation": "h",
            "x": 1,
            "xanchor": "right",
            "y": 1,
            "yanchor": "bottom",
            "font": {"size": 14},
        },
        xaxis={
            "title": "Largest labels kept (d)",
            "tickvals": dimensions,
            "range": [0.45, len(dimensions) + 0.55],
        },
        yaxis={
            "title": "Cut-off norm",
            "range": [low - margin, 1 + 2.5 * margin],
            "tickvals": np.arange(0, 1.001, 0.05 if low > 0.6 else 0.1).round(2),
        },
    )
    figure.update_xaxes(fixedrange=True, tickfont_size=14, title_font_size=15)
    figure.update_yaxes(fixedrange=True, tickfont_size=14, title_font_size=15)
    return figure
