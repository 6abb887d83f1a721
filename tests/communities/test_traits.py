"""What sets a community apart: planted traits are found, and noise is not."""

from dataclasses import replace

import networkx as nx
import numpy as np
import pytest
from scipy import stats

import vlpa_core as vc
from vlpa_core.communities.traits import CHANCE, attributes_of, chance_of_at_least, described, traits

CLASS = np.repeat(np.arange(4), 7)


def said(numbers, groups=None, **columns):
    cells = {name: tuple(None if v is None else str(v) for v in values) for name, values in columns.items()}
    graph = replace(vc.load(nx.path_graph(len(numbers))), attributes=cells, groups=groups)
    return {c: list(map(str, each)) for c, each in traits(attributes_of(graph), numbers).items()}


def test_a_common_value_and_an_unusual_mean_are_said_in_plain_words():
    year = [9] * 6 + [7] + [9] + [7, 8, 10, 11] * 5
    height = [150 + i % 7 for i in range(21)] + [170, 171, 172, 173, 174, "NA", None]
    found = said(CLASS, year=year, height=height, house=list("abc" * 10)[:28])
    assert found == {
        0: ["year 9: 86% here, 25% overall"],
        3: ["height: mean 172 here, 153 in the rest"],
    }


def test_tiny_counts_outliers_ids_and_positions_are_no_traits():
    pair = np.array([1, 1] + [0] * 26)
    assert 1 not in said(pair, club=["go", "go"] + ["chess"] * 26)
    assert said(CLASS, money=[10**6] + [5, 6, 7] * 9, absences=[3, 4] + [0] * 26) == {}
    assert said(CLASS, id=range(100, 128), row=range(28), x=CLASS * 1.5, y=-CLASS, same=["a"] * 28) == {}
    assert said(np.zeros(28, int), year=CLASS) == {}


def test_known_groups_count_once_and_have_no_mean():
    groups = tuple(map(str, CLASS))
    assert said(CLASS, groups)[2] == ["known group 2: 100% here, 25% overall"]
    assert said(CLASS, groups, form=groups)[2] == ["form 2: 100% here, 25% overall"]
    assert said(CLASS, tuple(range(100, 128))) == {}


@pytest.mark.parametrize(("n", "size"), [(28, 7), (300, 3), (300, 10), (1000, 100)])
def test_noise_seldom_gives_a_trait_however_many_attributes_there_are(n, size):
    rng, numbers = np.random.default_rng(0), np.arange(n) // size
    found = 0
    for _ in range(20):
        columns = [rng.integers(k, size=n) for k in (2, 3, 5, 20)]
        columns += [rng.lognormal(size=n), rng.poisson(0.1, n), rng.poisson(0.5, n), rng.random(n) < 0.03]
        found += len(traits([described("a", list(map(str, each))) for each in columns], numbers))
    assert found <= CHANCE * 20 * n / size


def test_the_chances_are_those_of_scipy():
    count, size, total = np.array([[6, 7, 7], [7, 7, 14], [4, 10, 12], [40, 100, 60], [3, 3, 3]]).T
    ratios = chance_of_at_least(count, size, total, 200) / stats.hypergeom.sf(count - 1, 200, total, size)
    assert (ratios > 1 - 1e-9).all() and (ratios < 1.05).all()
    amounts = np.random.default_rng(0).normal(size=28).round(1) + 3 * (CLASS == 1)
    trait = traits([described("a", list(map(str, amounts)))], CLASS)[1][0]
    here, rest = amounts[CLASS == 1], amounts[CLASS != 1]
    expected = stats.mannwhitneyu(here, rest, use_continuity=False, method="asymptotic").pvalue
    assert (trait.chance, trait.here, trait.elsewhere) == pytest.approx((expected, here.mean(), rest.mean()))
