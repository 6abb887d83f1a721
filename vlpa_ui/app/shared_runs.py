"""Finished runs on public graphs, shared by all visitors within a memory budget."""

from vlpa_core import Graph
from vlpa_core.cache import BoundedCache
from vlpa_core.engine import Settings
from vlpa_core.privacy import is_public
from vlpa_ui.playback.footprint import footprint
from vlpa_ui.playback.recording import Recording
from vlpa_ui.playback.story import Story
from vlpa_ui.player.payload import side_data

SHARED_BYTES = 64_000_000
_MOST_RUNS = 48  # however small, since each lengthens the garbage collection that follows every change

_stories: BoundedCache[tuple[Graph, Settings], Story] = BoundedCache(SHARED_BYTES)


def shared(graph: Graph, settings: Settings) -> Story | None:
    return _stories.get((graph, settings))


def share(story: Story) -> None:
    """Offer any story: only a finished one on a public graph is kept."""
    if story.finished and is_public(story.graph):
        side_data(story)  # now, so that it is counted
        nbytes = max(footprint(story), _stories.max_bytes // _MOST_RUNS)
        _stories.put((story.graph, story.settings), story, nbytes)


def public_story(graph: Graph, settings: Settings) -> Story:
    """For runs that are too quick to need a progress bar."""
    story = shared(graph, settings)
    if story is None:
        story = Story(Recording(graph, settings).finish())
        share(story)
    return story
