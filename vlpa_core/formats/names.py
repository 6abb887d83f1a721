"""Node names. They are text: "NA" is a name, and "007" is not "7"."""

import re
import unicodedata
from collections import Counter
from collections.abc import Sequence
from itertools import compress, repeat
from operator import add

import numpy as np
from numpy.typing import NDArray

from vlpa_core.formats.reading import Limits

BLANK = -1
_INVISIBLE = re.compile("\x1b\\[[0-9;]*m|[\0-\x08\x0e-\x1f\x7f\u200b\ufeff\ufffe\uffff]")
_SPACE = re.compile("[\t-\r\xa0\u2007\u2028\u2029\u202f]")
_SURROGATE = re.compile("[\ud800-\udfff]")
_ACCENT = re.compile("[\u0300-\u036f]")
_DIGITS = re.compile("([0-9]+)")


def tidy(cell: str) -> str:
    """The name as a person reads it: no spaces round it, nothing invisible, one way to spell an accent."""
    if cell.isascii() and cell.isprintable():
        return cell.strip()
    visible = _SURROGATE.sub("\ufffd", _SPACE.sub(" ", _INVISIBLE.sub("", cell)))
    return unicodedata.normalize("NFC", visible).strip()


class Names(dict[str | None, int]):
    """Maps a cell to its name's position in `names`, adding new names as they come."""

    def __init__(self, limits: Limits) -> None:
        super().__init__({"": BLANK, None: BLANK})
        self.names: list[str] = []
        self.check_count = limits.check_nodes

    def __missing__(self, cell: str) -> int:
        name = tidy(cell)
        if name == cell:
            position = len(self.names)
            self.names.append(name)
        else:
            position = self[name]
        self[cell] = position
        return position

    def positions(self, cells: Sequence[str | None]) -> NDArray[np.int32]:
        found = np.fromiter(map(self.__getitem__, cells), np.int32, len(cells))
        self.check_count(len(self.names))
        return found

    def positions_of_distinct(self, cells: list[str]) -> NDArray[np.int32]:
        """The same for many different cells without spaces round them, with no Python call for each."""
        joined = "".join(cells)
        if not (joined.isprintable() and unicodedata.is_normalized("NFC", joined)):
            return self.positions(cells)
        found = np.fromiter(map(self.get, cells, repeat(BLANK)), np.int32, len(cells))
        is_new = found == BLANK
        new = list(compress(cells, is_new.tolist()))
        places = range(len(self.names), len(self.names) + len(new))
        self.check_count(places.stop)
        found[is_new] = np.arange(places.start, places.stop)
        self.update(zip(new, places, strict=True))
        self.names += new
        return found


def numbered(count: int, prefix: str = "") -> list[str]:
    return [f"{prefix}{number}" for number in range(1, count + 1)]


def distinct(labels: Sequence[str | None], ids: Sequence[str]) -> list[str]:
    """Labels as names. A missing label becomes the id, and a repeated one is followed by it."""
    names = [label or id_ for label, id_ in zip(labels, ids, strict=True)]
    while len(uses := Counter(names)) < len(names):
        names = [f"{name} ({id_})" if uses[name] > 1 else name for name, id_ in zip(names, ids, strict=True)]
    return names


def two_mode_names(rows: list[str], columns: list[str]) -> list[str]:
    """Rows and columns are different nodes, even where they are called the same."""
    if set(rows).isdisjoint(columns):
        return rows + columns
    return [f"row {name}" for name in rows] + [f"column {name}" for name in columns]


def natural_order(names: list[str]) -> NDArray[np.intp]:
    """The positions of `names` with 2 before 10 and É beside E, whatever order they came in."""
    joined = "".join(names)
    if joined.isascii() and joined.isdigit() and max(map(len, names)) < 19:
        lengths = np.fromiter(map(len, names), np.int8, len(names))
        return np.lexsort((-lengths, np.fromiter(map(int, names), np.int64, len(names))))
    # Numbers are padded to one width in a single text, which is far quicker than name by name.
    text = "\0\n".join(names).casefold() + "\0"
    parts = _DIGITS.split(text if text.isascii() else _ACCENT.sub("", unicodedata.normalize("NFD", text)))
    width = min(max(map(len, parts[1::2]), default=0), 40)
    parts[1::2] = map(str.zfill, parts[1::2], repeat(width))
    keys = list(map(add, "".join(parts).split("\n"), names))
    return np.array(sorted(range(len(names)), key=keys.__getitem__), dtype=np.intp)
