"""What a table holds: a list of edges, a matrix, or each node's neighbours."""

import re
from dataclasses import dataclass

from vlpa_core.errors import InputError
from vlpa_core.formats import headers
from vlpa_core.formats.headers import column_of, mostly_numbers
from vlpa_core.formats.reading import AUTO, PREVIEW_ROWS, Options, Reading, counted, quoted
from vlpa_core.formats.table import Row, Table, usual
from vlpa_core.formats.weights import is_number, to_number, usual_weight, word

NO_TIE = {"", "na", "n/a", "#n/a", "nan", "null", "none", "-", "–", "—", "."}
TIE_MARKS = {"x", "×", "✓", "✔", "y", "yes", "true"}
_MATRIX_WORDS = NO_TIE | TIE_MARKS | {"no", "false"}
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
    kind, has_header = _guess_matrix(table, rows, start, options) or (None, headers.is_header(rows))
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


def is_running_number(cells: list[str]) -> bool:
    return any(cells == [str(i) for i in range(first, first + len(cells))] for first in (0, 1))


def is_matrix_cell(cell: str) -> bool:
    return cell in ("0", "1") or cell.lower() in _MATRIX_WORDS or is_number(cell)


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


def _guess_matrix(table: Table, rows: list[Row], start: int, options: Options) -> tuple[str, bool] | None:
    """The kind of matrix and whether its first row names the columns, or None for a list."""
    first, below = rows[0], rows[1:]
    if options.format in ("matrix", "two-mode"):
        labelled = not first.cells[0] or not all(map(is_matrix_cell, first.cells[1:]))
        one_row_more = options.format == "matrix" and table.count_rows() - start == first.width + 1
        return options.format, labelled or one_row_more or headers.labels_rows_too(first, below)
    if options.format or options.columns or not below or headers.named_ends(first.cells):
        return None
    inner = [cell for row in below[:200] for cell in row.cells[1:200]]
    second = column_of(below, 1)
    if sum(map(is_matrix_cell, inner)) < 0.8 * len(inner) or 2 * sum(map(is_matrix_cell, second)) < len(
        second
    ):
        return None
    side = column_of(below, 0)
    width = max(row.width for row in rows)
    sparse = sum(cell in ("0", "1") or cell.lower() in _MATRIX_WORDS for cell in inner) >= len(inner) / 2
    if options.header is not False and headers.labels_rows_too(first, below):
        # 1 to 5 down the side and 1 to 8 along the top are two kinds of node that share numbers.
        square = not mostly_numbers(side) or table.count_rows() - start - 1 == width - 1
        if square or (sparse and width > 3):
            return "matrix" if square else "two-mode", True
    if width < 3:
        return None
    if all(map(is_matrix_cell, first.cells[1:])) and first.cells[0]:
        return _guess_bare_matrix(table, rows, start, width)
    if usual_weight(first.cells) or options.header is False:
        return None
    zeros = any(row.width < width for row in below) or any(
        cell.lower() in NO_TIE or to_number(cell) == 0 for cell in inner
    )
    binary = all(not is_number(cell) or to_number(cell) in (0, 1) for cell in inner)
    if first.cells[0] and all(map(is_number, side)) and all(row.width == first.width for row in below):
        if (
            zeros
            and table.count_rows(width + start + 1) - start - 1 == width
            and (width > 3 or _hollow(below))
        ):
            return "matrix", True  # names along the top only
        if binary and width > 3 and set(side) <= {"0", "1"}:
            return "two-mode", True
    if len(set(side)) < len(side) or not (first.cells[0] == "" or sparse or first.width == width - 1):
        return None
    if mostly_numbers(side) and not binary and (width < 5 or not sparse):
        return None  # an edge list with row numbers
    return ("two-mode", True) if not first.cells[0] or (zeros and (width > 3 or binary)) else None


def _guess_bare_matrix(table: Table, rows: list[Row], start: int, width: int) -> tuple[str, bool] | None:
    """No names along the top, though there may be some down the side."""
    if any(len(row.cells) < width for row in rows):
        return None
    side = column_of(rows, 0)
    named = not any(map(is_matrix_cell, side[:1] + side[-1:]))
    if named and len(set(side)) < len(side):
        return None
    values = [Row(row.line, row.cells[named:width]) for row in rows]
    size = width - named
    n_rows = table.count_rows(size + start + 1) - start
    if n_rows == size + 1 and not named and is_running_number(rows[0].cells) and _hollow(rows[1:]):
        return "matrix", True  # as pandas writes one without its index
    cells = {to_number(cell) for cell in {cell for row in values[:200] for cell in row.cells}}
    binary = cells <= {0, 1}
    if n_rows == size and size > 2:
        corner = [[to_number(cell) for cell in row.cells[:50]] for row in values[:50]]
        symmetric = all(row[j] == corner[j][i] for i, row in enumerate(corner) for j in range(i))
        if binary or _hollow(values) or (size > 3 and symmetric) or size > 5:
            return "matrix", False
    return ("two-mode", False) if binary and (size > 3 or len(rows) > 4) and size > 2 else None


def _hollow(rows: list[Row]) -> bool:
    return all(to_number(row.cell(i)) == 0 for i, row in enumerate(rows))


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
    if has_name_lists(body) or (owners and all(owner.endswith(":") for owner in owners)):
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
    if not columns or columns[0] == 0:
        return []
    named = {cell for column in columns for cell in column_of(body, column)}
    owner = max(range(columns[0]), key=lambda i: len(named.intersection(column_of(body, i))))
    owners = column_of(body, owner)
    by_content = not mostly_numbers(owners) and not named.isdisjoint(owners)
    return [owner, *columns] if by_content or headers.names_a_tie(stem) else []


def has_name_lists(body: list[Row]) -> bool:
    """Whether the second column holds lists, such as "Bob; Cy", of names from the first."""
    owners = set(column_of(body, 0))
    lists = [cell for cell in column_of(body, 1) if cell not in owners and NAME_LIST.search(cell)]
    parts = [part.strip() for cell in lists for part in NAME_LIST.split(cell)]
    return 2 * sum(part in owners for part in parts) >= len(parts) > 0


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
