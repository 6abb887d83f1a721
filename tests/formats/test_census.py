"""The quick counts before reading never exceed the reader's own, and notice what passes a limit."""

import json
import random

import networkx as nx
import numpy as np
import pytest

import vlpa_core as vc
from tests.formats.helpers import read_within, written
from tests.formats.test_expected import PUBLIC
from tests.formats.test_fuzz import ROUNDS, SAMPLES, mutate
from tests.formats.test_writers import edge_table, excel, matrix_market, matrix_table, savetxt
from vlpa_core.formats import source
from vlpa_core.formats.reading import Limits

FILES = SAMPLES | {
    path.name: path.read_bytes()
    for path in sorted(PUBLIC.rglob("*"))
    if path.is_file() and path.stat().st_size < 3e5
}


def counted_by_the_reader(content, monkeypatch):
    """Under limits this wide, nothing is counted beforehand."""
    counts = {"nodes": [0], "edges": [0]}
    with monkeypatch.context() as patch:
        patch.setattr(Limits, "check_nodes", lambda _, count: counts["nodes"].append(count))
        patch.setattr(Limits, "check_edges", lambda _, count: counts["edges"].append(count))
        read_within(content, 1e9, 1e9)
    return max(counts["nodes"]), max(counts["edges"])


@pytest.mark.parametrize("name", FILES)
def test_a_file_at_the_limits_is_read(name, monkeypatch):
    try:
        nodes, edges = counted_by_the_reader(FILES[name], monkeypatch)
    except vc.InputError:
        with pytest.raises(vc.InputError):
            read_within(FILES[name], 5, 5)
    else:
        spare_edges = FILES[name].count(b",0\n") + 2  # a row that weighs 0 counts too
        assert read_within(FILES[name], nodes, edges + spare_edges).n_nodes == nodes


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("name", SAMPLES)
def test_counting_mutations_raises_only_input_errors(name):
    rng = random.Random(name)
    for _ in range(ROUNDS // 2):
        content = mutate(SAMPLES[name], rng)
        try:
            graph = read_within(content, 6, 10)
        except vc.InputError:
            continue
        assert graph.n_nodes <= 6 and graph.n_edges <= 10, content


def lines(pattern, graph):
    return "".join(pattern.format(u, v) for u, v in graph.edges)


def one_way(graph):
    """A directed matrix, with entries on both sides of the diagonal."""
    upper = np.triu(nx.to_numpy_array(graph, dtype=int))
    turned = upper * (np.arange(len(graph)) % 3 == 0)
    return upper - turned + turned.T


def rows(start, graph, between=" "):
    return "\n".join(start.format(u) + between.join(map(str, graph[u])) for u in graph)


def pajek(section, body):
    return f"*Vertices 200\n*{section}\n{body}"


def with_totals(graph):
    table = matrix_table(graph)
    table["Total"] = table.sum(axis=1)
    table.loc["Total"] = table.sum()
    return table.to_csv()


# Each with the number of times that it lists an edge, or None if a file of this size has no such limit.
NAMING = {
    "CSV": (lambda g: "Title\n\nsource,target\n" + lines('"{}, x", "{}, x"\n', g), 1),
    "cells of several lines": (lambda g: "from,to,note\n" + lines('{},{},"a,b\nc,""d""\n"\n', g), 1),
    "stray quotes": (lambda g: "size,from,to\n" + lines('5",{},"{}"\n', g), 1),
    "an empty column between": (lambda g: "from,note,to\n" + lines("{},,{}\n,,\n", g), 1),
    "long names": (
        lambda g: lines(
            "https://example.org/{}/" + "x" * 50 + " https://example.org/{}/" + "x" * 50 + "\n", g
        ),
        1,
    ),
    "comments": (lambda g: lines("{} {} # a tie\r\n% c d\r\n", g), 1),
    "UTF-16 with old line ends": (lambda g: lines("é{}\té{}\r", g).encode("utf-16"), 1),
    "tuples": (lambda g: str(list(g.edges)), 1),
    "spaces": (lambda g: "# comment\n" + lines(" {}  \t{} \n\n", g), 1),
    "further columns": (lambda g: edge_table(g).to_csv(), 1),
    "arrows": (lambda g: lines("{} -> {}\n", g), 1),
    "dashes": (lambda g: lines("{} - {}\n", g), 1),
    "neighbours": (lambda g: written(nx.write_adjlist, g), 1),
    "neighbours after a colon": (lambda g: rows("{}: ", g, ", "), 2),
    "neighbours in one cell": (lambda g: "name,friends\n" + rows("{},", g, "; "), 2),
    "neighbours on a cell's lines": (lambda g: "name,friends\n" + rows('"\n{},"', g, "\n")[2:] + '"', 2),
    "SIF": (lambda g: rows("{} pp ", g), 2),
    "GraphML": (
        lambda g: "<graphml><graph>" + lines('<edge source="{}" target="{}"/>', g) + "</graph></graphml>",
        1,
    ),
    "GML": (lambda g: "graph [" + lines('edge [ source "{}" target "{}" ]\n', g) + "]", 1),
    "JSON": (lambda g: edge_table(g).to_json(orient="records"), 1),
    "JSON of older d3": (
        lambda g: json.dumps(
            {
                "nodes": [{"name": f"{node}, [", "at": [1, 2]} for node in g],
                "links": [
                    {"source": u, "value": 1, "target": v}
                    for u, v in nx.convert_node_labels_to_integers(g).edges
                ],
            }
        ),
        1,
    ),
    "JSON pairs": (lambda g: json.dumps(list(g.edges), indent=1), 1),
    "xlsx": (lambda g: excel(edge_table(g)), None),
}
NUMBERING = {
    "matrix": (lambda g: matrix_table(g).to_csv(), 1),
    "matrix with totals": (with_totals, 1),
    "directed matrix": (lambda g: savetxt(one_way(g)), 1),
    "Pajek edges": (lambda g: pajek("Edges", lines("{} {} 2\n", g)), 1),
    "Pajek lists": (lambda g: pajek("Arcslist", rows("{} ", g)), 2),
    "Pajek matrix": (lambda g: pajek("Matrix", savetxt(one_way(g), fmt="%d").decode()), 1),
    "Matrix Market": (lambda g: matrix_market(nx.to_scipy_sparse_array(nx.DiGraph(one_way(g)))), 1),
    "Matrix Market array": (lambda g: matrix_market(one_way(g)), 1),
}


def assert_refused_before_reading(content, nodes, edges, unit):
    with pytest.raises(vc.InputError, match=f"too large.* {unit}") as refusal:
        read_within(content, nodes, edges)
    assert {"_check_counts", "check_counts"} & {frame.name for frame in refusal.traceback}


@pytest.mark.parametrize("kind", NAMING | NUMBERING)
def test_too_much_is_noticed_before_reading(kind, monkeypatch):
    monkeypatch.setattr(source, "CHUNK", 4096)  # so that names are cut in two
    write, times = (NAMING | NUMBERING)[kind]
    graph = nx.gnm_random_graph(200, 4000, seed=0)
    graph = nx.relabel_nodes(graph, (lambda i: f"node{i}") if kind in NAMING else (lambda i: i + 1))
    content, edges = write(graph), 4000 * (times or 1)
    assert read_within(content, 200, edges).n_edges == 4000
    if kind in NAMING:
        assert_refused_before_reading(content, 197, edges, "nodes")
    if times:
        assert_refused_before_reading(content, 200, 0.85 * edges, "edges")


def test_rows_of_one_name_are_nodes_but_no_edges(monkeypatch):
    content = "from,to\n" + "a,b\nb,c\n" * 600 + "".join(f"alone{i},\n" for i in range(2000))
    monkeypatch.setattr(source, "CHUNK", 4096)
    assert read_within(content, 2003, 1200).n_nodes == 2003
    assert_refused_before_reading(content, 2002, 1200, "nodes")
