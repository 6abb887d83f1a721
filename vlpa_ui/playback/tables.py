"""A run as tables. pandas is imported late, because the page opens without it."""

from __future__ import annotations

from collections import Counter, defaultdict
from typing import TYPE_CHECKING
from urllib.parse import quote

from vlpa_core.engine import Snapshot
from vlpa_ui.playback.story import Story
from vlpa_ui.text import label_name

if TYPE_CHECKING:
    import pandas as pd

_MAX_SWATCHES = 500


def community_table(story: Story, snapshot: Snapshot) -> pd.DataFrame:
    import pandas as pd

    graph = story.graph
    members: dict[int, list[int]] = defaultdict(list)
    for node, label in enumerate(snapshot.labels.tolist()):
        members[label].append(node)
    labels = sorted(members, key=lambda label: -len(members[label]))
    table = {
        "Colour": [_swatch(story.color(k)) if row < _MAX_SWATCHES else None for row, k in enumerate(labels)],
        "Community": [story.glyph(label) for label in labels],
        "Label": [label_name(graph, label) for label in labels],
        "Nodes": [len(members[label]) for label in labels],
    }
    if (groups := graph.groups) is not None:
        table["Main known group"] = [
            _commonest([groups[node] for node in members[label]]) for label in labels
        ]
    table["Members"] = [", ".join(str(graph.nodes[node]) for node in members[label]) for label in labels]
    return pd.DataFrame(table)


def sweep_table(story: Story) -> pd.DataFrame:
    import pandas as pd

    return pd.DataFrame(
        {
            "sweep": each.sweep,
            **({"pass": each.stage.pass_number, "level": each.stage.level} if each.stage else {}),
            "round": each.round,
            "d_e": each.d_e,
            "stochastic": each.stochastic,
            "modularity": each.modularity,
            "vector_modularity": each.vector_modularity,
            "communities": each.communities,
            "labels_held": each.labels_held,
            "nodes_changed": each.changed,
        }
        for each in story.figures
    )


def _commonest(groups: list[object]) -> str:
    known = Counter(group for group in groups if group is not None).most_common(1)
    return f"{known[0][0]} ({known[0][1]} of {len(groups)})" if known else ""


def _swatch(color: str) -> str:
    circle = f'<circle cx="12" cy="12" r="9" fill="{color}"/>'
    return "data:image/svg+xml," + quote(
        f'<svg xmlns="http://www.w3.org/2000/svg" width="24" height="24">{circle}</svg>'
    )
