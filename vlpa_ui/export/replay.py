"""The player and one run in a single HTML file that needs no server and no network."""

import html
from string import Template

from vlpa_ui.playback.story import Story
from vlpa_ui.player import assets, payload


def replay_html(story: Story) -> bytes:
    data = payload.player_data(story) | {"place": "replay"}
    page = Template(assets.markup("replay")).substitute(
        title=html.escape(f"{data['title']} · VLPA Explorer"),
        styles=assets.styles(*assets.PLAYER_STYLES),
        markup=assets.markup("player"),
        data=payload.script_json(data),
        script=assets.script("player"),
    )
    return page.encode(errors="replace")
