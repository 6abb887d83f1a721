"""What a method tells the engine after each step of a run."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING, Literal, NamedTuple

import numpy as np
from numpy.typing import NDArray

if TYPE_CHECKING:
    from vlpa_core.methods.kernel.state import State

Action = Literal["start", "sweep", "split", "restore"]


@dataclass(frozen=True)
class Stage:
    """Where a multilevel run is. Level 0 is the graph itself, and each collapse makes the next.

    Two rare steps are not sweeps. "split" parts units that gain nothing by sharing a community, and
    "restore" goes back to the partition before a pass that ended lower.
    """

    pass_number: int
    level: int
    n_units: int
    action: Action


class Step(NamedTuple):
    """Valid only until the method is resumed, which changes `state`."""

    state: State
    d_e: int
    round: int
    vector_modularity: float
    progress: float  # from 0 to 1
    stochastic: bool = False
    visited: NDArray[np.int32] | None = None  # the units that the sweep updated, in order
    stage: Stage | None = None
    units: NDArray[np.int32] | None = None  # each node's unit, once nodes have been collapsed
    collapses: tuple[NDArray[np.int32], ...] = ()  # for each lower level, the part that each unit went into
