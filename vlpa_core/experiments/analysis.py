"""What the results of many runs say. Tables are tidy tables of successful runs."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import combinations
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

Labels = NDArray[np.int32]

ROUNDING = 1e-9
_NODE_COMPARISONS = 2_000_000


def summarise(table: pd.DataFrame, by: Sequence[str]) -> pd.DataFrame:
    """Means over the seeds. `modularity_sd` and `nmi_sd` are standard deviations, NaN for a single run."""
    counts = {"communities": "float64", "disconnected": "float64"}
    return (
        table.astype(counts)
        .groupby(list(by), sort=False)
        .agg(
            runs=("modularity", "size"),
            modularity=("modularity", "mean"),
            modularity_sd=("modularity", "std"),
            best_modularity=("modularity", "max"),
            nmi=("nmi", "mean"),
            nmi_sd=("nmi", "std"),
            ami=("ami", "mean"),
            communities=("communities", "mean"),
            disconnected=("disconnected", "mean"),
            seconds=("seconds", "mean"),
        )
        .reset_index()
    )


def grid_summary(table: pd.DataFrame) -> pd.DataFrame:
    return summarise(table, ["method", "d_e", "max_sweeps"])


def method_summary(table: pd.DataFrame) -> pd.DataFrame:
    summary = summarise(table[~table["rewired"]], ["method"])
    louvain = summary.loc[summary["method"] == "louvain", "modularity"].mean()
    summary["percent_over_louvain"] = percent_over(summary["modularity"], louvain)
    return summary


def percent_over(values: Any, base: Any) -> Any:
    """NaN where the base is not above zero, since a ratio to it means nothing."""
    return 100 * (values / np.where(base > ROUNDING, base, np.nan) - 1)


def typical_seed(table: pd.DataFrame) -> int:
    """The seed whose Q is nearest to the mean."""
    distances = (table["modularity"] - table["modularity"].mean()).abs().round(12)
    return int(table.loc[distances.idxmin(), "seed"])


def best_and_cheapest(summary: pd.DataFrame) -> tuple[pd.Series, pd.Series, float]:
    """The best setting, the quickest that is within noise of it, and that noise.

    Noise is the standard deviation of the best setting's Q from seed to seed.
    """
    by_time = summary.sort_values("seconds")
    best = by_time.loc[by_time["modularity"].round(12).idxmax()]
    noise = float(np.nan_to_num(best["modularity_sd"]))
    return best, by_time[by_time["modularity"] >= best["modularity"] - noise - ROUNDING].iloc[0], noise


def stability(partitions: Sequence[Labels]) -> NDArray[np.float64]:
    """For each node, the Jaccard overlap of its communities in two runs, averaged over pairs of runs.

    All pairs are used where that is quick; on a large graph, those of runs with neighbouring seeds.
    """
    total = np.zeros(len(partitions[0]))
    pairs = sorted(combinations(range(len(partitions)), 2), key=lambda pair: pair[1] - pair[0])
    pairs = pairs[: max(len(partitions) - 1, _NODE_COMPARISONS // len(total))]
    for a, b in ((partitions[first], partitions[second]) for first, second in pairs):
        cells = a.astype(np.int64) * (int(b.max()) + 1) + b
        _, cell_of, counts = np.unique(cells, return_inverse=True, return_counts=True)
        shared = counts[cell_of]
        total += shared / (np.bincount(a)[a] + np.bincount(b)[b] - shared)
    return total / len(pairs) if pairs else total + 1


def chance_summary(table: pd.DataFrame) -> pd.DataFrame:
    """For each method with both kinds of run: its mean Q, and how the rewired graphs compare with that."""
    rows = []
    for method, runs in table.groupby("method", sort=False):
        real, null = (runs.loc[runs["rewired"] == flag, "modularity"] for flag in (False, True))
        if len(real) and len(null):
            as_high = int((null >= real.mean() - ROUNDING).sum())
            rows.append((method, real.mean(), null.mean(), null.std(), len(null), as_high))
    columns = ["method", "modularity", "rewired_modularity", "rewired_sd", "rewirings", "rewirings_as_high"]
    return pd.DataFrame(rows, columns=columns)
