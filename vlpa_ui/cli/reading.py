"""The GRAPH argument and the flags that say how to read it."""

import argparse

from vlpa_core import Graph, load
from vlpa_core.datasets import DATASETS


def add_graph_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("graph", metavar="GRAPH", help=f"a graph file, or one of {', '.join(DATASETS)}")


def read_graph(args: argparse.Namespace) -> Graph:
    return load(args.graph)
