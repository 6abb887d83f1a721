"""The questions of the Compare page."""

from __future__ import annotations

from collections.abc import Callable, Sequence

import pandas as pd
import streamlit as st

from vlpa_core import Graph
from vlpa_core.datasets import dataset_of
from vlpa_core.experiments import analysis, plans
from vlpa_core.experiments.runs import ALL_METHODS, Outcomes, Run, tidy_table
from vlpa_core.methods import VECTOR_METHODS
from vlpa_core.settings import Settings
from vlpa_core.wording import METHOD_NAMES
from vlpa_ui.app.components import networks
from vlpa_ui.app.experiments import controls, live, stills
from vlpa_ui.charts import compare_panels
from vlpa_ui.charts.panel import Panel

_NETWORK_HEIGHT = 360
_SUMMARY_COLUMNS = {
    "modularity": ("Q", "%.4f", "Mean modularity."),
    "modularity_sd": ("± Q", "%.4f", "The standard deviation of Q over the seeds."),
    "percent_over_louvain": ("vs Louvain", "%+.2f%%", "Mean Q relative to Louvain's."),
    "nmi": ("NMI", "%.3f", "The match with the known groups: 1 is perfect."),
    "ami": ("AMI", "%.3f", "The same, adjusted so that chance scores 0."),
    "communities": ("Communities", "%.1f", "The mean number of communities."),
    "disconnected": ("Disconnected", "%.1f", "The mean number of communities that fall apart."),
    "seconds": ("Seconds", "%.4f", "The mean time of one run."),
}


def ranking(graph: Graph) -> None:
    with st.sidebar, st.container(gap="xsmall"):
        chosen = st.pills(
            "Methods",
            ALL_METHODS,
            selection_mode="multi",
            default=ALL_METHODS,
            format_func=METHOD_NAMES.__getitem__,
            key="compare_methods",
            persist_state="session",
            help=f"The first three are ours and the rest are igraph's. {controls.BEYOND_THE_PAPER}",
        )
        seeds = controls.seeds(plans.COMPARE_SEEDS, key="compare_seeds")
        t = controls.resolution()
    methods = [method for method in ALL_METHODS if method in chosen]
    lacking = ([] if graph.groups else ["nmi", "ami"]) + (
        [] if "louvain" in methods else ["percent_over_louvain"]
    )
    measure = controls.measure(
        {name: each.label for name, each in compare_panels.MEASURES.items() if name not in lacking},
        key="compare_measure",
        help="NMI and AMI are offered when the graph has known groups.",
    )
    runs = plans.comparison(graph, methods, seeds, t)
    dataset = dataset_of(graph)

    def draw(outcomes: Outcomes) -> None:
        table = tidy_table(runs, outcomes)
        st.markdown(compare_panels.winner_sentence(table))
        live.show(
            compare_panels.spread(table, methods, measure, dataset.optimum if dataset and t == 1 else None),
            hint=_settings_used(methods),
        )
        _summary(analysis.method_summary(table))

    controls.follow(runs, draw, "compare", methods=methods, seeds=seeds, t=t)


def differences(graph: Graph) -> None:
    picks = []
    with st.sidebar, st.container(gap="xsmall"):
        for side in ("First", "Second"):
            wide, narrow = st.columns([3, 2], gap="xsmall")
            with wide:
                label = f"{side} method"
                method = _method(label) if side == "First" else controls.method(label, "infomap", key="rival")
            seed = narrow.number_input(
                f"{side} seed",
                0,
                controls.MAX_SEEDS - 1,
                key=f"{side}_seed",
                persist_state="session",
                help="Which of the method's runs to show.",
            )
            picks.append((method, seed))
        t = controls.resolution()
    runs = [Run(graph, plans.seeded(method, seed, t=t, keep="labels")) for method, seed in picks]
    methods, seeds = zip(*picks, strict=True)

    def draw(outcomes: Outcomes) -> None:
        if all(run.key in outcomes for run in runs):
            left, right = (outcomes[run.key].array() for run in runs)
            _show(stills.side_by_side(graph, [_title(run, outcomes) for run in runs], left, right), methods)

    controls.follow(runs, draw, "compare", methods=sorted(set(methods)), seeds=max(seeds) + 1, t=t)


def stability(graph: Graph) -> None:
    with st.sidebar, st.container(gap="xsmall"):
        method = _method("Method")
        seeds = controls.seeds(20, key="stability_seeds", least=2)
        t = controls.resolution()
    runs = plans.comparison(graph, [method], seeds, t, keep="labels")

    def draw(outcomes: Outcomes) -> None:
        ended = [run for run in runs if run.key in outcomes]
        if len(ended) > 1:
            best = max(ended, key=lambda run: outcomes[run.key].measures["modularity"])
            partitions = [outcomes[run.key].array() for run in ended]
            title = f"Best run: {_title(best, outcomes)}"
            _show(stills.steadiness(graph, method, partitions, outcomes[best.key].array(), title), [method])

    controls.follow(runs, draw, "compare", methods=method, seeds=seeds, t=t)


def chance(graph: Graph) -> None:
    with st.sidebar, st.container(gap="xsmall"):
        method = _method("Method")
        copies = st.number_input(
            "Rewired copies",
            5,
            controls.MAX_SEEDS,
            30,
            key="chance_copies",
            persist_state="session",
            help="The method runs once on each copy, and as often on the graph itself.",
        )
        t = controls.resolution()
    runs = plans.against_chance(graph, [method], copies, t)

    def draw(outcomes: Outcomes) -> None:
        table = tidy_table(runs, outcomes)
        st.markdown(compare_panels.chance_sentence(table))
        hint = "Weights are dealt out again at random. " * graph.weighted + _settings_used([method])
        live.show(compare_panels.against_chance(table, method), hint=hint)

    controls.follow(runs, draw, "compare", methods=method, seeds=copies, t=t, rewired=True)


VIEWS: dict[str, Callable[[Graph], None]] = {
    "Which method wins?": ranking,
    "Where do two differ?": differences,
    "Which nodes are stable?": stability,
    "Is it more than chance?": chance,
}


def _method(label: str) -> str:
    """One choice for all tabs that are about a single method."""
    return controls.method(label, "vlpa", key="compare_method")


def _title(run: Run, outcomes: Outcomes) -> str:
    modularity = outcomes[run.key].measures["modularity"]
    return f"{METHOD_NAMES[run.task.method]}, seed {run.task.seed} · Q {modularity:z.4f}"


def _settings_used(methods: Sequence[str]) -> str:
    """Explore's settings do not apply here, which would puzzle whoever compares the two."""
    ours = [Settings(method) for method in VECTOR_METHODS if method in methods]
    parts = [f"{METHOD_NAMES[each.method]} with d_e = {each.d_e} and M = {each.max_sweeps}" for each in ours]
    return f"Whatever is set in Explore, this runs {'; '.join(parts)}." if parts else ""


def _show(drawn: stills.Networks, methods: Sequence[str]) -> None:
    st.markdown(drawn.sentence)
    networks(drawn.graph, drawn.stills, key=drawn.panel.name, height=_NETWORK_HEIGHT)
    live.footer(drawn.panel, hint=_settings_used(methods))


def _summary(summary: pd.DataFrame) -> None:
    alt = "Every measure for each method, averaged over the seeds"
    shown = summary.assign(method=summary["method"].map(METHOD_NAMES))[["method", *_SUMMARY_COLUMNS]]
    columns = {
        name: st.column_config.NumberColumn(label, format=form, help=help)
        for name, (label, form, help) in _SUMMARY_COLUMNS.items()
    }
    st.dataframe(
        shown.dropna(axis=1, how="all"),
        hide_index=True,
        column_config={"method": "Method", **columns},
        alt=alt,
    )
    live.footer(Panel("summary", (), f"{alt}.", summary, alt))
