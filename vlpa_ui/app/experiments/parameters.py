"""The questions of the Parameters page."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

import pandas as pd
import streamlit as st

from vlpa_core import Graph
from vlpa_core.experiments import analysis, plans
from vlpa_core.experiments.runs import Outcomes, Run, tidy_table
from vlpa_ui.app import choices, links
from vlpa_ui.app.experiments import controls, live
from vlpa_ui.charts import panel, parameter_panels
from vlpa_ui.charts.alluvial import alluvial

_SWEEP_CHOICES = (1, 2, 5, 10, 20, 50, 100, 200, 500, 1000)
_T_CHOICES = (0.05, 0.1, 0.15, 0.2, 0.3, 0.5, 0.7, 1.0, 1.5, 2.0, 3.0, 5.0, 10.0)
_METHODS_WITH_T = ("vlpa", "svlpa", "multilevel", "louvain", "leiden")


def heat_map(graph: Graph) -> None:
    runs, flags = _grid(graph)
    shadings = {
        name: shading.label
        for name, shading in parameter_panels.SHADINGS.items()
        if (name != "nmi" or graph.groups is not None) and (name != "modularity_sd" or flags["seeds"] > 1)
    }
    measure = controls.measure(
        shadings, key="grid_measure", help="NMI needs known groups, and the spread needs two seeds or more."
    )

    def draw(outcomes: Outcomes) -> None:
        table = tidy_table(runs, outcomes)
        summary = analysis.grid_summary(table)
        st.markdown(parameter_panels.grid_sentence(summary))
        maps = parameter_panels.heat_maps(
            summary, plans.GRID_METHODS, flags["d_e"], flags["max_sweeps"], measure
        )
        hint = "Click a cell to watch its most typical run."
        live.show(maps, hint=hint, on_click=lambda cell: _watch(table, *cell))
        _pick_a_cell(table, summary)

    controls.follow(runs, draw, "grid", **flags)


def cost(graph: Graph) -> None:
    runs, flags = _grid(graph)

    def draw(outcomes: Outcomes) -> None:
        table = tidy_table(runs, outcomes)
        summary = analysis.grid_summary(table)
        st.markdown(parameter_panels.cost_sentence(summary))
        live.show(parameter_panels.quality_against_cost(summary))
        if st.button("Watch that setting in Explore", icon=":material/play_circle:"):
            _watch(table, *analysis.best_and_cheapest(summary)[1][["method", "d_e", "max_sweeps"]])

    controls.follow(runs, draw, "grid", **flags)


def cutoff_norms(graph: Graph) -> None:
    with st.sidebar, st.container(gap="xsmall"):
        d_e = st.slider(
            panel.D_E_AXIS,
            2,
            choices.MAX_D_E,
            15,
            key="norms_d_e",
            persist_state="session",
            help="Allow more labels than a node is likely to need, and see how many it uses.",
        )
        max_sweeps = st.number_input(
            panel.M_AXIS,
            1,
            choices.MAX_SWEEPS,
            20,
            key="norms_max_sweeps",
            persist_state="session",
            help="VLPA is paused after its first round, which has at most this many sweeps.",
        )
    run = plans.first_round(graph, d_e, max_sweeps)

    def draw(outcomes: Outcomes) -> None:
        norms = outcomes[run.key].array()
        st.markdown(parameter_panels.norms_sentence(norms))
        live.show(parameter_panels.cutoff_violins(norms, graph.nodes))

    controls.follow([run], draw, "grid", methods="vlpa", d_e=range(1, d_e + 1), max_sweeps=max_sweeps)


def resolution(graph: Graph) -> None:
    with st.sidebar, st.container(gap="xsmall"):
        method = controls.method("Method", "svlpa", key="scan_method", options=_METHODS_WITH_T)
        low, high = st.select_slider(
            "Resolutions (t)",
            _T_CHOICES,
            (0.2, 3.0),
            format_func="{:g}".format,
            key="scan_range",
            persist_state="session",
            help="A small t finds small communities, and a large t merges them. At 1, "
            "Q is ordinary modularity.",
        )
        seeds = controls.seeds(3, key="scan_seeds")
    resolutions = [t for t in _T_CHOICES if low <= t <= high]
    runs = plans.resolution_scan(graph, method, resolutions, seeds)

    def draw(outcomes: Outcomes) -> None:
        table = tidy_table(runs, outcomes)
        best = table.loc[table.groupby("t")["modularity"].idxmax()]
        ended = [run for run in runs if run.key in outcomes]
        st.markdown(parameter_panels.scan_sentence(best))
        live.show(alluvial({ended[row].task.t: outcomes[ended[row].key].array() for row in best.index}))
        live.show(parameter_panels.resolution_curves(best, method, resolutions))

    controls.follow(runs, draw, "compare", methods=method, t=resolutions, seeds=seeds)


VIEWS: dict[str, Callable[[Graph], None]] = {
    "Which settings work?": heat_map,
    "What do they cost?": cost,
    "How many labels matter?": cutoff_norms,
    "How large are communities?": resolution,
}


def _grid(graph: Graph) -> tuple[list[Run], dict[str, Any]]:
    with st.sidebar, st.container(gap="xsmall"):
        low, high = st.slider(
            panel.D_E_AXIS,
            1,
            choices.MAX_D_E,
            (plans.GRID_D_E[0], plans.GRID_D_E[-1]),
            key="grid_d_e",
            persist_state="session",
            help="How many labels a node may hold at first. Every value in this range is tried.",
        )
        max_sweeps = st.pills(
            panel.M_AXIS,
            _SWEEP_CHOICES,
            selection_mode="multi",
            default=plans.GRID_MAX_SWEEPS,
            key="grid_max_sweeps",
            persist_state="session",
            help="The most sweeps before d_e shrinks by one. Every chosen value is tried.",
        )
        seeds = controls.seeds(plans.GRID_SEEDS, key="grid_seeds")
        t = controls.resolution()
    flags: dict[str, Any] = {
        "d_e": range(low, high + 1),
        "max_sweeps": sorted(max_sweeps),
        "seeds": seeds,
        "t": t,
    }
    return plans.grid(graph, **flags), flags


def _pick_a_cell(table: pd.DataFrame, summary: pd.DataFrame) -> None:
    """What a click on a cell does, for the keyboard."""
    cells = {
        parameter_panels.setting_name(cell): (cell["method"], cell["d_e"], cell["max_sweeps"])
        for _, cell in summary.sort_values("method", ascending=False, kind="stable").iterrows()
    }
    with st.container(horizontal=True, vertical_alignment="bottom"):
        name = st.selectbox(
            "Or choose a cell", list(cells), key="grid_cell", width=320, help="Type to search."
        )
        if st.button("Watch in Explore", icon=":material/play_circle:"):
            _watch(table, *cells[name])


def _watch(table: pd.DataFrame, method: str, d_e: int, max_sweeps: int) -> None:
    cell = table[(table["method"] == method) & (table["d_e"] == d_e) & (table["max_sweeps"] == max_sweeps)]
    task = plans.seeded(
        method, analysis.typical_seed(cell), d_e=d_e, max_sweeps=max_sweeps, t=cell["t"].iloc[0]
    )
    links.open_in_explore(task.settings())
