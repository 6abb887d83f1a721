"""The GRAPH argument and the flags that say how to read it."""

import argparse
import sys

from vlpa_core import Graph, load
from vlpa_core.datasets import DATASETS
from vlpa_core.formats.reading import AUTO, FORMATS, SEPARATORS


def add_graph_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "graph", metavar="GRAPH", help=f"a graph file, - for standard input, or one of {', '.join(DATASETS)}"
    )
    add = parser.add_argument_group(
        "reading the graph", "Each overrules a guess. Columns and sheets go by title, or by number from 1."
    ).add_argument
    add("--format", choices=FORMATS, metavar="FORMAT", help=f"one of {', '.join(FORMATS)}")
    add("--header", action=argparse.BooleanOptionalAction, help="whether the first row names the columns")
    add("--columns", nargs=2, metavar=("SOURCE", "TARGET"), help="the columns that hold an edge's ends")
    add("--weight", default=AUTO, metavar="COLUMN", help="the weight's column or attribute, or none")
    add("--negative", choices=("refuse", "drop"), default="refuse", help="what to do with negative weights")
    add("--separator", metavar="SIGN", help=f"one character, or one of {', '.join(SEPARATORS)}")
    add("--decimal", choices=(".", ","), metavar="SIGN", help="a point or a comma, for numbers such as 1,234")
    add("--encoding", help="such as cp1250, for text that is not Unicode")
    add("--sheet", help="the workbook's sheet to read")
    add("--largest-component", action="store_true", help="keep only the largest connected component")
    add("--groups", metavar="ATTRIBUTE|FILE", help="where the nodes' known groups are")
    add("--group-column", metavar="COLUMN", help="the column of that file that holds the groups")
    add("--limit-factor", type=float, default=1, metavar="X", help="take X times the usual limits on size")


def read_graph(args: argparse.Namespace) -> Graph:
    piped = args.graph == "-"
    return load(
        sys.stdin.buffer if piped else args.graph,
        name="graph" if piped else None,
        format=args.format,
        header=args.header,
        columns=args.columns,
        weight=args.weight,
        negative=args.negative,
        separator=args.separator,
        decimal=args.decimal,
        encoding=args.encoding,
        sheet=args.sheet,
        largest_component=args.largest_component,
        groups=args.groups,
        group_column=args.group_column,
        limit_factor=args.limit_factor,
    )
