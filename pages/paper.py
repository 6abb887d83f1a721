"""The paper's figures and tables, recomputed."""

from vlpa_ui.app import shell
from vlpa_ui.app.experiments import paper

shell.open_page("paper")
paper.show_item(paper.choose_item())
