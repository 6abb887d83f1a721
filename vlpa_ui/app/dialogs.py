"""One dialog at a time, which stays open until it is closed, whatever else reruns the page."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal

import streamlit as st


@dataclass
class Dialog:
    """Its methods are callbacks, which the next run could interrupt if they used the session state."""

    name: str | None = None

    def open(self, name: str) -> None:
        self.name = name

    def close(self, name: str) -> None:
        if self.name == name:  # another may have been opened since
            self.name = None


def current() -> Dialog:
    dialog: Dialog = st.session_state.setdefault("dialog", Dialog())
    return dialog


def close_any() -> None:
    current().name = None


def show_if_open(
    name: str, title: str, contents: Callable[[], None], width: Literal["small", "medium", "large"] = "small"
) -> None:
    dialog = current()
    if dialog.name == name:
        st.dialog(title, width=width, on_dismiss=lambda: dialog.close(name))(contents)()
