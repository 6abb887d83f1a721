"""Recombination: keep what good partitions agree on, and let multilevel decide the rest."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from itertools import cycle
from random import Random
from typing import NamedTuple

import numpy as np

from vlpa_core.graph import Graph, build_graph, edge_arrays
from vlpa_core.measures import Scorer, connected_parts, number_by_size
from vlpa_core.steps import Labels

FILLING_SHARE = 1 / 3  # of the time
MAX_POPULATION = 24
MOST_PARENTS = 3
ALIKE = 1e-12  # partitions this close in Q are taken to be the same
LEAST_POLISHED = 0.1  # the share of children
SHAKEN_SHARE = 2 / 3  # of the strangers; the others are fresh runs


class Effort(NamedTuple):
    """The settings of one multilevel run."""

    passes: int
    d_e: int


# Hard labels are quicker than vector-labels, and get stuck elsewhere.
FRESH = Effort(3, 2), Effort(2, 1)
ON_CORES, POLISH, AFTER_SHAKING = Effort(3, 2), Effort(2, 2), Effort(2, 1)

# Runs multilevel on a graph, from a partition or from every node alone.
Climb = Callable[[Graph, Effort, Labels | None], Labels]


class Scored(NamedTuple):
    quality: float
    labels: Labels


def partitions(
    graph: Graph, t: float, climb: Climb, rng: Random, time_used: Callable[[], float]
) -> Iterator[Scored]:
    """Good partitions without end, which tend to get better. `time_used` goes from 0 to 1."""
    score, styles = Scorer(graph, t), cycle(FRESH)
    sources, targets, weights = edge_arrays(graph, loops=True)

    def climbed(effort: Effort, start: Labels | None = None) -> Scored:
        labels = climb(graph, effort, start)
        return Scored(score(labels), labels)

    def child_of(parents: list[Scored]) -> Scored:
        cores = parents[0].labels
        for other in parents[1:]:
            cores = number_by_size(cores.astype(np.int64) * graph.n_nodes + other.labels)
        cores = connected_parts(graph, cores)
        small = build_graph(range(cores.max() + 1), cores[sources], cores[targets], weights)
        start = None
        # From the best parent, the child is a safe small step. From nothing, it may be a leap.
        if rng.random() < 0.5:
            start = np.empty(small.n_nodes, np.int32)
            start[cores] = max(parents, key=lambda each: each.quality).labels
        labels = climb(small, ON_CORES, start)[cores]
        # Where the cores are few, one polish on the whole graph costs as much as many children.
        if rng.random() < LEAST_POLISHED + 2 * small.n_edges / graph.n_edges:
            return climbed(POLISH, labels)
        return Scored(score(labels), labels)

    def shaken(partition: Scored) -> Scored:
        """With many of its nodes set free, it settles in much the same shape but with other details."""
        free = np.random.default_rng(rng.getrandbits(63)).random(graph.n_nodes) < rng.uniform(0.3, 0.9)
        alone = np.arange(graph.n_nodes, dtype=np.int32) + partition.labels.max() + 1
        return climbed(AFTER_SHAKING, np.where(free, alone, partition.labels))

    population: list[Scored] = []
    while len(population) < MOST_PARENTS or (
        len(population) < MAX_POPULATION and time_used() < FILLING_SHARE
    ):
        population.append(climbed(next(styles)))
        yield population[-1]
    stranger = spent = None
    while True:
        population.sort(key=lambda each: -each.quality)
        if population[0] is not spent:
            # The leader is polished for as long as that raises it, beside the other work.
            polished = climbed(POLISH, population[0].labels)
            yield polished
            if polished.quality > population[0].quality + ALIKE:
                population[0] = polished
            else:
                spent = population[0]
        first = population[min(rng.randrange(len(population)), rng.randrange(len(population)))]
        others = rng.sample(
            [each for each in population if each is not first], rng.randrange(1, MOST_PARENTS)
        )
        child = child_of([population[0], stranger] if stranger else [first, *others])
        yield child
        known = any(abs(child.quality - each.quality) < ALIKE for each in population)
        if not known and child.quality > population[-1].quality:
            population[-1] = child
        if known and not stranger:
            # The population has nothing new to give, so it takes in a stranger.
            stranger = shaken(population[0]) if rng.random() < SHAKEN_SHARE else climbed(next(styles))
            population[-1] = stranger
            yield stranger
        else:
            stranger = None
