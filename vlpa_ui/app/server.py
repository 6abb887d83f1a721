"""The server's process as a whole: its settings, and freeing what visitors leave behind.

Streamlit has no public way to do any of this, so all uses of its insides are here.
"""

import asyncio
import gc
from functools import cache
from typing import Any

import streamlit as st
from starlette.formparsers import MultiPartParser

from vlpa_ui.process import tune_process

# With disconnectedSessionTTL in config.toml, this must stay under the minute that the docs promise.
CHECK_SECONDS = 5.0


@cache
def prepare() -> None:
    tune_process()  # a deep link skips app.py
    # The web server would otherwise hold an upload of over 1 MB in a temporary file.
    MultiPartParser.spool_max_size = 2**31
    if st.runtime.exists():
        # To decide on a warning that a server never shows, Streamlit would look up the file of every module.
        st.delta_generator._use_warning_has_been_displayed = True
        loop = st.runtime.get_instance()._get_async_objs().eventloop
        loop.call_soon_threadsafe(_free_expired_visitors, {})


@cache
def spare_libraries_from_collection() -> None:
    """Streamlit collects garbage after every change, and all visitors wait while it walks the heap."""
    gc.freeze()


def _free_expired_visitors(known: dict[str, Any]) -> None:
    """Left alone, Streamlit drops an expired session only when another visitor leaves.

    This repeats on Streamlit's event loop, the only place where its sessions may be touched.
    """
    asyncio.get_running_loop().call_later(CHECK_SECONDS, _free_expired_visitors, known)
    manager: Any = st.runtime.get_instance()._session_mgr
    present = {info.session.id: info.session for info in manager.list_sessions()}
    expired = known.keys() - present.keys()
    known.update(present)
    if expired:
        manager._session_storage._cache.expire()
        for name in expired:
            _empty(known.pop(name))
        # A session is full of cycles, and whoever was here at the last freeze was frozen with the libraries.
        gc.unfreeze()
        gc.collect()
        gc.freeze()


def _empty(session: Any) -> None:
    """Dropping it is not enough: Streamlit's main loop holds on to the last one that it served."""
    session.shutdown()
    session._session_state = type(session.session_state)()  # clear() would leave the callbacks' arguments
    session._fragment_storage.clear()
    session._client_state.Clear()
