"""A node and then its neighbours on each row: adjacency lists, surveys of friends, and SIF."""

from array import array

import numpy as np

from vlpa_core.formats.names import BLANK, Names
from vlpa_core.formats.reading import RawGraph, Reading
from vlpa_core.formats.tables.headers import column_of
from vlpa_core.formats.tables.layout import NAME_LIST, Layout, has_name_lists, neighbour_columns
from vlpa_core.formats.tables.matrix_shape import NO_TIE
from vlpa_core.formats.tables.table import Table
from vlpa_core.wording import listed, quoted


def read_neighbours(table: Table, layout: Layout, reading: Reading) -> RawGraph:
    is_sif = layout.format == "sif"
    columns = neighbour_columns(layout.header, layout.body) if layout.header and not is_sif else []
    in_one_cell = not is_sif and not columns and has_name_lists(table, layout.body)
    colons = all(row.cell(0).endswith(":") for row in layout.body)
    if is_sif:
        reading.note("Read as SIF: the second column is the kind of interaction, not a node.")
    elif columns:
        owner, *friends = (layout.titles[column] for column in columns)
        reading.note(f"Each {quoted(owner)} is joined to the names under {listed(friends)}.")
    else:
        reading.note("Each row was read as a node followed by its neighbours.")

    owners = column_of(layout.body, columns[0] if columns else 0)
    nobody = (NO_TIE | {"nobody", "?"}) - set(map(str.lower, owners))  # what a survey has for no answer
    names = Names(reading.limits)
    sources, targets = array("i"), array("i")
    for _, cells in table.rows(layout.body[0].line):
        if columns:
            cells = [cells[column] if column < len(cells) else "" for column in columns]
            cells[1:] = [cell for cell in cells[1:] if cell.strip().lower() not in nobody]
        elif in_one_cell and len(cells) > 1:
            cells = [cells[0], *NAME_LIST.split(cells[1])]
        node = names[cells[0].strip().removesuffix(":") if colons else cells[0]]
        others = [cell.strip(",") for cell in cells[1:]] if colons else cells[1 + is_sif :]
        found = [position for position in map(names.__getitem__, others) if position != BLANK]
        if node != BLANK:
            sources.extend([node] * len(found))
            targets.extend(found)
        reading.limits.check_nodes(len(names.names))
        reading.limits.check_edges(len(targets))
    return RawGraph(names.names, np.asarray(sources, np.int32), np.asarray(targets, np.int32), n_listed=0)
