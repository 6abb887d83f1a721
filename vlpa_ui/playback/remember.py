"""Remember what was worked out from a graph or a run for exactly as long as that lives."""

import threading
from collections.abc import Callable
from functools import wraps
from typing import Any, TypeVar
from weakref import WeakKeyDictionary

Owner = TypeVar("Owner")
Value = TypeVar("Value")

_known: WeakKeyDictionary[Any, dict[object, Any]] = WeakKeyDictionary()
_locks: WeakKeyDictionary[Any, dict[object, threading.Lock]] = WeakKeyDictionary()


def remembered(function: Callable[[Owner], Value]) -> Callable[[Owner], Value]:
    """Cache by identity, so that nothing of an upload outlives its visitor or reaches another.

    The value must not refer to its owner, or both would live for ever. Visitors who ask at the same
    time wait for one computation.
    """

    @wraps(function)
    def remembering(owner: Owner) -> Value:
        values = _known.setdefault(owner, {})
        if function not in values:
            with _locks.setdefault(owner, {}).setdefault(function, threading.Lock()):
                if function not in values:
                    values[function] = function(owner)
        value: Value = values[function]
        return value

    return remembering


def remembered_for(owner: object) -> list[object]:
    return list(_known.get(owner, {}).values())
