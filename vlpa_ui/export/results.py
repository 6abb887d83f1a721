"""Results as files, for the app and the command line alike."""

from __future__ import annotations

import io
import json
import re
from collections.abc import Iterator, Mapping
from dataclasses import asdict
from typing import TYPE_CHECKING, Any
from xml.sax.saxutils import escape

import numpy as np
from numpy.typing import NDArray

from vlpa_core import Graph, InputError, Settings, Snapshot
from vlpa_core.communities.profile import Profile
from vlpa_core.communities.tables import community_names, community_table, membership_columns
from vlpa_core.formats.names import distinct, numbered, tidy
from vlpa_core.graph import edge_arrays
from vlpa_core.measures import Labels, modularity, number_by_size
from vlpa_core.optimum.best import Best
from vlpa_ui.playback.colors import community_colors, letter
from vlpa_ui.text import label_name, settings_line

if TYPE_CHECKING:
    import pandas as pd

RESULT_KINDS = ("csv", "gexf", "graphml", "json")
JSON_VERSION = 1

Columns = dict[str, list[Any]]

_XML_DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>\n'
_FORMULA = re.compile(r"\s*[=+\-@]|[\t\r]")
_NUMBER = re.compile(r"[+-]?(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?")


def result_file(
    kind: str,
    graph: Graph,
    labels: Labels,
    settings: Settings,
    given: Mapping[int, str] | None = None,
    *,
    best: Best | None = None,
) -> bytes:
    """A partition as a file. Its communities are numbered from 0 for the largest, and lettered from A.

    `given` holds the names that the user gave, by those numbers. `best` is the search that found it, if any.
    """
    if kind not in RESULT_KINDS:
        raise InputError(f"A result cannot be saved as {kind}. Choose from {', '.join(RESULT_KINDS)}.")
    communities = number_by_size(labels)
    profile = Profile(graph, communities, settings.t)
    titles = community_names(profile, given)
    if kind == "json":
        return _json(graph, communities, settings, titles, best)
    columns = _node_columns(graph, communities, titles)
    if kind == "csv":
        import pandas as pd

        nodes = {"node": list(map(str, graph.nodes))}
        return table_csv(pd.DataFrame(nodes | columns | membership_columns(profile)))
    file = io.BytesIO()
    origin = best.title if best else settings_line(settings)
    for part in (_gexf if kind == "gexf" else _graphml)(graph, communities, origin, columns):
        file.write(part.encode())
    return file.getvalue()


def communities_csv(profile: Profile, given: Mapping[int, str] | None = None) -> bytes:
    """A row a community."""
    table = community_table(profile, given)
    table.insert(1, "letter", [letter(community) for community in range(len(profile))])
    return table_csv(table)


def masses_csv(graph: Graph, snapshot: Snapshot) -> bytes:
    """A row for each label that a node holds, the largest first. A node's masses sum to 1."""
    import pandas as pd

    entries = snapshot.vectors.tocoo()
    order = np.lexsort((entries.col, -entries.data, entries.row))
    return table_csv(
        pd.DataFrame(
            {
                "node": [str(graph.nodes[node]) for node in entries.row[order].tolist()],
                "label": [label_name(graph, label) for label in entries.col[order].tolist()],
                "mass": entries.data[order] ** 2,
            }
        )
    )


def table_csv(table: pd.DataFrame) -> bytes:
    """The table without its index, as a CSV that a spreadsheet opens without running anything.

    The byte-order mark tells Excel that the text is UTF-8.
    """
    safe = table.rename(columns=_defuse)
    for position, dtype in enumerate(safe.dtypes):
        if dtype.kind == "O":
            safe.isetitem(position, safe.iloc[:, position].astype(object).map(_defuse))
    return str(safe.to_csv(index=False, lineterminator="\r\n")).encode("utf-8-sig", "replace")


def _defuse(cell: object) -> object:
    """An apostrophe in front makes a spreadsheet take a would-be formula as text."""
    if isinstance(cell, str) and _FORMULA.match(cell) and not _NUMBER.fullmatch(cell):
        return "'" + cell
    return cell


def _node_columns(graph: Graph, communities: NDArray[np.int32], titles: list[str]) -> Columns:
    letters = [letter(community) for community in range(communities.max() + 1)]
    columns = {"community": communities.tolist(), "letter": [letters[c] for c in communities.tolist()]}
    if graph.groups is not None:
        columns["known_group"] = [None if group is None else str(group) for group in graph.groups]
    return columns | {"community_name": [titles[c] for c in communities.tolist()]}


def _json(
    graph: Graph, communities: NDArray[np.int32], settings: Settings, titles: list[str], best: Best | None
) -> bytes:
    members: list[list[str | int]] = [[] for _ in range(communities.max() + 1)]
    for node, community in zip(graph.nodes, communities.tolist(), strict=True):
        members[community].append(_json_name(node))
    document = {
        "format": "vlpa-result",
        "version": JSON_VERSION,
        "graph": {
            "name": graph.name,
            "nodes": graph.n_nodes,
            "edges": graph.n_edges,
            "self_loops": graph.n_self_loops,
            "notes": graph.notes,
        },
        "settings": _stored(settings),
        "modularity": modularity(graph, communities, settings.t),
        **({"bound": best.bound, "proved": best.proved} if best else {}),
        "communities": members,
        "community_names": titles,
    }
    return (json.dumps(document, ensure_ascii=False, indent=1) + "\n").encode(errors="replace")


def _stored(settings: Settings) -> dict[str, Any]:
    """Arguments for `detect` that give the same run."""
    stored = {name: value for name, value in asdict(settings).items() if value is not None}
    if settings.start is not None:
        stored["start"] = [[_json_name(node) for node in group] for group in settings.start]
    return stored


def _json_name(node: object) -> str | int:
    return node if isinstance(node, int) else str(node)


# Written directly: networkx would hold the whole graph as Python objects, and again as an XML tree.


def _gexf(graph: Graph, communities: NDArray[np.int32], origin: str, columns: Columns) -> Iterator[str]:
    names = _xml_names(graph)
    space = "http://www.gexf.net/1.2draft"
    yield _XML_DECLARATION + f'<gexf xmlns="{space}" xmlns:viz="{space}/viz" version="1.2">\n'
    yield "<meta><creator>VLPA Explorer</creator>"
    yield f"<description>{_xml(origin)}</description></meta>\n"
    yield '<graph defaultedgetype="undirected" mode="static">\n<attributes class="node">\n'
    for key in columns:
        kind = "integer" if key == "community" else "string"
        yield f'<attribute id="{key}" title="{key}" type="{kind}"/>\n'
    yield "</attributes>\n<nodes>\n"
    for i, (color, x, y, size) in enumerate(_looks(graph, communities)):
        r, g, b = bytes.fromhex(color[1:])
        yield f'<node id="{names[i]}" label="{names[i]}"><attvalues>'
        for key, values in columns.items():
            if values[i] is not None:
                yield f'<attvalue for="{key}" value="{_xml(values[i])}"/>'
        yield (
            f'</attvalues><viz:color r="{r}" g="{g}" b="{b}"/><viz:position x="{x}" y="{y}" z="0"/>'
            f'<viz:size value="{size}"/></node>\n'
        )
    yield "</nodes>\n<edges>\n"
    for i, (u, v, w) in enumerate(_edges(graph)):
        weight = f' weight="{w!r}"' if graph.weighted else ""
        yield f'<edge id="{i}" source="{names[u]}" target="{names[v]}"{weight}/>\n'
    yield "</edges>\n</graph>\n</gexf>\n"


def _graphml(graph: Graph, communities: NDArray[np.int32], origin: str, columns: Columns) -> Iterator[str]:
    """Gephi looks for label, r, g, b, x, y and size; Cytoscape and igraph for name and color."""
    names = _xml_names(graph)
    types = dict.fromkeys(["name", "label", *columns, "color"], "string")
    types |= dict.fromkeys(["community", "r", "g", "b"], "int") | dict.fromkeys(["x", "y", "size"], "float")
    yield _XML_DECLARATION + '<graphml xmlns="http://graphml.graphdrawing.org/xmlns">\n'
    for key, kind in types.items():
        yield f'<key id="{key}" for="node" attr.name="{key}" attr.type="{kind}"/>\n'
    if graph.weighted:
        yield '<key id="weight" for="edge" attr.name="weight" attr.type="double"/>\n'
    yield '<key id="settings" for="graph" attr.name="settings" attr.type="string"/>\n'
    yield f'<graph edgedefault="undirected"><data key="settings">{_xml(origin)}</data>\n'
    for i, (color, x, y, size) in enumerate(_looks(graph, communities)):
        r, g, b = bytes.fromhex(color[1:])
        data = {"name": names[i], "label": names[i]}
        data |= {key: _xml(values[i]) for key, values in columns.items() if values[i] is not None}
        looks = {"color": color, "r": r, "g": g, "b": b, "x": x, "y": y, "size": size}
        cells = "".join(f'<data key="{key}">{value}</data>' for key, value in (data | looks).items())
        yield f'<node id="{names[i]}">{cells}</node>\n'
    for u, v, w in _edges(graph):
        end = f'><data key="weight">{w!r}</data></edge>' if graph.weighted else "/>"
        yield f'<edge source="{names[u]}" target="{names[v]}"{end}\n'
    yield "</graph>\n</graphml>\n"


def _looks(graph: Graph, communities: NDArray[np.int32]) -> Iterator[tuple[str, float, float, float]]:
    """Each node's colour, x, y and radius. In Gephi y points up, and a radius of about 10 is usual."""
    from vlpa_ui.playback import layout

    colors = community_colors(graph, communities)
    points, radii = layout.placement(graph)
    scale = 10 / radii.min()
    geometry = np.round(np.column_stack([points * [1, -1], radii]) * scale, 2)
    return zip((colors[c] for c in communities.tolist()), *geometry.T.tolist(), strict=True)


def _edges(graph: Graph) -> Iterator[tuple[int, int, float]]:
    arrays, step = edge_arrays(graph, loops=True), 1 << 16
    for start in range(0, len(arrays[0]), step):
        yield from zip(*(array[start : start + step].tolist() for array in arrays), strict=True)


def _xml_names(graph: Graph) -> list[str]:
    """They serve as ids too, so the number 1 and the text "1" are told apart."""
    return distinct([_xml(node) for node in graph.nodes], numbered(graph.n_nodes))


def _xml(value: object) -> str:
    return escape(tidy(str(value)), {'"': "&quot;"})
