"""LPA, Louvain, Leiden, Girvan-Newman and greedy merging, against networkx and igraph."""

import random
from itertools import pairwise

import networkx as nx
import numpy as np
import pytest

import vlpa_core as vc
from tests.engine.graphs import GRAPHS
from vlpa_core.baselines import seeded_igraph, to_igraph
from vlpa_core.measures import count_disconnected, modularity
from vlpa_core.methods import girvan_newman, lpa

KARATE = GRAPHS["karate"]


def without_ties(seed):
    network, draw = nx.gnm_random_graph(24, 50, seed=seed), random.Random(seed)
    network.add_edge(0, 0)
    nx.set_edge_attributes(network, {edge: draw.uniform(0.5, 3) for edge in network.edges}, "weight")
    return network


def as_sets(labels):
    return {frozenset(np.flatnonzero(labels == label).tolist()) for label in labels}


@pytest.mark.parametrize(
    ("method", "name", "q", "count"),
    [
        ("girvan-newman", "karate", 0.401298, 5),
        ("girvan-newman", "dolphins", 0.519382, 5),
        ("girvan-newman", "football", 0.599629, 10),
        ("greedy", "karate", 0.380671, 3),
        ("greedy", "dolphins", 0.495491, 4),
    ],
)
def test_the_values_on_which_networkx_and_igraph_agree(method, name, q, count):
    result = vc.detect(vc.load(name), method)
    assert (round(result.modularity, 6), len(result.communities)) == (q, count)


@pytest.mark.parametrize("seed", range(4))
def test_girvan_newman_cuts_what_networkx_scores_highest(seed, monkeypatch):
    monkeypatch.setattr(girvan_newman, "_EDGES_A_CALL", 1)
    network = without_ties(seed)
    graph, left = vc.load(network), network.copy()
    left.remove_edge(0, 0)
    *run, last = vc.sweeps(graph, "girvan-newman", t=0.7)
    for before, after in pairwise(run):
        paths = nx.edge_betweenness_centrality(left, normalized=False)
        scores = sorted(
            ((count / left.edges[edge]["weight"], edge) for edge, count in paths.items()), reverse=True
        )
        assert set(after.pair) == set(scores[0][1]) and after.score == pytest.approx(scores[0][0])
        listed = [each.gradient for each in vc.explain(graph, before, after).candidates]
        assert listed == pytest.approx([score for score, _ in scores[:10]])
        left.remove_edge(*after.pair)
        assert as_sets(after.labels) == set(map(frozenset, nx.connected_components(left)))
    assert not left.edges and last.modularity == max(each.modularity for each in run)


@pytest.mark.parametrize("seed", range(4))
def test_greedy_merges_as_igraph_and_ends_as_networkx(seed):
    network = without_ties(seed)
    for t in (0.5, 1, 2):
        theirs = nx.community.greedy_modularity_communities(network, "weight", resolution=1 / t)
        assert as_sets(vc.detect(network, "greedy", t=t).labels) == set(theirs)
    network.remove_edge(0, 0)
    graph = vc.load(network)
    tree = to_igraph(graph).community_fastgreedy("weight")
    for before, after in pairwise(list(vc.sweeps(graph, "greedy"))[:-1]):
        assert as_sets(after.labels) == set(map(frozenset, tree.as_clustering(graph.n_nodes - after.sweep)))
        gain = vc.explain(graph, before, after).candidates[0].gain
        assert gain == pytest.approx(after.modularity - before.modularity) == after.score


@pytest.mark.parametrize("name", ["dolphins", "football", "lesmis"])
@pytest.mark.parametrize(("method", "margin"), [("louvain", 0.003), ("leiden", 0.003), ("lpa", 0.03)])
def test_the_mean_over_seeds_is_igraphs(name, method, margin):
    graph = vc.load(name)
    peer = to_igraph(graph)
    weights = "weight" if graph.weighted else None
    run = {
        "louvain": lambda: peer.community_multilevel(weights),
        "leiden": lambda: peer.community_leiden("modularity", weights, n_iterations=2),
        "lpa": lambda: peer.community_label_propagation(weights),
    }[method]
    with seeded_igraph(0):
        theirs = np.mean([modularity(graph, np.array(run().membership)) for _ in range(60)])
    ours = np.mean([vc.detect(graph, method, seed=seed).modularity for seed in range(60)])
    assert ours == pytest.approx(theirs, abs=margin)


def test_lpa_ends_when_every_node_holds_a_heaviest_label_and_marks_its_ties():
    graph = GRAPHS["lesmis"]
    network, run = graph.to_networkx(), list(vc.sweeps(graph, "lpa", seed=1))
    for before, after in pairwise(run):
        held = dict(zip(graph.nodes, before.labels.tolist(), strict=True))

        def heaviest(node, held=held):
            votes = np.bincount(
                [held[other] for other in network[node]], [w for *_, w in network.edges(node, "weight")]
            )
            return np.flatnonzero(votes == votes.max())

        for position in np.argsort(after.turns):
            node = graph.nodes[position]
            assert after.labels[position] in heaviest(node) and after.tied[position] == (
                len(heaviest(node)) > 1
            )
            held[node] = after.labels[position]
        assert all(held[node] in heaviest(node) for node in network) == (after is run[-1])


def test_lpa_is_the_same_when_compiled(monkeypatch):
    plain = vc.detect(GRAPHS["looped"], "lpa")
    monkeypatch.setattr(lpa, "_WORTH_COMPILING", 0)
    assert vc.detect(GRAPHS["looped"], "lpa").labels.tolist() == plain.labels.tolist()


@pytest.mark.parametrize("method", ["louvain", "leiden"])
def test_the_gains_of_the_moves_add_up_to_the_rise_in_q(method):
    graph = GRAPHS["looped"]
    for before, after in pairwise(vc.sweeps(graph, method, t=0.8)):
        whys = {why.members: why for why in (vc.explain(graph, before, after, node) for node in graph.nodes)}
        gains = sum(why.candidates[0].gain for why in whys.values() if why.candidates)
        assert gains == pytest.approx(after.modularity - before.modularity, abs=1e-12)


def test_leiden_leaves_no_community_in_pieces_where_louvain_does():
    graph = vc.load(nx.disjoint_union(nx.complete_graph(4), nx.complete_graph(4)))
    pieces = {
        method: count_disconnected(graph, vc.detect(graph, method, start=[graph.nodes]).labels)
        for method in ("louvain", "leiden")
    }
    assert pieces == {"louvain": 1, "leiden": 0}
    for before, after in pairwise(vc.sweeps(GRAPHS["lesmis"], "leiden")):
        if after.action == "refine":
            assert not count_disconnected(GRAPHS["lesmis"], after.units)
            assert after.labels.tolist() == before.labels.tolist()
