"""Files that are past the app's limits. Most pass them only near their end, the slowest case."""

import gzip
import io
from collections.abc import Callable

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


def workbook() -> bytes:
    import openpyxl

    book, file = openpyxl.Workbook(write_only=True), io.BytesIO()
    sheet = book.create_sheet()
    for i in range(0, NODES, 2):
        sheet.append([f"n{i}", f"n{i + 1}"])
    book.save(file)
    return file.getvalue()


_MARKET = "%%MatrixMarket matrix {} general\n"

REFUSALS: dict[str, Callable[[], bytes | str]] = {
    "1 GB of text in a small gzip file": lambda: gzip.compress(b"a b\n" * 2_500_000) * 100,
    "Edges: edge list": lambda: edges("{}\t{}\n", EDGES, 500_000),
    "Edges: neighbour list": lambda: neighbours("{}", EDGES // 10, 11),
    "Edges: SIF": lambda: neighbours("{} pp", EDGES // 10, 11),
    "Edges: symmetric matrix": lambda: matrix(7000, 2 * EDGES, ",", symmetric=True),
    "Edges: directed matrix": lambda: matrix(7000, EDGES, ",", symmetric=False),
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
    "Nodes: arrows": lambda: edges("{} -> {}\n", 4_900_000),
    "Nodes: neighbour list": lambda: neighbours("{}", NODES, 5),
    "Nodes: xlsx": workbook,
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
    "Nodes: JSON pairs": lambda: f"[{edges('[{}, {}],', 4_900_000)}[1, 2]]",
    "Pajek header of 4 billion nodes": lambda: b"*Vertices 4000000000\n*Edges\n1 2\n",
    "XML entities": lambda: b'<!DOCTYPE x [<!ENTITY a "aaaa"><!ENTITY b "&a;&a;">]><graphml>&b;</graphml>',
    "GML nested 20 million deep": lambda: b"graph [" + b" a [" * 20_000_000,
    "JSON nested 90 million deep": lambda: b"[" * 90_000_000,
}
