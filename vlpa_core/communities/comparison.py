"""A user's own grouping beside a partition that was found."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy import sparse

from vlpa_core.communities.traits import KNOWN_GROUP, Attribute
from vlpa_core.graph import Graph
from vlpa_core.measures import Numbers, modularity, nmi
from vlpa_core.wording import quoted, score_name

_ROUNDING = 1e-9


@dataclass(frozen=True)
class Comparison:
    modularity: float  # of the grouping, at the run's t
    lead: float  # how far that is above the run's; 0 if they differ only by rounding
    verdict: str  # a sentence on which is higher
    nmi: float  # over the nodes that have a group
    ungrouped: int
    went: sparse.csr_array  # groups × communities: how many nodes they share


def groupings_among(attributes: Sequence[Attribute]) -> list[Attribute]:
    return [each for each in attributes if each.name == KNOWN_GROUP or each.groups_nodes]


def compare(graph: Graph, grouping: Attribute, numbers: Numbers, t: float) -> Comparison:
    known = grouping.codes >= 0
    groups, communities = grouping.codes[known], numbers[known]
    shape = len(grouping.values), numbers.max() + 1
    theirs, ours = modularity(graph, as_partition(grouping), t), modularity(graph, numbers, t)
    lead = theirs - ours if abs(theirs - ours) > _ROUNDING else 0.0
    return Comparison(
        theirs,
        lead,
        _verdict(grouping, theirs, lead, score_name(t)),
        nmi(groups, communities),
        int(np.count_nonzero(~known)),
        sparse.csr_array((np.ones(len(groups), np.int64), (groups, communities)), shape),
    )


def as_partition(grouping: Attribute) -> Numbers:
    """A node without a group stands alone."""
    alone = grouping.codes < 0
    return np.where(alone, len(grouping.values) + alone.cumsum() - 1, grouping.codes).astype(np.int32)


def title_of(grouping: Attribute) -> str:
    return f"Grouping by {grouping.name if grouping.name == KNOWN_GROUP else quoted(grouping.name)}"


def _verdict(grouping: Attribute, theirs: float, lead: float, score: str) -> str:
    if not lead:
        return f"{title_of(grouping)} scores the same as this run: {score} {theirs:z.4f}."
    digits = max(4, -math.floor(math.log10(abs(lead))))  # enough to tell the two apart
    figures = f"{score} {theirs:z.{digits}f} against {theirs - lead:z.{digits}f}"
    return f"{title_of(grouping)} scores {'higher' if lead > 0 else 'lower'} than this run: {figures}."
