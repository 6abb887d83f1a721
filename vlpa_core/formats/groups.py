"""Known groups, from a node attribute, a mapping or a second file."""

import os
from collections.abc import Hashable, Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any

from vlpa_core.errors import InputError
from vlpa_core.formats.files import open_tables
from vlpa_core.formats.names import tidy
from vlpa_core.formats.reading import Options, Reading
from vlpa_core.formats.source import Source
from vlpa_core.formats.tables import headers
from vlpa_core.formats.tables.table import Table
from vlpa_core.formats.weights import word
from vlpa_core.graph import Graph
from vlpa_core.wording import counted, listed, quoted


def with_groups(graph: Graph, reading: Reading) -> Graph:
    wanted = reading.options.groups
    groups: list[Any]
    if isinstance(wanted, str) and wanted in graph.attributes:
        groups = list(graph.attributes[wanted])
    elif isinstance(wanted, Mapping):
        groups = _match(
            {str(node): group for node, group in wanted.items()}, _positions(graph), graph, reading
        )
    elif isinstance(wanted, str | os.PathLike) and not os.path.exists(wanted):  # noqa: PTH110
        have = (
            f"The attributes are {listed(graph.attributes, 12)}."
            if graph.attributes
            else "The nodes have no attributes."
        )
        raise InputError(
            f"There is no node attribute or file {quoted(Path(wanted))} to take groups from. {have}"
        )
    elif isinstance(wanted, str | os.PathLike | bytes) or hasattr(wanted, "read"):
        try:
            groups = _from_file(Source(wanted, reading.limits), graph, reading)
        except InputError as error:
            raise InputError(f"In the file of groups: {error}") from None
    else:
        raise InputError("Groups come from a node attribute's name, a file, or a dict of node to group.")
    if missing := [node for node, group in zip(graph.nodes, groups, strict=True) if group is None]:
        reading.note(f"{counted(len(missing), 'node has', 'nodes have')} no known group: {listed(missing)}.")
    known = [group for group in groups if group is not None]
    if len(set(known)) == len(known) > 2:
        reading.note("No two nodes share a known group. Check that the right column or attribute was taken.")
    return replace(graph, groups=tuple(groups))


def partition_in(path: str, graph: Graph, reading: Reading) -> list[Any]:
    """Each node's group in a file, or None. Unknown and repeated names are refused."""
    return _from_file(Source(path, reading.limits), graph, reading, exact=True)


class _Positions(dict[str, int]):
    def find(self, name: str) -> int | None:
        # Our own CSV export puts an apostrophe before a name that looks like a formula.
        return self.get(name, self.get(name.removeprefix("'")))


def _positions(graph: Graph, attribute: str | None = None) -> _Positions:
    names = graph.attributes[attribute] if attribute else graph.nodes
    return _Positions({tidy(str(name)): i for i, name in enumerate(names) if name is not None})


def _from_file(source: Source, graph: Graph, reading: Reading, exact: bool = False) -> list[Any]:
    inner = Reading(Options(), reading.limits)
    tables = open_tables(source, inner)
    groups = _from_tables(tables, graph, reading, exact)
    for note in inner.notes:
        reading.note(
            f"In the file of groups: {note}".replace('set the option "encoding"', "save it as UTF-8")
        )
    return groups


def _from_tables(tables: dict[str, Table], graph: Graph, reading: Reading, exact: bool) -> list[Any]:
    keyings = [_positions(graph), *([_positions(graph, "id")] if "id" in graph.attributes else [])]

    def promise(choice: tuple[Table, _Positions, int]) -> tuple[bool, bool, int]:
        table, positions, column = choice
        cells = headers.column_of(table.sample, column)
        found = len({positions.find(cell) for cell in cells} - {None})
        return found > 0, not _has_edges(table), found

    choices = [
        (table, positions, column)
        for table in tables.values()
        if table.sample
        for positions in keyings
        for column in range(min(max(row.width for row in table.sample), 20))
    ]
    if not choices:
        raise InputError("There are no rows. It should list a node and its group on each.")
    table, positions, key = max(choices, key=promise)
    rows = table.sample[headers.count_title_rows(table.sample) :]
    first = rows[0]
    recurs = any(cell in headers.column_of(rows[1:], i) for i, cell in enumerate(first.cells[:20]))
    has_header = positions.find(first.cell(key)) is None and not recurs
    body = rows[has_header:]
    titles = headers.column_titles(
        first.cells[: first.width] if has_header else [], max(row.width for row in rows)
    )
    if len(titles) < 2 or not body or _has_edges(table):
        raise InputError("Each row should have a node and its group, such as: Ann,red")
    column = _choose_column(titles, key, table, reading)
    found: dict[str, Hashable] = {}
    for line, cells in table.rows(body[0].line):
        name, group = (tidy(cells[i]) if i < len(cells) else "" for i in (key, column))
        if exact and name and (name in found or positions.find(name) is None):
            fault = "a second time" if name in found else "but the graph has no such node"
            raise InputError(f"Line {line:,} lists {quoted(name)}, {fault}. Correct or remove that line.")
        if name and group and found.setdefault(name, group) != group:
            reading.note("Some nodes are listed in several groups. Each was put in its first.")
        reading.limits.check_nodes(line - body[0].line)
    if has_header:
        reading.note(f"Known groups come from the column {quoted(titles[column])}.")
    return _match(found, positions, graph, reading)


def _has_edges(table: Table) -> bool:
    return any(headers.named_ends(row.cells) == (0, 1) for row in table.sample[: headers.MAX_TITLE_ROWS])


def _choose_column(titles: list[str], key: int, table: Table, reading: Reading) -> int:
    """One with a usual title, or else the first whose values repeat."""
    others = [i for i in range(min(len(titles), 200)) if i != key]
    reading.group_columns = [titles[i] for i in others]
    if reading.options.group_column is not None:
        column = headers.find_column(reading.options.group_column, titles)
    else:
        named = [i for usual in headers.GROUP_WORDS for i in others if word(titles[i]) == usual]
        variety = {i: len(set(headers.column_of(table.sample[1:], i))) for i in others}
        repeating = [i for i in others if 1 < variety[i] <= len(table.sample) / 2]
        column = (named or repeating or others)[0]
    reading.group_column = titles[column]
    return column


def _match(found: Mapping[str, Hashable], positions: _Positions, graph: Graph, reading: Reading) -> list[Any]:
    groups: list[Hashable] = [None] * graph.n_nodes
    strangers = []
    for name, group in found.items():
        position = positions.find(name)
        if position is None:
            strangers.append(name)
        else:
            groups[position] = group
    if len(strangers) == len(found):
        theirs = f" ({listed(strangers, 3)})" if strangers else ""
        raise InputError(
            f"None of the names with a group{theirs} is a node of the graph ({listed(graph.nodes, 3)}). "
            "Use the same names in both."
        )
    if strangers:
        reading.doubt(f"{counted(len(strangers), 'name')} with a group matched no node: {listed(strangers)}.")
    return groups
