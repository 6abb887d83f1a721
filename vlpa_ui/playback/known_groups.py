"""Known groups, coloured like the communities that they overlap most, so that mismatches stand out."""

from collections import Counter
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from vlpa_core import Graph
from vlpa_core.communities.traits import attributes_of
from vlpa_ui.playback.colors import distinct_color, group_symbol
from vlpa_ui.playback.remember import remembered

attributes = remembered(attributes_of)


@dataclass(frozen=True)
class Groups:
    of: NDArray[np.int64]  # each node's group, from 0 for the largest; -1 for none
    names: list[str]
    colors: list[str]
    glyphs: list[str]


def group_name(group: object) -> str:
    return f"group {group}" if str(group).isdecimal() else str(group)


def matched_groups(graph: Graph, communities: NDArray[np.integer], colors: list[str]) -> Groups | None:
    sizes = Counter(group for group in graph.groups or () if group is not None)
    if graph.groups is None or not sizes:
        return None
    number = {group: index for index, (group, _) in enumerate(sizes.most_common())}
    of = [number.get(group, -1) for group in graph.groups]
    matched: dict[int, str] = {}
    taken: set[str] = set()
    for (group, community), _ in Counter(zip(of, communities.tolist(), strict=True)).most_common():
        if group >= 0 and group not in matched and colors[community] not in taken:
            matched[group] = colors[community]
            taken.add(colors[community])
    return Groups(
        np.array(of),
        [group_name(group) for group in number],
        [matched.get(index) or distinct_color(len(colors) + index) for index in range(len(number))],
        [group_symbol(index) for index in range(len(number))],
    )
