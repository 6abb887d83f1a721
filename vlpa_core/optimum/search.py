"""Recombination: keep what two good partitions agree on, and let multilevel decide the rest."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from random import Random
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from vlpa_core.graph import Graph, build_graph, edge_arrays
from vlpa_core.measures import connected_parts, modularity

FILLING_SHARE = 1 / 3  # of the time
MAX_POPULATION = 24
FRESH_PASSES, CORE_PASSES, POLISH_PASSES = 3, 3, 2

Labels = NDArray[np.int32]
# Runs multilevel on a graph, for so many passes, from a partition or from every node alone.
Climb = Callable[[Graph, int, Labels | None], Labels]


class Partition(NamedTuple):
    quality: float
    labels: Labels


def partitions(
    graph: Graph, t: float, climb: Climb, rng: Random, time_used: Callable[[], float]
) -> Iterator[Partition]:
    """Good partitions without end, which tend to get better. `time_used` goes from 0 to 1."""

    def climbed(passes: int, start: Labels | None = None) -> Partition:
        labels = climb(graph, passes, start)
        return Partition(modularity(graph, labels, t), labels)

    population: list[Partition] = []
    while len(population) < 2 or (len(population) < MAX_POPULATION and time_used() < FILLING_SHARE):
        population.append(climbed(FRESH_PASSES))
        yield population[-1]
    sources, targets, weights = edge_arrays(graph, loops=True)
    while True:
        population.sort(key=lambda each: -each.quality)
        first = population[min(rng.randrange(len(population)), rng.randrange(len(population)))]
        second = rng.choice([each for each in population if each is not first])
        cores = connected_parts(graph, first.labels.astype(np.int64) * graph.n_nodes + second.labels)
        small = build_graph(range(cores.max() + 1), cores[sources], cores[targets], weights)
        start = None
        # From the better parent, the child is a safe small step. From nothing, it may be a leap.
        if rng.random() < 0.5:
            start = np.empty(small.n_nodes, np.int32)
            start[cores] = first.labels if first.quality > second.quality else second.labels
        child = climbed(POLISH_PASSES, climb(small, CORE_PASSES, start)[cores])
        yield child
        if any(abs(child.quality - each.quality) < 1e-12 for each in population):
            # The population has nothing new to give, so it takes in a stranger.
            population[-1] = climbed(FRESH_PASSES)
            yield population[-1]
        elif child.quality > population[-1].quality:
            population[-1] = child
