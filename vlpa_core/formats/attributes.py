"""What a file says about its nodes besides their edges."""

import heapq
from typing import Any

from vlpa_core.formats.names import tidy
from vlpa_core.formats.reading import Reading
from vlpa_core.wording import listed

Columns = dict[str, dict[int, Any]]  # attribute, then record, to value

MAX_ATTRIBUTES = 100  # each takes memory for every node, however few have a value


def node_attributes(columns: Columns, order: list[int], reading: Reading) -> dict[str, list[str | None]]:
    """The best-filled attributes as text, with None for a node that has no value."""
    wanted = reading.options.groups if isinstance(reading.options.groups, str) else None
    kept = set(heapq.nlargest(MAX_ATTRIBUTES, columns, key=lambda key: (key == wanted, len(columns[key]))))
    if left_out := [key for key in columns if key not in kept]:
        reading.note(
            f"Of the nodes' {len(columns):,} attributes, the {MAX_ATTRIBUTES} best filled were kept, but not "
            f"{listed(left_out)}. To keep those, delete others."
        )
    attributes = {
        tidy(key): [
            tidy(str(values[node])) or None if values.get(node) is not None else None for node in order
        ]
        for key, values in columns.items()
        if key in kept
    }
    return {key: values for key, values in attributes.items() if any(values)}
