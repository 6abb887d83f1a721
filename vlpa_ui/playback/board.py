"""A graph as the whiteboard holds it, and back. js/model/board.js makes the edits."""

from collections.abc import Hashable
from dataclasses import replace
from typing import Any

import numpy as np

from vlpa_core.graph import Graph, build_graph, edge_arrays
from vlpa_ui.playback import layout
from vlpa_ui.text import graph_title

Board = dict[str, Any]

MAX_NODES = 320
MAX_EDGES = 20_000  # the whole board travels with each edit
LIGHTEST, HEAVIEST = 1e-12, 1e12
_EDITED = ", edited"
_OWN_TITLE = "Whiteboard"


def is_editable(graph: Graph) -> bool:
    return graph.n_nodes <= MAX_NODES and graph.n_edges <= MAX_EDGES


def board_of(graph: Graph, moved: layout.Positions) -> Board:
    """Each node carries its group and attributes, so that undoing its deletion brings them back."""
    title, groups = graph_title(graph), graph.groups or [None] * graph.n_nodes
    nodes = [
        {
            "name": str(node),
            "x": x,
            "y": y,
            "facts": [
                _plain(groups[index]),
                {key: values[index] for key, values in graph.attributes.items()},
            ],
        }
        for index, (node, (x, y)) in enumerate(
            zip(graph.nodes, layout.placement(graph, moved)[0].tolist(), strict=True)
        )
    ]
    return {
        "title": title if title == _OWN_TITLE or title.endswith(_EDITED) else title + _EDITED,
        "nodes": nodes,
        "edges": list(zip(*(array.tolist() for array in edge_arrays(graph, loops=True)), strict=True)),
    }


def graph_of(board: Board) -> Graph:
    nodes = board["nodes"]
    facts: list[tuple[Any, dict[str, Any]]] = [node.get("facts") or (None, {}) for node in nodes]
    groups = [group for group, _ in facts]
    graph = build_graph(
        [node["name"] for node in nodes],
        *np.reshape(board["edges"], (-1, 3)).T,
        groups=groups if any(group is not None for group in groups) else None,
        name=board["title"],
    )
    keys = dict.fromkeys(key for _, attributes in facts for key in attributes)
    return replace(graph, attributes={key: tuple(own.get(key) for _, own in facts) for key in keys})


def positions_of(board: Board) -> layout.Positions:
    return {node["name"]: (node["x"], node["y"]) for node in board["nodes"]}


def renamed(before: Graph, after: Graph) -> dict[str, str]:
    """From old names to new, if that is all that one edit did."""
    alike = np.array_equal(before.indptr, after.indptr) and np.array_equal(before.indices, after.indices)
    pairs = zip(map(str, before.nodes), map(str, after.nodes), strict=True) if alike else ()
    return {old: new for old, new in pairs if old != new}


def _plain(group: Hashable) -> Hashable:
    return group if group is None or isinstance(group, int | str) else str(group)
