"""Watch a run."""

from vlpa_ui import shell, sidebar
from vlpa_ui.explore.details import about_graph, details
from vlpa_ui.explore.export import export_panel
from vlpa_ui.explore.running import current_story
from vlpa_ui.player.components import player

shell.open_page("explore")
story = current_story(sidebar.choose_graph(), sidebar.choose_settings())
player(story, key="player")
export_panel(story)
details(story)
about_graph(story)
