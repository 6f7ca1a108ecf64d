"""What a policy risks when returns are random."""

from collections import deque
from collections.abc import Iterator
from dataclasses import dataclass
from functools import reduce

import numpy as np

from pension_core.funding.baseline import Baseline
from pension_core.funding.books import Books
from pension_core.funding.projection import live_liability, years_of
from pension_core.numeric import Floats, ratio

PERCENTILES = (5, 25, 50, 75, 95)
LOW_FUNDED_RATIO = 0.40
JUMP, JUMP_YEARS = 0.10, 5
SAMPLE_PATHS = 4


@dataclass(frozen=True)
class Simulation:
    """Assets are at market value. Row 0 is the valuation year.

    Fans are [year, percentile] and samples [year, path].
    """

    asset_fan: Floats
    contribution_fan: Floats
    asset_samples: Floats
    contribution_samples: Floats
    # The chance that each has happened at least once by the year.
    ran_out: Floats
    fell_low: Floats
    jumped: Floats


def simulate(baseline: Baseline, returns: Floats, every_year: bool = True) -> Simulation:
    """Percentiles can be left out for all years but the last."""
    books, (years, paths) = baseline.books, returns.shape
    liability = live_liability(books.valued.liability)
    per_payroll = ratio(1.0, books.payroll)
    ranks = np.array([round(percentile / 100 * (paths - 1)) for percentile in PERCENTILES])
    fans = np.full((2, years + 1, len(PERCENTILES)), np.nan)
    samples = np.full((2, years + 1, SAMPLE_PATHS), np.nan)
    fans[0, 0] = samples[0, 0] = books.opening_assets
    happened = np.zeros((3, paths), dtype=bool)
    happened[1] = books.opening_assets < LOW_FUNDED_RATIO * liability[0]
    chances = np.zeros((3, years + 1))
    chances[1, 0] = happened[1, 0]
    recent_rates: deque[Floats] = deque(maxlen=JUMP_YEARS)

    for year, (contributions, assets, *_) in enumerate(years_of(baseline, returns), start=1):
        if every_year or year == years:
            fans[:, year] = [np.sort(each)[ranks] for each in (assets, contributions)]
        samples[:, year] = assets[:SAMPLE_PATHS], contributions[:SAMPLE_PATHS]
        if liability[year] > 0:
            happened[0] |= assets <= 0
            happened[1] |= assets < LOW_FUNDED_RATIO * liability[year]
        rate = contributions * per_payroll[year]
        # A rate that the law fixes only stops and resumes; running out is counted on its own.
        if recent_rates and not baseline.law.is_capped:
            happened[2] |= rate - reduce(np.minimum, recent_rates) >= JUMP
        recent_rates.append(rate)
        chances[:, year] = [np.count_nonzero(row) / paths for row in happened]
    return Simulation(fans[0], fans[1], samples[0], samples[1], *chances)


def discounts(books: Books, returns: Floats) -> Iterator[tuple[Floats, Floats]]:
    """For each year and path: what grows to a dollar by the year's flows, and by its end."""
    at_the_end = np.ones(returns.shape[1])
    for year, earned in enumerate(returns, start=1):
        growth = 1 + (books.assumed[year] if year <= books.known_years else earned)
        at_the_end = at_the_end / growth
        yield at_the_end * np.sqrt(growth) if books.timing == "mid-year" else at_the_end, at_the_end


def rates_needed(books: Books, returns: Floats, goal: float, by: int) -> tuple[Floats, Floats]:
    """For each path, the lowest fixed rate that never empties the fund; and the lowest that, not
    having done so, brings it to the goal's funded ratio in year `by`.

    By each year, that rate on the payroll so far must be worth the outgo so far less the assets.
    """
    owed, per_point, solvent, for_goal = np.zeros((4, returns.shape[1]))
    owed -= books.opening_assets
    for year, (worth, at_the_end) in enumerate(discounts(books, returns), start=1):
        owed += books.net_outgo[year] * worth
        per_point += books.payroll[year] * worth
        np.maximum(solvent, owed / per_point, out=solvent)
        if year == by:
            left = goal * books.valued.liability[year] * at_the_end
            for_goal = np.maximum(solvent, (owed + left) / per_point)
    return solvent, for_goal
