"""One visitor's own graph: the input, the overrules, and the last graph that they gave."""

import threading
from dataclasses import dataclass, field, fields, replace
from typing import Any, NamedTuple

from vlpa_core import Graph, InputError
from vlpa_core.datasets import DATASETS
from vlpa_core.formats.reading import APP_LIMITS, AUTO, Options, Reading
from vlpa_core.formats.source import graph_name
from vlpa_core.load import read
from vlpa_ui.app.memory import NoRoomError
from vlpa_ui.app.upload.budget import limits_for
from vlpa_ui.export.saved_work import Work, marked

TYPED_NAME = "Your edges"
_RESHAPING = {"format", "header", "separator", "sheet", "encoding"}  # these change what the columns are


class File(NamedTuple):
    name: str
    content: bytes


@dataclass(frozen=True)
class OwnGraph:
    graph: Graph
    load_call: str | None = None  # Python that gives the same graph
    saved: Work | None = None  # if the file was written by Save


@dataclass
class Upload:
    source: File | str | None = None  # a str is typed edges
    options: Options = field(default_factory=Options)
    reading: Reading = field(default_factory=lambda: Reading(Options(), APP_LIMITS))
    error: str | None = None
    good: OwnGraph | None = None
    typed: str = ""  # outlives a later upload, so that nobody has to type it again
    stale: bool = False
    seen_doubts: frozenset[str] = frozenset()  # any other opens the preview
    # Part of the keys of the file boxes, since only a new key empties one.
    n_typed: int = 0
    n_resets: int = 0
    file_ids: set[str] = field(default_factory=set)
    full_boxes: set[str] = field(default_factory=set)  # emptying one of these takes its file away
    # Streamlit starts the next run while the interrupted one may still be reading.
    _lock: threading.Lock = field(default_factory=threading.Lock)

    def is_new(self, file_id: str) -> bool:
        """A file box drawn afresh may report its old file again, which must not undo the overrules."""
        known = file_id in self.file_ids
        self.file_ids.add(file_id)
        return not known

    def choose(self, source: File | str) -> None:
        """A new input, for which the old overrules mean nothing."""
        if isinstance(source, str):
            self.typed, self.n_typed = source, self.n_typed + 1
        self.source, self.seen_doubts = source, frozenset()
        self.forget_overrules()

    def adopt(self, graph: Graph) -> None:
        """A graph that was drawn, or came in a link or back from the browser. It replaces any input."""
        if not self.good or self.good.graph is not graph:
            self.source, self.good, self.error, self.stale = None, OwnGraph(graph), None, False
            self.options, self.reading = Options(), Reading(Options(), APP_LIMITS)
            self.n_typed += 1

    def overrule(self, **changes: Any) -> None:
        """A choice that rested on one of these goes back to the guess."""
        if "sheet" in changes:
            kept = {"nodes": self.options.nodes} if isinstance(self.options.nodes, File) else {"nodes": None}
            changes = {"format": None, "header": None, "weight": AUTO, "two_mode": None, **kept, **changes}
        if changes.keys() & {"nodes", "two_mode"} and isinstance(self.options.groups, str):
            changes = {"groups": None, **changes}
        if changes.keys() & _RESHAPING:
            weight = None if self.options.ignores_weights else AUTO
            changes = {"columns": None, "weight": weight, **changes}
        if "groups" in changes:
            changes["group_column"] = None
        self.options, self.stale = replace(self.options, **changes), True

    def forget_overrules(self) -> None:
        self.options, self.stale, self.n_resets = Options(), True, self.n_resets + 1

    def refresh(self) -> None:
        """Read the input if it, or an overrule, has changed."""
        with self._lock:
            while self.stale and self.source is not None:
                self._read(self.source, self.options)

    def _read(self, source: File | str, chosen: Options) -> None:
        files: dict[str, Any] = {
            key: each.content for key, each in vars(chosen).items() if isinstance(each, File)
        }
        options = replace(chosen, **files)
        reading, good, error, no_room = Reading(options, APP_LIMITS), self.good, None, False
        if isinstance(source, File):
            name, content = graph_name(source.name), source.content
        else:
            name, content = TYPED_NAME, source.encode(errors="replace")
        try:
            with limits_for(content, *files.values()) as reading.limits:
                graph = read(content, reading, name)
            if parts := reading.saved:
                graph = replace(graph, name=parts["graph"]["name"])
            good = OwnGraph(graph, _load_call(source, chosen), marked(graph, parts) if parts else None)
        except InputError as refusal:
            # A reader may have put the refusal in words of its own.
            error = str(refusal)
            no_room = any(isinstance(each, NoRoomError) for each in (refusal, refusal.__context__))
        if self.source is not source or self.options is not chosen:
            return  # the visitor has chosen something else meanwhile
        self.reading, self.good, self.error, self.stale = reading, good, error, False
        if no_room and isinstance(source, File) and chosen == Options():
            # To keep a file that was refused would fill the server with them.
            self.source, self.n_typed = None, self.n_typed + 1


def _load_call(source: File | str, options: Options) -> str:
    if isinstance(source, File):
        arguments = [repr(f"./{source.name}" if source.name in DATASETS else source.name)]
    else:
        arguments = [f"{source!r}.encode()", f"name={TYPED_NAME!r}"]
    for option in fields(options):
        value = getattr(options, option.name)
        if value != option.default:
            arguments.append(f"{option.name}={value.name if isinstance(value, File) else value!r}")
    return f"vc.load({', '.join(arguments)})"
