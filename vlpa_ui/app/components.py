"""The browser's widgets as Streamlit components."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cache
from typing import Any

import numpy as np
import streamlit as st
from numpy.typing import ArrayLike

from vlpa_core import Graph
from vlpa_core.measures import number_by_size
from vlpa_core.wording import counted
from vlpa_ui.playback.colors import community_colors, community_glyphs
from vlpa_ui.playback.drawing import node_discs
from vlpa_ui.playback.layout import Positions
from vlpa_ui.player import assets, payload

# For each component: its file in js/hosts, and its styles. One with styles has a template of its own name.
_PARTS: dict[str, tuple[str, Sequence[str]]] = {
    "player": ("app", assets.PLAYER_STYLES),
    "line": ("line", ()),
    "keeper": ("keeper", ()),
    "stills": ("stills", ("network", "stills")),
    "recolour": ("recolour", ("toys", "terms")),
    "quarter": ("quarter", ("toys",)),
}


@dataclass(frozen=True)
class Still:
    """One picture of a graph. Each node has a class, and each class a colour, a glyph and a name."""

    title: str  # our own wording: d_e and Q^v are typeset
    classes: ArrayLike
    colors: Sequence[str]
    glyphs: Sequence[str]
    names: Sequence[str]
    marked: Sequence[int] = field(default_factory=tuple)  # positions of nodes to ring
    details: Sequence[str] | None = None  # a line for each node's tooltip


def partition_still(graph: Graph, labels: ArrayLike, title: str) -> Still:
    communities = number_by_size(np.asarray(labels))
    sizes = np.bincount(communities).tolist()
    glyphs = community_glyphs(graph, range(len(sizes)))
    names = [counted(size, "node") for size in sizes]
    return Still(title, communities, community_colors(graph, communities), glyphs, names)


def networks(
    graph: Graph, stills: Sequence[Still], *, key: str, height: int = 420, moved: Positions | None = None
) -> None:
    """Stills side by side on one camera, for a graph of up to layout.MAX_DRAWN_NODES nodes."""
    views = [
        {
            "title": still.title,
            "classes": payload.pack(still.classes, "int32"),
            "colors": list(still.colors),
            "glyphs": list(still.glyphs),
            "names": list(still.names),
            "marked": [int(node) for node in still.marked],
            "details": None if still.details is None else list(still.details),
        }
        for still in stills
    ]
    mount(
        "stills",
        {"scene": payload.scene(node_discs(graph, moved)), "stills": views, "height": height},
        key=key,
    )


def mount(name: str, data: dict[str, Any], *, key: str, **callbacks: Any) -> None:
    # Registered on each run, because the registry belongs to the server and not to this module.
    component = st.components.v2.component(f"vlpa_{name}", **_files(name))
    # In a list, because Streamlit would load pandas to search a dict for tables, and hold up the first frame.
    component(data=[data], key=key, **callbacks)


@cache
def _files(name: str) -> dict[str, Any]:
    entry, styles = _PARTS[name]
    script = {"js": assets.script(f"hosts/{entry}")}
    return script | {"html": assets.markup(name), "css": assets.styles(*styles)} if styles else script
