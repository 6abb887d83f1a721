"""VLPA and sVLPA, as in Fang et al., Community Detection through Vector-label Propagation Algorithms."""

from collections.abc import Iterator

import numpy as np

from vlpa_core.graph import Graph
from vlpa_core.measures import singleton_modularity
from vlpa_core.methods.kernel.level import Level
from vlpa_core.methods.kernel.state import State, seeded_orders, sweep_key
from vlpa_core.settings import Settings
from vlpa_core.steps import Step


def steps(graph: Graph, settings: Settings) -> Iterator[Step]:
    """The start, then each sweep of sVLPA's stochastic round and of the rounds at d_e, d_e − 1, …, 1."""
    level = Level.of(graph)
    state = State(level, settings.t, level.own_labels)
    order = np.arange(graph.n_nodes, dtype=np.int32)
    if settings.shuffle:
        seeded_orders(settings.seed).shuffle(order)
    rounds = [(settings.d_e, True)] if settings.method == "svlpa" else []
    rounds += [(d_e, False) for d_e in range(settings.d_e, 0, -1)]

    quality = singleton_modularity(graph, settings.t)
    yield Step(state, settings.d_e, 0, quality, 0.0)
    sweep = 0
    for number, (d_e, stochastic) in enumerate(rounds):
        for done in range(1, settings.max_sweeps + 1):
            sweep += 1
            gain = state.sweep(order, d_e, sweep_key(settings.seed, sweep) if stochastic else None)
            quality += gain
            converged = abs(gain) < settings.tol
            progress = (number + (1 if converged else done / settings.max_sweeps)) / len(rounds)
            yield Step(state, d_e, number, quality, progress, stochastic, order)
            if converged:
                break
