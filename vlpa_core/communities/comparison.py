"""A user's own grouping beside a partition that was found."""

from dataclasses import dataclass

import numpy as np
from scipy import sparse

from vlpa_core.communities.traits import Attribute
from vlpa_core.graph import Graph
from vlpa_core.measures import Numbers, modularity, nmi


@dataclass(frozen=True)
class Comparison:
    modularity: float  # of the grouping, at the run's t
    nmi: float  # over the nodes that have a group
    ungrouped: int
    went: sparse.csr_array  # groups × communities: how many nodes they share


def compare(graph: Graph, grouping: Attribute, numbers: Numbers, t: float) -> Comparison:
    known = grouping.codes >= 0
    groups, communities = grouping.codes[known], numbers[known]
    shape = len(grouping.values), numbers.max() + 1
    return Comparison(
        modularity(graph, as_partition(grouping), t),
        nmi(groups, communities),
        int(np.count_nonzero(~known)),
        sparse.csr_array((np.ones(len(groups), np.int64), (groups, communities)), shape),
    )


def as_partition(grouping: Attribute) -> Numbers:
    """A node without a group stands alone."""
    alone = grouping.codes < 0
    return np.where(alone, len(grouping.values) + alone.cumsum() - 1, grouping.codes).astype(np.int32)
