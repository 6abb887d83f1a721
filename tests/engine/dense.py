"""The equations, written out with dense matrices and none of the engine's code."""

import networkx as nx
import numpy as np

TIE = 1e-12


class Dense:
    def __init__(self, graph, t=1.0):
        self.A = nx.to_numpy_array(graph.to_networkx())
        self.A += np.diag(np.diag(self.A))
        self.k = self.A.sum(axis=1)
        self.n, self.two_m, self.t = len(self.k), self.k.sum(), t
        self.B = t * self.A - np.outer(self.k, self.k) / self.two_m
        self.V = np.eye(self.n, 8 * self.n)

    def quality(self, V):
        return 1 - self.t + (self.B * (V @ V.T)).sum() / self.two_m

    def gradient(self, i):
        return self.B[i] @ self.V - self.B[i, i] * self.V[i]

    def update(self, i, d_e):
        if not np.delete(self.A[i], i).any():
            return
        g, tie = self.gradient(i), TIE * self.t * self.k[i]
        left, new = set(np.flatnonzero(g > tie)), np.zeros_like(g)
        for _ in range(min(d_e, len(left))):
            top = max(g[label] for label in left)
            best = min((x for x in left if g[x] >= top - tie), key=lambda x: (self.V[i, x] == 0, x))
            left.remove(best)
            new[best] = g[best]
        if not new.any():
            free = ~np.delete(self.V, i, axis=0).any(axis=0)
            choices = [*np.flatnonzero(self.V[i]), *range(i, len(g), self.n)]
            new[next(label for label in choices if free[label])] = 1
        self.V[i] = new / np.linalg.norm(new)

    def vlpa(self, d_e, max_sweeps, order, tol=1e-7):
        """Yields d_e and the vectors after each sweep."""
        for d in range(d_e, 0, -1):
            for _ in range(max_sweeps):
                before = self.quality(self.V)
                for i in order:
                    self.update(i, d)
                yield d, self.V.copy()
                if abs(self.quality(self.V) - before) < tol:
                    break


def padded(vectors):
    """A snapshot's vectors in the shape of `Dense.V`."""
    n, n_labels = vectors.shape
    return np.pad(vectors.toarray(), [(0, 0), (0, 8 * n - n_labels)])
