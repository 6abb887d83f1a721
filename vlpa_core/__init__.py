"""Community detection by vector-label propagation, one sweep at a time.

The names in `__all__` are the public API. Submodules are internal and may change.
"""

from vlpa_core.communities.membership import memberships
from vlpa_core.engine import Result, Settings, Snapshot, detect, sweeps
from vlpa_core.errors import InputError, InputWarning
from vlpa_core.explain import Explanation, explain
from vlpa_core.graph import Graph
from vlpa_core.lfr import lfr
from vlpa_core.load import load
from vlpa_core.optimum.best import best

__version__ = "0.2.0"

__all__ = [
    "Explanation",
    "Graph",
    "InputError",
    "InputWarning",
    "Result",
    "Settings",
    "Snapshot",
    "best",
    "detect",
    "explain",
    "lfr",
    "load",
    "memberships",
    "sweeps",
]
