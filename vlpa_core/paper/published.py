"""The paper's Tables 1 to 3 as data, and its networks prepared as it prepared them."""

from __future__ import annotations

import re
from dataclasses import replace
from functools import cache
from pathlib import Path

import pandas as pd

from vlpa_core.datasets import DATASETS
from vlpa_core.errors import InputError
from vlpa_core.formats.reading import Limits, Options, Reading
from vlpa_core.graph import Graph
from vlpa_core.load import as_graph, read


@cache
def published(table: int) -> pd.DataFrame:
    """A row for each cell, with `published_` before each value's name. Do not modify it."""
    values = pd.read_csv(Path(__file__).with_name(f"published_table{table}.csv"))
    keys = ("mu", "t", "graph", "method")
    return values.rename(columns=lambda column: column if column in keys else f"published_{column}")


def snap_names() -> list[str]:
    return [name for name in published(3)["graph"].unique() if name not in DATASETS]


def snap_name(file_name: str) -> str | None:
    """The paper's network that SNAP publishes under this file name, such as com-dblp.ungraph.txt.gz."""
    stem = re.sub(r" ?\(\d+\)$", "", file_name.split(".")[0]).casefold()
    return next((name for name in snap_names() if name.casefold() == stem), None)


def load_snap(source: Path | bytes, file_name: str, limits: Limits) -> Graph:
    """Undirected and unweighted, with self-loops, and without the Bitcoin networks' negative ratings."""
    name = snap_name(file_name)
    if name is None:
        raise InputError(
            f"{file_name} is not named after one of the paper's networks: {', '.join(snap_names())}."
        )
    options = Options(negative="drop") if name.startswith("soc-sign") else Options(weight=None)
    graph = as_graph(read(source, Reading(options, limits)), None)
    if graph.n_edges == 0:
        raise InputError(f"{file_name} has no edges between different nodes. Download it again.")
    size = graph.n_edges + graph.n_self_loops / 2  # as the paper counts
    expected = published(3).set_index("graph")["published_edges"][name].iloc[0]
    notes = []
    if abs(size / expected - 1) > 0.001:
        notes.append(
            f"{name} has {size:,.0f} edges here and {expected:,} in the paper: it may be another graph."
        )
    return replace(graph, name=name, groups=None, notes=tuple(notes))
