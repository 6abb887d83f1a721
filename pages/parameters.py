"""What d_e, M and t do on the chosen graph."""

from vlpa_ui.app import shell, sidebar
from vlpa_ui.app.experiments import controls, parameters

shell.open_page("parameters")
controls.questions(
    "What do the settings do?", sidebar.choose_graph(), parameters.VIEWS, key="parameters_view"
)
