from itertools import combinations

import numpy as np
import pandas as pd
import pytest

import vlpa_core as vc
from vlpa_core.experiments import analysis, plans
from vlpa_core.experiments.execute import execute
from vlpa_core.experiments.runs import tidy_table
from vlpa_core.generators import GENERATORS
from vlpa_core.measures import matched, number_by_size
from vlpa_ui.charts import alluvial, compare_panels


def table_of(runs):
    return tidy_table(runs, {run.key: execute(*run) for run in runs})


def partitions(count, n=60, communities=5):
    rng = np.random.default_rng(0)
    return [number_by_size(rng.integers(communities, size=n)) for _ in range(count)]


def test_stability_is_the_mean_jaccard_overlap():
    runs = partitions(4)
    for node, value in enumerate(analysis.stability(runs)):
        sets = [set(np.flatnonzero(labels == labels[node])) for labels in runs]
        assert value == pytest.approx(np.mean([len(a & b) / len(a | b) for a, b in combinations(sets, 2)]))


def test_matching_marks_only_the_nodes_that_moved():
    a = np.array([0, 0, 0, 0, 1, 1, 1, 2, 2, 2, 2])
    b = np.array([2, 2, 2, 0, 0, 0, 0, 1, 1, 1, 3])
    assert matched(a, b).tolist() == [0, 0, 0, 1, 1, 1, 1, 2, 2, 2, 3]


def test_the_cheapest_setting_within_noise():
    summary = pd.DataFrame(
        {"modularity": [0.50, 0.495, 0.48], "modularity_sd": [0.01, 0.001, 0.2], "seconds": [9, 2, 1]}
    )
    best, cheapest, noise = analysis.best_and_cheapest(summary)
    assert (best.name, cheapest.name, noise) == (0, 1, 0.01)
    assert analysis.best_and_cheapest(summary.assign(modularity_sd=np.nan))[1].name == 0


def test_a_gain_over_nothing_is_not_a_number():
    gains = analysis.percent_over(pd.Series([0.55, 0.1, 0.1]), pd.Series([0.5, 0.0, -0.2]))
    assert gains[0] == pytest.approx(10) and gains[1:].isna().all()


def test_a_cell_opens_a_run_that_explore_reproduces():
    graph = vc.load("dolphins")
    runs = plans.grid(graph, ["vlpa"], [3], [10], 5)
    table = table_of(runs)
    seed = analysis.typical_seed(table)
    found = vc.detect(graph, d_e=3, max_sweeps=10, seed=seed, shuffle=True).modularity
    assert (
        abs(found - table["modularity"].mean())
        == (table["modularity"] - table["modularity"].mean()).abs().min()
    )


def test_chance_tells_real_communities_from_none():
    def sentence(graph):
        return compare_panels.chance_sentence(table_of(plans.against_chance(graph, ["leiden"], 20)))

    assert "Yes, more than chance" in sentence(vc.load("karate"))
    verdicts = [sentence(GENERATORS["random"].build(seed=seed)) for seed in range(10)]
    assert not any("Yes" in each for each in verdicts)
    assert sum("No more than chance" in each for each in verdicts) >= 7


@pytest.mark.parametrize("communities", [1, 5, 50])
def test_the_alluvial_diagram_accounts_for_every_node(communities):
    drawn = alluvial.alluvial(dict(zip([0.5, 1, 2], partitions(3, 300, communities), strict=True)))
    assert drawn.data.groupby("from_t")["nodes"].sum().tolist() == [300, 300]
    columns = [trace for trace in drawn.figures[0].data if trace.type == "bar"]
    assert len(columns) == 3
    for column in columns:
        starts, sizes = np.array(sorted(zip(column.base, column.y, strict=True))).T
        assert sizes.sum() == 300 and (starts[1:] > (starts + sizes)[:-1]).all()
        assert len(set(column.text)) == len(sizes)
