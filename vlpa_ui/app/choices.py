"""What a visitor has chosen. It lives in the session, under the keys of the widgets that set it."""

from dataclasses import dataclass
from typing import Any

import streamlit as st

from vlpa_core.engine import Settings
from vlpa_core.generators import GENERATORS

BUNDLED, GENERATED, OWN = SOURCES = ("Bundled", "Generate", "Your own")
MAX_D_E = 20
MAX_SWEEPS = 1000
MIN_T, MAX_T = 0.01, 100.0
MAX_SEED = 2**32 - 1
# More labels than the paper's two, so that there is some shrinking to see.
OPENING_SETTINGS = Settings("vlpa", d_e=4)
SETTING_KEYS = ("method", "d_e", "max_sweeps", "t", "seed", "shuffle")


@dataclass
class Cursor:
    """Where the player rests. Mutable, because a download is made later, outside the script's run."""

    sweep: int = 0
    node: int = -1
    seeks: int = 0  # counts the times that the page has moved the player
    seek_sweep: bool = True

    def seek(self, sweep: int | None, node: int) -> None:
        self.sweep = self.sweep if sweep is None else sweep
        self.node, self.seek_sweep = node, sweep is not None
        self.seeks += 1


def generator_key(generator: str, parameter: str) -> str:
    return f"generator.{generator}.{parameter}"


def defaults() -> dict[str, Any]:
    return {
        "source": BUNDLED,
        "dataset": "karate",
        "generator": "lfr",
        "chapter": 1,
        **{key: getattr(OPENING_SETTINGS, key) for key in SETTING_KEYS},
        **{
            generator_key(name, parameter.name): parameter.default
            for name, generator in GENERATORS.items()
            for parameter in generator.parameters
        },
    }


def generator_values() -> dict[str, float]:
    name = st.session_state["generator"]
    return {
        each.name: st.session_state[generator_key(name, each.name)] for each in GENERATORS[name].parameters
    }


def settings() -> Settings:
    return Settings(**{key: st.session_state[key] for key in SETTING_KEYS})


def cursor() -> Cursor:
    shared: Cursor = st.session_state.setdefault("cursor", Cursor())
    return shared
