"""Measures of partitions and of vector-labels. Labels are given for each node, in the graph's order."""

from __future__ import annotations

from collections.abc import Hashable, Iterable
from itertools import pairwise
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

from vlpa_core.errors import InputError
from vlpa_core.graph import Graph, adjacency

Labels = NDArray[Any] | Iterable[Hashable]
Numbers = NDArray[np.int32]  # labels that count from 0

NORM_MARK = 0.95  # the share of a vector-label's length that the paper counts as enough
_BLOCK = 1_000_000  # edges handled at a time, so that a measure takes little memory beside the graph


class Scorer:
    """Q(t) of many partitions of one graph, with what they share worked out once. It checks nothing."""

    def __init__(self, graph: Graph, t: float = 1.0) -> None:
        self._degrees, self._t = graph.degrees, t
        self._two_m, self._loops = float(graph.degrees.sum()), 2 * float(graph.loops.sum())
        if self._two_m == 0:
            raise InputError("A graph without edges has no modularity.")
        indptr = graph.indptr
        bounds = [0, *indptr.searchsorted(range(_BLOCK, len(graph.indices), _BLOCK)), graph.n_nodes]
        self._blocks = []
        for first, last in pairwise(bounds):
            edges, counts = slice(indptr[first], indptr[last]), np.diff(indptr[first : last + 1])
            self._blocks.append((slice(first, last), counts, graph.indices[edges], graph.weights[edges]))

    def __call__(self, labels: Numbers) -> float:
        inside = 0.0
        for nodes, counts, neighbours, weights in self._blocks:
            inside += float((weights * (labels[nodes].repeat(counts) == labels.take(neighbours))).sum())
        return self.of_sums(inside, np.bincount(labels, self._degrees))

    def of_sums(self, inside: float, totals: NDArray[Any]) -> float:
        """From the weight inside communities (both directions, without self-loops) and their degrees."""
        t, expected = self._t, float(np.square(totals / self._two_m).sum())
        return float(1 - t + t * ((inside + self._loops) / self._two_m) - expected)


def modularity(graph: Graph, labels: Labels, t: float = 1.0) -> float:
    """Q(t) = (1 − t) + (1/2m) Σ_ij (t·A_ij − k_i·k_j/2m) δ(c_i, c_j). At t = 1 it is Newman's modularity."""
    codes = _node_codes(graph, labels)
    return Scorer(graph, t)(codes)


def vector_modularity(graph: Graph, vectors: sparse.sparray | NDArray[np.float64], t: float = 1.0) -> float:
    """Q^v(t): modularity with ⟨v_i, v_j⟩ in place of δ(c_i, c_j), for rows of unit length."""
    vectors = sparse.csr_array(vectors)
    inside = (adjacency(graph) @ vectors).multiply(vectors).sum()
    return Scorer(graph, t).of_sums(inside, vectors.T @ graph.degrees)


def singleton_modularity(graph: Graph, t: float = 1.0) -> float:
    """Q(t) with every node alone, where each run starts."""
    return Scorer(graph, t).of_sums(0.0, graph.degrees)


def cutoff_norms(vectors: sparse.csr_array, d_e: int) -> NDArray[np.float64]:
    """Nodes × d_e: column d − 1 is the length of each vector-label's d largest entries."""
    counts = np.diff(vectors.indptr)
    masses = np.zeros((len(counts), max(d_e, counts.max(initial=0))))
    masses[np.arange(masses.shape[1]) < counts[:, None]] = vectors.data**2
    masses.sort(axis=1)
    return np.sqrt(np.minimum(masses[:, ::-1][:, :d_e].cumsum(axis=1), 1))


def share_keeping_norm(norms: NDArray[Any]) -> NDArray[np.float64]:
    """From `cutoff_norms`: for d = 1, 2, …, the share of nodes that reach NORM_MARK."""
    return np.asarray((norms >= NORM_MARK).mean(axis=0))


def enough_labels(norms: NDArray[Any]) -> tuple[int, float]:
    """The smallest d at which over half of the nodes reach NORM_MARK, and the share that then do."""
    shares = share_keeping_norm(norms)
    column = int((shares > 0.5).argmax())
    return column + 1, float(shares[column])


def label_masses(vectors: sparse.csr_array) -> NDArray[np.float64]:
    """The mass that all nodes together hold in each label. The masses sum to the number of nodes."""
    return np.asarray(np.bincount(vectors.indices, vectors.data**2, vectors.shape[1]), dtype=np.float64)


def number_by_size(labels: Labels) -> NDArray[np.int32]:
    """The same partition, numbered from 0 for the largest community. Equal sizes go by first member."""
    codes = _codes(labels)
    sizes = np.bincount(codes)
    first_members = np.full(len(sizes), len(codes))
    np.minimum.at(first_members, codes, np.arange(len(codes)))
    used = np.flatnonzero(sizes)
    numbers = np.zeros(len(sizes), np.int32)
    numbers[used[np.lexsort((first_members[used], -sizes[used]))]] = np.arange(len(used))
    return numbers[codes]


def overlaps(a: Numbers, b: Numbers) -> tuple[Numbers, Numbers, NDArray[np.int64]]:
    """The pairs of a community of `a` and one of `b` that share nodes, and how many."""
    width = int(b.max()) + 1
    pairs, counts = np.unique(a.astype(np.int64) * width + b, return_counts=True)
    return (pairs // width).astype(np.int32), (pairs % width).astype(np.int32), counts


def matched(a: Numbers, b: Numbers) -> Numbers:
    """`b` in the numbering of `a`, largest overlaps first. Communities left over get new numbers."""
    firsts, seconds, counts = overlaps(a, b)
    numbers = np.full(b.max() + 1, -1, dtype=np.int32)
    taken = np.zeros(a.max() + 1, dtype=bool)
    for pair in np.argsort(-counts, kind="stable"):
        if numbers[seconds[pair]] < 0 and not taken[firsts[pair]]:
            numbers[seconds[pair]], taken[firsts[pair]] = firsts[pair], True
    left = np.flatnonzero(numbers < 0)
    numbers[left] = len(taken) + np.arange(len(left))
    return numbers[b]


def connected_parts(graph: Graph, labels: Labels) -> NDArray[np.int32]:
    """A number for each node, shared by those that a path inside their community joins."""
    from scipy.sparse.csgraph import connected_components

    codes = _node_codes(graph, labels)
    same = np.repeat(codes, np.diff(graph.indptr)) == codes[graph.indices]
    inside = sparse.csr_array((same, graph.indices.copy(), graph.indptr.copy()), shape=(graph.n_nodes,) * 2)
    inside.eliminate_zeros()
    parts: NDArray[np.int32] = connected_components(inside, directed=False)[1]
    return parts


def count_disconnected(graph: Graph, labels: Labels) -> int:
    """How many communities fall apart when only their own edges are kept."""
    codes = _node_codes(graph, labels)
    one_node_a_part = np.unique(connected_parts(graph, codes), return_index=True)[1]
    return int(np.count_nonzero(np.bincount(codes[one_node_a_part]) > 1))


def nmi(a: Labels, b: Labels) -> float:
    """Mutual information over the mean of the two entropies: 1 for equal partitions.

    A node whose label is None in either is left out. The result is NaN if that leaves none.
    """
    return _agreement(a, b, adjusted=False)


def ami(a: Labels, b: Labels) -> float:
    """`nmi` adjusted for chance, so 0 on average for unrelated partitions (Vinh, Epps and Bailey, 2010)."""
    return _agreement(a, b, adjusted=True)


def _codes(labels: Labels) -> NDArray[Any]:
    """Small non-negative integers that are equal where the labels are."""
    if isinstance(labels, np.ndarray) and labels.dtype.kind == "i" and labels.size:
        if labels.min() >= 0 and labels.max() < 4 * len(labels):
            return labels
        return np.unique(labels, return_inverse=True)[1]
    seen: dict[Hashable, int] = {}
    return np.array([seen.setdefault(label, len(seen)) for label in labels], dtype=np.int32)


def _node_codes(graph: Graph, labels: Labels) -> NDArray[Any]:
    codes = _codes(labels)
    if codes.shape != (graph.n_nodes,):
        raise InputError(f"There are {codes.size:,} labels for {graph.n_nodes:,} nodes. Give one for each.")
    return codes


def _agreement(a: Labels, b: Labels, *, adjusted: bool) -> float:
    first, second = (x if isinstance(x, np.ndarray) else np.fromiter(x, dtype=object) for x in (a, b))
    if len(first) != len(second):
        raise InputError(f"Partitions of {len(first):,} and {len(second):,} nodes cannot be compared.")
    known = np.ones(len(first), bool)
    for labels in (first, second):
        if labels.dtype == object:
            known &= np.array([label is not None for label in labels], dtype=bool)
    if not known.any():
        return float("nan")
    rows, columns = _codes(first[known]), _codes(second[known])
    pairs = rows.astype(np.int64) * (int(columns.max()) + 1) + columns
    row_sizes, column_sizes, overlaps = (np.unique(x, return_counts=True)[1] for x in (rows, columns, pairs))
    if len(row_sizes) == len(column_sizes) == len(overlaps):
        return 1.0
    mean_entropy = (_entropy(row_sizes) + _entropy(column_sizes)) / 2
    shared = max(2 * mean_entropy - _entropy(overlaps), 0.0)
    chance = _expected_information(row_sizes, column_sizes) if adjusted else 0.0
    return (shared - chance) / (mean_entropy - chance)


def _entropy(sizes: NDArray[Any]) -> float:
    shares = sizes / sizes.sum()
    return float(-(shares * np.log(shares)).sum())


def _expected_information(row_sizes: NDArray[Any], column_sizes: NDArray[Any]) -> float:
    """The mean mutual information of random partitions with these sizes: overlaps are hypergeometric."""
    from scipy.special import gammaln

    n = int(row_sizes.sum())
    log_factorial = gammaln(np.arange(n + 1) + 1)

    def log_choose(total: Any, chosen: Any) -> Any:
        return log_factorial[total] - log_factorial[chosen] - log_factorial[total - chosen]

    # Communities of equal size contribute equally, and there are at most √(2n) different sizes.
    sizes, repeats = np.unique(column_sizes, return_counts=True)
    expected = 0.0
    for a, a_repeats in zip(*np.unique(row_sizes, return_counts=True), strict=True):
        least = np.maximum(1, a + sizes - n)
        spans = np.minimum(a, sizes) - least + 1
        b = np.repeat(sizes, spans)
        overlap = np.arange(spans.sum()) + np.repeat(least - (spans.cumsum() - spans), spans)
        chance = np.exp(log_choose(a, overlap) + log_choose(n - a, b - overlap) - log_choose(n, b))
        information = overlap / n * np.log(n * overlap / (a * b))
        expected += a_repeats * (np.repeat(repeats, spans) * chance * information).sum()
    return float(expected)
