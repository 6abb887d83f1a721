"""Settings for a process that is ours alone. Only an entry point makes them, never an import."""

import ctypes
import gc
import os
import sys
from contextlib import suppress
from functools import cache

_M_ARENA_MAX = -8  # glibc's name and number


@cache  # app.py calls it at every run of a page
def tune_process() -> None:
    """Call it before the heavy imports: numpy reads the first setting as it loads."""
    # Idle BLAS threads spin on the cores that the browser needs.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # The default spends a fifth of the start on looking for garbage.
    gc.set_threshold(100_000)
    if sys.platform == "linux":
        # Each visitor has a thread, and memory that is spread over many heaps is seldom given back.
        with suppress(AttributeError):
            ctypes.CDLL(None).mallopt(_M_ARENA_MAX, 2)
