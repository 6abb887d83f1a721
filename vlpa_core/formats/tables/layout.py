"""What a table holds: a list of edges, a matrix, or each node's neighbours."""

import re
from dataclasses import dataclass
from itertools import islice

from vlpa_core.errors import InputError
from vlpa_core.formats.names import tidy
from vlpa_core.formats.reading import AUTO, PREVIEW_ROWS, Options, Reading
from vlpa_core.formats.tables import headers
from vlpa_core.formats.tables.dialect import COLON
from vlpa_core.formats.tables.headers import column_of, is_running_number, mostly_numbers
from vlpa_core.formats.tables.matrix_shape import guess_matrix
from vlpa_core.formats.tables.table import Row, Table, usual
from vlpa_core.formats.weights import is_number, usual_weight, word
from vlpa_core.wording import counted, quoted

_SIF_TYPES = {"pp", "pd", "pr", "rc", "cr", "gl", "pm", "mp", "interacts", "interactswith"}
NAME_LIST = re.compile(r"[;,|\n]")


@dataclass(frozen=True)
class Layout:
    format: str
    header: Row | None
    body: list[Row]  # the sample's rows below the header
    titles: list[str]
    n_above: int  # rows of title and header


def guess_layout(table: Table, reading: Reading) -> Layout:
    options, rows = reading.options, table.sample
    if not rows:
        raise InputError("The file has no rows, only comments. It should list edges, such as: Ann,Bob")
    start = 0 if options.header is False else headers.count_title_rows(rows)
    if start:
        first = " ".join(filter(None, rows[0].cells))
        reading.note(f"Skipped {counted(start, 'row')} above the table, starting with {quoted(first)}.")
    rows = rows[start:]
    kind, has_header = guess_matrix(table, rows, start, options) or (None, headers.is_header(rows))
    has_header = has_header if options.header is None else options.header
    header, body = (rows[0], rows[1:]) if has_header else (None, rows)
    if header is None and options.header is None:
        header = _commented_header(table, body)
    width = max((row.width for row in body), default=0)
    if header and _lacks_corner(header, body, kind or options.format):
        header = Row(header.line, ["", *header.cells])
    titles = headers.column_titles(header.cells[: header.width] if header else [], width)
    kind = options.format or kind or _guess_list(table, header, body, options)
    reading.format, reading.header, reading.columns = kind, header is not None, titles
    reading.rows = [[row.cell(i) for i in range(len(titles))] for row in body[:PREVIEW_ROWS]]
    if not body:
        raise InputError("The file has a header but no rows below it. Add the edges, one a row.")
    return Layout(kind, header, body, titles, start + has_header)


def _commented_header(table: Table, body: list[Row]) -> Row | None:
    """As SNAP and numpy write it: the last comment above the rows."""
    if not table.comments:
        return None
    separator = table.separator if table.separator != " " and table.separator in table.comments[-1] else None
    cells = [cell.strip() for cell in table.comments[-1].strip("#%/ \t").split(separator)]
    fits = len(cells) == usual(row.width for row in body)
    named = headers.named_ends(cells) == (0, 1) or usual_weight(cells[2:])
    return Row(0, cells) if fits and named else None


def _lacks_corner(header: Row, body: list[Row], kind: str | None) -> bool:
    """R's write.table puts nothing above the row names, and a blank between spaces cannot be seen."""
    if not body or not header.cells[0] or any(row.width != header.width + 1 for row in body):
        return False
    return kind in ("matrix", "two-mode") or (len(body) > 2 and is_running_number(column_of(body, 0)))


def _guess_list(table: Table, header: Row | None, body: list[Row], options: Options) -> str:
    if (
        options.columns
        or options.weight not in (AUTO, None, "none")
        or (header and headers.named_ends(header.cells))
    ):
        return "edges"
    owners = column_of(body, 0)
    if header is None and _is_sif(body):
        return "sif"
    if header and neighbour_columns(header, body):
        return "neighbours"
    if has_name_lists(table, body) or (owners and all(owner.endswith(":") for owner in owners)):
        return "neighbours"
    if any(comment.startswith("# GMT ") for comment in table.comments):
        return "neighbours"  # as networkx.write_adjlist starts a file
    widths = {row.width for row in body}
    further = [cell for row in body for cell in row.cells[2:] if cell]
    if header or not further or len(set(owners)) < len(owners):
        return "edges"
    if mostly_numbers(further, 0.5):
        ragged = len(widths - {1}) > 2 or (1 in widths and max(widths) > 3)
        return "neighbours" if ragged and mostly_numbers(owners) and "".join(further).isdigit() else "edges"
    # Otherwise these may be names with spaces in them, or a column that describes the tie.
    known, named = set(owners), [cell for row in body if row.width > 2 for cell in row.cells[1:] if cell]
    return "neighbours" if 2 * sum(cell in known for cell in named) > len(named) else "edges"


def neighbour_columns(header: Row, body: list[Row]) -> list[int]:
    """For a survey such as Name, Friend 1, Friend 2: the name's column and then the friends'."""
    stem, columns = headers.numbered_columns(header.cells)
    others = [i for i in range(min(header.width, 200)) if i not in columns]
    if not columns or not others:
        return []
    named = {cell for column in columns for cell in column_of(body, column)}
    owner = max(others, key=lambda i: len(named.intersection(column_of(body, i))))
    owners = column_of(body, owner)
    signs = [
        owner < columns[0],
        headers.names_a_tie(stem),
        not (mostly_numbers(owners) or named.isdisjoint(owners)),
    ]
    return [owner, *columns] if sum(signs) > 1 else []


def has_name_lists(table: Table, body: list[Row]) -> bool:
    """Whether the second column holds lists, such as "Bob; Cy", of names from the first."""
    owners = set(column_of(body, 0))
    cells = [cell for cell in column_of(body, 1) if cell not in owners]
    if any(" " in cell for cell in cells):  # in the sample, a space may stand for a line end
        untidied = (row[1] for _, row in islice(table.rows(body[0].line), len(body)) if len(row) > 1)
        cells += [cell.strip() for cell in untidied if "\n" in cell.strip() and tidy(cell) not in owners]
    lists = [cell for cell in cells if NAME_LIST.search(cell)]
    parts = [part.strip() for cell in lists for part in NAME_LIST.split(cell)]
    return bool(parts) and (
        table.separator == COLON or 2 * sum(part in owners for part in parts) >= len(parts)
    )


def _is_sif(body: list[Row]) -> bool:
    """A node, a kind of interaction, and one or more nodes."""
    rows = [row for row in body if row.width > 1]
    if not rows or any(row.width < 3 for row in rows):
        return False
    sources, kinds = set(column_of(body, 0)), set(column_of(rows, 1))
    targets = {cell for row in rows for cell in row.cells[2:] if cell}
    if any(map(is_number, kinds)) or not kinds.isdisjoint(sources | targets):
        return False
    if {word(kind) for kind in kinds} <= _SIF_TYPES:
        return True
    if mostly_numbers(list(targets), 0.5) and not mostly_numbers(list(sources)):
        return False
    few_kinds = len(kinds) < len(targets) and 3 * len(kinds) <= len(rows)
    return few_kinds or not sources.isdisjoint(targets)
