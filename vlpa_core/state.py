"""The vector-labels of a run in progress, and the arrays that the kernel works in."""

from __future__ import annotations

import hashlib

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

from vlpa_core import kernel
from vlpa_core.level import Level


class State:
    """Mutable. It starts from one label for each unit, or from `vectors` (units × labels, sorted rows)."""

    def __init__(self, level: Level, t: float, start: NDArray[np.int32] | sparse.csr_array) -> None:
        self.level, self.t = level, t
        if isinstance(start, np.ndarray):
            self.slots = np.zeros((level.n_units, 1), kernel.SLOT)
            self.slots["label"][:, 0], self.slots["value"] = start, 1
            labels, shares = start, level.degrees
        else:
            counts = np.diff(start.indptr)
            self.slots = np.zeros((level.n_units, counts.max()), kernel.SLOT)
            used = np.arange(counts.max()) < counts[:, None]
            self.slots["label"][used], self.slots["value"][used] = start.indices, start.data
            labels, shares = start.indices, start.data * np.repeat(level.degrees, counts)
        self.n_labels = max(level.n_originals, int(labels.max()) + 1)
        self._tally = np.zeros(self.n_labels + level.n_originals, kernel.TALLY)
        totals = np.bincount(labels, shares)
        self._tally["total"][: len(totals)] = totals
        self._tally["holders"][: len(totals)] = np.bincount(labels)
        self._most_neighbours = int(np.diff(level.indptr).max())
        self._drawn = np.full(1, -1)

    def sweep(self, order: NDArray[np.int32], d_e: int, key: int | None = None) -> float:
        """Update the units of `order`, stochastically if there is a `key`. Returns the change in Q^v."""
        level = self.level
        if d_e > self.slots.shape[1]:
            self._set_width(d_e)
        width = self.slots.shape[1]
        # Any unit may need a fresh label, and finds one within n of the largest so far.
        if len(self._tally) < self.n_labels + level.n_originals:
            self._tally = np.concatenate([self._tally, np.zeros(level.n_originals, kernel.TALLY)])
        room = min(self._most_neighbours * width, len(self._tally)) + 1
        labels, gradients = np.empty(room, np.uint32), np.empty(room)
        self._drawn = np.full(d_e + 1, -1)
        gain = 0.0
        for batch in level.batches(order, width):
            batch_gain, newest = kernel.sweep(
                level.indptr, level.indices, level.weights, level.degrees, level.own_labels,
                level.n_originals, level.two_m, self.t, self.slots, self._tally,
                batch, d_e, key is not None, np.uint64(key or 0), labels, gradients, self._drawn,
            )  # fmt: skip
            gain += batch_gain
            self.n_labels = max(self.n_labels, newest + 1)
        if d_e < width and len(order) == level.n_units:
            self._set_width(d_e)
        return gain

    def last_draws(self) -> list[int]:
        """The labels that the latest unit to draw drew, in order."""
        draws: list[int] = self._drawn.tolist()
        return draws[: draws.index(-1)]

    def leading_labels(self) -> NDArray[np.int32]:
        """Each unit's largest label; the smallest of them where they tie."""
        labels, values = self.slots["label"], self.slots["value"]
        if labels.shape[1] == 1:
            return labels[:, 0].astype(np.int32)
        columns = (values >= values.max(axis=1, keepdims=True) - kernel.ROUNDING).argmax(axis=1)
        return labels[np.arange(len(labels)), columns].astype(np.int32)

    def vectors(self, units: NDArray[np.int32] | None = None) -> sparse.csr_array:
        """A copy of the vector-labels, with one row for each of `units` if given."""
        slots = self.slots if units is None else self.slots[units]
        used = slots["value"] > 0
        indptr = np.zeros(len(slots) + 1, np.int32)
        np.cumsum(used.sum(axis=1), out=indptr[1:])
        entries = slots["value"][used], slots["label"][used].astype(np.int32), indptr
        return sparse.csr_array(entries, shape=(len(slots), self.n_labels))

    def _set_width(self, width: int) -> None:
        slots = np.zeros((self.level.n_units, width), kernel.SLOT)
        shared = min(width, self.slots.shape[1]) * kernel.SLOT.itemsize
        # As bytes: numpy copies records field by field, several times slower.
        slots.view(np.uint8)[:, :shared] = self.slots.view(np.uint8)[:, :shared]
        self.slots = slots


def sweep_key(seed: int, sweep: int) -> int:
    """The key to a sweep's random draws, the same in any process and with any version of numpy."""
    return int.from_bytes(hashlib.blake2b(f"{seed} {sweep}".encode(), digest_size=8).digest(), "little")


def seeded_orders(seed: int) -> np.random.RandomState:
    """The source of visiting orders. Unlike Generator's, this stream is frozen across numpy versions."""
    return np.random.RandomState(divmod(seed, 2**32))
