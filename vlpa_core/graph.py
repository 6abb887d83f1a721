"""An immutable undirected graph in CSR form."""

from __future__ import annotations

import hashlib
from collections.abc import Hashable, Iterable, Mapping
from dataclasses import dataclass, field, fields, replace
from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy import sparse

from vlpa_core import display

if TYPE_CHECKING:
    import networkx as nx


@dataclass(frozen=True, eq=False, repr=False)
class Graph:
    """An undirected graph with positive weights. Get one from `load` or `lfr`.

    `nodes` holds the names, and `groups` the known group of each node in the same order (None for a
    node without one), or is None. `notes` says what reading changed or assumed, and `warnings` are those
    of them that may mean a misreading. `positions` is where the file draws each node, as n rows of x and y
    in its own units with y pointing down, or is None.

    The CSR arrays hold each edge in both directions, with sorted rows and no self-loops;
    `loops[i]` is the weight of node i's self-loop.
    """

    nodes: tuple[Hashable, ...]
    indptr: NDArray[np.int64]
    indices: NDArray[np.int32]
    weights: NDArray[np.float64]
    loops: NDArray[np.float64]
    groups: tuple[Hashable, ...] | None = None
    notes: tuple[str, ...] = ()
    name: str = "graph"
    attributes: Mapping[str, tuple[str | None, ...]] = field(default_factory=dict)
    positions: NDArray[np.float64] | None = None
    warnings: tuple[str, ...] = ()

    def __post_init__(self) -> None:
        for array in (self.indptr, self.indices, self.weights, self.loops, self.positions):
            if array is not None:
                array.flags.writeable = False

    def __reduce__(self) -> tuple[Any, ...]:
        # Through the constructor, so that a copy in a worker is read-only too.
        return Graph, tuple(getattr(self, each.name) for each in fields(self))

    def __repr__(self) -> str:
        return f"<Graph {self.name!r}: {self.n_nodes:,} nodes, {self.n_edges:,} edges>"

    def _repr_html_(self) -> str:
        known = [group for group in self.groups or () if group is not None]
        notes = [note for note in self.notes if note not in self.warnings]
        rows = [
            ("Nodes", f"{self.n_nodes:,}: {display.first_few(self.nodes, self.n_nodes)}"),
            ("Edges", f"{self.n_edges:,}, {'weighted' if self.weighted else 'unweighted'}"),
            ("Self-loops", self.n_self_loops or None),
            ("Known groups", len(set(known)) or None),
            ("Attributes", display.first_few(self.attributes, len(self.attributes)) or None),
            *(("Warning", warning) for warning in self.warnings),
            *(("Note", note) for note in notes),
        ]
        return display.facts(f"Graph: {self.name}", rows)

    @property
    def n_nodes(self) -> int:
        return len(self.nodes)

    @property
    def n_edges(self) -> int:
        """Distinct pairs of different nodes: self-loops are left out."""
        return len(self.indices) // 2

    @property
    def n_self_loops(self) -> int:
        return int(np.count_nonzero(self.loops))

    @cached_property
    def weighted(self) -> bool:
        return bool((self.weights != 1).any() or (self.loops[self.loops > 0] != 1).any())

    @cached_property
    def degrees(self) -> NDArray[np.float64]:
        """Weighted degrees. A self-loop counts twice, as in networkx and igraph."""
        degrees: NDArray[np.float64] = adjacency(self) @ np.ones(self.n_nodes) + 2 * self.loops
        degrees.flags.writeable = False
        return degrees

    @cached_property
    def fingerprint(self) -> str:
        """Equal for graphs with the same nodes, edges and groups, whatever their names and positions."""
        digest = hashlib.sha256(repr((self.nodes, self.groups)).encode(errors="backslashreplace"))
        for array in (self.indptr, self.indices, self.weights, self.loops):
            digest.update(array.data)
        return digest.hexdigest()[:20]

    def to_networkx(self) -> nx.Graph:
        """A new networkx graph, with `weight` on the edges and any known `group` on the nodes."""
        import networkx as nx

        copy = nx.Graph(name=self.name)
        copy.add_nodes_from(self.nodes)
        if self.groups is not None:
            known = zip(self.nodes, self.groups, strict=True)
            nx.set_node_attributes(copy, {node: group for node, group in known if group is not None}, "group")
        sources, targets, weights = (array.tolist() for array in edge_arrays(self, loops=True))
        copy.add_weighted_edges_from(
            (self.nodes[u], self.nodes[v], w) for u, v, w in zip(sources, targets, weights, strict=True)
        )
        return copy


def label_name(graph: Graph, label: int) -> str:
    """A label is named after the node that started it, with a prime for each later one of that node."""
    generation, founder = divmod(label, graph.n_nodes)
    return f"{graph.nodes[founder]}{'′' * generation}"


def adjacency(graph: Graph) -> sparse.csr_array:
    """The weights without self-loops, sharing the graph's read-only arrays."""
    # scipy would widen `indices` to match a 64-bit `indptr`, which copies them.
    indptr = graph.indptr.astype(np.int32) if len(graph.indices) < 2**31 else graph.indptr
    return sparse.csr_array((graph.weights, graph.indices, indptr), shape=(graph.n_nodes, graph.n_nodes))


def edge_arrays(
    graph: Graph, *, loops: bool = False
) -> tuple[NDArray[np.int32], NDArray[np.int32], NDArray[np.float64]]:
    """Each edge once, as sources, targets and weights; with `loops`, the self-loops follow."""
    rows = np.repeat(np.arange(graph.n_nodes, dtype=np.int32), np.diff(graph.indptr))
    upper = rows < graph.indices
    looped = np.flatnonzero(graph.loops if loops else []).astype(np.int32)
    return (
        np.concatenate([rows[upper], looped]),
        np.concatenate([graph.indices[upper], looped]),
        np.concatenate([graph.weights[upper], graph.loops[looped]]),
    )


def subgraph(graph: Graph, inside: NDArray[np.bool_], name: str) -> Graph:
    """The nodes that are marked, with their groups, attributes and positions, and the edges among them."""
    kept = np.flatnonzero(inside).tolist()
    position = (np.cumsum(inside) - 1).astype(np.int32)
    sources, targets, weights = edge_arrays(graph, loops=True)
    edges = inside[sources] & inside[targets]
    part = build_graph(
        [graph.nodes[i] for i in kept],
        position[sources[edges]],
        position[targets[edges]],
        weights[edges],
        groups=None if graph.groups is None else [graph.groups[i] for i in kept],
        name=name,
    )
    attributes = {key: tuple(values[i] for i in kept) for key, values in graph.attributes.items()}
    positions = None if graph.positions is None else graph.positions[inside]
    return replace(part, attributes=attributes, positions=positions)


def build_graph(
    nodes: Iterable[Hashable],
    sources: ArrayLike,
    targets: ArrayLike,
    weights: ArrayLike | None = None,
    *,
    groups: Iterable[Hashable] | None = None,
    notes: Iterable[str] = (),
    name: str = "graph",
) -> Graph:
    """Pack edges, given as positions in `nodes`, without checking them.

    Direction is dropped. Repeats are summed, or count once when `weights` is None.
    """
    names = tuple(nodes)
    n = len(names)
    u, v = np.asarray(sources, dtype=np.int32), np.asarray(targets, dtype=np.int32)
    w = np.ones(len(u)) if weights is None else np.asarray(weights, dtype=np.float64)
    is_loop = u == v
    loops = np.bincount(u[is_loop], w[is_loop], minlength=n).astype(np.float64)
    if is_loop.any():
        u, v, w = u[~is_loop], v[~is_loop], w[~is_loop]
    directed = sparse.coo_array((w, (u, v)), shape=(n, n)).tocsr()
    both = directed + directed.T
    both.sort_indices()
    if weights is None:
        both.data[:] = 1
        loops = np.minimum(loops, 1)
    return Graph(
        names,
        both.indptr.astype(np.int64),
        both.indices.astype(np.int32, copy=False),
        both.data,
        loops,
        None if groups is None else tuple(groups),
        tuple(notes),
        name,
    )
