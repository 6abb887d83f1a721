"""Files that are past the limits. Most pass them only near their end, the slowest case."""

import gzip
import io
from collections.abc import Callable, Iterable, Sequence

import numpy as np

NODES, EDGES = 1_010_000, 5_050_000


def edges(line: str, n_edges: int, n_nodes: int = NODES) -> str:
    """Random edges, among which new nodes keep appearing until the last one."""
    newest = np.arange(n_edges) * n_nodes // n_edges + 1
    older = np.random.default_rng(0).integers(newest) + 1
    return "".join(map(line.format, newest.tolist(), older.tolist()))


def neighbours(start: str, n_rows: int, width: int) -> str:
    rows = np.random.default_rng(0).integers(1, n_rows, (n_rows, width)).tolist()
    return "".join(
        f"{start.format(i)} {' '.join(map(str, row[: width - i % 3]))}\n" for i, row in enumerate(rows, 1)
    )


def matrix(size: int, n_entries: int, between: str, *, symmetric: bool) -> bytes:
    ties = np.random.default_rng(0).random((size, size), np.float32) < n_entries / size**2
    if symmetric:
        ties = np.triu(ties) | np.triu(ties).T
    signs = np.full((size, 2 * size), ord(between), np.uint8)
    signs[:, ::2], signs[:, -1] = ties + ord("0"), ord("\n")
    return signs.tobytes()


def workbook(*, shared: bool = True, **sheets: Iterable[Sequence[str | float]]) -> bytes:
    """Excel keeps texts in a shared list. Other programs put them in their cells."""
    import xlsxwriter

    file = io.BytesIO()
    with xlsxwriter.Workbook(file, {"constant_memory": not shared}) as book:
        for title, rows in sheets.items():
            sheet = book.add_worksheet(title)
            for i, row in enumerate(rows):
                sheet.write_row(i, 0, row)
    return file.getvalue()


def pairs(*before: str | float) -> list[list[str | float]]:
    return [[*before, f"n{i}", f"n{i + 1}"] for i in range(0, NODES, 2)]


_MARKET = "%%MatrixMarket matrix {} general\n"

REFUSALS: dict[str, Callable[[], bytes | str]] = {
    "1 GB of text in a small gzip file": lambda: gzip.compress(b"a b\n" * 2_500_000) * 100,
    "Edges: edge list": lambda: edges("{}\t{}\n", EDGES, 500_000),
    "Edges: CSV with cells of two lines": lambda: "from,to,note\n" + edges('{},{},"a\nb"\n', EDGES, 99_999),
    "Edges: edge list among comments": lambda: edges("{} {}\r\n# x\r\n", EDGES, 99_999),
    "Edges: neighbour list": lambda: neighbours("{}", EDGES // 10, 11),
    "Edges: SIF": lambda: neighbours("{} pp", EDGES // 10, 11),
    "Edges: symmetric matrix": lambda: matrix(7000, 2 * EDGES, ",", symmetric=True),
    "Edges: directed matrix": lambda: matrix(7000, EDGES, ",", symmetric=False),
    "Edges: JSON records": lambda: "[" + edges('{{"from":{},"to":{}}},', EDGES, 9) + "[1, 2]]",
    "Edges: Pajek list": lambda: "*Vertices 505000\n*Edgeslist\n" + neighbours("{}", EDGES // 10, 11),
    "Edges: Pajek matrix": lambda: b"*Vertices 7000\n*Matrix\n" + matrix(7000, EDGES, " ", symmetric=False),
    "Edges: directed Matrix Market": lambda: (
        _MARKET.format("coordinate pattern") + f"500000 500000 {EDGES}\n" + edges("{} {}\n", EDGES, 500_000)
    ),
    "Edges: Matrix Market array": lambda: (
        f"{_MARKET.format('array integer')}3900 3900\n".encode() + matrix(3900, EDGES, "\n", symmetric=False)
    ),
    "Edges: JSON pairs": lambda: f"[{edges('[{}, {}],', EDGES, 500_000)}[1, 2]]",
    "Nodes: edge list": lambda: edges("{}\t{}\n", 4_900_000),
    "Nodes: CSV of quoted names": lambda: "source,target\n" + edges('"User {}","User {}"\n', 3_500_000),
    "Nodes: CSV with cells of two lines": lambda: "from,to,note\n" + edges('{},{},"a\nb"\n', 4_900_000),
    "Nodes: CSV with stray quotes": lambda: "from,to,note\n" + edges('{},{},5"\n', 4_900_000),
    "Nodes: CSV in UTF-16": lambda: edges("é{},é{}\r\n", 2_800_000).encode("utf-16"),
    "Nodes: CSV of Cyrillic names": lambda: edges("Имя{},Имя{}\n", 3_600_000),
    "Nodes: long addresses": lambda: edges(
        "{0},https://a.org/{1}/a/path/that/is/the/same/for/all\n", 1_500_000
    ),
    "Nodes: arrows": lambda: edges("{} -> {}\n", 4_900_000),
    "Nodes: neighbour list": lambda: neighbours("{}", NODES, 5),
    "Nodes: xlsx": lambda: workbook(Sheet=pairs(), shared=False),
    "Nodes: xlsx, in later columns": lambda: workbook(Sheet=[["weight", "source", "target"], *pairs(1.5)]),
    "Nodes: xlsx, in the second sheet": lambda: workbook(
        Nodes=[[i, 1] for i in range(200_000)], Edges=pairs()
    ),
    "Nodes: xlsx, two in a cell": lambda: workbook(Sheet=[[f"{u},{v}"] for u, v in pairs()]),
    "Nodes: GraphML": lambda: "<graphml><graph>" + edges('<node id="{}"/>\n', NODES),
    "Nodes: GraphML, named only by edges": lambda: (
        "<graphml><graph>" + edges('<edge source="{}" target="{}"/>\n', 2_400_000)
    ),
    "Nodes: GML, named only by edges": lambda: (
        "graph [\n" + edges("edge [ source {} target {} ]\n", 2_600_000)
    ),
    "Nodes: JSON, named only by edges": lambda: (
        '{"links": [' + edges('{{"source": {}, "target": {}}},\n', 2_500_000) + "[1, 2]]}"
    ),
    "Nodes: JSON, listed by name": lambda: (
        '{"links": ['
        + edges('{{"source": {}, "target": {}}},\n', 2_000_000, 9)
        + '[1, 2]], "nodes": ['
        + edges('{{"name": "n{}"}},\n', NODES)
        + "{}]}"
    ),
    "Nodes: JSON pairs": lambda: f"[{edges('[{}, {}],', 4_900_000)}[1, 2]]",
    "Pajek header of 4 billion nodes": lambda: b"*Vertices 4000000000\n*Edges\n1 2\n",
    "XML entities": lambda: b'<!DOCTYPE x [<!ENTITY a "aaaa"><!ENTITY b "&a;&a;">]><graphml>&b;</graphml>',
    "GML nested 20 million deep": lambda: b"graph [" + b" a [" * 20_000_000,
    "JSON nested 90 million deep": lambda: b"[" * 90_000_000,
    "GML nested at its end": lambda: (
        "graph [\n" + edges("edge [ source {} target {} ]\n", 2_500_000, 99_999) + " a [" * 10**5
    ),
    "GraphML nested at its end": lambda: (
        "<graphml><graph>" + edges('<edge source="{}" target="{}"/>\n', 2_400_000, 99_999) + "<a>" * 10**5
    ),
    "JSON nested at its end": lambda: (
        '{"links": [' + edges('{{"source": {}, "target": {}}},\n', 2_500_000, 99_999) + "[" * 10**5
    ),
}


def _new_names(n_edges: int) -> bytes:
    million = "".join(f"{i}a@ {i}b@\n" for i in range(500_000)).encode()
    return b"".join(million.replace(b"@", b"%d" % i) for i in range(n_edges // 500_000))


def _repeats(line: str, millions: int) -> bytes:
    return edges(line, 1_000_000, 99_999).encode() * millions


LIBRARY_REFUSALS: dict[str, Callable[[], bytes | str]] = {
    "3 GB of text in a gzip file": lambda: gzip.compress(b"a b\n" * 2_500_000) * 300,
    "Edges: edge list of 1.2 GB": lambda: _repeats("{} {}\n", 101),
    "Edges: CSV of 1.9 GB, from Windows": lambda: _repeats("no.{},no.{}\r\n", 101),
    "Edges: gzipped edge list of 1.2 GB": lambda: gzip.compress(_repeats("{} {}\n", 1)) * 101,
    "Nodes: edge list of 0.2 GB": lambda: _new_names(10_500_000),
    "Nodes: at the end of an edge list of 1.2 GB": lambda: _repeats("{} {}\n", 89) + _new_names(10_500_000),
}
