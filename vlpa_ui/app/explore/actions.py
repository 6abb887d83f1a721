"""What the player may ask the page to do. Each runs before the page does, so it can set any control."""

from collections.abc import Callable

import streamlit as st

from vlpa_ui.app import choices, dialogs
from vlpa_ui.app.explore import arrival, community_names, inside, start, whiteboard
from vlpa_ui.playback.drawing import discs_of
from vlpa_ui.playback.known_groups import attributes
from vlpa_ui.playback.lineup import Lineup
from vlpa_ui.playback.partition_story import grouping_story, partition_story
from vlpa_ui.playback.story import Story
from vlpa_ui.player.packing import Json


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
    community_names.rename(
        lineup.story.graph, lineup.stories[action["side"]], action["community"], action["name"]
    )


def _by_community(lineup: Lineup, action: Json) -> None:
    st.session_state["by_community"] = action["on"]


def _look_inside(lineup: Lineup, action: Json) -> None:
    inside.enter(lineup, action["side"], action["community"])


def _reach(lineup: Lineup, action: Json) -> None:
    arrival.expect(arrival.Arrival(lineup.story.graph.nodes[action["node"]], inside=True))


def _go_back(lineup: Lineup, action: Json) -> None:
    """A chosen node stays chosen. Without one, the community's card opens, if it is large enough for one."""
    level = inside.go_back(action["depth"])
    start.restore(level.lineup.story.settings)
    node = lineup.story.graph.nodes[action["node"]] if action["node"] >= 0 else None
    card = {"kind": "community", "side": level.side, "community": level.community}
    has_card = level.community < len(discs_of(level.story).names)
    arrival.expect(arrival.Arrival(node, card if has_card else None))


def _pin_grouping(lineup: Lineup, action: Json) -> None:
    graph = lineup.story.graph
    grouping = next(each for each in (*attributes(graph), *lineup.groupings) if each.name == action["name"])
    _pin_at_the_end(grouping_story(graph, grouping, lineup.story.settings.t))


def _pin_guess(lineup: Lineup, action: Json) -> None:
    graph = lineup.story.graph
    groups = start.of_nodes(graph, dict(action["groups"]))
    _pin_at_the_end(partition_story(graph, groups, "My guess", lineup.story.settings.t))


def _pin_best(lineup: Lineup, action: Json) -> None:
    found = lineup.search.found if lineup.search else None
    if found and found.labels is not None:
        _pin_at_the_end(partition_story(lineup.story.graph, found.labels, found.title, lineup.t))


def _pin_at_the_end(partition: Story) -> None:
    """A partition has no steps, so it is the run's result that it is compared with."""
    choices.pin(partition)
    arrival.expect(arrival.Arrival())


def _start_guess(lineup: Lineup, action: Json) -> None:
    start.choose(dict(action["groups"]))


def _dialog(lineup: Lineup, action: Json) -> None:
    dialogs.current().open(action["name"])


_ACTIONS: dict[str, Callable[[Lineup, Json], None]] = {
    "pin": _pin,
    "unpin": _unpin,
    "pin-best": _pin_best,
    "pin-guess": _pin_guess,
    "pin-grouping": _pin_grouping,
    "start-guess": _start_guess,
    "rename": _rename,
    "by-community": _by_community,
    "look-inside": _look_inside,
    "reach": _reach,
    "go-back": _go_back,
    "dialog": _dialog,
}
