"""A chapter on the page: its words beside its figure."""

import streamlit as st

from vlpa_core import InputError
from vlpa_ui.app import lasting
from vlpa_ui.app.lesson import first_part, second_part
from vlpa_ui.app.lesson.prose import CHAPTERS, read_prose
from vlpa_ui.app.work import link, session
from vlpa_ui.text import plain

# The short name, the file and the figure of each chapter.
LESSON = {
    1: ("Communities", "1-community.md", first_part.community),
    2: ("Stuck", "2-hard-labels.md", first_part.hard_labels),
    3: ("Vector-labels", "3-vector-label.md", first_part.vector_label),
    4: ("One update", "4-update.md", first_part.update),
    5: ("Shrinking", "5-shrinking.md", first_part.shrinking),
    6: ("A few labels", "6-cut-off-norms.md", first_part.cut_off_norms),
    7: ("Noise", "7-noise.md", first_part.noise),
    8: ("Limits", "8-limits.md", first_part.limits),
    9: ("Cutting", "9-bridges.md", second_part.bridges),
    10: ("Merging", "10-merging.md", second_part.merging),
    11: ("Falling apart", "11-falling-apart.md", second_part.falling_apart),
    12: ("Flooding", "12-flooding.md", second_part.flooding),
    13: ("What M does", "13-sweeps.md", second_part.patience),
    14: ("Many answers", "14-many-answers.md", second_part.many_answers),
    15: ("Overlap", "15-overlap.md", second_part.overlap),
}
# The chapters of each part, and what it is about.
PARTS = {
    "Part 1": (range(1, 9), "From modularity to VLPA and sVLPA."),
    "Part 2": (range(9, 16), "The classic methods, and what a result does not say."),
}


def choose_chapter() -> int:
    with st.container(horizontal=True, vertical_alignment="center"):
        for name, (chapters, about) in PARTS.items():
            if st.session_state["chapter"] in chapters:
                st.segmented_control(
                    "Chapter",
                    chapters,
                    format_func=lambda number: f"**{number}** {LESSON[number][0]}",
                    **lasting.selection("chapter"),
                    required=True,
                    width="stretch",
                    label_visibility="collapsed",
                )
            else:
                st.button(name, help=about, on_click=st.session_state.update, kwargs={"chapter": chapters[0]})
    return int(st.session_state["chapter"])


def show_chapter(number: int) -> None:
    _, file_name, draw = LESSON[number]
    # In reading order, which is also a phone's; page.css puts the figure beside the words when there is room.
    with st.container(key=f"chapter_{number}", gap="xsmall"):
        opening = st.container(key=f"words_{number}", gap="xsmall")
        figure = st.container(key=f"figure_{number}")
        closing = st.container(key=f"words_after_{number}", gap="xsmall")
    with figure, st.spinner("Working out the figure…"):
        shown = draw()
    try:
        prose = read_prose(CHAPTERS / file_name, shown.numbers)
    except InputError as error:
        opening.error(plain(error))
    else:
        opening.title(prose.title, anchor=False)
        opening.markdown(prose.idea)
        opening.info(f"**Try it.** {prose.task}")
        closing.markdown(f"**Question.** {prose.question}")
        closing.expander("Show the answer").markdown(prose.answer)
    with closing.container(horizontal=True, vertical_alignment="center"):
        if number + 1 in LESSON:
            turn = {"chapter": number + 1}
            st.button("Next chapter", type="primary", on_click=st.session_state.update, kwargs=turn)
        _offer_explore(shown.link)


def _offer_explore(query: dict[str, str]) -> None:
    """A graph that travels in the link takes the place of the visitor's own, so then they are asked first."""
    own, icon = session.own_work(), ":material/play_circle:"
    if not (own and link.NAME in query and link.linked_work(query[link.NAME]).origin != own.origin):
        st.page_link("pages/explore.py", label="Open in Explore", icon=icon, query_params=query)
        return
    with st.popover("Open in Explore", icon=icon, type="tertiary"):
        st.warning(plain(f"This graph would replace “{own.graph.name}”. To keep that, save it first."))
        st.page_link("pages/explore.py", label="Replace it", query_params=query)
