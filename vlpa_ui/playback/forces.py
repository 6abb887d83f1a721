"""Two ways to improve the positions of one connected component: one for small graphs, one for the rest."""

import numpy as np
from numpy.typing import NDArray
from scipy import sparse
from scipy.sparse import csgraph

from vlpa_core.baselines import seeded_igraph

Points = NDArray[np.float64]

_MAX_EDGES = 100_000
_STEPS = 200
_STRANGERS = 4  # that push each node away in a step
_WALK_STEPS = 4
_WALK_DIMENSIONS = 48


def springs(links: sparse.csr_array, start: Points) -> Points:
    """Fruchterman–Reingold, where an edge pulls harder the more neighbours its ends share."""
    import igraph

    n = links.shape[0]
    sources, targets, _ = _edge_sample(links)
    network = igraph.Graph(n, np.column_stack([sources, targets]).tolist())
    overlap = np.array(network.similarity_jaccard(pairs=network.get_edgelist(), loops=False))
    pull = 0.2 + np.sqrt(overlap / max(overlap.mean(), 1e-9))
    pull *= n / pull.sum()
    with seeded_igraph(0):
        layout = network.layout_fruchterman_reingold(
            weights=pull.tolist(),
            seed=(start * np.sqrt(n)).tolist(),
            niter=500,
            start_temp=np.sqrt(n) / 4,
            grid=False,
        )
    return np.array(layout.coords)


def neighbour_embedding(links: sparse.csr_array, start: Points) -> Points:
    """The forces of LargeVis (Tang et al., 2016): an edge lets go as it stretches, and strangers repel.

    igraph's layouts pile the groups of a large graph on one another. On a 5,000-node LFR graph at μ = 0.3,
    17% of a node's five nearest discs are from its own community with Fruchterman–Reingold, and 3% with UMAP.
    """
    n, rng = links.shape[0], np.random.default_rng(0)
    links = (links / links.max()).sqrt()
    links.data += 1e-9
    sources, targets, weights = _edge_sample(links)

    def at_nodes(at_sources: Points, at_targets: Points) -> Points:
        return np.add(np.bincount(sources, at_sources, n), np.bincount(targets, at_targets, n), dtype=float)

    pull = weights * (_likeness(links, sources, targets) ** 3 + 1e-3)
    totals = at_nodes(pull, pull)
    pull *= 1 / totals[sources] + 1 / totals[targets]
    inertia = np.maximum(at_nodes(pull, pull), 1)  # the sample may leave a node without edges
    # A long graph, such as a ring, starts wide, and so keeps its shape.
    points = start.T * max(2, csgraph.dijkstra(links, indices=0, unweighted=True).max() / 9)
    for step in range(_STEPS):
        gaps = points.take(targets, axis=1) - points.take(sources, axis=1)
        gaps *= pull / (1 + np.square(gaps).sum(axis=0))
        move = np.array([at_nodes(along, -along) for along in gaps]) / inertia
        gaps = points[:, None] - points.take(rng.integers(n, size=(_STRANGERS, n)), axis=1)
        squares = np.square(gaps).sum(axis=0)
        move += (gaps / ((0.1 + squares) * (1 + squares))).sum(axis=1)
        points = points + move * min(1, 2 * (1 - step / _STEPS))
    return points.T


def _likeness(links: sparse.csr_array, sources: NDArray[np.int32], targets: NDArray[np.int32]) -> Points:
    """From 0 to 1: how alike short random walks from the two ends of each edge are."""
    degrees = links.sum(axis=1)
    noise = np.random.default_rng(0).normal(size=(links.shape[0], _WALK_DIMENSIONS))
    for _ in range(_WALK_STEPS):
        noise = (noise + 2 * (links @ noise) / degrees[:, None]) / 3
    noise -= degrees @ noise / degrees.sum()
    noise /= np.linalg.norm(noise, axis=1, keepdims=True) + 1e-12
    return np.maximum(np.einsum("ij,ij->i", noise[sources], noise[targets]), 0)


def _edge_sample(links: sparse.csr_array) -> tuple[NDArray[np.int32], NDArray[np.int32], Points]:
    upper = sparse.triu(links, 1).tocoo()
    kept = np.random.default_rng(0).permutation(upper.nnz)[:_MAX_EDGES]
    return upper.row[kept], upper.col[kept], upper.data[kept]
