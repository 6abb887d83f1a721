"""How VLPA scales, on planted partitions from igraph's block model. Needs Linux or macOS.

python -m benchmarks.scale [--edges 100000 1000000 10000000]
python -m benchmarks.scale --largest     # 4.8 million nodes and 43 million edges; needs 8 GB
"""

import argparse
import multiprocessing
import os
import signal
import subprocess
import sys
import tempfile
import time
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path
from statistics import median

import numpy as np

import vlpa_core as vc
from benchmarks.measuring import clock, print_table, watch_memory
from vlpa_core.baselines import seeded_igraph

LARGEST_NODES, LARGEST_EDGES = 4_800_000, 43_000_000  # the size of the paper's largest graph
DEGREE = 2 * LARGEST_EDGES / LARGEST_NODES
BLOCK, MIXING = 2000, 0.3
ORDERS = ("by block", "random")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--edges", type=int, nargs="+", default=[100_000, 1_000_000, 10_000_000])
    parser.add_argument(
        "--largest", action="store_true", help="one run at the size of the paper's largest graph"
    )
    args = parser.parse_args()
    if min(args.edges) < BLOCK * DEGREE:
        parser.error(f"--edges must be at least {BLOCK * DEGREE:.0f}, which makes two blocks")
    sizes, orders = ([LARGEST_EDGES], ORDERS[1:]) if args.largest else (args.edges, ORDERS)
    vc.detect(vc.load("karate"))  # fills the disk cache
    # The work is done elsewhere, because a child's peak memory starts from its parent's.
    pool = ProcessPoolExecutor(1, multiprocessing.get_context("spawn"), max_tasks_per_child=1)
    with pool, tempfile.TemporaryDirectory() as folder:
        path, rows = Path(folder) / "planted.txt", []
        for order in orders:
            first = None
            for n_edges in sizes:
                print(f"{n_edges:,} edges, nodes numbered {order}", file=sys.stderr)
                pool.submit(write_planted, path, n_edges, order).result()
                cells, per_edge = pool.submit(run_vlpa, path).result()
                first = first or per_edge
                rows.append([order, *cells, f"{per_edge:.1f}", f"{per_edge / first:.2f}"])
        header = [
            "Node order",
            "Nodes",
            "Edges",
            "Q",
            "Sweeps",
            "Reading s",
            "Reading MB",
            "VLPA s",
            "VLPA MB",
        ]
        print_table([*header, "ns per edge and sweep", "Growth"], rows)
        if not args.largest:
            print_table(
                [f"`vlpa detect`, {sizes[-1]:,} edges", "Seconds", "Peak MB", "Slowest of 4 Ctrl-C, s"],
                [run_command(path, method) for method in ("vlpa", "multilevel")],
            )


def write_planted(path: Path, n_edges: int, order: str) -> None:
    import igraph

    n = round(2 * n_edges / DEGREE)
    n_blocks = round(n / BLOCK)
    sizes = [len(block) for block in np.array_split(np.arange(n), n_blocks)]
    chances = np.full((n_blocks, n_blocks), MIXING * DEGREE / (n - sizes[0]))
    np.fill_diagonal(chances, (1 - MIXING) * DEGREE / (sizes[0] - 1))
    with seeded_igraph(0):
        graph = igraph.Graph.SBM(chances.tolist(), sizes)
    if order == "random":
        graph = graph.permute_vertices(np.random.default_rng(0).permutation(n).tolist())
    graph.write_edgelist(str(path))


def run_vlpa(path: Path) -> tuple[list[str], float]:
    """The cells of a row, and the nanoseconds per edge and sweep."""
    vc.detect(vc.load("karate"))
    peak, start = watch_memory(), clock()
    graph = vc.load(path)
    reading = [f"{clock() - start:.1f}", f"{peak():,.0f}"]
    times: list[float] = []
    peak = watch_memory()
    while sum(times) < 3:
        start = clock()
        result = vc.detect(graph)
        times.append(clock() - start)
    running = [f"{median(times):.2f}", f"{peak():,.0f}"]
    counts = [f"{graph.n_nodes:,}", f"{graph.n_edges:,}", f"{result.modularity:.4f}", str(result.n_sweeps)]
    return counts + reading + running, 1e9 * median(times) / result.n_sweeps / graph.n_edges


def run_command(path: Path, method: str) -> list[str]:
    """Wall time and peak memory of the whole command, and how long it takes to stop at points along it."""

    def launch() -> subprocess.Popen[bytes]:
        return subprocess.Popen(
            [sys.executable, "-m", "vlpa_ui.cli", "detect", str(path), "--method", method],
            stdout=subprocess.DEVNULL,
            stderr=subprocess.DEVNULL,
            # A job in the background would hand down its habit of ignoring Ctrl-C.
            preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
        )

    start = time.perf_counter()
    _, status, usage = os.wait4(launch().pid, 0)
    seconds = time.perf_counter() - start
    if status:
        raise RuntimeError(f"vlpa detect --method {method} failed on {path}")
    waits = []
    for share in (0.05, 0.1, 0.2, 0.4):
        process = launch()
        time.sleep(share * seconds)
        start = time.perf_counter()
        process.send_signal(signal.SIGINT)
        if process.wait() == 0:
            raise RuntimeError("vlpa detect ran to its end in spite of Ctrl-C")
        waits.append(time.perf_counter() - start)
    megabytes = usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024) / 1e6
    return [method, f"{seconds:.0f}", f"{megabytes:,.0f}", f"{max(waits):.2f}"]


if __name__ == "__main__":
    main()
