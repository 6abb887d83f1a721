"""Watch a run."""

from vlpa_ui.app import shell, sidebar
from vlpa_ui.app.components import player
from vlpa_ui.app.explore.details import about_graph, details
from vlpa_ui.app.explore.export import export_panel
from vlpa_ui.app.explore.running import current_story

shell.open_page("explore")
story = current_story(sidebar.choose_graph(), sidebar.choose_settings())
player(story, key="player")
export_panel(story)
details(story)
about_graph(story)
