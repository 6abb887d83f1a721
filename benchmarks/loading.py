"""Time and memory of reading graphs, beside networkx.

python -m benchmarks.loading [--edges 100000 1000000] [--formats csv gml] [--no-peer]
"""

import argparse
import json
import multiprocessing
import sys
import tempfile
import time
from collections.abc import Callable, Iterable
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

import vlpa_core as vc
from benchmarks.measuring import print_table


class Format(NamedTuple):
    title: str
    edge: str
    peer: Callable[[Any, Path], Any]  # of networkx and the file
    start: str = ""
    node: str = ""
    middle: str = ""
    end: str = ""


def _peer_csv(nx: Any, path: Path) -> Any:
    import pandas as pd

    return nx.from_pandas_edgelist(pd.read_csv(path), edge_attr="weight")


def _peer_mtx(nx: Any, path: Path) -> Any:
    import scipy.io

    return nx.from_scipy_sparse_array(scipy.io.mmread(path))


def _peer_xlsx(nx: Any, path: Path) -> Any:
    import pandas as pd

    return nx.from_pandas_edgelist(pd.read_excel(path, engine="openpyxl"))


FORMATS = {
    "txt": Format("Edge list of numbers", "{u}\t{v}\n", lambda nx, path: nx.read_edgelist(path)),
    "csv": Format(
        "CSV with names and weights", '"User {u}","User {v}",{w}\n', _peer_csv, "source,target,weight\n"
    ),
    "mtx": Format(
        "Matrix Market",
        "{u} {v}\n",
        _peer_mtx,
        "%%MatrixMarket matrix coordinate pattern general\n{n} {n} {m}\n",
    ),
    "net": Format(
        "Pajek",
        "{u} {v}\n",
        lambda nx, path: nx.read_pajek(path),
        "*Vertices {n}\n",
        '{i} "n{i}"\n',
        "*Edges\n",
    ),
    "gml": Format(
        "GML",
        "edge [ source {u} target {v} ]\n",
        lambda nx, path: nx.read_gml(path, label="id"),
        "graph [ multigraph 1\n",
        "node [ id {i} ]\n",
        end="]\n",
    ),
    "graphml": Format(
        "GraphML",
        '<edge source="{u}" target="{v}"/>\n',
        lambda nx, path: nx.read_graphml(path),
        '<graphml xmlns="http://graphml.graphdrawing.org/xmlns"><graph edgedefault="undirected">\n',
        '<node id="{i}"/>\n',
        end="</graph></graphml>\n",
    ),
    "gexf": Format(
        "GEXF",
        '<edge source="{u}" target="{v}"/>\n',
        lambda nx, path: nx.read_gexf(path),
        '<gexf xmlns="http://www.gexf.net/1.2draft" version="1.2"><graph><nodes>\n',
        '<node id="{i}"/>\n',
        "</nodes><edges>\n",
        "</edges></graph></gexf>\n",
    ),
    "json": Format(
        "JSON",
        '{{"source": {u}, "target": {v}}},\n',
        lambda nx, path: nx.node_link_graph(json.loads(path.read_text()), edges="links"),
        '{{"nodes": [\n',
        '{{"id": {i}}},\n',
        '{"id": 0}], "links": [\n',
        '{"source": 0, "target": 1}]}\n',
    ),
    "xlsx": Format("xlsx", "", _peer_xlsx),
}


def _edges(n: int, m: int) -> Iterable[tuple[int, int, float]]:
    rng = np.random.default_rng(0)
    for start in range(0, m, 100_000):
        size = min(100_000, m - start)
        u, v = rng.integers(1, n + 1, (2, size)).tolist()
        yield from zip(u, v, (rng.integers(1, 100, size) / 4).tolist(), strict=True)


def _lines(form: Format, n: int, m: int) -> Iterable[str]:
    yield form.start.format(n=n, m=m)
    if form.node:
        yield from (form.node.format(i=i) for i in range(1, n + 1))
    yield form.middle
    yield from (form.edge.format(u=u, v=v, w=w) for u, v, w in _edges(n, m))
    yield form.end


def _write(kind: str, m: int, path: Path) -> None:
    if kind != "xlsx":
        with path.open("w", encoding="utf-8") as file:
            file.writelines(_lines(FORMATS[kind], m // 10, m))
        return
    import openpyxl

    book = openpyxl.Workbook(write_only=True)
    sheet = book.create_sheet()
    sheet.append(["source", "target"])
    for u, v, _ in _edges(m // 10, m):
        sheet.append([u, v])
    book.save(path)


def _peak_mb() -> float:
    if sys.platform == "win32":
        import psutil

        return float(psutil.Process().memory_info().peak_wset / 1e6)
    import resource

    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3)


def _measure(reader: str, kind: str, path: Path) -> tuple[float, float]:
    """CPU seconds, lazy imports included, and the growth of the peak memory in MB."""
    import networkx as nx

    memory, start = _peak_mb(), time.process_time()
    if reader == "ours":
        vc.load(path)
    else:
        FORMATS[kind].peer(nx, path)
    return time.process_time() - start, _peak_mb() - memory


def _in_new_process(function: Callable[..., Any], *arguments: Any) -> Any:
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        return pool.submit(function, *arguments).result()


def _format_row(kind: str, sizes: list[int], peer: bool, path: Path) -> list[str]:
    ours, theirs = [], []
    for m in sizes:
        _in_new_process(_write, kind, m, path)
        ours.append(_in_new_process(_measure, "ours", kind, path))
        if peer and m == sizes[0]:
            theirs.append(_in_new_process(_measure, "peer", kind, path))
    return [FORMATS[kind].title, *(f"{seconds:.2f} s, {mb:,.0f} MB" for seconds, mb in ours + theirs)]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--edges", type=int, nargs="+", default=[100_000, 1_000_000])
    parser.add_argument("--formats", nargs="*", choices=FORMATS, default=list(FORMATS))
    parser.add_argument("--no-peer", action="store_true")
    args = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "graph"
        peer = [] if args.no_peer else [f"networkx, {args.edges[0]:,} edges"]
        print_table(
            ["Format", *(f"{m:,} edges" for m in args.edges), *peer],
            (_format_row(kind, args.edges, bool(peer), path) for kind in args.formats),
        )


if __name__ == "__main__":
    main()
