"""How the kernels are compiled: once, for one signature, and cached on disk where that is possible."""

from collections.abc import Callable
from typing import Any, TypeVar, cast

import numba
from numba import types

Function = TypeVar("Function", bound=Callable[..., Any])

# An index that cannot be negative. Without the cast, numba tests the sign at every access.
unsigned = cast(Callable[[Any], int], numba.uint64)

# Kernels allocate nothing, so numba's reference counting (_nrt) would only slow them and their compilation.
_OPTIONS: dict[str, Any] = {"nogil": True, "error_model": "numpy", "_nrt": False, "no_cfunc_wrapper": True}


def reads(item: types.Type, ndim: int = 1) -> types.Array:
    """An array that is only read. Writable arrays fit it too, so neither kind compiles a second copy."""
    return types.Array(item, ndim, "C", readonly=True)


def writes(item: types.Type, ndim: int = 1) -> types.Array:
    return types.Array(item, ndim, "C")


def compiled(*arguments: types.Type) -> Callable[[Function], Function]:
    """Compile a function that Python calls. It runs without the GIL."""

    def decorate(function: Function) -> Function:
        try:
            return cast(Function, numba.njit([arguments], cache=True, **_OPTIONS)(function))
        except Exception:
            # No writable folder, a full disk or a damaged cache. A fault in the function is raised again.
            return cast(Function, numba.njit([arguments], **_OPTIONS)(function))

    return decorate


def inlined(function: Function) -> Function:
    """Compile a helper into its callers. Keep it in their file: the cache only watches that one."""
    options: dict[str, Any] = _OPTIONS | {"forceinline": True, "no_cpython_wrapper": True}
    return cast(Function, numba.njit(**options)(function))
