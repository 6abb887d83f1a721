import itertools

import networkx as nx
import numpy as np
import pytest

import vlpa_core as vc
from vlpa_core.generators import GENERATORS


def realised(graph):
    """Mixing over all edges, mixing averaged over nodes, and mean degree, counted by networkx."""
    made = graph.to_networkx()
    group = dict(made.nodes(data="group"))
    leaving = sum(group[u] != group[v] for u, v in made.edges)
    shares = [np.mean([group[u] != group[v] for v in made[u]]) for u in made if made[u]]
    return leaving / made.number_of_edges(), np.mean(shares), 2 * made.number_of_edges() / len(made)


@pytest.mark.parametrize("mu", [0, 0.02, 0.1, 0.3, 0.6, 0.7, 0.9, 0.98, 1])
def test_lfr_gives_what_was_asked(mu):
    for seed in range(3):
        graph = vc.lfr(n=1000, mu=mu, seed=seed)
        overall, per_node, degree = realised(graph)
        assert overall == pytest.approx(mu, abs=0.001)
        assert per_node == pytest.approx(mu, abs=0.01)
        assert degree == pytest.approx(15, rel=0.001)
        assert (graph.n_self_loops, graph.weighted, graph.notes) == (0, False, ())
        assert graph.degrees.min() >= 4 and graph.degrees.max() <= 50
        sizes = np.unique(graph.groups, return_counts=True)[1]
        assert sizes.min() >= 20 and sizes.max() <= 50


@pytest.mark.parametrize("exponent", [2.0, 3.0])
def test_lfr_follows_the_power_laws(exponent):
    graph = vc.lfr(
        20_000, 0.5, degree_exponent=exponent, size_exponent=exponent, min_community=10, max_community=80
    )
    degrees = np.arange(12, 46)
    counts = np.bincount(graph.degrees.astype(int))[degrees]
    assert np.polyfit(np.log(degrees), np.log(counts), 1)[0] == pytest.approx(-exponent, abs=0.25)
    sizes = np.unique(graph.groups, return_counts=True)[1]
    support = np.arange(10, 81)
    assert sizes.mean() == pytest.approx(np.average(support, weights=support**-exponent), rel=0.06)


def test_lfr_is_seeded():
    assert vc.lfr(seed=1).fingerprint == vc.lfr(seed=1).fingerprint != vc.lfr(seed=2).fingerprint


@pytest.mark.parametrize("graph", [vc.lfr(), GENERATORS["planted"].build()], ids=["lfr", "planted"])
def test_node_order_does_not_give_the_groups_away(graph):
    assert np.mean([a == b for a, b in itertools.pairwise(graph.groups)]) < 0.4


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ({"mu": 1.1}, "mu must be"),
        ({"mu": float("nan")}, "mu must be"),
        ({"n": 10.5}, "whole number"),
        ({"n": "many"}, "whole number"),
        ({"seed": -1}, "seed"),
        ({"n": 10**8}, "over the limit"),
        ({"mean_degree": 60}, "mean_degree"),
        ({"mean_degree": 2}, "mean of at least"),
        ({"min_community": 60}, "max_community"),
        ({"n": 70, "min_community": 40}, "cannot be split"),
        ({"mu": 0, "min_community": 5, "max_community": 8}, "can hold"),
        ({"n": 30}, "between the communities"),
        ({"n": 12, "mu": 0.29, "mean_degree": 3, "min_community": 6, "max_community": 6}, "only reach"),
    ],
)
def test_lfr_refuses_the_impossible(settings, message):
    with pytest.raises(vc.InputError, match=message):
        vc.lfr(**settings)


def test_lfr_delivers_or_refuses_whatever_the_settings():
    rng = np.random.default_rng(0)
    delivered = 0
    for seed in range(120):
        least, degree = int(rng.integers(1, 40)), int(rng.integers(1, 30))
        mu, most = float(rng.choice([0, 1, rng.random()])), degree + int(rng.integers(40))
        try:
            graph = vc.lfr(
                int(rng.integers(2, 250)),
                mu,
                seed=seed,
                mean_degree=degree,
                max_degree=most,
                min_community=least,
                max_community=least + int(rng.integers(40)),
                degree_exponent=float(rng.choice([0, 1, 2, 3])),
                size_exponent=float(rng.choice([0, 1, 2])),
            )
        except vc.InputError:
            continue
        delivered += 1
        overall, _, mean = realised(graph)
        assert overall == pytest.approx(mu, abs=0.01) and mean == pytest.approx(degree, rel=0.0501)
        assert graph.degrees.max() <= most and graph.n_self_loops == 0
    assert delivered > 60


@pytest.mark.parametrize("name", GENERATORS)
def test_every_extreme_gives_a_graph(name):
    parameters = GENERATORS[name].parameters
    lows, highs = ({p.name: getattr(p, end) for p in parameters} for end in ("low", "high"))
    for values in [{}, lows, *(lows | {key: value} for key, value in highs.items())]:
        graph = GENERATORS[name].build(**values)
        assert graph.n_edges > 0 and all(isinstance(node, str) for node in graph.nodes)


def test_the_simple_generators():
    ring = GENERATORS["ring"].build(cliques=6, size=4)
    assert nx.is_isomorphic(ring.to_networkx(), nx.ring_of_cliques(6, 4))
    assert realised(ring)[0] == pytest.approx(6 / 42)
    mixing, _, degree = realised(GENERATORS["planted"].build(groups=10, size=100, inside=9, outside=3))
    assert mixing == pytest.approx(0.25, abs=0.02) and degree == pytest.approx(12, rel=0.05)
    random = GENERATORS["random"].build(n=200, mean_degree=6)
    assert (random.n_nodes, random.n_edges, random.groups) == (200, 600, None)


@pytest.mark.parametrize("values", [{"n": 5}, {"n": 300.5}, {"mu": float("nan")}, {"mu": "x"}, {"colour": 1}])
def test_bad_values_are_refused(values):
    with pytest.raises(vc.InputError):
        GENERATORS["lfr"].build(**values)
