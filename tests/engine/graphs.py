"""One named set of small graphs, and a strategy for arbitrary ones."""

import networkx as nx
import numpy as np
import pytest
from hypothesis import settings
from hypothesis import strategies as st

import vlpa_core as vc
from vlpa_core.baselines import run_on_igraph, to_igraph
from vlpa_core.graph import build_graph
from vlpa_core.methods import METHODS, VECTOR_METHODS


def _looped():
    """Weights, self-loops, an isolated node (29) and a node with nothing but a self-loop (28)."""
    rng = np.random.default_rng(0)
    sources, targets = [*rng.integers(28, size=70), 3, 28], [*rng.integers(28, size=70), 3, 28]
    return build_graph(range(30), sources, targets, rng.lognormal(size=72))


def _plain(graph):
    return build_graph(range(len(graph)), *zip(*graph.edges, strict=True))


GRAPHS = {
    "karate": vc.load("karate"),
    "lesmis": vc.load("lesmis"),
    "looped": _looped(),
    "edge": _plain(nx.path_graph(2)),
    "star": _plain(nx.star_graph(7)),
    "cycle": _plain(nx.cycle_graph(12)),
    "complete": _plain(nx.complete_graph(7)),
    "cliques": _plain(nx.ring_of_cliques(6, 3)),
}

each_graph = pytest.mark.parametrize("graph", GRAPHS.values(), ids=GRAPHS)
each_method = pytest.mark.parametrize("method", METHODS)
each_vector_method = pytest.mark.parametrize("method", VECTOR_METHODS)
seeded = settings(derandomize=True, deadline=None, database=None, max_examples=100)


@st.composite
def graphs(draw):
    n = draw(st.integers(2, 16))
    node, weight = st.integers(0, n - 1), st.sampled_from([1.0, 2.0, 1e-6, 1e6]) | st.floats(0.1, 10)
    edges = draw(st.lists(st.tuples(node, node, weight), max_size=45))
    sources, targets, weights = zip((0, 1, 1.0), *edges, strict=True)
    return build_graph(range(n), sources, targets, weights if draw(st.booleans()) else None)


options = st.fixed_dictionaries(
    {
        "method": st.sampled_from(VECTOR_METHODS),
        "d_e": st.integers(1, 6),
        "max_sweeps": st.integers(1, 5),
        "t": st.sampled_from([1.0, 1.0, 1e-9, 0.1, 0.5, 3.0]),
        "seed": st.integers(0, 2**63 - 1),
        "shuffle": st.booleans(),
    }
)


def run_baseline(graph, method, **options):
    return run_on_igraph(to_igraph(graph), method, **options)
