"""The paper's claims, each judged on an item's results. Nothing here knows the answer in advance."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
import pandas as pd

from vlpa_core.experiments.analysis import percent_over
from vlpa_core.experiments.runs import METHOD_NAMES
from vlpa_core.measures import enough_labels, share_keeping_norm
from vlpa_core.paper.published import published
from vlpa_core.wording import joined

# The paper puts few of its claims in numbers, so these margins are ours.
TIE = 0.0005  # in Q: half of the last digit of Table 3
NMI_TIE = 0.02
RIVALS = ["louvain", "lpa", "infomap"]
PAPER_METHODS = ["vlpa", "svlpa", *RIVALS]


@dataclass(frozen=True)
class Claim:
    """`held` is None where the runs cannot tell. A claim that is not `in_paper` is a question that we add."""

    statement: str
    held: bool | None
    evidence: str
    in_paper: bool = True

    @property
    def verdict(self) -> str:
        if self.held is None:
            return "Cannot tell"
        if not self.in_paper:
            return "Yes" if self.held else "No"
        return "Held" if self.held else "Did not hold"


def wide(results: pd.DataFrame, key: str, value: str = "modularity") -> pd.DataFrame:
    """A row for each key, in the order of the results, and a column for each method."""
    return results.pivot(index=key, columns="method", values=value).reindex(results[key].unique())


def time_fit(sizes: pd.Series, seconds: pd.Series) -> tuple[float, float]:
    """The slope and intercept of log time against log size, by least squares; NaN for under 3 sizes."""
    usable = seconds > 0
    if sizes[usable].nunique() < 3:
        return np.nan, np.nan
    slope, intercept = np.polyfit(np.log10(sizes[usable].astype(float)), np.log10(seconds[usable]), 1)
    return float(slope), float(intercept)


def figure2(norms: pd.DataFrame) -> list[Claim]:
    share, means, spreads = share_keeping_norm(norms.to_numpy())[5], norms.mean(), norms.std()
    return [
        Claim(
            "Six labels keep 95% of the norm for most nodes.",
            bool(share > 0.5),
            f"They do for {share:.0%} of the nodes; "
            f"{enough_labels(norms.to_numpy())[0]} are enough for over half.",
        ),
        Claim(
            "As d grows, the cut-off norms gather close to 1.",
            bool(means.iloc[5] > 0.95 and spreads.iloc[5] < spreads.iloc[0]),
            f"From d = 1 to 6 the mean goes from {means.iloc[0]:.2f} to {means.iloc[5]:.2f}, "
            f"and the standard deviation from {spreads.iloc[0]:.2f} to {spreads.iloc[5]:.2f}.",
        ),
    ]


def figure3(grid: pd.DataFrame) -> list[Claim]:
    cells = grid.pivot(index="d_e", columns=["method", "max_sweeps"], values="modularity")
    methods = ("vlpa", "svlpa")
    longest = {METHOD_NAMES[method]: cells[method][100] for method in methods}
    gains = {name: percent_over(q.iloc[1:].min(), q.iloc[0]) for name, q in longest.items()}
    # A d_e counts as the best for two values of M if it ties with the best at both.
    steady = [(cells[m][[50, 100]] >= cells[m][[50, 100]].max() - TIE).all(axis=1).any() for m in methods]
    vlpa, svlpa = cells["vlpa"], cells["svlpa"]
    shortfall = -percent_over(svlpa[100][3], svlpa.max().max())
    return [
        Claim(
            "More than one label per node clearly improves Q.",
            all(gain > 1 for gain in gains.values()),
            "At M = 100 the least gain over d_e = 1 is "
            + joined(f"{gain:+z.1f}% for {name}" for name, gain in gains.items())
            + ".",
        ),
        Claim(
            "Q first rises with d_e, then declines.",
            all(q.max() - max(q.iloc[0], q.iloc[-1]) > TIE for q in longest.values()),
            "At M = 100, "
            + "; ".join(
                f"{name} peaks at d_e = {q.idxmax()} with {q.max():.4f} and has {q.iloc[-1]:.4f} at "
                f"{q.index[-1]}"
                for name, q in longest.items()
            )
            + ".",
        ),
        Claim(
            "The best d_e stays the same once M is large.",
            all(steady),
            "At M = 50 and 100 it is "
            + "; ".join(
                f"{cells[m][50].idxmax()} and {cells[m][100].idxmax()} for {METHOD_NAMES[m]}" for m in methods
            )
            + ".",
        ),
        Claim(
            "VLPA does slightly better at d_e = 6 than at the chosen d_e = 2.",
            bool(vlpa[20][6] > vlpa[20][2] + TIE),
            f"At M = 20 it reaches {vlpa[20][6]:.4f} against {vlpa[20][2]:.4f}.",
        ),
        Claim(
            "d_e = 3 and M = 100 is a good choice for sVLPA.",
            bool(shortfall < 1),
            f"It reaches {svlpa[100][3]:.4f}, which is "
            + (f"{shortfall:.1f}% below the best cell." if shortfall > 0 else "the best of all cells."),
        ),
    ]


def figure4(results: pd.DataFrame) -> list[Claim]:
    nmi, ami = wide(results, "mu", "nmi"), wide(results, "mu", "ami")
    clear, weak = nmi[nmi.index < 0.65], nmi[nmi.index > 0.65]
    behind = clear[RIVALS].max(axis=1) - clear[["vlpa", "svlpa"]].min(axis=1)
    leaders = weak[PAPER_METHODS].idxmax(axis=1)
    return [
        Claim(
            "Below μ = 0.7, VLPA and sVLPA match the best other method in NMI.",
            bool(behind.max() <= NMI_TIE),
            f"The weaker of the two is at most {max(behind.max(), 0):.3f} behind (μ = {behind.idxmax():g}).",
        ),
        Claim(
            "Above μ = 0.6, VLPA has the highest NMI.",
            bool((leaders == "vlpa").all()),
            f"The highest is {_leaders(leaders)}. Adjusted for chance (AMI), it is "
            f"{_leaders(ami.loc[weak.index, PAPER_METHODS].idxmax(axis=1))}.",
        ),
        _no_worse(
            "Is sVLPA's NMI as high as Leiden's at every μ?", nmi, "leiden", "μ", NMI_TIE, in_paper=False
        ),
    ]


def figure5(results: pd.DataFrame) -> list[Claim]:
    q = wide(results, "mu")[PAPER_METHODS]
    clear, weak = q[q.index < 0.65], q[q.index > 0.65]
    poor = clear.lt(0.95 * clear.max(axis=1), axis=0)
    failures = [f"{METHOD_NAMES[m]} at μ = {joined(poor.index[poor[m]])}" for m in poor if poor[m].any()]
    gains = percent_over(weak["svlpa"], weak["louvain"])
    return [
        Claim(
            "Up to μ = 0.6 every method reaches a good Q.",
            not failures,
            f"More than 5% below the best: {'; '.join(failures) or 'none'}.",
        ),
        Claim(
            "Above μ = 0.6, sVLPA has the highest Q.",
            bool((weak.idxmax(axis=1) == "svlpa").all()),
            f"The highest is {_leaders(weak.idxmax(axis=1))}.",
        ),
        Claim(
            "From μ = 0.7 on, sVLPA is about 6% to 10% above Louvain.",
            bool(gains.between(5, 11).all()),
            f"The gain is {joined(f'{gain:+z.1f}%' for gain in gains)} at μ = {joined(gains.index)}.",
        ),
        _against_leiden(wide(results, "mu"), "μ"),
    ]


def table1(results: pd.DataFrame) -> list[Claim]:
    q = wide(results, "mu")
    losses = q.index[q["vlpa"] < q["louvain"] - TIE]
    spread = 100 * wide(results, "mu", "modularity_sd")["svlpa"] / q["svlpa"]
    steady = int((spread < 1).sum())
    measured = bool(spread.notna().all())
    return [
        _no_worse("sVLPA is never below Louvain.", q, "louvain", "μ"),
        Claim(
            "VLPA loses to Louvain only at μ = 0.8.",
            set(losses) <= {0.8},
            f"It loses at μ = {joined(losses)}." if len(losses) else "It never loses.",
        ),
        Claim(
            "For most μ, sVLPA's standard deviation is under 1%.",
            steady > len(q) / 2 if measured else None,
            f"It is for {steady} of {len(q)} values, and {spread.max():.1f}% at most."
            if measured
            else "That takes more than one trial.",
        ),
        _against_leiden(q, "μ"),
    ]


def table2(results: pd.DataFrame) -> list[Claim]:
    q = wide(results, "t")
    return [
        _no_worse("sVLPA does better than Louvain at every t.", q, "louvain", "t", margin=0),
        _no_worse("sVLPA does better than VLPA at every t.", q, "vlpa", "t", margin=0),
        _against_leiden(q, "t"),
    ]


def table3_scope(results: pd.DataFrame) -> str:
    shown = wide(results, "graph", "published_modularity")
    counting = shown.dropna(how="all").index
    return (
        f"The verdicts count only the {len(counting)} of these {len(shown)} networks that are among the "
        f"paper's {published(3)['graph'].nunique()}: {joined(counting)}."
    )


def table3(results: pd.DataFrame) -> list[Claim]:
    """Judged on the networks that the paper has: the other bundled graphs are no part of its claims."""
    theirs = wide(results, "graph", "published_modularity").dropna(how="all")
    q = wide(results, "graph").loc[theirs.index]
    total = f"the {len(q)} networks that count"
    wins = int((q["svlpa"] >= q[PAPER_METHODS].max(axis=1) - TIE).sum())
    gains = percent_over(q["svlpa"], q["louvain"])
    losses = -gains[q["svlpa"] < q["louvain"] - TIE]
    gaps = (q - theirs).abs()
    over_leiden = percent_over(q["svlpa"], q["leiden"])
    return [
        Claim(
            "sVLPA is the best method on more than half of the networks.",
            wins > len(q) / 2,
            f"It is best, or ties, on {wins} of {total}.",
        ),
        Claim(
            "Where Louvain wins, it is usually by less than 1%.",
            bool((losses < 1).mean() > 0.5) if len(losses) else None,
            f"Louvain wins on {len(losses)} of {total}, of which {int((losses < 1).sum())} by less than 1%; "
            "its widest lead "
            f"is {losses.max():.1f}%, on {losses.idxmax()}."
            if len(losses)
            else f"Louvain wins on none of {total}.",
        ),
        Claim(
            "In most cases sVLPA gains 4% to 8% on Louvain.",
            bool((gains >= 4).mean() > 0.5),
            f"It gains 4% or more on {int((gains >= 4).sum())} of {total}; "
            f"the median is {gains.median():+z.1f}% "
            f"and the most {gains.max():+z.1f}%, on {gains.idxmax()}.",
        ),
        Claim(
            "Are our values within 0.015 (VLPA) and 0.010 (sVLPA) of the published ones?",
            bool(gaps["vlpa"].max() <= 0.015 and gaps["svlpa"].max() <= 0.010),
            f"On {total}, the widest gaps are "
            + joined(f"{gaps[m].max():.4f} for {METHOD_NAMES[m]} ({gaps[m].idxmax()})" for m in PAPER_METHODS)
            + ".",
            in_paper=False,
        ),
        Claim(
            "Does sVLPA match Leiden on more than half of the networks?",
            bool((q["svlpa"] >= q["leiden"] - TIE).mean() > 0.5),
            f"It does on {int((q['svlpa'] >= q['leiden'] - TIE).sum())} of {total}; "
            f"the median difference is {over_leiden.median():+z.1f}%.",
            in_paper=False,
        ),
    ]


def figure6(results: pd.DataFrame) -> list[Claim]:
    q = wide(results, "graph")
    correlation = q["louvain"].corr(percent_over(q["svlpa"], q["louvain"]))
    lost = q["svlpa"] < q["louvain"] - TIE
    strong, weak = lost[q["louvain"] > 0.7], lost[q["louvain"] <= 0.7]
    return [
        Claim(
            "sVLPA gains more on networks whose communities are weaker.",
            bool(correlation < -0.3),
            f"Over {len(q)} networks, its gain and Louvain's Q have a correlation of {correlation:+z.2f}.",
        ),
        Claim(
            "Above Q = 0.7, sVLPA is more likely to lose to Louvain.",
            bool(strong.mean() > weak.mean()) if len(strong) and len(weak) else None,
            f"It loses on {strong.sum()} of {len(strong)} networks above 0.7, "
            f"and on {weak.sum()} of {len(weak)} below.",
        ),
    ]


def figure7(results: pd.DataFrame) -> list[Claim]:
    seconds = wide(results, "graph", "seconds")
    sizes = (wide(results, "graph", "nodes") + wide(results, "graph", "edges"))["svlpa"]
    slope = {method: time_fit(sizes, seconds[method])[0] for method in PAPER_METHODS}
    ratios = seconds["svlpa"] / seconds["louvain"]
    return [
        Claim(
            "The time of VLPA and sVLPA grows about linearly with nodes + edges, or less.",
            max(slope["vlpa"], slope["svlpa"]) < 1.2,
            f"Up to {sizes.max():,.0f} nodes + edges the slopes are {slope['vlpa']:.2f} and "
            f"{slope['svlpa']:.2f}, "
            "where 1 is linear.",
        ),
        Claim(
            "sVLPA's time grows a little more slowly than Louvain's and LPA's.",
            slope["svlpa"] < min(slope["louvain"], slope["lpa"]),
            f"The slopes are {slope['svlpa']:.2f}, {slope['louvain']:.2f} and {slope['lpa']:.2f}.",
        ),
        Claim(
            "sVLPA takes longer than Louvain on most networks.",
            bool((ratios > 1).mean() > 0.5),
            f"It does on {int((ratios > 1).sum())} of {len(ratios)}; "
            f"the median ratio is {ratios.median():.1f}.",
        ),
    ]


def _against_leiden(q: pd.DataFrame, symbol: str) -> Claim:
    return _no_worse(
        f"Is sVLPA's {'Q(t)' if symbol == 't' else 'Q'} as high as Leiden's at every {symbol}?",
        q,
        "leiden",
        symbol,
        in_paper=False,
    )


def _no_worse(
    statement: str,
    values: pd.DataFrame,
    rival: str,
    symbol: str,
    margin: float = TIE,
    *,
    in_paper: bool = True,
) -> Claim:
    lead = (values["svlpa"] - values[rival]).round(4) + 0
    behind = lead.index[lead < -margin]
    evidence = f"Its lead{' in Q(t)' * (symbol == 't')} runs from {lead.min():+z.4f} to {lead.max():+z.4f}"
    evidence += f"; it is behind at {symbol} = {joined(behind)}." if len(behind) else "."
    return Claim(statement, len(behind) == 0, evidence, in_paper)


def _leaders(methods: pd.Series) -> str:
    groups = methods.groupby(methods, sort=False).groups
    return "; ".join(f"{METHOD_NAMES[str(method)]} at μ = {joined(keys)}" for method, keys in groups.items())
