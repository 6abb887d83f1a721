"""How much memory a story keeps alive."""

import gc
import sys
from types import FunctionType, ModuleType

import numpy as np

from vlpa_core import Graph
from vlpa_ui.playback.remember import remembered_for
from vlpa_ui.playback.story import Story


def footprint(story: Story) -> int:
    """The bytes of all that it refers to, its graph included, and of all that is remembered for those."""
    seen: dict[int, object] = {}
    waiting: list[object] = [story]
    while waiting:
        each = waiting.pop()
        if id(each) in seen or isinstance(each, type | ModuleType | FunctionType):
            continue
        seen[id(each)] = each
        waiting += gc.get_referents(each)
        if isinstance(each, np.ndarray):
            waiting.append(each.base)  # a view's own size leaves out the data
        elif isinstance(each, Graph | Story):
            waiting += remembered_for(each)
    return sum(map(_own_bytes, seen.values()))


def _own_bytes(each: object) -> int:
    # The data of an array from compiled code belongs to an object that does not tell its size.
    if isinstance(each, np.ndarray) and not isinstance(each.base, np.ndarray | bytes | None):
        return sys.getsizeof(each) + each.nbytes
    return sys.getsizeof(each)
