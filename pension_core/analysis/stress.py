"""The stress tests, each with contributions adjusting and frozen."""

from dataclasses import replace
from typing import Literal, NamedTuple

import numpy as np

from pension_core.analysis.money import Money
from pension_core.analysis.outlook import Path, Payment, path_of, payment_in
from pension_core.funding import markets
from pension_core.funding.baseline import Baseline
from pension_core.funding.law import UNRESPONSIVE, FundingLaw, PolicyName
from pension_core.funding.paying import frozen_at
from pension_core.funding.projection import Projection, project
from pension_core.liabilities.groups import over_all_years
from pension_core.numeric import Floats

StressName = Literal["low-returns", "crash", "shock"]


class Stress(NamedTuple):
    returns: Floats
    adjusting: Path
    frozen: Path
    frozen_at: Payment


def adjusting_policy(law: FundingLaw) -> PolicyName:
    """Its own rule, unless that is one that never answers a loss."""
    if law.fixes_rate:
        return "layered"
    return "open" if law.policy in UNRESPONSIVE else law.policy


def held_to(path: Floats, as_assumed: Projection, after: int) -> Baseline:
    """Paying as assumed through that year, and then never more than the path."""
    chosen = replace(as_assumed.baseline, amends=None, first=1, is_charged_at_once=False)
    already_set = over_all_years(np.nan_to_num(as_assumed.contributions))
    return frozen_at(chosen.with_law(already_set=already_set, lag=after), path)


def stress_tests(
    chosen: Baseline,
    adjusting: Baseline,
    money: Money,
    actual_return: float | None,
    shock: float,
    in_year: int,
) -> dict[StressName, Stress]:
    """Frozen contributions stay at the first that can move, until the target is reached.

    The stress starts after the years whose returns are known.
    """
    books, year, known = chosen.books, chosen.law.lag + 1, chosen.books.known_years
    first, assumed = project(chosen, chosen.earning(None, year)), chosen.earning(None, money.years)
    path = first.contributions[year] / books.level_unit[year] * books.level_unit
    frozen = held_to(path, first, chosen.law.lag)
    share = books.of_payroll(path[year], year)
    level = payment_in(first, year)._replace(dollars=path[year], of_payroll=share)

    def under(returns: Floats) -> Stress:
        earned = np.concatenate([assumed[:known], returns])
        moving, still = (path_of(project(each, earned), money) for each in (adjusting, frozen))
        return Stress(returns, moving, still, level)

    usual = chosen.earning(actual_return, money.years)[known:]
    return {
        "low-returns": under(markets.low_returns(assumed[known:])),
        "crash": under(markets.crash_returns(assumed[known:])),
        "shock": under(markets.shocked_returns(usual, shock, in_year)),
    }
