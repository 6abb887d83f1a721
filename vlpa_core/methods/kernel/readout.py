"""From the kernel's slots to what a snapshot holds. In numpy, each took longer than a small graph's sweep."""

import numba
import numpy as np
from numba import types
from numpy.typing import NDArray

from vlpa_core.methods.kernel.compiler import compiled, reads, writes
from vlpa_core.methods.kernel.sweep import SLOT, Slots

_SLOTS = reads(numba.from_dtype(SLOT), 2)


@compiled(_SLOTS, types.float64, writes(types.int32))
def find_leading(slots: Slots, margin: float, leading: NDArray[np.int32]) -> None:
    """Each unit's largest label; the smallest of those within `margin` of it."""
    for unit in range(len(slots)):
        largest, first = 0.0, 2**31 - 1
        for slot in slots[unit]:
            largest = max(largest, slot["value"])
        for slot in slots[unit]:
            if slot["value"] >= largest - margin:
                first = min(first, slot["label"])
        leading[unit] = first


@compiled(_SLOTS, writes(types.float64), writes(types.int32), writes(types.int32))
def pack_rows(
    slots: Slots, values: NDArray[np.float64], labels: NDArray[np.int32], starts: NDArray[np.int32]
) -> None:
    """The slots that are in use, as CSR arrays with sorted rows."""
    end = starts[0] = 0
    for unit in range(len(slots)):
        for slot in slots[unit]:
            if slot["value"] > 0:
                place = end
                while place > starts[unit] and labels[place - 1] > slot["label"]:
                    values[place], labels[place] = values[place - 1], labels[place - 1]
                    place -= 1
                values[place], labels[place] = slot["value"], slot["label"]
                end += 1
        starts[unit + 1] = end
