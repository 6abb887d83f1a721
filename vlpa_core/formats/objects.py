"""Graphs that are already in memory: networkx graphs and scipy sparse matrices. Neither is modified."""

import sys
from collections import defaultdict
from typing import Any

import numpy as np
from scipy import sparse

from vlpa_core.errors import InputError
from vlpa_core.formats.graph_files.records import Columns, edge_weights, node_attributes
from vlpa_core.formats.reading import AUTO, RawGraph, Reading
from vlpa_core.formats.tables.matrix import two_mode
from vlpa_core.formats.weights import unusable_weight
from vlpa_core.wording import quoted


def read_object(source: Any, reading: Reading) -> RawGraph:
    if _is(source, "networkx", "Graph"):
        return read_networkx(source, reading)
    if sparse.issparse(source):
        return read_sparse(source, reading)
    raise InputError(
        f"A graph cannot be read from {type(source).__name__}. Give a bundled graph's name, a path, "
        "bytes, an open file, a networkx graph or a scipy sparse matrix."
    )


def edge_attribute(source: Any) -> str | None:
    """What the argument weight="weight" asks for. As in networkx, edges need not have that attribute."""
    if _is(source, "networkx", "Graph"):
        return "weight" if any("weight" in values for *_, values in source.edges(data=True)) else None
    return AUTO


def _is(source: object, package: str, kind: str) -> bool:
    # Nobody holds such an object without having imported its package, which is slow to import.
    return isinstance(source, getattr(sys.modules.get(package), kind, ()))


def read_networkx(graph: Any, reading: Reading) -> RawGraph:
    names = list(graph)
    position = {node: i for i, node in enumerate(names)}
    sources, targets = [], []
    edge_values: Columns = defaultdict(dict)
    for edge, (u, v, values) in enumerate(graph.edges(data=True)):
        sources.append(position[u])
        targets.append(position[v])
        for key, value in values.items():
            edge_values[str(key)][edge] = value
    node_values: Columns = defaultdict(dict)
    for node, (_, values) in enumerate(graph.nodes(data=True)):
        for key, value in values.items():
            if isinstance(value, str | int | float | np.generic):
                node_values[str(key)][node] = value

    def place(edge: int) -> str:
        return f"The edge from {quoted(names[sources[edge]])} to {quoted(names[targets[edge]])}"

    return RawGraph(
        names,
        np.array(sources, np.int32),
        np.array(targets, np.int32),
        edge_weights(edge_values, len(sources), place, reading),
        directed=graph.is_directed(),
        parallel=graph.is_multigraph() and len(set(zip(sources, targets, strict=True))) < len(sources),
        name=str(graph.name or "graph"),
        attributes=node_attributes(node_values, list(range(len(names))), reading),
    )


def read_sparse(matrix: Any, reading: Reading) -> RawGraph:
    """Nodes are the row numbers, from 0. A matrix that is not square is two-mode."""
    if matrix.ndim != 2 or matrix.dtype.kind not in "biuf":
        raise InputError("The matrix must have two dimensions and hold real numbers.")
    height, width = matrix.shape
    reading.limits.check_nodes(height if height == width else height + width)
    entries = sparse.coo_array(matrix)
    rows, columns = entries.row.astype(np.int32), entries.col.astype(np.int32)
    weights = entries.data.astype(np.float64)
    unusable = ~np.isfinite(weights)
    if unusable.any() and not reading.options.ignores_weights:
        first = unusable.argmax()
        raise unusable_weight(f"Row {rows[first]}, column {columns[first]},", weights[first])
    weights[unusable] = 1
    if height == width and reading.options.format != "two-mode":
        return RawGraph(list(range(height)), rows, columns, weights, matrix=True)
    side, top = ([str(i) for i in range(size)] for size in (height, width))
    return two_mode(side, top, rows, columns, weights, reading)
