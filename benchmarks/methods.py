"""Modularity, time and memory of our methods beside igraph's Louvain and Leiden, and NetworKit's PLM.

python -m benchmarks.methods [FOLDER] [--seeds 10]

It runs the bundled graphs, and the edge lists in FOLDER and its subfolders, on one thread.
"""

import argparse
import sys
from collections import defaultdict
from collections.abc import Callable, Iterator
from functools import partial
from importlib.util import find_spec
from pathlib import Path
from statistics import fmean, geometric_mean, median
from typing import Any, NamedTuple

import numpy as np

import vlpa_core as vc
from benchmarks.measuring import clock, print_table, watch_memory
from vlpa_core.baselines import run_on_igraph, to_igraph
from vlpa_core.datasets import DATASETS
from vlpa_core.graph import edge_arrays
from vlpa_core.measures import modularity

OURS = {"VLPA": "vlpa", "sVLPA": "svlpa", "multilevel": "multilevel"}
EDGE_LISTS = (".txt", ".edges", ".edgelist", ".el", ".csv", ".tsv")
LARGE, SEEDS_WHEN_LARGE = 500_000, 3


class Figures(NamedTuple):
    q: float
    seconds: float
    megabytes: float


Results = dict[str, dict[str, Figures]]  # by graph, then by method


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", nargs="?", type=Path)
    parser.add_argument("--seeds", type=int, default=10, help=f"at most {SEEDS_WHEN_LARGE} on large graphs")
    args = parser.parse_args()
    if args.folder and not args.folder.is_dir():
        parser.error(f"there is no folder {args.folder}")
    if args.seeds < 1:
        parser.error("--seeds must be at least 1")
    measure(vc.load("karate"), 1)  # imports and compiles
    sets: dict[str, Results] = defaultdict(dict)
    for group, name, graph in graphs(args.folder):
        print(f"{name}: {graph.n_edges:,} edges", file=sys.stderr)
        seeds = min(args.seeds, SEEDS_WHEN_LARGE) if graph.n_edges > LARGE else args.seeds
        sets[group][name] = measure(graph, seeds)
    report(sets)


def graphs(folder: Path | None) -> Iterator[tuple[str, str, vc.Graph]]:
    """The set, name and graph of each input. Each subfolder is a set."""
    for name in DATASETS:
        yield "bundled", name, vc.load(name)
    for path in sorted(folder.resolve().rglob("*")) if folder else []:
        unpacked = Path(path.name.lower().removesuffix(".gz"))
        if unpacked.suffix not in EDGE_LISTS or not path.is_file():
            continue
        try:
            graph = vc.load(path)
        except vc.InputError as error:
            print(f"skipped {path.name}: {error}", file=sys.stderr)
            continue
        if unpacked.suffix in (".csv", ".tsv") and graph.n_edges <= graph.n_nodes:
            print(
                f"skipped {path.name}: with no more rows than names, it looks like a table", file=sys.stderr
            )
        else:
            yield path.parent.name, path.name[: len(unpacked.stem)], graph


def measure(graph: vc.Graph, seeds: int) -> dict[str, Figures]:
    """The mean Q, median time and median peak memory of each method."""
    methods, runs = runners(graph), defaultdict(list)
    # Seed by seed, so that a busy spell on the machine falls on all methods alike.
    for seed in range(seeds):
        for name, run in methods.items():
            peak, start = watch_memory(), clock()
            labels = run(seed=seed)
            seconds, megabytes = clock() - start, peak()
            runs[name].append(Figures(modularity(graph, labels), seconds, megabytes))
    return {
        name: Figures(
            fmean(r.q for r in all_runs),
            median(r.seconds for r in all_runs),
            median(r.megabytes for r in all_runs),
        )
        for name, all_runs in runs.items()
    }


def runners(graph: vc.Graph) -> dict[str, Callable[..., Any]]:
    """Each method as a function from a seed to labels, with the graph already in that method's own form."""

    def ours(method: str, seed: int) -> Any:
        return vc.detect(graph, method, seed=seed).labels

    methods: dict[str, Callable[..., Any]] = {title: partial(ours, method) for title, method in OURS.items()}
    converted = to_igraph(graph)
    methods |= {title: partial(run_on_igraph, converted, title.lower()) for title in ("Louvain", "Leiden")}
    if find_spec("networkit"):
        methods["PLM"] = plm_runner(graph)
    return methods


def plm_runner(graph: vc.Graph) -> Callable[..., Any]:
    import networkit

    networkit.setNumberOfThreads(1)
    converted = networkit.Graph(graph.n_nodes, weighted=graph.weighted)
    for edge in zip(*(array.tolist() for array in edge_arrays(graph, loops=True)), strict=True):
        converted.addEdge(*edge)

    def run(seed: int) -> Any:
        networkit.setSeed(seed, False)
        return np.array(networkit.community.PLM(converted).run().getPartition().getVector())

    return run


def report(sets: dict[str, Results]) -> None:
    def ratio(method: str, peer: str, figure: str, results: Results) -> float:
        pairs = [(getattr(row[method], figure), getattr(row[peer], figure)) for row in results.values()]
        return geometric_mean([a / b for a, b in pairs if min(a, b) > 0] or [1])

    def shortfall(results: Results) -> str:
        gap, name = min((row["multilevel"].q - row["Leiden"].q, name) for name, row in results.items())
        return f"{round(gap, 4) + 0:+.4f} ({name})"

    rows = [row for results in sets.values() for row in results.items()]
    methods = list(rows[0][1])
    pairs = [("VLPA", "Louvain"), ("sVLPA", "Louvain"), ("multilevel", "Leiden")]
    pairs += [("PLM", "Louvain")] if "PLM" in methods else []
    summary = [
        [
            f"{method} {title} ÷ {peer}",
            *(f"{ratio(method, peer, figure, each):{layout}}" for each in sets.values()),
        ]
        for title, figure, layout in (("time", "seconds", ".2f"), ("Q", "q", ".4f"))
        for method, peer in pairs
    ]
    summary.append(["multilevel Q − Leiden, worst graph", *map(shortfall, sets.values())])
    print_table(["Geometric mean over", *sets], summary)
    print_table(["Mean Q", *methods], ([name, *(f"{f.q:.4f}" for f in row.values())] for name, row in rows))
    print_table(
        ["Median ms (peak MB)", *methods],
        (
            [name, *(f"{f.seconds * 1000:,.1f} ({f.megabytes:.1f})" for f in row.values())]
            for name, row in rows
        ),
    )


if __name__ == "__main__":
    main()
