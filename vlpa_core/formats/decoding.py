"""Bytes to text: the one place that knows of encodings and line endings."""

import codecs
import io
import re
from collections.abc import Iterator
from itertools import chain

import numpy as np

from vlpa_core.errors import InputError
from vlpa_core.formats.reading import Reading
from vlpa_core.formats.source import CHUNK, Source
from vlpa_core.wording import quoted

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
    (codecs.BOM_UTF8, "utf-8"),
)
_DECLARED = re.compile(rb"""\s*<\?xml[^>]{0,100}encoding=["']([\w-]{1,30})""")
# Guessed among the strict standards, which tell the scripts apart better, but read as Windows extends them.
_EXTENDED = {"euc_kr": "cp949", "gb2312": "gbk", "big5": "cp950"}
_NON_LATIN_PAGES = ["cp1251", "cp1253", "cp1255", "cp1256", "cp932", *_EXTENDED]
_WESTERN = {0xDC00 + byte: bytes([byte]).decode("cp1252", "ignore") or chr(byte) for byte in range(128, 256)}
_STRAY = re.compile("[\udc80-\udcff]")
_CONTROL = re.compile("[\0-\x08\x0e-\x19]")
_FENCE = re.compile(r"^```\w*[ \t]*$", re.MULTILINE)
_MAX_LINE = 20_000_000


class Text:
    """A file's text with \\n for every line ending. `head` is its start, in whole lines if there are any."""

    def __init__(self, source: Source, reading: Reading) -> None:
        self._source, self._reading = source, reading
        self.size = source.size
        self._encoding = reading.options.encoding or _marked_encoding(next(source.chunks(), b""))
        self.head, self.complete = "", True
        for piece in self.pieces():
            self.head += piece
            if len(self.head) > 2 * CHUNK:
                self.head, self.complete = self.head[: self.head.rfind("\n") + 1] or self.head, False
                break
        if len(_CONTROL.findall(self.head[:4000])) > max(2, len(self.head[:4000]) / 50):
            raise InputError("The file is not text or an xlsx workbook. Save it as CSV, GraphML or GEXF.")
        if not self.head.strip() and self.complete:
            raise InputError("The file is empty. It should list edges, one a line, such as: Ann,Bob")

    def pieces(self) -> Iterator[str]:
        """The text, cut anywhere."""
        held = ""
        for piece in self._decoded():
            piece = held + piece
            held = piece[len(piece.rstrip("\r")) :][-2:]  # its \n may be in the next piece
            yield tidy_lines(piece.removesuffix(held))
        yield tidy_lines(held)

    def blocks(self) -> Iterator[tuple[int, str]]:
        """Runs of whole lines, without the last line's end, each with the number of its first line."""
        line, rest = 1, ""
        for piece in self.pieces():
            block, newline, tail = piece.rpartition("\n")
            if newline:
                yield line, rest + block
                line, rest = line + _count_newlines(block.encode(errors="replace")) + 1, ""
            rest += tail
            self._check_lines(line, len(rest))
        if rest:
            yield line, rest

    def lines(self) -> Iterator[tuple[int, str]]:
        return chain.from_iterable(enumerate(block.split("\n"), line) for line, block in self.blocks())

    def whole(self) -> str:
        return self.head if self.complete else "".join(self.pieces())

    def _check_lines(self, line: int, length: int) -> None:
        self._reading.limits.check_lines(line)
        if length > _MAX_LINE:
            raise InputError(f"Line {line:,} is over 20 MB long. Put each edge on a line of its own.")

    def _decoded(self) -> Iterator[str]:
        decoder = None
        for chunk in chain(self._source.chunks(), [b""]):
            if self._encoding is None and chunk.isascii():
                yield chunk.decode()
                continue
            self._encoding = self._encoding or _guess_encoding(chunk, self._reading)
            self._reading.encoding = self._encoding
            decoder = decoder or codecs.getincrementaldecoder(self._encoding)("surrogateescape")
            try:
                piece = decoder.decode(chunk, final=not chunk)
            except UnicodeError:
                raise InputError(
                    f'The file is not valid {self._encoding}. Save it as UTF-8, or set the option "encoding".'
                ) from None
            if _has_surrogates(piece) and _STRAY.search(piece):
                self._reading.note(
                    f"Some bytes are not {self._encoding} and were read as Western European letters. "
                    'If names look wrong, set the option "encoding".'
                )
                piece = piece.translate(_WESTERN)
            yield without(piece, "\ufeff")


def tidy_lines(piece: str) -> str:
    if "\r" in piece:
        piece = piece.replace("\r\r\n", "\n")
        piece = io.IncrementalNewlineDecoder(None, translate=True).decode(piece, final=True)
    if "`" in piece:
        piece = _FENCE.sub("", piece)
    return without(piece, "\x1a")  # the end-of-file mark of DOS


def without(text: str, signs: str) -> str:
    for sign in signs:
        if sign in text:  # many times quicker than replacing nothing
            text = text.replace(sign, "")
    return text


def _count_newlines(text: bytes) -> int:
    return int(np.count_nonzero(np.frombuffer(text, np.uint8) == 10))  # ten times as quick as text.count


def _has_surrogates(piece: str) -> bool:
    try:
        piece.encode("utf-16")
    except UnicodeError:
        return True
    return False


def _marked_encoding(start: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if start.startswith(mark):
            return encoding
    even, odd = start[:2000:2].count(0), start[1:2000:2].count(0)
    if max(even, odd) > max(len(start[:2000]) / 8, 10 * min(even, odd), 2):
        return "utf-16-be" if even > odd else "utf-16-le"
    declared = _DECLARED.match(start)
    # A file that was saved again as UTF-8 keeps its old declaration.
    if declared and not _is_mostly_utf8(start):
        try:
            name = declared[1].decode()
            return name if b"<?xml".decode(name) == "<?xml" and not name.lower().startswith("utf") else None
        except (LookupError, UnicodeError):
            return None
    return None


def _is_mostly_utf8(chunk: bytes) -> bool:
    text = codecs.getincrementaldecoder("utf-8")("surrogateescape").decode(chunk)
    stray = len(_STRAY.findall(text))
    return len(text) - len(text.encode("ascii", "ignore")) - stray >= max(stray, 1)


def _guess_encoding(chunk: bytes, reading: Reading) -> str:
    """From the first chunk that is not ASCII."""
    if _is_mostly_utf8(chunk) or (len(chunk) == CHUNK and chunk[:-3].isascii()):
        return "utf-8"
    words = re.findall(rb"[@-~]{0,30}[\x80-\xff][@-~\x80-\xff]{0,30}", chunk)[:2000]
    sample, encoding = b" ".join(words), "cp1252"
    # Latin alphabets have an accent here and there; in the others most bytes of a word are high.
    if 2 * sum(byte > 127 for byte in sample) > sum(map(len, words)) > 3:
        from charset_normalizer import from_bytes

        best = from_bytes(sample, cp_isolation=_NON_LATIN_PAGES).best()
        encoding = _EXTENDED.get(best.encoding, best.encoding) if best else encoding
    example = quoted(words[0].decode(encoding, "replace"))
    reading.note(
        f"The file is not UTF-8 and was read as {encoding}, which gives {example}. "
        'If that looks wrong, set the option "encoding".'
    )
    return encoding
