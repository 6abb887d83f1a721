"""Telling a header and a title from data, and what a header's words mean."""

import re
from collections.abc import Iterable

from vlpa_core.errors import InputError
from vlpa_core.formats.tables.table import Row, usual
from vlpa_core.formats.weights import is_number, usual_weight, word
from vlpa_core.wording import listed, quoted

MAX_TITLE_ROWS = 15
_ENDS = [
    tuple(re.compile(f"(?:node)?(?:{end})(?:node|vertex)?(?:id|name|label)?") for end in pair)
    for pair in (
        ("source|src", "target|tgt|trg|dst|dest|destination"),
        ("from", "to"),
        ("ego", "alter"),
        ("sender", "receiver|recipient"),
        ("origin", "dest|destination"),
        ("startid|startnode", "endid|endnode"),
        ("quelle|von|origen|origem", "ziel|nach|destino"),
    )
]
_NUMBERED = re.compile(r"(\D+?)[\s_.#-]*(\d{1,2}|(?<=[\s_.-])[ABab]|(?<=[a-z])[AB])")
NODE_WORDS = {"id", "node", "nodeid", "name", "nodename", "key", "label", "vertex", "sharedname"}
GROUP_WORDS = (
    *("group", "community", "cluster", "class", "modularityclass"),
    *("category", "faction", "club", "team", "department", "type"),
)
TOTALS = {"total", "totals", "grandtotal", "sum"}
_TIE_WORDS = {"friend", "choice", "neighbor", "neighbour", "alter", "nomination", "contact"}
_ROLE_WORDS = {
    *NODE_WORDS,
    *GROUP_WORDS,
    *_TIE_WORDS,
    *("person", "student", "pupil", "user", "member", "actor", "character", "author", "coauthor", "player"),
    *(
        "userid",
        "friendid",
        "follower",
        "followee",
        "following",
        "follow",
        "know",
        "like",
        "friendof",
        "friendswith",
        "bestfriend",
    ),
    *("parent", "child", "employee", "manager", "partner", "who", "whom", "gene", "protein", "hero"),
    *("start", "end", "head", "tail", "subject", "object", "winner", "loser", "first", "second"),
    *("movie", "film", "event", "paper", "course", "item", "citing", "cited", "nom", "nombre", "freund"),
}
_R_PREFIX = re.compile(r"^[XV](?=\d)")
_NOT_A_TITLE = {"", "na", "nan", "inf", "null", "none"}
_TIME_TITLE = re.compile(r"(?<![a-z])(date|datetime|time|year|month|day|ts|start|end|since)s?(?![a-z])|stamp")


def column_of(rows: Iterable[Row], column: int) -> list[str]:
    """The cells that are not empty."""
    return [cell for row in rows if (cell := row.cell(column))]


def mostly_numbers(cells: list[str], share: float = 0.9) -> bool:
    return bool(cells) and sum(map(is_number, cells)) >= share * len(cells)


def is_running_number(cells: list[str]) -> bool:
    return any(cells == [str(i) for i in range(first, first + len(cells))] for first in (0, 1))


def is_time_title(title: str) -> bool:
    return _TIME_TITLE.search(title.lower()) is not None


def column_titles(header: list[str], width: int) -> list[str]:
    """A different title for each column."""
    titles: dict[str, None] = {}
    for i in range(max(width, len(header))):
        title = header[i] if i < len(header) and header[i] else f"column {i + 1}"
        while title in titles:
            title += f" ({i + 1})"
        titles[title] = None
    return list(titles)


def find_column(wanted: str | int, titles: list[str], kind: str = "column") -> int:
    """By its title, in any case, or by its number from 1."""
    if isinstance(wanted, str):
        for fold in (str, str.casefold):
            if fold(wanted) in (folded := [fold(title) for title in titles]):
                return folded.index(fold(wanted))
    if re.fullmatch(r"[0-9]{1,9}", str(wanted)) and 1 <= int(wanted) <= len(titles):
        return int(wanted) - 1
    raise InputError(
        f"There is no {kind} {quoted(wanted)}. Choose from {listed(titles, 12)}, or count from 1."
    )


def named_ends(cells: list[str]) -> tuple[int, int] | None:
    """The columns that a header calls source and target, or the like."""
    words = [word(cell) for cell in cells[:200]]
    for patterns in _ENDS:
        found = [[i for i, each in enumerate(words) if pattern.fullmatch(each)] for pattern in patterns]
        if all(found):
            source, target = (min(columns, key=lambda i: len(words[i])) for columns in found)
            return source, target
    return None


def numbered_columns(cells: list[str]) -> tuple[str, list[int]]:
    """The first family of titles such as Friend 1, Friend 2: its stem and its columns."""
    families: dict[str, list[int]] = {}
    for i, cell in enumerate(cells[:200]):
        if len(cell) < 100 and (match := _NUMBERED.fullmatch(cell)):
            families.setdefault(word(match[1]), []).append(i)
    return next((family for family in families.items() if len(family[1]) > 1), ("", []))


def names_a_node(title: str) -> bool:
    return word(title) in _ROLE_WORDS or word(title).endswith("id")


def names_a_tie(title: str) -> bool:
    return any(tie in word(title) for tie in _TIE_WORDS)


def is_header(rows: list[Row]) -> bool:
    """Whether the first row names the columns."""
    first, below = rows[0], rows[1:]
    if named_ends(first.cells):
        return True
    if not below or first.width < 2:
        return False
    if not first.cells[0] and len(column_of(below, 0)) == len(below):
        return True  # above row names, as R and pandas write them
    if first.cells == [str(i) for i in range(len(first.cells))]:
        return not any(map(is_number, column_of(below, 0) + column_of(below, 1)))  # pandas' own titles
    if _recurs(first, below) or any(map(is_number, first.cells[:2])):
        return False
    for i, cell in enumerate(first.cells[:20]):
        is_text = not is_number(cell) and word(cell) not in _NOT_A_TITLE and not cell.startswith("{")
        cells = column_of(below, i)
        if (
            is_text
            and len(cells) > len(below) / 2
            and mostly_numbers(cells)
            and (i > 1 or _all_numbers(below))
        ):
            return True
    stem, _ = numbered_columns(first.cells)
    if stem and not any(re.match(rf"{re.escape(stem)}(\d|[a-z]$)", word(c)) for c in column_of(below, 0)):
        return True
    if word(first.cells[1]) == "weight":
        return True
    roles = [word(cell) in _ROLE_WORDS or word(cell)[:-1] in _ROLE_WORDS for cell in first.cells]
    return (
        sum(roles) > 1
        or word(first.cells[0]) in (*NODE_WORDS, "timestamp")
        or usual_weight(first.cells[2:]) is not None
    )


def count_title_rows(rows: list[Row]) -> int:
    """How many rows stand above the table."""
    for start, row in enumerate(rows[:MAX_TITLE_ROWS]):
        below = rows[start + 1 :]
        if named_ends(row.cells) or labels_rows_too(row, below):
            if any(_recurs(above, below) for above in rows[:start]):
                break
            return start
    start = 0
    while start < min(MAX_TITLE_ROWS, len(rows) - 1) and _is_title(rows[start], rows[start + 1 :]):
        start += 1
    return start


def labels_rows_too(header: Row, below: list[Row]) -> bool:
    """Whether the names along the top are also those down the side, with no names in between."""
    top = {label_key(cell) for cell in header.cells if cell}
    side = [label_key(cell) for cell in column_of(below, 0)]
    shared = len(top.intersection(side))
    if shared < 2 or len(set(side)) < len(side) or 2 * shared <= len(side):
        return False
    if is_number(header.cells[0]) and not 2 < header.width < below[0].width:
        return False  # unless the corner is missing, that is a row of data
    inner = (cell for row in below[:20] for cell in row.cells[1:9] if cell not in ("", "x", "X"))
    return not any(label_key(cell) in top and not is_number(cell) for cell in inner)


def label_key(label: str) -> str:
    """R turns the column names 1 and "Ann Lee" into X1 and Ann.Lee, but leaves the row names alone."""
    return _R_PREFIX.sub("", label if label.isalnum() else re.sub(r"\W", ".", label)).casefold()


def _all_numbers(rows: list[Row]) -> bool:
    return mostly_numbers(column_of(rows, 0) + column_of(rows, 1))


def _recurs(row: Row, below: list[Row]) -> bool:
    """Whether one of the row's first two cells is a node further down."""
    names = set(row.cells[:2]) - {""}
    return any(not names.isdisjoint(other.cells[:3]) for other in below if other.cells != row.cells)


def _is_title(row: Row, below: list[Row]) -> bool:
    filled = [cell for cell in row.cells if cell]
    width = usual(other.width for other in below)
    if width < 2 or _recurs(Row(row.line, filled[:1]), below):
        return False
    set_apart = any(b.line > a.line + 1 for a, b in zip([row, *below[:4]], below[:5], strict=False))
    if len(filled) == 1:
        return (
            " " in filled[0] or set_apart or is_header(below) or _all_numbers(below) != is_number(filled[0])
        )
    if filled[0].endswith(":"):
        return not below[-1].cell(0).endswith(":")
    if row.width in (width, width - 1) or not row.cells[0] or _recurs(row, below):
        return False
    if is_number(filled[0]) or numbered_columns(row.cells)[1] or usual_weight(row.cells[2:]):
        return False
    return below[0].line > row.line + 1 or _all_numbers(below) or is_header(below)
