"""Starting the method from groups: the known ones, or a guess."""

from collections.abc import Hashable, Mapping
from dataclasses import replace

import streamlit as st

from vlpa_core import Graph
from vlpa_core.engine import Settings, start_groups
from vlpa_core.wording import counted
from vlpa_ui.app import work


def choose(groups: Mapping[str, int] | None) -> None:
    """Call it from a callback. The player goes to the new start."""
    work.put(start=groups or None)
    st.session_state["linked_place"] = (0, None, False)


def restore(settings: Settings) -> None:
    """Forget any start that was chosen since the run with these settings."""
    if settings.record.can_start:
        groups = {str(node): number for number, nodes in enumerate(settings.start or ()) for node in nodes}
        work.put(start=groups or None)


def of_nodes(graph: Graph, groups: Mapping[str, int]) -> dict[Hashable, int]:
    return {node: groups[str(node)] for node in graph.nodes if str(node) in groups}


def applied(graph: Graph, settings: Settings) -> Settings:
    groups = of_nodes(graph, work.current().start or {})
    usable = groups and settings.record.can_start
    return replace(settings, start=start_groups(graph, groups)) if usable else settings


def show_choice(settings: Settings) -> None:
    """In the sidebar, and only while there is a start."""
    groups = work.current().start
    if not groups:
        return
    given, method = counted(len(set(groups.values())), "given group"), settings.record
    with st.sidebar, st.container(gap="xsmall"):
        if method.can_start:
            st.caption(f"The run starts from {given}.")
        else:
            st.warning(f"{method.title} cannot start from the {given}, as it begins with the whole graph.")
        st.button(
            "Use the usual start",
            on_click=choose,
            args=(None,),
            width="stretch",
            help="Forget these groups, and let the method begin as it usually does.",
        )


def offer_known(graph: Graph) -> None:
    st.button(
        "Start from the known groups",
        on_click=lambda: choose(_known(graph)),
        type="tertiary",
        icon=":material/flag:",
        help="Does the method stay with them, or move on?",
    )


def _known(graph: Graph) -> dict[str, int]:
    numbers: dict[Hashable, int] = {}
    return {
        str(node): numbers.setdefault(group, len(numbers))
        for node, group in zip(graph.nodes, graph.groups or (), strict=True)
        if group is not None
    }
