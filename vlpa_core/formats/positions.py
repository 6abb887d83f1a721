"""Where a file draws its nodes."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from vlpa_core.formats.numbers import to_number, to_numbers
from vlpa_core.formats.reading import Reading
from vlpa_core.graph import Graph, adjacency
from vlpa_core.wording import counted

Points = NDArray[np.float64]

_FARTHEST = 1e100  # squares of distances stay finite


def points(xs: Sequence[Any], ys: Sequence[Any], *, y_up: bool) -> Points:
    """Cells as positions with y pointing down, and NaN for what is no number."""
    return np.column_stack([to_numbers(xs), to_numbers(ys) * (-1 if y_up else 1)])


def from_attributes(attributes: Mapping[str, Sequence[Any]], *, y_up: bool) -> Points | None:
    """The positions in attributes called x and y, if there are both."""
    columns = {title.casefold(): cells for title, cells in attributes.items()}
    return points(columns["x"], columns["y"], y_up=y_up) if columns.keys() >= {"x", "y"} else None


def centre(box: Mapping[str, Any]) -> tuple[float, float]:
    """Of a box given by its top left corner, as yEd has it."""
    x, y, width, height = (to_number(box.get(key, 0)) for key in ("x", "y", "width", "height"))
    return x + width / 2, y + height / 2


def usable_positions(given: Points | None, graph: Graph, reading: Reading) -> Points | None:
    """None unless they make a picture: many programs write 0, 0 for a graph that was never laid out."""
    if given is None:
        return None
    placed = (np.abs(given[:, 0]) < _FARTHEST) & (np.abs(given[:, 1]) < _FARTHEST)
    spots = given[placed]
    n_spots = len(np.unique(spots[:, 0] + 1j * spots[:, 1]))
    if n_spots < 2:
        return None
    if 2 * n_spots <= graph.n_nodes or (n_spots > 2 and _are_in_line(spots)):
        reading.note("The file's positions were not used, as they would not show most nodes or edges apart.")
        return None
    if not placed.all():
        missing = counted(
            int((~placed).sum()), "node without a position was", "nodes without a position were"
        )
        reading.note(f"{missing} put among the others.")
        return _completed(given, placed, graph)
    return given


def _are_in_line(spots: Points) -> bool:
    length, breadth = np.linalg.svd(spots - spots.mean(axis=0), compute_uv=False)
    return bool(breadth <= 1e-6 * length)


def _completed(given: Points, placed: NDArray[np.bool_], graph: Graph) -> Points:
    """Each node without a position goes near its placed neighbours, or else near the middle."""
    known, links = given[placed], adjacency(graph)[~placed][:, placed].sign()
    counts = links.sum(axis=1)[:, None]
    near = np.where(counts > 0, links @ known / np.maximum(counts, 1), known.mean(axis=0))
    angles = np.arange(len(near)) * np.pi * (3 - np.sqrt(5))  # the golden angle never repeats
    step = 0.5 * np.ptp(known, axis=0).max() / np.sqrt(graph.n_nodes)
    whole = given.copy()
    whole[~placed] = near + step * np.column_stack([np.cos(angles), np.sin(angles)])
    return whole
