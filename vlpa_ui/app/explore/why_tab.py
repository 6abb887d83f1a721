"""The "Why this node?" tab."""

import itertools
from collections import deque
from dataclasses import asdict

import streamlit as st

import vlpa_core as vc
from vlpa_core.engine import Snapshot
from vlpa_ui.app import choices, components
from vlpa_ui.playback.layout import MAX_DRAWN_NODES
from vlpa_ui.playback.story import Story
from vlpa_ui.player.why_payload import why_data
from vlpa_ui.text import plain


def why_tab(story: Story, snapshot: Snapshot) -> None:
    node = _pick_node(story.graph)
    if node < 0:
        st.info("Click a node in the network, or pick one by name, to see the arithmetic of its update.")
        return
    if story.last.sweep == 0:
        st.info("No sweep has been made yet.")
        return
    if snapshot.sweep == 0:
        st.caption("Nothing has moved at the start, so this is the sweep that comes next.")
    pair = _pair_ending_at(story, max(snapshot.sweep, 1))
    if pair:
        components.mount("why", why_data(story, *pair, node), key="why")


def _pick_node(graph: vc.Graph) -> int:
    cursor, state = choices.cursor(), st.session_state
    if graph.n_nodes <= MAX_DRAWN_NODES:
        state["picked_node"] = cursor.node if cursor.node >= 0 else None
        st.selectbox(
            "Node",
            range(graph.n_nodes),
            index=None,
            format_func=lambda node: str(graph.nodes[node]),
            key="picked_node",
            placeholder="Pick a node by name",
            label_visibility="collapsed",
            width=320,
            on_change=lambda: cursor.seek(None, -1 if state["picked_node"] is None else state["picked_node"]),
        )
        return cursor.node
    name = st.text_input(
        "Node", placeholder=f"Type a name, such as {graph.nodes[0]}", width=320, label_visibility="collapsed"
    ).strip()
    if name in graph.nodes:
        cursor.node = graph.nodes.index(name)
    elif name:
        st.warning(plain(f"No node is called “{name}”. The Communities tab lists the names."))
    return cursor.node


def _pair_ending_at(story: Story, sweep: int) -> tuple[Snapshot, Snapshot] | None:
    if sweep - 1 in story.snapshots and sweep in story.snapshots:
        return story.snapshots[sweep - 1], story.snapshots[sweep]
    state = st.session_state
    if state.get("pair_key") != (story.key, sweep):
        place = st.empty()
        if not place.button(f"The frame before this one was not kept: run again up to sweep {sweep}"):
            return None
        pair: deque[Snapshot] = deque(maxlen=2)
        for snapshot in itertools.islice(vc.sweeps(story.graph, **asdict(story.settings)), sweep + 1):
            pair.append(snapshot)
            place.progress(snapshot.sweep / sweep)
        place.empty()
        state.update(pair=tuple(pair), pair_key=(story.key, sweep))
    before, after = state["pair"]
    return before, after
