"""Small numerical tools that the models share."""

from collections.abc import Callable
from dataclasses import is_dataclass
from functools import lru_cache, wraps
from typing import NamedTuple, ParamSpec, TypeVar, cast

import numpy as np
from numpy.typing import ArrayLike, NDArray

Floats = NDArray[np.float64]
Ints = NDArray[np.int64]
Flags = NDArray[np.bool_]
_Takes = ParamSpec("_Takes")
_Value = TypeVar("_Value")


class Series(NamedTuple):
    x: Floats
    y: Floats

    def known(self) -> "Series":
        is_known = np.isfinite(self.y)
        return Series(self.x[is_known], self.y[is_known])

    def last(self) -> tuple[int, float]:
        x, y = self.known()
        return int(x[-1]), float(y[-1])


def read_only(value: _Value) -> _Value:
    """Locks an array, or a record's arrays, so that no caller can change them for the next."""
    if isinstance(value, np.ndarray):
        value.flags.writeable = False
    elif is_dataclass(value) or isinstance(value, tuple):
        for part in value if isinstance(value, tuple) else vars(value).values():
            read_only(part)
    return value


def cached(size: int) -> Callable[[Callable[_Takes, _Value]], Callable[_Takes, _Value]]:
    """lru_cache for a function whose result holds arrays."""

    def decorate(compute: Callable[_Takes, _Value]) -> Callable[_Takes, _Value]:
        locked = wraps(compute)(lambda *given, **named: read_only(compute(*given, **named)))
        return cast(Callable[_Takes, _Value], lru_cache(size)(locked))

    return decorate


@cached(256)
def discount_factors(rate: float, count: int) -> Floats:
    """The value now of one dollar 0, 1, ... count - 1 years on."""
    return (1.0 + rate) ** -np.arange(count, dtype=np.float64)


def present_value(flows: Floats, rate: float) -> float:
    """The value of flows[t], paid t years on."""
    return float(flows @ discount_factors(rate, len(flows)))


def remaining_value(flows: Floats, rate: float) -> Floats:
    """For each year t, the value then of the flows after t."""
    discount = discount_factors(rate, len(flows))
    from_each_year = np.cumsum((flows * discount)[::-1])[::-1]
    return np.concatenate([from_each_year[1:], [0.0]]) / discount


def ratio(numerator: ArrayLike, denominator: ArrayLike) -> Floats:
    """A quotient that is NaN, meaning "no such figure", where the denominator is not positive."""
    below = np.asarray(denominator, dtype=np.float64)
    return np.asarray(numerator, dtype=np.float64) / np.where(below > 0, below, np.nan)


def solve(gap: Callable[[float], float], low: float, high: float, within: float = 1e-13) -> float:
    """Where a monotonic function crosses zero, or the nearer bound if it never does.

    The Illinois method: SciPy would add more to start-up and memory than the whole model.
    """
    at_low, at_high = gap(low), gap(high)
    if at_low * at_high >= 0:
        return low if abs(at_low) < abs(at_high) else high
    for _ in range(100):
        guess = high - at_high * (high - low) / (at_high - at_low)
        at_guess = gap(guess)
        if abs(at_guess) < within:
            break
        if at_guess * at_high < 0:
            low, at_low = high, at_high
        else:
            at_low /= 2
        high, at_high = guess, at_guess
    return guess
