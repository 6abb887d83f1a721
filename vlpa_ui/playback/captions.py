"""One sentence for each step, made from what it did. They hold no user text."""

from vlpa_core.methods.method import Told
from vlpa_core.wording import at_resolution, counted
from vlpa_ui.playback.story import Story
from vlpa_ui.text import four_places


def caption(story: Story, sweep: int) -> str:
    sentence = _sentence(story, sweep)
    if story.settings.t == 1:
        return sentence
    ordinary = f" (ordinary Q = {four_places(story.figures[sweep].ordinary)})" if "Q = " in sentence else ""
    return at_resolution(sentence[:-1], story.settings.t) + f"{ordinary}."


def told(story: Story, sweep: int) -> Told:
    """The method's own words for a step after the start."""
    return story.settings.record.tell(story.figures[sweep - 1], story.figures[sweep], story.settings)


def pseudocode(story: Story) -> list[str]:
    first, *rest = story.settings.record.pseudocode
    return [first if story.settings.start is None else "Begin with the given groups", *rest]


def current_line(story: Story, sweep: int) -> int:
    if _is_end(story, sweep):
        return len(story.settings.record.pseudocode) - 1
    return told(story, sweep).line if sweep else 0


def _is_end(story: Story, sweep: int) -> bool:
    return story.finished and sweep == story.last.sweep


def _sentence(story: Story, sweep: int) -> str:
    now, method = story.figures[sweep], story.settings.record
    groups, score = counted(now.communities, "group"), f"Q = {four_places(now.modularity)}"
    if story.title:
        return f"{groups}, with {score}."
    if sweep == 0 and story.settings.start is not None:
        return f"The run starts from the given partition: {groups}, with {score}."
    if sweep == 0:
        return f"At the start, {method.opening.format(nodes=counted(story.graph.n_nodes, 'node'))}."
    _, _, happened, effect, setting = told(story, sweep)
    if _is_end(story, sweep):
        joint = ". It" if now.action == "restore" else ", and the run"
        effect = f"{joint} ends with {counted(now.communities, 'community', 'communities')} and {score}"
    return f"{method.noun.capitalize()} {sweep}{setting and ', '}{setting}: {happened}{effect}."
