"""A streaming XML parser that ignores namespaces and refuses entities and absurd nesting."""

from collections.abc import Callable, Iterable
from xml.parsers import expat

from vlpa_core.errors import InputError
from vlpa_core.formats.reading import MAX_DEPTH, TOO_DEEP

_MAX_TAG = 5_000_000


class Parser:
    """Calls `start(tag, attributes)` and `end(tag)`. `path` holds the tags of the enclosing elements."""

    def __init__(
        self, start: Callable[[str, dict[str, str]], None], end: Callable[[str], None] | None = None
    ) -> None:
        self.path: list[str] = []
        self.text: list[str] = []  # since the previous start tag
        self._start, self._end = start, end
        self._expat = expat.ParserCreate()
        self._expat.buffer_text = True
        self._expat.StartElementHandler = self._on_start
        self._expat.EndElementHandler = self._on_end
        self._expat.CharacterDataHandler = self.text.append
        self._expat.EntityDeclHandler = self._expat.AttlistDeclHandler = _refuse_declarations

    @property
    def line(self) -> int:
        return self._expat.CurrentLineNumber

    def parse(self, pieces: Iterable[str] | Iterable[bytes]) -> None:
        started, stalled = False, 0
        try:
            for piece in pieces:
                piece = piece if started else piece.lstrip()
                started = started or bool(piece)
                before = self._expat.CurrentByteIndex
                self._expat.Parse(piece)
                # expat reads an unfinished tag again with each piece, in quadratic time.
                stalled = stalled + len(piece) if self._expat.CurrentByteIndex == before else 0
                if stalled > _MAX_TAG:
                    raise InputError(
                        f"The tag on line {self.line:,} is over 5 MB long. Export the file again."
                    )
            self._expat.Parse("", True)
        except expat.ExpatError as error:
            raise InputError(
                f"The XML is broken on line {error.lineno:,}: {expat.ErrorString(error.code)}. "
                "The file may be cut short. Correct it or export it again."
            ) from None

    def _on_start(self, name: str, attributes: dict[str, str]) -> None:
        tag = name.rpartition(":")[2]
        self._start(tag, attributes)
        self.text.clear()
        self.path.append(tag)
        if len(self.path) > MAX_DEPTH:
            raise InputError(TOO_DEEP)

    def _on_end(self, _: str) -> None:
        tag = self.path.pop()
        if self._end:
            self._end(tag)


def _refuse_declarations(*_: object) -> None:
    raise InputError(
        "The file declares XML entities or defaults, which can be made to fill the memory and are not read. "
        "Remove its DOCTYPE, or export it again."
    )
