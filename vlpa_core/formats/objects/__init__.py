"""Graphs that a program holds in memory. None is modified, and their nodes come back as they went in."""

import sys
from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np
from scipy import sparse

from vlpa_core.errors import InputError
from vlpa_core.formats.objects.frames import read_frame
from vlpa_core.formats.objects.libraries import read_igraph, read_networkx
from vlpa_core.formats.objects.matrices import is_matrix, read_dense, read_sparse
from vlpa_core.formats.objects.pairs import KINDS, read_neighbour_dict, read_pairs
from vlpa_core.formats.reading import AUTO, RawGraph, Reading
from vlpa_core.formats.titles import word


def read_object(source: Any, reading: Reading) -> RawGraph:
    reading.note_unused("the graph is no file", "separator", "encoding", "sheet")
    if _is(source, "networkx", "Graph") or _is(source, "igraph", "Graph"):
        reading.note_unused("the graph is no table", "format", "header", "columns", "decimal")
        return (read_igraph if _is(source, "igraph", "Graph") else read_networkx)(source, reading)
    if sparse.issparse(source):
        return read_sparse(source, reading)
    if (frame := as_frame(source)) is not None:
        return read_frame(frame, reading)
    if _is(source, "networkx.classes.reportviews", "EdgeViewABC") and isinstance(source, Mapping):
        return read_pairs(list(source(data=True)), reading)  # type: ignore[operator]
    if isinstance(source, Mapping):
        return _read_mapping(source, reading)
    if isinstance(source, np.ndarray) and source.ndim:
        return _read_rows(source, reading)
    if isinstance(source, Iterable) and not isinstance(source, np.ndarray):
        return _read_rows(list(source), reading)
    raise InputError(f"A graph cannot be read from {type(source).__name__}. {KINDS}")


def as_frame(source: Any) -> Any:
    """A pandas DataFrame for whatever is a table with titled columns, and otherwise None."""
    if _is(source, "pandas", "DataFrame"):
        return source
    if _is(source, "pandas", "Series"):  # such as groupby(...).size()
        return source.to_frame("weight" if source.name is None else source.name)
    if isinstance(source, np.ndarray) and source.dtype.names:
        return _frame(source)
    return source.to_pandas() if callable(getattr(source, "to_pandas", None)) else None


def edge_attribute(source: Any) -> str | None:
    """What the argument weight="weight" asks for. As in networkx, edges need not have that attribute."""
    if _is(source, "networkx", "Graph"):
        return "weight" if any("weight" in values for *_, values in source.edges(data=True)) else None
    if _is(source, "igraph", "Graph"):
        return "weight" if source.is_weighted() else None
    return AUTO


def _read_mapping(source: Mapping[Any, Any], reading: Reading) -> RawGraph:
    titles = set(map(word, source)) if len(source) < 100 else set()
    if "nodes" in titles and titles & {"links", "edges"}:
        raise InputError("This dict is node-link data. Give json.dumps(data).encode() instead.")
    if titles >= {"source", "target"} or titles >= {"from", "to"}:
        return read_frame(_frame(dict(source)), reading)
    if source and all(isinstance(key, tuple) and np.isscalar(value) for key, value in source.items()):
        return read_pairs([(*pair, weight) for pair, weight in source.items()], reading)
    return read_neighbour_dict(source, reading)


def _read_rows(rows: Any, reading: Reading) -> RawGraph:
    if is_matrix(rows, reading):
        return read_dense(rows, reading)
    if isinstance(rows, np.ndarray):
        rows = [[_whole(cell) for cell in row] if isinstance(row, list) else row for row in rows.tolist()]
    is_records = len(rows) and all(isinstance(row, Mapping) or hasattr(row, "_fields") for row in rows)
    if is_records or reading.options.columns or reading.options.header:
        return read_frame(_frame(rows), reading)
    return read_pairs(rows, reading)


def _whole(cell: Any) -> Any:
    """An array with weights in it holds its ids as floats too."""
    return int(cell) if isinstance(cell, float) and cell.is_integer() else cell


def _frame(data: Any) -> Any:
    import pandas as pd

    try:
        return pd.DataFrame(data)
    except (ValueError, TypeError) as error:
        raise InputError(f"The data is not a table: {error}. {KINDS}") from None


def _is(source: object, package: str, kind: str) -> bool:
    # Nobody holds such an object without having imported its package, which is slow to import.
    return isinstance(source, getattr(sys.modules.get(package), kind, ()))
