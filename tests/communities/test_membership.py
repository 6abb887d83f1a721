"""Memberships against their dense definition, reference values and planted overlaps."""

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from sklearn.metrics import roc_auc_score

import vlpa_core as vc
from tests.engine.dense import Dense
from tests.engine.graphs import GRAPHS, graphs, seeded
from vlpa_core.communities.membership import leanings
from vlpa_core.graph import build_graph, edge_arrays
from vlpa_core.measures import number_by_size

KARATE = GRAPHS["karate"]


def test_reference_values_on_karate():
    shares = vc.memberships(KARATE, vc.detect(KARATE).communities).toarray()
    assert shares.shape == (34, 4)
    for member, expected in {"24": [0.5712, 0.4288], "10": [0.64, 0.36], "1": [0.844, 0.156]}.items():
        assert sorted(shares[KARATE.nodes.index(member)], reverse=True)[:2] == pytest.approx(
            expected, abs=5e-4
        )


@seeded
@given(graphs(), st.integers(0, 999), st.sampled_from([0.3, 1.0, 4.0]))
def test_any_partition_follows_the_dense_equations(graph, seed, t):
    labels = number_by_size(np.random.default_rng(seed).integers(4, size=graph.n_nodes))
    dense = Dense(graph, t)
    dense.V = np.eye(labels.max() + 1)[labels]
    found = vc.memberships(graph, labels, t)
    assert (found.data > 0).all()
    sides = leanings(found, labels)
    for node, row in enumerate(found.toarray()):
        gradient = dense.gradient(node)
        squares = np.where(gradient > 1e-12 * t * dense.k[node], gradient, 0) ** 2
        assert row == pytest.approx(squares / squares.sum() if squares.any() else dense.V[node], abs=1e-3)
        assert sides.own[node] == row[labels[node]]
        row[labels[node]] = 0
        assert sides.second_share[node] == pytest.approx(row.max())
        assert row[sides.second[node]] == pytest.approx(row.max()) if row.any() else sides.second[node] == -1


@pytest.mark.parametrize(("mu", "least"), [(0.1, 0.98), (0.3, 0.93)])
def test_nodes_planted_in_two_groups_are_found(mu, least):
    rng, n = np.random.default_rng(0), 600
    groups = np.eye(12, dtype=bool)[np.arange(n) % 12]
    planted = rng.random(n) < 0.15
    groups[planted, (np.arange(n) + rng.integers(1, 12, n))[planted] % 12] = True
    stake = groups / groups.sum(axis=1, keepdims=True)
    chance = 20 * ((1 - mu) * (stake / stake.sum(axis=0)) @ stake.T + mu / n)
    graph = build_graph(range(n), *np.nonzero(np.triu(rng.random((n, n)) < chance, 1)))
    result = vc.detect(graph)
    sides = leanings(vc.memberships(graph, result.communities), result.labels)
    assert roc_auc_score(planted, 1 - sides.own) > least
    assert planted[sides.most_between()[:20]].mean() >= 0.8


def test_every_way_to_write_a_partition_and_any_scale_of_weights_agree():
    result = vc.detect(KARATE)
    expected = vc.memberships(KARATE, result.communities).toarray()
    by_name = dict(zip(KARATE.nodes[::-1], ["abcd"[label] for label in result.labels[::-1]], strict=True))
    for partition in (result.labels, by_name, pd.Series(by_name), map(list, result.communities)):
        assert vc.memberships(KARATE.to_networkx(), partition).toarray() == pytest.approx(expected)
    assert vc.memberships(KARATE, result.communities[::-1]).toarray() == pytest.approx(expected[:, ::-1])
    sources, targets, weights = edge_arrays(KARATE)
    for scale in (1e-200, 1e200):
        scaled = build_graph(KARATE.nodes, sources, targets, weights * scale)
        assert vc.memberships(scaled, result.labels).toarray() == pytest.approx(expected)


def test_a_column_is_not_matched_to_numbered_nodes_by_its_row_numbers():
    graph = nx.relabel_nodes(nx.barbell_graph(3, 0), dict(enumerate([5, 0, 3, 1, 4, 2])))
    frame = vc.detect(graph).to_frame()
    with pytest.raises(vc.InputError, match="its rows or the nodes"):
        vc.memberships(graph, frame["community"])
    for column in (frame["community"].to_list(), frame.set_index("node")["community"].sort_index()):
        assert vc.memberships(graph, column).toarray().argmax(axis=1).tolist() == [0, 0, 0, 1, 1, 1]


@pytest.mark.parametrize(
    ("partition", "message"),
    [
        ([{"a"}, {"b"}], '1 node is in no community: "3"'),
        ({"a": 1, "b": 1, "3": float("nan")}, '1 node is in no community: "3"'),
        (pd.Series({"a": 1, "b": 1, "3": None}, dtype="Int64"), '1 node is in no community: "3"'),
        (pd.Series(["x", None, None], dtype="string").to_list(), "2 nodes are in no community"),
        ([{"a", "b"}, {"b", "3"}], '"b" more than once'),
        (pd.Series([0, 0, 1, 1], index=["a", "b", "3", "b"]), '"b" more than once'),
        (pd.DataFrame({"node": ["a", "b", "3"], "community": [0, 0, 1]}), "one column, indexed by node"),
        ([{"a", "b"}, {"3", "z"}], '"z", which the graph does not have'),
        ([{"a", "b"}, {3}], 'write "3", in quotes'),
        ([0, 1], "2 groups for 3 nodes"),
        ({"a": [1], "b": [1], "3": [2]}, "a name or a number"),
        ("abc", "cannot be read from str"),
    ],
)
def test_what_is_no_partition_is_refused(partition, message):
    with pytest.raises(vc.InputError, match=message):
        vc.memberships(nx.path_graph("ab3"), partition)
