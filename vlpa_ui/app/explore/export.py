"""The downloads, in the sidebar and behind the Save menu. Each file is made only when it is asked for."""

import re
from collections.abc import Callable

import streamlit as st

from vlpa_core.engine import Settings, Snapshot
from vlpa_ui.app import dialogs, sidebar
from vlpa_ui.app.explore import inside, staging
from vlpa_ui.app.work.sharing import offer_link, save_button
from vlpa_ui.export import results
from vlpa_ui.export.pyvis_view import physics_html
from vlpa_ui.export.replay import replay_html
from vlpa_ui.playback.lineup import Lineup
from vlpa_ui.playback.sweep_table import sweep_table

_RESULT_HELP = {
    "csv": ("CSV", "A row a node: its community, its membership there, and its second community."),
    "json": ("JSON", "The communities with the settings and the seed."),
    "gexf": ("GEXF", "The graph with communities, colours and positions, for Gephi."),
    "graphml": ("GraphML", "The same, but Cytoscape shows colours and positions only once you map them."),
}


def export_panel(lineup: Lineup) -> None:
    with st.sidebar:
        _expander(lineup)
    dialogs.show_if_open("files", "Save files", lambda: _downloads(lineup, "dialog"))
    dialogs.show_if_open("link", "Copy link", offer_link, "medium")


@st.fragment
def _expander(lineup: Lineup) -> None:
    # Filled only while open: the code sample alone makes the browser load a 1.5 MB highlighter.
    expander = st.expander("Export and share", key="export", on_change="rerun")
    if expander.open:
        with expander, st.container(gap="xsmall"):
            if st.button(
                "Copy link",
                on_click=dialogs.current().open,
                args=("link",),
                width="stretch",
                help="An address that opens this picture.",
            ):
                st.rerun()  # the dialog lies outside the fragment
            if sidebar.chosen_graph().query is None:
                st.caption("The page's address does not include your graph. Copy link can put it in.")
            _downloads(lineup, "sidebar")
            st.caption("The same result in Python")
            load_call = None if inside.levels() else sidebar.chosen_graph().python
            load_call = load_call or f'vc.load("{_stem(lineup)}-communities.graphml")  # the GraphML above'
            st.code(python_lines(load_call, lineup.story.settings), wrap_lines=True)


def _stem(lineup: Lineup) -> str:
    names = [sidebar.chosen_graph().graph.name.split(".")[0], *lineup.within.trail[1:]]
    return re.sub(r"[^\w-]+", "_", " ".join(names)).strip("_") or "graph"


def _downloads(lineup: Lineup, place: str) -> None:
    story, stem, cursor = lineup.story, _stem(lineup), staging.cursor()

    def offer(label: str, ending: str, make: Callable[[], bytes | str], help: str) -> None:
        name, key = f"{stem}{ending}", f"download.{place}{ending}"
        st.download_button(label, make, name, key=key, on_click="ignore", help=help, width="stretch")

    def frame() -> Snapshot:
        return story.nearest(cursor.sweeps[0])

    def row() -> st.delta_generator.DeltaGenerator:
        return st.container(horizontal=place == "dialog", gap="xsmall")

    with st.container(gap="xsmall"):
        if inside.levels():
            st.warning(
                f"Save work holds the whole graph. The other files hold only the {story.graph.n_nodes:,} "
                "nodes of the community that you are inside."
            )
        with row():
            save_button(stem, cursor, key=f"download.{place}-work")
            offer(
                "Download replay",
                "-replay.html",
                lambda: replay_html(lineup, cursor.at, cursor.sweeps[0]),
                "The stage as it is now, in one file that plays in any browser.",
            )
            offer("Animated GIF", ".gif", lambda: _gif(lineup), "The whole run, for slides.")
        st.caption("The final communities" if story.finished else "The communities where the run was stopped")
        with row():
            for kinds in (("csv", "json"), ("gexf", "graphml")):
                with st.container(horizontal=True, gap="xsmall"):
                    for kind in kinds:
                        label, help = _RESULT_HELP[kind]
                        offer(label, f"-communities.{kind}", _result_maker(lineup, kind), help)
        with row():
            offer(
                "A row a community (CSV)",
                "-by-community.csv",
                lambda: results.communities_csv(story.profile, lineup.names[0], story.glyphs),
                "The figures of each community's card.",
            )
            offer(
                "Figures by sweep (CSV)",
                "-sweeps.csv",
                lambda: results.table_csv(sweep_table(story)),
                "Q, Q^v and counts.",
            )
        st.caption("The current frame. For a picture, press Save, then Figure.")
        with row():
            offer(
                "Masses (CSV)",
                "-masses.csv",
                lambda: results.masses_csv(story.graph, frame()),
                "Each node's mass in each label.",
            )
            offer(
                "Draggable view (HTML)",
                "-drag.html",
                lambda: physics_html(story, frame()),
                "The pyvis view, in one offline file.",
            )


def python_lines(load_call: str, settings: Settings) -> str:
    start = {} if settings.start is None else {"start": [list(group) for group in settings.start]}
    arguments = ", ".join(f"{name}={value!r}" for name, value in (settings.chosen() | start).items())
    return (
        f"import vlpa_core as vc\n\ngraph = {load_call}\nresult = vc.detect(graph, {arguments})\n"
        "print(result.modularity, result.communities)"
    )


def _result_maker(lineup: Lineup, kind: str) -> Callable[[], bytes]:
    story = lineup.story
    return lambda: results.result_file(
        kind, story.graph, story.last.labels, story.settings, lineup.names[0], shown=story
    )


def _gif(lineup: Lineup) -> bytes:
    # Imported here because Pillow would slow every start.
    from vlpa_ui.export.gif import gif

    return gif(lineup.story, lineup.names[0])
