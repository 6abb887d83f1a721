"""Edge lists: CSV, TSV, whitespace, SNAP, KONECT and Gephi tables, and the same in a sheet."""

import re
from collections.abc import Sequence
from operator import itemgetter
from typing import Any

import numpy as np
from numpy.typing import NDArray

from vlpa_core.errors import InputError
from vlpa_core.formats import headers
from vlpa_core.formats.headers import column_of, find_column, mostly_numbers
from vlpa_core.formats.layout import Layout, is_running_number
from vlpa_core.formats.names import BLANK, Names
from vlpa_core.formats.reading import AUTO, RawGraph, Reading, counted, listed, quoted
from vlpa_core.formats.table import Table, TextTable, usual
from vlpa_core.formats.weights import guess_decimal, is_number, parse_weights, to_number, usual_weight, word

_KONECT = re.compile(r"%\s*(sym|asym|bip)\b")
_DICT_ENTRY = re.compile(r"'([^']*)': (?:np\.\w+\()?'?([^,)}']*)")
_NOT_A_WEIGHT = re.compile(r"(?<![a-z])(id|key|index|row|no|nr|type|kind|label|layer|group)s?(?![a-z])")
_TOTALS = {"total", "totals", "grandtotal", "sum"}


def read_edge_list(table: Table, layout: Layout, reading: Reading) -> RawGraph:
    skipped = _size_line(table, layout, reading)
    source, target = _choose_ends(layout, reading)
    reading.ends = layout.titles[source], layout.titles[target]
    konect = _KONECT.match(table.comments[0].strip()) if table.comments else None
    weights = _WeightColumn(table, layout, reading, (source, target))
    if layout.header and layout.header.line:
        reading.note(f"Edges join the columns {quoted(reading.ends[0])} and {quoted(reading.ends[1])}.")
    if not isinstance(table, TextTable) or table.text.size > 2 * reading.limits.edges:
        above = layout.n_above + skipped
        reading.limits.check_edges(table.count_rows(reading.limits.edges + above) - above)

    left = Names(reading.limits)
    right = Names(reading.limits) if konect and konect[1] == "bip" else left
    width = _most_cells(table, layout, reading)
    sources, targets, lone = [], [], []
    for lines, rows in table.blocks(layout.body[skipped].line):
        widths = set(map(len, rows))
        if width and max(widths) > width:
            _refuse_wide_rows(table, lines, rows, width)
        starts, ends = _cells(rows, source, min(widths)), _cells(rows, target, min(widths))
        if not (all(starts) and all(ends)) or (layout.header and layout.header.cell(source) in starts):
            lines, rows = _without_extras(lines, rows, layout, (source, target), reading)
            starts, ends = _cells(rows, source, 0), _cells(rows, target, 0)
        u, v = left.positions(starts), right.positions(ends)
        whole = (u != BLANK) & (v != BLANK)
        if not whole.all():
            lone += [
                (lines[i], starts[i] if u[i] > v[i] else ends[i]) for i in np.flatnonzero(~whole & (u != v))
            ]
            kept = np.flatnonzero(whole).tolist()
            lines, rows, u, v = [lines[i] for i in kept], [rows[i] for i in kept], u[whole], v[whole]
        weights.add(lines, rows, min(widths))
        sources.append(u)
        targets.append(v)
    if lone:
        reading.note(
            f"{counted(len(lone), 'row')} with only one name gave a node but no edge: "
            f"the first is {quoted(str(lone[0][1]).strip())} on {table.unit.lower()} {lone[0][0]:,}."
        )
    raw = RawGraph(left.names, np.concatenate(sources), np.concatenate(targets), weights.finish(), n_listed=0)
    raw.directed = _is_directed(table, layout)
    if right is not left:
        raw.targets += len(left.names)
        raw.names = [f"left {name}" for name in left.names] + [f"right {name}" for name in right.names]
        reading.note("The file is two-mode, so its left and right columns are different nodes.")
    return raw


class _WeightColumn:
    def __init__(self, table: Table, layout: Layout, reading: Reading, ends: tuple[int, int]) -> None:
        self._table, self._reading = table, reading
        self._parts: list[NDArray[np.float64]] = []
        self._n_missing = 0
        self._optional = layout.header is None
        self._key: str | None = None
        if isinstance(table, TextTable) and table.has_dicts:
            self._key = _choose_dict_key(layout, reading)
            self._column = None if self._key is None else 2
        else:
            self._column = _choose_weight(layout, reading, ends)
        if self._column is not None:
            reading.weight = self._key or layout.titles[self._column]
            title = quoted(reading.weight) if layout.header or self._key else reading.weight
            reading.note(f"Weights come from {title}.")
            self._decimal = guess_decimal(column_of(layout.body, self._column), reading)

    def add(self, lines: Sequence[int], rows: list[list[str]], least_width: int) -> None:
        if self._column is None:
            return
        cells = _cells(rows, self._column, least_width)
        if self._key:
            cells = [cell and _dict_entry(cell, self._key) for cell in cells]
        if self._optional and None in cells:
            self._n_missing += cells.count(None)
            cells = ["1" if cell is None else cell for cell in cells]
        self._parts.append(parse_weights(cells, lambda i: f"{self._table.unit} {lines[i]:,}", self._decimal))

    def finish(self) -> NDArray[np.float64] | None:
        if self._n_missing:
            self._reading.note(f"{counted(self._n_missing, 'edge')} without a weight got the weight 1.")
        return np.concatenate(self._parts) if self._parts else None


def _cells(rows: list[list[str]], column: int, least_width: int) -> list[Any]:
    """A column, with None where a row stops short of it."""
    if column < least_width:
        return list(map(itemgetter(column), rows))
    return [row[column] if column < len(row) else None for row in rows]


def _size_line(table: Table, layout: Layout, reading: Reading) -> bool:
    """Whether the first row counts the nodes and edges instead of being one."""
    first, below = layout.body[0], layout.body[1:]
    if layout.header or reading.options.header is False or first.width != 2 or not below:
        return False
    cells = first.cells[:2] + column_of(below, 0) + column_of(below, 1)
    if not all(re.fullmatch("[0-9]{1,15}", cell) for cell in cells):
        return False
    n, m, *ids = map(int, cells)
    if not max(ids) <= n < m or table.count_rows(m + layout.n_above + 1) != m + layout.n_above + 1:
        return False
    reading.note(f"The first row was read as the size, {n:,} nodes and {m:,} edges, not as an edge.")
    return True


def _choose_ends(layout: Layout, reading: Reading) -> tuple[int, int]:
    if len(layout.titles) < 2:
        raise InputError(
            "No row has two names, so there are no edges. Write one edge a line, such as Ann,Bob, "
            'or set the option "separator".'
        )
    if reading.options.columns:
        source, target = (find_column(wanted, layout.titles) for wanted in reading.options.columns)
        if source == target:
            raise InputError(
                "The two ends of an edge need different columns. Choose another for one of them."
            )
        return source, target
    header, body = layout.header, layout.body
    if header is None:
        return 0, 1
    if named := headers.named_ends(header.cells):
        return named
    if len(family := headers.numbered_columns(header.cells)[1]) == 2:
        return family[0], family[1]
    first, second = column_of(body, 0), column_of(body, 1)
    counts_rows = not header.cells[0] or word(header.cells[0]) in ("no", "nr", "index", "edge", "edgeid", "")
    if len(layout.titles) > 2 and (
        counts_rows or headers.is_time_title(header.cells[0]) > headers.is_time_title(header.cell(1))
    ):
        return 1, 2
    unique = len(set(first)) == len(first)
    described = word(header.cell(1)) in (*headers.NODE_WORDS, *headers.GROUP_WORDS) or set(first).isdisjoint(
        second
    )
    is_node_table = word(header.cells[0]) in headers.NODE_WORDS and unique and described
    if is_node_table and not headers.names_a_tie(header.cell(1)) and not reading.options.format:
        raise InputError(
            f"This looks like a table of nodes ({listed(layout.titles, 4)}): it has no edges. Load the "
            'file of edges, and add this one for its known groups. If it does hold edges, set the option "columns".'
        )
    return 0, 1


def _choose_weight(layout: Layout, reading: Reading, ends: tuple[int, int]) -> int | None:
    titles, wanted = layout.titles, reading.options.weight
    if wanted is None or reading.options.ignores_weights:
        return None
    if wanted != AUTO:
        column = find_column(wanted, titles)
        if column in ends:
            raise InputError(
                f"{quoted(titles[column])} holds an end of each edge. Choose another as the weight."
            )
        return column
    others = {titles[i]: column_of(layout.body, i) for i in range(min(len(titles), 200)) if i not in ends}
    if layout.header and not layout.header.cell(0):
        others.pop(titles[0], None)  # row numbers
    others = {title: cells for title, cells in others.items() if cells}
    if named := usual_weight(others):
        return titles.index(named)
    numeric = [title for title, cells in others.items() if mostly_numbers(cells, 0.5)]
    times = [title for title in numeric if headers.is_time_title(title) or _are_times(others[title])]
    candidates = [
        title for title in numeric if title not in times and not _NOT_A_WEIGHT.search(title.lower())
    ]
    if len(candidates) == 1 and candidates[0] == next(iter(others)):
        cells = others[candidates[0]]
        if not (titles.index(candidates[0]) < min(ends) and is_running_number(cells)):
            return titles.index(candidates[0])
    if numeric:
        why = f"{quoted(times[0])} looks like a time" if times else f"{listed(numeric)} may not be a weight"
        reading.note(f'Read as unweighted: {why}. To use a column as the weight, set the option "weight".')
    return None


def _are_times(cells: list[str]) -> bool:
    """Unix times, years, or dates such as 20240131."""
    values = [to_number(cell) for cell in cells if is_number(cell)]
    whole = all(value.is_integer() for value in values)
    low, high = min(values), max(values)
    years = whole and any(1800 * scale <= low <= high <= 2100 * scale for scale in (1, 10_000))
    return years or any(3e8 * scale <= low <= high <= 4e9 * scale for scale in (1, 1e3, 1e6, 1e9))


def _choose_dict_key(layout: Layout, reading: Reading) -> str | None:
    keys = list(
        dict.fromkeys(key for cell in column_of(layout.body, 2) for key, _ in _DICT_ENTRY.findall(cell))
    )
    wanted = reading.options.weight
    if wanted is None or reading.options.ignores_weights:
        return None
    return (
        usual_weight(keys) if wanted in (AUTO, "column 3") else keys[find_column(wanted, keys, "attribute")]
    )


def _dict_entry(cell: str, key: str) -> str | None:
    return dict(_DICT_ENTRY.findall(cell)).get(key) if cell.startswith("{") else cell


def _most_cells(table: Table, layout: Layout, reading: Reading) -> int | None:
    """A row with more cells than this has a stray separator, which would shift its names."""
    if not isinstance(table, TextTable) or reading.options.columns:
        return None
    if layout.header and len(layout.header.cells) > 2:
        return len(layout.header.cells)
    width = max(usual(row.width for row in layout.body if row.width > 1), 2)
    further = [cell for row in layout.body for cell in row.cells[width:] if cell]
    return len(layout.titles) if all(map(is_number, further)) else width


def _refuse_wide_rows(table: Table, lines: Sequence[int], rows: list[list[str]], width: int) -> None:
    for line, row in zip(lines, rows, strict=True):
        if any(cell.strip() for cell in row[width:]):
            inside = "a space" if table.separator == " " else quoted(table.separator)
            raise InputError(
                f"Line {line:,} has {len(row)} cells where {width} were expected: {listed(row)}. Put quotes "
                f'round a name or number with {inside} in it. To read the line as it is, set the option "columns"; '
                'if it lists a node and then its neighbours, set "format" to neighbours.'
            )


def _without_extras(
    lines: Sequence[int], rows: list[list[str]], layout: Layout, ends: tuple[int, int], reading: Reading
) -> tuple[list[int], list[list[str]]]:
    """Drop a row of totals, and the header where joining two files has repeated it."""
    kept = []
    for i, row in enumerate(rows):
        if layout.header and row[:2] == layout.header.cells[:2]:
            reading.note("Skipped a repeat of the header.")
        elif len(row) > max(ends) + 1 and not row[ends[1]] and word(row[ends[0]]) in _TOTALS:
            reading.note("Skipped a row of totals.")
        else:
            kept.append(i)
    return [lines[i] for i in kept], [rows[i] for i in kept]


def _is_directed(table: Table, layout: Layout) -> bool:
    if any(re.match(r"\W*(asym|directed graph)\b", comment, re.IGNORECASE) for comment in table.comments):
        return True
    types = [i for i, title in enumerate(layout.titles) if word(title) == "type"]
    return bool(types) and "directed" in map(word, column_of(layout.body, types[0]))
