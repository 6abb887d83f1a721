"""The tiny graph that students colour by hand."""

from collections.abc import Iterator
from functools import cache

import numpy as np

from vlpa_core.graph import Graph, adjacency, build_graph

EDGES = [
    (0, 1),
    (0, 2),
    (1, 2),
    (1, 3),
    (2, 3),
    (3, 4),
    (4, 5),
    (4, 6),
    (5, 6),
    (6, 7),
    (7, 8),
    (7, 9),
    (8, 9),
    (2, 7),
]
POSITIONS = [
    (45, 120),
    (125, 45),
    (150, 160),
    (235, 70),
    (345, 60),
    (450, 45),
    (425, 150),
    (285, 215),
    (215, 295),
    (350, 300),
]


def toy_graph() -> Graph:
    return build_graph(map(str, range(1, len(POSITIONS) + 1)), *zip(*EDGES, strict=True))


@cache
def best_colouring() -> tuple[int, ...]:
    """By trying every partition, so that "best possible" is certain."""
    graph = toy_graph()
    surplus = adjacency(graph).toarray() - np.outer(graph.degrees, graph.degrees) / graph.degrees.sum()
    partitions = np.array(list(_partitions((0,), graph.n_nodes)), np.int8)
    scores = sum((partitions[:, [node]] == partitions) @ surplus[node] for node in range(graph.n_nodes))
    return tuple(partitions[np.argmax(scores)].tolist())


def _partitions(start: tuple[int, ...], n: int) -> Iterator[tuple[int, ...]]:
    if len(start) == n:
        yield start
        return
    for community in range(max(start) + 2):
        yield from _partitions((*start, community), n)
