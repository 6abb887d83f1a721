"""What a file is, by its content. A format that we do not read is refused by its name."""

import re

from vlpa_core.errors import InputError
from vlpa_core.formats.graph_files.metis import is_metis
from vlpa_core.formats.reading import Reading
from vlpa_core.formats.source import Source
from vlpa_core.formats.text import Text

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


def is_workbook(source: Source) -> bool:
    start = next(source.chunks(), b"")
    for what, sign in _OTHER_BYTES.items():
        if re.match(sign, start):
            raise InputError(f"This file is {what}.")
    return start.startswith((b"PK\x03\x04", b"PK\x05\x06"))


def recognise(text: Text, reading: Reading) -> str | None:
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
