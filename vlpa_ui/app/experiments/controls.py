"""What the Parameters and Compare pages share: their frame, and the controls that both have."""

from __future__ import annotations

import shlex
from collections.abc import Callable, Mapping, Sequence

import streamlit as st

from vlpa_core import Graph
from vlpa_core.datasets import DATASETS
from vlpa_core.experiments.runs import ALL_METHODS, Outcomes, Run
from vlpa_ui.app import lasting, sidebar
from vlpa_ui.app.choices import MAX_T, MIN_T
from vlpa_ui.app.experiments import live, visitor_runs
from vlpa_ui.charts.panel import method_name
from vlpa_ui.text import graph_size, graph_title, plain

MAX_SEEDS = 100
BEYOND_THE_PAPER = "Multilevel goes beyond the paper, after Leiden and Leiden-Locale."


def questions(heading: str, graph: Graph, views: Mapping[str, Callable[[Graph], None]], *, key: str) -> None:
    """A tab for each question. Only the open one runs, and it adds its controls to the sidebar."""
    with st.container(horizontal=True, vertical_alignment="bottom"):
        st.header(heading, anchor=False, width="content")
        st.markdown(f"**{plain(graph_title(graph))}** · {graph_size(graph)}")
    for tab, view in zip(st.tabs(list(views), key=key, on_change="rerun"), views.values(), strict=True):
        if tab.open:
            with tab:
                view(graph)


def follow(runs: Sequence[Run], draw: Callable[[Outcomes], None], command: str, **flags: object) -> None:
    """`live.follow` for runs on the sidebar's graph, which `vlpa command` with these flags also makes."""
    if not runs:
        visitor_runs.current_experiment().clear()
        names = {"methods": "method", "d_e": "number of labels per node"}
        empty = next(
            (name for flag, name in names.items() if flags.get(flag) == []), "number of sweeps per round"
        )
        st.info(f"Choose at least one {empty} in the sidebar.")
        return
    query = sidebar.chosen_graph().query
    words = ["vlpa", command, query["graph"] if query and query["graph"] in DATASETS else "GRAPH_FILE"]
    for name, value in flags.items():
        values = [] if value is True else value if isinstance(value, list | tuple | range) else [value]
        words += [f"--{name.replace('_', '-')}", *map(str, values)]
    line = shlex.join([*words, "-o", f"{command}.csv"])
    if query and query["graph"] not in DATASETS:
        line = f"# For GRAPH_FILE, export this graph as GraphML on the Explore page.\n{line}"
    live.follow(runs, draw, command=line)


def method(label: str, default: str, *, key: str, options: Sequence[str] = ALL_METHODS) -> str:
    return st.selectbox(
        label,
        **lasting.one_of(key, options, default),
        format_func=method_name,
        help=f"A method runs with its default settings. {BEYOND_THE_PAPER}",
    )


def seeds(default: int, *, key: str, least: int = 1) -> int:
    return st.number_input(
        "Runs of each (seeds)",
        least,
        MAX_SEEDS,
        **lasting.value(key, default),
        help="Each run has its own seed. VLPA draws nothing, so its seed shuffles the order of the nodes.",
    )


def resolution() -> float:
    with st.expander("More"):
        t = st.number_input(
            "Resolution (t)",
            MIN_T,
            MAX_T,
            **lasting.value("experiment_t", 1.0),
            step=0.1,
            format="%g",
            help="Above 1 favours larger communities. LPA and Infomap ignore it, but are scored with it.",
        )
    return round(t, 9)


def measure(labels: Mapping[str, str], *, key: str, help: str) -> str:
    """The first measure stands in for a chosen one that this graph or these settings lack."""
    if st.session_state.get(key) not in labels:
        st.session_state[key] = next(iter(labels))
    chosen = st.segmented_control(
        "Show",
        list(labels),
        format_func=labels.__getitem__,
        **lasting.selection(key),
        required=True,
        help=help,
    )
    return str(chosen)
