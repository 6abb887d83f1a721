"""The tables as which a notebook shows a graph, a result and an explanation."""

import pickle
from itertools import islice, pairwise
from xml.etree import ElementTree

import networkx as nx
import pytest

import vlpa_core as vc
from tests.release.observe import STORED
from vlpa_core.methods import METHODS

KARATE = vc.load("karate")


def tables(value):
    page = ElementTree.fromstring(f"<all>{value._repr_html_()}</all>")
    tags = {"all", "div", "table", "caption", "thead", "tbody", "tr", "th", "td"}
    assert {each.tag for each in page.iter()} <= tags
    return [[[cell.text for cell in row] for row in table.iter("tr")] for table in page.iter("table")]


def test_a_graph_gives_its_counts_and_notes():
    graph = vc.load(b"from,to,weight\na,b,2\nb,c,1\nc,c,1\n", groups={"a": 1, "b": 2, "c": 2})
    (rows,) = tables(graph)
    counts = {"Nodes": "3: a, b, c", "Edges": "2, weighted", "Self-loops": "1", "Known groups": "2"}
    assert dict(rows[:4]) == counts
    assert [text for _, text in rows[4:]] == list(graph.notes) != []


def test_a_result_lists_its_communities_from_their_hubs():
    facts, (_, *rows) = tables(vc.detect(KARATE))
    assert dict(facts)["Modularity Q"] == "0.4198"
    assert [row[:2] for row in rows] == [["0", "12"], ["1", "11"], ["2", "6"], ["3", "5"]]
    assert rows[0][2].startswith("34, 33, ") and rows[1][2].startswith("1, 2, ")


def test_q_at_another_resolution_is_called_so_and_ordinary_modularity_stands_beside_it():
    result = vc.detect(KARATE, t=0.5)
    facts = dict(tables(result)[0])
    ordinary = nx.community.modularity(KARATE.to_networkx(), result.communities)
    assert (facts["Modularity Q(t) at t = 0.5"], facts["Ordinary modularity"]) == (
        "0.5804",
        f"{ordinary:.4f}",
    )
    for method in ("louvain", "greedy"):
        why = vc.explain(KARATE, *islice(vc.sweeps(KARATE, method, t=0.5), 2), "1")
        assert "raises Q(t) most" in why.sentence and "Change in Q(t)" in tables(why)[1][0]


def test_the_best_partition_says_whether_it_is_proved():
    facts = dict(tables(vc.best(nx.barbell_graph(3, 0), seconds=60))[0])
    assert (facts["Search"], facts["Upper bound"]) == ("proved to be the highest", "0.3571")


def test_a_large_result_stays_short():
    result = vc.detect(nx.caveman_graph(200, 10))
    assert tables(result)[1][-1] == ["and 190 more"]
    assert len(result._repr_html_()) < 4000


def test_an_explanation_names_labels_after_their_nodes():
    why = vc.explain(KARATE, *islice(vc.sweeps(KARATE), 2), "1")
    facts, (headings, best, *_) = tables(why)
    assert dict(facts)["Labels after"].startswith("12 (0.7486)")
    row = dict(zip(headings, best, strict=True))
    assert (row["Label"], row["Gain"], row["Chosen"]) == ("12", "0.8974", "✓")


@pytest.mark.parametrize("method", METHODS)
def test_every_step_of_every_method_displays_with_names_as_text(method):
    names = ["<b>x</b>", "a&b", "</table>", ("c", 1), 7, "<script>"]
    graph = vc.load(nx.relabel_nodes(nx.barbell_graph(3, 0), dict(enumerate(names))), name="<i>")
    run = list(islice(vc.sweeps(graph, method), 12))
    for before, after in pairwise(run):
        why = vc.explain(graph, before, after, names[0])
        assert tables(why)[0][0] == ["Why", why.sentence]
    for value in (graph, vc.detect(graph, method)):
        assert all(str(name) in str(tables(value)) for name in names[:3])


def test_objects_that_the_release_pickled_display():
    kept = pickle.loads((STORED / "objects.pickle").read_bytes())
    assert [len(tables(kept[name])) for name in ("Graph", "Result", "Explanation")] == [1, 2, 2]
