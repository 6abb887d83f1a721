"""The graph as the kernel sees it."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from vlpa_core.graph import Graph

BATCH_WORK = 4_000_000  # slots that one compiled call reads


@dataclass(frozen=True, eq=False)
class Level:
    """CSR arrays over units: the graph's own nodes, or groups of them collapsed by the multilevel method.

    Edges inside a unit count only in its degree. A unit's own label is that of its first node.
    """

    indptr: NDArray[np.int64]
    indices: NDArray[np.int32]
    weights: NDArray[np.float64]
    degrees: NDArray[np.float64]
    own_labels: NDArray[np.int32]
    n_originals: int
    two_m: float

    @classmethod
    def of(cls, graph: Graph) -> Level:
        nodes = np.arange(graph.n_nodes, dtype=np.int32)
        two_m = float(graph.degrees.sum())
        return cls(graph.indptr, graph.indices, graph.weights, graph.degrees, nodes, graph.n_nodes, two_m)

    @property
    def n_units(self) -> int:
        return len(self.degrees)

    def batches(self, order: NDArray[np.int32], width: int = 1) -> list[NDArray[np.int32]]:
        """`order` in pieces that each take a fraction of a second, since compiled code ignores Ctrl-C."""
        work = width * (len(self.indices) + len(self.degrees))
        if work <= BATCH_WORK:
            return [order]
        size = math.ceil(self.n_units * BATCH_WORK / work)
        return [order[start : start + size] for start in range(0, len(order), size)]
