"""Where nodes are drawn: by hand, by their file, or by the edges alone, never by the communities found."""

from collections.abc import Mapping

import numpy as np
from scipy import sparse
from scipy.sparse import csgraph
from scipy.spatial import cKDTree

from vlpa_core.graph import Graph, adjacency
from vlpa_ui.playback.forces import Points, neighbour_embedding, springs
from vlpa_ui.playback.remember import remembered

Positions = Mapping[str, tuple[float, float]]  # of nodes placed by hand, by name

MAX_DRAWN_NODES = 5_000
_ASPECT = 1.3
_NAMED = 100  # up to here, nodes leave room for their names
_ROOMY = 150  # up to here, discs stay large enough for a letter even when they shrink
_SMALL = 150  # a component up to this size is laid out with springs
_MAX_FORCE_NODES = 20_000
_PIVOTS = 30


def positions(graph: Graph) -> Points:
    """An (n, 2) array within [-1, 1], with y pointing down."""
    return placement(graph)[0]


def radii(graph: Graph) -> Points:
    return placement(graph)[1]


def placement(graph: Graph, moved: Positions | None = None) -> tuple[Points, Points]:
    """Positions and radii. Moving a node changes nothing about the others."""
    by_hand = (
        {i: moved[name] for i, name in enumerate(map(str, graph.nodes)) if name in moved} if moved else {}
    )
    if len(by_hand) == graph.n_nodes and graph.positions is None:
        points = np.array(list(by_hand.values()), float).reshape(-1, 2)
        return points, _radii(graph, points)
    points, sizes = _automatic(graph)
    if by_hand:
        points = points.copy()
        points[list(by_hand)] = list(by_hand.values())
    return points, sizes


@remembered
def _automatic(graph: Graph) -> tuple[Points, Points]:
    n = graph.n_nodes
    if graph.positions is not None:
        points = _fit(graph.positions, stretch=1)
        sizes = _radii(graph, points)
        # These positions must stay, so it is the discs that give way.
        room = np.median(cKDTree(points).query(points, [2])[0]) / (2.1 * np.median(sizes))
        return points, sizes * np.clip(room, 0.3, 1)
    points = _spread(graph)
    sizes = _radii(graph, points)
    if n <= MAX_DRAWN_NODES:
        points = _separate(points, sizes * (1.6 if n <= _NAMED else 1.15))
    return points / max(1.0, np.abs(points).max()), sizes


def _radii(graph: Graph, points: Points) -> Points:
    """Pies share up to a quarter of the picture, and hubs are a little larger."""
    n, neighbours = graph.n_nodes, np.diff(graph.indptr)
    radius = min(0.085, (0.31 if 40 < n <= _NAMED else 0.35) / np.sqrt(max(n, 1)))
    if _NAMED < n <= MAX_DRAWN_NODES:
        # Where the layout is crowded, smaller discs keep its shape.
        crowding = np.median(cKDTree(points).query(points, [5])[0]) / (2.8 * radius)
        radius *= np.clip(crowding, 0.62 if n <= _ROOMY else 0.85, 1)
    sizes: Points = radius * (0.85 + 0.5 * np.sqrt(neighbours / neighbours.max(initial=1)))
    return sizes


def arrange(graph: Graph, radii: Points) -> Points:
    """Positions for discs of given sizes."""
    return _separate(_spread(graph), 1.25 * radii)


def _spread(graph: Graph) -> Points:
    """Lay out each component, and pack the others round the largest."""
    links = adjacency(graph)
    _, component = csgraph.connected_components(links, directed=False)
    order = np.argsort(component, kind="stable")
    parts = sorted(np.split(order, np.cumsum(np.bincount(component))[:-1]), key=len, reverse=True)
    points = np.zeros((graph.n_nodes, 2))
    # The largest component is where the communities are, so it gets more than its share of the room.
    reach = np.sqrt([len(part) for part in parts])
    reach[0] *= 1.6 if len(parts[0]) > 5 * len(parts[-1]) else 1
    for members, size, centre in zip(parts, reach, _centres(reach + 0.3), strict=True):
        shape = _circle(len(members)) if len(members) < 4 else _connected(links[members][:, members])
        points[members] = centre + shape * size
    return _fit(points)


def _circle(n: int) -> Points:
    angles = 2 * np.pi * np.arange(n) / n
    return np.column_stack([np.cos(angles), np.sin(angles)]) * (0.55 if n > 1 else 0)


def _connected(links: sparse.csr_array) -> Points:
    """One component within the unit disc, lying along its longest axis."""
    n = links.shape[0]
    points = _pivot_scaling(links)
    if n <= _MAX_FORCE_NODES:
        points = (springs if n <= _SMALL else neighbour_embedding)(links, points)
    points -= points.mean(axis=0)
    points = points @ np.linalg.svd(points, full_matrices=False)[2].T
    # Draw in the few far-flung nodes that would leave no room for the rest.
    distance = np.linalg.norm(points, axis=1) + 1e-12
    rim = np.quantile(distance, 0.9)
    drawn_in = np.minimum(distance, rim) + 0.3 * rim * np.tanh(np.maximum(distance - rim, 0) / (0.3 * rim))
    drawn_in /= drawn_in.max()
    if n > _SMALL:
        # And let a dense core out, halfway towards an even filling of the disc.
        even = np.sqrt((drawn_in.argsort().argsort() + 1) / n)
        drawn_in = np.maximum(drawn_in, (drawn_in + even) / 2)
    fitted: Points = points * (drawn_in / distance)[:, None]
    return fitted


def _pivot_scaling(links: sparse.csr_array) -> Points:
    """Pivot MDS (Brandes and Pich, 2006): an untangled start in linear time."""
    n = links.shape[0]
    rows = [csgraph.dijkstra(links, indices=0, unweighted=True)]
    nearest = rows[0]
    for _ in range(min(n, _PIVOTS) - 1):
        rows.append(csgraph.dijkstra(links, indices=int(nearest.argmax()), unweighted=True))
        nearest = np.minimum(nearest, rows[-1])
    squares = np.array(rows).T ** 2
    squares -= squares.mean(axis=0)
    squares -= squares.mean(axis=1, keepdims=True)
    points = squares @ np.linalg.eigh(squares.T @ squares)[1][:, -2:]
    start: Points = points / points.std() + np.random.default_rng(0).normal(0, 0.03, (n, 2))
    return start


def _centres(reach: Points) -> Points:
    """Rings of discs with these radii, from the largest down, round the first."""
    centres = np.zeros((len(reach), 2))
    inner, first = reach[0], 1
    while first < len(reach):
        ring = inner + reach[first]
        # The most that one ring can hold bounds the slice, which keeps the loop linear.
        arcs = 2 * np.arcsin(reach[first : first + int(np.pi * ring) + 1] / ring)
        arcs = arcs[np.cumsum(arcs) <= 2 * np.pi]
        angles = (np.cumsum(arcs) - arcs / 2 - arcs[0] / 2) * 2 * np.pi / arcs.sum()
        centres[first : first + len(arcs)] = ring * np.column_stack([np.cos(angles), np.sin(angles)])
        inner, first = ring + reach[first], first + len(arcs)
    return centres


def _fit(points: Points, stretch: float = 1.5) -> Points:
    """Fill a landscape frame, with neither axis longer than `stretch` times its due."""
    low, high = points.min(axis=0), points.max(axis=0)
    scale = np.array([2, 2 / _ASPECT]) / np.maximum(high - low, 1e-9)
    fitted: Points = (points - (low + high) / 2) * np.minimum(scale, stretch * scale.min())
    return fitted


def _separate(points: Points, reach: Points) -> Points:
    points = points + np.random.default_rng(0).normal(0, 1e-5, points.shape)
    for _ in range(80):
        first, second = cKDTree(points).query_pairs(2 * reach.max(), output_type="ndarray").T
        gap = points[first] - points[second]
        distance = np.linalg.norm(gap, axis=1) + 1e-12
        overlap = np.maximum(reach[first] + reach[second] - distance, 0)
        if overlap.max(initial=0) < 0.05 * reach.min():
            break
        push = gap * (0.5 * overlap / distance)[:, None]
        for axis in range(2):
            away = np.bincount(first, push[:, axis], len(points)) - np.bincount(
                second, push[:, axis], len(points)
            )
            points[:, axis] += np.clip(away, -reach, reach)
    return points
