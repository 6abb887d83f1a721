"""Which columns of an edge list hold the ends, and which the weight."""

import re

from vlpa_core.errors import InputError
from vlpa_core.formats.reading import AUTO, Reading
from vlpa_core.formats.tables import headers
from vlpa_core.formats.tables.headers import column_of, find_column, is_running_number, mostly_numbers
from vlpa_core.formats.tables.layout import Layout
from vlpa_core.formats.tables.matrix_shape import columns_of_zeros
from vlpa_core.formats.weights import is_number, to_number, usual_weight, word
from vlpa_core.wording import listed, quoted

_NOT_A_WEIGHT = re.compile(r"(?<![a-z])(id|key|index|row|no|nr|type|kind|label|layer|group)s?(?![a-z])")


def choose_ends(layout: Layout, reading: Reading) -> tuple[int, int]:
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
    header = layout.header
    if header and (named := headers.named_ends(header.cells)):
        return named
    ends = _guess_ends(layout)
    if not reading.options.format:
        _refuse_what_is_no_list(layout, ends)
    return ends


def _guess_ends(layout: Layout) -> tuple[int, int]:
    """The first two columns, unless the first is a row number, a time or a weight."""
    header = layout.header
    if header and len(family := headers.numbered_columns(header.cells)[1]) == 2:
        return family[0], family[1]
    if len(layout.titles) < 3:
        return 0, 1
    if header:
        is_time = headers.is_time_title(header.cell(0)) and not headers.is_time_title(header.cell(1))
        if is_time or word(header.cell(0)) in ("", "no", "nr", "index", "edge", "edgeid"):
            return 1, 2
    first, second, third = (column_of(layout.body, i) for i in range(3))
    names_follow = not mostly_numbers(second, 0.5) and not set(second).isdisjoint(third)
    return (1, 2) if mostly_numbers(first) and names_follow and second != third else (0, 1)


def _refuse_what_is_no_list(layout: Layout, ends: tuple[int, int]) -> None:
    zeros = columns_of_zeros(layout.body)
    if len(zeros) > 2 and not zeros.isdisjoint(ends):
        raise InputError(
            "This looks like a matrix, but its names were not found. Put them in the first row and the "
            'first column, or set the option "format".'
        )
    if layout.header is None or ends != (0, 1):
        return
    if word(layout.header.cell(1)) == "weight":
        raise InputError(
            f"An edge needs two ends, but the columns are {listed(layout.titles)}. Add the other end, or "
            'set the option "columns".'
        )
    first, second = column_of(layout.body, 0), column_of(layout.body, 1)
    key, other = word(layout.header.cell(0)), word(layout.header.cell(1))
    describes = other in (*headers.NODE_WORDS, *headers.GROUP_WORDS) or set(first).isdisjoint(second)
    if (
        key in headers.NODE_WORDS
        and len(set(first)) == len(first)
        and describes
        and not headers.names_a_tie(other)
    ):
        raise InputError(
            f"This looks like a table of nodes ({listed(layout.titles, 4)}): it has no edges. Load the "
            "file of edges, and add this one for its known groups. If it does hold edges, set the option "
            '"columns".'
        )


def choose_weight(layout: Layout, reading: Reading, ends: tuple[int, int]) -> int | None:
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
