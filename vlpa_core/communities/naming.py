"""Names that users give to communities, and that follow those from one partition to the next."""

from collections.abc import Sequence
from typing import TypedDict

import numpy as np

from vlpa_core.graph import Graph
from vlpa_core.measures import Numbers

MAX_NAME_LENGTH = 80


class Naming(TypedDict):
    """A name, and the nodes of the community when it was given. Plain data, so it can be saved as JSON."""

    name: str
    members: list[str]


def given_names(graph: Graph, numbers: Numbers, namings: Sequence[Naming]) -> dict[int, str]:
    """The name of each community that a naming fits."""
    return {community: namings[index]["name"] for community, index in _fits(graph, numbers, namings).items()}


def renamed(
    graph: Graph, numbers: Numbers, namings: Sequence[Naming], community: int, name: str
) -> list[Naming]:
    """`namings` with a new name for one community. A blank name gives it back its default."""
    replaced = _fits(graph, numbers, namings).get(community)
    kept = [naming for index, naming in enumerate(namings) if index != replaced]
    if name := " ".join("".join(c for c in name if c >= " " or c.isspace()).split())[:MAX_NAME_LENGTH]:
        members = [str(graph.nodes[node]) for node in np.flatnonzero(numbers == community).tolist()]
        return [*kept, {"name": name, "members": members}]
    # Or else the name of a community that has merged into this one would take its place.
    return renamed(graph, numbers, kept, community, "") if replaced is not None else kept


def _fits(graph: Graph, numbers: Numbers, namings: Sequence[Naming]) -> dict[int, int]:
    """Communities and namings in pairs, the most alike first. A pair shares at least half of one of them.

    So when a community splits its name goes to the largest part, and when two merge the larger one's stays.
    """
    if not namings:
        return {}
    position = {str(node): index for index, node in enumerate(graph.nodes)}
    sizes, pairs = np.bincount(numbers), []
    for index, naming in enumerate(namings):
        nodes = [position[member] for member in naming["members"] if member in position]
        for community, shared in zip(*np.unique(numbers[nodes], return_counts=True), strict=True):
            if 2 * shared >= min(len(nodes), sizes[community]):
                pairs.append((shared / (len(nodes) + sizes[community] - shared), index, int(community)))
    fits: dict[int, int] = {}
    for _, index, community in sorted(pairs, reverse=True):
        if community not in fits and index not in fits.values():
            fits[community] = index
    return fits
