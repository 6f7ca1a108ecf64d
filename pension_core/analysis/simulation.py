"""A plan's odds in simulated markets."""

from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from pension_core.analysis.money import Money
from pension_core.funding.baseline import Baseline
from pension_core.funding.law import PolicyName
from pension_core.funding.markets import random_returns
from pension_core.funding.projection import live_liability, project
from pension_core.funding.risk import Simulation, rates_needed, simulate
from pension_core.numeric import Floats, Series

# The slides' ways of answering a loss: at once, in part, and not at all.
APPROACHES: tuple[PolicyName, ...] = ("stabilize-debt", "open", "fixed-rate")


@dataclass(frozen=True)
class Odds:
    """Fans are [year, percentile] and samples [year, path]; payments are in the reader's unit."""

    chances: Simulation
    jumped: float | None  # by the last year; None where there is no rate to jump
    funded_fan: Floats
    funded_samples: Floats
    paid_fan: Floats
    paid_samples: Floats
    empties_in_calm_markets: bool


class Markets(NamedTuple):
    calm: Floats  # [year]
    simulated: Floats  # [year, path]


def markets(calm: Floats, volatility: float, paths: int) -> Markets:
    return Markets(calm, random_returns(calm, volatility, len(calm), paths))


def odds(baseline: Baseline, returns: Markets, money: Money, every_year: bool = True) -> Odds:
    books, run = baseline.books, simulate(baseline, returns.simulated, every_year)
    liability = live_liability(books.valued.liability)[: money.years + 1, None]
    funded = (assets / liability for assets in (run.asset_fan, run.asset_samples))
    paid_fan, paid_samples = (
        np.column_stack([money.paid(books, column) for column in amounts.T])
        for amounts in (run.contribution_fan, run.contribution_samples)
    )
    jumped = None if books.is_closed else run.jumped[-1]
    empties = project(baseline, returns.calm).empties_in
    return Odds(run, jumped, next(funded), next(funded), paid_fan, paid_samples, bool(empties))


class Peak(NamedTuple):
    """The year in which the 95th percentile is highest."""

    year: int  # from the valuation
    bad: float
    median: float
    first: float  # the median in the year from which it was sought


def peak_of(fan: Floats, first: int) -> Peak:
    # Rounded, so that a level path peaks at its start.
    year = first + int(np.argmax((fan[first:, -1] / (abs(fan[first:]).max() or 1)).round(6)))
    return Peak(year, float(fan[year, -1]), float(fan[year, 2]), float(fan[first, 2]))


def peak_rate(baseline: Baseline, odds: Odds, money: Money, first: int) -> Peak:
    """As a share of payroll, whatever the reader's unit; in dollars where payroll runs out."""
    books = baseline.books
    money = replace(money, units="dollars" if books.is_closed else "payroll", inflation=0.0)
    fan = [replace(money, counted=None).paid(books, x) for x in odds.chances.contribution_fan.T]
    return peak_of(np.column_stack(fan), first)


def sampling_error(chance: float, paths: int) -> float:
    """The half-width of a 95% interval around a simulated chance."""
    return float(1.96 * np.sqrt(chance * (1 - chance) / paths))


class RatesNeeded(NamedTuple):
    """The lowest fixed rate: at the reader's chance of success, and by that chance."""

    for_solvency: float
    for_goal: float
    solvency: Series
    goal: Series


def fixed_rates_needed(
    baseline: Baseline, returns: Floats, confidence: float, goal: float, by_year: int
) -> RatesNeeded | None:
    if (books := baseline.books).is_closed:
        return None
    solvent, reaches = rates_needed(books, returns, goal, by_year - baseline.valuation.year)
    chances = np.union1d(np.arange(5, 100) / 100, confidence)
    ranks = np.ceil(chances * len(solvent) - 1e-9).astype(int) - 1
    lasting, meeting = (Series(chances, np.sort(rates)[ranks]) for rates in (solvent, reaches))
    own = np.searchsorted(chances, confidence)
    return RatesNeeded(float(lasting.y[own]), float(meeting.y[own]), lasting, meeting)
