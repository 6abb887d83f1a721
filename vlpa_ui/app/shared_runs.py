"""Finished runs on bundled and generated graphs, shared by all visitors within a memory budget."""

import threading
from collections import OrderedDict

from vlpa_core import Graph
from vlpa_core.engine import Settings
from vlpa_ui.playback.recording import Recording
from vlpa_ui.playback.story import Story

SHARED_BYTES = 64_000_000
_SHARED_RUNS = 48

_stories: OrderedDict[tuple[Graph, Settings], Story] = OrderedDict()
_lock = threading.Lock()


def shared(graph: Graph, settings: Settings) -> Story | None:
    with _lock:
        if (graph, settings) in _stories:
            _stories.move_to_end((graph, settings))
        return _stories.get((graph, settings))


def share(story: Story) -> None:
    """Never for a visitor's own graph."""
    with _lock:
        _stories[story.graph, story.settings] = story
        while len(_stories) > _SHARED_RUNS or sum(each.nbytes for each in _stories.values()) > SHARED_BYTES:
            _stories.popitem(last=False)


def public_story(graph: Graph, settings: Settings) -> Story:
    """For runs that are too quick to need a progress bar."""
    story = shared(graph, settings) or Story(Recording(graph, settings).finish())
    share(story)
    return story
