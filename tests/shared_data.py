"""Other people's graphs, read in place. tests/conftest.py decides what happens to a test without them."""

import csv
import os
from pathlib import Path

import pytest

ROOT = Path(__file__).parent.parent
SHARED = Path(os.environ.get("VLPA_SHARED", ROOT.parent / "shared"))

needs_shared = pytest.mark.shared


def listed_in(table):
    """The rows of a TSV, or none if it is absent."""
    if not table.is_file():
        return []
    with table.open(encoding="utf-8") as file:
        return list(csv.DictReader(file, delimiter="\t"))


def missing_from(folder):
    real, public = folder / "graphs/real/paper.tsv", folder / "inputs/public/expected.tsv"
    wanted = [
        *(real.with_name(f"{row['graph']}.txt.gz") for row in listed_in(real)),
        *(public.with_name(row["file"]) for row in listed_in(public)),
        *(folder / f"graphs/lfr/mu0.{n}.{ending}" for n in range(10) for ending in ("txt.gz", "groups.csv")),
    ]
    missing = [table for table in (real, public) if not listed_in(table)]
    missing += [path for path in wanted if not path.is_file()]
    return [path.relative_to(folder).as_posix() for path in missing]


def require(folder):
    if not folder.is_dir():
        pytest.skip("set VLPA_SHARED to the folder of reference graphs")
    if missing := missing_from(folder):
        lacking(f"{folder} is incomplete: it lacks {len(missing)} of its files, such as {missing[0]}")


def lacking(reason):
    """Skip, but not in CI, where a check that cannot run must not pass for one that did."""
    (pytest.fail if os.environ.get("CI") else pytest.skip)(reason)
