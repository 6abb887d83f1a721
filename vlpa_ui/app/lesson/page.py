"""A chapter on the page: its words beside its figure."""

import streamlit as st

from vlpa_core import InputError
from vlpa_ui.app.lesson import first_part
from vlpa_ui.app.lesson.prose import CHAPTERS, read_prose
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
}


def choose_chapter() -> int:
    st.segmented_control(
        "Chapter",
        list(LESSON),
        format_func=lambda number: f"**{number}** {LESSON[number][0]}",
        key="chapter",
        required=True,
        width="stretch",
        label_visibility="collapsed",
        persist_state="session",
    )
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
        st.page_link(
            "pages/explore.py",
            label="Open in Explore",
            icon=":material/play_circle:",
            query_params=shown.link,
        )
