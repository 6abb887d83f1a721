"""Counting a large file's different names without reading them, so that too many are refused quickly.

Names are told apart by a hash. Those that it confuses are counted once, so the count can only fall short, and
then the reader's own count refuses the file later.
"""

import unicodedata
from collections.abc import Iterable
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from vlpa_core.formats.reading import Limits
from vlpa_core.formats.text import without

Places = NDArray[np.intp]
Hashes = NDArray[np.uint64]

_BLANKS = bytes(range(33)) + b'"\x7f'
_INVISIBLE = "\xa0\u2007\u200b\u2028\u2029\u202f"
_FIRST_BYTES = np.array([2 ** (8 * length) - 1 for length in range(9)], np.uint64)
_BATCH = 2_000_000
_OVERLAP = 500
_MAX_HASHED = 256


class Cells(NamedTuple):
    """The filled cells of some lines, in order."""

    hashes: Hashes
    columns: Places

    def pairs(self) -> tuple[Hashes, Hashes]:
        """The first and second cells of the rows that have both."""
        starts = np.flatnonzero((self.columns[:-1] == 0) & (self.columns[1:] == 1))
        return self.hashes[starts], self.hashes[starts + 1]


class Census:
    """Refuses more different names than the limit: now and then, and at `finish`."""

    def __init__(self, limits: Limits, besides: Iterable[str] = ()) -> None:
        self._limits = limits
        self._hashes = np.unique(hashes_of(besides))
        self._n_besides = self._n_filled = len(self._hashes)

    def add(self, *names: Hashes) -> None:
        for hashes in names:
            if self._n_filled > 1.25 * self._limits.nodes + _BATCH:
                self.finish()
                kept = self._hashes[: self._n_filled]
                kept = kept[np.append(True, kept[1:] != kept[:-1])]
                self._hashes[: len(kept)], self._n_filled = kept, len(kept)
            end = self._n_filled + len(hashes)
            if end > len(self._hashes):
                self._hashes.resize(end + end // 8, refcheck=False)  # in place, so never held twice
            self._hashes[self._n_filled : end], self._n_filled = hashes, end

    def finish(self) -> None:
        if self._n_filled > self._limits.nodes:
            hashes = self._hashes[: self._n_filled]
            hashes.sort()
            n_different = 1 + int(np.count_nonzero(hashes[1:] != hashes[:-1]))
            self._limits.check_nodes(n_different - self._n_besides)


def count_ends(pieces: Iterable[str], keys: tuple[str, str], gaps: bytes, limits: Limits) -> None:
    """Count the different a and b in the words "source a target b", in text that is cut anywhere.

    `gaps` lie between words. Blanks that are not among them are ignored.
    """
    census, tail = Census(limits), b""
    to_zero, ignored = bytes.maketrans(gaps, bytes(len(gaps))), _BLANKS.translate(None, gaps)
    for piece in pieces:
        text = bytes(8) + tail + piece.encode(errors="replace").translate(to_zero, ignored)
        tail = text[-_OVERLAP:]
        in_word = np.frombuffer(text, np.uint8) > 0
        bounds = np.flatnonzero(in_word[1:] != in_word[:-1]) + 1
        starts, stops = bounds[::2], bounds[1::2]
        endings = octets(text)[stops - 8]
        first, second = (
            endings >> np.uint64(64 - 8 * len(key)) == int.from_bytes(key.encode(), "little") for key in keys
        )
        found = np.flatnonzero(first[:-3] & second[2:-1])
        census.add(*(_hashes(text, starts[found + step], stops[found + step]) for step in (1, 3)))
    census.finish()


def hashes_of(names: Iterable[str]) -> Hashes:
    return filled_cells("\x1f".join(names).encode(errors="replace"), b"\x1f").hashes


def filled_cells(block: bytes, separator: bytes) -> Cells:
    """Of lines in UTF-8, with one byte as separator. Quotes and spaces are no part of a cell."""
    if not block.isascii():
        block = unicodedata.normalize("NFC", without(block.decode(errors="replace"), _INVISIBLE)).encode()
    if separator == b" ":
        block = block.replace(b"\t", b" ")
    text = block.translate(None, _BLANKS.translate(None, separator + b"\n"))
    text = text if text.endswith(b"\n") else text + b"\n"
    signs = np.frombuffer(text, np.uint8)
    stops = np.flatnonzero((signs == ord(separator)) | (signs == 10))
    starts = np.concatenate([[0], stops[:-1] + 1])
    filled = stops > starts
    ends_line = signs[stops] == 10
    width = int(ends_line.argmax()) + 1
    if filled.all() and ends_line[width - 1 :: width].all() and ends_line.sum() * width == len(stops):
        return Cells(_hashes(text, starts, stops), np.tile(np.arange(width), len(stops) // width))
    passed = np.cumsum(filled) if separator == b" " else np.arange(1, len(stops) + 1)
    above = np.maximum.accumulate(passed * ends_line)  # cells up to the latest line's end
    columns = passed - 1
    columns[1:] -= above[:-1]
    if not filled.all():
        starts, stops, columns = starts[filled], stops[filled], columns[filled]
    return Cells(_hashes(text, starts, stops), columns)


def _hashes(text: bytes, starts: Places, stops: Places) -> Hashes:
    words, lengths = octets(text), stops - starts
    hashes: Hashes = words[starts] & _FIRST_BYTES[np.minimum(lengths, 8)]
    for back in range(8, min(lengths.max(initial=0), _MAX_HASHED), 8):
        is_longer = lengths > back
        longer = slice(None) if is_longer.all() else np.flatnonzero(is_longer)
        mixed = hashes[longer] * np.uint64(0x9E3779B97F4A7C15) + lengths[longer].astype(np.uint64)
        hashes[longer] = mixed ^ (mixed >> np.uint64(32)) ^ words[stops[longer] - back]
    return hashes


def octets(text: bytes) -> Hashes:
    """The eight bytes from each place on, as a number."""
    return np.ndarray(len(text) + 1, "<u8", text + bytes(8), strides=(1,))
