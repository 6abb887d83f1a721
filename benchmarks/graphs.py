"""The graphs that the methods are measured on, each with the name of its set and its own."""

import argparse
import sys
from collections.abc import Iterator
from itertools import product
from pathlib import Path

import vlpa_core as vc
from vlpa_core.datasets import DATASETS

EDGE_LISTS = (".txt", ".edges", ".edgelist", ".el", ".csv", ".tsv")
SMALL = 1_000  # edges

Graphs = Iterator[tuple[str, str, vc.Graph]]


def existing_folder(text: str) -> Path:
    if not Path(text).is_dir():
        raise argparse.ArgumentTypeError(f"there is no folder {text}")
    return Path(text)


def own_graphs() -> Graphs:
    """The bundled graphs, and LFR graphs that are made here."""
    for name in DATASETS:
        graph = vc.load(name)
        yield "small bundled" if graph.n_edges < SMALL else "larger bundled", name, graph
    for seed, (n, mu) in enumerate(product((2_000, 5_000), (0.3, 0.5, 0.7)), 101):
        yield "new LFR", f"LFR n = {n}, μ = {mu}", vc.lfr(n, mu, seed=seed, max_community=100)


def graphs_in(folder: Path | None) -> Graphs:
    """The edge lists in a folder and its subfolders, each of which is a set."""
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
