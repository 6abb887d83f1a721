"""One node's update in one sweep, opened into its arithmetic."""

from __future__ import annotations

import math
from collections.abc import Hashable
from dataclasses import dataclass
from typing import TYPE_CHECKING, Literal

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

from vlpa_core.engine import Snapshot
from vlpa_core.errors import InputError
from vlpa_core.graph import Graph, adjacency
from vlpa_core.load import as_graph
from vlpa_core.measures import modularity
from vlpa_core.methods.kernel.level import Level
from vlpa_core.steps import Stage

if TYPE_CHECKING:
    import networkx as nx

Outcome = Literal["ordinary", "fresh_label", "no_neighbours", "not_visited", "not_a_sweep"]


@dataclass(frozen=True)
class Candidate:
    """One label's entry of g = t·Σ_j A_ij·v_j − (k_i/2m)·(S − k_i·v_i), in the graph's weight units."""

    label: int
    neighbours: dict[Hashable, float]  # A_ij·v_j for each neighbour that holds the label, largest first
    pull: float  # t times their sum
    total: float  # S − k_i·v_i: the label's degree-weighted total over all other nodes
    penalty: float  # k_i/2m times the total
    gradient: float  # pull − penalty
    probability: float | None  # of coming up in one draw; None in a deterministic sweep
    kept: bool
    old: float
    new: float


@dataclass(frozen=True)
class Explanation:
    """Why a node's vector-label went from `old` to `new`; both map labels to values.

    `outcome` is one of:
    - "ordinary": the kept candidates' gradients, divided by their `length`, are the new vector.
    - "fresh_label": no gradient was positive, so the node has a label that nobody else holds.
    - "no_neighbours", "not_visited" or "not_a_sweep": there was no update, and there are no candidates.

    `candidates` are the labels of the neighbours and the node: the kept ones first, then by gradient.
    `draws` are the labels drawn in a stochastic sweep, in order and with repeats.

    Above level 0 of a multilevel run, what is updated is the whole unit of `members`. Then `degree` is
    their sum, and the neighbours are the nodes outside the unit.
    """

    node: Hashable
    outcome: Outcome
    sweep: int
    d_e: int
    stochastic: bool
    stage: Stage | None
    members: tuple[Hashable, ...]
    t: float
    degree: float
    two_m: float
    candidates: tuple[Candidate, ...]
    draws: tuple[int, ...]
    length: float
    old: dict[int, float]
    new: dict[int, float]


def explain(
    graph: Graph | nx.Graph,
    before: Snapshot,
    after: Snapshot,
    node: Hashable,
    *,
    weight: str | None = "weight",
) -> Explanation:
    """Open up the update of `node`, a name in `graph.nodes`, between two consecutive snapshots of `sweeps`.

    Only that node's turn is replayed. Give `weight` as it was given to `sweeps`.
    """
    graph = as_graph(graph, weight)
    _check_snapshots(graph, before, after)
    try:
        position = graph.nodes.index(node)
    except ValueError:
        raise InputError(f"The graph has no node {node!r}. Its first node is {graph.nodes[0]!r}.") from None
    units = np.arange(graph.n_nodes) if after.units is None else after.units
    inside = units == units[position]
    links = adjacency(graph)[inside].sum(axis=0) * ~inside
    degree, two_m = float(graph.degrees[inside].sum()), float(graph.degrees.sum())
    old, new = _entries(before.vectors, position), _entries(after.vectors, position)

    candidates: list[Candidate] = []
    draws: list[int] = []
    outcome: Outcome
    if after.turns is None:
        outcome = "not_a_sweep"
    elif not links.any():
        outcome = "no_neighbours"
    elif after.turns[position] < 0:
        outcome = "not_visited"
    else:
        vectors = _vectors_at_turn(before, after, (after.turns >= 0) & (after.turns < after.turns[position]))
        new, draws = _replay(graph, vectors, after, int(units[position]))
        candidates, any_positive = _candidates(graph, vectors, after, inside, links, old, new)
        outcome = "ordinary" if any_positive else "fresh_label"
    kept_gradients = [each.gradient for each in candidates if each.kept and outcome == "ordinary"]
    return Explanation(
        node=graph.nodes[position],
        outcome=outcome,
        sweep=after.sweep,
        d_e=after.d_e,
        stochastic=after.stochastic,
        stage=after.stage,
        members=tuple(graph.nodes[member] for member in np.flatnonzero(inside)),
        t=after.settings.t,
        degree=degree,
        two_m=two_m,
        candidates=tuple(candidates),
        draws=tuple(draws),
        length=math.hypot(*kept_gradients),
        old=old,
        new=new,
    )


def _check_snapshots(graph: Graph, before: Snapshot, after: Snapshot) -> None:
    if not isinstance(before, Snapshot) or not isinstance(after, Snapshot):
        raise InputError("Give two snapshots from sweeps(): the ones before and after the sweep.")
    if after.sweep != before.sweep + 1 or after.settings != before.settings:
        raise InputError("The snapshots must be consecutive ones of the same run, the earlier one first.")
    for snapshot in (before, after):
        if len(snapshot.labels) != graph.n_nodes or not math.isclose(
            modularity(graph, snapshot.labels, snapshot.settings.t), snapshot.modularity, abs_tol=1e-9
        ):
            raise InputError("The snapshots are of another graph or other weights. Give what sweeps() got.")


def _entries(vectors: sparse.csr_array, row: int) -> dict[int, float]:
    span = slice(vectors.indptr[row], vectors.indptr[row + 1])
    return dict(zip(vectors.indices[span].tolist(), vectors.data[span].tolist(), strict=True))


def _vectors_at_turn(before: Snapshot, after: Snapshot, updated: NDArray[np.bool_]) -> sparse.csr_array:
    """The later vector-labels of the nodes that were `updated` by then, and the earlier ones of the rest."""
    n, n_labels = len(updated), max(before.vectors.shape[1], after.vectors.shape[1])
    both = [
        sparse.csr_array((vectors.data, vectors.indices, vectors.indptr), shape=(n, n_labels))
        for vectors in (before.vectors, after.vectors)
    ]
    return sparse.vstack(both, format="csr")[np.arange(n) + n * updated]


def _replay(
    graph: Graph, vectors: sparse.csr_array, after: Snapshot, unit: int
) -> tuple[dict[int, float], list[int]]:
    """Let the kernel take the unit's turn again. Returns its new vector and its draws."""
    from vlpa_core.methods.kernel.state import State, sweep_key

    level = Level.of(graph)
    for parts in after._collapses:
        from vlpa_core.methods.kernel.coarsen import collapse

        level = collapse(level, parts)
    state = State(level, after.settings.t, vectors[level.own_labels])
    turn = np.array([unit], np.int32)
    state.sweep(turn, after.d_e, sweep_key(after.settings.seed, after.sweep) if after.stochastic else None)
    return _entries(state.vectors(turn), 0), state.last_draws()


def _candidates(
    graph: Graph,
    vectors: sparse.csr_array,
    after: Snapshot,
    inside: NDArray[np.bool_],
    links: NDArray[np.float64],
    old: dict[int, float],
    new: dict[int, float],
) -> tuple[list[Candidate], bool]:
    """The terms of the gradient for each label in play, and whether any gradient is positive."""
    from vlpa_core.methods.kernel.sweep import ROUNDING

    holders: dict[int, list[tuple[Hashable, float]]] = {label: [] for label in old | new}
    for neighbour in np.flatnonzero(links).tolist():
        for label, value in _entries(vectors, neighbour).items():
            holders.setdefault(label, []).append((graph.nodes[neighbour], float(links[neighbour]) * value))
    t, degree = after.settings.t, float(graph.degrees[inside].sum())
    share = degree / float(graph.degrees.sum())
    totals = np.bincount(
        vectors.indices,
        vectors.data * np.repeat(graph.degrees * ~inside, np.diff(vectors.indptr)),
        minlength=max(holders) + 1,
    )
    pulls = {label: t * sum(part for _, part in parts) for label, parts in holders.items()}
    # As in the kernel: over t·k_i, where rounding error has a known size.
    scaled = {label: (pull - share * float(totals[label])) / t / degree for label, pull in pulls.items()}
    squares = {label: gradient**2 for label, gradient in scaled.items() if gradient > ROUNDING}
    all_squares = sum(squares.values()) or 1.0
    candidates = [
        Candidate(
            label=label,
            neighbours=dict(sorted(holders[label], key=lambda holder: -holder[1])),
            pull=pulls[label],
            total=float(totals[label]),
            penalty=share * float(totals[label]),
            gradient=pulls[label] - share * float(totals[label]),
            probability=squares.get(label, 0.0) / all_squares if after.stochastic else None,
            kept=label in new,
            old=old.get(label, 0.0),
            new=new.get(label, 0.0),
        )
        for label in sorted(holders, key=lambda k: (k not in new, -round(scaled[k], 11), k not in old, k))
    ]
    return candidates, bool(squares)
