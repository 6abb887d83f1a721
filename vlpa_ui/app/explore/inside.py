"""Looking inside: a community as a graph of its own, and the way back."""

from dataclasses import dataclass, field

import streamlit as st

from vlpa_core import Graph
from vlpa_core.engine import Settings
from vlpa_core.graph import subgraph
from vlpa_ui.app import choices
from vlpa_ui.playback.layout import Positions
from vlpa_ui.playback.lineup import Lineup
from vlpa_ui.playback.story import Story
from vlpa_ui.text import graph_title


@dataclass(frozen=True)
class Level:
    """A community that was opened, and the stage as it was left."""

    lineup: Lineup
    side: int
    community: int
    name: str
    graph: Graph
    moved: Positions = field(default_factory=dict)

    @property
    def story(self) -> Story:
        return self.lineup.stories[self.side]


def levels() -> list[Level]:
    """From the outermost. It is the session's own list."""
    opened: list[Level] = st.session_state.setdefault("inside", [])
    return opened


def graph_within(whole: Graph) -> Graph:
    """The community that is open, or else the whole. Choosing another graph leads out."""
    if levels() and levels()[0].lineup.story.graph.fingerprint != whole.fingerprint:
        levels().clear()
    return levels()[-1].graph if levels() else whole


def trail() -> list[str]:
    """The whole graph's title, then each open community's name."""
    return [graph_title(levels()[0].story.graph), *(level.name for level in levels())] if levels() else []


def linkable() -> list[tuple[Settings, int]]:
    """The way in, for a link; or nothing, if settings alone would not make each run again."""
    stories = [level.story for level in levels()]
    if any(each.title or each.settings.start is not None or not each.finished for each in stories):
        return []
    return [(level.story.settings, level.community) for level in levels()]


def open_community(lineup: Lineup, side: int, community: int) -> bool:
    """It stays shut if it has no edges to run on, or is the whole graph."""
    story = lineup.stories[side]
    if len(story.sizes) == 1 or community >= len(story.sizes) or not story.profile.edges_inside[community]:
        return False
    name = lineup.name_of(side, community)
    part = subgraph(story.graph, story.communities == community, f"{graph_title(story.graph)} › {name}")
    levels().append(Level(lineup, side, community, name, part))
    return True


def enter(lineup: Lineup, side: int, community: int) -> bool:
    """Open a community, to be drawn node by node with no run pinned."""
    if opened := open_community(lineup, side, community):
        choices.pin(None)
        st.session_state["by_community"] = False
    return opened


def go_back(depth: int) -> Level:
    """Leave all but `depth` communities, and put the runs back as they were. Gives the last one left."""
    level = levels()[depth]
    del levels()[depth:]
    story, pinned = level.lineup.given
    st.session_state.update(story.settings.chosen())
    choices.pin(pinned)
    st.session_state.update(lineup=level.lineup, by_community=level.lineup.by_community)
    return level
