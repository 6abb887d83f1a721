"""Too much is refused, and before the memory is taken. benchmarks/loading.py has the times."""

import gzip
import tracemalloc

import networkx as nx
import pytest

import vlpa_core as vc
from tests.formats.helpers import random_graph, rewritten, workbook
from tests.formats.test_writers import KEEP_NAMES, NUMBER_FROM_ONE
from vlpa_core.formats.reading import APP_LIMITS, Limits, Options, Reading
from vlpa_core.load import read

LAUGHS = b'<!DOCTYPE x [<!ENTITY a "aaaa"><!ENTITY b "&a;&a;&a;">]>'


def with_sheet(content):
    return rewritten(workbook(Sheet=[["a", "b"]]), "sheet1.xml", lambda _: content)


TOO_MUCH = {
    "gzip": (lambda: gzip.compress(b"a b\n" * 250_000, 1) * 101, "100 MB"),
    "xlsx": (lambda: with_sheet(b" " * 101_000_000), "100 MB"),
    "edges": (lambda: b"a b\n" * 5_000_001, "5,000,000 edges"),
    "empty lines": (lambda: b"\n" * 17_000_000, "16,000,000 lines"),
    "Pajek": (lambda: b"*Vertices 4000000000\n*Edges\n1 2", "1,000,000 nodes"),
    "METIS": (lambda: b"4000000000 1\n2\n1\n", "1,000,000 nodes"),
    "Matrix Market": (lambda: b"%%MatrixMarket matrix coordinate\n4000000000 4000000000 1\n1 2 1", "nodes"),
    "Matrix Market entries": (lambda: b"%%MatrixMarket matrix coordinate\n9 9 4000000000\n1 2 1", "edges"),
    "GML nodes": (lambda: b"graph [" + b"node [ id 1 ]" * 1_001_000 + b"]", "1,000,000 nodes"),
    "GraphML nodes": (lambda: b"<graphml>" + b'<node id="1"/>' * 1_001_000, "1,000,000 nodes"),
    "JSON nodes": (lambda: b'{"nodes": [' + b'{"id": 1},' * 1_001_000, "1,000,000 nodes"),
    "entities": (lambda: LAUGHS + b'<graphml><node id="&b;"/></graphml>', "entities"),
    "entities in xlsx": (lambda: with_sheet(LAUGHS + b"<worksheet>&b;</worksheet>"), "entities"),
    "nested XML": (lambda: b"<gexf>" + b"<a>" * 10**6, "nested"),
    "nested xlsx": (lambda: with_sheet(b"<a>" * 10**6), "nested"),
    "nested GML": (lambda: b"graph [" + b" a [" * 10**6, "nested"),
    "nested JSON": (lambda: b"[" * 10**6, "nested"),
}


@pytest.mark.parametrize("case", TOO_MUCH)
def test_refused_before_the_memory_is_taken(case):
    make, message = TOO_MUCH[case]
    content = make()
    tracemalloc.start()
    try:
        with pytest.raises(vc.InputError, match=message):
            read(content, Reading(Options(), APP_LIMITS))
        assert tracemalloc.get_traced_memory()[1] < 40e6
    finally:
        tracemalloc.stop()


@pytest.mark.parametrize("writer", KEEP_NAMES | NUMBER_FROM_ONE)
def test_every_reader_takes_the_limit_and_no_more(writer):
    graph = random_graph(0, 30)
    content = (KEEP_NAMES | NUMBER_FROM_ONE)[writer](graph)
    content = content.encode() if isinstance(content, str) else content
    assert read(content, Reading(Options(), Limits(1e6, 30, 60, ""))).n_edges == 60
    for limits, unit in [(Limits(1e6, 29, 60, ""), "nodes"), (Limits(1e6, 30, 59, ""), "edges")]:
        with pytest.raises(vc.InputError, match=f"too large.* {unit}"):
            read(content, Reading(Options(), limits))


def test_the_library_takes_twenty_times_as_much_or_what_it_is_told():
    with pytest.raises(vc.InputError, match=r"20,000,000 nodes.*limit factor"):
        vc.load(b"*Vertices 20000001")
    with pytest.raises(vc.InputError, match="40,000,000 nodes"):
        vc.load(b"*Vertices 40000001", limit_factor=2)
    with pytest.raises(vc.InputError, match="20 nodes"):
        vc.load(nx.path_graph(21), limit_factor=1e-6)
