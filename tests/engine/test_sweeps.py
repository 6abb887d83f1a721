"""The update rule, against the dense equations, the reference values and the paper."""

import csv
from dataclasses import replace
from itertools import islice, pairwise

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from scipy import sparse
from scipy.stats import chisquare

import vlpa_core as vc
from tests.engine.dense import Dense, padded
from tests.engine.graphs import GRAPHS, each_graph, each_method, each_vector_method, graphs, options, seeded
from tests.shared_data import SHARED, needs_shared
from vlpa_core.graph import build_graph
from vlpa_core.measures import cutoff_norms
from vlpa_core.methods.kernel.level import Level
from vlpa_core.methods.kernel.state import State

KARATE = GRAPHS["karate"]


@each_graph
@pytest.mark.parametrize(
    ("d_e", "t", "shuffle"),
    [
        (1, 1, False),
        (2, 1, False),
        (3, 0.2, True),
        (4, 2.5, False),
        (7, 0.6, True),
        (2, 0.01, False),
        (3, 100, False),
    ],
)
def test_vlpa_follows_the_dense_equations_sweep_by_sweep(graph, d_e, t, shuffle):
    snaps = list(vc.sweeps(graph, d_e=d_e, t=t, shuffle=shuffle, max_sweeps=8))[1:]
    expected = Dense(graph, t).vlpa(d_e, 8, np.argsort(snaps[0].turns))
    for snap, (d, vectors) in zip(snaps, expected, strict=True):
        assert (snap.d_e, snap.round) == (d, d_e - d)
        np.testing.assert_allclose(padded(snap.vectors), vectors, atol=1e-9)


def test_draws_have_the_stated_distribution():
    graph = build_graph(range(6), [0, 0, 0, 4], [1, 2, 3, 5], [1, 2, 3, 20])
    odds = Dense(graph).gradient(0)[1:4] ** 2
    expected = np.zeros(8)  # the chance of each set of labels, as a bit mask
    for n_draws in (1, 2, 3):
        for draws in np.ndindex((3,) * n_draws):
            expected[sum(1 << label for label in set(draws))] += np.prod(odds[list(draws)] / odds.sum()) / 3
    firsts = (next(islice(vc.sweeps(graph, "svlpa", seed=seed), 1, None)).vectors for seed in range(3000))
    counts = np.bincount([(1 << (v.indices[: v.indptr[1]] - 1)).sum() for v in firsts], minlength=8)
    assert chisquare(counts[1:], 3000 * expected[1:]).pvalue > 0.001


@pytest.mark.parametrize("d_e", [1, 2, 3, 5])
def test_draws_have_it_too_where_the_own_label_dominates(d_e):
    """There the kernel often settles the draws from a bound, without the other gradients."""
    graph = build_graph(range(7), [0, 0, 0, 0, 5], [1, 2, 3, 4, 6], [3, 3, 2, 1.5, 40])
    dense = Dense(graph)
    dense.V[[1, 2, 3, 4]] = 0
    dense.V[[1, 2, 3, 4, 4], [0, 0, 1, 0, 2]] = 1, 1, 1, 0.6, 0.8
    if d_e == 1:
        dense.V[4, [0, 2]] = 0, 1
    odds = dense.gradient(0)[:3] ** 2
    expected = np.zeros(8)
    for n_draws in range(1, d_e + 1):
        for draws in np.ndindex((3,) * n_draws):
            expected[sum(1 << label for label in set(draws))] += np.prod(odds[list(draws)] / odds.sum()) / d_e
    level, start, turn = Level.of(graph), sparse.csr_array(dense.V), np.zeros(1, np.int32)
    counts = np.zeros(8)
    for key in range(4000):
        state = State(level, 1.0, start)
        state.sweep(turn, d_e, key)
        assert set(state.last_draws()) == set(state.vectors(turn).indices)
        counts[(1 << state.vectors(turn).indices).sum()] += 1
    assert chisquare(counts[expected > 0], 4000 * expected[expected > 0]).pvalue > 0.001


@seeded
@given(graphs(), options)
def test_what_holds_in_every_snapshot(graph, options):
    dense, t = Dense(graph, options["t"]), options["t"]
    snaps = list(vc.sweeps(graph, **options))
    for number, snap in enumerate(snaps):
        vectors = snap.vectors.toarray()
        assert snap.sweep == number
        assert snap.vectors.has_canonical_format and (snap.vectors.data > 0).all()
        assert np.diff(snap.vectors.indptr).max() <= snap.d_e
        np.testing.assert_allclose(np.linalg.norm(vectors, axis=1), 1, rtol=1e-12)
        np.testing.assert_allclose(vectors[range(len(vectors)), snap.labels], vectors.max(axis=1))
        assert snap.vector_modularity == pytest.approx(dense.quality(vectors), abs=1e-10)
        communities = [np.flatnonzero(snap.labels == label).tolist() for label in set(snap.labels)]
        by_networkx = nx.community.modularity(graph.to_networkx(), communities, resolution=1 / t)
        assert snap.modularity == pytest.approx(1 - t + t * by_networkx, abs=1e-10)
    for before, after in pairwise(snaps):
        assert after.progress >= before.progress
        if not after.stochastic and after.d_e >= before.d_e:
            assert after.vector_modularity >= before.vector_modularity - 1e-10
    result = vc.detect(graph, **options)
    assert snaps[-1].d_e == 1 and result.n_sweeps == snaps[-1].sweep
    assert result.modularity == pytest.approx(snaps[-1].modularity, abs=1e-12)
    assert len(set(zip(result.labels, snaps[-1].labels, strict=True))) == len(result.communities)


def test_karate_reference_values():
    snaps = list(vc.sweeps(KARATE))
    assert [s.vector_modularity for s in snaps[:3]] == pytest.approx(
        [-0.049803, 0.309487, 0.409874], abs=1e-6
    )
    assert snaps[1].vectors.toarray()[0, [11, 12]] == pytest.approx([0.7486, 0.6630], abs=1e-4)
    for d_e, q, n_communities in [(2, 0.419790, 4), (1, 0.361358, 6)]:
        result = vc.detect(KARATE, d_e=d_e)
        assert (result.modularity, len(result.communities)) == (pytest.approx(q, abs=1e-6), n_communities)
    assert snaps[-1].sweep == 23


@pytest.mark.parametrize(
    ("name", "q"), [("dolphins", 0.506151), ("football", 0.601009), ("polbooks", 0.520701)]
)
def test_vlpa_reference_values(name, q):
    assert vc.detect(vc.load(name)).modularity == pytest.approx(q, abs=1e-6)


@pytest.mark.parametrize(("name", "q"), [("karate", 0.418), ("dolphins", 0.523), ("football", 0.604)])
def test_svlpa_reference_means(name, q):
    runs = [vc.detect(vc.load(name), "svlpa", seed=seed).modularity for seed in range(30)]
    assert np.mean(runs) == pytest.approx(q, abs=0.003)


@each_graph
@each_method
@pytest.mark.parametrize("scale", [1e-9, 1e9, 1e-200, 1e200])
def test_the_scale_of_the_weights_changes_nothing(graph, method, scale):
    scaled = replace(graph, weights=graph.weights * scale, loops=graph.loops * scale)
    plain, other = vc.detect(graph, method), vc.detect(scaled, method)
    assert other.labels.tolist() == plain.labels.tolist()
    assert other.modularity == pytest.approx(plain.modularity, abs=1e-12)


def test_a_tie_goes_to_a_held_label_and_then_to_the_smallest():
    first = list(vc.sweeps(GRAPHS["cycle"], d_e=1))[1]
    assert first.labels[0] == 1  # rather than 11
    # The middle of a path of five is torn equally between the two ends' pairs.
    path = build_graph(range(5), [0, 1, 2, 3], [1, 2, 3, 4])
    for held in (0, 4):
        state = State(Level.of(path), 1.0, np.array([0, 0, held, 4, 4], np.int32))
        state.sweep(np.array([2], np.int32), 1)
        assert state.leading_labels()[2] == held


def test_without_a_positive_entry_a_node_takes_a_label_of_its_own():
    assert vc.detect(KARATE, t=0.001).labels.tolist() == list(range(34))
    # Everyone starts in one of two crowds, so the own labels of nodes 0 and 1 are taken.
    start, order = np.arange(34, dtype=np.int32) % 2, np.arange(34, dtype=np.int32)
    state, dense = State(Level.of(KARATE), 0.05, start), Dense(KARATE, 0.05)
    dense.V = dense.V[start]
    for d_e, vectors in dense.vlpa(2, 3, order, tol=0):
        state.sweep(order, d_e)
        np.testing.assert_allclose(padded(state.vectors()), vectors, atol=1e-9)
    assert state.n_labels == 36


@each_vector_method
def test_nodes_without_neighbours_keep_their_labels(method):
    for snap in vc.sweeps(GRAPHS["looped"], method, t=0.4):
        assert snap.labels[28:].tolist() == [28, 29]
        assert snap.vectors[:, 28:30].nnz == 2


def test_rounds():
    snaps = list(vc.sweeps(KARATE, "svlpa", max_sweeps=4, tol=0))[1:]
    rounds = [(0, 3, True), (1, 3, False), (2, 2, False), (3, 1, False)]
    assert [(s.round, s.d_e, s.stochastic) for s in snaps] == [each for each in rounds for _ in range(4)]


@each_vector_method
def test_cutting_sweeps_into_batches_changes_nothing(method, monkeypatch):
    whole = vc.detect(GRAPHS["lesmis"], method, t=0.3)
    monkeypatch.setattr("vlpa_core.methods.kernel.level.BATCH_WORK", 50)
    monkeypatch.setattr("vlpa_core.methods.kernel.coarsen.BATCH_WORK", 50)
    assert vc.detect(GRAPHS["lesmis"], method, t=0.3).labels.tolist() == whole.labels.tolist()


@needs_shared
def test_real_graphs_land_near_the_paper():
    with (SHARED / "graphs/real/paper.tsv").open() as file:
        rows = list(csv.DictReader(file, delimiter="\t"))
    assert len(rows) == 13
    for row in rows:
        graph = vc.load(SHARED / f"graphs/real/{row['graph']}.txt.gz")
        assert vc.detect(graph).modularity == pytest.approx(float(row["vlpa"]), abs=0.015), row
        if graph.n_edges > 1_000_000:
            continue  # com-dblp needs the paper's ten runs, which take minutes; docs/paper.md has them
        seeds = range(5 if graph.n_edges < 50_000 else 1)
        mean = np.mean([vc.detect(graph, "svlpa", seed=seed).modularity for seed in seeds])
        assert mean == pytest.approx(float(row["svlpa"]), abs=0.010), row


@needs_shared
def test_cutoff_norms_of_figure_2():
    snaps = vc.sweeps(vc.load(SHARED / "graphs/lfr/mu0.6.txt.gz"), d_e=15)
    norms = cutoff_norms(next(islice(snaps, 20, None)).vectors, 15)
    assert norms.mean(axis=0)[:6] == pytest.approx([0.73, 0.88, 0.92, 0.95, 0.96, 0.97], abs=0.006)
    assert (norms[:, 5] > 0.95).mean() == pytest.approx(0.84, abs=0.01)
