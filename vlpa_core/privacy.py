"""Which graphs hold nothing of a user's, so that a server may share what is made from them."""

from weakref import WeakSet

from vlpa_core.graph import Graph

_public: WeakSet[Graph] = WeakSet()


def made_public(graph: Graph) -> Graph:
    """For the code that bundles a graph, or generates one from a few numbers."""
    _public.add(graph)
    return graph


def is_public(graph: Graph) -> bool:
    """True of that very object only, so any copy, edit or part of it is private."""
    return graph in _public
