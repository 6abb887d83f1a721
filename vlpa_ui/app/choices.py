"""What a visitor has chosen. It lives in the session, under the keys of the widgets that set it."""

from typing import Any

import streamlit as st

from vlpa_core.engine import Settings
from vlpa_core.generators import GENERATORS
from vlpa_ui.playback.story import Story

BUNDLED, GENERATED, OWN = SOURCES = ("Bundled", "Generate", "Your own")
MAX_D_E = 20
MAX_SWEEPS = 1000
MIN_T, MAX_T = 0.01, 100.0
MAX_SEED = 2**32 - 1
# More labels than the paper's two, so that there is some shrinking to see.
OPENING_SETTINGS = Settings("vlpa", d_e=4)
SETTING_KEYS = ("method", "d_e", "max_sweeps", "t", "seed", "shuffle")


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


def pinned() -> Story | Settings | None:
    """The pinned run, or only its settings until a link's has been run."""
    kept: Story | Settings | None = st.session_state.get("pinned")
    return kept


def pin(run: Story | Settings | None) -> None:
    st.session_state["pinned"] = run
