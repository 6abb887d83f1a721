"""How the kernels are compiled: once, for one signature, and cached on disk where that is possible."""

from collections.abc import Callable
from contextlib import suppress
from functools import cache
from typing import Any, TypeVar, cast

import numba
from llvmlite import ir
from numba import types
from numba.extending import intrinsic

Function = TypeVar("Function", bound=Callable[..., Any])

# An index that cannot be negative. Without the cast, numba tests the sign at every access.
unsigned = cast(Callable[[Any], int], numba.uint64)
signed = cast(Callable[[Any], int], numba.int64)


def _if_known(**options: bool) -> dict[str, Any]:
    """Options that numba does not document. They only save time, so one that has gone is left out."""
    try:
        from numba.core.cpu import CPUTargetOptions
    except ImportError:
        return {}
    return {name: value for name, value in options.items() if hasattr(CPUTargetOptions, name)}


# Kernels allocate nothing, so numba's reference counting (_nrt) would only slow them and their compilation.
_OPTIONS: dict[str, Any] = {"nogil": True, "error_model": "numpy"}
_OPTIONS |= _if_known(_nrt=False, no_cfunc_wrapper=True)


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


@cache
def compiled_on_call(function: Function) -> Function:
    """Compile a plain function, which also runs as it is and may allocate, when it is first called."""
    try:
        return cast(Function, numba.njit(cache=True, nogil=True)(function))
    except RuntimeError:  # nowhere to cache
        return cast(Function, numba.njit(nogil=True)(function))


def inlined(function: Function) -> Function:
    """Compile a helper into its callers. Keep it in their file: the cache only watches that one."""
    options = _OPTIONS | _if_known(forceinline=True, no_cpython_wrapper=True)
    return cast(Function, numba.njit(**options)(function))


def _prefetch(typing_context: Any, array: types.Array) -> tuple[Any, Callable[..., Any]]:
    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        with suppress(AttributeError, TypeError):  # it is only a hint, and these are numba's insides
            data = context.make_array(array)(context, builder, arguments[0]).data
            pointer, flag = builder.bitcast(data, ir.IntType(8).as_pointer()), ir.IntType(32)
            kind = ir.FunctionType(ir.VoidType(), [pointer.type, flag, flag, flag])
            hint = builder.module.declare_intrinsic("llvm.prefetch", [pointer.type], kind)
            builder.call(hint, [pointer, flag(0), flag(3), flag(1)])  # for reading, into every cache, as data
        return context.get_dummy_value()

    return types.void(array), generate


# Asks the processor to start loading an array's first bytes. numba has nothing for this.
prefetch = cast(Callable[[Any], None], intrinsic(_prefetch))
