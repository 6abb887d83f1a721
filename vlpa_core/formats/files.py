"""Recognise a file by its content, and hand it to its reader."""

import re
from collections.abc import Callable

from vlpa_core.errors import InputError
from vlpa_core.formats.graph_files.gexf import read_gexf
from vlpa_core.formats.graph_files.gml import read_gml
from vlpa_core.formats.graph_files.graphml import read_graphml
from vlpa_core.formats.graph_files.matrix_market import read_matrix_market
from vlpa_core.formats.graph_files.metis import is_metis, read_metis
from vlpa_core.formats.graph_files.node_link import read_node_link
from vlpa_core.formats.graph_files.pajek import read_pajek
from vlpa_core.formats.reading import AUTO, FORMATS, PREVIEW_ROWS, TABLE_FORMATS, RawGraph, Reading
from vlpa_core.formats.source import Source
from vlpa_core.formats.tables import xlsx
from vlpa_core.formats.tables.edge_list import read_edge_list
from vlpa_core.formats.tables.layout import guess_layout
from vlpa_core.formats.tables.matrix import read_matrix
from vlpa_core.formats.tables.neighbours import read_neighbours
from vlpa_core.formats.tables.table import Table, TextTable
from vlpa_core.formats.text import Text

_TEXT_READERS: dict[str, Callable[[Text, Reading], RawGraph]] = {
    "gml": read_gml,
    "graphml": read_graphml,
    "gexf": read_gexf,
    "pajek": read_pajek,
    "mtx": read_matrix_market,
    "json": read_node_link,
    "metis": read_metis,
}
_TABLE_READERS = {
    "edges": read_edge_list,
    "matrix": read_matrix,
    "two-mode": read_matrix,
    "neighbours": read_neighbours,
    "sif": read_neighbours,
}

_COMMENTS = r"(?:\s*+(?:[#%]|//).*+)*+\s*+"
_XML_PROLOG = r"\s*+(?:<[?!](?s:.*?))?"
_SIGNS = {
    "mtx": r"\s*+%+ ?MatrixMarket",
    "graphml": _XML_PROLOG + r"<(?:\w+:)?graphml[\s>/]",
    "gexf": _XML_PROLOG + r"<(?:\w+:)?gexf[\s>/]",
    "json": _COMMENTS + r"""(?:\{\s*+(?:["'}]|\w+\s*:|$)|\[\s*+(?:[\[{\]]|\Z))""",
    "pajek": r"(?:.*+\n){0,1000}?[ \t]*+\*(?:vertices[ \t]+[0-9]|(?:network|arcs|edges)(?:[ \t]*$|[ \t]*\n))",
    "gml": _COMMENTS + r"""(?:\w++[ \t]++(?:"[^"]*+"|[^\s\[]++)""" + _COMMENTS + r"){0,20}graph\s*+\[",
}
_OTHER_TEXT = {
    "a web page. Download the raw file instead": r"\s*+(?:<!doctype html|<html)",
    "XML, but not GraphML or GEXF. Export the graph as one of those": r"\s*+<(?:\?xml|!doctype|!--|graph\s)",
    "in Graphviz's DOT language. Convert it with gv2gml": _COMMENTS
    + r"(?:strict\s+)?(?:di)?graph\b[^\n{,]*\s*\{",
    "in UCINET's DL format. Export it as Pajek or CSV": r"dl[\s,]+n\s*=",
    "LEDA, Tulip, VNA or GDF. Export it as GraphML": r"\s*+(?:LEDA\.GRAPH|\(tlp|\*node data|nodedef>)",
    "a Git LFS pointer. Download the file that it stands for": r"version https://git-lfs",
    "formatted text (RTF). Save it as plain text": r"\{\\rtf",
}
_OTHER_BYTES = {
    "an old or password-protected Excel workbook. Save it as xlsx or CSV": rb"\xd0\xcf\x11\xe0",
    "an archive. Unpack it first": rb"(?s)BZh[1-9]1AY|\xfd7zXZ|7z\xbc|Rar!\x1a|\(\xb5/\xfd|.{257}ustar[\0 ]",
    "packed twice. Unpack it first": rb"\x1f\x8b",
    "a picture or a PDF. Choose a file that lists the edges": rb"%PDF-|\x89PNG|\xff\xd8\xff|GIF8[79]a",
}


def read_file(source: Source, reading: Reading) -> RawGraph:
    wanted = reading.options.format
    if _is_workbook(source):
        if wanted and wanted not in TABLE_FORMATS:
            raise InputError(f'A workbook cannot be read as {FORMATS[wanted]}. Change the option "format".')
        return _read_table(xlsx.choose_sheet(xlsx.read_sheets(source, reading), reading), reading)
    text = Text(source, reading)
    reading.columns = ["start of the file"]
    reading.rows = [[line[:200]] for line in text.head.lstrip().split("\n", PREVIEW_ROWS)[:PREVIEW_ROWS]]
    reading.format = wanted or _recognise(text, reading)
    if reading.format not in _TEXT_READERS:
        return _read_table(TextTable(text, reading), reading)
    raw = _TEXT_READERS[reading.format](text, reading)
    _note_unused(reading, "header", "columns", "separator", *(() if reading.ends else ("weight",)))
    return raw


def open_tables(source: Source, reading: Reading) -> dict[str, Table]:
    """A workbook's sheets, or a text file as one table."""
    if _is_workbook(source):
        return xlsx.read_sheets(source, reading)
    return {"": TextTable(Text(source, reading), reading)}


def _read_table(table: Table, reading: Reading) -> RawGraph:
    if table.caveat:
        reading.doubt(table.caveat)
    try:
        layout = guess_layout(table, reading)
        if layout.format != "edges":
            _note_unused(reading, "columns", "weight")
        return _TABLE_READERS[layout.format](table, layout, reading)
    except InputError as error:
        raise InputError(f"{error} {table.caveat}".strip()) from None


def _note_unused(reading: Reading, *options: str) -> None:
    for option in options:
        if getattr(reading.options, option) not in (None, AUTO, "none"):
            reading.note(
                f'The option "{option}" does not apply to this format ({FORMATS[str(reading.format)]}).'
            )


def _is_workbook(source: Source) -> bool:
    start = next(source.chunks(), b"")
    for what, sign in _OTHER_BYTES.items():
        if re.match(sign, start):
            raise InputError(f"This file is {what}.")
    return start.startswith((b"PK\x03\x04", b"PK\x05\x06"))


def _recognise(text: Text, reading: Reading) -> str | None:
    """The format, or None for a table."""
    for name, sign in _SIGNS.items():
        if re.match(sign, text.head, re.IGNORECASE):
            return name
    for what, sign in _OTHER_TEXT.items():
        if re.match(sign, text.head, re.IGNORECASE):
            raise InputError(f"This file is {what}.")
    options = reading.options
    is_table = options.header is not None or options.columns or options.separator
    return "metis" if not is_table and is_metis(text) else None
