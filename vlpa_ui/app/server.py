"""The server's process as a whole: whom it answers, what it takes in, and freeing what visitors leave behind.

Streamlit has no public way to do any of this.
"""

import asyncio
import ipaddress
import time
from collections.abc import Awaitable, Callable
from contextlib import ExitStack
from dataclasses import dataclass, field
from functools import cache
from typing import Any
from urllib.parse import urlsplit

import streamlit as st
from starlette.datastructures import FormData, UploadFile

from vlpa_ui.app import delivery, memory
from vlpa_ui.app.patching import or_else, overwrite
from vlpa_ui.process import tune_process

# With disconnectedSessionTTL in config.toml, this must stay under the minute that the docs promise.
CHECK_SECONDS = 5.0
# Everyone waits while garbage is collected, so config.toml stops Streamlit from doing it after every change.
COLLECT_SECONDS = 20.0
LOCAL_HOSTS = ("localhost", "*.localhost", "127.0.0.1", "::1")
_FREED_LATE = "what a visitor leaves behind is freed late"


@dataclass
class _Seen:
    sessions: dict[str, Any] = field(default_factory=dict)
    collected_at: float = field(default_factory=time.monotonic)
    memory: int = 0  # in use just after that


@cache
def prepare() -> None:
    tune_process()  # a deep link skips app.py
    if not st.runtime.exists():
        return
    answer_local_names_only()
    with or_else("a large upload passes through a temporary file"):
        from starlette.formparsers import MultiPartParser

        overwrite(MultiPartParser, "spool_max_size", 2**31)
    with or_else("an upload is taken in even when memory is short"):
        _budget_uploads()
    delivery.prepare()
    with or_else("the first page is slower"):
        # To decide on a warning that a server never shows, Streamlit would look up the file of every module.
        overwrite(st.delta_generator, "_use_warning_has_been_displayed", True)
    with or_else(_FREED_LATE):
        st.runtime.get_instance()._get_async_objs().eventloop.call_soon_threadsafe(_tidy, _Seen())


def guard_names_from_the_start() -> None:
    """For `vlpa app`, before Streamlit has read its settings."""
    with or_else("names are checked only once the first page has run"):
        st.config.on_config_parsed(answer_local_names_only, force_connect=True)


def answer_local_names_only() -> None:
    """On loopback, or any web page could reach the app by pointing a name of its own at 127.0.0.1."""
    with or_else("a connection is accepted under any name"):
        address = st.get_option("server.address") or ""
        if is_loopback(address):
            names = [*LOCAL_HOSTS, address, *st.get_option("server.allowedHosts")]
            st.config.set_option("server.allowedHosts", list(dict.fromkeys(names)))


def is_loopback(address: str) -> bool:
    try:
        return ipaddress.ip_address(address).is_loopback
    except ValueError:
        return address.lower() == "localhost"


def came_by_an_allowed_name() -> bool:
    """Under `streamlit run`, the first visitors connect before any of our code has run."""
    host = st.context.headers.get("Host")
    if host is None:
        return True
    with or_else("an app on loopback answers to loopback names only"):
        from streamlit.web.server.starlette.starlette_websocket import is_host_allowed

        return is_host_allowed(host)
    address = st.get_option("server.address") or ""
    return not is_loopback(address) or is_loopback(urlsplit(f"//{host}").hostname or "")


def forget_upload(file_id: str) -> None:
    """Streamlit holds a file until its visitor leaves."""
    with or_else("a file that was replaced stays in memory until its visitor leaves"):
        from streamlit.runtime.scriptrunner import get_script_run_ctx

        if st.runtime.exists() and (context := get_script_run_ctx()):
            manager: Any = context.uploaded_file_mgr
            manager.remove_file(context.session_id, file_id)


def _budget_uploads() -> None:
    from starlette.formparsers import MultiPartParser

    parse = MultiPartParser.parse
    overwrite(MultiPartParser, "parse", lambda parser: _parse_within_budget(parser, parse))


async def _parse_within_budget(parser: Any, parse: Callable[[Any], Awaitable[FormData]]) -> FormData:
    """Streamlit takes in a whole file, and copies it, before the page could refuse it."""
    length = parser.headers.get("content-length", "")
    size = int(length) if length.isdecimal() else st.get_option("server.maxUploadSize") * 2**20
    with ExitStack() as stack:
        try:
            stack.enter_context(memory.room_for("this file", 2 * size))
        except memory.NoRoomError:
            # An error here would reach the visitor as a bare status code, so the page says it instead.
            parser.on_part_data = lambda data, start, end: None
            form = await parse(parser)
            for file in form.values():
                if isinstance(file, UploadFile):
                    await file.write(memory.TURNED_AWAY)
                    await file.seek(0)
            return form
        return await parse(parser)


def _tidy(seen: _Seen) -> None:
    """Left alone, Streamlit drops an expired session only when another visitor leaves.

    This repeats on Streamlit's event loop, the only place where its sessions may be touched.
    """
    asyncio.get_running_loop().call_later(CHECK_SECONDS, _tidy, seen)
    expired = False
    with or_else(_FREED_LATE):
        expired = _drop_expired(seen)
    due = time.monotonic() > seen.collected_at + COLLECT_SECONDS
    if expired and not seen.sessions:
        from vlpa_ui.app import shared_runs  # not above, since `vlpa app` loads this file before it listens

        shared_runs.forget_all()
    if expired or (due and memory.in_use() > seen.memory + memory.SMALL_BYTES):
        memory.give_back()
        seen.collected_at, seen.memory = time.monotonic(), memory.in_use()


def _drop_expired(seen: _Seen) -> bool:
    manager: Any = st.runtime.get_instance()._session_mgr
    present = {info.session.id: info.session for info in manager.list_sessions()}
    expired = [seen.sessions.pop(name) for name in seen.sessions.keys() - present.keys()]
    seen.sessions.update(present)
    if expired:
        manager._session_storage._cache.expire()
    for session in expired:
        _empty(session)
    return bool(expired)


def _empty(session: Any) -> None:
    """Dropping it is not enough: Streamlit's main loop holds on to the last one that it served."""
    session.shutdown()
    # clear() would leave the callbacks' arguments.
    overwrite(session, "_session_state", type(session.session_state)())
    session._fragment_storage.clear()
    session._client_state.Clear()
