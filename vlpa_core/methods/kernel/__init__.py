"""The compiled sweep and its state. `../reference.py` is the same rule in plain Python.

The names here are imported on first use, because that loads numba and may compile.
"""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from vlpa_core.methods.kernel.coarsen import collapse, refine, to_revisit
    from vlpa_core.methods.kernel.state import State, sweep_key
    from vlpa_core.methods.kernel.sweep import ROUNDING
else:

    def __getattr__(name: str) -> object:
        if name not in __all__:
            raise AttributeError(name)
        home = {"State": "state", "sweep_key": "state", "ROUNDING": "sweep"}.get(name, "coarsen")
        globals()[name] = getattr(import_module(f"{__name__}.{home}"), name)
        return globals()[name]


__all__ = ["ROUNDING", "State", "collapse", "refine", "sweep_key", "to_revisit"]
