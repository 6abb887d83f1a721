"""What other libraries write is read as the graph that they were given."""

import io
import json

import igraph
import networkx as nx
import numpy as np
import pytest
import scipy.io
import scipy.sparse

import vlpa_core as vc
from tests.formats.helpers import edges, random_graph, read, spelled, written


def excel(table, **options):
    file = io.BytesIO()
    table.to_excel(file, engine="openpyxl", **options)
    return file.getvalue()


def matrix_market(matrix, **options):
    file = io.BytesIO()
    scipy.io.mmwrite(file, matrix, **options)
    return file.getvalue()


def savetxt(array, **options):
    file = io.BytesIO()
    np.savetxt(file, array, **options)
    return file.getvalue()


def metis(graph):
    number = {node: i + 1 for i, node in enumerate(graph)}
    weighted = nx.is_weighted(graph)
    lines = [
        " ".join(
            f"{number[v]} {data['weight']}" if weighted else str(number[v]) for v, data in graph[u].items()
        )
        for u in graph
    ]
    return "\n".join(["% made by a test", f"{len(graph)} {graph.size()}{' 001' * weighted}", *lines])


def node_link(graph, key):
    return json.dumps(nx.node_link_data(graph, edges=key))


edge_table, matrix_table = nx.to_pandas_edgelist, nx.to_pandas_adjacency
KEEP_NAMES = {
    "edge list": lambda g: written(nx.write_edgelist, g),
    "edge list with commas": lambda g: written(nx.write_edgelist, g, delimiter=","),
    "weighted edge list": lambda g: written(nx.write_weighted_edgelist, g),
    "gml": lambda g: written(nx.write_gml, g),
    "graphml": lambda g: written(nx.write_graphml, g),
    "gexf 1.1": lambda g: written(nx.write_gexf, g, version="1.1draft"),
    "gexf 1.2": lambda g: written(nx.write_gexf, g),
    "pajek": lambda g: written(nx.write_pajek, g),
    "json links": lambda g: node_link(g, "links"),
    "json edges": lambda g: node_link(g, "edges"),
    "cytoscape": lambda g: json.dumps(nx.cytoscape_data(g)),
    "json records": lambda g: edge_table(g).to_json(orient="records"),
    "pandas": lambda g: edge_table(g).to_csv(),
    "pandas, European": lambda g: edge_table(g).to_csv(index=False, sep=";", decimal=",", quoting=1),
    "pandas, bare": lambda g: edge_table(g).to_csv(index=False, header=False, sep="\t"),
    "pandas, printed": lambda g: edge_table(g).to_string(),
    "pandas, xlsx": lambda g: excel(edge_table(g)),
    "matrix": lambda g: matrix_table(g).to_csv(),
    "matrix with tabs": lambda g: matrix_table(g).to_csv(sep="\t"),
    "matrix with a corner": lambda g: matrix_table(g).to_csv(index_label="name"),
    "matrix without an index": lambda g: matrix_table(g).to_csv(index=False),
    "matrix with blanks": lambda g: matrix_table(g).replace(0, np.nan).to_csv(),
    "matrix, printed": lambda g: matrix_table(g).to_string(),
    "matrix, xlsx": lambda g: excel(matrix_table(g), startrow=2, startcol=1),
}
NUMBER_FROM_ONE = {
    "mtx symmetric": lambda g: matrix_market(nx.to_scipy_sparse_array(g), symmetry="symmetric"),
    "mtx general": lambda g: matrix_market(nx.to_scipy_sparse_array(g), symmetry="general"),
    "mtx array": lambda g: matrix_market(nx.to_numpy_array(g), symmetry="general"),
    "mtx symmetric array": lambda g: matrix_market(nx.to_numpy_array(g), symmetry="symmetric"),
    "savetxt": lambda g: savetxt(nx.to_numpy_array(g)),
    "savetxt with commas": lambda g: savetxt(nx.to_numpy_array(g), delimiter=",", fmt="%g"),
    "metis": metis,
}
GRAPHS = [
    pytest.param(random_graph(n, n, named=named, weighted=weighted), id=f"{n}-{named=}-{weighted=}")
    for n in (4, 5, 30)
    for named in (True, False)
    for weighted in (True, False)
]


@pytest.mark.parametrize("graph", GRAPHS)
@pytest.mark.parametrize("writer", KEEP_NAMES)
def test_writers_that_keep_names(writer, graph):
    found = read(KEEP_NAMES[writer](graph))
    assert edges(found) == edges(graph)
    assert found.n_nodes == len(graph)


@pytest.mark.parametrize("graph", GRAPHS[::2][1::2] + GRAPHS[1::2][1::2])
@pytest.mark.parametrize("writer", NUMBER_FROM_ONE)
def test_writers_that_number_the_nodes(writer, graph):
    assert edges(read(NUMBER_FROM_ONE[writer](graph))) == edges(nx.convert_node_labels_to_integers(graph, 1))


@pytest.mark.parametrize("graph", GRAPHS[1::2])
def test_adjacency_lists(graph):
    assert edges(read(written(nx.write_adjlist, graph))) == edges(graph)


@pytest.mark.parametrize("weighted", [True, False])
@pytest.mark.parametrize("kind", ["gml", "graphml", "graphmlz", "ncol", "pajek"])
@pytest.mark.filterwarnings("ignore::RuntimeWarning")
def test_igraph(kind, weighted, tmp_path):
    graph = random_graph(1, weighted=weighted)
    theirs = igraph.Graph.TupleList(graph.edges(data="weight"), weights=weighted)
    if kind == "pajek":
        theirs.vs["id"] = theirs.vs["name"]
    theirs.write(str(tmp_path / "graph"), format=kind)
    assert edges(vc.load(tmp_path / "graph")) == edges(graph)


@pytest.mark.parametrize("writer", ["gml", "graphml", "gexf 1.2", "json links", "cytoscape", "matrix, xlsx"])
def test_odd_names_node_order_and_isolated_nodes_survive(writer):
    names = ["z", "<b>x</b>", 'a "b" & c', "北京", "[x]", "#1", "a\\b", "007", "NA", "alone"]
    graph = nx.path_graph(names[:-1])
    graph.add_node(names[-1])
    found = read(KEEP_NAMES[writer](graph))
    assert found.nodes == tuple(names)
    assert edges(found) == edges(graph)


GRAPHML = '<graphml xmlns:y="y">{}<graph>{}</graph></graphml>'
DOCUMENTS = {
    "Pajek with relations and escapes": (
        '*Vertices 3\n1 "O&#39;Hare"\n2 "Old\\nQuay"\n3 c\n*Arcs :1 "x"\n1: 1 2 3\n*Edgeslist\n2: 2 3',
        "O'Hare-Old Quay=3, Old Quay-c",
    ),
    "Infomap's links": ('*Vertices 3\n1 "a" 0.5\n*Links 2\n1 2 3\n2 3 1', "a-2=3, 2-3"),
    "Infomap's two modes": ("*Vertices 3\n*Bipartite 3\n1 3 2\n2 3 1", "1-3=2, 2-3"),
    "METIS with an ncon of 0": ("3 2 010 0\n7 2\n8 1 3\n9 2\n", "1-2, 2-3"),
    "GEXF with a mutual edge": (
        '<gexf><graph defaultedgetype="directed"><edge source="a" target="b" type="mutual" weight="2"/>'
        '<edge source="b" target="c" weight="2"/><edge source="c" target="b" weight="2"/></graph></gexf>',
        "a-b=4, b-c=4",
    ),
    "VOSviewer": (
        '{"network": {"items": [{"id": 1, "label": "a"}, {"id": 2, "label": "b"}],'
        '"links": [{"source_id": 1, "target_id": 2, "strength": 3}]}}',
        "a-b=3",
    ),
    "JSON Lines": ('{"from": "a", "to": "b", "weight": 2}\n{"from": "b", "to": "c"}\n', "a-b=2, b-c"),
    "GraphML default weight": (
        GRAPHML.format(
            '<key id="w" for="edge" attr.name="Weight"><default>2</default></key>',
            '<edge source="a" target="b"/><edge source="b" target="c"><data key="w">3</data></edge>',
        ),
        "a-b=2, b-c=3",
    ),
    "GraphML from yEd, nested": (
        GRAPHML.format(
            "",
            '<node id="n0"><data key="d"><y:Shape><y:NodeLabel>a<y:Model/></y:NodeLabel></y:Shape></data>'
            '<graph><node id="n1"><data key="d"><y:NodeLabel>b</y:NodeLabel></data></node></graph></node>'
            '<edge source="n0" target="n1"/>',
        ),
        "a-b",
    ),
    "GraphML in Latin-2": (
        '<?xml version="1.0" encoding="ISO-8859-2"?><graphml><graph><edge source="Łódź" target="b"/></graph>'
        "</graphml>".encode("iso8859-2"),
        "Łódź-b",
    ),
    "GEXF weight as an attribute": (
        '<gexf><graph><attributes class="edge"><attribute id="0" title="Weight"/></attributes><edges>'
        '<edge source="a" target="b"><attvalues><attvalue for="0" value="2"/></attvalues></edge>'
        '<edge source="b" target="c" weight="3"/></edges></graph></gexf>',
        "a-b=2, b-c=3",
    ),
    "GML with repeated labels": (
        '# mine\ngraph [ node [ id 1 label "a" ] node [ id 2 label "a" ] node [ id 3 label "b" ]\n'
        "edge [ source 1 target 2 ] edge [ source 2.0 target 3 ] ]",
        "a (1)-a (2), a (2)-b",
    ),
    "Pajek with options and a partition": (
        '*Network x\n*Vertices 3\n1 a\n2 "b c" ic Red\n*Edges\n1 2 c Blue\n2 3 2 c Red\n'
        "*Partition p\n*Vertices 3\n1\n1\n2",
        "a-b c, b c-3=2",
    ),
    "vis.js": (
        '{"nodes": [{"id": 1, "label": "a"}, {"id": 2, "label": "b"}], "edges": [{"from": 1, "to": 2}]}',
        "a-b",
    ),
    "Cytoscape's flat list": (
        '[{"group": "nodes", "data": {"id": "a"}},'
        '{"data": {"id": "e", "source": "a", "target": "b", "weight": 2}}]',
        "a-b=2",
    ),
    "d3 after a simulation": (
        '{"nodes": [{"id": "a"}, {"id": "b"}], "links": [{"source": {"id": "a"}, "target": {"id": "b"}}]}',
        "a-b",
    ),
    "d3 positions, with numbers for names": (
        '{"nodes": [{"name": "1"}, {"name": "2"}, {"name": "0"}], "links": [{"source": 0, "target": 1}]}',
        "1-2",
    ),
    "JSON graph format": (
        '{"graph": {"nodes": {"x": {"label": "a"}, "y": {"label": "b"}},'
        '"edges": [{"source": "x", "target": "y"}]}}',
        "a-b",
    ),
    "JSON ids with spaces round them": ('{"nodes": ["a", "b"], "edges": [["a ", " b"]]}', "a-b"),
    "JSON pairs": ('[["a", "b", 2], ["b", "c"]]', "a-b=2, b-c"),
    "METIS with node weights and an isolated node": ("4 2 10\n7 2\n7 1 4\n7\n7 2", "1-2, 2-4"),
    "METIS ring": ("4 4\n2 4\n1 3\n2 4\n1 3\n", "1-2, 2-3, 3-4, 1-4"),
    "Matrix Market, not square": (
        "%%MatrixMarket matrix coordinate pattern general\n2 3 2\n1 1\n2 3",
        "row 1-column 1, row 2-column 3",
    ),
}


@pytest.mark.parametrize("form", [np.array, scipy.sparse.coo_array])
def test_a_skew_symmetric_matrix_is_the_whole_matrix(form):
    matrix = np.array([[0, 2, -3, 0], [-2, 0, 0, 5], [3, 0, 0, 0], [0, -5, 0, 0]])
    content = matrix_market(form(matrix), symmetry="skew-symmetric")
    assert edges(read(content, negative="drop")) == spelled("1-2=2, 1-3=3, 2-4=5")
    assert edges(read(content, weight=None)) == spelled("1-2, 1-3, 2-4")
    with pytest.raises(vc.InputError, match="3 negative weights"):
        read(content)


@pytest.mark.parametrize("case", DOCUMENTS)
def test_document(case):
    text, expected = DOCUMENTS[case]
    assert edges(read(text)) == spelled(expected)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("graph [\n node [ id 1 ]\n edge [ source 1 target 2 value NaN ]\n]", 'Line 3 has the weight "NaN"'),
        ("graph [\n edge [ source 1 ]\n]", "Line 2 has an edge without"),
        ('<gexf>\n<edge source="a" target="b" weight="x"/></gexf>', 'Line 2 has the weight "x"'),
        ('{"links": [{"source": 1, "target": 2, "value": NaN}]}', "Entry 1 of the edges has the weight"),
        (
            '{"links": [{"source": 1, "target": 2, "value": 2}, {"source": 1, "target": 3, "value": null}]}',
            "Entry 2 of the edges has no weight",
        ),
        ('{"a": 1}', 'no list of "edges"'),
        ("*Vertices 2\n*Edges\n1 3", 'Line 3 names the node "3"'),
        ("*Vertices 2\n*Edges\n1 2 inf", 'Line 3 has the weight "inf"'),
        ("%%MatrixMarket matrix coordinate real general\n2 2 1\n1 3 1", 'Line 3 has "3"'),
    ],
)
def test_refusal(text, message):
    with pytest.raises(vc.InputError, match=message):
        read(text)


@pytest.mark.parametrize(
    "writer", ["gml", "graphml", "gexf 1.2", "json links", "mtx general", "mtx array", "metis"]
)
def test_a_file_that_was_cut_short_is_refused(writer):
    content = (KEEP_NAMES | NUMBER_FROM_ONE)[writer](random_graph(0, 30, weighted=False))
    with pytest.raises(vc.InputError):
        read(content[: len(content) * 3 // 4])
