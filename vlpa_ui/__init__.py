"""All that a person sees: the pages' parts and the command line. Only the `vlpa` command is public."""

import gc
import os

# These must precede the heavy imports. Idle BLAS threads spin on the cores that the browser needs,
# and the default threshold spends a fifth of the start on looking for garbage.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
gc.set_threshold(100_000)
