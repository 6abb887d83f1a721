"""A small graph inside a link."""

import hashlib
from dataclasses import replace

from vlpa_core import Graph, InputError
from vlpa_ui.app.link_format import OWN_GRAPH, START
from vlpa_ui.app.work import session
from vlpa_ui.export import saved_work
from vlpa_ui.export.saved_work import Work

NAME = "data"
MAX_CHARACTERS = 7_500  # common proxies refuse an address of over 8 kB
MAX_UNPACKED_BYTES = 500_000


def link_query(work: Work | Graph) -> dict[str, str]:
    """The graph's part of a link. The settings and the sweep have their own names there."""
    work = work if isinstance(work, Work) else Work(work)
    if work.graph.n_nodes + work.graph.n_edges < MAX_UNPACKED_BYTES // 4:
        positions = {name: (round(x, 4), round(y, 4)) for name, (x, y) in work.positions.items()}
        pinned = None if work.pinned and work.pinned.is_plain else work.pinned
        graph = replace(work.graph, notes=(), warnings=())
        brief = replace(work, graph=graph, positions=positions, pinned=pinned, settings=None, sweep=None)
        content = saved_work.as_bytes(saved_work.document(brief))
        if len(content) <= MAX_UNPACKED_BYTES and len(text := saved_work.pack(content)) <= MAX_CHARACTERS:
            return {"graph": OWN_GRAPH, NAME: text}
    raise InputError("This graph is too large to fit in a link. Save the work, and send that file instead.")


def has_usual_start(query: dict[str, str]) -> bool:
    """Then a start that this tab holds must go, or the link would open another run than it names."""
    return bool(query) and not query.keys() & {START, NAME}


def follow(text: str) -> list[str]:
    """Open the graph in a link, and return what the visitor must be told."""
    try:
        work = linked_work(text)
    except InputError as error:
        return [str(error)]
    own = session.own_work()
    # Back leads here too, and must not undo what has been drawn since.
    return [] if own and own.origin == work.origin else session.begin(work)


def linked_work(text: str) -> Work:
    try:
        work = saved_work.work_from(saved_work.unpack(text, MAX_UNPACKED_BYTES))
    except InputError as error:
        raise InputError(
            f"The graph inside this link cannot be opened. {error} Ask the sender for the whole link."
        ) from None
    return replace(work, origin=hashlib.sha256(text.encode()).hexdigest()[:20], settings=None, sweep=None)
