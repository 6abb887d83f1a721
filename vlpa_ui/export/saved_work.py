"""A graph with all that a visitor has done to it, as JSON. A stored format: see docs/saved-work.md."""

import base64
import binascii
import json
import zlib
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from vlpa_core import Graph, InputError
from vlpa_core.communities.naming import MAX_NAME_LENGTH, Naming
from vlpa_core.engine import Settings
from vlpa_core.formats.graph_files import saved
from vlpa_core.formats.graph_files.saved import Json, damaged, is_text, list_of, part
from vlpa_core.formats.reading import APP_LIMITS
from vlpa_core.settings import offered

Positions = Mapping[str, tuple[float, float]]  # by a node's name, in the stage's units
Grouping = Mapping[str, int]  # a node's name to its group
NamedGroups = Mapping[str, str]  # a node's name to its group's

_FARTHEST = 1e6  # the automatic layout lies within 1
_SETTING_NAMES = {"method", *(each.name for each in offered())}


@dataclass(frozen=True)
class Pinned:
    """What it takes to make a pinned run again."""

    settings: Settings
    graph: Graph | None = None  # only when it is from before an edit
    title: str = ""
    partition: Grouping | None = None  # with a title, in place of a run

    @property
    def is_plain(self) -> bool:
        """Whether the settings in a link say it all."""
        return self.graph is None and self.partition is None and self.settings.start is None


@dataclass(frozen=True)
class Work:
    graph: Graph  # a board may have no edges yet, or no nodes
    origin: str = ""  # lasts through edits of one graph; by default its fingerprint
    positions: Positions = field(default_factory=dict)  # of the nodes that were moved or drawn
    start: Grouping | None = None
    names: Sequence[Naming] = ()
    pinned: Pinned | None = None
    settings: Settings | None = None  # without the start
    sweep: int | None = None  # where the player rests
    groupings: Mapping[str, NamedGroups] = field(default_factory=dict)  # added from files, the oldest first

    def __post_init__(self) -> None:
        object.__setattr__(self, "origin", self.origin or self.graph.fingerprint)


def document(work: Work) -> Json:
    head = {"format": saved.FORMAT, "version": saved.VERSION, "graph": saved.graph_document(work.graph)}
    return head | marks(work)


def marks(work: Work) -> Json:
    """All but the graph."""
    parts = {
        "positions": {name: [float(x), float(y)] for name, (x, y) in work.positions.items()} or None,
        "start": None if work.start is None else dict(work.start),
        "names": list(work.names) or None,
        "groupings": {name: dict(groups) for name, groups in work.groupings.items()} or None,
        "settings": work.settings and _settings_document(work.settings),
        "pinned": work.pinned and _pinned_document(work.pinned),
        "sweep": work.sweep,
    }
    return {key: value for key, value in parts.items() if value is not None}


def work_from(whole: Json) -> Work:
    saved.check_version(whole)
    return marked(saved.graph_from(part(whole, "graph", dict), APP_LIMITS), whole)


def marked(graph: Graph, parts: Json) -> Work:
    """The reverse of `marks`. Anything but what that writes is refused."""
    positions = part(parts, "positions", dict, {})
    if not all(
        is_text(name) and saved.is_point(point) and max(map(abs, point)) <= _FARTHEST
        for name, point in positions.items()
    ):
        raise damaged("positions")
    sweep = None if parts.get("sweep") is None else part(parts, "sweep", int)
    if sweep is not None and not 0 <= sweep < 2**31:
        raise damaged("sweep")
    groupings = part(parts, "groupings", dict, {})
    if not all(
        name and type(groups) is dict and all(map(is_text, (name, *groups, *groups.values())))
        for name, groups in groupings.items()
    ):
        raise damaged("groupings")
    return Work(
        graph,
        positions={name: (float(x), float(y)) for name, (x, y) in positions.items()},
        start=_grouping(parts, "start"),
        names=[
            Naming(name=each["name"], members=each["members"]) for each in list_of(parts, "names", _is_naming)
        ],
        pinned=None if parts.get("pinned") is None else _pinned(part(parts, "pinned", dict), graph),
        settings=None if parts.get("settings") is None else _settings(parts),
        sweep=sweep,
        groupings=groupings,
    )


def as_bytes(parts: Json) -> bytes:
    return json.dumps(parts, ensure_ascii=False, separators=(",", ":")).encode(errors="replace")


def pack(content: bytes) -> str:
    """As text that needs no escaping in an address."""
    level = 9 if len(content) < 100_000 else 2
    return base64.urlsafe_b64encode(zlib.compress(content, level)).rstrip(b"=").decode()


def unpack(text: str, max_bytes: int) -> Json:
    """The object that was packed. No more than `max_bytes` is ever unpacked."""
    unpacker = zlib.decompressobj()
    try:
        packed = base64.b64decode(text + "=" * (-len(text) % 4), b"-_", validate=True)
        content = unpacker.decompress(packed, max_bytes + 1)
        if len(content) > max_bytes:
            raise InputError(f"It unpacks to more than {max_bytes / 1e6:g} MB.")
        if unpacker.eof and isinstance(parts := json.loads(content), dict):
            return parts
    except InputError:
        raise
    except (binascii.Error, zlib.error, ValueError, RecursionError):
        pass
    raise InputError("It is damaged or cut short.")


def _settings_document(settings: Settings) -> Json:
    return {name: value for name, value in settings.chosen().items() if name in _SETTING_NAMES}


def _settings(parts: Json) -> Settings:
    values = part(parts, "settings", dict)
    if values.keys() - _SETTING_NAMES:
        raise damaged("settings")
    try:
        return Settings(**values)
    except InputError as error:
        raise InputError(f"The saved settings cannot be used. {error}") from None


def _pinned_document(pinned: Pinned) -> Json:
    start = pinned.settings.start
    parts = {
        "settings": _settings_document(pinned.settings),
        "start": start and {str(node): number for number, group in enumerate(start) for node in group},
        "graph": pinned.graph and saved.graph_document(pinned.graph),
        "title": pinned.title,
        "partition": pinned.partition and dict(pinned.partition),
    }
    return {key: value for key, value in parts.items() if value}


def _pinned(parts: Json, present: Graph) -> Pinned:
    graph = None if parts.get("graph") is None else saved.graph_from(part(parts, "graph", dict), APP_LIMITS)
    if graph and not graph.n_edges:
        raise damaged("pinned")
    settings, title, partition = (
        _settings(parts),
        part(parts, "title", str, ""),
        _grouping(parts, "partition"),
    )
    if not is_text(title) or bool(title) != (partition is not None):
        raise damaged("title")
    names = {str(node) for node in (graph or present).nodes}
    if start := _grouping(parts, "start"):
        groups: dict[int, list[str]] = {}
        for name, group in start.items():
            groups.setdefault(group, []).extend([name] if name in names else [])
        settings = replace(settings, start=tuple(tuple(each) for each in groups.values() if each))
    return Pinned(
        settings, graph, title[:200], partition and {k: v for k, v in partition.items() if k in names}
    )


def _grouping(parts: Json, key: str) -> Grouping | None:
    if parts.get(key) is None:
        return None
    groups: dict[str, int] = part(parts, key, dict)
    if not all(is_text(name) and type(group) is int and 0 <= group < 2**31 for name, group in groups.items()):
        raise damaged(key)
    return groups


def _is_naming(value: Any) -> bool:
    return (
        type(value) is dict
        and is_text(value.get("name"))
        and 0 < len(value["name"]) <= MAX_NAME_LENGTH
        and type(value.get("members")) is list
        and all(map(is_text, value["members"]))
    )
