"""Explore and Learn without a browser, for breadth."""

import re

import pytest
from streamlit.testing.v1 import AppTest

import vlpa_core as vc
from tests.shared_data import ROOT
from vlpa_core.generators import GENERATORS
from vlpa_ui.app import choices
from vlpa_ui.app.lesson.prose import CHAPTERS, read_prose
from vlpa_ui.app.link_format import read_query
from vlpa_ui.app.sidebar import ChosenGraph

TABS = ["Cut-off norms", "Why this node?", "Communities", "Drag it"]
ODD_GRAPHS = {
    "edge": "a,b",
    "star": "\n".join(f"hub,{leaf}" for leaf in range(30)),
    "complete": "\n".join(f"{a},{b}" for a in range(12) for b in range(a)),
    "isolated": "source,target\na,b\n" + "\n".join(f"{node}," for node in range(200)),
}


def explore(**query):
    app = AppTest.from_file(str(ROOT / "app.py"), default_timeout=120)
    app.query_params.update({name: str(value) for name, value in query.items()})
    return app


def run_every_tab(app):
    app.run()
    for sweep in (1, app.session_state["story"].last.sweep):
        for tab in TABS:
            app.session_state["cursor"].seek(sweep, 0)
            app.session_state["tab"] = tab
            app.run()
            assert not app.exception
            assert not app.error


@pytest.mark.parametrize("method", ["vlpa", "svlpa", "multilevel"])
@pytest.mark.parametrize("name", ODD_GRAPHS)
def test_odd_graphs_work_in_every_tab(name, method):
    graph = vc.load(ODD_GRAPHS[name].encode(), name=name)
    app = explore(graph="own", method=method)
    app.session_state["chosen_graph"] = ChosenGraph(graph, None, None)
    run_every_tab(app)
    assert app.session_state["story"].graph is graph


@pytest.mark.parametrize("method", ["vlpa", "svlpa", "multilevel"])
@pytest.mark.parametrize(
    "extremes",
    [
        {"d_e": 1, "max_sweeps": 1, "t": choices.MAX_T, "seed": 0},
        {
            "d_e": choices.MAX_D_E,
            "max_sweeps": choices.MAX_SWEEPS,
            "t": choices.MIN_T,
            "seed": choices.MAX_SEED,
        },
    ],
)
def test_extreme_settings_work_in_every_tab(method, extremes):
    app = explore(method=method, shuffle=1, **extremes)
    run_every_tab(app)
    assert app.session_state["story"].settings == vc.Settings(method, shuffle=True, **extremes)


@pytest.mark.parametrize("name", GENERATORS)
def test_the_smallest_generated_graphs_work(name):
    lowest = {each.name: each.low for each in GENERATORS[name].parameters}
    app = explore(graph=name, **{f"graph_{key}": value for key, value in lowest.items()})
    run_every_tab(app)
    assert app.session_state["story"].graph.fingerprint == GENERATORS[name].build(**lowest).fingerprint


def test_a_link_of_the_first_release_keeps_its_meaning():
    link = "graph=lfr&graph_n=500&graph_mu=0.4&graph_mean_degree=10&graph_seed=2&method=svlpa&d_e=5"
    link += "&max_sweeps=30&t=0.8&seed=9&shuffle=1&sweep=6&node=17"
    query = dict(pair.split("=") for pair in link.split("&"))
    assert read_query(query, with_settings=True)[1] == []
    state = explore(**query).run().session_state
    assert state["story"].settings == vc.Settings("svlpa", 5, 30, 0.8, 9, shuffle=True)
    assert state["story"].graph.fingerprint == vc.lfr(n=500, mu=0.4, mean_degree=10, seed=2).fingerprint
    assert (state["cursor"].sweep, state["story"].graph.nodes[state["cursor"].node]) == (6, "17")


def test_the_lesson_types_no_result():
    for path in CHAPTERS.glob("*.md"):
        assert not re.search(r"\d\.\d\d", path.read_text(encoding="utf-8")), path.name


@pytest.mark.parametrize(
    ("text", "cause"),
    [(b"# T\n{{nope}}", "only: q"), (b"# T\n## Try it\n## Answer", "## Question"), (b"# Caf\xe9", "UTF-8")],
)
def test_a_teachers_slip_is_named(tmp_path, text, cause):
    (tmp_path / "chapter.md").write_bytes(text)
    with pytest.raises(vc.InputError, match=cause):
        read_prose(tmp_path / "chapter.md", {"q": "1"})
