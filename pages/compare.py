"""Our methods beside the usual ones, and beside chance."""

from vlpa_ui.app import shell, sidebar
from vlpa_ui.app.experiments import compare, controls

shell.open_page("compare")
controls.questions("Is it any good?", sidebar.choose_graph(), compare.VIEWS, key="compare_view")
