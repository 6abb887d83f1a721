"""Keep a visitor's work in their browser tab, so that it outlasts their session on the server.

js/hosts/keeper.js stores two items: "graph", the visitor's own, and "marks", all the rest. It sends them back
when it finds that another session wrote them. Nothing is stored for a visitor whom the address describes.
"""

import hashlib
import secrets
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace

import streamlit as st

from vlpa_core import Graph, InputError
from vlpa_core.formats.graph_files.saved import Json, is_text, part
from vlpa_ui.app import choices, components, link_format, links
from vlpa_ui.app.work import link, opening, session
from vlpa_ui.export import saved_work
from vlpa_ui.export.saved_work import Work
from vlpa_ui.text import plain

# Of packed text. Browsers give a tab about 5 million characters in all.
MAX_CHARACTERS = {"graph": 4_000_000, "marks": 1_000_000}
_MAX_UNPACKED_BYTES = 25_000_000
_MAX_EDGES = 1_000_000  # more would never fit, and take long to pack
_SENT_ONCE = 20_000  # bytes; shorter items go with every run, in case one run is cut short
_KEY = "keeper"


@dataclass
class _Keeper:
    token: str = field(default_factory=lambda: secrets.token_hex(8))
    room: dict[str, int] = field(default_factory=lambda: dict(MAX_CHARACTERS))
    arrival: tuple[str, dict[str, str]] | None = None  # the session's first page, and its query
    heard: bool = False  # whether the browser has said what it kept
    unread: Json | None = None  # what it said
    waiting_marks: dict[str, Json] = field(default_factory=dict)  # by slot, until that graph is chosen
    graph: Graph | None = None  # the own graph that `tags` speaks of
    tags: dict[str, str | None] = field(default_factory=dict)  # of what the browser should hold
    lost: str | None = None  # why an own graph that was asked for is not here


def restore(page: str) -> None:
    """Before the link is followed. If that names the visitor's own graph, the page waits for the browser."""
    keeper, query = _keeper(), st.query_params
    keeper.arrival = keeper.arrival or (page, query.to_dict())
    if (kept := keeper.unread) is not None:
        with suppress(InputError):  # then the graph is said to be lost
            _take(keeper, kept, *keeper.arrival)
        keeper.unread = None  # only now, as this run may be cut short
    if query.get("graph") != link_format.OWN_GRAPH or session.own_work():
        return
    may_answer = st.context.url and not keeper.heard  # only a browser tells its address
    if may_answer and link.NAME not in query:
        st.caption("Looking for your graph in this browser…")
        _mount(keeper, {}, waiting=True)
        st.stop()
    keeper.lost = keeper.lost or (
        "The link's graph is missing."
        if link.NAME in query
        else "A link does not include an uploaded graph, and this browser tab holds none. "
        "Its sender can give you the file, or a replay."
    )


def keep(notices: Sequence[str] = ()) -> None:
    """Once in each run, when the graph is chosen. It says so if anything cannot be kept, or was not."""
    keeper, own = _keeper(), session.own_work()
    if own or st.session_state["source"] != choices.OWN:
        keeper.lost = None
    slots = keeper.waiting_marks | _marks()
    items = {"graph": _graph_item(keeper, own), "marks": _marks_item(keeper, own, slots)}
    too_many = slots and not items["marks"]
    if too_many and own:  # the graph is found by way of the marks, and must not be lost with them
        items["marks"] = _marks_item(keeper, own, {session.OWN: {"origin": own.origin}})
    with st.container(key="keeper_notices"):
        for notice in notices:
            st.warning(plain(notice))
        if keeper.lost is not None:
            advice = "The graph in use is not your own: load the file under “Your own”."
            st.warning(plain(f"{keeper.lost} {advice}"), icon=":material/link_off:")
        elif own and not items["graph"]:
            st.caption(plain(f"This browser cannot keep “{own.graph.name}”, so a reload would lose it."))
        elif too_many:
            st.caption(
                "This browser cannot keep your names, groupings and positions, so a reload would lose them."
            )
    _mount(keeper, items, waiting=False)


def take_waiting_marks() -> None:
    """What the browser kept for the graph that has just become the current one."""
    work, slot = session.current(), session.current_slot()
    parts = _keeper().waiting_marks.pop(slot, None)
    if parts and parts.get("origin") == work.origin:
        with suppress(InputError):
            kept = saved_work.marked(work.graph, parts)
            session.hold(slot, replace(kept, origin=work.origin))
            # Otherwise this is no reload, but a link to another run.
            if kept.settings == work.settings and kept.pinned and not kept.pinned.is_plain:
                choices.pin(kept.pinned)


def _keeper() -> _Keeper:
    keeper: _Keeper = st.session_state.get("keeping") or st.session_state.setdefault("keeping", _Keeper())
    return keeper


def _mount(keeper: _Keeper, items: Json, *, waiting: bool) -> None:
    data = {"session": keeper.token, "heard": keeper.heard, "waiting": waiting, "items": items}
    # The same data twice would not reach the browser, which must repeat a message that was lost.
    data["run"] = secrets.token_hex(4)
    components.mount("keeper", data, key=_KEY, on_message_change=_hear)


def _hear() -> None:
    keeper, message = _keeper(), st.session_state[_KEY].get("message") or {}
    if "kept" in message and not keeper.heard:
        keeper.heard, keeper.unread = True, message["kept"]
    elif message.keys() & {"missing", "refused"}:
        keeper.graph, keeper.tags = None, {}
        for name, length in message.get("refused", {}).items():
            keeper.room[name] = min(keeper.room[name], length - 1)


def _take(keeper: _Keeper, kept: Json, page: str, query: dict[str, str]) -> None:
    marks = saved_work.unpack(part(part(kept, "marks", dict), "text", str), _MAX_UNPACKED_BYTES)
    slots = part(marks, "slots", dict)
    keeper.waiting_marks = {slot: part(slots, slot, dict) for slot in slots}
    address = {name: text for name, text in part(marks, "address", dict).items() if is_text(text)}
    if page == "explore":
        st.session_state["linked_usual_start"] = link.has_usual_start(query)
    else:  # only Explore's address has all of this
        chosen, _ = link_format.read_query(address, with_settings=True)
        of_graph = link_format.read_query(address, with_settings=False)[0] if "graph" in query else {}
        st.session_state.update(
            {key: chosen[key] for key in chosen.keys() - of_graph.keys() - {"linked_place"}}
        )
    if own := keeper.waiting_marks.get(session.OWN):
        _take_own(keeper, part(own, "origin", str), part(marks, "own", dict), part(kept, "graph", dict, {}))


def _take_own(keeper: _Keeper, origin: str, about: Json, item: Json) -> None:
    present = session.own_work()
    if present and present.origin != origin:
        return  # a link has brought another graph
    keeper.lost = f"This browser could not keep “{part(about, 'name', str)[:80]}”."
    if item and item.get("tag") == about.get("tag"):
        parts = saved_work.unpack(part(item, "text", str), _MAX_UNPACKED_BYTES)
        graph = saved_work.work_from(parts).graph
        session.hold(session.OWN, Work(graph, origin))
        session.upload().typed = part(parts, "typed", str, "")
        keeper.graph, keeper.tags["graph"] = graph, item["tag"]
    else:
        opening.again(origin)


def _graph_item(keeper: _Keeper, own: Work | None) -> Json | None:
    graph = own.graph if own else None
    if graph is keeper.graph:
        return {"tag": tag} if (tag := keeper.tags.get("graph")) else None
    content = None
    if graph and graph.n_edges + graph.n_nodes <= _MAX_EDGES:
        content = saved_work.as_bytes(saved_work.document(Work(graph)) | {"typed": session.upload().typed})
    # A short one is packed and sent again at each run.
    keeper.graph = None if content and len(content) < _SENT_ONCE else graph
    return _item(keeper, "graph", content)


def _marks_item(keeper: _Keeper, own: Work | None, slots: dict[str, Json]) -> Json | None:
    if not slots:
        return None
    address = links.address_of_explore()
    about = own and {"name": own.graph.name, "tag": keeper.tags.get("graph")}
    return _item(keeper, "marks", saved_work.as_bytes({"address": address, "own": about, "slots": slots}))


def _marks() -> dict[str, Json]:
    """By slot, for each work of which the address does not say everything."""
    works = {slot: session.with_names(work) for slot, work in session.works().items()}
    if works:
        works[session.current_slot()] = session.current()
    return {
        slot: saved_work.marks(work) | {"origin": work.origin}
        for slot, work in works.items()
        if slot == session.OWN or session.has_more_than_a_link(work)
    }


def _item(keeper: _Keeper, name: str, content: bytes | None) -> Json | None:
    """None if it does not fit. A long text is left out if the browser has been sent it."""
    known, keeper.tags[name] = keeper.tags.get(name), None
    if content is None or len(content) > _MAX_UNPACKED_BYTES:
        return None
    tag = hashlib.sha256(content).hexdigest()[:20]
    item = {"tag": tag}
    if tag != known or len(content) < _SENT_ONCE:
        item["text"] = saved_work.pack(content)
        if len(item["text"]) > keeper.room[name]:
            return None
    keeper.tags[name] = tag
    return item
