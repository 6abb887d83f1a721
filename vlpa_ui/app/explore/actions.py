"""What the player may ask the page to do. Each runs before the page does, so it can set any control."""

from collections.abc import Callable

import streamlit as st

from vlpa_ui.app import choices
from vlpa_ui.app.explore import arrival, best, groupings, inside, names, whiteboard
from vlpa_ui.playback.groups import attributes
from vlpa_ui.playback.lineup import Lineup
from vlpa_ui.playback.partition import grouping_story
from vlpa_ui.player.payload import Json


def act(action: Json) -> None:
    """An action that names the runs which it is meant for is dropped once those have left the stage."""
    lineup: Lineup | None = st.session_state.get("lineup")
    if action["kind"] in whiteboard.ACTIONS:
        whiteboard.ACTIONS[action["kind"]](action)
    elif lineup and action.get("key", lineup.key) == lineup.key:
        _ACTIONS[action["kind"]](lineup, action)


def _pin(lineup: Lineup, action: Json) -> None:
    choices.pin(lineup.given[0])


def _unpin(lineup: Lineup, action: Json) -> None:
    choices.pin(None)


def _rename(lineup: Lineup, action: Json) -> None:
    names.rename(lineup.story.graph, lineup.stories[action["side"]], action["community"], action["name"])


def _by_community(lineup: Lineup, action: Json) -> None:
    st.session_state["by_community"] = action["on"]


def _look_inside(lineup: Lineup, action: Json) -> None:
    inside.enter(lineup, action["side"], action["community"])


def _reach(lineup: Lineup, action: Json) -> None:
    arrival.expect(arrival.Arrival(lineup.story.graph.nodes[action["node"]], inside=True))


def _go_back(lineup: Lineup, action: Json) -> None:
    """A chosen node stays chosen. Without one, the community's card opens."""
    level = inside.go_back(action["depth"])
    node = lineup.story.graph.nodes[action["node"]] if action["node"] >= 0 else None
    card = {"kind": "community", "side": level.side, "community": level.community}
    arrival.expect(arrival.Arrival(node, card))


def _pin_grouping(lineup: Lineup, action: Json) -> None:
    graph = lineup.story.graph
    grouping = next(each for each in (*attributes(graph), *lineup.groupings) if each.name == action["name"])
    choices.pin(grouping_story(graph, grouping, lineup.story.settings.t))
    arrival.expect(arrival.Arrival())


def _add_grouping(lineup: Lineup, action: Json) -> None:
    groupings.ask_for_file()


_ACTIONS: dict[str, Callable[[Lineup, Json], None]] = {
    "pin": _pin,
    "unpin": _unpin,
    "pin-best": best.pin,
    "rename": _rename,
    "by-community": _by_community,
    "look-inside": _look_inside,
    "reach": _reach,
    "go-back": _go_back,
    "pin-grouping": _pin_grouping,
    "add-grouping": _add_grouping,
}
