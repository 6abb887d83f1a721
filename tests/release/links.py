"""Links as the release wrote them, and what each opens."""

from urllib.parse import parse_qsl

from streamlit.testing.v1 import AppTest

from tests.release.observe import SETTINGS, fields, of_graph, of_snapshot

LINKS = (
    "graph=karate&method=vlpa&d_e=4&max_sweeps=20&t=1&seed=0&shuffle=0&sweep=6&node=3",
    "graph=dolphins&method=multilevel&d_e=2&max_sweeps=3&t=1.25&seed=4&shuffle=0&sweep=5",
    "graph=lesmis&method=svlpa&sweep=2&node=Valjean",
    "graph=football",
    "graph=lfr&graph_n=200&graph_mu=0.4&graph_mean_degree=10&graph_seed=2"
    "&method=svlpa&d_e=5&max_sweeps=3&t=0.8&seed=9&shuffle=1&sweep=6&node=17",
    "graph=planted&graph_groups=3&graph_size=12&graph_inside=6&graph_outside=1&graph_seed=5"
    "&method=vlpa&d_e=2&max_sweeps=20&t=1&seed=0&shuffle=0&sweep=1",
    "graph=ring&graph_cliques=6&graph_size=4&method=vlpa&d_e=1&max_sweeps=5&t=1&seed=3&shuffle=1&sweep=0",
    "graph=random&graph_n=40&graph_mean_degree=5&graph_seed=8"
    "&method=multilevel&d_e=3&max_sweeps=2&t=1&seed=1&shuffle=0&sweep=3",
)


def follow(root, link):
    app = AppTest.from_file(str(root / "app.py"), default_timeout=120)
    app.query_params.update(parse_qsl(link))
    app.run()
    assert [each.value for each in (*app.exception, *app.error, *app.warning)] == []
    return app


def of_view(graph, snapshot, node):
    return {
        "graph": of_graph(graph),
        "settings": fields(snapshot.settings, SETTINGS),
        "snapshot": of_snapshot(snapshot),
        "node": node,
    }
