"""Clocks, peak memory and Markdown tables for the benchmarks."""

import ctypes
import re
import sys
import time
from collections.abc import Callable, Iterable
from itertools import chain
from pathlib import Path

# CPU time, which other programs disturb least. On Windows it ticks too coarsely.
clock = time.perf_counter if sys.platform == "win32" else time.process_time


def watch_memory() -> Callable[[], float]:
    """Returns a function that gives the peak, in MB, above the memory in use now. NaN except on Linux."""
    try:
        ctypes.CDLL("libc.so.6").malloc_trim(0)  # or memory freed earlier would be used unseen
        Path("/proc/self/clear_refs").write_text("5")  # starts the peak afresh
    except OSError:
        return lambda: float("nan")
    start = _status("VmRSS")
    return lambda: _status("VmHWM") - start


def print_table(header: Iterable[str], rows: Iterable[Iterable[str]], align: str = "--:") -> None:
    """Each row is printed as soon as it is known."""
    titles = list(header)
    for row in chain([titles, ["---"] + [align] * (len(titles) - 1)], rows):
        print(f"| {' | '.join(row)} |", flush=True)
    print()


def _status(name: str) -> float:
    return int(re.findall(rf"{name}:\s*(\d+)", Path("/proc/self/status").read_text())[0]) * 1024 / 1e6
