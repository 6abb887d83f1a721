import json
from dataclasses import replace

import networkx as nx
import numpy as np
from scipy.spatial.distance import pdist

import vlpa_core as vc
from vlpa_core.graph import build_graph
from vlpa_ui.playback import board, layout


def test_a_graph_comes_back_whole_from_the_board():
    graph = vc.load(
        nx.Graph([("a", "b", {"weight": 0.1}), ("b", "c", {"weight": 3}), ("c", "c", {"weight": 2})])
    )
    graph = replace(graph, groups=("x", None, 2), attributes={"year": ("9", "10", None)})
    back = board.graph_of(json.loads(json.dumps(board.board_of(graph, {}))))
    assert back.fingerprint == graph.fingerprint
    assert back.attributes == graph.attributes
    assert board.board_of(back, {})["title"] == back.name


def test_a_rename_is_told_from_other_edits():
    before = build_graph("abc", [0, 1], [1, 2])
    assert board.renamed(before, build_graph("axc", [0, 1], [1, 2])) == {"b": "x"}
    assert board.renamed(before, build_graph("bc", [0], [1])) == {}


def test_moving_one_node_leaves_the_others_and_the_shared_layout_alone():
    graph = vc.load("karate")
    usual = layout.positions(graph).copy()
    points, _ = layout.placement(graph, {"3": (1.2, -0.4), "nobody": (0, 0)})
    assert points[2].tolist() == [1.2, -0.4]
    assert np.array_equal(np.delete(points, 2, axis=0), np.delete(usual, 2, axis=0))
    assert np.array_equal(layout.positions(graph), usual)


def test_a_files_positions_keep_their_shape():
    graph = vc.load("dolphins")
    given = np.random.default_rng(0).uniform(0, [900, 100], (graph.n_nodes, 2))
    points = layout.positions(replace(graph, positions=given))
    scale = pdist(points) / pdist(given)
    assert np.allclose(scale, scale[0])
    assert np.array_equal(np.argsort(points, axis=0), np.argsort(given, axis=0))
    assert np.isclose(np.abs(points).max(), 1)
