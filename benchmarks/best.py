"""How long `best` takes to prove the known optima, and its Q beside restarts for the same time.

python -m benchmarks.best [FOLDER] [--seconds 10] [--seed 0]

It runs the bundled graphs, and the edge lists in FOLDER of up to 200,000 edges. Time is processor time,
for `best` too. It exits 1 if a known optimum is not proved.
"""

import argparse
import sys
from collections.abc import Callable, Iterator
from itertools import count
from typing import Any
from unittest import mock

import vlpa_core as vc
from benchmarks.graphs import existing_folder, graphs_in
from benchmarks.measuring import clock, print_table
from vlpa_core.baselines import run_on_igraph, to_igraph
from vlpa_core.datasets import DATASETS
from vlpa_core.measures import modularity

MAX_EDGES = 200_000
PROOF_SECONDS = 120


@mock.patch("vlpa_core.optimum.best.clock", clock)
def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", nargs="?", type=existing_folder)
    parser.add_argument("--seconds", type=float, default=10)
    parser.add_argument("--seed", type=int, default=0)
    args = parser.parse_args()
    vc.best(vc.load("karate"))  # imports and compiles
    print_table(["Proved", "Q", "Seconds"], proofs(args.seed))
    print_table(
        [f"Q in {args.seconds:g} s", "`best`", "Multilevel restarts", "Leiden restarts", "`best` took, s"],
        (
            [name, *race(graph, args.seconds, args.seed)]
            for _, name, graph in graphs_in(args.folder)
            if graph.n_edges <= MAX_EDGES
        ),
    )


def proofs(seed: int) -> Iterator[list[str]]:
    for name, dataset in DATASETS.items():
        if dataset.optimum is not None:
            graph, start = vc.load(name), clock()
            found = vc.best(graph, PROOF_SECONDS, seed=seed)
            if not found.proved or round(found.modularity, 7) != dataset.optimum:
                sys.exit(f"{name}: expected a proof of {dataset.optimum}, and got {found}")
            yield [name, f"{found.modularity:.7f}", f"{clock() - start:.1f}"]


def race(graph: vc.Graph, seconds: float, seed: int) -> list[str]:
    def restarted(run: Callable[[int], Any]) -> float:
        """The run that is under way when the time ends may finish, which favours the restarts."""
        end, seeds, highest = clock() + seconds, count(seed * 1_000_000), -1.0
        while clock() < end:
            highest = max(highest, modularity(graph, run(next(seeds))))
        return highest

    converted, start = to_igraph(graph), clock()
    found = vc.best(graph, seconds, seed=seed)
    took = clock() - start
    multilevel = restarted(lambda each: vc.detect(graph, "multilevel", seed=each).labels)
    leiden = restarted(lambda each: run_on_igraph(converted, "leiden", seed=each))
    return [*(f"{q:.6f}" for q in (found.modularity, multilevel, leiden)), f"{took:.2f}"]


if __name__ == "__main__":
    main()
