"""Excel workbooks, as one table a sheet."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from datetime import datetime, time
from functools import partial
from itertools import chain
from typing import Any

from vlpa_core.errors import InputError
from vlpa_core.formats import xml_parser
from vlpa_core.formats.reading import Options, Reading
from vlpa_core.formats.source import CHUNK, Source
from vlpa_core.formats.tables import headers
from vlpa_core.formats.tables.table import Row, SheetTable, Table, TextTable
from vlpa_core.formats.text import Text
from vlpa_core.formats.weights import word
from vlpa_core.wording import listed, quoted

_MAX_ROWS = 1 << 20  # Excel's own limit
_EDGE_SHEETS = {"edges", "edge", "edgelist", "links", "ties", "connections", "matrix", "network"}
_NODE_SHEETS = {"nodes", "vertices", "attributes", "groups", "notes", "readme", "about", "info"}


def read_sheets(source: Source, reading: Reading) -> dict[str, Table]:
    file = io.BytesIO(b"".join(source.chunks()))
    try:
        _check_archive(file, reading)
        import openpyxl

        with _openpyxl_silenced():
            book = openpyxl.load_workbook(file, read_only=True, data_only=True, keep_links=False)
            sheets = {sheet.title: _rows(sheet, reading) for sheet in book.worksheets}
    except InputError:
        raise
    except Exception:  # openpyxl fails on a damaged file in many ways, none of them documented
        raise InputError(
            "The workbook is damaged and cannot be read. Save it again, as xlsx or CSV."
        ) from None
    if not any(sheets.values()):
        raise InputError("The workbook is empty. It should list edges, one a row, in two columns.")
    return {title: _table(rows, reading) for title, rows in sheets.items() if rows}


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


def _promise(title: str, table: Table) -> tuple[bool, ...]:
    """How likely a sheet is to hold the edges."""
    rows = table.sample[headers.count_title_rows(table.sample) :]
    if not rows:
        return (False,)
    named = bool(headers.named_ends(rows[0].cells)) or headers.labels_rows_too(rows[0], rows[1:])
    linked = not set(headers.column_of(rows, 0)).isdisjoint(headers.column_of(rows, 1))
    return word(title) in _EDGE_SHEETS, named, word(title) not in _NODE_SHEETS, linked, table.is_split


def _check_archive(file: io.BytesIO, reading: Reading) -> None:
    with zipfile.ZipFile(file) as archive:
        if not any(name.startswith("xl/") and name.endswith(".xml") for name in archive.namelist()):
            raise InputError(
                "This is a zip archive or a document, not an xlsx workbook. Unpack it and choose the "
                "graph's file, or save it as xlsx or CSV."
            )
        # zipfile never unpacks more than a part declares.
        reading.limits.check_size(sum(part.file_size for part in archive.infolist()))
        for chunks in _xml_parts(archive):
            xml_parser.check(chunks)


def _xml_parts(archive: zipfile.ZipFile) -> Iterator[Iterator[bytes]]:
    for name in archive.namelist():
        with archive.open(name) as part:
            start = part.read(8)
            is_xml = start.strip(b"\xef\xbb\xbf\xff\xfe\0 \t\r\n").startswith(b"<")
            if is_xml and not name.endswith((".vml", ".svg")):
                yield chain([start + part.read(CHUNK)], iter(partial(part.read, CHUNK), b""))


@contextmanager
def _openpyxl_silenced() -> Iterator[None]:
    """It warns of styles and other parts that we do not read.

    catch_warnings would put back a stale list of filters when two threads read at once.
    """
    filters: Any = warnings.filters
    silence = ("ignore", None, Warning, re.compile("openpyxl"), 0)
    filters.insert(0, silence)
    try:
        yield
    finally:
        with suppress(ValueError):  # someone has reset the filters
            filters.remove(silence)


def _rows(sheet: Any, reading: Reading) -> list[Row]:
    sheet.reset_dimensions()  # some programs declare a wrong size
    rows, n_cells = [], 0
    for number, values in enumerate(sheet.iter_rows(values_only=True), 1):
        n_cells += len(values)
        reading.limits.check_size(2 * n_cells)  # as much as the same cells would take in a CSV file
        if number > _MAX_ROWS:
            raise InputError("A sheet has more rows than Excel allows. Save the table as CSV.")
        cells = (
            ["" if value is None else _text(value) for value in values]
            if any(v is not None for v in values)
            else []
        )
        while cells and not cells[-1].strip():
            cells.pop()
        if cells:
            rows.append(Row(number, cells))
    return rows


def _text(value: object) -> str:
    if isinstance(value, float) and value.is_integer() and abs(value) < 1e16:
        return str(int(value))
    if isinstance(value, datetime) and value.time() == time():
        return value.date().isoformat()
    return str(value)


def _table(rows: list[Row], reading: Reading) -> Table:
    if len({len(row.cells) for row in rows}) > 1 or any(any(row.cells[:-1]) for row in rows):
        return SheetTable(rows)
    # One column: a text file that the spreadsheet never split.
    lines = [""] * rows[-1].line
    for number, cells in rows:
        lines[number - 1] = cells[-1].replace("\n", " ")
    inner = Reading(Options(separator=reading.options.separator), reading.limits)
    return TextTable(Text(Source("\n".join(lines).encode(errors="replace"), reading.limits), inner), inner)
