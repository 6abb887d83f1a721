"""Finding a table's rows in its bytes, as Python's csv module would but many times quicker. For counting."""

from collections.abc import Iterable, Iterator

import numpy as np
from numpy.typing import NDArray

Mask = NDArray[np.bool_]
Signs = NDArray[np.uint8]

HIDDEN = b"\0"  # stands for a separator or a line end inside quotes
_QUOTE, _NEWLINE, _RETURN, _SPACE = b'"\n\r '
_MAX_OPEN_ROW = 1_000_000


def hide_quoted(blocks: Iterable[bytes], separator: bytes) -> Iterator[bytes]:
    """Runs of whole lines as runs of whole rows, with HIDDEN for what quotes protect. Spaces may go."""
    rest = b""
    for block in blocks:
        if not rest and b'"' not in block:
            yield block
            continue
        block = rest + (block.replace(b"\t", b" ") if separator == b" " else block)
        signs, breaks, inside = _read_quotes(block, separator)
        rows = (signs * ~(inside & breaks)).tobytes()
        end = rows.rfind(b"\n") + 1 if inside[-1] else len(rows)
        yield rows[:end]
        rest = signs[end:].tobytes()
        if len(rest) > _MAX_OPEN_ROW:
            return  # the reader will refuse this quote


def count_filled(block: bytes, separator: bytes) -> int:
    """The lines that hold more than blanks and separators. Each has its end, of any kind."""
    return _count_lines_and_words(block, separator)[0]


def count_pairs(block: bytes, separator: bytes) -> int:
    """At least the lines with two filled cells, and no more than the filled lines."""
    n_lines, n_words = _count_lines_and_words(block, separator)
    return min(n_lines, n_words - n_lines)


def drop_comments(block: bytes, first_signs: bytes, *, trailing: bool) -> bytes:
    """Empty the lines that start with one of `first_signs` and, if `trailing`, cut the others at " # "."""
    signs = np.frombuffer(b"\n" + block + b"\n", np.uint8)
    before, signs, after = signs[:-2], signs[1:-1], signs[2:]
    starts = np.logical_or.reduce([signs == sign for sign in first_signs]) & _line_ends(before)
    if trailing:
        starts |= (before == _SPACE) & (signs == ord("#")) & (after == _SPACE)
    if not starts.any():
        return block
    events = np.flatnonzero(starts | _line_ends(signs))
    marks = np.zeros(len(signs), np.bool_)
    marks[events[np.diff(starts[events], prepend=False)]] = True
    return signs[~parity(marks)].tobytes()


def parity(marks: Mask) -> Mask:
    """True from each odd mark up to the next one. As bitwise_xor.accumulate, but 64 at a time."""
    packed = np.packbits(marks, bitorder="little").tobytes()
    words = np.frombuffer(packed + bytes(-len(packed) % 8), "<u8").copy()
    for shift in (1, 2, 4, 8, 16, 32):
        words ^= words << np.uint64(shift)
    words[1:] ^= -np.bitwise_xor.accumulate(words[:-1] >> np.uint64(63))
    return np.unpackbits(words.view(np.uint8), count=len(marks), bitorder="little").view(np.bool_)


def _count_lines_and_words(block: bytes, separator: bytes) -> tuple[int, int]:
    """The filled lines, and the stretches between blanks or separators."""
    signs = np.frombuffer(block, np.uint8)
    ends, filled = _line_ends(signs), signs > _SPACE
    if ord(separator) > _SPACE:
        filled &= signs != ord(separator)
    n_lines = int(np.count_nonzero(filled[:-1] & ends[1:]))
    if n_lines < np.count_nonzero(ends[:-1] < ends[1:]):  # some lines end in a blank
        blanks = bytes(range(33)).translate(None, b"\r\n") + separator
        n_lines = count_filled(block.translate(None, blanks), separator)
    return n_lines, int(np.count_nonzero(filled[:-1] > filled[1:]))


def _line_ends(signs: Signs) -> Mask:
    ends: Mask = (signs == _NEWLINE) | (signs == _RETURN)
    return ends


def _read_quotes(block: bytes, separator: bytes) -> tuple[Signs, Mask, Mask]:
    """The signs, those of them that would end a cell, and those inside quotes."""
    signs = np.frombuffer(block, np.uint8)
    quotes, breaks = signs == _QUOTE, _line_ends(signs) | (signs == ord(separator))
    if not quotes[0] and not (quotes[1:] & (breaks | (signs == _SPACE))[:-1]).any():
        return signs, breaks, np.zeros_like(quotes)
    inside = parity(quotes)
    if not ((quotes & inside)[1:] > (quotes | breaks)[:-1]).any():
        return signs, breaks, inside
    if separator != b" " and b" " in block:  # they may come before an opening quote
        return _read_quotes(block.translate(None, b" "), separator)
    return signs, breaks, parity(_quotes_that_count(quotes, breaks))


def _quotes_that_count(quotes: Mask, breaks: Mask) -> Mask:
    """Without the stray ones, as in 5" disk.

    An even run of quotes changes nothing. An odd one opens or closes if it starts a cell, and elsewhere it
    can only close.
    """
    bounds = np.flatnonzero(np.diff(quotes, prepend=False, append=False))
    odd = bounds[::2][(bounds[1::2] - bounds[::2]) & 1 == 1]
    may_open = breaks[odd - 1] | (odd == 0)
    order = np.arange(len(odd))
    is_open = (order - np.maximum.accumulate(np.where(may_open, -1, order))) & 1 == 1
    marks = np.zeros(len(quotes), np.bool_)
    marks[odd[np.diff(is_open, prepend=False)]] = True
    return marks
