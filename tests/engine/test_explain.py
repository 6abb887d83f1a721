from itertools import pairwise

import networkx as nx
import numpy as np
import pytest
from hypothesis import given, settings

import vlpa_core as vc
from tests.engine.dense import Dense, padded
from tests.engine.graphs import GRAPHS, each_vector_method, graphs, options, seeded

KARATE = GRAPHS["karate"]


def check_every_turn(graph, **options):
    """Hold each explanation against the snapshots and the dense equations. Returns the outcomes seen."""
    dense, outcomes = Dense(graph, options["t"]), set()
    for before, after in pairwise(vc.sweeps(graph, **options)):
        old, new = padded(before.vectors), padded(after.vectors)
        for i, node in enumerate(graph.nodes):
            why = vc.explain(graph, before, after, node)
            outcomes.add(why.outcome)
            assert why.old == {label: old[i, label] for label in np.flatnonzero(old[i])}
            assert why.new == pytest.approx(
                {label: new[i, label] for label in np.flatnonzero(new[i])}, abs=1e-9
            )
            if why.outcome in ("no_neighbours", "not_visited"):
                assert why.new == why.old and not why.candidates
            elif why.outcome != "not_a_sweep":
                earlier = (after.turns >= 0) & (after.turns < after.turns[i])
                at_turn = np.where(earlier[:, None], new, old)
                members = [graph.nodes.index(member) for member in why.members]
                at_turn[members] = 0
                check_arithmetic(why, dense.B[members].sum(axis=0) @ at_turn)
    return outcomes


def check_arithmetic(why, gradient):
    noise = 1e-9 * why.t * why.degree
    assert set(np.flatnonzero(gradient > noise)) <= {each.label for each in why.candidates}
    for each in why.candidates:
        assert np.isclose(each.gradient, gradient[each.label], atol=noise)
        assert each.gradient == each.pull - each.penalty
        assert np.isclose(each.pull, why.t * sum(each.neighbours.values()), atol=0)
        assert np.isclose(each.penalty, why.degree / why.two_m * each.total, atol=0)
    kept = [each for each in why.candidates if each.kept]
    assert list(why.candidates[: len(kept)]) == kept
    if why.outcome == "fresh_label":
        assert gradient.max() <= noise and list(why.new.values()) == [1] and not why.draws
        return
    assert {each.label: each.gradient / why.length for each in kept} == pytest.approx(why.new, abs=1e-6)
    if why.stochastic:
        assert set(why.draws) == set(why.new) and len(why.draws) <= why.d_e
        odds = np.maximum([each.gradient for each in why.candidates], 0) ** 2
        assert np.allclose([each.probability for each in why.candidates], odds / odds.sum())
    else:
        bar = kept[-1].gradient if len(kept) == why.d_e else 0
        assert all(each.gradient <= bar + noise for each in why.candidates[len(kept) :])


@each_vector_method
def test_it_reproduces_every_node_and_sweep(method):
    outcomes = check_every_turn(KARATE, method=method, t=1.0, max_sweeps=4)
    assert "ordinary" in outcomes and ("not_visited" in outcomes) == (method == "multilevel")


@each_vector_method
def test_it_does_so_with_weights_loops_and_fresh_labels(method):
    outcomes = check_every_turn(GRAPHS["looped"], method=method, t=0.15, d_e=3, max_sweeps=3, shuffle=True)
    assert outcomes >= {"ordinary", "fresh_label", "no_neighbours"}


@settings(seeded, max_examples=25)
@given(graphs(), options)
def test_it_does_so_on_any_graph(graph, options):
    check_every_turn(graph, **options)


def test_the_first_update_on_karate():
    start, first, *_ = vc.sweeps(nx.karate_club_graph(), weight=None)
    why = vc.explain(nx.karate_club_graph(), start, first, 0, weight=None)
    assert (why.degree, why.two_m, why.members) == (16, 156, (0,))
    rows = [(each.label + 1, round(each.gradient, 4), each.kept) for each in why.candidates[:4]]
    assert rows == [(12, 0.8974, True), (13, 0.7949, True), (18, 0.7949, False), (22, 0.7949, False)]
    assert why.candidates[0].neighbours == {11: 1.0}


def test_what_does_not_belong_together_is_refused():
    start, first, second, *_ = vc.sweeps(KARATE)
    for arguments, message in [
        ((KARATE, start, second, "1"), "consecutive"),
        ((KARATE, first, start, "1"), "consecutive"),
        ((KARATE, next(vc.sweeps(KARATE, t=2)), first, "1"), "same run"),
        ((KARATE, None, start, "1"), "two snapshots"),
        ((KARATE, start, first, 1), "no node 1"),
        ((GRAPHS["star"], start, first, 0), "another graph"),
        ((nx.karate_club_graph(), start, first, 0), "other weights"),
    ]:
        with pytest.raises(vc.InputError, match=message):
            vc.explain(*arguments)
