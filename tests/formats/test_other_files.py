"""Archives, formats that we do not read, and positions."""

import gzip
import io
import json
import pickle
import zipfile

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import pytest
import scipy.io
from scipy import sparse

import vlpa_core as vc
from tests.formats.helpers import edges, random_graph, read, spelled, workbook, written, zipped

PATH, GML = "a b\nb c\n", "graph [ edge [ source a target b ] edge [ source b target c ] ]"


@pytest.mark.parametrize(
    "files",
    [
        {"anything": PATH},
        {
            "d/": "",
            "d/g.txt": PATH,
            "d/README.txt": "Read me",
            "__MACOSX/d/._g.txt": "\0",
            "d/.DS_Store": "\0",
        },
        {"g.gml": GML, "g.txt": "About the graph"},
        {"edges.csv": PATH, "nodes.csv": "a\nb", "gprops.csv": "x,y"},
        {"k/out.k": PATH, "k/meta.k": "name: k", "k/ent.k.name": "Ann"},
        {"g.txt.gz": gzip.compress(PATH.encode())},
        {"g.xlsx": workbook(S=[["a", "b"], ["b", "c"]])},
    ],
    ids=lambda files: next(iter(files)),
)
def test_a_zip_that_holds_one_graph(files):
    graph = read(zipped(files))
    assert edges(graph) == spelled("a-b, b-c") and "from the zip archive" in graph.notes[0]


def buffered(write):
    write(file := io.BytesIO())
    return file.getvalue()


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (zipped({"a.csv": PATH, "b.csv": PATH}), 'several files.*"a.csv", "b.csv"'),
        (zipped({"readme.md": PATH}), "no file of a graph"),
        (zipped({"in.zip": zipped({"g": PATH})}), "packed twice"),
        (zipped({"g": PATH}, zipfile.ZIP_BZIP2), "unusual way"),
        (zipped({"g": PATH})[:-9], "damaged"),
        (zipped({"mimetype": "", "content.xml": "<a/>"}), "OpenDocument"),
        (zipped({"word/document.xml": "<a/>"}), "Word"),
        (zipped({"xl/workbook.bin": "", "xl/theme/theme1.xml": "<a/>"}), "xlsb"),
        (zipped({"Project_xml": "<a/>"}), "Gephi project"),
        (buffered(lambda file: sparse.save_npz(file, sparse.eye_array(3))), "npz"),
        (buffered(lambda file: np.save(file, np.eye(3))), "npy"),
        (buffered(lambda file: scipy.io.savemat(file, {"A": np.eye(3)})), "MATLAB"),
        (buffered(pd.DataFrame({"a": [1]}).to_parquet), "Parquet"),
        (buffered(pd.DataFrame({"a": [1]}).to_feather), "Feather"),
        (pickle.dumps(nx.path_graph(3)), "pickle"),
        (written(nx.write_graph6, nx.path_graph(3)), "graph6"),
        (gzip.compress(b"X\n\0\0\0\3\0\4"), "R's own"),
        (json.dumps(nx.adjacency_data(nx.path_graph(3))), "adjacency JSON"),
        ('[{"numberVerification": []}]', "CX"),
        ('// by hand\n/* two\nlines */ strict digraph "a, b" {\n a -> b }', "DOT"),
        ("graph LR\n a --> b\n", "Mermaid"),
        ("c two triangles\np edge 3 2\ne 1 2\ne 2 3\n", "DIMACS"),
        ("1 Ann\n2 Bob\n3 Cy\n#\n1 2\n2 3\n", "TGF"),
        ("DL N = 3\nFORMAT = EDGELIST1\nDATA:\n1 2\n", "UCINET"),
        ("nodedef>name VARCHAR\na\nedgedef>node1,node2\na,b\n", "GDF"),
        ("<http://x/a> <http://x/knows> <http://x/b> .\n", "RDF"),
        ('<?xml version="1.0"?>\n<graph label="g" xmlns="http://www.cs.rpi.edu/XGMML"/>', "XGMML"),
        ("*Vertices 2\n*States\n1 1\n2 2\n*Links\n1 2\n", "states or layers"),
    ],
    ids=lambda value: value[:20] if isinstance(value, str) else "bytes",
)
def test_refused_by_name(content, message):
    with pytest.raises(vc.InputError, match=message):
        read(content)


@pytest.mark.parametrize("weighted", [False, True])
@pytest.mark.parametrize("named", [False, True])
@pytest.mark.parametrize("kind", ["lgl", "dot", "leda"])
def test_what_igraph_writes_and_we_do_not_read(kind, named, weighted, tmp_path):
    theirs = igraph.Graph.from_networkx(random_graph(0, named=named, weighted=weighted))
    theirs.vs["name"] = list(map(str, theirs.vs["_nx_name"]))
    options = {} if kind == "dot" or weighted else {"weights": None}
    getattr(theirs, f"write_{kind}")(str(tmp_path / "g"), **options)
    with pytest.raises(vc.InputError, match=kind.upper()):
        vc.load(tmp_path / "g")


@pytest.mark.parametrize(
    "text", ["# 2019\na b\n# 2020\nb c\n", "# first\n1 2\n# second\n2 3\n", "c a\np c\n"]
)
def test_lists_that_only_resemble_them(text):
    assert read(text).n_edges == 2


SPOTS = {"a": (0, 0), "b": (4, 0), "c": (0, 3)}  # with y pointing down


def each(form, sign=1):
    return "".join(
        form.format(i=i, n=name, x=x, y=sign * y, left=x - 5, top=y - 10)
        for i, (name, (x, y)) in enumerate(SPOTS.items(), 1)
    )


def json_nodes(form, sign=1):
    return f'{{"nodes": [{each(form + ",", sign)[:-1]}], "edges": [["a", "b"]]}}'


XML_EDGE = '<edge source="a" target="b"/>'
GML_NODE = "node [ id {n} graphics [ x {x} y {y} ] ] "
KEYS = '<key id="1" attr.name="x"/><key id="2" attr.name="y"/>'
PLACED = {
    "GEXF": "<gexf>"
    + each('<node id="{n}"><viz:position x="{x}" y="{y}"/></node>', -1)
    + XML_EDGE
    + "</gexf>",
    "GraphML": f"<graphml>{KEYS}<graph>"
    + each('<node id="{n}"><data key="1">{x}</data><data key="2">{y}</data></node>', -1)
    + f"{XML_EDGE}</graph></graphml>",
    "yEd's GraphML": "<graphml><graph>"
    + each('<node id="{n}"><data><y:Geometry x="{left}" y="{top}" width="10" height="20"/></data></node>')
    + f"{XML_EDGE}</graph></graphml>",
    "yEd's GML": f"graph [ {each(GML_NODE)} edge [ source a target b graphics [ x 9 y 9 ] ] ]",
    "Gephi's GML": f'graph [ Creator "Gephi" {each(GML_NODE, -1)} edge [ source a target b ] ]',
    "Pajek": "*Vertices 3\n" + each('{i} "{n}" {x} {y} 0.5 ic Red\n') + "*Edges\n1 2",
    "d3": json_nodes('{{"id": "{n}", "x": {x}, "y": {y}}}'),
    "Cytoscape": json_nodes('{{"data": {{"id": "{n}"}}, "position": {{"x": {x}, "y": {y}}}}}'),
    "graphology": json_nodes('{{"key": "{n}", "attributes": {{"x": {x}, "y": {y}}}}}', -1),
}


@pytest.mark.parametrize("case", PLACED)
def test_positions(case):
    graph = read(PLACED[case])
    assert dict(zip(graph.nodes, map(tuple, graph.positions), strict=True)) == SPOTS


def test_positions_of_networkx_follow_their_nodes():
    theirs = nx.random_geometric_graph(30, 0.2, seed=1)
    graph = vc.load(theirs, largest_component=True)
    assert graph.n_nodes < 30
    assert (graph.positions * [1, -1]).tolist() == [theirs.nodes[node]["pos"] for node in graph.nodes]


@pytest.mark.parametrize("spots", [["0 0"] * 3, ["1 1", "2 2", "3 3"], ["1 1", "nan 2", "box ic"]])
def test_positions_that_make_no_picture_are_not_used(spots):
    vertices = "".join(f"{i} n{i} {spot}\n" for i, spot in enumerate(spots, 1))
    assert read(f"*Vertices 3\n{vertices}*Edges\n1 2").positions is None


def test_a_node_without_a_position_goes_near_its_neighbour():
    graph = read("*Vertices 4\n1 a 0 0\n2 b 9 0\n3 c 0 9\n4 d\n*Edges\n1 2\n2 4")
    assert np.linalg.norm(graph.positions[:3] - graph.positions[3], axis=1).argmin() == 1
    assert "1 node without a position" in graph.notes[-1]
