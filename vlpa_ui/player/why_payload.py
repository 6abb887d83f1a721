"""One node's update as the JSON that js/panels/why.js reads."""

from collections import defaultdict
from itertools import pairwise

import numpy as np

import vlpa_core as vc
from vlpa_core.engine import Snapshot
from vlpa_core.explain import Explanation
from vlpa_core.wording import counted
from vlpa_ui.playback.drawing import discs_of
from vlpa_ui.playback.story import Story
from vlpa_ui.player.payload import Json, LabelTable, stream

_MAX_CANDIDATES = 200
_MAX_TERMS = 8
_MAX_BANDS = 40


def why_data(story: Story, sweep: int, node: int, before: Snapshot | None) -> Json:
    """`before` is the frame before `sweep`. Without it there is only the node's history."""
    graph, after = story.graph, story.snapshots[sweep]
    why = before and vc.explain(graph, before, after, graph.nodes[node])
    candidates = why.candidates[:_MAX_CANDIDATES] if why else ()
    change = [why.old, why.new] if why else []
    held, shares = _masses_over_run(story, node)
    table = LabelTable(
        story, [*held, *(each.label for each in candidates), *(label for own in change for label in own)]
    )
    number = dict(zip(table.labels, range(len(table.labels)), strict=True))
    drawn = {} if story.by_community else {name: place for place, name in enumerate(graph.nodes)}
    community = int(story.communities[node])
    data = {
        "node": str(graph.nodes[node]),
        "sweep": sweep,
        "disc": community if not drawn and community < len(discs_of(story).names) else -1,
        "runAgain": sweep > 0 and not why,
        "labels": table.json(),
        "change": [sorted((number[label], value**2) for label, value in own.items()) for own in change],
        "history": {
            "kept": list(story.snapshots),
            "stream": stream(table, held, shares),
            "moves": _moves(story, node),
        },
    }
    if not why:
        return data | {"summary": _without_update(story, sweep), "candidates": []}
    return data | {
        "summary": _summary(why, len(candidates)),
        "ordinary": why.outcome == "ordinary",
        **{name: getattr(why, name) for name in ("stochastic", "t", "degree", "length")},
        "dE": why.d_e,
        "twoM": why.two_m,
        "candidates": [
            {
                "label": number[each.label],
                "terms": [[str(name), part] for name, part in list(each.neighbours.items())[:_MAX_TERMS]],
                "holders": len(each.neighbours),
                "inNetwork": [drawn[name] for name in (*why.members, *each.neighbours)] if drawn else None,
                "drawn": why.draws.count(each.label),
                **{
                    name: getattr(each, name)
                    for name in ("pull", "total", "penalty", "gradient", "probability", "kept", "old", "new")
                },
            }
            for each in candidates
        ],
    }


def _without_update(story: Story, sweep: int) -> str:
    if story.title:
        return "This grouping was given, so there is no step to explain."
    if sweep == 0:
        return "Nothing has moved yet. Step forward to see why it takes the labels that it does."
    return "The frame before this one was not kept, and the reason needs it."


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
