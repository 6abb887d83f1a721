"""Get a Graph from a bundled name, a file, a networkx graph or a sparse matrix."""

import os
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np
from scipy import sparse

from vlpa_core.datasets import DATASETS, load_dataset
from vlpa_core.errors import InputError
from vlpa_core.graph import Graph, build_graph


def load(source: Any) -> Graph:
    """Read a bundled graph by name, an edge list, a networkx graph or a scipy sparse matrix."""
    if isinstance(source, str) and source in DATASETS:
        return load_dataset(source)
    if not isinstance(source, str | os.PathLike):
        return as_graph(source)
    import pandas as pd

    path = Path(source)
    if not path.is_file():
        raise InputError(f"There is no file {path}. The bundled graphs are {', '.join(DATASETS)}.")
    table = pd.read_csv(path, sep=r"\s+", comment="#", header=None)
    names, ends = np.unique(table[[0, 1]].to_numpy(), return_inverse=True)
    weights = table.get(2)
    return build_graph(map(str, names), ends[:, 0], ends[:, 1], weights, name=path.name.split(".")[0])


def as_graph(graph: Any, weight: str | None = "weight") -> Graph:
    """The Graph for what a caller handed to the engine. `weight=None` drops the weights."""
    if isinstance(graph, Graph):
        if weight is None and graph.weighted:
            return replace(graph, weights=np.ones_like(graph.weights), loops=np.sign(graph.loops))
        return graph
    if sparse.issparse(graph):
        upper = sparse.triu(graph)
        return build_graph(range(graph.shape[0]), upper.row, upper.col, upper.data if weight else None)
    if not hasattr(graph, "is_directed"):
        raise InputError("Give a Graph from load(), a networkx graph or a scipy sparse matrix.")
    position = {node: i for i, node in enumerate(graph)}
    edges = list(graph.edges(data=weight or "weight", default=1))
    if not edges:
        raise InputError("The graph has no edges, and modularity is undefined without them.")
    sources, targets = ([position[edge[end]] for edge in edges] for end in (0, 1))
    return build_graph(position, sources, targets, [edge[2] for edge in edges] if weight else None)
