"""The sidebar's controls: which graph, and which run."""

from dataclasses import dataclass

import streamlit as st

from vlpa_core import Graph, InputError
from vlpa_core.datasets import DATASETS, load_dataset
from vlpa_core.engine import Settings
from vlpa_core.generators import GENERATORS
from vlpa_core.settings import DEFAULTS, METHODS
from vlpa_core.wording import METHOD_NAMES
from vlpa_ui.app import choices, links
from vlpa_ui.text import plain

_METHOD_LINES = {
    "vlpa": "Each node keeps its strongest labels.",
    "svlpa": "A round of random draws, then VLPA.",
    "multilevel": "Beyond the paper: whole groups merge, after Leiden and Leiden-Locale.",
}


@dataclass(frozen=True)
class ChosenGraph:
    graph: Graph
    python: str | None  # an expression that gives the same graph, if the public API has one
    query: dict[str, str] | None  # its part of a link; None for a visitor's own graph


def choose_graph() -> Graph:
    """Draw the graph's controls. While the choice gives no graph, the previous one stays."""
    sources = {choices.BUNDLED: _bundled, choices.GENERATED: _generated, choices.OWN: _own}
    with st.sidebar, st.container(gap="xsmall"):
        st.segmented_control(
            "Graph",
            choices.SOURCES,
            key="source",
            required=True,
            width="stretch",
            persist_state="session",
            help="A classic network, one made to order, or a file or list of your own.",
        )
        try:
            chosen = sources[st.session_state["source"]]()
        except InputError as error:
            st.error(plain(error))
            chosen = None
    st.session_state["chosen_graph"] = chosen or st.session_state.get("chosen_graph") or _dataset("karate")
    links.publish()
    return chosen_graph().graph


def chosen_graph() -> ChosenGraph:
    """What `choose_graph` last gave, and where it came from."""
    chosen: ChosenGraph = st.session_state["chosen_graph"]
    return chosen


def choose_settings() -> Settings:
    with st.sidebar, st.container(gap="xsmall"):
        method = st.session_state["method"]
        st.segmented_control(
            "Method",
            METHODS,
            format_func=METHOD_NAMES.__getitem__,
            key="method",
            required=True,
            width="stretch",
            persist_state="session",
            on_change=_follow_method,
            args=(method,),
            help="VLPA and sVLPA are exactly the paper's. Multilevel adds the merging of groups.",
        )
        st.caption(_METHOD_LINES[method])
        st.slider(
            "Labels per node (d_e)",
            1,
            choices.MAX_D_E,
            key="d_e",
            persist_state="session",
            help="How many labels a node may hold at first. Each round allows one fewer, down to 1.",
        )
        st.number_input(
            "Sweeps per round (M)",
            1,
            choices.MAX_SWEEPS,
            key="max_sweeps",
            persist_state="session",
            help="A sweep updates every node once. A round ends after M sweeps, or sooner if nothing moves.",
        )
        st.button(
            "Use the default settings" if method == "multilevel" else "Use the paper's settings",
            on_click=_restore_defaults,
            width="stretch",
            help="d_e = {}, M = {}, t = 1 and the graph's own node order.".format(*DEFAULTS[method]),
        )
        with st.expander("More"):
            _more_settings()
    return choices.settings()


def _more_settings() -> None:
    st.number_input(
        "Resolution (t)",
        choices.MIN_T,
        choices.MAX_T,
        step=0.1,
        format="%g",
        key="t",
        persist_state="session",
        help="Above 1 favours larger communities, and below 1 smaller ones. At 1, Q is ordinary modularity.",
    )
    st.number_input(
        "Seed",
        0,
        choices.MAX_SEED,
        key="seed",
        persist_state="session",
        help="The same seed gives the same run. VLPA uses it only for a shuffled order.",
    )
    st.toggle(
        "Shuffled order",
        key="shuffle",
        persist_state="session",
        help="Visit the nodes in a random order instead of the graph's own. Multilevel always does.",
    )


def _follow_method(previous: str) -> None:
    """Numbers that the visitor has set stay; those that came with a method go with it."""
    state = st.session_state
    for key, old, new in zip(
        ("d_e", "max_sweeps"), DEFAULTS[previous], DEFAULTS[state["method"]], strict=True
    ):
        if state[key] == old:
            state[key] = new


def _restore_defaults() -> None:
    d_e, max_sweeps = DEFAULTS[st.session_state["method"]]
    st.session_state.update(d_e=d_e, max_sweeps=max_sweeps, t=1.0, shuffle=False)


def _bundled() -> ChosenGraph:
    name = st.selectbox(
        "Bundled graph",
        list(DATASETS),
        format_func=lambda name: DATASETS[name].title,
        key="dataset",
        label_visibility="collapsed",
        persist_state="session",
    )
    st.caption(DATASETS[name].about, help=f"Source: {DATASETS[name].citation}")
    return _dataset(name)


def _dataset(name: str) -> ChosenGraph:
    return ChosenGraph(load_dataset(name), f'vc.load("{name}")', {"graph": name})


def _generated() -> ChosenGraph:
    name = st.selectbox(
        "Kind of graph",
        list(GENERATORS),
        format_func=lambda name: GENERATORS[name].title,
        key="generator",
        label_visibility="collapsed",
        persist_state="session",
    )
    st.caption(GENERATORS[name].about)
    columns = st.columns(2, gap="xsmall")
    for index, each in enumerate(GENERATORS[name].parameters):
        columns[index % 2].number_input(
            each.label,
            each.low,
            each.high,
            step=each.step,
            format="%g" if isinstance(each.default, float) else None,
            key=choices.generator_key(name, each.name),
            persist_state="session",
            help=each.help,
        )
    values = choices.generator_values()
    arguments = ", ".join(f"{key}={value!r}" for key, value in values.items())
    python = f"vc.lfr({arguments})" if name == "lfr" else None
    return ChosenGraph(generated_graph(name, values), python, links.chosen_graph_query())


@st.cache_resource(max_entries=12, show_spinner="Generating the graph…")
def generated_graph(name: str, values: dict[str, float]) -> Graph:
    return GENERATORS[name].build(**values)


def _own() -> ChosenGraph | None:
    from vlpa_ui.app.upload import own_graph

    own = own_graph()
    if own is None:
        return None
    st.session_state["has_own_graph"] = True
    return ChosenGraph(own.graph, own.load_call, None)
