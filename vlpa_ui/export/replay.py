"""The player and its runs in a single HTML file that needs no server and no network."""

import html
from string import Template

from vlpa_ui.playback.lineup import Lineup, Opening
from vlpa_ui.playback.story import Story
from vlpa_ui.player import assets, payload
from vlpa_ui.player.why_payload import why_data


def replay_html(shown: Lineup | Story, opening: Opening | None = None, sweep: int | None = None) -> bytes:
    """It begins at `opening`. A node that is open there keeps its reason, for the present run's `sweep`."""
    lineup, opening = shown if isinstance(shown, Lineup) else Lineup(shown), opening or Opening()
    answers = []
    if opening.node >= 0:
        story = lineup.story
        sweep = story.nearest(opening.step).sweep if sweep is None else sweep
        if sweep == 0 or sweep - 1 in story.snapshots:
            question = {"kind": "why", "side": 0, "node": opening.node, "sweep": sweep}
            answers.append([question, why_data(story, sweep, opening.node, story.snapshots.get(sweep - 1))])
    data = payload.stage_data(lineup, "replay", opening) | {"answers": answers}
    page = Template(assets.markup("replay")).substitute(
        title=html.escape(f"{data['title']} · VLPA Explorer"),
        styles=assets.styles(*assets.PLAYER_STYLES),
        markup=assets.markup("player"),
        data=payload.script_json(data),
        script=assets.script("hosts/replay"),
    )
    return page.encode(errors="replace")
