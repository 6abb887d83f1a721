"""Watch a run."""

from vlpa_ui.app import shell, sidebar
from vlpa_ui.app.explore.about import about_graph
from vlpa_ui.app.explore.export import export_panel
from vlpa_ui.app.explore.staging import current_lineup, show_stage

shell.open_page("explore")
lineup = current_lineup(sidebar.choose_graph(), sidebar.choose_settings())
show_stage(lineup)
export_panel(lineup)
about_graph(lineup.story)
