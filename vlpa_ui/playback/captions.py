"""One sentence for each sweep, made from what it did. They hold no user text."""

import re

from vlpa_core.wording import counted
from vlpa_ui.playback.recording import SweepFigures
from vlpa_ui.playback.story import Story
from vlpa_ui.text import four_places


def caption(story: Story, sweep: int) -> str:
    sentence = _sentence(story, sweep)
    if story.settings.t == 1:
        return sentence
    ordinary = f" (ordinary Q = {four_places(story.figures[sweep].ordinary)})" if "Q = " in sentence else ""
    return re.sub(r"\bQ(\^v)?", r"\g<0>(t)", sentence[:-1]) + f"{ordinary}."


def _sentence(story: Story, sweep: int) -> str:
    now = story.figures[sweep]
    if story.title:
        return f"{counted(now.communities, 'group')}, with Q = {four_places(now.modularity)}."
    if sweep == 0:
        return f"At the start, each of the {story.graph.n_nodes:,} nodes holds only its own label."
    before = story.figures[sweep - 1]
    if now.stage and now.stage.action != "sweep":
        return f"Sweep {sweep}, pass {now.stage.pass_number}: {_between_sweeps(now)}."
    ending = ""
    if sweep == len(story.figures) - 1 and story.finished:
        found = counted(now.communities, "community", "communities")
        ending = f", and the run ends with {found} and Q = {four_places(now.modularity)}"
    only_hard = story.settings.d_e == 1 and story.settings.method == "vlpa"
    setting = "" if only_hard else f", {_setting(before, now)}"
    return f"Sweep {sweep}{setting}: {_moves(now)}{ending or _effect(before, now)}."


def round_name(first: SweepFigures) -> str:
    return f"{'random, ' if first.stochastic else ''}d_e = {first.d_e}"


def _setting(before: SweepFigures, now: SweepFigures) -> str:
    if now.stochastic:
        setting = f"random draws with d_e = {now.d_e}"
    elif now.d_e < before.d_e:
        setting = f"d_e drops to {now.d_e}"
    else:
        setting = f"{'the draws are over, ' if before.stochastic else ''}d_e = {now.d_e}"
    if now.stage is None:
        return setting
    units = "single nodes" if now.stage.level == 0 else f"{counted(now.stage.n_units, 'whole group')}"
    return f"pass {now.stage.pass_number}, level {now.stage.level} (moving {units}), {setting}"


def _moves(now: SweepFigures) -> str:
    if now.changed == 0:
        return "no node changed its leading label"
    return f"{counted(now.changed, 'node')} changed {'its' if now.changed == 1 else 'their'} leading label"


def _effect(before: SweepFigures, now: SweepFigures) -> str:
    rise = now.vector_modularity - before.vector_modularity
    if abs(rise) < 5e-5:
        return ", and the masses barely moved" if now.d_e > 1 and not now.changed else ""
    if now.stochastic:
        return f", and Q^v wandered {'up' if rise > 0 else 'down'} by {abs(rise):.4f}"
    if rise < 0:
        return f", and Q^v fell by {-rise:.4f} because nodes had to give up labels"
    if now.modularity < before.modularity - 5e-5:
        return f"; Q^v rose by {rise:.4f} but Q fell, as it counts only leading labels"
    name = "Q" if before.d_e == now.d_e == 1 else "Q^v"
    return f", {'and' if now.changed else 'but mass shifted and'} {name} rose by {rise:.4f}"


def _between_sweeps(now: SweepFigures) -> str:
    if now.stage and now.stage.action == "restore":
        return "this pass ended lower than it began, so the run goes back to its best communities"
    return f"groups that gained nothing by being together were parted, which leaves {now.communities:,}"
