"""What a run has of its method's own idea, as the JSON that js/methods/ reads. What it lacks is null."""

import numpy as np

from vlpa_ui.playback import captions
from vlpa_ui.playback.dendrogram import dendrogram
from vlpa_ui.playback.drawing import discs_of
from vlpa_ui.playback.scored_edges import WIDEST, scored_widths
from vlpa_ui.playback.story import Story
from vlpa_ui.player.packing import Json, pack


def method_data(story: Story) -> Json:
    method, draws_nodes = story.settings.record, discs_of(story).members is None
    collapses = any(each.action == "collapse" for each in story.figures)
    return {
        "title": method.title,
        "noun": method.noun,
        "byNode": method.by_node,
        "seeksQ": method.seeks_q,
        "pseudocode": [] if story.title else captions.pseudocode(story),
        "tree": _tree(story),
        "levels": _levels(story) if collapses else None,
        "units": _units(story) if collapses and draws_nodes else None,
        "tied": _tied(story) if draws_nodes else None,
        "scoredEdges": _scored_edges(story),
    }


def _tree(story: Story) -> Json | None:
    tree = dendrogram(story)
    if tree is None:
        return None
    return {
        "joins": pack(tree.joins, "int32"),
        "places": pack(tree.places, "float32"),
        "communities": pack(tree.communities, "int32"),
    }


def _levels(story: Story) -> list[Json]:
    """A row for each level of each pass, as its last sweep leaves it."""
    rows: dict[tuple[int, int], Json] = {}
    for each in story.figures:
        if each.stage and each.action != "refine":
            first = {"pass": each.stage.pass_number, "level": each.stage.level, "first": each.sweep}
            row = rows.setdefault((each.stage.pass_number, each.stage.level), first)
            row.update(units=each.stage.n_units, last=each.sweep)
    return list(rows.values())


def _units(story: Story) -> Json:
    """The groupings of nodes into units, and the one of each frame: -1 while each node is its own."""
    groupings: list[np.ndarray] = []
    of_frame = []
    for each in story.snapshots.values():
        if each.units is not None and not (groupings and np.array_equal(groupings[-1], each.units)):
            groupings.append(each.units)
        # The result is shown where the nodes belong, as every method's is.
        apart = each.units is None or (story.finished and each is story.last)
        of_frame.append(-1 if apart else len(groupings) - 1)
    return {"groupings": pack(groupings, "uint16"), "ofFrame": of_frame}


def _tied(story: Story) -> Json | None:
    if story.last.tied is None:
        return None
    none = np.zeros_like(story.last.tied)
    return pack([none if each.tied is None else each.tied for each in story.snapshots.values()], "uint8")


def _scored_edges(story: Story) -> Json | None:
    widths = scored_widths(story, story.snapshots.values())
    return None if widths is None else {"widths": pack(widths, "uint8"), "widest": WIDEST}
