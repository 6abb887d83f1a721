"""What the player may ask the server. An answer changes nothing on the page."""

import itertools
from collections.abc import Callable

import streamlit as st

from vlpa_core.engine import Snapshot
from vlpa_ui.app.explore import best_search, whiteboard
from vlpa_ui.export.pyvis_view import physics_html
from vlpa_ui.playback.lineup import Blank, Lineup
from vlpa_ui.playback.recording import run_of
from vlpa_ui.playback.story import Story
from vlpa_ui.player.payload import Json
from vlpa_ui.player.why_payload import why_data
from vlpa_ui.text import folded


def answer(lineup: Lineup | Blank, question: Json) -> object:
    """A question that names the runs which it is about has no answer once those have left the stage."""
    kind = question["kind"]
    if question.get("key", lineup.key) != lineup.key:
        return None
    if kind in whiteboard.ANSWERS:
        return whiteboard.ANSWERS[kind]()
    if kind == "best" and isinstance(lineup, Lineup):
        return best_search.answer(lineup, question)
    return _ANSWERS[kind](lineup.stories[question["side"]], question) if lineup.stories else None


def _why(story: Story, question: Json) -> Json:
    sweep = question["sweep"]
    before: Snapshot | None = story.snapshots.get(sweep - 1)
    if before is None and sweep > 0:
        if question["runAgain"]:
            snapshots = itertools.islice(run_of(story.graph, story.settings), sweep - 1, None)
            st.session_state["frame_run_again"] = ((story.key, sweep), next(snapshots))
        made_for, snapshot = st.session_state.get("frame_run_again", (None, None))
        before = snapshot if made_for == (story.key, sweep) else None
    return why_data(story, sweep, question["node"], before)


def _find(story: Story, question: Json) -> Json:
    """The node of that name, or else the one with the shortest name that holds the text."""
    names, text = [str(node) for node in story.graph.nodes], question["text"]
    if text in names:
        return {"node": names.index(text), "name": text}
    part = folded(text.strip())
    name = min((name for name in names if part in folded(name)), key=len, default=None)
    return {"node": -1} if name is None else {"node": names.index(name), "name": name}


def _physics(story: Story, question: Json) -> str:
    return physics_html(story, story.last)


_ANSWERS: dict[str, Callable[[Story, Json], object]] = {"why": _why, "find": _find, "physics": _physics}
