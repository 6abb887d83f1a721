"""Run a method: one snapshot at a time with `sweeps`, or straight to the end with `detect`."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterator
from dataclasses import dataclass, field, fields
from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

from vlpa_core.errors import InputError
from vlpa_core.graph import Graph
from vlpa_core.measures import modularity, number_by_size
from vlpa_core.settings import METHODS, Settings
from vlpa_core.steps import Stage, Step

if TYPE_CHECKING:
    import networkx as nx
    import pandas as pd

__all__ = ["METHODS", "Result", "Settings", "Snapshot", "Stage", "detect", "sweeps"]

MAX_SLOTS = 200_000_000  # nodes × d_e, at 12 bytes each


@dataclass(frozen=True, eq=False)
class Snapshot:
    """A run at its start (sweep 0) or after one step. Its arrays are read-only, in the graph's node order.

    `vectors` is nodes × labels, and `labels` holds each node's largest label. Label k < n is the one that
    node k started with; k + n, k + 2n, … are fresh labels that it took later. Both modularities are at
    the run's t. `round` counts from 0 and moves on when d_e, the kind of sweep or the level changes.
    `progress` estimates how much of the run is done, from 0 to at most 1.

    `turns` is each node's place in this sweep's visiting order, or -1 if it was not visited; it is None
    for a step that is not a sweep. Only multilevel runs have a `stage`, and above level 0 `units`: the
    collapsed unit that each node is part of.
    """

    sweep: int
    d_e: int
    round: int
    stochastic: bool
    modularity: float
    vector_modularity: float
    progress: float
    stage: Stage | None
    settings: Settings = field(repr=False)
    vectors: sparse.csr_array = field(repr=False)
    labels: NDArray[np.int32] = field(repr=False)
    turns: NDArray[np.int32] | None = field(repr=False)
    units: NDArray[np.int32] | None = field(repr=False)
    _collapses: tuple[NDArray[np.int32], ...] = field(repr=False)  # lets `explain` rebuild the level

    def __post_init__(self) -> None:
        for array in self._arrays():
            array.flags.writeable = False

    def __reduce__(self) -> tuple[Any, ...]:
        # Through the constructor, so that a copy is read-only too.
        return Snapshot, tuple(getattr(self, each.name) for each in fields(self))

    @property
    def nbytes(self) -> int:
        """The memory that keeping this snapshot takes, at most: some arrays are shared with others."""
        return sum(array.nbytes for array in self._arrays())

    def _arrays(self) -> list[NDArray[Any]]:
        vectors = self.vectors
        arrays = vectors.data, vectors.indices, vectors.indptr, self.labels, self.turns, self.units
        return [array for array in (*arrays, *self._collapses) if array is not None]


@dataclass(frozen=True, eq=False)
class Result:
    """The end of a run. `labels` numbers each node's community, from 0 for the largest."""

    modularity: float
    n_sweeps: int
    settings: Settings
    labels: NDArray[np.int32] = field(repr=False)
    nodes: tuple[Hashable, ...] = field(repr=False)
    _graph: Graph | None = field(default=None, repr=False, kw_only=True)  # older pickles have none

    def __post_init__(self) -> None:
        self.labels.flags.writeable = False

    @cached_property
    def communities(self) -> list[set[Hashable]]:
        """The nodes of each community, as networkx gives them, in the numbering of `labels`."""
        communities: list[set[Hashable]] = [set() for _ in range(self.labels.max() + 1)]
        for node, label in zip(self.nodes, self.labels.tolist(), strict=True):
            communities[label].add(node)
        return communities

    def to_frame(self) -> pd.DataFrame:
        """A row a node: its community and that one's name, its membership there, and its second community."""
        import pandas as pd

        from vlpa_core.communities.profile import Profile
        from vlpa_core.communities.tables import node_table

        if self._graph is None:
            return pd.DataFrame({"node": pd.Series(self.nodes), "community": self.labels.astype(np.int64)})
        return node_table(Profile(self._graph, self.labels, self.settings.t))


def sweeps(
    graph: Graph | nx.Graph,
    method: str = "vlpa",
    *,
    d_e: int | None = None,
    max_sweeps: int | None = None,
    t: float = 1.0,
    seed: int = 0,
    tol: float = 1e-7,
    shuffle: bool = False,
    weight: str | None = "weight",
) -> Iterator[Snapshot]:
    """Yield the start of a run, then a snapshot after each sweep. Each is computed when it is asked for.

    The run climbs Q^v(t) = (1 − t) + (1/2m) Σ_ij (t·A_ij − k_i·k_j/2m) ⟨v_i, v_j⟩, where each v_i is
    non-negative, of unit length, and has at most d_e entries.

    Args:
        graph: A Graph, or a networkx graph, which is not modified.
        method: "vlpa" or "svlpa", from Fang et al., Community Detection through Vector-label Propagation
            Algorithms; or "multilevel", which goes beyond that paper.
        d_e: Labels per node at the start. By default 2, 3 and 2 for the three methods.
        max_sweeps: The most sweeps in a round, the paper's M. By default 20, 100 and 3.
        t: Resolution: a larger t gives larger communities. It is 1 / `resolution` of networkx and igraph.
        seed: Fixes the random draws and any shuffled order.
        tol: A round ends when a sweep changes Q^v by less than this. With 0, VLPA and sVLPA run all M.
        shuffle: Visit the nodes in a seeded order instead of the graph's. Multilevel always does.
        weight: The networkx edge attribute that holds the weights. None ignores weights.

    Raises:
        InputError: At once, for a bad setting or a graph without edges.
    """
    settings = Settings(method, d_e, max_sweeps, t, seed, tol, shuffle)
    return _snapshots(_runnable(graph, weight, settings), settings)


def detect(
    graph: Graph | nx.Graph,
    method: str = "vlpa",
    *,
    d_e: int | None = None,
    max_sweeps: int | None = None,
    t: float = 1.0,
    seed: int = 0,
    tol: float = 1e-7,
    shuffle: bool = False,
    weight: str | None = "weight",
    progress: Callable[[int, float], object] | None = None,
) -> Result:
    """Run `sweeps`, with the same arguments, to its end without keeping any history.

    `progress(sweep, fraction)` is called at the start and after each sweep, with a fraction that rises
    from 0 to 1. An exception from it ends the run.
    """
    settings = Settings(method, d_e, max_sweeps, t, seed, tol, shuffle)
    graph = _runnable(graph, weight, settings)
    for sweep, step in enumerate(_steps(graph, settings)):
        if progress is not None:
            progress(sweep, step.progress)
    if progress is not None and step.progress < 1:
        progress(sweep, 1.0)
    labels = number_by_size(_labels(step))
    return Result(modularity(graph, labels, settings.t), sweep, settings, labels, graph.nodes, _graph=graph)


def _runnable(source: Graph | nx.Graph, weight: str | None, settings: Settings) -> Graph:
    if isinstance(source, Graph) and weight is not None:
        graph = source
    else:
        from vlpa_core.load import as_graph

        graph = as_graph(source, weight)
    if graph.n_edges == 0:
        raise InputError("The graph has no edges between different nodes, so it has no communities to find.")
    with np.errstate(over="ignore"):
        two_m = graph.degrees.sum()
    if not 1e-280 < two_m < 1e280:
        raise InputError("The weights are too large or too small to compute with. Scale them nearer to 1.")
    if graph.n_nodes * settings.d_e > MAX_SLOTS:
        raise InputError(
            f"{settings.d_e} labels per node (d_e) would take too much memory on {graph.n_nodes:,} nodes. "
            f"Use at most {MAX_SLOTS // graph.n_nodes}."
        )
    return graph


def _steps(graph: Graph, settings: Settings) -> Iterator[Step]:
    # Imported on first use, because that loads numba and may compile the kernel.
    if settings.method == "multilevel":
        from vlpa_core.methods.multilevel import steps
    else:
        from vlpa_core.methods.vlpa import steps

    return steps(graph, settings)


def _snapshots(graph: Graph, settings: Settings) -> Iterator[Snapshot]:
    for sweep, step in enumerate(_steps(graph, settings)):
        labels = _labels(step)
        yield Snapshot(
            sweep=sweep,
            d_e=step.d_e,
            round=step.round,
            stochastic=step.stochastic,
            modularity=modularity(graph, labels, settings.t),
            vector_modularity=step.vector_modularity,
            progress=step.progress,
            stage=step.stage,
            settings=settings,
            vectors=step.state.vectors(step.units),
            labels=labels,
            turns=_turns(step),
            units=step.units,
            _collapses=step.collapses,
        )


def _labels(step: Step) -> NDArray[np.int32]:
    labels = step.state.leading_labels()
    return labels if step.units is None else labels[step.units]


def _turns(step: Step) -> NDArray[np.int32] | None:
    if step.visited is None:
        return None
    turns = np.full(step.state.level.n_units, -1, np.int32)
    turns[step.visited] = np.arange(len(step.visited))
    return turns if step.units is None else turns[step.units]
