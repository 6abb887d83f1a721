"""GML, as Newman, igraph, networkx, Gephi, graph-tool and yEd write it."""

import html
import re

from vlpa_core.errors import InputError
from vlpa_core.formats.graph_files.records import Records
from vlpa_core.formats.reading import MAX_DEPTH, TOO_DEEP, RawGraph, Reading
from vlpa_core.formats.text import Text
from vlpa_core.wording import quoted

_ITEM = re.compile(
    r"""\s*+(?: (?P<key>[^\s\[\]"\#]++) \s*+
               (?: (?P<open>\[) | (?P<bare>[^\s\[\]"]++)
                 | "(?P<text>[^"\\]*+ (?: (?:\\"(?!\s*[\]\n])|\\) [^"\\]*+ )*+)" )
             | (?P<close>\]) | \#.* | (?P<stray>\S) | \Z )""",
    re.VERBOSE,
)
_ENTITY = re.compile(r"&#?\w{1,10};")


def read_gml(text: Text, reading: Reading) -> RawGraph:
    content = text.whole()

    def place(position: int) -> str:
        return f"Line {content.count(chr(10), 0, position) + 1:,}"

    records = Records(reading, place)
    # Each open block's key and start, and its parent's values.
    stack: list[tuple[str, int, dict[str, str]]] = []
    values: dict[str, str] = {}
    for item in _ITEM.finditer(content):
        kind = item.lastgroup
        if kind == "bare":
            values[item["key"]] = item["bare"]
        elif kind == "text":
            values[item["key"]] = _unescape(item["text"])
        elif kind == "open":
            stack.append((item["key"].lower(), item.start("key"), values))
            values = {}
            if len(stack) > MAX_DEPTH:
                raise InputError(TOO_DEEP)
        elif kind == "close" and stack:
            key, start, outer = stack.pop()
            if len(stack) == 1 and key == "edge":
                records.add_edge(
                    _id(values.pop("source", None)), _id(values.pop("target", None)), start, values
                )
            elif len(stack) == 1 and key == "node":
                records.add_node(_id(values.pop("id", values.get("label"))), start, values)
            elif key == "labelgraphics" and "text" in values:
                outer.setdefault("label", values["text"])
            elif not stack and key == "graph":
                records.directed = values.get("directed") == "1"
                if re.compile(r"\bgraph\s*\[").search(content, item.end()):
                    reading.note("The file holds several graphs. Only the first was read.")
                return records.finish()
            values = outer
        elif kind:
            found = quoted(content[item.end() - 1 : item.end() + 30].split("\n")[0])
            raise InputError(
                f"{place(item.end() - 1)} is not valid GML at {found}. Correct it or export it again."
            )
    raise InputError("The GML has no complete graph [ … ]. It may be cut short: export or download it again.")


def _id(text: str | None) -> str | None:
    """Gephi writes the id 1 as 1.0, though not everywhere."""
    return text[:-2] if text and text.endswith(".0") and text[:-2].isdigit() else text


def _unescape(text: str) -> str:
    return _ENTITY.sub(lambda entity: html.unescape(entity[0]), text.replace('\\"', '"'))
