"""The lines below the stage: what the graph is, and how the run agrees with its known groups."""

import streamlit as st

from vlpa_core.datasets import dataset_of
from vlpa_core.measures import nmi
from vlpa_ui.app.explore import start
from vlpa_ui.playback.remember import remembered
from vlpa_ui.playback.story import Story
from vlpa_ui.text import graph_title, plain


def about_graph(story: Story) -> None:
    if dataset := dataset_of(story.graph):
        groups = f" Known groups: {dataset.groups}." if dataset.groups else ""
        optimum = f" Highest possible Q, proved: {dataset.optimum:.4f}." if dataset.optimum else ""
        st.caption(f"**{dataset.title}.** {dataset.about}{groups}{optimum} Source: {dataset.citation}.")
    elif story.graph.notes:
        st.caption(f"**{plain(graph_title(story.graph))}** · {plain(' '.join(story.graph.notes))}")
    if story.graph.groups is not None:
        st.caption(
            f"The final communities agree with the known groups at **NMI {_agreement(story):.3f}**, "
            "where 1 is a perfect match."
        )
        if story.settings.record.can_start:
            start.offer_known(story.graph)


@remembered
def _agreement(story: Story) -> float:
    return nmi(story.graph.groups or (), story.communities)
