"""“How good is this?”: a visitor's searches for the highest Q, one at a time, in the server's workers."""

from dataclasses import dataclass, field

import streamlit as st

from vlpa_core.experiments.search import Search
from vlpa_ui.app.experiments.visitor_runs import pool
from vlpa_ui.playback.lineup import Lineup
from vlpa_ui.player.best_payload import best_data
from vlpa_ui.player.packing import Json

SECONDS = {"automatic": 5, "ask": 20, "longer": 60}
MOST_KEPT = 4
_FIRST_LOOK_SECONDS = 0.2  # a small graph's answer comes with the question


@dataclass
class _Searches:
    """By graph and t, the latest last."""

    kept: dict[tuple[str, float], Search] = field(default_factory=dict)

    def stop(self, but: Search | None = None) -> None:
        for key, search in list(self.kept.items()):
            if search is not but and not search.ended:
                pool().cancel(search)
                del self.kept[key]  # so that it is offered afresh when its graph comes back


def attach(lineup: Lineup) -> None:
    """Give the runs on the stage their graph's search, and stop any other."""
    searches = _searches()
    search = lineup.search = searches.kept.get(_key(lineup))
    searches.stop(but=search)
    if search:
        for story in lineup.stories:
            if story.graph.fingerprint == lineup.story.graph.fingerprint:
                figures = story.figures[-1]
                search.consider(figures.ordinary if lineup.t == 1 else figures.modularity, story.communities)


def answer(lineup: Lineup, question: Json) -> Json | None:
    """`wish` is "stop", a key of SECONDS, or absent for a mere look."""
    attach(lineup)
    wish, search, searches = question.get("wish"), lineup.search, _searches()
    if wish == "stop" and search:
        pool().cancel(search)
    elif wish in SECONDS and best_data(lineup) and (search is None or (wish == "longer" and search.ended)):
        searches.kept.pop(_key(lineup), None)
        for key in list(searches.kept)[: 1 - MOST_KEPT]:
            del searches.kept[key]
        search = Search(lineup.story.graph, lineup.t, SECONDS[wish], search.found if search else None)
        searches.kept[_key(lineup)] = search
        attach(lineup)
        _until_disconnected(searches)
        pool().wait(pool().submit(search), _FIRST_LOOK_SECONDS)
    return best_data(lineup)


def _key(lineup: Lineup) -> tuple[str, float]:
    return lineup.story.graph.fingerprint, lineup.t


def _searches() -> _Searches:
    searches: _Searches = st.session_state.setdefault("searches", _Searches())
    return searches


@st.cache_resource(scope="session", show_spinner=False, on_release=lambda held: held.stop())
def _until_disconnected(_held: _Searches) -> _Searches:
    """Streamlit releases this as soon as the tab is closed or reloaded."""
    return _held
