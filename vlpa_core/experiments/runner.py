"""Run a list of runs, on this machine's cores or on a Dask cluster."""

from __future__ import annotations

import pickle
import warnings
from collections.abc import Generator, Iterable

from vlpa_core.errors import InputError
from vlpa_core.experiments.execute import execute
from vlpa_core.experiments.pool import Batch, Pool, usable_cores
from vlpa_core.experiments.runs import Outcome, Run, distinct

Stream = Generator[tuple[Run, Outcome], None, None]

CONNECT_SECONDS = 10


def stream(runs: Iterable[Run], workers: int | None = None, scheduler: str | None = None) -> Stream:
    """Yield each run as it ends. Closing the generator ends the work."""
    if runs := distinct(runs):
        yield from _on_cluster(runs, scheduler) if scheduler else _locally(runs, workers or usable_cores())


def _locally(runs: list[Run], workers: int) -> Stream:
    pool = Pool(min(workers, len(runs)))
    try:
        batch = pool.submit(Batch(runs))
        for position in range(len(runs)):
            while position == len(batch.finished):
                pool.wait(batch, 0.1)
            yield batch.finished[position]
    finally:
        pool.close()


def _on_cluster(runs: list[Run], address: str) -> Stream:
    try:
        import distributed
    except ImportError:
        raise InputError("Running on a cluster needs Dask: pip install distributed") from None
    try:
        client = distributed.Client(address, timeout=CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError, RuntimeError) as error:
        raise InputError(f"No Dask scheduler answers at {address} ({error}). Check the address.") from None
    with client:
        with warnings.catch_warnings():
            # As a task, unlike scattered data, a graph outlives the worker that held it.
            warnings.filterwarnings("ignore", "Sending large graph")
            graphs = {
                fingerprint: client.submit(pickle.loads, pickle.dumps(graph), pure=False)
                for fingerprint, graph in {run.graph.fingerprint: run.graph for run in runs}.items()
            }
        sources = [graphs[run.graph.fingerprint] for run in runs]
        futures = client.map(execute, sources, [run.task for run in runs], pure=False)
        run_of = dict(zip(futures, runs, strict=True))
        for future in distributed.as_completed(futures, loop=client.loop):
            try:
                outcome = future.result()
            except Exception as error:
                outcome = Outcome(error=f"The cluster lost this run ({type(error).__name__}: {error})")
            yield run_of[future], outcome
