"""What a run can be asked to do, checked before any work starts."""

from __future__ import annotations

import reprlib
from dataclasses import dataclass
from numbers import Integral, Real

import numpy as np

from vlpa_core.errors import InputError

# d_e and max_sweeps for each method; those of VLPA and sVLPA are the paper's.
DEFAULTS = {"vlpa": (2, 20), "svlpa": (3, 100), "multilevel": (2, 3)}
METHODS = tuple(DEFAULTS)
MAX_D_E = 1000
MAX_SWEEPS = 10**9
MAX_SEED = 2**63 - 1
MIN_T, MAX_T = 1e-9, 1e9


@dataclass(frozen=True, init=False)
class Settings:
    """The arguments of `sweeps` and `detect`, checked, with the method's defaults filled in."""

    method: str
    d_e: int
    max_sweeps: int
    t: float
    seed: int
    tol: float
    shuffle: bool

    def __init__(
        self,
        method: str = "vlpa",
        d_e: int | None = None,
        max_sweeps: int | None = None,
        t: float = 1.0,
        seed: int = 0,
        tol: float = 1e-7,
        shuffle: bool = False,
    ) -> None:
        if not isinstance(method, str) or method not in METHODS:
            raise InputError(f"The method must be one of {', '.join(METHODS)}, not {_shown(method)}.")
        if not isinstance(shuffle, bool | np.bool_):
            raise InputError(f"shuffle must be True or False, not {_shown(shuffle)}.")
        d_e = DEFAULTS[method][0] if d_e is None else d_e
        max_sweeps = DEFAULTS[method][1] if max_sweeps is None else max_sweeps
        vars(self).update(
            method=str(method),
            d_e=_whole_number("Labels per node (d_e)", d_e, 1, MAX_D_E),
            max_sweeps=_whole_number("Sweeps per round (max_sweeps)", max_sweeps, 1, MAX_SWEEPS),
            t=checked_t(t),
            seed=checked_seed(seed),
            tol=_number("The tolerance (tol)", tol, 0, 1e9),
            shuffle=bool(shuffle),
        )


def checked_t(t: object) -> float:
    return _number("The resolution (t)", t, MIN_T, MAX_T)


def checked_seed(seed: object) -> int:
    return _whole_number("The seed", seed, 0, MAX_SEED)


def _whole_number(name: str, value: object, low: int, high: int) -> int:
    if isinstance(value, bool) or not isinstance(value, Integral) or not low <= int(value) <= high:
        raise InputError(f"{name} must be a whole number from {low} to {high:,}, not {_shown(value)}.")
    return int(value)


def _number(name: str, value: object, low: float, high: float) -> float:
    # Compared before it is converted, since a huge int does not fit a float. NaN fails the comparison.
    if isinstance(value, bool) or not isinstance(value, Real) or value < low or not value <= high:
        raise InputError(f"{name} must be a number from {low:g} to {high:g}, not {_shown(value)}.")
    return float(value)


def _shown(value: object) -> str:
    if isinstance(value, int) and abs(value) > 10**30:
        return "one of over 30 digits"
    return reprlib.repr(value.item() if isinstance(value, np.generic) else value)
