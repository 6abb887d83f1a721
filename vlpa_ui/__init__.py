"""All that a person sees: the app, the command line and the notebook's player. Only `show` is public."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from vlpa_core import __version__
    from vlpa_ui.notebook import show

__all__ = ["__version__", "show"]

# Loaded when asked for, since an entry point must tune its process before numpy is imported.
_HOMES = {"__version__": "vlpa_core", "show": "vlpa_ui.notebook"}


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(_HOMES[name]), name)


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})
