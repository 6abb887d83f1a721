"""Following a large file's tags or brackets, to find absurd nesting long before its parser would.

In doubt these checks give up, and leave the file to the parser's own.
"""

import re
from collections.abc import Callable, Iterable, Iterator
from itertools import chain

import numpy as np
from numpy.typing import NDArray

from vlpa_core.formats.quick_lines import Signs, parity
from vlpa_core.formats.reading import MAX_DEPTH, TooLargeError

Depths = NDArray[np.int32]

TOO_DEEP = f"The file is nested more than {MAX_DEPTH} levels deep, which no graph needs. Export it again."
_MAX_JSON_DEPTH = 1000  # as much as Python's parser is sure to refuse in 3.11
_MAX_HELD = 1_000_000
# Comments and the like, or the start of one that does not end in this chunk.
_NO_TAG = re.compile(rb"<(?:!--.*?-->|!\[CDATA\[.*?\]\]>|\?.*?\?>|![A-Z][^>]*+>|([!?].*))", re.DOTALL)
_GML_ASIDES = re.compile(rb'\n[ \t]*+#[^"\n]*+(?=\n)|\\"(?!\s*+[\]\n])')


def check_xml(chunks: Iterable[bytes]) -> None:
    for _ in checked_xml(chunks):
        pass


def checked_xml(chunks: Iterable[bytes]) -> Iterator[bytes]:
    """The chunks as they are, for a caller that needs them too."""
    chunks, depth, held = iter(chunks), 0, b""
    for chunk in chunks:
        text, held = _cut(held + chunk, b"</")
        if b"!" in text or b"?" in text:
            parts = _NO_TAG.split(text)
            text = b"".join(parts[::2])
            held = b"<" + parts[-2] + held if len(parts) > 1 and parts[-2] else held
        if b"\0" in text or len(held) > _MAX_HELD:  # zeros mean UTF-16
            yield from chain([chunk], chunks)
            return
        signs = np.frombuffer(text + b" ", np.uint8)
        opens, slashes = signs[:-1] == ord("<"), signs == ord("/")
        falls = (opens & slashes[1:]) | (slashes[:-1] & (signs[1:] == ord(">")))
        depths = _depths(depth, 1 - 2 * falls[np.flatnonzero(opens | falls)].view(np.int8))
        _check_depths(depths, MAX_DEPTH)
        depth = int(depths[-1])
        yield chunk


def check_gml(pieces: Iterable[str]) -> None:
    for _, depths in _first_block(pieces, _without_gml_asides, b"[]"):
        _check_depths(depths, MAX_DEPTH)


def check_json(pieces: Iterable[str]) -> None:
    for _, depths in _first_block(pieces, _without_escapes, b"[]{}"):
        _check_depths(depths, _MAX_JSON_DEPTH)


def count_json_entries(pieces: Iterable[str], stop: float) -> int:
    """Of the list or object that the pieces start with, until past `stop`. An empty one counts 1."""
    total = 1
    for signs, depths in _first_block(pieces, _without_escapes, b"[]{},"):
        total += int(np.count_nonzero((signs == ord(",")) & (depths[1:] == 1)))
        if total > stop:
            break
    return total


def _first_block(
    pieces: Iterable[str], plain: Callable[[bytes], bytes], wanted: bytes
) -> Iterator[tuple[Signs, Depths]]:
    """The `wanted` signs outside texts and their depths, until the first bracket is closed.

    `plain` removes the quotes that neither start nor end a text.
    """
    others, alike = bytes(range(256)).translate(None, wanted + b'"#'), bytes.maketrans(b"{}", b"[]")
    depth, held, open_quote = 0, b"", b""
    for piece in pieces:
        text, held = _cut(held + piece.encode(errors="replace"), b'\\" \t\n')
        signs = np.frombuffer(open_quote + plain(text).translate(alike, others), np.uint8)
        quotes = signs == ord('"')
        inside = parity(quotes)
        open_quote, signs = b'"' * int(inside[-1:].sum()), signs[~(inside | quotes)]
        if len(held) > _MAX_HELD or (signs == ord("#")).any():
            return
        depths = _depths(depth, (signs == ord("[")).view(np.int8) - (signs == ord("]")))
        if len(closed := np.flatnonzero(depths[1:] <= 0)):
            yield signs[: closed[0]], depths[: closed[0] + 1]
            return
        yield signs, depths
        depth = int(depths[-1])


def _depths(start: int, steps: NDArray[np.int8]) -> Depths:
    """`start`, and the depth after each step."""
    return np.append(np.int32(start), steps).cumsum(dtype=np.int32)


def _check_depths(depths: Depths, most: int) -> None:
    if depths.max() > most:
        raise TooLargeError(TOO_DEEP)


def _cut(text: bytes, undecided: bytes) -> tuple[bytes, bytes]:
    """Hold back the signs at the end whose meaning depends on the next."""
    whole = text.rstrip(undecided)
    return whole, text[len(whole) :]


def _without_gml_asides(text: bytes) -> bytes:
    return _GML_ASIDES.sub(b"", text) if b"#" in text or b"\\" in text else text


def _without_escapes(text: bytes) -> bytes:
    return text.replace(b"\\\\", b"").replace(b'\\"', b"") if b"\\" in text else text
