"""What funding policies cost in all, where they settle, and which generations pay."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from pension_core.analysis.money import employer_part, in_units, of_next_payroll, payers_part, total
from pension_core.analysis.outlook import Outlook
from pension_core.funding.long_run import excess_return, net_payment_by_hire_year, settled_liability
from pension_core.numeric import Floats, Series
from pension_core.scenario.scenario import Scenario


class Sums(NamedTuple):
    """Over the years shown, and deflated unless the reader asked for plain dollars."""

    employers: float
    members: float
    present_value: float
    nominal: float
    payers_real: float  # always deflated
    employers_first_year: float


def totals(s: Scenario, ahead: Outlook) -> Sums:
    paid, inflation = ahead.projection.contributions, s.finances.inflation
    deflator, by_employers = 0.0 if s.units == "dollars" else inflation, employer_part(s, paid)
    employers, both = (total(s, each, deflator) for each in (by_employers, paid))
    sums = total(s, paid, s.discount_rate), total(s, paid, 0.0)
    real = total(s, payers_part(s, paid), inflation)
    return Sums(employers, both - employers, *sums, real, by_employers[1])


def debt_path(s: Scenario, ahead: Outlook, discounted: bool) -> Floats:
    valued = s.books.discounted if discounted else s.books.reported
    return in_units(s, valued.liability - ahead.future.smoothed_assets)


def normal_cost_rate(s: Scenario, discounted: bool) -> float | None:
    valued = s.books.discounted if discounted else s.books.reported
    return of_next_payroll(s, valued.normal_cost[1])


class Split(NamedTuple):
    """Normal cost at d, + (d - g) x debt, - (r - d) x assets: shares of payroll, once settled."""

    normal_cost: float
    interest: float
    arbitrage: float


def steady_debt_split(s: Scenario, steady: Outlook) -> Split | None:
    assets, discount = steady.settles.assets_to_payroll, s.discount_rate
    if assets is None:
        return None
    growth, flows = s.payroll_growth, s.flows
    charged, earned = (excess_return(flows, rate, growth) for rate in (discount, s.actual_return))
    interest = charged * (settled_liability(flows, discount, growth) - assets)
    return Split(
        flows.long_run_cost_at(discount) + s.expenses, interest, (charged - earned) * assets
    )


class LongRunLine(NamedTuple):
    rates: Series  # by assets, in years of payroll
    pay_go: float
    excess_return: float  # over payroll growth
    settled: dict[float, list[Outlook]]  # by the assets that they end up holding


def long_run_line(s: Scenario, outlooks: Sequence[Outlook]) -> LongRunLine:
    pay_go = s.flows.long_run_cost_at(s.payroll_growth) + s.expenses
    excess = excess_return(s.flows, s.actual_return, s.payroll_growth)
    settled: dict[float, list[Outlook]] = {}
    for each in outlooks:
        if each.settles.assets_to_payroll is not None:
            settled.setdefault(round(each.settles.assets_to_payroll, 2), []).append(each)
    assets = np.linspace(0, np.ceil(max([12, *settled]) / 4) * 4, 25)
    rates = Series(assets, np.maximum(pay_go - excess * assets, 0))
    return LongRunLine(rates, pay_go, excess, settled)


def net_payments(s: Scenario, outlooks: Sequence[Outlook]) -> list[Floats]:
    """For each policy, by year of hire: what is paid in beyond the cohort's own benefits."""
    return [net_payment_by_hire_year(x.future, s.flows, s.actual_return, s.years) for x in outlooks]
