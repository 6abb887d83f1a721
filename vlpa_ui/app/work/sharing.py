"""The controls that hand the work on: as a file, or as a link."""

from dataclasses import replace
from urllib.parse import urlencode, urlsplit

import streamlit as st

from vlpa_core import Graph, InputError
from vlpa_core.formats.graph_files.saved import graph_document
from vlpa_core.formats.reading import APP_LIMITS
from vlpa_ui.app import links, server
from vlpa_ui.app.explore import inside
from vlpa_ui.app.stage import Cursor
from vlpa_ui.app.work import link, session
from vlpa_ui.export import saved_work
from vlpa_ui.export.saved_work import Work
from vlpa_ui.playback import layout
from vlpa_ui.playback.remember import remembered
from vlpa_ui.text import plain

_MAX_FILE_BYTES = APP_LIMITS.format_sizes["JSON"]  # a file that the app would refuse is not written


def save_button(stem: str, cursor: Cursor, key: str) -> None:
    work, on_whole = session.current(), not inside.levels()
    fits = (
        _graph_bytes(work.graph) + len(saved_work.as_bytes(saved_work.marks(work))) < 0.98 * _MAX_FILE_BYTES
    )
    st.download_button(
        "Save work",
        lambda: work_file(replace(work, sweep=cursor.at.step if on_whole else None)),
        f"{stem}.vlpa.json",
        key=key,
        on_click="ignore",
        disabled=not fits,
        width="stretch",
        help="The graph, positions, names, groupings, start and settings in one file. Upload it to carry on."
        if fits
        else f"The file would be over {_MAX_FILE_BYTES / 1e6:g} MB, which the app could not open again.",
    )


def work_file(work: Work) -> bytes:
    """With every node's position, so that the picture does not depend on how a later version lays it out."""
    graph = work.graph
    if graph.n_nodes <= layout.MAX_DRAWN_NODES:
        drawn = zip(graph.nodes, layout.positions(graph).tolist(), strict=True)
        work = replace(work, positions={str(node): (x, y) for node, (x, y) in drawn} | dict(work.positions))
    return saved_work.as_bytes(saved_work.document(work))


@remembered
def _graph_bytes(graph: Graph) -> float:
    least = 10 * graph.n_edges  # for as many edges, the numbers of most nodes have four digits
    return least if least > _MAX_FILE_BYTES else len(saved_work.as_bytes(graph_document(graph)))


def offer_link() -> None:
    work = session.current()
    query, own = links.address_of_explore(), session.current_slot() == session.OWN
    if own or session.has_more_than_a_link(work):
        if st.checkbox(
            "Put the graph inside the link",
            help="For handing out an exercise. It fits up to a few hundred nodes.",
        ):
            try:
                runs = {name: value for name, value in query.items() if not name.startswith("graph")}
                query = runs | link.link_query(work)
            except InputError as error:
                st.error(plain(error))
                return
            st.warning(
                "This link contains the graph, its names, attributes and positions, and your groupings, "
                "start and pin. Anyone who sees the link can read them."
            )
        else:
            left_out = (
                "graph, so it works only in this tab"
                if own
                else "positions, names, groupings, start or pinned groups"
            )
            st.info(
                f"This link does not include your {left_out}. To send everything, tick the box (small graphs "
                "only), or send a file from Save → Files: **Save work** opens in this app, and "
                "**Download replay** in any browser."
            )
    query |= links.place_in_address()
    base = (st.context.url or "").removesuffix("/explore")
    with st.container(key="link_to_copy"):
        st.code(f"{base}?{urlencode(query)}", language=None, wrap_lines=True, height=130)
    if server.is_loopback(urlsplit(base).hostname or ""):
        st.caption(
            "This address opens only on this computer. For other people, send a replay (Save → Files), or "
            "serve the app as “Serving a class” says, in docs/classroom.md."
        )
