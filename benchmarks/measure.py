"""Timing, memory, and a row of the report."""

import time
import tracemalloc
from collections.abc import Callable
from itertools import count
from statistics import median
from typing import NamedTuple

MB = 1e6
_FRESH = count()


class Row(NamedTuple):
    what: str
    measured: str
    target: str = ""
    met: bool | None = None


def under(what: str, value: float, limit: float, unit: str) -> Row:
    return Row(what, f"{value:.3g} {unit}", f"under {limit:g} {unit}", value < limit)


def compared(what: str, before: float, now: float, unit: str, most: float | None) -> Row:
    """`most` is the target, as a multiple of what it was."""
    shown = [
        f"{value:,.{0 if value >= 100 else 1 if value >= 10 else 2}f}" for value in (before, now)
    ]
    measured = f"{shown[0]} to {shown[1]} {unit} (x{now / before:.2f})"
    if most is None:
        return Row(what, measured)
    return Row(what, measured, "no slower" if most == 1 else f"x{most}", now <= most * before)


def fresh_rate() -> float:
    """A percentage that no cache has seen."""
    return round(6 + next(_FRESH) * 0.618034 % 1.5, 6)


def milliseconds(work: Callable[[], object], repeats: int = 31) -> float:
    """The median, after one run to warm up."""
    work()
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return median(times) * 1e3


def peak_megabytes(work: Callable[[], object]) -> float:
    tracemalloc.start()
    work()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak / MB
