"""Q after each sweep, for several values of one setting in one chart."""

from __future__ import annotations

from collections.abc import Mapping

import numpy as np
import pandas as pd
import plotly.graph_objects as go

from vlpa_core.experiments.runs import Outcome
from vlpa_core.wording import counted, joined, scores
from vlpa_ui.charts.panel import Panel, framed, log_axis, q_axis
from vlpa_ui.playback.colors import GREY, PALETTE

_SYMBOLS = ("circle", "square", "diamond", "triangle-up", "triangle-down", "star", "hexagram")


def curves_sentence(symbol: str, outcomes: Mapping[int, Outcome], t: float) -> str:
    """`outcomes` has a run that kept its curve for each value of the setting, in rising order."""
    ends = {value: round(outcome.measures["modularity"], 4) for value, outcome in outcomes.items()}
    winners = [value for value in ends if ends[value] == max(ends.values())]
    best, worst = outcomes[winners[0]].measures, min(ends, key=ends.__getitem__)
    reached = scores(best["modularity"], t, best["ordinary_modularity"])
    if worst in winners:
        return f"Every curve ends at **{reached}**."
    return (
        f"**{symbol} = {joined(winners)}** {'ends' if len(winners) == 1 else 'end'} highest, at {reached}. "
        f"{symbol} = {worst} ends lowest, at {ends[worst]:z.4f} "
        f"after {counted(int(outcomes[worst].measures['sweeps']), 'sweep')}."
    )


def q_curves(symbol: str, outcomes: Mapping[int, Outcome], t: float, optimum: float | None) -> Panel:
    traces, tables = [], []
    for index, (value, outcome) in enumerate(outcomes.items()):
        q, d_e = outcome.array()[1:].T
        sweeps = np.arange(1, len(q) + 1)
        sizes = np.where(np.diff(d_e, append=0) < 0, 7, 0)
        sizes[-1] = 15
        ordinary = "" if t == 1 else f" (ordinary {outcome.measures['ordinary_modularity']:z.4f})"
        color = PALETTE[index % len(PALETTE)]
        traces.append(
            go.Scatter(
                x=sweeps,
                y=q,
                name=f"{symbol} = {value}: {q[-1]:z.4f}{ordinary}",
                mode="lines+markers",
                line={"color": color, "width": 2.5},
                marker={
                    "size": sizes,
                    "symbol": _SYMBOLS[index % len(_SYMBOLS)],
                    "opacity": 1,
                    "line_width": 0,
                },
                customdata=d_e,
                hovertemplate=f"{symbol} = {value}, sweep %{{x}}<br>%{{y:.4f}} with %{{customdata}} allowed"
                "<extra></extra>",
            )
        )
        columns = {symbol: value, "t": t, "sweep": sweeps, "labels_allowed": d_e.astype(int), "modularity": q}
        tables.append(pd.DataFrame(columns))
    data = pd.concat(tables, ignore_index=True)
    figure = framed(traces, "Sweep (logarithmic)", q_axis(t))
    figure.update_xaxes(log_axis(data["sweep"]) | ({} if data["sweep"].max() > 8 else {"dtick": "L1"}))
    figure.update_layout(showlegend=True, legend={"orientation": "v", "x": 1.01, "y": 1, "yanchor": "top"})
    if optimum is not None:
        figure.add_hline(optimum, line={"color": GREY, "dash": "dash", "width": 1}, layer="below")
    return Panel(
        "q-curves",
        (figure,),
        "Each curve is one run. A small mark ends a round, after which nodes may hold one label fewer, "
        "and the large mark is the result."
        + ("" if optimum is None else " The dashed line is the highest Q possible."),
        data,
        f"Modularity after each sweep, for {symbol} = {joined(outcomes)}",
    )
