"""The tabs below the player, which follow its frame without sending the run again."""

import secrets
import time

import streamlit as st

from vlpa_core.datasets import dataset_of
from vlpa_core.engine import Snapshot
from vlpa_core.measures import NORM_MARK, cutoff_norms, enough_labels, nmi
from vlpa_core.wording import counted
from vlpa_ui.app import choices, components, sidebar
from vlpa_ui.app.explore.why_tab import why_tab
from vlpa_ui.charts.violins import violins
from vlpa_ui.export.pyvis_view import drag_html
from vlpa_ui.playback.layout import MAX_DRAWN_NODES
from vlpa_ui.playback.story import Story
from vlpa_ui.playback.tables import community_table
from vlpa_ui.text import graph_title, plain

_HEAD_START_SECONDS = 0.15


@st.fragment
def details(story: Story) -> None:
    cursor = choices.cursor()
    snapshot = story.nearest(cursor.sweep)
    opening = _let_player_go_first(story)
    with st.container(gap=None):
        _listen_to_player(story, opening)
        views = {
            "Cut-off norms": _norms,
            "Why this node?": why_tab,
            "Communities": _communities,
            "Drag it": _drag,
        }
        for tab, view in zip(st.tabs(list(views), key="tab", on_change="rerun"), views.values(), strict=True):
            if tab.open and not opening:
                with tab:
                    view(story, snapshot)


def about_graph(story: Story) -> None:
    if dataset := dataset_of(story.graph):
        groups = f" Known groups: {dataset.groups}." if dataset.groups else ""
        optimum = f" Highest possible Q, proved: {dataset.optimum:.4f}." if dataset.optimum else ""
        st.caption(f"**{dataset.title}.** {dataset.about}{groups}{optimum} Source: {dataset.citation}.")
    elif story.graph.notes:
        st.caption(f"**{plain(graph_title(story.graph))}** · {plain(' '.join(story.graph.notes))}")


def _let_player_go_first(story: Story) -> bool:
    """Plotly blocks the browser, which would hold up a new run. Says if the tabs must stay empty for now.

    Loading it takes a second, so a visitor's first tabs wait for the player's report. Later ones only lag a
    little: emptied, they would flicker.
    """
    previous = st.session_state.get("detailed_run")
    st.session_state["detailed_run"] = story.key
    if previous not in (None, story.key):
        time.sleep(_HEAD_START_SECONDS)
    return previous is None


def _listen_to_player(story: Story, opening: bool) -> None:
    cursor = choices.cursor()
    by_node = story.graph.n_nodes <= MAX_DRAWN_NODES

    def moved() -> None:
        told = st.session_state["cursor_link"].get("cursor")
        if not told or told["run"] != story.key:
            return
        cursor.sweep = told["sweep"]
        if by_node:
            cursor.node = told["node"]
        if told["explain"]:
            st.session_state["tab"] = "Why this node?"

    visit = st.session_state.setdefault("visit", secrets.token_hex(4))
    seek = {
        "run": story.key,
        "token": f"{visit}.{cursor.seeks}",
        "sweep": cursor.sweep if cursor.seek_sweep else None,
        "node": cursor.node,
    }
    linkable = cursor.node >= 0 and sidebar.chosen_graph().query is not None
    data = {
        "run": story.key,
        "sweep": cursor.sweep,
        "node": cursor.node if by_node else -1,
        "nodeName": str(story.graph.nodes[cursor.node]) if linkable else None,
        "seek": seek,
        "opening": opening,
    }
    components.mount("cursor", data, key="cursor_link", on_cursor_change=moved)


def _norms(story: Story, snapshot: Snapshot) -> None:
    d_e = story.settings.d_e
    norms = cutoff_norms(snapshot.vectors, d_e)
    enough, share = enough_labels(norms)
    if snapshot.vectors.nnz == story.graph.n_nodes:
        finding = "every node holds a single label, so every norm is 1."
        finding += " Play or step to see them spread." if snapshot.sweep == 0 and d_e > 1 else ""
    else:
        finding = f"with {counted(enough, 'label')}, {share:.0%} of nodes keep {NORM_MARK} or more."
    figure, words = st.columns([3, 1], vertical_alignment="center")
    figure.plotly_chart(
        violins(norms, floor=min(0.9, d_e**-0.5)),
        key="violins",
        config={"displayModeBar": False},
        alt=f"Cut-off norms at sweep {snapshot.sweep}: {finding}",
    )
    words.markdown(f"**Sweep {snapshot.sweep}:** {finding}")
    words.caption(
        "The cut-off norm is the length that is left of a node's vector when only its d largest labels are "
        "kept. A violin is wide where many nodes are. Near 1, the other labels hardly matter."
    )


def _communities(story: Story, snapshot: Snapshot) -> None:
    graph = story.graph
    table = community_table(story, snapshot)
    line = f"**Sweep {snapshot.sweep}:** {counted(len(table), 'community', 'communities')}, by leading label."
    if graph.groups is not None:
        line += (
            f" Agreement with the known groups: **NMI {nmi(graph.groups, snapshot.labels):.3f}**,"
            " where 1 is a perfect match."
        )
        if graph.n_nodes <= MAX_DRAWN_NODES:
            line += " Press “Known groups” above the network to see them."
    st.markdown(line)
    st.dataframe(
        table,
        hide_index=True,
        column_config={
            "Colour": st.column_config.ImageColumn(width=60),
            "Community": st.column_config.TextColumn(width=100, help="Only labels that last have a letter."),
            "Label": st.column_config.TextColumn(help="Named after the node that started it."),
            "Nodes": st.column_config.NumberColumn(width=70),
            "Members": st.column_config.TextColumn(width="large", help="Double-click a cell to see all."),
        },
        alt=f"The communities at sweep {snapshot.sweep} and their members",
    )


def _drag(story: Story, snapshot: Snapshot) -> None:
    st.markdown(f"**Sweep {snapshot.sweep}:** drag the nodes to untangle them, and scroll to zoom.")
    st.iframe(drag_html(story, snapshot), height=560, alt="The network with nodes that can be dragged")
