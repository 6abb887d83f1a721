"""The server's side of drawing, placing and guessing. The visitor's work holds what comes of them."""

import secrets
from collections.abc import Callable
from dataclasses import replace

import streamlit as st

from vlpa_core import Graph
from vlpa_core.privacy import is_public
from vlpa_ui.app import choices, work
from vlpa_ui.app.explore import inside
from vlpa_ui.playback import board
from vlpa_ui.playback.colors import GREY, community_glyphs, distinct_color
from vlpa_ui.playback.layout import Positions
from vlpa_ui.player.packing import Json

_BRUSHES = 60


def origin_of(graph: Graph) -> str:
    """A token that lasts while this graph is on the stage, however it is edited."""
    held, origin = st.session_state.get("stage_origin", (None, ""))
    remade = held and is_public(held) and is_public(graph) and held.fingerprint == graph.fingerprint
    if held is not graph and not remade:
        origin = secrets.token_hex(8)
    st.session_state["stage_origin"] = (graph, origin)
    return str(origin)


def moved() -> Positions:
    """Of the graph on the stage. A community that has been opened has a layout of its own."""
    return inside.levels()[-1].moved if inside.levels() else work.current().positions


def _draw(action: Json) -> None:
    before, graph = work.current(), board.graph_of(action["board"])
    positions = board.positions_of(action["board"])
    origin, new_name = origin_of(before.graph), board.renamed(before.graph, graph)
    if not graph.n_nodes:
        work.begin(work.Work(graph, origin=origin))
    else:
        # A pinned run may still have a node that has been deleted.
        pinned = choices.pinned() and before.positions
        work.put(
            graph=graph,
            positions={**(pinned or {}), **positions},
            start=before.start and {new_name.get(name, name): group for name, group in before.start.items()},
            names=[
                {**each, "members": [new_name.get(name, name) for name in each["members"]]}
                for each in before.names
            ],
            groupings={
                title: {new_name.get(name, name): group for name, group in groups.items()}
                for title, groups in before.groupings.items()
            },
        )
    st.session_state["stage_origin"] = (graph, origin)


def _place(action: Json) -> None:
    positions = {**moved(), action["name"]: tuple(action["point"])}
    if levels := inside.levels():
        levels[-1] = replace(levels[-1], moved=positions)
    else:
        work.put(positions=positions)


def _board() -> Json:
    now = work.current()
    return {
        "board": board.board_of(now.graph, now.positions) if board.is_editable(now.graph) else None,
        "limits": {"nodes": board.MAX_NODES, "lightest": board.LIGHTEST, "heaviest": board.HEAVIEST},
    }


def _guess_kit() -> Json:
    now = work.current()
    return {
        "colors": [*map(distinct_color, range(_BRUSHES)), GREY],
        "glyphs": community_glyphs(now.graph, range(_BRUSHES)),
        "start": list((now.start or {}).items()),
    }


# These need no run, which a board without edges does not have.
ACTIONS: dict[str, Callable[[Json], None]] = {"draw": _draw, "place": _place}
ANSWERS: dict[str, Callable[[], Json]] = {"board": _board, "guess": _guess_kit}
