"""Settings for a process that is ours alone. Only an entry point makes them, never an import."""

import gc
import os


def tune_process() -> None:
    """Call it before the heavy imports: numpy reads the first setting as it loads."""
    # Idle BLAS threads spin on the cores that the browser needs.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # The default spends a fifth of the start on looking for garbage.
    gc.set_threshold(100_000)
