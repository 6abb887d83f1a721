"""Inequalities that every partition meets, and a given fractional solution breaks.

`together[i, j]` is from 0 to 1. A star is a centre c and some leaves. Whatever the partition,

    Σ_leaves together[c, j] − Σ_pairs of leaves together[j, l] ≤ 1

With two leaves this says that two nodes that are with c are with each other.
"""

from __future__ import annotations

from collections.abc import Iterable
from itertools import combinations

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

Floats = NDArray[np.float64]
Indices = NDArray[np.intp]

SLACK = 1e-6  # the solver's own errors are smaller
MOST_TRIANGLES, MOST_STARS = 10_000, 1_000  # at a time
CLEAR_BREACH = 0.05  # a star that is broken by less is not worth its row


def broken_triangles(together: Floats, attracts: NDArray[np.bool_], pairs: Indices) -> sparse.csr_array:
    """For each two leaves, the row of their worst centre. `pairs[i, j]` is the column of together[i, j].

    Only a centre that attracts one of the leaves is tried: the other triangles cannot change the optimum.
    """
    n = len(together)
    worst, centres = np.full((n, n), SLACK), np.full((n, n), -1)
    for centre, row in enumerate(together):
        near = np.flatnonzero(attracts[centre] & (row > SLACK))
        breach = row[near, None] + row - together[near] - 1
        worse = breach > worst[near]
        worst[near], centres[near] = np.maximum(breach, worst[near]), np.where(worse, centre, centres[near])
    centres = np.where(worst >= worst.T, centres, centres.T)
    first, second = np.nonzero(np.triu(centres >= 0, 1))
    chosen = np.argsort(-np.maximum(worst, worst.T)[first, second], kind="stable")[:MOST_TRIANGLES]
    first, second = first[chosen], second[chosen]
    middle = centres[first, second]
    columns = np.column_stack([pairs[middle, first], pairs[middle, second], pairs[first, second]])
    signs = np.tile([1.0, 1.0, -1.0], len(columns))
    return _rows(signs, columns.ravel(), 3 * np.arange(len(columns) + 1), n)


def broken_stars(together: Floats, attracts: NDArray[np.bool_], pairs: Indices) -> sparse.csr_array:
    """Rows of larger stars. Each grows from an undecided edge, by the leaf that adds most to its sum."""
    centres, leaves = np.nonzero(attracts & (together > SLACK) & (together < 1 - SLACK))
    every = len(centres) // MOST_STARS + 1
    centres, leaves = centres[::every], leaves[::every]
    each = np.arange(len(centres))
    adds, sums, grown = together[centres].copy(), np.zeros(len(centres)), []
    adds[each, centres] = -np.inf
    while (growing := adds[each, leaves] > SLACK).any():
        sums[growing] += adds[each, leaves][growing]
        grown.append(np.where(growing, leaves, -1))
        adds -= together[leaves]
        adds[each, leaves] = adds[~growing] = -np.inf
        leaves = (adds + 1e-3 * attracts[centres]).argmax(axis=1)
    stars = {
        (centres[star], tuple(sorted(step[star] for step in grown if step[star] >= 0)))
        for star in np.flatnonzero(sums > 1 + CLEAR_BREACH)
    }
    signs, columns, ends = [], [], [0]
    for centre, ring in sorted(stars):
        signs += [1.0] * len(ring) + [-1.0] * (len(ring) * (len(ring) - 1) // 2)
        columns += [*pairs[centre, list(ring)], *(pairs[both] for both in combinations(ring, 2))]
        ends.append(len(columns))
    return _rows(signs, columns, ends, len(together))


def _rows(signs: Iterable[float], columns: Iterable[int], ends: Iterable[int], n: int) -> sparse.csr_array:
    starts = np.array(ends, np.int32)
    parts = np.array(signs, np.float64), np.array(columns, np.int32), starts
    return sparse.csr_array(parts, shape=(len(starts) - 1, n * (n - 1) // 2))
