"""One node's update as the JSON that js/why.js reads."""

from collections import defaultdict
from collections.abc import Hashable
from itertools import pairwise

import numpy as np

import vlpa_core as vc
from vlpa_core.engine import Snapshot
from vlpa_core.explain import Explanation
from vlpa_core.wording import counted
from vlpa_ui.playback.drawing import Discs
from vlpa_ui.playback.layout import MAX_DRAWN_NODES
from vlpa_ui.playback.story import Story
from vlpa_ui.player.payload import Json, LabelTable, scene, stream

_MAX_CANDIDATES = 200
_MAX_NEIGHBOURS = 24
_MAX_TERMS = 8
_MAX_BANDS = 40


def why_data(story: Story, before: Snapshot, after: Snapshot, node: int, *, history: bool = True) -> Json:
    graph = story.graph
    why = vc.explain(graph, before, after, graph.nodes[node])
    candidates = why.candidates[:_MAX_CANDIDATES]
    neighbours = _neighbour_masses(why)
    pies = [{label: value**2 for label, value in why.new.items()}, *neighbours.values()]
    held, shares = _masses_over_run(story, node)
    table = LabelTable(
        story,
        [*held, *why.old, *(each.label for each in candidates), *(label for pie in pies for label in pie)],
    )
    number = dict(zip(table.labels, range(len(table.labels)), strict=True))
    in_picture = {name: place for place, name in enumerate(neighbours, 1)}
    in_network = (
        {name: place for place, name in enumerate(graph.nodes)} if graph.n_nodes <= MAX_DRAWN_NODES else {}
    )

    def slices(masses: dict[int, float]) -> list[tuple[int, float]]:
        return sorted((number[label], mass) for label, mass in masses.items())

    return {
        "node": str(why.node),
        "summary": _summary(why, len(candidates)),
        "ordinary": why.outcome == "ordinary",
        **{name: getattr(why, name) for name in ("sweep", "stochastic", "t", "degree", "length")},
        "dE": why.d_e,
        "twoM": why.two_m,
        "labels": table.json(),
        "scene": scene(_star(f"{story.key}.{after.sweep}.{node}", [why.node, *neighbours])),
        "pies": [slices(pie) for pie in pies],
        "old": slices({label: value**2 for label, value in why.old.items()}),
        "candidates": [
            {
                "label": number[each.label],
                "terms": [[str(name), part] for name, part in list(each.neighbours.items())[:_MAX_TERMS]],
                "holders": len(each.neighbours),
                "inPicture": [0, *(in_picture[name] for name in each.neighbours if name in in_picture)],
                "inNetwork": [in_network[name] for name in (*why.members, *each.neighbours)]
                if in_network
                else None,
                "drawn": why.draws.count(each.label),
                **{
                    name: getattr(each, name)
                    for name in ("pull", "total", "penalty", "gradient", "probability", "kept", "old", "new")
                },
            }
            for each in candidates
        ],
        "history": {
            "kept": list(story.snapshots),
            "stream": stream(table, held, shares),
            "moves": _moves(story, node),
        }
        if history
        else None,
    }


def _summary(why: Explanation, shown: int) -> str:
    """Our own wording only: the node's name is added in the browser, as text."""
    level = ""
    if why.stage:
        level = f"Pass {why.stage.pass_number}, level {why.stage.level}: "
        level += (
            "it moves on its own. "
            if len(why.members) == 1
            else (
                f"it moves with {counted(len(why.members) - 1, 'other node')} as one group, "
                "and all sums are the group's. "
            )
        )
    if why.outcome != "ordinary":
        return (
            level
            + {
                "fresh_label": "No label's pull beat its penalty, so it holds a label that nobody else does.",
                "no_neighbours": "It has no neighbours, so it keeps its label.",
                "not_visited": "It was not visited in this sweep, as no neighbour had changed.",
                "not_a_sweep": "No node was updated: this step restores or parts whole communities.",
            }[why.outcome]
        )
    if why.stochastic:
        rule = (
            f"It made {counted(len(why.draws), 'random draw')} (up to d_e = {why.d_e}), with chances in "
            "proportion to the squared gains, and kept what came up."
        )
    else:
        kept = sum(each.kept for each in why.candidates)
        rule = f"Of {counted(len(why.candidates), 'label')} on offer it kept " + (
            f"the best {kept}, as d_e = {why.d_e} allows."
            if kept == why.d_e
            else f"the {kept} with a positive gain."
        )
    return level + rule + (f" The first {shown} are listed." if shown < len(why.candidates) else "")


def _neighbour_masses(why: Explanation) -> dict[Hashable, dict[int, float]]:
    """The strongest neighbours as they were at the node's turn, with like ones side by side."""
    squares: dict[Hashable, dict[int, float]] = defaultdict(dict)
    for candidate in why.candidates:
        for name, part in candidate.neighbours.items():
            squares[name][candidate.label] = (part / why.degree) ** 2
    totals = {name: sum(own.values()) for name, own in squares.items()}
    strongest = [
        name for name in sorted(totals, key=lambda name: -round(totals[name], 14)) if totals[name] > 0
    ]
    rank = {candidate.label: place for place, candidate in enumerate(why.candidates)}
    ordered = sorted(
        strongest[:_MAX_NEIGHBOURS], key=lambda name: rank[max(squares[name], key=squares[name].__getitem__)]
    )
    return {name: {label: part / totals[name] for label, part in squares[name].items()} for name in ordered}


def _masses_over_run(story: Story, node: int) -> tuple[np.ndarray, np.ndarray]:
    """The labels that the node held most of, and their masses as frames × labels."""
    masses: dict[int, np.ndarray] = defaultdict(lambda: np.zeros(len(story.snapshots)))
    for frame, snapshot in enumerate(story.snapshots.values()):
        vectors = snapshot.vectors
        span = slice(vectors.indptr[node], vectors.indptr[node + 1])
        for label, value in zip(vectors.indices[span].tolist(), vectors.data[span].tolist(), strict=True):
            masses[label][frame] = value**2
    held = sorted(masses, key=lambda label: -masses[label].sum())[:_MAX_BANDS]
    return np.array(held), np.column_stack([masses[label] for label in held])


def _moves(story: Story, node: int) -> list[int]:
    """The kept sweeps that end with another leading label than the frame before."""
    pairs = pairwise(story.snapshots.values())
    return [after.sweep for before, after in pairs if before.labels[node] != after.labels[node]]


def _star(key: str, names: list[Hashable]) -> Discs:
    around = len(names) - 1
    angles = 2 * np.pi * np.arange(around) / max(around, 1)
    xy = np.vstack([[0, 0], 0.75 * np.column_stack([np.sin(angles), -np.cos(angles)])])
    radii = np.array([0.22] + [min(0.16, 1.5 / max(around, 1))] * around)
    edges = np.column_stack([np.zeros(around, np.int32), np.arange(1, around + 1, dtype=np.int32)])
    return Discs(key, [str(name) for name in names], xy, radii, edges, np.ones(around, np.int64))
