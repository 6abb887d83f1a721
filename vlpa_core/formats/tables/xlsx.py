"""Excel workbooks, as one table a sheet."""

from vlpa_core.formats.reading import Options, Reading
from vlpa_core.formats.source import Source
from vlpa_core.formats.tables import headers
from vlpa_core.formats.tables.table import Row, SheetTable, Table, TextTable
from vlpa_core.formats.text import Text
from vlpa_core.formats.weights import word
from vlpa_core.formats.workbook import read_workbook
from vlpa_core.wording import listed, quoted

_EDGE_SHEETS = {"edges", "edge", "edgelist", "links", "ties", "connections", "matrix", "network"}
_NODE_SHEETS = {"nodes", "vertices", "attributes", "groups", "notes", "readme", "about", "info"}


def read_sheets(source: Source, reading: Reading) -> dict[str, Table]:
    tables = {}
    for sheet in read_workbook(source, reading.limits):
        tables[sheet.title] = table = _table(sheet.rows, reading)
        table.hidden, table.caveat = sheet.hidden, sheet.caveat
    return tables


def choose_sheet(sheets: dict[str, Table], reading: Reading) -> Table:
    reading.sheets = titles = list(sheets)
    if reading.options.sheet is None:
        reading.sheet = max(titles, key=lambda title: _promise(title, sheets[title]))
    else:
        reading.sheet = titles[headers.find_column(reading.options.sheet, titles, "sheet")]
    if len(titles) > 1:
        others = listed(title for title in titles if title != reading.sheet)
        reading.note(f"Read the sheet {quoted(reading.sheet)}, not {others}.")
    reading.separator = None if sheets[reading.sheet].is_split else sheets[reading.sheet].separator
    return sheets[reading.sheet]


def holds_ties(table: Table) -> bool:
    rows = table.sample[headers.count_title_rows(table.sample) :]
    if not rows:
        return False
    named = bool(headers.named_ends(rows[0].cells)) or headers.labels_rows_too(rows[0], rows[1:])
    return named or (len(rows) > 1 and bool(headers.numbered_columns(rows[0].cells)[1]))


def _promise(title: str, table: Table) -> tuple[bool, ...]:
    """How likely a sheet is to hold the edges."""
    rows = table.sample[headers.count_title_rows(table.sample) :]
    if not rows:
        return (False,)
    named = bool(headers.named_ends(rows[0].cells)) or headers.labels_rows_too(rows[0], rows[1:])
    linked = not set(headers.column_of(rows, 0)).isdisjoint(headers.column_of(rows, 1))
    usable = not table.hidden and max(row.width for row in rows) > 1 and (table.is_split or len(rows) > 1)
    return usable, word(title) in _EDGE_SHEETS, named, word(title) not in _NODE_SHEETS, linked, table.is_split


def _table(rows: list[Row], reading: Reading) -> Table:
    if len({len(row.cells) for row in rows}) > 1 or any(any(row.cells[:-1]) for row in rows):
        return SheetTable(rows)
    # One column: a text file that the spreadsheet never split.
    lines = [""] * rows[-1].line
    for number, cells in rows:
        lines[number - 1] = cells[-1].replace("\n", " ")
    inner = Reading(Options(separator=reading.options.separator), reading.limits)
    return TextTable(Text(Source("\n".join(lines).encode(errors="replace"), reading.limits), inner), inner)
