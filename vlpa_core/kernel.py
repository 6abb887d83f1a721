"""The compiled sweep: the only place that knows the update rule.

Importing this module compiles it, or loads it from the disk cache.

A node's vector-label is a row of slots; an unused one has the value 0. Gradients are divided by t·k_i,
which frees them of the weights' scale and puts them at or below 1. During a node's turn, the first
`width` entries of `labels` and `gradients` are its new slots before normalising, and challengers follow.

Most rows are short, so a turn's time goes on mispredicted branches. Hence the arithmetic in place of some
`if`s, and the `while` loops, which LLVM does not unroll into more branches.
"""

import math
from typing import Any

import numpy as np
from numba import boolean, float64, from_dtype, int32, int64, types, uint32, uint64
from numpy.typing import NDArray

from vlpa_core.compiler import compiled, inlined, reads, unsigned, writes

SLOT = np.dtype([("value", np.float64), ("label", np.uint32)])
# For each label: S, the pull on the node whose turn it is (zero between turns), and how many nodes hold it.
TALLY = np.dtype([("total", np.float64), ("pull", np.int64), ("holders", np.int64)])

ROUNDING = 1e-12  # gradients this close are tied, and one this small is not positive
# An unused slot adds 0 to the label `node & IDLE_MASK`. Were it always one label, those sums would queue.
IDLE_MASK = 63
_FULL_PULL = 2.0**62  # pulls are summed as integers, which is faster and does not depend on the order
_END = 0xFFFFFFFF

Records = NDArray[Any]
Floats = NDArray[np.float64]
Labels = NDArray[np.uint32]
Rows = tuple[NDArray[np.int64], NDArray[np.int32], Floats]  # indptr, indices, weights
Scratch = tuple[Labels, Floats, Floats, Labels, Floats, NDArray[np.int64]]


@inlined
def _add_pull(slot: Any, weight: float, tally: Records) -> int:
    label = slot.label
    tally[label].pull += int(weight * slot.value)
    return label


@inlined
def _gather_pull(
    rows: Rows, node: int, degree: float, slots: Records, width: int, tally: Records, seen: Labels
) -> None:
    """Sum the neighbours' pull into `tally`, and list their labels, with repeats, in `seen`."""
    indptr, indices, weights = rows
    scale = _FULL_PULL / max(degree, 1e-280)
    edge, count = indptr[node], 0
    while edge < indptr[node + unsigned(1)]:
        neighbour, weight = unsigned(indices[unsigned(edge)]), weights[unsigned(edge)] * scale
        # The usual widths are written out, since most of a run is spent here.
        seen[unsigned(count)] = _add_pull(slots[neighbour, 0], weight, tally)
        if width > 1:
            seen[unsigned(count + 1)] = _add_pull(slots[neighbour, 1], weight, tally)
        if width > 2:
            seen[unsigned(count + 2)] = _add_pull(slots[neighbour, 2], weight, tally)
        for column in range(3, width):
            seen[unsigned(count + column)] = _add_pull(slots[neighbour, column], weight, tally)
        edge, count = edge + 1, count + width
    seen[unsigned(count)] = _END


@inlined
def _gradient(entry: Any, per_total: float) -> float:
    # Rounding can leave an empty label's total just below 0, which must not attract anyone.
    return entry.pull * (1 / _FULL_PULL) - max(entry.total, 0.0) * per_total


@inlined
def _holds(slots: Records, node: int, label: int) -> bool:
    held = False
    for column in range(slots.shape[1]):
        held |= (slots[node, column].label == label) & (slots[node, column].value > 0)
    return held


@inlined
def _outranks(
    gradient: float, label: int, rival_gradient: float, rival: int, slots: Records, node: int
) -> bool:
    """The larger gradient wins. A tie goes to a label that the node holds, then to the smaller label."""
    if abs(gradient - rival_gradient) > ROUNDING or gradient == 0 or rival_gradient == 0:
        return gradient > rival_gradient
    held, rival_held = _holds(slots, node, label), _holds(slots, node, rival)
    return held if held != rival_held else label < rival


@inlined
def _keep_largest(
    node: int, d_e: int, slots: Records, width: int, tally: Records, per_total: float, scratch: Scratch
) -> None:
    """The deterministic update: keep the d_e largest positive gradients."""
    seen, _, _, labels, gradients, _ = scratch
    # The labels that the node holds go first. Others must beat the weakest of them, which few do.
    weakest, strongest = 1.0, 0.0
    for column in range(width):
        slot = slots[node, column]
        held, gradient = slot.value > 0, _gradient(tally[slot.label], per_total)
        tally[slot.label].pull *= not held
        labels[column] = slot.label
        gradients[column] = gradient if held & (gradient > ROUNDING) else 0.0
        weakest, strongest = min(weakest, gradients[column]), max(strongest, gradients[column])
    floor = (strongest if d_e == 1 else weakest) + ROUNDING
    count, entry = width, 0
    while seen[unsigned(entry)] != _END:
        label = seen[unsigned(entry)]
        gradient = _gradient(tally[label], per_total)
        tally[label].pull = 0  # so that a repeat of this label has no chance
        if gradient > floor:
            labels[unsigned(count)], gradients[unsigned(count)] = label, gradient
            count += 1
        entry += 1
    if count == d_e:
        return
    for candidate in range(1, count):
        label, gradient = labels[candidate], gradients[candidate]
        place = min(candidate, d_e)
        while place > 0:
            ahead = unsigned(place - 1)
            if not _outranks(gradient, label, gradients[ahead], labels[ahead], slots, node):
                break
            labels[unsigned(place)], gradients[unsigned(place)] = labels[ahead], gradients[ahead]
            place -= 1
        labels[unsigned(place)], gradients[unsigned(place)] = label, gradient
    for column in range(d_e, width):
        gradients[column] = 0.0


@inlined
def _uniform(key: int, node: int, draw: int) -> float:
    """SplitMix64 at a position given by the node and the draw, so that any turn can be replayed alone."""
    bits = key + ((node << unsigned(16)) + unsigned(draw)) * unsigned(0x9E3779B97F4A7C15)
    bits = (bits ^ (bits >> unsigned(30))) * unsigned(0xBF58476D1CE4E5B9)
    bits = (bits ^ (bits >> unsigned(27))) * unsigned(0x94D049BB133111EB)
    return ((bits ^ (bits >> unsigned(31))) >> unsigned(11)) * 2.0**-53


@inlined
def _first_above(rising: Floats, last: int, target: float) -> int:
    """The first place up to `last` that is above `target`. Going eight at a time beats bisection."""
    start = 0
    while rising[unsigned(min(start + 7, last))] <= target:
        start += 8
    place = start
    for step in range(7):
        place += int(rising[unsigned(min(start + step, last))] <= target)
    return place


@inlined
def _insert(labels: Labels, gradients: Floats, width: int, label: int, gradient: float) -> None:
    """Add a label unless it is there, in sorted order: the neighbours' draws depend on the slots' order."""
    for column in range(width):
        present, present_gradient = labels[column], gradients[column]
        first, repeat = label < present, label == present
        labels[column], gradients[column] = min(label, present), gradient if first else present_gradient
        gradient = present_gradient if first else gradient
        label = _END if repeat else max(label, present)


@inlined
def _keep_drawn(node: int, key: int, width: int, tally: Records, per_total: float, scratch: Scratch) -> None:
    """The stochastic update: draw from 1 to `width` labels in proportion to g², and keep those."""
    seen, seen_gradients, odds, labels, gradients, drawn = scratch
    total, count = 0.0, 0
    while seen[unsigned(count)] != _END:
        label = seen[unsigned(count)]
        gradient = _gradient(tally[label], per_total)
        tally[label].pull = 0  # so that a repeat of this label has no chance
        total += gradient * gradient if gradient > ROUNDING else 0.0
        seen_gradients[unsigned(count)], odds[unsigned(count)] = gradient, total
        count += 1
    for column in range(width):
        labels[column], gradients[column] = _END, 0.0
    n_draws = 1 + int(_uniform(key, node, 0) * width) if total > 0 else 0
    for draw in range(n_draws):
        pick = _first_above(odds, count - 1, _uniform(key, node, draw + 1) * total)
        drawn[draw] = seen[unsigned(pick)]
        _insert(labels, gradients, width, drawn[draw], seen_gradients[unsigned(pick)])
    drawn[n_draws] = -1


@inlined
def _free_label(slots: Records, node: int, tally: Records, own_label: int, n_originals: int) -> int:
    """A label that no other node holds: one of its present ones, or else the first of k, k + n, k + 2n, …"""
    label = _END
    for column in range(slots.shape[1]):
        slot = slots[node, column]
        if slot.value > 0 and tally[slot.label].holders == 0:
            label = min(label, slot.label)
    if label == _END:
        label = own_label
        while tally[label].holders > 0:
            label += n_originals
    return label


@inlined
def _sweep(
    width: int,
    rows: Rows,
    degrees: Floats,
    own_labels: NDArray[np.int32],
    n_originals: int,
    t_two_m: float,
    slots: Records,
    tally: Records,
    order: NDArray[np.int32],
    d_e: int,
    stochastic: bool,
    key: int,
    scratch: Scratch,
    shifts: Floats,
) -> tuple[float, int]:
    indptr, labels, gradients = rows[0], scratch[3], scratch[4]
    gain, newest, per_total = 0.0, -1, 1 / t_two_m
    for turn in range(len(order)):
        node = unsigned(order[turn])
        shifts[node] = 0.0
        if indptr[node] == indptr[node + unsigned(1)]:
            continue
        degree = degrees[node]
        _gather_pull(rows, node, degree, slots, width, tally, scratch[0])

        old_score = 0.0  # ⟨g, v⟩
        for column in range(width):
            slot = slots[node, column]
            entry = tally[slot.label]
            entry.total -= degree * slot.value
            entry.holders -= slot.value > 0
            old_score += slot.value * _gradient(entry, per_total)

        if stochastic:
            _keep_drawn(node, key, width, tally, per_total, scratch)
        else:
            _keep_largest(node, d_e, slots, width, tally, per_total, scratch)

        length = 0.0
        for column in range(width):
            length += gradients[column] * gradients[column]
        length = math.sqrt(length)
        # Q^v is linear in one node's vector, and ⟨g, v⟩ of the new one is its length before normalising.
        gain += degree * (length - old_score)
        if length == 0:
            fresh = _free_label(slots, node, tally, own_labels[node], n_originals)
            labels[0], gradients[0], length, newest = fresh, 1.0, 1.0, max(newest, fresh)

        shift, idle = 0.0, order[turn] & IDLE_MASK
        for column in range(width):
            slot, value = slots[node, column], gradients[column] / length
            used = gradients[column] > 0
            label = unsigned(idle + used * (labels[column] - idle))
            shift += abs(value - slot.value) + (label != slot.label) * 2 * min(value, slot.value)
            slot.label, slot.value = label, value
            tally[label].total += degree * value
            tally[label].holders += used
        shifts[node] = shift
    return gain, newest


@compiled(
    reads(int64), reads(int32), reads(float64), reads(float64), reads(int32), int64, float64,
    writes(from_dtype(SLOT), 2), writes(from_dtype(TALLY)), reads(int32), int64, boolean, uint64,
    types.Tuple([writes(item) for item in (uint32, float64, float64, uint32, float64, int64)]),
    writes(float64),
)  # fmt: skip
def sweep(
    indptr: NDArray[np.int64],
    indices: NDArray[np.int32],
    weights: Floats,
    degrees: Floats,
    own_labels: NDArray[np.int32],
    n_originals: int,
    t_two_m: float,
    slots: Records,
    tally: Records,
    order: NDArray[np.int32],
    d_e: int,
    stochastic: bool,
    key: int,
    scratch: Scratch,
    shifts: Floats,
) -> tuple[float, int]:
    """Update the nodes of `order` in turn, and note in `shifts` how far each one's slots moved.

    `slots` is nodes × width, where width ≥ d_e, and width = d_e if the sweep is `stochastic`.
    Returns the change in Q^v times m/t, and the largest fresh label taken or -1.
    """
    level = (indptr, indices, weights), degrees, own_labels, n_originals, t_two_m
    arguments = (*level, slots, tally, order, d_e, stochastic, key, scratch, shifts)
    # Each call is inlined, so the usual widths get a copy of the loop in which the width is a constant.
    width = slots.shape[1]
    if width == 1:
        return _sweep(1, *arguments)
    if width == 2:
        return _sweep(2, *arguments)
    if width == 3:
        return _sweep(3, *arguments)
    return _sweep(width, *arguments)


def make_scratch(most_neighbours: int, width: int) -> Scratch:
    """The arrays for one turn: seen, seen_gradients, odds, labels, gradients and drawn."""
    room = (most_neighbours + 1) * width + 1
    seen, labels = np.empty(room, np.uint32), np.empty(room, np.uint32)
    return seen, np.empty(room), np.empty(room), labels, np.empty(room), np.full(width + 1, -1, np.int64)
