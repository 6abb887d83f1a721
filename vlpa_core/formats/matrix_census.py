"""Counting a large matrix's edges without reading its numbers, so that too many are refused quickly."""

from collections.abc import Iterable, Iterator

import numpy as np

from vlpa_core.formats.census import Places
from vlpa_core.formats.reading import Limits, Reading
from vlpa_core.formats.text import Text

Entries = Iterable[tuple[Places, Places]]  # rows and columns, in batches

_TIE_SIGNS = b"123456789xXyYtT"  # each is in no spelling of 0, "false" or a missing value


def needs_counting(text: Text, reading: Reading) -> bool:
    """An entry takes two bytes or more. Entries that are to be dropped cannot be told from the others."""
    return text.size > 2 * reading.limits.edges and reading.options.negative != "drop"


def check_entries(entries: Entries, width: int, limits: Limits, *, square: bool, spare: int = 0) -> None:
    """A symmetric matrix has each edge twice. Up to `spare` entries may be no edges, such as totals."""
    across, down, total = np.zeros(width, np.intp), np.zeros(width, np.intp), -spare
    for rows, columns in entries:
        total += len(rows)
        limits.check_edges(total / 2 if square else total)
        if square:
            across += np.bincount(rows[rows < width], minlength=width)
            down += np.bincount(columns, minlength=width)
    # Sorted too, because the columns may be in another order than the rows.
    if np.abs(across - down).sum() > 2 * spare and not np.array_equal(np.sort(across), np.sort(down)):
        limits.check_edges(total)


def entries_by_line(blocks: Iterable[bytes], separator: bytes, columns: list[int]) -> Entries:
    """Each line is a row, and `columns` are those of its cells that belong to the matrix."""
    places = np.full(max(columns, default=0) + 2, -1)
    places[columns] = np.arange(len(columns))
    n_rows = 0
    for found, line_ends in _ties(blocks, separator):
        lengths = np.diff(line_ends, prepend=0)
        rows = np.repeat(np.arange(len(lengths)), np.diff(np.searchsorted(found, line_ends), prepend=0))
        inside = places[np.minimum(found - (line_ends - lengths)[rows], len(places) - 1)]
        yield n_rows + rows[inside >= 0], inside[inside >= 0]
        n_rows += len(lengths)


def entries_in_order(blocks: Iterable[str], width: int) -> Entries:
    """Numbers between spaces, with line ends anywhere."""
    n_cells = 0
    for found, line_ends in _ties((f"{block}\n".encode(errors="replace") for block in blocks), b" "):
        yield np.divmod(n_cells + found, width)
        n_cells += line_ends[-1]


def _ties(blocks: Iterable[bytes], separator: bytes) -> Iterator[tuple[Places, Places]]:
    """For each run of whole lines: which cells are not zero, and how many there are up to each line's end."""
    for block in blocks:
        block = _without_spacing(block, separator)
        ends = separator + b"\n"
        text = b"\n" + block.translate(None, bytes(range(256)).translate(None, _TIE_SIGNS + ends))
        signs = np.frombuffer(text, np.uint8)
        is_end = (signs == ord(separator)) | (signs == 10)
        line_ends = np.flatnonzero(np.frombuffer(text.translate(None, _TIE_SIGNS), np.uint8) == 10)[1:]
        if len(line_ends):
            yield np.flatnonzero(~is_end[1:][is_end[:-1]]), line_ends


def _without_spacing(block: bytes, separator: bytes) -> bytes:
    """No empty lines and, where spaces separate the cells, only one between two cells."""
    if separator == b" ":
        block = block.replace(b"\t", b" ")
        signs = np.frombuffer(block, np.uint8)
        spare = (signs == 32) & np.append(signs[1:] <= 32, True)
        block = (signs[~spare].tobytes() if spare.any() else block).replace(b"\n ", b"\n").lstrip(b" ")
    is_end = np.frombuffer(block, np.uint8) == 10
    spare = is_end & np.append(True, is_end[:-1])
    return np.frombuffer(block, np.uint8)[~spare].tobytes() if spare.any() else block
