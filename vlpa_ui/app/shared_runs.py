"""Runs on public graphs, shared by all visitors: those under way, and finished ones within a budget."""

import threading
from weakref import WeakValueDictionary

from vlpa_core import Graph
from vlpa_core.cache import BoundedCache
from vlpa_core.engine import Settings
from vlpa_core.privacy import is_public
from vlpa_ui.playback.footprint import footprint
from vlpa_ui.playback.recording import Recording
from vlpa_ui.playback.remember import remembered
from vlpa_ui.playback.story import Story
from vlpa_ui.player.payload import side_data

SHARED_BYTES = 64_000_000
_MOST_RUNS = 200  # however small, since each lengthens every collection of garbage

_stories: BoundedCache[tuple[Graph, Settings], Story] = BoundedCache(SHARED_BYTES)
_under_way: WeakValueDictionary[tuple[Graph, Settings], Recording] = WeakValueDictionary()
_lock = threading.Lock()


def shared(graph: Graph, settings: Settings) -> Story | None:
    return _stories.get((graph, settings))


def forget_all() -> None:
    _stories.clear()


def recording_of(graph: Graph, settings: Settings) -> Recording:
    """Whoever asks for a run that is under way joins in, and each sweep is made by one of them."""
    if not is_public(graph):
        return Recording(graph, settings)
    with _lock:
        recording = _under_way.get((graph, settings))
        if recording is None or recording.failure:
            recording = _under_way[graph, settings] = Recording(graph, settings)
        return recording


@remembered
def finished_story(recording: Recording) -> Story:
    """The same one for all who took part, so that it is also drawn only once."""
    story = Story(recording.finish())
    share(story)
    return story


def share(story: Story) -> None:
    """Offer any story: only a finished one on a public graph is kept."""
    if story.finished and is_public(story.graph):
        side_data(story)  # now, so that it is counted
        nbytes = max(footprint(story), _stories.max_bytes // _MOST_RUNS)
        _stories.put((story.graph, story.settings), story, nbytes)


def public_story(graph: Graph, settings: Settings) -> Story:
    """For runs that are too quick to need a progress bar."""
    return shared(graph, settings) or finished_story(recording_of(graph, settings))
