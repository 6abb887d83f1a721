"""Vector-label sweeps in place of Leiden's local moves. This goes beyond the VLPA paper.

The idea is Leiden-Locale (Wang and Kolter, NeurIPS 2020), which builds on Leiden (Traag, Waltman and
van Eck, 2019): sweep, refine the communities into connected parts, collapse each part to one unit, repeat.
"""

from collections.abc import Iterator
from itertools import count

import numpy as np
from numpy.typing import NDArray

from vlpa_core.graph import Graph
from vlpa_core.measures import modularity, singleton_modularity
from vlpa_core.methods.kernel.coarsen import collapse, refine, to_revisit
from vlpa_core.methods.kernel.level import Level
from vlpa_core.methods.kernel.state import State, seeded_orders, sweep_key
from vlpa_core.settings import Settings
from vlpa_core.steps import Action, Stage, Step

PASSES = 6
HARD_SWEEPS = 3  # times M, for a round at d_e = 1: its later sweeps visit few units
NOTICEABLE_SHIFT = 0.2  # a smaller move does not bring the neighbours back for another turn

Units = NDArray[np.int32]


def steps(graph: Graph, settings: Settings) -> Iterator[Step]:
    """The start, then every step that changes something."""
    return _Run(graph, settings).steps()


class _Run:
    def __init__(self, graph: Graph, settings: Settings) -> None:
        self.graph, self.settings = graph, settings
        self.orders = seeded_orders(settings.seed)
        self.ground = Level.of(graph)
        self.state = State(self.ground, settings.t, self.ground.own_labels)
        self.quality = singleton_modularity(graph, settings.t)
        self.pass_number = 1
        self.collapses: tuple[Units, ...] = ()
        self.units: Units | None = None
        self.n_steps = self.round = 0
        self.kind: tuple[object, ...] | None = None  # what the latest step has in common with its round
        self.soft = False  # whether the latest step left more than one label a node possible

    def steps(self) -> Iterator[Step]:
        yield self._step("start", self.settings.d_e)
        best_quality, best_labels = -np.inf, self.ground.own_labels
        for self.pass_number in range(1, PASSES + 1):
            yield from self._pass()
            labels = self.state.leading_labels()
            worse = self.quality < best_quality - 1e-12 * max(1, self.settings.t)
            if not worse:
                best_quality, best_labels = self.quality, self._per_node(labels)
            self.collapses, self.units, self.quality = (), None, best_quality
            self._start_from(self.ground, best_labels)
            if worse:
                yield self._step("restore", 1, done=1.0)

    def _pass(self) -> Iterator[Step]:
        """Sweep, refine and collapse until nothing collapses."""
        for depth in count():
            level, d_e = self.state.level, self.settings.d_e
            order = np.arange(level.n_units, dtype=np.int32)
            self.orders.shuffle(order)
            # Vector-labels cost the most at level 0, and after the first pass gain the least there.
            rounds = [(d_e, True)] if depth > 0 or self.pass_number == 1 else []
            rounds += [(d_e, False)] if d_e > 1 and (depth > 0 or self.pass_number % 2) else []
            rounds += [(1, False)]
            for number, (width, stochastic) in enumerate(rounds, 1):
                yield from self._round(
                    order, width, stochastic, done=1 - 0.5 ** (depth + number / len(rounds))
                )
            labels = self.state.leading_labels()
            parts = refine(level, labels, order, self.settings.t)
            if parts[-1] == level.n_units - 1:
                break
            coarser = collapse(level, parts)
            coarser_labels = np.empty(coarser.n_units, np.int32)
            coarser_labels[parts] = labels
            self.collapses, self.units = (*self.collapses, parts), self._per_node(parts)
            self._start_from(coarser, coarser_labels)
        # No two units gain by being together, so splitting those that are costs nothing. It leaves each
        # community one unit, and therefore connected.
        if len(np.unique(labels)) < level.n_units:
            labels = _distinct_labels(level, labels)
            self._start_from(level, labels)
            self.quality = modularity(self.graph, self._per_node(labels), self.settings.t)
            yield self._step("split", 1, done=1 - 0.5 ** (depth + 1))

    def _round(self, order: Units, d_e: int, stochastic: bool, done: float) -> Iterator[Step]:
        """Sweeps of one kind. After the first, deterministic ones only visit units next to one that moved."""
        visited = order
        most = self.settings.max_sweeps * (1 if stochastic or d_e > 1 else HARD_SWEEPS)
        for sweeps_left in reversed(range(most)):
            key = sweep_key(self.settings.seed, self.n_steps) if stochastic else None
            gain = self.state.sweep(visited, d_e, key)
            self.quality += gain
            shifts = self.state.shifts.take(visited)
            moved = shifts.max() > 0
            # The return to hard labels is shown even if it changes nothing, so that a run ends at d_e = 1.
            if moved or (self.soft and d_e == 1):
                yield self._step("sweep", d_e, done, stochastic, visited)
            if not moved or abs(gain) < self.settings.tol or not sweeps_left:
                return
            if not stochastic:
                visited = to_revisit(self.state.level, order, visited.compress(shifts > NOTICEABLE_SHIFT))
                if len(visited) == 0:
                    return

    def _start_from(self, level: Level, labels: Units) -> None:
        self.state = State(level, self.settings.t, labels, self.state.n_labels)

    def _per_node(self, per_unit: Units) -> Units:
        return per_unit if self.units is None else per_unit.take(self.units)

    def _step(
        self,
        action: Action,
        d_e: int,
        done: float = 0.0,
        stochastic: bool = False,
        visited: Units | None = None,
    ) -> Step:
        """Number a step. `done` is a guess at how much of the pass is behind us."""
        stage = Stage(self.pass_number, len(self.collapses), self.state.level.n_units, action)
        if action != "start":
            kind = stage, d_e, stochastic
            self.round += self.kind is not None and kind != self.kind
            self.kind = kind
        self.n_steps += 1
        self.soft = d_e > 1
        progress = (self.pass_number - 1 + done) / PASSES
        return Step(
            self.state, d_e, self.round, self.quality, progress, stochastic, visited,
            stage, self.units, self.collapses,
        )  # fmt: skip


def _distinct_labels(level: Level, labels: Units) -> Units:
    """The first unit of each community keeps its label. The others take fresh ones."""
    taken, firsts = np.unique(labels, return_index=True)
    distinct = level.own_labels.copy()
    while (clashes := np.isin(distinct, taken)).any():
        distinct[clashes] += level.n_originals
    distinct[firsts] = taken
    return distinct
