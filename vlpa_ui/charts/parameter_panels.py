"""Figures that show what d_e, M and t do. Each is a pure function of a table of results."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd
import plotly.graph_objects as go

from vlpa_core.experiments.analysis import ROUNDING, best_and_cheapest
from vlpa_core.measures import enough_labels
from vlpa_core.wording import counted
from vlpa_ui.charts import panel
from vlpa_ui.charts.panel import (
    Panel,
    duration,
    framed,
    log_axis,
    method_color,
    method_marker,
    method_name,
)
from vlpa_ui.charts.violins import violins
from vlpa_ui.playback.colors import GREY

_LEAST_NOISE = 0.00005  # less would print as 0.0000


@dataclass(frozen=True)
class Shading:
    label: str
    reading: str
    digits: int = 3
    more_is_better: bool = True


SHADINGS = {
    "modularity": Shading("Modularity (Q)", "the mean modularity over the seeds; brighter is higher"),
    "nmi": Shading(
        "Match (NMI)", "the mean match with the known groups, where 1 is perfect; brighter is closer"
    ),
    "modularity_sd": Shading(
        "Spread", "the standard deviation of Q over the seeds; brighter is steadier", 4, False
    ),
    "seconds": Shading("Time", "the mean time of one run; brighter is quicker", 4, False),
}


def heat_maps(
    summary: pd.DataFrame, methods: Sequence[str], d_e: Sequence[int], max_sweeps: Sequence[int], measure: str
) -> Panel:
    """One map a method, on one colour scale. Cells that have no result yet stay empty."""
    shading = SHADINGS[measure]
    values = summary[measure] if shading.more_is_better else -summary[measure]
    # Differences too small to be printed get no colour of their own.
    brightness = 1 - (values.max() - values) / np.fmax(values.max() - values.min(), 10.0**-shading.digits)
    known = summary.assign(brightness=brightness).dropna(subset=measure)
    return Panel(
        "heat-map",
        tuple(_heat_map(known, method, list(d_e), list(max_sweeps), measure) for method in methods),
        f"Each cell gives {shading.reading}.",
        summary,
        "A value for each number of labels per node and of sweeps per round",
    )


def _heat_map(
    known: pd.DataFrame, method: str, d_e: list[int], max_sweeps: list[int], measure: str
) -> go.Figure:
    shading, cells = SHADINGS[measure], known[known["method"] == method]
    columns = [max_sweeps.index(value) for value in cells["max_sweeps"]]
    rows = [d_e.index(value) for value in cells["d_e"]]
    shades = np.full((len(d_e), len(max_sweeps)), np.nan)
    shades[rows, columns] = cells["brightness"]
    heat = go.Heatmap(
        z=shades.tolist(),
        zmin=0,
        zmax=1,
        colorscale="Viridis",
        showscale=False,
        xgap=2,
        ygap=2,
        hoverinfo="skip",
    )
    # Plotly cannot select a heat map's cell, so a point in each carries its number and takes the click.
    numbers = go.Scatter(
        x=columns,
        y=rows,
        mode="markers+text",
        marker={"size": 30, "symbol": "square", "color": "rgba(0,0,0,0)"},
        text=[duration(v) if measure == "seconds" else f"{v:z.{shading.digits}f}" for v in cells[measure]],
        textfont={
            "size": 15 if len(max_sweeps) <= 6 else 10,
            "color": ["#000000" if value > 0.42 else "#ffffff" for value in cells["brightness"]],
        },
        customdata=cells[["method", "d_e", "max_sweeps"]].to_numpy().tolist(),
        hovertext=[_cell_text(cell) for _, cell in cells.iterrows()],
        hoverinfo="text",
        showlegend=False,
    )
    title = f"{method_name(method)} · {shading.label}"
    figure = framed(
        [heat, numbers], panel.M_AXIS, panel.D_E_AXIS, title=title, height=max(330, 30 * len(d_e))
    )
    for axis, values in ((figure.layout.xaxis, max_sweeps), (figure.layout.yaxis, d_e)):
        axis.update(tickvals=list(range(len(values))), ticktext=[str(value) for value in values])
        axis.update(range=[-0.5, len(values) - 0.5], showgrid=False, fixedrange=True)
    return figure.update_layout(hoverdistance=60)


def setting_name(cell: pd.Series) -> str:
    return f"{method_name(cell['method'])} with d_e = {cell['d_e']} and M = {cell['max_sweeps']}"


def _cell_text(cell: pd.Series) -> str:
    return (
        f"<b>{setting_name(cell)}</b><br>Mean Q {cell['modularity']:.4f}, best {cell['best_modularity']:.4f}"
        f"<br>{counted(cell['runs'], 'run')} of {duration(cell['seconds'])}"
    )


def grid_sentence(summary: pd.DataFrame) -> str:
    best = best_and_cheapest(summary)[0]
    sentence = f"The highest mean Q is **{best['modularity']:z.4f}**, from {setting_name(best)}."
    if ties := int((summary["modularity"] > best["modularity"] - ROUNDING).sum()) - 1:
        sentence += f" It is the quickest of {ties + 1} settings that reach it."
    hard = summary[summary["d_e"] == 1]
    if len(hard) and hard["modularity"].max() < best["modularity"] - ROUNDING:
        sentence += f" With one label per node the best is {hard['modularity'].max():.4f}."
    return sentence


def cost_sentence(summary: pd.DataFrame) -> str:
    best, cheapest, noise = best_and_cheapest(summary)
    opening = f"**{setting_name(cheapest)}** reaches Q = {cheapest['modularity']:z.4f}"
    opening += f" in {duration(cheapest['seconds'])}"
    near = f"comes within noise (±{noise:.4f}) of" if noise >= _LEAST_NOISE else "equals"
    if cheapest.name == best.name:
        return f"{opening}. It is the best, and nothing quicker {near} it."
    return (
        f"{opening}: the quickest that {near} the best, which is {setting_name(best)} "
        f"at {best['modularity']:z.4f} in {duration(best['seconds'])}."
    )


def quality_against_cost(summary: pd.DataFrame) -> Panel:
    best, cheapest, noise = best_and_cheapest(summary)
    traces = [
        go.Scatter(
            x=cells["seconds"],
            y=cells["modularity"],
            name=method_name(method),
            mode="markers",
            marker=method_marker(method, 10) | {"opacity": 0.8},
            hovertext=[_cell_text(cell) for _, cell in cells.iterrows()],
            hoverinfo="text",
        )
        for method, cells in summary.groupby("method", sort=False)
    ]
    traces.append(
        go.Scatter(
            x=[cheapest["seconds"]],
            y=[cheapest["modularity"]],
            name=f"Best value: d_e = {cheapest['d_e']}, M = {cheapest['max_sweeps']}",
            mode="markers",
            marker={
                "symbol": "circle-open",
                "size": 26,
                "color": method_color(cheapest["method"]),
                "line_width": 3,
            },
            hoverinfo="skip",
        )
    )
    figure = framed(traces, panel.TIME_AXIS, f"Mean {panel.Q_AXIS.replace('M', 'm')}")
    figure.update_xaxes(log_axis(summary["seconds"]))
    top = best["modularity"]
    figure.add_hrect(top - noise, top, fillcolor=GREY, opacity=0.22, line_width=0, layer="below")
    figure.add_hline(top, line={"color": GREY, "dash": "dash", "width": 1}, layer="below")
    mark = (
        "The grey band reaches one standard deviation below the best, and the ring marks the quickest in it."
    )
    if noise < _LEAST_NOISE:
        mark = "The best setting gives the same Q every time, and the ring marks the quickest that equals it."
    return Panel(
        "quality-against-cost",
        (figure,),
        f"Each point is one setting: higher is better and further left is quicker. {mark}",
        summary,
        "Modularity against running time. "
        f"{setting_name(cheapest)} is the quickest that is as good as the best.",
    )


def norms_sentence(norms: np.ndarray) -> str:
    needed, share = enough_labels(norms)
    return (
        f"**{counted(needed, 'label')} per node** {'keeps' if needed == 1 else 'keep'} 95% of the norm "
        "for most nodes "
        f"({share:.0%} of them), although each was allowed {norms.shape[1]}."
    )


def cutoff_violins(norms: np.ndarray, nodes: Sequence[object]) -> Panel:
    data = pd.DataFrame(norms, columns=[f"d={d}" for d in range(1, norms.shape[1] + 1)])
    data.insert(0, "node", [str(node) for node in nodes])
    return Panel(
        "cut-off-norms",
        (violins(norms, height=panel.HEIGHT),),
        "Each violin shows how much of the nodes' vector-labels is left if only their d largest entries are "
        "kept: it is widest where most nodes lie, and 1 means that nothing is lost.",
        data,
        "Violins of the nodes' cut-off norms, one for each number of labels kept",
    )


def scan_sentence(best: pd.DataFrame) -> str:
    """`best` has the best run at each t, in rising order of t."""
    first, last = (
        f"**{counted(row['communities'], 'community', 'communities')}** at t = {row['t']:g}"
        for row in (best.iloc[0], best.iloc[-1])
    )
    return f"There {'is' if best['communities'].iloc[0] == 1 else 'are'} {first}" + (
        f", and {last}." if len(best) > 1 else "."
    )


def resolution_curves(summary: pd.DataFrame, method: str, resolutions: Sequence[float]) -> Panel:
    figures = []
    for column, title in (("communities", "Number of communities"), ("modularity", "Modularity at t, Q(t)")):
        trace = go.Scatter(
            x=summary["t"],
            y=summary[column],
            mode="lines+markers",
            marker=method_marker(method),
            line={"color": method_color(method)},
            hovertemplate="t = %{x}: %{y:.4~g}<extra></extra>",
        )
        figure = framed([trace], panel.T_AXIS, title, height=340)
        ends = np.log10([min(resolutions), max(resolutions)])
        figure.update_xaxes(type="log", tickvals=list(resolutions), range=[ends[0] - 0.06, ends[1] + 0.06])
        figures.append(figure.update_yaxes(rangemode="tozero"))
    return Panel(
        "resolution-scan",
        tuple(figures),
        "The best run at each t. Where the number of communities stays flat, the graph may have a natural "
        "scale. Q(t) is a different score at each t, so it cannot pick t for you.",
        summary,
        "The number of communities and the modularity at each resolution",
    )
