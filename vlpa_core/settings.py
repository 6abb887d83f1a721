"""What a run can be asked to do, checked before any work starts."""

from __future__ import annotations

import reprlib
from collections.abc import Collection, Hashable, Iterable, Mapping
from dataclasses import dataclass
from numbers import Integral, Real
from typing import Any

import numpy as np

from vlpa_core.errors import InputError
from vlpa_core.methods import DEFAULT_METHOD, METHODS, Method
from vlpa_core.wording import joined

MAX_D_E = 1000
MAX_SEED = 2**63 - 1

Groups = tuple[tuple[Hashable, ...], ...]


@dataclass(frozen=True)
class Parameter:
    """A setting that a method may have. Its control, its flag and its part of a link are made from this."""

    name: str
    label: str
    help: str
    kind: type
    absent: Any  # what `Settings` holds for a method that lacks it
    limits: tuple[float, float] = (0, 1)
    offered: tuple[float, float] | None = None  # in the app and its links; None if only the library has it
    symbol: str = ""
    basic: bool = False  # whether its control is always in view

    @property
    def title(self) -> str:
        return f"{self.label} ({self.symbol})" if self.symbol else self.label

    @property
    def aside(self) -> str:
        """What the argument means, where its name does not say."""
        return "" if self.label.lower() == self.name else f" ({self.label.lower()})"

    def in_words(self, value: Any) -> str:
        if self.kind is bool:
            return ("" if value else "not ") + self.label.split()[0].lower()
        number = f"{value:g}" if self.kind is float else value
        return f"seed {number}" if self.name == "seed" else f"{self.symbol or self.name} = {number}"

    def checked(self, value: object) -> Any:
        called, (low, high) = f"{self.label} ({self.name})" if self.aside else self.name, self.limits
        if self.kind is int:
            return _whole_number(called, value, int(low), int(high))
        if self.kind is float:
            return _number(called, value, low, high)
        if not isinstance(value, bool | np.bool_):
            raise InputError(f"{self.name} must be True or False, not {_shown(value)}.")
        return bool(value)


PARAMETERS = {
    each.name: each
    for each in (
        Parameter(
            "d_e", "Labels per node",
            "How many labels a node may hold at first. It drops to 1 as the run goes on.",
            int, absent=1, limits=(1, MAX_D_E), offered=(1, 20), symbol="d_e", basic=True,
        ),
        Parameter(
            "max_sweeps", "Sweeps per round",
            "A sweep updates every node once. A round ends after M sweeps, or sooner if nothing moves.",
            int, absent=None, limits=(1, 10**9), offered=(1, 1000), symbol="M", basic=True,
        ),
        Parameter(
            "passes", "Passes",
            "Each starts from the best partition so far. Fewer are quicker; more find a higher Q.",
            int, absent=None, limits=(1, 10**6), offered=(1, 100), basic=True,
        ),
        Parameter(
            "t", "Resolution",
            "Above 1 favours larger communities, and below 1 smaller ones. At 1, Q is ordinary modularity.",
            float, absent=1.0, limits=(1e-9, 1e9), offered=(0.01, 100.0), symbol="t",
        ),
        Parameter(
            "shuffle", "Shuffled order",
            "Visit the nodes in an order drawn from the seed, not the graph's own.",
            bool, absent=False, offered=(0, 1),
        ),
        Parameter(
            "seed", "Seed", "The same seed gives the same run.",
            int, absent=0, limits=(0, MAX_SEED), offered=(0, 2**32 - 1),
        ),
        Parameter(
            "tol", "Tolerance", "A round ends when a sweep changes Q^v by less.",
            float, absent=1e-7, limits=(0, 1e9),
        ),
    )
}  # fmt: skip


@dataclass(frozen=True, init=False)
class Settings:
    """The arguments of `sweeps` and `detect`, checked, with the method's defaults filled in.

    For a method that lacks them, `d_e` is 1, and `max_sweeps` and `passes` are None.
    `start` is a tuple of groups of names, or None for the method's own start.
    `detect(graph, **vars(settings))` makes the run again; `asdict` would copy the start's nodes.
    """

    method: str
    d_e: int
    max_sweeps: int | None
    t: float
    seed: int
    tol: float
    shuffle: bool
    passes: int | None
    start: Groups | None

    def __init__(
        self,
        method: str = DEFAULT_METHOD,
        d_e: int | None = None,
        max_sweeps: int | None = None,
        t: float = 1.0,
        seed: int = 0,
        tol: float = 1e-7,
        shuffle: bool = False,
        passes: int | None = None,
        start: Iterable[Collection[Hashable]] | None = None,
    ) -> None:
        if not isinstance(method, str) or method not in METHODS:
            raise InputError(f"The method must be one of {', '.join(METHODS)}, not {_shown(method)}.")
        record = METHODS[method]
        given: dict[str, object] = {"t": t, "seed": seed, "tol": tol, "shuffle": shuffle}
        optional = {"d_e": d_e, "max_sweeps": max_sweeps, "passes": passes}
        given |= {name: value for name, value in optional.items() if value is not None}
        if start is not None and not record.can_start:
            raise InputError(
                f"{record.title} cannot start from a partition, as it begins with the whole graph. "
                "Leave out the start, or choose another method."
            )
        vars(self).update(
            {name: _value(record, each, given) for name, each in PARAMETERS.items()},
            method=str(method),
            start=None if start is None else _frozen(start),
        )

    def __setstate__(self, state: dict[str, Any]) -> None:
        # Through the constructor, which fills in the settings that are younger than the pickle.
        vars(self).update(vars(Settings(**state)))

    @property
    def record(self) -> Method:
        return METHODS[self.method]

    def chosen(self) -> dict[str, Any]:
        """The method, and the value of each setting that it offers. `start` is not one."""
        return {"method": self.method} | {
            each.name: getattr(self, each.name) for each in offered(self.record)
        }


def offered(method: Method | None = None) -> list[Parameter]:
    """The settings that get a control, a flag and a place in a link: a method's, or those of any."""
    return [
        each
        for each in PARAMETERS.values()
        if each.offered and (not method or each.name in method.parameters)
    ]


def checked_t(t: object) -> float:
    return float(PARAMETERS["t"].checked(t))


def checked_seed(seed: object) -> int:
    return int(PARAMETERS["seed"].checked(seed))


def check_progress(progress: object) -> None:
    if progress is not None and not callable(progress):
        raise InputError(f"progress must be a function of two arguments, or None, not {_shown(progress)}.")


def _value(method: Method, parameter: Parameter, given: Mapping[str, object]) -> Any:
    name = parameter.name
    if name not in given:
        return method.parameters.get(name, parameter.absent)
    value = parameter.checked(given[name])
    if value != parameter.absent and name not in (*method.parameters, *method.ignores):
        has = f"It has only {joined(method.parameters)}." if method.parameters else "It has no settings."
        raise InputError(f"{method.title} has no setting {name}{parameter.aside}. {has}")
    return value


def _frozen(start: object) -> Groups:
    groups: list[Any] = list(start) if isinstance(start, Iterable) else [start]
    if any(isinstance(group, str | bytes) or not isinstance(group, Collection) for group in groups):
        raise InputError("In Settings, start must be a list of sets of nodes.")
    # A set's order differs from one process to the next.
    return tuple(
        tuple(sorted(each, key=repr) if isinstance(each, set | frozenset) else each) for each in groups
    )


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
