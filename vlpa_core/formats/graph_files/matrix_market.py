"""Matrix Market, in coordinate or array form."""

import re
from collections.abc import Iterator, Sequence
from itertools import chain

import numpy as np
from numpy.typing import NDArray

from vlpa_core.errors import InputError
from vlpa_core.formats.decoding import Text
from vlpa_core.formats.names import numbered
from vlpa_core.formats.numbers import parse_weights, to_numbers
from vlpa_core.formats.reading import RawGraph, Reading
from vlpa_core.formats.tables.matrix import two_mode_graph
from vlpa_core.wording import quoted

Blocks = Iterator[tuple[Sequence[int], list[list[str]]]]
Entries = tuple[NDArray[np.int32], NDArray[np.int32], NDArray[np.float64] | None]


def read_matrix_market(text: Text, reading: Reading) -> RawGraph:
    banner = text.head.lstrip().split("\n", 1)[0].lower().split()
    if "complex" in banner and not reading.options.ignores_weights:
        raise InputError(
            'The matrix holds complex numbers. To use only its pattern, set the option "weight" to none.'
        )
    blocks = _blocks(text)
    nothing: tuple[Sequence[int], list[list[str]]] = ([1], [[]])
    lines, rows = next(blocks, nothing)
    dense = "array" in banner
    if len(rows[0]) != 3 - dense or not all(re.fullmatch("[0-9]{1,30}", cell) for cell in rows[0]):
        what = "rows and columns" if dense else "rows, columns and entries"
        raise InputError(f"Line {lines[0]:,} should give the numbers of {what}. Correct it.")
    height, width, *declared = map(int, rows[0])
    reading.limits.check_nodes(height if height == width else height + width)
    mirrored = height == width and not {"symmetric", "skew-symmetric", "hermitian"}.isdisjoint(banner)
    skew = mirrored and "skew-symmetric" in banner
    blocks = chain([(lines[1:], rows[1:])], blocks)
    if dense:
        entries = _array(blocks, height, _column_lengths(height, width, mirrored, skew), reading)
    else:
        reading.limits.check_edges(declared[0] if mirrored else declared[0] / 2)
        weighted = "pattern" not in banner and not reading.options.ignores_weights
        entries = _coordinates(blocks, height, width, declared[0], weighted)
    if height != width:
        return two_mode_graph(numbered(height), numbered(width), *entries, reading)
    sources, targets, weights = entries
    if skew and weights is not None:  # each entry stands for its negative too
        entries = np.r_[sources, targets], np.r_[targets, sources], np.r_[weights, -weights]
    return RawGraph(numbered(height), *entries, matrix=True)


def _blocks(text: Text) -> Blocks:
    """Lines as words, without comments and empty lines."""
    for first, block in text.blocks():
        rows = [line.split() for line in block.split("\n")]
        lines: Sequence[int] = range(first, first + len(rows))
        if "%" in block or not all(rows):
            lines = [line for line, row in zip(lines, rows, strict=True) if row and row[0][0] != "%"]
            rows = [rows[line - first] for line in lines]
        if rows:
            yield lines, rows


def _coordinates(blocks: Blocks, height: int, width: int, declared: int, weighted: bool) -> Entries:
    sources, targets, weights, total = [], [], [], 0
    for lines, rows in blocks:
        total += len(rows)
        if total > declared:
            break
        sources.append(_indices(lines, [row[0] for row in rows], height))
        targets.append(_indices(lines, [row[1] if len(row) > 1 else "" for row in rows], width))
        if weighted:
            weights.append(_values(lines, [row[2] if len(row) > 2 else "" for row in rows]))
    _check_total(total, declared)
    return np.concatenate(sources), np.concatenate(targets), np.concatenate(weights) if weighted else None


def _column_lengths(height: int, width: int, mirrored: bool, skew: bool) -> NDArray[np.int64]:
    """A symmetric matrix is stored from the diagonal down, and a skew-symmetric one from below it."""
    return np.arange(height - skew, 0, -1) if mirrored else np.full(width, height)


def _array(blocks: Blocks, height: int, lengths: NDArray[np.int64], reading: Reading) -> Entries:
    """Column after column, each ending in the last row."""
    places, weights, total, n_entries = [], [], 0, 0
    for lines, rows in blocks:
        values = _values(lines, [row[0] for row in rows])
        found = np.flatnonzero(values)
        places.append(total + found)
        weights.append(values[found])
        total, n_entries = total + len(values), n_entries + len(found)
        reading.limits.check_edges(n_entries / 2)
    _check_total(total, int(lengths.sum()))
    place = np.concatenate(places)
    stops = np.cumsum(lengths)
    columns = np.searchsorted(stops, place, side="right")
    sources = height - (stops[columns] - place)
    return sources.astype(np.int32), columns.astype(np.int32), np.concatenate(weights)


def _values(lines: Sequence[int], cells: list[str]) -> NDArray[np.float64]:
    return parse_weights(cells, lambda i: f"Line {lines[i]:,}")


def _indices(lines: Sequence[int], cells: list[str], size: int) -> NDArray[np.int32]:
    numbers = to_numbers(cells)
    valid = (numbers >= 1) & (numbers <= size) & (numbers == np.floor(numbers))
    if not valid.all():
        first = int(valid.argmin())
        raise InputError(
            f"Line {lines[first]:,} has {quoted(cells[first])} for a number from 1 to {size:,}. Correct it."
        )
    return numbers.astype(np.int32) - 1


def _check_total(total: int, declared: int) -> None:
    if total != declared:
        found = "more" if total > declared else f"only {total:,}, so it may be cut short"
        raise InputError(
            f"The file declares {declared:,} entries but has {found}. Export or download it again."
        )
