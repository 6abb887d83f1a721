"""Results as files."""

from __future__ import annotations

import re
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    import pandas as pd

_FORMULA = re.compile(r"\s*[=+\-@]|[\t\r]")
_NUMBER = re.compile(r"[+-]?(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?")


def table_csv(table: pd.DataFrame) -> bytes:
    """The table without its index, as a CSV that a spreadsheet opens without running anything.

    The byte-order mark tells Excel that the text is UTF-8.
    """
    safe = table.rename(columns=_defuse)
    for position, dtype in enumerate(safe.dtypes):
        if dtype.kind == "O":
            safe.isetitem(position, safe.iloc[:, position].astype(object).map(_defuse))
    return str(safe.to_csv(index=False, lineterminator="\r\n")).encode("utf-8-sig", "replace")


def _defuse(cell: object) -> object:
    """An apostrophe in front makes a spreadsheet take a would-be formula as text."""
    if isinstance(cell, str) and _FORMULA.match(cell) and not _NUMBER.fullmatch(cell):
        return "'" + cell
    return cell
