"""What the runs of one of the paper's items show: its figure, and the verdicts on its claims."""

from collections.abc import Sequence
from dataclasses import dataclass

from vlpa_core.experiments.runs import Outcomes, Run
from vlpa_core.paper.claims import Claim
from vlpa_core.paper.items import ITEMS
from vlpa_ui.charts.panel import Panel
from vlpa_ui.charts.paper_panels import panel_for


@dataclass(frozen=True)
class Finding:
    """An item as far as its runs go. Claims are judged only once every run has succeeded."""

    name: str
    trials: int
    panel: Panel | None
    claims: list[Claim]
    scope: str = ""


def finding(name: str, runs: Sequence[Run], outcomes: Outcomes) -> Finding:
    item = ITEMS[name]
    trials = len({run.task.seed for run in runs})
    good = [run for run in runs if run.key in outcomes and not outcomes[run.key].error]
    if not good:
        return Finding(name, trials, None, [])
    results = item.experiment.results(good, outcomes)
    if len(good) < len(runs):
        return Finding(name, trials, panel_for(name, results), [])
    return Finding(name, trials, panel_for(name, results), item.judge(results), item.scope(results))
