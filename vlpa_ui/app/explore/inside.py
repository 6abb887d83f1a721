"""Looking inside: a community as a graph of its own, and the way back."""

from collections.abc import Hashable
from dataclasses import dataclass, field

import streamlit as st

from vlpa_core import Graph
from vlpa_core.engine import Settings
from vlpa_core.graph import subgraph
from vlpa_core.wording import counted, quoted
from vlpa_ui.app import choices
from vlpa_ui.playback.layout import Positions
from vlpa_ui.playback.lineup import Lineup, Within
from vlpa_ui.playback.story import Story
from vlpa_ui.text import graph_title


@dataclass(frozen=True)
class OpenCommunity:
    """A community that was opened, and the stage as it was left."""

    lineup: Lineup
    side: int
    community: int
    name: str
    graph: Graph
    sought: Hashable | None = None  # the node that it was opened to find
    moved: Positions = field(default_factory=dict)

    @property
    def story(self) -> Story:
        return self.lineup.stories[self.side]


def levels() -> list[OpenCommunity]:
    """From the outermost. It is the session's own list."""
    opened: list[OpenCommunity] = st.session_state.setdefault("inside", [])
    return opened


def graph_within(whole: Graph) -> Graph:
    """The community that is open, or else the whole. Choosing another graph leads out."""
    if levels() and levels()[0].lineup.story.graph.fingerprint != whole.fingerprint:
        levels().clear()
    return levels()[-1].graph if levels() else whole


def within() -> Within:
    if not (opened := levels()):
        return Within()
    trail = [graph_title(opened[0].story.graph), *(level.name for level in opened)]
    glyphs = [level.story.glyphs[level.community] for level in opened]
    first, *deeper = (
        f"community {glyph} ({level.name}, {counted(level.graph.n_nodes, 'node')})"
        for glyph, level in zip(glyphs, opened, strict=True)
    )
    sought = opened[-1].sought
    subject = "You are inside" if sought is None else f"Node {quoted(sought)} is in"
    run = "the whole graph" + (", as pinned" if opened[0].side else "")
    notice = (
        f"{subject} {first} of {run}{''.join(f', and within that in {each}' for each in deeper)}. "
        f"This is a new run on those {opened[-1].graph.n_nodes:,} nodes alone: Q, letters, groupings' "
        "scores, “best” and result files concern only them."
    )
    return Within(trail, glyphs, notice)


def linkable() -> list[tuple[Settings, int]]:
    """The way in, for a link; or nothing, if settings alone would not make each run again."""
    stories = [level.story for level in levels()]
    if any(each.title or each.settings.start is not None or not each.finished for each in stories):
        return []
    return [(level.story.settings, level.community) for level in levels()]


def open_community(lineup: Lineup, side: int, community: int, sought: Hashable | None = None) -> bool:
    """It stays shut if it has no edges to run on, or is the whole graph."""
    story = lineup.stories[side]
    if len(story.sizes) == 1 or community >= len(story.sizes) or not story.profile.edges_inside[community]:
        return False
    name = lineup.name_of(side, community)
    part = subgraph(story.graph, story.communities == community, f"{graph_title(story.graph)} › {name}")
    levels().append(OpenCommunity(lineup, side, community, name, part, sought))
    return True


def enter(lineup: Lineup, side: int, community: int, sought: Hashable | None = None) -> bool:
    """Open a community, to be drawn node by node with no run pinned."""
    if opened := open_community(lineup, side, community, sought):
        choices.pin(None)
        st.session_state["by_community"] = False
    return opened


def go_back(depth: int) -> OpenCommunity:
    """Leave all but `depth` communities, and put the runs back as they were. Gives the last one left."""
    level = levels()[depth]
    del levels()[depth:]
    story, pinned = level.lineup.given
    st.session_state.update(story.settings.chosen())
    choices.pin(pinned)
    st.session_state.update(lineup=level.lineup, by_community=level.lineup.by_community)
    return level
