"""`best`, against trying every partition, the published optima and networkx's modularity."""

import json
import pickle
from functools import cache
from itertools import count, pairwise
from random import Random

import networkx as nx
import numpy as np
import pytest

import vlpa_core as vc
from tests.engine.dense import Dense
from tests.engine.graphs import GRAPHS
from vlpa_core.datasets import DATASETS
from vlpa_core.graph import build_graph
from vlpa_core.measures import modularity
from vlpa_core.optimum import proof
from vlpa_core.optimum.proof import Proof
from vlpa_ui.cli import main

PLENTY = 600  # seconds, for a call that ends by a proof or by its `progress`
HARD = vc.load(nx.gnm_random_graph(50, 200, seed=0))  # far from any proof


@cache
def every_partition(n):
    """Partitions × n × n: whether two nodes are together."""
    rows = [[0]]
    for _ in range(n - 1):
        rows = [[*row, label] for row in rows for label in range(max(row) + 2)]
    return np.array(rows)[:, :, None] == np.array(rows)[:, None, :]


def highest(graph, t):
    dense = Dense(graph, t)
    return 1 - t + (every_partition(dense.n) * dense.B).sum(axis=(1, 2)).max() / dense.two_m


def tiny(seed):
    rng = Random(seed)
    n = rng.choice([2, 3, 5, 7, 8, 8, 8, 8])
    edges = [(0, 1), *((rng.randrange(n), rng.randrange(n)) for _ in range(rng.randint(n - 2, 3 * n)))]
    unit, spread = rng.choice([1e-9, 1, 1e9]), rng.choice([0.3, 1, 5])
    weights = [unit * rng.lognormvariate(0, spread) for _ in edges] if seed % 2 else None
    return build_graph(range(n), *zip(*edges, strict=True), weights), rng.choice([1, 1, 1, 0.01, 0.6, 2, 50])


def by_networkx(graph, found, t=1):
    return 1 - t + t * nx.community.modularity(graph.to_networkx(), found.communities, resolution=1 / t)


def test_it_proves_what_trying_every_partition_finds():
    for seed in range(25):
        graph, t = tiny(seed)
        found = vc.best(graph, PLENTY, t=t, seed=seed)
        assert found.proved and found.bound == found.modularity
        assert found.modularity == pytest.approx(highest(graph, t), abs=1e-9 * max(1, t))
        assert found.modularity == pytest.approx(by_networkx(graph, found, t), abs=1e-12)


@pytest.mark.parametrize("stars", [True, False], ids=["with stars", "by branching"])
def test_the_proof_finds_it_unaided_and_no_bound_on_the_way_is_too_low(stars, monkeypatch):
    monkeypatch.setattr(proof, "ITERATIONS", 5)
    if not stars:
        monkeypatch.setattr("vlpa_core.optimum.inequalities.CLEAR_BREACH", np.inf)
    for seed in range(100, 180):
        graph, t = tiny(seed)
        unaided, truth, margin = Proof.if_small(graph, t), highest(graph, t), 1e-9 * max(1, t)
        bounds = [unaided.bound, *(unaided.bound for _ in unaided.steps()), unaided.bound]
        assert min(bounds) >= truth - 1e-12 and bounds[-1] <= truth + margin
        assert modularity(graph, unaided.labels(), t) == pytest.approx(truth, abs=margin)


@pytest.mark.parametrize("name", [name for name, dataset in DATASETS.items() if dataset.optimum])
def test_it_proves_the_bundled_optima(name):
    found = vc.best(vc.load(name), PLENTY)
    assert found.proved and found.modularity == pytest.approx(DATASETS[name].optimum, abs=5e-8)


def test_weights_can_be_ignored():
    found = vc.best(nx.les_miserables_graph(), PLENTY, weight=None)
    assert found.proved and found.modularity == pytest.approx(0.5600084, abs=5e-8)
    copy = pickle.loads(pickle.dumps(found))
    assert list(found.to_frame()["community"]) == list(found.labels)
    assert isinstance(copy, vc.Result) and (copy.proved, copy.communities) == (True, found.communities)


@pytest.fixture
def ticking(monkeypatch):
    """A clock on which each look takes a millisecond, so that a budget is a fixed amount of work."""
    ticks = count()
    monkeypatch.setattr("vlpa_core.optimum.best.clock", lambda: next(ticks) / 1000)
    return ticks


def test_without_a_proof_it_keeps_its_time_and_gives_the_gap(ticking):
    seen = []
    found = vc.best(HARD, 0.25, progress=lambda so_far, fraction: seen.append((so_far, fraction)))
    assert 250 <= next(ticking) <= 256
    assert not found.proved and found.modularity + 0.01 < found.bound < 1
    assert found.modularity == pytest.approx(by_networkx(HARD, found))
    assert len(seen) > 2 and seen[-1][1] == 1
    for (before, earlier), (after, later) in pairwise(seen):
        assert earlier <= later and before.modularity <= after.modularity and before.bound >= after.bound


def test_a_large_graph_has_no_bound_and_beats_restarts_of_as_many_sweeps(ticking):
    graph = vc.lfr(500, mu=0.7)
    found = vc.best(graph, 3)
    assert (found.bound, found.proved) == (None, False)
    restarts = []
    while sum(run.n_sweeps for run in restarts) < found.n_sweeps:
        restarts.append(vc.detect(graph, "multilevel", seed=len(restarts)))
    assert found.modularity > max(run.modularity for run in restarts)


def test_time_that_ends_within_the_first_run_gives_that_run_so_far(ticking):
    graph = vc.load("power")
    found = vc.best(graph, 0.004)
    assert 0 < found.n_sweeps <= 4 and 0.2 < found.modularity < 0.9
    assert found.modularity == pytest.approx(by_networkx(graph, found))


def test_ctrl_c_gives_the_best_so_far():
    seen = []

    def interrupt(so_far, fraction):
        seen.append(so_far.modularity)
        if len(seen) == 2:
            raise KeyboardInterrupt

    found = vc.best(HARD, PLENTY, progress=interrupt)
    assert found.modularity == seen[-1] > 0.2 and not found.proved


@pytest.mark.parametrize(
    ("options", "words"),
    [
        *(({"seconds": bad}, "seconds") for bad in (0, -1, float("nan"), "10", None, True)),
        ({"t": 0}, "Resolution"),
        ({"seed": -1}, "seed"),
        ({"graph": nx.empty_graph(3)}, "no edges"),
    ],
)
def test_bad_arguments_are_named(options, words):
    with pytest.raises(vc.InputError, match=words):
        vc.best(**{"graph": GRAPHS["karate"]} | options)


def test_the_command_prints_and_writes_a_proof(capsys, tmp_path):
    assert main(["best", "karate", "--seconds", str(PLENTY), "-o", str(tmp_path / "club.gexf")]) == 0
    out = capsys.readouterr().out
    assert "Q = 0.419790 with 4 communities" in out and "Proved" in out
    assert "<description>Best possible</description>" in (tmp_path / "club.gexf").read_text(encoding="utf-8")
    assert main(["best", "karate", "--seconds", str(PLENTY), "--t", "2", "--json"]) == 0
    stored = json.loads(capsys.readouterr().out)
    assert stored["proved"] and stored["bound"] == stored["modularity"] and stored["settings"]["t"] == 2
    assert main(["best", "karate", "--seconds", "0"]) == 2


@pytest.mark.parametrize(("name", "words"), [("dolphins", "a gap of 0."), ("power", "too large")])
def test_the_command_says_what_is_not_proved(name, words, ticking, capsys):
    assert main(["best", name, "--seconds", "0.1"]) == 0
    out = capsys.readouterr().out
    assert "Not proved" in out and words in out


def test_the_command_keeps_the_best_so_far_on_ctrl_c(monkeypatch, capsys, tmp_path):
    ticks = count()

    def clock():
        if (tick := next(ticks)) == 200:
            raise KeyboardInterrupt
        return tick

    monkeypatch.setattr("vlpa_core.optimum.best.clock", clock)
    assert main(["best", "power", "--seconds", "1e6", "-o", str(tmp_path / "grid.json")]) == 130
    stored = json.loads((tmp_path / "grid.json").read_bytes())
    assert (stored["bound"], stored["proved"]) == (None, False) and stored["modularity"] > 0.9
    assert f"Q = {stored['modularity']:.6f}" in capsys.readouterr().out
