"""A class on one server, which this script starts on loopback. Prints the table of docs/classroom.md.

Run as `python -m benchmarks.classroom`, with nothing else running. It ends by itself in about six minutes.
"""

import asyncio
import contextlib
import random

import numpy as np
import psutil

from benchmarks.harness import Server, serving
from benchmarks.measuring import print_table
from benchmarks.visitor import Visitor

STUDENTS = 30
CHANGES_EACH = 10
PAUSE_SECONDS = 10
ENDURANCE_CHANGES = 500
GRAPHS = ("karate", "dolphins", "football", "polbooks", "lesmis")
FORGETTING_SECONDS = 75  # a little over server.disconnectedSessionTTL


def megabytes(server: Server) -> float:
    total = 0
    for process in server.family():
        with contextlib.suppress(psutil.NoSuchProcess):
            total += process.memory_info().rss
    return total / 1e6


def cpu_seconds(server: Server) -> float:
    return sum(sum(process.cpu_times()[:2]) for process in server.family())


async def join(server: Server, number: int) -> Visitor:
    method = ("vlpa", "svlpa")[number % 2]
    return await Visitor.arrive(server.url, query=f"graph={GRAPHS[number % len(GRAPHS)]}&method={method}")


async def change_something(visitor: Visitor, chance: random.Random) -> float:
    """Values are drawn widely, so that few changes find a run that is already made."""
    if chance.random() < 0.5:
        seconds = await visitor.change("Labels per node", double_array_value={"data": [chance.randint(1, 8)]})
    else:
        seconds = await visitor.change("Sweeps per round", double_value=chance.randint(5, 100))
    if not {"bidi_component", "plotly_chart"} <= visitor.kinds:
        visitor.errors.append(f"an answer had only {visitor.kinds}")
    return seconds


async def student(visitor: Visitor, chance: random.Random) -> list[float]:
    await asyncio.sleep(chance.uniform(0, PAUSE_SECONDS))
    answers = []
    for _ in range(CHANGES_EACH):
        answers.append(await change_something(visitor, chance))
        await asyncio.sleep(max(0, PAUSE_SECONDS - answers[-1]))
    return answers


async def heat_maps(
    server: Server, lecture: asyncio.Future[list[list[float]]]
) -> tuple[int, float, list[str]]:
    """One heat map after another, each on a new graph, while the lecture lasts."""
    finished, peak, errors = 0, 0.0, []
    while not lecture.done():
        visitor = await Visitor.arrive(
            server.url, "parameters", f"graph=lfr&graph_mu=0.7&graph_seed={finished}"
        )
        while "progress" in visitor.kinds and not lecture.done():
            await asyncio.sleep(1)
            await visitor.rerun()
            peak = max(peak, megabytes(server))
        finished += "progress" not in visitor.kinds and "plotly_chart" in visitor.kinds
        errors += visitor.errors
        await visitor.leave()
    return finished, peak, errors


async def measure(server: Server) -> None:
    await (await join(server, 0)).leave()
    visitors = await asyncio.gather(*(join(server, number) for number in range(STUDENTS)))
    lecture = asyncio.gather(
        *(student(visitor, random.Random(seed)) for seed, visitor in enumerate(visitors))
    )
    maps, peak, errors = await heat_maps(server, lecture)
    median, most, slowest = np.quantile(np.ravel(await lecture), [0.5, 0.95, 1])

    chance, levels = random.Random(0), []
    for change in range(ENDURANCE_CHANGES + 1):
        await change_something(visitors[change % STUDENTS], chance)
        if change % 100 == 0:
            levels.append(megabytes(server))
    for visitor in visitors:
        errors += visitor.errors
        await visitor.leave()
    await asyncio.sleep(FORGETTING_SECONDS)
    busy = cpu_seconds(server)
    await asyncio.sleep(5)
    busy = (cpu_seconds(server) - busy) / 5

    waits = f"{most:.2f} s (median {median:.2f} s, slowest {slowest:.2f} s)"
    course = ", ".join(f"{level:.0f}" for level in levels)
    rows = [
        ("Errors", str(len(errors))),
        (f"Answer to a change, 95th percentile of {STUDENTS * CHANGES_EACH}", waits),
        ("Heat maps finished meanwhile", str(maps)),
        ("Peak memory of the server and its workers", f"{peak:,.0f} MB"),
        (f"Memory at every 100th of {ENDURANCE_CHANGES} more changes", f"{course} MB"),
        ("After everyone has left", f"{megabytes(server):,.0f} MB, {busy:.0%} of a core"),
    ]
    print_table(["What", "Measured"], rows, align="--")
    if errors:
        raise SystemExit("\n".join(set(errors)))


if __name__ == "__main__":
    with serving() as running:
        asyncio.run(measure(running))
