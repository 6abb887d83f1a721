"""Excel workbooks, as one table a sheet."""

import io
import re
import warnings
import zipfile
from collections import defaultdict
from datetime import datetime, time
from functools import partial
from itertools import chain
from typing import Any

import numpy as np

from vlpa_core.errors import InputError
from vlpa_core.formats import headers, xml
from vlpa_core.formats.census import Census
from vlpa_core.formats.reading import Limits, Options, Reading
from vlpa_core.formats.source import CHUNK, Source
from vlpa_core.formats.table import Row, SheetTable, Table, TextTable
from vlpa_core.formats.text import Text
from vlpa_core.formats.weights import word
from vlpa_core.wording import listed, quoted

# A cell of some columns, and its text, number, or number among the shared texts, up to any decimals.
_CELL = rb'<c r="%s[0-9]++"[^>]*+>(?:<is><t>|<v>)([^<.]*+)[<.]'
_MAX_ROWS = 1 << 20  # Excel's own limit
_EDGE_SHEETS = {"edges", "edge", "edgelist", "links", "ties", "connections", "matrix", "network"}
_NODE_SHEETS = {"nodes", "vertices", "attributes", "groups", "notes", "readme", "about", "info"}


def read_sheets(source: Source, reading: Reading) -> dict[str, Table]:
    import openpyxl

    file = io.BytesIO(b"".join(source.chunks()))
    try:
        _check_archive(file, reading)
        with warnings.catch_warnings(action="ignore"):  # about styles and other parts that we do not read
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
    reading.separator = sheets[reading.sheet].separator or None
    return sheets[reading.sheet]


def _promise(title: str, table: Table) -> tuple[bool, ...]:
    """How likely a sheet is to hold the edges."""
    rows = table.sample[headers.count_title_rows(table.sample) :]
    if not rows:
        return (False,)
    named = bool(headers.named_ends(rows[0].cells)) or headers.labels_rows_too(rows[0], rows[1:])
    linked = not set(headers.column_of(rows, 0)).isdisjoint(headers.column_of(rows, 1))
    wide = isinstance(table, SheetTable)
    return word(title) in _EDGE_SHEETS, named, word(title) not in _NODE_SHEETS, linked, wide


def _check_archive(file: io.BytesIO, reading: Reading) -> None:
    with zipfile.ZipFile(file) as archive:
        if not any(name.startswith("xl/") and name.endswith(".xml") for name in archive.namelist()):
            raise InputError(
                "This is a zip archive or a document, not an xlsx workbook. Unpack it and choose the "
                "graph's file, or save it as xlsx or CSV."
            )
        # zipfile never unpacks more than a part declares.
        reading.limits.check_size(sum(part.file_size for part in archive.infolist()))
        sheets = [info for info in archive.infolist() if info.filename.startswith("xl/worksheets/")]
        large = [info for info in sheets if info.file_size > 10 * reading.limits.nodes]
        if len(large) == 1 and not reading.options.columns:  # of several, one may be a table of nodes
            _check_names(archive, large[0], reading.limits)
        for name in archive.namelist():
            with archive.open(name) as part:
                start = part.read(8)
                is_xml = start.strip(b"\xef\xbb\xbf\xff\xfe\0 \t\r\n").startswith(b"<")
                if is_xml and not name.endswith((".vml", ".svg")):
                    xml.check(chain([start + part.read(CHUNK)], iter(partial(part.read, CHUNK), b"")))


def _check_names(archive: zipfile.ZipFile, part: zipfile.ZipInfo, limits: Limits) -> None:
    """Count the names in a sheet's usual two columns: to know the right ones takes the slow reading."""

    def check(count: int) -> None:
        if count > limits.nodes:
            raise InputError(
                f"The graph is too large: the limit is {limits.nodes:,.10g} nodes, and a sheet has more in "
                f'its first columns. If the nodes are in others, set the option "columns". {limits.way_on}'
            )

    with archive.open(part) as sheet:
        tail, columns = sheet.read(CHUNK), defaultdict(list)
        for letter, value in re.findall(_CELL % b"([A-Z]++)", tail):
            columns[letter].append(value.decode("latin-1"))
        letters = sorted(columns)
        if len(letters) < 2:  # whole lines of a text file
            return
        if len(letters) > 2 and any(headers.is_running_number(columns[letters[0]][i:]) for i in (0, 1)):
            del letters[0]
        census = Census(lambda count: check(count - 2))  # less the titles
        cell = re.compile(_CELL % (b"(?:%s)" % b"|".join(letters[:2])))
        for chunk in chain([b""], iter(partial(sheet.read, CHUNK), b"")):
            census.add(np.fromiter(map(hash, cell.findall(tail + chunk)), np.int64).view(np.uint64))
            tail = chunk[-500:]
        census.finish()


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
