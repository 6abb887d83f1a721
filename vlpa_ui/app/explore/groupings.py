"""Groupings that a visitor adds from a file, to be scored beside the run on any graph."""

from collections.abc import Hashable
from dataclasses import dataclass

import streamlit as st

from vlpa_core import Graph, InputError
from vlpa_core.communities.traits import Attribute, described
from vlpa_core.formats.groups import with_groups
from vlpa_core.formats.reading import APP_LIMITS, Options, Reading
from vlpa_core.formats.source import graph_name
from vlpa_core.wording import counted, listed
from vlpa_ui.app import work
from vlpa_ui.app.explore import arrival
from vlpa_ui.app.upload.budget import limits_for
from vlpa_ui.playback.groups import attributes
from vlpa_ui.text import plain


@dataclass(frozen=True)
class _Added:
    origin: str  # of the graph, which lasts through edits
    name: str
    groups: dict[str, Hashable]  # by name, so that they hold through edits and inside a community


def added_to(shown: Graph) -> list[Attribute]:
    """Those of the sidebar's graph, from the oldest, for the nodes that are `shown`."""
    origin = work.current().origin
    found = [
        described(each.name, [each.groups.get(str(node)) for node in shown.nodes], numeric=False)
        for each in _added()
        if each.origin == origin
    ]
    return [each for each in found if each.values]


@st.dialog("Add a grouping")
def file_dialog(graph: Graph) -> None:
    st.caption(
        f"A table with a node and its group on each row. The nodes are {plain(listed(graph.nodes, 3))}."
    )
    file = st.file_uploader(
        "File of groups",
        key="grouping_file",
        max_upload_size=round(APP_LIMITS.size / 1e6),
        help="CSV, text or xlsx. The CSV that this app exports works too. Only you can see it.",
    )
    if file is None:
        return
    key = f"grouping_column.{file.file_id}"
    reading = Reading(Options(groups=file.getvalue(), group_column=st.session_state.get(key)), APP_LIMITS)
    groups: tuple[Hashable, ...] = ()
    try:
        with limits_for(file.getvalue()) as reading.limits:
            groups = with_groups(graph, reading).groups or ()
    except InputError as error:
        st.error(plain(error))
    if len(reading.group_columns) > 1:
        st.session_state.setdefault(key, reading.group_column)
        st.selectbox("Column of groups", reading.group_columns, key=key, help="The one to score.")
    if not groups:
        return
    for note in reading.notes:
        (st.warning if note in reading.doubts else st.caption)(plain(note))
    count = counted(len(set(groups) - {None}), "group")
    if st.button(f"Score these {count}", type="primary", help="Show their Q beside the run's."):
        name = graph_name(file.name) + (f": {reading.group_column}" if len(reading.group_columns) > 1 else "")
        _add(graph, name, groups)
        st.rerun()


def _add(graph: Graph, name: str, groups: tuple[Hashable, ...]) -> None:
    """It takes the place of an earlier one of that name."""
    while name in {each.name for each in attributes(graph)}:
        name += " (file)"
    origin = work.current().origin
    others = [each for each in _added() if (each.origin, each.name) != (origin, name)]
    _added()[:] = [*others, _Added(origin, name, dict(zip(map(str, graph.nodes), groups, strict=True)))]
    arrival.expect(arrival.Arrival(panel={"kind": "grouping", "side": 0, "name": name}))


def _added() -> list[_Added]:
    added: list[_Added] = st.session_state.setdefault("added_groupings", [])
    return added
