"""Get the run that the controls ask for, with progress and Stop when it takes a while."""

import time

import streamlit as st

from vlpa_core import Graph, InputError
from vlpa_core.engine import Settings
from vlpa_ui.app import choices, shared_runs
from vlpa_ui.playback.recording import Recording
from vlpa_ui.playback.story import Story
from vlpa_ui.player.payload import player_data
from vlpa_ui.text import plain

_PATIENCE_SECONDS = 0.6
_PROGRESS_SECONDS = 0.15


def current_story(graph: Graph, settings: Settings) -> Story:
    """If the run cannot be made, say why and give the previous one."""
    previous: Story | None = st.session_state.get("story")
    with st.container():
        try:
            story = _story(graph, settings, previous)
        except InputError as error:
            st.error(plain(error))
            if previous is None:
                st.stop()
            story = previous
        _place_cursor(previous, story)
    st.session_state["story"] = story
    return story


def _story(graph: Graph, settings: Settings, previous: Story | None) -> Story:
    state = st.session_state
    known = previous if previous and (previous.graph, previous.settings) == (graph, settings) else None
    if finished := (known if known and known.finished else shared_runs.shared(graph, settings)):
        state.pop("recording", None)
        return finished
    recording = state.get("recording")
    if not recording or recording.failure or (recording.graph, recording.settings) != (graph, settings):
        state["recording"] = recording = Recording(graph, settings)
        state["stopped"] = False
    status = st.empty()
    if not recording.figures:
        with (
            status,
            st.spinner("Starting the engine. The very first time, it is compiled for this computer…"),
        ):
            recording.advance()
    if not state["stopped"]:
        _record(recording, status)
    story = (
        known
        if known and state["stopped"] and len(known.figures) == len(recording.figures)
        else Story(recording)
    )
    with status, st.spinner("Drawing…"):
        player_data(story)
    if story.finished:
        status.empty()
        del state["recording"]
        shared_runs.share(story)
    else:
        with status.container(horizontal=True, vertical_alignment="center"):
            st.info(
                f"Stopped after sweep {story.last.sweep}. This is the run so far.", icon=":material/pause:"
            )
            st.button("Carry on", on_click=state.update, kwargs={"stopped": False})
    return story


def _record(recording: Recording, status: st.delta_generator.DeltaGenerator) -> None:
    """Each update of the bar is also where Streamlit can end the script: on Stop, or when the tab closes."""
    next_update = time.monotonic() + _PATIENCE_SECONDS
    bar = None
    while not recording.finished:
        recording.advance()
        if time.monotonic() < next_update:
            continue
        if bar is None:
            with status.container(horizontal=True, vertical_alignment="bottom"):
                bar = st.empty()
                st.button(
                    "Stop", icon=":material/stop:", on_click=st.session_state.update, kwargs={"stopped": True}
                )
        last = recording.last
        bar.progress(
            min(last.progress, 1.0), f"Sweep {last.sweep}, d_e = {last.d_e}: Q = {last.modularity:.4f}"
        )
        next_update = time.monotonic() + _PROGRESS_SECONDS


def _place_cursor(previous: Story | None, story: Story) -> None:
    """Follow a link, or else expect the player to keep its place as js/player.js does."""
    cursor = choices.cursor()
    if linked := st.session_state.pop("linked_cursor", None):
        sweep, name = linked
        names = [str(node) for node in story.graph.nodes] if name is not None else []
        if sweep > story.last.sweep:
            st.warning(
                f"The link asks for sweep {sweep}, but the run ends at {story.last.sweep}. Showing the end."
            )
        if name is not None and name not in names:
            st.warning(plain(f"The link asks for node “{name[:40]}”, which this graph does not have."))
        cursor.seek(story.nearest(sweep).sweep, names.index(name) if name in names else -1)
        if name in names:
            st.session_state["tab"] = "Why this node?"
    elif previous is None or previous.graph.fingerprint != story.graph.fingerprint:
        cursor.seek(0, -1)
    elif previous.key != story.key:
        at_end = cursor.sweep == previous.last.sweep > 0
        cursor.sweep = story.last.sweep if at_end else story.nearest(cursor.sweep).sweep
