"""Communities in tables, in exports and in the command's output."""

import io
import json
import pickle
import re

import networkx as nx
import pandas as pd
import pytest

import vlpa_core as vc
from vlpa_core.communities.profile import Profile
from vlpa_ui.cli import main
from vlpa_ui.export.results import communities_csv, result_file
from vlpa_ui.playback.colors import letter

KARATE = vc.load("karate")
GIVEN = {1: '=Hi & <b>"co"'}


@pytest.fixture(scope="module")
def result():
    return vc.detect(KARATE)


def test_the_csv_gives_each_node_its_membership_and_second_community(result):
    content = result_file("csv", KARATE, result.labels, result.settings, GIVEN)
    table = pd.read_csv(io.BytesIO(content), index_col="node")
    assert list(table)[:3] == ["community", "letter", "known_group"]
    assert table.loc[10, ["membership", "second_membership"]].tolist() == pytest.approx([0.64, 0.36])
    assert table.loc[10, "second_community"] == table.loc[3, "community"]
    assert table.loc[17, "membership"] == 1 and pd.isna(table.loc[17, "second_community"])
    assert table.loc[[10, 2], "community_name"].tolist() == ["34", "'" + GIVEN[1]]


def test_to_frame_has_what_the_csv_has(result):
    written = pd.read_csv(io.BytesIO(result_file("csv", KARATE, result.labels, result.settings)), dtype=str)
    frame = pickle.loads(pickle.dumps(result)).to_frame()
    assert list(frame) == [name for name in written if name != "letter"]
    pd.testing.assert_frame_equal(frame, written[list(frame)].astype(frame.dtypes.to_dict()))


def test_to_frame_keeps_the_callers_nodes_weights_and_resolution():
    graph = nx.relabel_nodes(nx.karate_club_graph(), lambda node: (node, "x"))
    found = vc.detect(graph, t=0.7)
    frame, shares = found.to_frame(), vc.memberships(graph, found.communities, t=0.7).toarray()
    assert frame["node"].tolist() == list(graph)
    assert frame["membership"].tolist() == pytest.approx(shares[range(34), found.labels])


def test_a_result_without_its_graph_still_gives_its_communities(result):
    bare = vc.Result(result.modularity, result.n_sweeps, result.settings, result.labels, result.nodes)
    pd.testing.assert_frame_equal(bare.to_frame(), result.to_frame()[["node", "community"]])


def test_names_reach_the_other_exports(result):
    def exported(kind):
        return io.BytesIO(result_file(kind, KARATE, result.labels, result.settings, GIVEN))

    assert json.load(exported("json"))["community_names"][:2] == ["34", GIVEN[1]]
    for theirs in (nx.read_gexf(exported("gexf")), nx.read_graphml(exported("graphml"))):
        assert [theirs.nodes[node]["community_name"] for node in ("10", "2")] == ["34", GIVEN[1]]


def test_the_table_of_communities_adds_up(result):
    table = pd.read_csv(io.BytesIO(communities_csv(Profile(KARATE, result.labels), GIVEN)))
    assert table["nodes"].tolist() == [12, 11, 6, 5]
    assert table["edges_inside"].sum() + table["edges_out"].sum() / 2 == 78
    assert table["modularity_share"].sum() == pytest.approx(0.4197896)
    first, second = table.iloc[0], table.iloc[1]
    assert (first["letter"], first["name"], second["name"]) == ("A", "34", "'" + GIVEN[1])
    assert first["central_members"].startswith("34; 33; ")
    assert second["set_apart_by"] == "known group Mr. Hi: 100% here, 50% overall"


def test_the_command_reports_the_communities_that_fall_apart(capsys):
    graph = vc.load("polblogs")
    whole = graph.to_networkx()
    pieces = [nx.number_connected_components(whole.subgraph(each)) for each in vc.detect(graph).communities]
    expected = [(letter(number), str(count)) for number, count in enumerate(pieces) if count > 1]
    assert len(expected) == 3
    assert main(["detect", "polblogs"]) == 0
    out = capsys.readouterr().out
    assert "3 communities are disconnected" in out and re.findall(r"(\w+) \((\d+) pieces", out) == expected
    assert main(["detect", "polblogs", "--json"]) == 0
    out, err = capsys.readouterr()
    assert json.loads(out) and "3 communities are disconnected" in err
    assert main(["detect", "karate"]) == 0
    assert "disconnected" not in capsys.readouterr().out
