"""The paper's figures and tables, recomputed."""

from vlpa_ui import shell
from vlpa_ui.experiments import paper

shell.open_page("paper")
paper.show_item(paper.choose_item())
