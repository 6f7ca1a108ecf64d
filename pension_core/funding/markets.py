"""Random and stressed investment returns."""

import numpy as np

from pension_core.numeric import Floats, cached

SEED = 20_272
_KEPT_DRAWS = 1_000_000
LOW_RETURN_GAP = 0.02
CRASH_LOSS = 0.20
CRASH_AFTERMATH_YEARS = 20


def standard_normals(years: int, paths: int) -> Floats:
    """[year, path], always the same. A longer horizon leaves the earlier years as they were."""
    return (_kept if years * paths <= _KEPT_DRAWS else _draw)(years, paths)


def _draw(years: int, paths: int) -> Floats:
    return np.random.default_rng(SEED).standard_normal((years, paths))


_kept = cached(3)(_draw)


def random_returns(median: Floats | float, volatility: float, years: int, paths: int) -> Floats:
    """[year, path]: (1 + median) exp(volatility z) - 1, for independent standard normal z.

    The median is one rate, or one for each year.
    """
    returns = standard_normals(years, paths) * volatility
    np.exp(returns, out=returns)
    returns *= 1 + np.reshape(median, (-1, 1))
    returns -= 1
    return returns


def low_returns(assumed: Floats) -> Floats:
    return assumed - LOW_RETURN_GAP


def crash_returns(assumed: Floats) -> Floats:
    aftermath = np.arange(len(assumed)) <= CRASH_AFTERMATH_YEARS
    return shocked_returns(assumed - LOW_RETURN_GAP * aftermath, -CRASH_LOSS, 1)


def shocked_returns(usual: Floats, shock: float, in_year: int) -> Floats:
    return np.where(np.arange(1, len(usual) + 1) == in_year, shock, usual)
