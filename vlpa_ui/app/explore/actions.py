"""What the player may ask the page to do. Each runs before the page does, so it can set any control."""

from collections.abc import Callable

import streamlit as st

from vlpa_ui.app import choices
from vlpa_ui.playback.lineup import Lineup
from vlpa_ui.player.payload import Json


def act(action: Json) -> None:
    _ACTIONS[action["kind"]](st.session_state["lineup"], action)


def _pin(lineup: Lineup, action: Json) -> None:
    choices.pin(lineup.story)


def _unpin(lineup: Lineup, action: Json) -> None:
    choices.pin(None)


_ACTIONS: dict[str, Callable[[Lineup, Json], None]] = {"pin": _pin, "unpin": _unpin}
