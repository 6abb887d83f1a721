"""The tables of docs/paper.md, from the folder that `vlpa paper` wrote.

python -m benchmarks.paper_tables vlpa-paper
"""

import argparse
from pathlib import Path

import pandas as pd

from benchmarks.measuring import print_table
from vlpa_core.paper.items import ITEMS, METHODS
from vlpa_ui.charts.panel import method_name


def print_verdicts(claims: pd.DataFrame) -> None:
    rows = (
        [ITEMS[row["item"]].title, row["claim"], f"**{row['verdict']}.** {row['evidence']}"]
        for _, row in claims.drop_duplicates("claim").iterrows()
    )
    print_table(["Item", "Claim, or our question", "Result"], rows, align="---")


def print_values(results: pd.DataFrame, key: str, heading: str, digits: int) -> None:
    """Each cell is our mean, with the published one in brackets."""
    methods = [method for method in ("planted", *METHODS) if (results["method"] == method).any()]

    def cell(row: pd.Series, column: str, form: str) -> str:
        ours, theirs = (form.format(v) if pd.notna(v) else "" for v in row[[column, f"published_{column}"]])
        return (ours or "–") + (f" ({theirs})" if theirs else "")

    rows = []
    for value, group in results.groupby(key, sort=key != "graph"):
        cells = group.set_index("method").reindex(methods)
        means = [cell(cells.loc[method], "modularity", f"{{:z.{digits}f}}") for method in methods]
        rows.append([str(value), *means, cell(cells.loc["svlpa"], "percent_over_louvain", "{:+z.1f}%")])
    print_table([heading, *map(method_name, methods), "sVLPA over Louvain"], rows)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    folder = parser.parse_args().folder
    print_verdicts(pd.read_csv(folder / "claims.csv"))
    print_values(pd.read_csv(folder / "table1.csv"), "mu", "μ", 4)
    print_values(pd.read_csv(folder / "table2.csv"), "t", "t", 4)
    print_values(pd.read_csv(folder / "table3.csv"), "graph", "Network", 3)


if __name__ == "__main__":
    main()
