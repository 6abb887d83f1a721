"""The figures of every community at once, in a few passes over the edges."""

from functools import cached_property

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

from vlpa_core.communities.membership import Leanings, leanings, membership_shares
from vlpa_core.graph import Graph
from vlpa_core.measures import Numbers, connected_parts


class Profile:
    """A partition whose communities are numbered from 0, with none empty. Each part is worked out when
    first asked for. Counts of edges leave self-loops out, as `Graph.n_edges` does.
    """

    def __init__(self, graph: Graph, numbers: Numbers, t: float = 1.0) -> None:
        self.graph, self.numbers, self.t = graph, numbers, t
        self.sizes = np.bincount(numbers)
        self._starts = np.concatenate([[0], self.sizes.cumsum()])
        nodes, inside = self._edge_ends()
        self.ties_inside = np.bincount(nodes[inside], minlength=graph.n_nodes)
        self.weight_inside = np.bincount(nodes[inside], graph.weights[inside], graph.n_nodes)
        self.edges_inside = self._summed(self.ties_inside).astype(np.int64) // 2
        self.edges_out = self._summed(np.diff(graph.indptr) - self.ties_inside).astype(np.int64)

    def __len__(self) -> int:
        return len(self.sizes)

    @cached_property
    def modularity_shares(self) -> NDArray[np.float64]:
        """Each community's term of Q(t). The constant 1 − t is shared out by degree, so they sum to Q(t)."""
        two_m = self.graph.degrees.sum()
        inside = self._summed(self.weight_inside + 2 * self.graph.loops) / two_m
        total = self._summed(self.graph.degrees) / two_m
        return (1 - self.t) * total + self.t * inside - total**2

    def members(self, community: int) -> NDArray[np.intp]:
        """From the most central: the one with most weight inside the community, then with most in all."""
        return self.ranked[self._starts[community] : self._starts[community + 1]]

    @cached_property
    def ranked(self) -> NDArray[np.intp]:
        """The `members` of each community in turn."""
        return np.lexsort((-self.graph.degrees, -self.weight_inside, self.numbers))

    @cached_property
    def names(self) -> list[str]:
        """A community is called after its most central member."""
        return [str(self.graph.nodes[node]) for node in self.ranked[self._starts[:-1]].tolist()]

    def nearest(self, community: int) -> tuple[Numbers, NDArray[np.int64], NDArray[np.float64]]:
        """The communities that it has edges to, from the heaviest link; those edges' count and weight."""
        counts, weights = self._links
        row = slice(counts.indptr[community], counts.indptr[community + 1])
        order = np.argsort(-weights.data[row], kind="stable")
        return counts.indices[row][order], counts.data[row][order], weights.data[row][order]

    @cached_property
    def pieces(self) -> dict[int, list[NDArray[np.intp]]]:
        """The communities that their own edges do not hold together, with their pieces from the largest."""
        parts = connected_parts(self.graph, self.numbers)
        community_of_part = np.zeros(parts.max() + 1, np.int32)
        community_of_part[parts] = self.numbers
        broken = {}
        for community in np.flatnonzero(np.bincount(community_of_part) > 1).tolist():
            members = self.members(community)
            members = members[np.argsort(parts[members], kind="stable")]
            pieces = np.split(members, np.flatnonzero(np.diff(parts[members])) + 1)
            broken[community] = sorted(pieces, key=len, reverse=True)
        return broken

    @cached_property
    def memberships(self) -> sparse.csr_array:
        return membership_shares(self.graph, self.numbers, self.t)

    @cached_property
    def leanings(self) -> Leanings:
        return leanings(self.memberships, self.numbers)

    @cached_property
    def _links(self) -> tuple[sparse.csr_array, sparse.csr_array]:
        nodes, inside = self._edge_ends()
        ends = self.numbers[nodes[~inside]], self.numbers[self.graph.indices[~inside]]
        shape = len(self), len(self)
        counts = sparse.csr_array((np.ones(len(ends[0]), np.int64), ends), shape)
        return counts, sparse.csr_array((self.graph.weights[~inside], ends), shape)

    def _edge_ends(self) -> tuple[Numbers, NDArray[np.bool_]]:
        """For each entry of the graph's CSR arrays: its row, and whether it stays inside a community."""
        nodes = np.repeat(np.arange(self.graph.n_nodes, dtype=np.int32), np.diff(self.graph.indptr))
        return nodes, self.numbers[nodes] == self.numbers[self.graph.indices]

    def _summed(self, of_nodes: NDArray[np.number]) -> NDArray[np.float64]:
        return np.asarray(np.bincount(self.numbers, of_nodes), np.float64)
