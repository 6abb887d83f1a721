"""Each use of Streamlit's insides can be done without: if one has gone, the log says what is lost."""

import logging
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache

MISFIT = "VLPA Explorer does not fit this version of Streamlit or Starlette"


@contextmanager
def or_else(loss: str) -> Iterator[None]:
    try:
        yield
    except (ImportError, AttributeError, TypeError, RuntimeError) as error:  # the last for an unknown option
        _report(loss, str(error))


@cache
def _report(loss: str, cause: str) -> None:
    logging.getLogger(__name__).warning("%s, so %s (%s).", MISFIT, loss, cause)


def overwrite(owner: object, name: str, value: object) -> None:
    getattr(owner, name)  # to set a name that has gone would do nothing, in silence
    setattr(owner, name, value)
