"""What the chapters' figures are made of. Each figure is a function that draws it and returns a `Shown`."""

from dataclasses import dataclass

import streamlit as st

import vlpa_core as vc
from vlpa_core.engine import Settings
from vlpa_ui.app import components
from vlpa_ui.app.shared_runs import public_story
from vlpa_ui.playback.story import Story


@dataclass(frozen=True)
class Shown:
    numbers: dict[str, str]  # what the prose may quote
    link: dict[str, str]  # the same graph and run in Explore


def written(**numbers: object) -> dict[str, str]:
    formats = {float: "{:z.4f}", int: "{:,}"}
    return {
        name: next((form for kind, form in formats.items() if isinstance(value, kind)), "{}").format(value)
        for name, value in numbers.items()
    }


def karate(settings: Settings) -> Story:
    return public_story(vc.load("karate"), settings)


def play(story: Story, *, key: str) -> None:
    components.player(story, key=key, place="lesson")


def play_two(stories: dict[str, Story], *, key: str, vector_modularity: bool = True) -> None:
    """Two titled runs of one graph, on one clock."""
    components.duel(stories, key=key, vector_modularity=vector_modularity)


def choose_seed(help: str, default: int = 0) -> int:
    with st.container(horizontal=True, vertical_alignment="center"):
        st.markdown("Seed", width="content", help=help)
        return st.number_input("Seed", 0, 9999, default, width=140, label_visibility="collapsed")
