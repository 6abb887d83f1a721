"""The compiled sweep: the only place that knows the update rule.

Importing this module compiles it, or loads it from the disk cache.

A node's vector-label is a row of slots, sorted by label. Unused slots come last and are all zero.
Gradients are divided by t·k_i, which frees them of the weights' scale and puts them at or below 1.
Indices are unsigned, which spares numba a test for negative ones at every access.
"""

import math

import numpy as np
from numba import boolean, float64, from_dtype, int32, int64, uint32, uint64
from numpy.typing import NDArray

from vlpa_core.compiler import compiled, inlined, reads, writes

SLOT = np.dtype([("value", np.float64), ("label", np.uint32)])
# For each label: S, the pull on the node whose turn it is (zero between turns), and how many nodes hold it.
TALLY = np.dtype([("total", np.float64), ("pull", np.float64), ("holders", np.int64)])
ROUNDING = 1e-12  # gradients this close are tied, and one this small is not positive

Records = np.recarray
Floats = NDArray[np.float64]
Labels = NDArray[np.uint32]


@inlined
def _gather_pull(
    start: int,
    stop: int,
    indices: NDArray[np.int32],
    weights: Floats,
    slots: Records,
    tally: Records,
    labels: Labels,
) -> int:
    """Sum the neighbours' pull into `tally`, list their labels in `labels`, and return how many there are."""
    count = uint64(0)
    for edge in range(uint64(start), uint64(stop)):
        neighbour, weight = uint32(indices[edge]), weights[edge]
        for column in range(uint64(slots.shape[1])):
            slot = slots[neighbour, column]
            label, pull = slot.label, weight * slot.value
            so_far = tally[label].pull
            tally[label].pull = so_far + pull
            labels[count] = label
            count += uint64((so_far == 0) & (pull > 0))
    return count


@inlined
def _holds(slots: Records, node: int, label: int) -> bool:
    held = False
    for column in range(uint64(slots.shape[1])):
        held |= (slots[node, column].label == label) & (slots[node, column].value > 0)
    return held


@inlined
def _outranks(
    gradient: float, label: int, rival_gradient: float, rival: int, slots: Records, node: int
) -> bool:
    """The larger gradient wins. A tie goes to a label that the node holds, then to the smaller label."""
    if abs(gradient - rival_gradient) > ROUNDING:
        return gradient > rival_gradient
    held, rival_held = _holds(slots, node, label), _holds(slots, node, rival)
    return held if held != rival_held else label < rival


@inlined
def _keep_largest(labels: Labels, gradients: Floats, count: int, d_e: int, slots: Records, node: int) -> int:
    """Move the d_e best candidates to the front, and return how many there are."""
    if count <= d_e:
        return count
    for candidate in range(1, count):
        label, gradient = labels[candidate], gradients[candidate]
        place = min(candidate, d_e)
        while place > 0 and _outranks(gradient, label, gradients[place - 1], labels[place - 1], slots, node):
            labels[place], gradients[place] = labels[place - 1], gradients[place - 1]
            place -= 1
        labels[place], gradients[place] = label, gradient
    return d_e


@inlined
def _uniform(key: int, node: int, draw: int) -> float:
    """SplitMix64 at a position given by the node and the draw, so that any turn can be replayed alone."""
    bits = key + ((uint64(node) << uint64(16)) + uint64(draw)) * uint64(0x9E3779B97F4A7C15)
    bits = (bits ^ (bits >> uint64(30))) * uint64(0xBF58476D1CE4E5B9)
    bits = (bits ^ (bits >> uint64(27))) * uint64(0x94D049BB133111EB)
    return int64((bits ^ (bits >> uint64(31))) >> uint64(11)) * 2.0**-53


@inlined
def _keep_drawn(
    labels: Labels, gradients: Floats, count: int, d_e: int, key: int, node: int, drawn: NDArray[np.int64]
) -> int:
    """Draw candidates in proportion to g², move the distinct ones to the front, and return how many."""
    total = 0.0
    for candidate in range(uint64(count)):
        total += gradients[candidate] * gradients[candidate]
    n_draws = 1 + int64(_uniform(key, node, 0) * d_e)
    kept = 0
    for draw in range(n_draws):
        target = _uniform(key, node, draw + 1) * total
        pick, below = 0, 0.0
        for candidate in range(uint64(count - 1)):
            below += gradients[candidate] * gradients[candidate]
            pick += below <= target
        drawn[draw] = labels[pick]
        if pick >= kept:
            labels[kept], labels[pick] = labels[pick], labels[kept]
            gradients[kept], gradients[pick] = gradients[pick], gradients[kept]
            kept += 1
    drawn[n_draws] = -1
    return kept


@inlined
def _free_label(slots: Records, node: int, tally: Records, own_label: int, n_originals: int) -> int:
    """A label that no other node holds: one of its present ones, or else the first of k, k + n, k + 2n, …"""
    for column in range(slots.shape[1]):
        slot = slots[node, column]
        if slot.value > 0 and tally[slot.label].holders == 0:
            return int64(slot.label)
    label = int64(own_label)
    while tally[label].holders > 0:
        label += n_originals
    return label


@inlined
def _store(slots: Records, node: int, labels: Labels, gradients: Floats, kept: int, length: float) -> None:
    """Write the kept candidates, normalised, as the node's vector-label."""
    for column in range(uint64(slots.shape[1])):
        slots[node, column].label, slots[node, column].value = 0, 0.0
    for candidate in range(uint64(kept)):
        column = uint64(0)
        for other in range(uint64(kept)):
            column += uint64(labels[other] < labels[candidate])
        slots[node, column].label, slots[node, column].value = (
            labels[candidate],
            gradients[candidate] / length,
        )


@compiled(
    reads(int64), reads(int32), reads(float64), reads(float64), reads(int32), int64, float64, float64,
    writes(from_dtype(SLOT), 2), writes(from_dtype(TALLY)),
    reads(int32), int64, boolean, uint64,
    writes(uint32), writes(float64), writes(int64),
)  # fmt: skip
def sweep(
    indptr: NDArray[np.int64],
    indices: NDArray[np.int32],
    weights: Floats,
    degrees: Floats,
    own_labels: NDArray[np.int32],
    n_originals: int,
    two_m: float,
    t: float,
    slots: Records,
    tally: Records,
    order: NDArray[np.int32],
    d_e: int,
    stochastic: bool,
    key: int,
    labels: Labels,
    gradients: Floats,
    drawn: NDArray[np.int64],
) -> tuple[float, int]:
    """Update the nodes of `order` in turn. Returns the change in Q^v, and the largest fresh label or -1."""
    gain, newest = 0.0, -1
    per_total = 1 / (t * two_m)
    for turn in range(uint64(len(order))):
        node = uint32(order[turn])
        start, stop = indptr[node], indptr[node + uint32(1)]
        if start == stop:
            continue
        degree = degrees[node]
        per_pull = 1 / max(degree, 1e-300)
        n_candidates = _gather_pull(start, stop, indices, weights, slots, tally, labels)

        # Take the node out of S, and note <g, v> for its old vector.
        old_score = 0.0
        for column in range(uint64(slots.shape[1])):
            slot = slots[node, column]
            entry = tally[slot.label]
            entry.total -= degree * slot.value
            entry.holders -= slot.value > 0
            old_score += slot.value * (entry.pull * per_pull - entry.total * per_total)

        n_positive = uint64(0)
        for candidate in range(n_candidates):
            label = labels[candidate]
            gradient = tally[label].pull * per_pull - tally[label].total * per_total
            tally[label].pull = 0.0
            labels[n_positive], gradients[n_positive] = label, gradient
            n_positive += uint64(gradient > ROUNDING)

        if n_positive == 0:
            fresh = _free_label(slots, node, tally, own_labels[node], n_originals)
            newest = max(newest, fresh)
            labels[0], gradients[0] = fresh, 1.0
            kept = 1
        elif stochastic:
            kept = _keep_drawn(labels, gradients, int64(n_positive), d_e, key, node, drawn)
        else:
            kept = _keep_largest(labels, gradients, int64(n_positive), d_e, slots, node)

        length = 0.0
        for candidate in range(uint64(kept)):
            length += gradients[candidate] * gradients[candidate]
        length = math.sqrt(length)
        _store(slots, node, labels, gradients, kept, length)

        for column in range(uint64(slots.shape[1])):
            slot = slots[node, column]
            tally[slot.label].total += degree * slot.value
            tally[slot.label].holders += slot.value > 0
        # Q^v is linear in one node's vector, and <g, v> of the new one is its length before normalising.
        gain += degree / two_m * ((length if n_positive else 0.0) - old_score)
    return 2 * t * gain, newest
