"""The stress tests, each with contributions adjusting and frozen."""

from dataclasses import replace
from typing import Literal, NamedTuple

from pension_core.analysis.money import Money
from pension_core.analysis.outlook import Path, Payment, path_of, payment_in
from pension_core.funding import markets
from pension_core.funding.baseline import Baseline
from pension_core.funding.law import UNRESPONSIVE, FundingLaw, PolicyName
from pension_core.funding.paying import frozen_at
from pension_core.funding.projection import project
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
    return "open" if law.rule in UNRESPONSIVE else law.rule


def stress_tests(
    chosen: Baseline,
    adjusting: Baseline,
    money: Money,
    actual_return: float | None,
    shock: float,
    in_year: int,
) -> dict[StressName, Stress]:
    """Frozen contributions stay at the chosen policy's first, until the target is reached."""
    books, assumed = chosen.books, chosen.earning(None, money.years)
    first = project(chosen, assumed[:1])
    path = first.contributions[1] / books.level_unit[1] * books.level_unit
    frozen = frozen_at(replace(chosen, amends=None, first=1), path)
    level = payment_in(first, 1)._replace(dollars=path[1], of_payroll=books.of_payroll(path[1], 1))

    def under(returns: Floats) -> Stress:
        moving, still = (path_of(project(each, returns), money) for each in (adjusting, frozen))
        return Stress(returns, moving, still, level)

    return {
        "low-returns": under(markets.low_returns(assumed)),
        "crash": under(markets.crash_returns(assumed)),
        "shock": under(
            markets.shocked_returns(chosen.earning(actual_return, money.years), shock, in_year)
        ),
    }
