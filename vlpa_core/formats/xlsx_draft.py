"""A workbook's sheets as rough text, made many times quicker than openpyxl reads them.

A draft is good enough to find the columns and count the nodes. It is not read as the graph: its dates are
numbers, and it ends at whatever is unusual.
"""

import re
import zipfile
from collections.abc import Iterator
from functools import partial
from itertools import chain, islice
from pathlib import PurePosixPath

import numpy as np
from numpy.typing import NDArray

from vlpa_core.formats import nesting, xml
from vlpa_core.formats.census import Places, octets
from vlpa_core.formats.quick_lines import Mask, Signs
from vlpa_core.formats.reading import Options, Reading
from vlpa_core.formats.source import CHUNK, Source
from vlpa_core.formats.tables.table import Block, ShortCut, Table, TextTable
from vlpa_core.formats.text import Text

_BREAKS = b"\n" + b"\t" * 26**4
_MAX_RECORD = 2_000_000
_PREFIX = re.compile(rb"<(\w+:)(?:worksheet|sst)[\s>]")
_ESCAPED_BREAK = re.compile(rb"&#(?:x0*[9aAdD]|0*(?:9|10|13));")


class Draft(TextTable):
    """It is counted in full, but a reader gets only its first rows."""

    def __init__(self, text: bytes, reading: Reading) -> None:
        self.is_split = re.search(rb"\t(?<=[^\t\n]\t)", text) is not None
        separator = "\t" if self.is_split else reading.options.separator
        inner = Reading(Options(separator=separator, encoding="utf-8"), reading.limits)
        text = text.translate(None, b'"' if self.is_split else b"\t")
        super().__init__(Text(Source(text, reading.limits), inner), inner)

    def _blocks(self, first_line: int, short_cut: ShortCut | None) -> Iterator[Block]:
        return islice(super()._blocks(first_line, None), 3)


def draft_sheets(archive: zipfile.ZipFile, reading: Reading) -> dict[str, Table]:
    """Every part's nesting is checked on the way."""
    links = _elements(archive, "xl/_rels/workbook.xml.rels", "Relationship")
    parts = {link.get("Id"): str(PurePosixPath("/xl", link.get("Target", "")))[1:] for link in links}
    unread = set(archive.namelist())

    def chunks(name: str | None) -> Iterator[bytes]:
        if name in unread:
            unread.remove(name)
            with archive.open(name) as part:
                yield from nesting.checked_xml(iter(partial(part.read, CHUNK), b""))

    shared = next((link.get("Id") for link in links if link.get("Type", "").endswith("/sharedStrings")), None)
    pool, room, drafts = _Pool(chunks(parts.get(shared))), reading.limits.size, dict[str, Table]()
    for sheet in _elements(archive, "xl/workbook.xml", "sheet"):
        link = next((value for key, value in sheet.items() if key.endswith(":id")), None)
        lines = []
        for rows in _records(chunks(parts.get(link)), b"<row"):
            lines.append(_unescaped(_lines(_Tags(rows), pool)))
            if (room := room - len(lines[-1])) < 0:
                return {}
        if (text := b"".join(lines)).translate(None, b' \t\n"'):
            drafts[sheet.get("name", "")] = Draft(text, reading)
    for name in [name for name in unread if name.endswith((".xml", ".rels"))]:
        nesting.check_xml(chunks(name))
    return drafts


def _elements(archive: zipfile.ZipFile, name: str, tag: str) -> list[dict[str, str]]:
    found: list[dict[str, str]] = []
    if name in archive.namelist() and archive.getinfo(name).file_size < _MAX_RECORD:
        xml.Parser(lambda each, values: found.append(values) if each == tag else None).parse(
            [archive.read(name)]
        )
    return found


def _records(chunks: Iterator[bytes], opening: bytes) -> Iterator[bytes]:
    """Runs of whole rows, or whole shared texts, without a namespace prefix."""
    first, rest = next(chunks, b""), b""
    prefix = _PREFIX.search(first)
    for chunk in chain([first], chunks, [opening]):
        text = (rest + chunk).replace(b"\n", b" ").replace(b"\r", b" ").replace(b"\t", b" ")
        if prefix:
            text = text.replace(b"<" + prefix[1], b"<")
        end = max(text.rfind(opening), 0)
        rest = text[end:]
        if end:
            yield text[:end].replace(b' xml:space="preserve"', b"")
        if len(rest) > _MAX_RECORD:
            return


class _Tags:
    """Some XML's tags, by their number. `values` are those that open a text, which lies at `starts`."""

    def __init__(self, text: bytes) -> None:
        self.signs, self.octets = np.frombuffer(text, np.uint8), octets(text)
        self.places = np.append(np.flatnonzero(self.signs == ord("<")), len(text))
        self._names = self.octets[self.places].astype(np.uint32)
        values = self.named(b"<v>", b"<t>")
        self.values = values[~_start_with(self._names[values - 1], b"<rPh")]  # how to pronounce a text
        self.starts = self.places[self.values] + 3
        stops = self.places[self.values + 1]
        # The number 1.0 is the node 1.
        self.lengths = stops - self.starts - 2 * _start_with(self.octets[stops - 2], b".0")

    def named(self, *names: bytes) -> Places:
        return np.flatnonzero(np.logical_or.reduce([_start_with(self._names, name) for name in names]))

    def having(self, attribute: bytes, tags: Places) -> tuple[Places, Places]:
        """Which of `tags` have an attribute that starts so, and where its value is."""
        found = np.flatnonzero((self.signs[1:-1] == attribute[1]) & (self.signs[2:] == ord("=")))
        found = found[_start_with(self.octets[found], attribute)]
        owners = np.searchsorted(self.places[tags], found) - 1
        inside = (owners >= 0) & (found < self.places[tags[owners] + 1])
        return owners[inside], found[inside] + 4


class _Pool:
    """All that lines are pieced together from: breaks, the shared texts, and the XML of the rows at hand."""

    def __init__(self, chunks: Iterator[bytes]) -> None:
        self.signs, lengths = bytearray(_BREAKS), [np.zeros(0, np.intp)]
        for tags in map(_Tags, _records(chunks, b"<si")):
            texts = tags.named(b"<si>", b"<si/", b"<si ")
            owners = np.searchsorted(texts, tags.values)
            lengths.append(np.bincount(owners, tags.lengths, len(texts) + 1)[1:].astype(np.intp))
            self.signs += _joined(tags.signs, tags.starts, tags.lengths * (owners > 0))
        self.lengths = np.concatenate([*lengths, [0]])  # the last stands for any that is missing
        self.starts = len(_BREAKS) + np.cumsum(self.lengths) - self.lengths
        self.end = len(self.signs)


def _lines(tags: _Tags, pool: _Pool) -> bytes:
    """Rows as lines of cells between tabs, each with the line end before it."""
    cells = tags.named(b"<c ", b"<c>", b"<c/")
    if not len(cells) or not len(tags.values):
        return b""
    rows = np.searchsorted(tags.named(b"<row"), cells)
    order = np.arange(len(cells))
    columns = order - np.maximum.accumulate(order * (np.diff(rows, prepend=-1) > 0))
    placed, references = tags.having(b' r="', cells)
    columns[placed] = _leading_number(tags.octets[references], b"A", 26, digit_of_first=1) - 1

    owners = np.maximum(np.searchsorted(cells, tags.values) - 1, 0)
    starts, lengths = pool.end + tags.starts, tags.lengths.copy()
    is_shared = np.zeros(len(cells), np.bool_)
    is_shared[tags.having(b' t="s"', cells)[0]] = True
    shared = np.flatnonzero(is_shared[owners])
    numbers = _leading_number(tags.octets[tags.starts[shared]], b"0", 10, digit_of_first=0)
    numbers = np.minimum(numbers, len(pool.starts) - 1)
    starts[shared], lengths[shared] = pool.starts[numbers], pool.lengths[numbers]

    starts_row = np.diff(rows[owners], prepend=-1) > 0
    n_breaks = np.where(starts_row, columns[owners] + 1, np.diff(columns[owners], prepend=0))
    n_breaks = n_breaks.clip(0, len(_BREAKS) - 1)
    if lengths.sum() + n_breaks.sum() > 2 * len(tags.signs):  # a long text many times, or far-off columns
        lengths, n_breaks = lengths * (lengths <= 100), np.minimum(n_breaks, 100)
    pool.signs[pool.end :] = tags.signs.data
    return _joined(
        np.frombuffer(pool.signs, np.uint8),
        np.column_stack([~starts_row, starts]).ravel(),
        np.column_stack([n_breaks, lengths]).ravel(),
    )


def _leading_number(words: NDArray[np.uint64], first: bytes, base: int, digit_of_first: int) -> Places:
    """The number that each word of eight bytes starts with, such as 28 for the column AB."""
    numbers, going = np.zeros(len(words), np.intp), np.ones(len(words), np.bool_)
    for digits in words.view(np.uint8).reshape(-1, 8).T - np.uint8(ord(first)):
        going &= digits < base
        if not going.any():
            break
        numbers = np.where(going, numbers * base + digits + digit_of_first, numbers)
    return numbers


def _start_with(words: NDArray[np.unsignedinteger], start: bytes) -> Mask:
    found: Mask = words & (256 ** len(start) - 1) == int.from_bytes(start, "little")
    return found


def _joined(signs: Signs, starts: Places, lengths: Places) -> bytes:
    places = np.repeat(starts - (np.cumsum(lengths) - lengths), lengths)
    return signs[places + np.arange(len(places))].tobytes()


def _unescaped(text: bytes) -> bytes:
    if b"&" not in text:
        return text
    parser = xml.Parser(lambda tag, attributes: None)
    parser.parse([b"<a>%s</a>" % _ESCAPED_BREAK.sub(b" ", text)])
    return "".join(parser.text).encode()
