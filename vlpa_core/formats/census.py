"""Counting a large file's different names without reading them, so that too many are refused quickly.

Names are told apart by a hash. Those that it confuses are counted once, so the count can only fall short, and
then the reader's own count refuses the file later.
"""

import unicodedata
from collections.abc import Callable, Iterable
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

Places = NDArray[np.intp]
Hashes = NDArray[np.uint64]

_BLANKS = bytes(range(33)) + b'"\x7f'
_INVISIBLE = "\xa0\u2007\u200b\u2028\u2029\u202f"
_FIRST_BYTES = np.array([2 ** (8 * length) - 1 for length in range(9)], np.uint64)
_BATCH = 2_000_000
_OVERLAP = 500


class Cells(NamedTuple):
    """The filled cells of some lines, in order."""

    hashes: Hashes
    columns: Places

    def pairs(self, first: int, second: int) -> tuple[Hashes, Hashes]:
        """The cells of two columns, from the rows that are filled from the one to the other."""
        left, right = sorted((first, second))
        gap = right - left
        starts = np.flatnonzero((self.columns[: -gap or None] == left) & (self.columns[gap:] == right))
        return self.hashes[starts], self.hashes[starts + gap]


class Census:
    """Calls `check` with the number of different names so far, now and then and at `finish`."""

    def __init__(self, check: Callable[[int], None], besides: Iterable[str] = ()) -> None:
        self._check = check
        self._hashes = [np.unique(hashes_of(besides))]  # the first holds those counted already, each once
        self._n_besides, self._n_waiting = len(self._hashes[0]), 0

    def add(self, *names: Hashes) -> None:
        self._hashes += names
        self._n_waiting += sum(map(len, names))
        if self._n_waiting > _BATCH + len(self._hashes[0]):
            self.finish()

    def finish(self) -> None:
        hashes = np.concatenate(self._hashes)
        hashes.sort()
        is_first = np.ones(len(hashes), np.bool_)
        is_first[1:] = hashes[1:] != hashes[:-1]
        self._hashes, self._n_waiting = [hashes[is_first]], 0
        self._check(len(self._hashes[0]) - self._n_besides)


def count_ends(
    pieces: Iterable[str], keys: tuple[str, str], gaps: bytes, check: Callable[[int], None]
) -> None:
    """Count the different a and b in the words "source a target b", in text that is cut anywhere.

    `gaps` lie between words. Blanks that are not among them are ignored.
    """
    census, tail = Census(check), b""
    to_zero, ignored = bytes.maketrans(gaps, bytes(len(gaps))), _BLANKS.translate(None, gaps)
    for piece in pieces:
        text = bytes(8) + tail + piece.encode(errors="replace").translate(to_zero, ignored)
        tail = text[-_OVERLAP:]
        in_word = np.frombuffer(text, np.uint8) > 0
        bounds = np.flatnonzero(in_word[1:] != in_word[:-1]) + 1
        starts, stops = bounds[::2], bounds[1::2]
        endings = _octets(text)[stops - 8]
        first, second = (
            endings >> np.uint64(64 - 8 * len(key)) == int.from_bytes(key.encode(), "little") for key in keys
        )
        found = np.flatnonzero(first[:-3] & second[2:-1])
        census.add(*(_hashes(text, starts[found + step], stops[found + step]) for step in (1, 3)))
    census.finish()


def hashes_of(names: Iterable[str]) -> Hashes:
    return filled_cells("\x1f".join(names), "\x1f").hashes


def filled_cells(block: str, separator: str) -> Cells:
    """Quotes and spaces are no part of a cell. Lines with a stray quote give no cells."""
    if not block.isascii():
        for sign in _INVISIBLE:
            block = block.replace(sign, "")
        block = unicodedata.normalize("NFC", block)
    text, between = split_bytes(block, separator)
    text = text.translate(None, _BLANKS.translate(None, bytes([between, 10])))
    signs = np.frombuffer(text, np.uint8)
    stops = np.flatnonzero((signs == between) | (signs == 10))
    starts = np.concatenate([[0], stops[:-1] + 1])
    filled = stops > starts
    passed = np.cumsum(filled) if separator == " " else np.arange(1, len(stops) + 1)
    above = np.maximum.accumulate(passed * (signs[stops] == 10))  # cells up to the latest line's end
    columns = passed - 1
    columns[1:] -= above[:-1]
    if not filled.all():
        starts, stops, columns = starts[filled], stops[filled], columns[filled]
    return Cells(_hashes(text, starts, stops), columns)


def split_bytes(block: str, separator: str) -> tuple[bytes, int]:
    """Lines as bytes, each with its end, and the byte that lies between cells but never inside one."""
    if separator == " ":
        block = block.replace("\t", " ")
    if len(separator.encode()) > 1:
        block, separator = block.replace(separator, "\x1f"), "\x1f"
    text = f"{block}\n".encode(errors="replace")
    if b'"' in text:
        signs = np.frombuffer(text, np.uint8)
        inside = np.bitwise_xor.accumulate(signs == ord('"'))
        if (inside & (signs == 10)).any():
            return b"\n", ord(separator)
        text = (signs * ~(inside & (signs == ord(separator)))).tobytes()
    return text, ord(separator)


def _hashes(text: bytes, starts: Places, stops: Places) -> Hashes:
    """Of each stretch's first 8 bytes and its last 32."""
    octets, lengths = _octets(text), stops - starts
    hashes: Hashes = octets[starts] & _FIRST_BYTES[np.minimum(lengths, 8)]
    for back in range(8, min(lengths.max(initial=0), 33), 8):
        longer = np.flatnonzero(lengths > back)
        mixed = hashes[longer] * np.uint64(0x9E3779B97F4A7C15) + lengths[longer].astype(np.uint64)
        hashes[longer] = mixed ^ (mixed >> np.uint64(32)) ^ octets[stops[longer] - back]
    return hashes


def _octets(text: bytes) -> Hashes:
    """The eight bytes from each place on, as a number."""
    return np.ndarray(len(text) + 1, "<u8", text + bytes(8), strides=(1,))
