from itertools import pairwise

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from scipy import sparse

import vlpa_core as vc
from tests.engine.dense import Dense
from tests.engine.graphs import GRAPHS, each_graph, graphs, options, run_baseline, seeded
from tests.shared_data import SHARED, needs_shared
from vlpa_core.datasets import DATASETS
from vlpa_core.measures import modularity
from vlpa_core.methods.kernel.coarsen import collapse
from vlpa_core.methods.kernel.level import Level


def all_connected(graph, result):
    whole = graph.to_networkx()
    return all(nx.is_connected(whole.subgraph(community)) for community in result.communities)


@pytest.mark.parametrize("name", [name for name, dataset in DATASETS.items() if dataset.optimum])
def test_it_reaches_the_proved_optimum_within_10_seeds(name):
    best = max(vc.detect(vc.load(name), "multilevel", seed=seed).modularity for seed in range(10))
    assert best == pytest.approx(DATASETS[name].optimum, abs=1e-7)


@seeded
@given(graphs(), options)
def test_communities_are_connected(graph, options):
    assert all_connected(graph, vc.detect(graph, **options | {"method": "multilevel"}))


def test_communities_are_connected_even_when_the_sweeps_are_cut_short():
    graph, actions = vc.load("dolphins"), set()
    for seed in range(40):
        hasty = {"method": "multilevel", "d_e": 6, "max_sweeps": 1, "t": 0.3, "seed": seed}
        assert all_connected(graph, vc.detect(graph, **hasty))
        snaps = list(vc.sweeps(graph, **hasty))
        actions |= {snap.stage.action for snap in snaps}
        for before, after in pairwise(snaps):
            if after.stage.action != "sweep":
                assert after.turns is None and after.modularity >= before.modularity - 1e-12
                assert after.vector_modularity == pytest.approx(after.modularity)
                assert vc.explain(graph, before, after, graph.nodes[0]).outcome == "not_a_sweep"
        ends_of_passes = {snap.stage.pass_number: snap.modularity for snap in snaps}
        assert snaps[-1].modularity >= max(ends_of_passes.values()) - 1e-9
    assert actions == {"start", "sweep", "restore"}


def test_units_that_do_not_collapse_are_split(monkeypatch):
    # Real runs almost never get here, so refinement is made to find nothing.
    monkeypatch.setattr(
        "vlpa_core.methods.kernel.refine", lambda level, *_: np.arange(level.n_units, dtype=np.int32)
    )
    *_, before, last = vc.sweeps(GRAPHS["karate"], "multilevel")
    assert last.stage.action == "split" and last.vector_modularity == pytest.approx(last.modularity)
    assert len(set(last.labels)) == 34 and set(before.labels) < set(last.labels)


@each_graph
def test_a_collapsed_level_is_the_graph_of_the_parts(graph):
    parts = np.unique(np.random.default_rng(0).integers(9, size=graph.n_nodes), return_inverse=True)[1]
    level = collapse(Level.of(graph), parts.astype(np.int32))
    membership = np.eye(level.n_units)[parts]
    expected = membership.T @ Dense(graph).A @ membership
    np.testing.assert_allclose(level.degrees, expected.sum(axis=1))
    np.fill_diagonal(expected, 0)
    links = sparse.csr_array((level.weights, level.indices, level.indptr), shape=expected.shape)
    np.testing.assert_allclose(links.toarray(), expected)
    assert level.own_labels.tolist() == membership.argmax(axis=0).tolist()


def test_snapshots_show_whole_groups_moving_under_stable_labels():
    graph = vc.load("polbooks")
    snaps = list(vc.sweeps(graph, "multilevel"))
    assert len(snaps) < 100 and max(snap.stage.level for snap in snaps) >= 2
    for before, after in pairwise(snaps):
        changed = (before.labels != after.labels).nonzero()[0]
        assert after.round - before.round in (0, 1)
        if after.turns is not None:
            assert (after.turns[changed] >= 0).all()
        if after.stage.level > 0:
            firsts = np.unique(after.units, return_index=True)[1]
            assert len(firsts) == after.stage.n_units < graph.n_nodes
            assert (after.vectors != after.vectors[firsts[after.units]]).nnz == 0


def test_it_merges_communities_that_vlpa_leaves_apart():
    ring = nx.ring_of_cliques(30, 5)  # pairs of cliques score higher than single ones
    assert len(vc.detect(ring, "multilevel").communities) < 20
    assert len(vc.detect(ring, "multilevel", t=0.5).communities) == 30


def test_weights_and_t_are_optimised_as_well_as_by_leiden():
    graph = GRAPHS["lesmis"]
    for t in (0.2, 0.5, 2, 5):
        leiden = modularity(graph, run_baseline(graph, "leiden", t=t), t)
        assert vc.detect(graph, "multilevel", t=t).modularity >= leiden - 0.001


@needs_shared
@pytest.mark.parametrize("file", ["lfr/mu0.7", "real/CollegeMsg", "real/p2p-Gnutella08"])
def test_it_beats_leiden(file):
    graph = vc.load(SHARED / f"graphs/{file}.txt.gz")
    ours = np.mean([vc.detect(graph, "multilevel", seed=seed).modularity for seed in range(3)])
    assert ours > np.mean([modularity(graph, run_baseline(graph, "leiden", seed=seed)) for seed in range(3)])
