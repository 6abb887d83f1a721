"""Node-link JSON, as d3, networkx, graphology, Cytoscape and vis.js write it."""

import json
import math
from typing import Any

from vlpa_core.errors import InputError
from vlpa_core.formats.graph_files.records import Records
from vlpa_core.formats.graph_files.saved import is_saved, read_saved
from vlpa_core.formats.reading import TOO_DEEP, RawGraph, Reading
from vlpa_core.formats.text import Text

_IDS = ("id", "key", "name", "label")
_ENDS = (("source", "target"), ("from", "to"), ("Source", "Target"), ("src", "dst"))
_NESTED = ("data", "attributes", "metadata", "properties")


def read_node_link(text: Text, reading: Reading) -> RawGraph:
    try:
        document = json.loads(text.whole(), strict=False)
    except RecursionError:
        raise InputError(TOO_DEEP) from None
    except json.JSONDecodeError as error:
        raise InputError(
            f"The JSON is broken on line {error.lineno:,}, column {error.colno:,}: {error.msg.lower()}. "
            "Correct it or export it again."
        ) from None
    except ValueError:
        raise InputError("The JSON holds a number with thousands of digits. Correct it.") from None
    if is_saved(document):
        return read_saved(document, reading)
    graph, nodes, edges = _find_lists(document)
    reading.limits.check_nodes(len(nodes))
    reading.limits.check_edges(len(edges))

    def place(i: int) -> str:
        return (
            f"Entry {i + 1:,} of the nodes"
            if i < len(nodes)
            else f"Entry {i + 1 - len(nodes):,} of the edges"
        )

    records = Records(reading, place)
    nodes = [_flatten(node) if isinstance(node, dict) else {"id": node} for node in nodes]
    id_key = next((key for key in _IDS if nodes and all(key in node for node in nodes)), None)
    ids = [_text(node.pop(id_key)) if id_key else _text(node.get("id", i)) for i, node in enumerate(nodes)]
    links = [_link(edge, id_key) for edge in edges]
    by_position = _are_positions([end for link in links for end in link[:2]], ids, id_key)
    if by_position and id_key in ("name", "label"):
        nodes = [{"name": name} | node for name, node in zip(ids, nodes, strict=True)]
        ids = [str(i) for i in range(len(ids))]
    for i, (id_, node) in enumerate(zip(ids, nodes, strict=True)):
        records.add_node(id_, i, _scalars(node))
    for i, (source, target, values) in enumerate(links, len(nodes)):
        ends = (ids[int(source)], ids[int(target)]) if by_position else (_text(source), _text(target))
        records.add_edge(*ends, i, values)
    options = graph.get("options")
    records.directed = graph.get("directed") is True or (
        isinstance(options, dict) and options.get("type") in ("directed", "mixed")
    )
    return records.finish()


def _find_lists(document: Any) -> tuple[dict[str, Any], list[Any], list[Any]]:
    """The object that holds the graph, its nodes and its edges."""
    candidates = [document]
    if isinstance(document, dict):
        graphs = document.get("graphs")
        candidates += [document.get(key) for key in ("elements", "graph", "data", "network")]
        candidates += graphs[:1] if isinstance(graphs, list) else []
    for graph in candidates:
        if isinstance(graph, list) and any(None not in _link(each, None)[:2] for each in graph):
            is_edge = [not isinstance(each, dict) or _link(each, None)[:2] != (None, None) for each in graph]
            nodes = [each for each, edge in zip(graph, is_edge, strict=True) if not edge]
            return {}, nodes, [each for each, edge in zip(graph, is_edge, strict=True) if edge]
        if isinstance(graph, dict):
            edges, listed = (
                graph.get("edges") or graph.get("links", graph.get("edges")),
                graph.get("nodes", []),
            )
            if isinstance(listed, dict):
                listed = [
                    (node if isinstance(node, dict) else {}) | {"id": id_} for id_, node in listed.items()
                ]
            if isinstance(edges, list) and isinstance(listed, list):
                return graph, listed, edges
    raise InputError(
        'The JSON has no list of "edges" or "links", each with a "source" and a "target". '
        "Export the graph as node-link JSON."
    )


def _flatten(record: dict[str, Any]) -> dict[str, Any]:
    if isinstance(record.get("data"), dict) and record.get("group") in ("nodes", "edges"):
        del record["group"]  # Cytoscape's kind of element
    for key in _NESTED:
        if isinstance(record.get(key), dict):
            record = record[key] | record
    return record


def _link(edge: Any, id_key: str | None) -> tuple[Any, Any, dict[str, Any]]:
    if isinstance(edge, list) and len(edge) in (2, 3):
        extra = edge[2] if len(edge) == 3 else {}
        return edge[0], edge[1], _scalars(extra if isinstance(extra, dict) else {"weight": extra})
    if isinstance(edge, dict):
        edge = _flatten(edge)
        for keys in _ENDS:
            if keys[0] in edge or keys[1] in edge:
                # After a simulation d3 has put each whole node in place of its id.
                ends = [edge.get(key) for key in keys]
                source, target = (
                    end.get(id_key or "index") if isinstance(end, dict) else end for end in ends
                )
                return source, target, {k: v for k, v in _scalars(edge).items() if k not in keys}
    return None, None, {}


def _are_positions(ends: list[Any], ids: list[str | None], id_key: str | None) -> bool:
    """Whether edges count their way into the list of nodes, as in older d3."""
    if not all(type(end) in (int, float) and 0 <= end < len(ids) and end % 1 == 0 for end in ends):
        return False
    known = set(ids)
    return id_key in ("name", "label") or not all(_text(end) in known for end in ends)


def _scalars(record: dict[str, Any]) -> dict[str, Any]:
    return {key: value for key, value in record.items() if not isinstance(value, list | dict)}


def _text(id_: Any) -> str | None:
    """The number 1, 1.0 and the text "1" are one node."""
    if isinstance(id_, float):
        return None if not math.isfinite(id_) else str(int(id_) if id_.is_integer() else id_)
    if isinstance(id_, list):  # a tuple in networkx
        return None if any(isinstance(part, list | dict) for part in id_) else str(tuple(id_))
    return None if id_ is None or isinstance(id_, dict) else str(id_)
