"""The arguments for a control whose value lasts the session, on the page or off it.

Its default is always its present value. Streamlit sends a value only once, and a browser that misses it, as
when a run is cut short, draws the default and reports that as the visitor's choice.
"""

from collections.abc import Iterable
from typing import Any

import streamlit as st


def value(key: str, first: object = None) -> dict[str, Any]:
    """For a number, a slider or a toggle."""
    return _lasting(key, value=st.session_state.get(key, first))


def selection(key: str, first: object = None) -> dict[str, Any]:
    """For pills or a segmented control."""
    return _lasting(key, default=st.session_state.get(key, first))


def one_of(key: str, options: Iterable[object], first: object = None) -> dict[str, Any]:
    """For a select box or radio buttons."""
    offered = list(options)
    chosen = next((each for each in (st.session_state.get(key), first) if each in offered), offered[0])
    return _lasting(key, options=offered, index=offered.index(chosen))


def _lasting(key: str, **arguments: object) -> dict[str, Any]:
    return {"key": key, "persist_state": "session", **arguments}
