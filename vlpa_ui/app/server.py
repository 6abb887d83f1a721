"""The server's process as a whole: whom it answers, what it takes in, and freeing what visitors leave behind.

Streamlit has no public way to do any of this, so all uses of its insides are here.
"""

import asyncio
import ipaddress
import time
from contextlib import ExitStack
from dataclasses import dataclass, field
from functools import cache
from typing import Any

import streamlit as st
from starlette.datastructures import FormData, UploadFile
from starlette.formparsers import MultiPartParser
from streamlit import config
from streamlit.runtime.scriptrunner import get_script_run_ctx
from streamlit.web.server.starlette.starlette_websocket import is_host_allowed

from vlpa_ui.app import memory
from vlpa_ui.process import tune_process

# With disconnectedSessionTTL in config.toml, this must stay under the minute that the docs promise.
CHECK_SECONDS = 5.0
# Everyone waits while garbage is collected, so config.toml stops Streamlit from doing it after every change.
COLLECT_SECONDS = 20.0
LOCAL_HOSTS = ("localhost", "*.localhost", "127.0.0.1", "::1")


@dataclass
class _Seen:
    sessions: dict[str, Any] = field(default_factory=dict)
    collected_at: float = field(default_factory=time.monotonic)
    memory: int = 0  # in use just after that


@cache
def prepare() -> None:
    tune_process()  # a deep link skips app.py
    if st.runtime.exists():
        answer_local_names_only()
        # The web server would otherwise hold an upload of over 1 MB in a temporary file.
        MultiPartParser.spool_max_size = 2**31
        MultiPartParser.parse = _parse_within_budget  # type: ignore[method-assign]
        # To decide on a warning that a server never shows, Streamlit would look up the file of every module.
        st.delta_generator._use_warning_has_been_displayed = True
        loop = st.runtime.get_instance()._get_async_objs().eventloop
        loop.call_soon_threadsafe(_tidy, _Seen())


def answer_local_names_only() -> None:
    """On loopback, or any web page could reach the app by pointing a name of its own at 127.0.0.1."""
    address = config.get_option("server.address") or ""
    if is_loopback(address):
        names = [*LOCAL_HOSTS, address, *config.get_option("server.allowedHosts")]
        config.set_option("server.allowedHosts", list(dict.fromkeys(names)))


def is_loopback(address: str) -> bool:
    try:
        return ipaddress.ip_address(address).is_loopback
    except ValueError:
        return address.lower() == "localhost"


def came_by_an_allowed_name() -> bool:
    """Under `streamlit run`, the first visitors connect before any of our code has run."""
    host = st.context.headers.get("Host")
    return host is None or is_host_allowed(host)


def forget_upload(file_id: str) -> None:
    """Streamlit holds a file until its visitor leaves."""
    if st.runtime.exists() and (context := get_script_run_ctx()):
        manager: Any = context.uploaded_file_mgr
        manager.remove_file(context.session_id, file_id)


_parse = MultiPartParser.parse


async def _parse_within_budget(parser: MultiPartParser) -> FormData:
    """Streamlit takes in a whole file, and copies it, before the page could refuse it."""
    length = parser.headers.get("content-length", "")
    size = int(length) if length.isdecimal() else config.get_option("server.maxUploadSize") * 2**20
    with ExitStack() as stack:
        try:
            stack.enter_context(memory.room_for("this file", 2 * size))
        except memory.NoRoomError:
            # An error here would reach the visitor as a bare status code, so the page says it instead.
            parser.on_part_data = lambda data, start, end: None  # type: ignore[method-assign]
            form = await _parse(parser)
            for file in form.values():
                if isinstance(file, UploadFile):
                    await file.write(memory.TURNED_AWAY)
                    await file.seek(0)
            return form
        return await _parse(parser)


def _tidy(seen: _Seen) -> None:
    """Left alone, Streamlit drops an expired session only when another visitor leaves.

    This repeats on Streamlit's event loop, the only place where its sessions may be touched.
    """
    asyncio.get_running_loop().call_later(CHECK_SECONDS, _tidy, seen)
    manager: Any = st.runtime.get_instance()._session_mgr
    present = {info.session.id: info.session for info in manager.list_sessions()}
    expired = seen.sessions.keys() - present.keys()
    seen.sessions.update(present)
    if expired:
        manager._session_storage._cache.expire()
        for name in expired:
            _empty(seen.sessions.pop(name))
    due = time.monotonic() > seen.collected_at + COLLECT_SECONDS
    if expired or (due and memory.in_use() > seen.memory + memory.SMALL_BYTES):
        memory.give_back()
        seen.collected_at, seen.memory = time.monotonic(), memory.in_use()


def _empty(session: Any) -> None:
    """Dropping it is not enough: Streamlit's main loop holds on to the last one that it served."""
    session.shutdown()
    session._session_state = type(session.session_state)()  # clear() would leave the callbacks' arguments
    session._fragment_storage.clear()
    session._client_state.Clear()
