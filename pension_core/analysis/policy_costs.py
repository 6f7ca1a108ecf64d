"""What funding policies cost in all, where they settle, and which generations pay."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from pension_core.analysis.money import Money
from pension_core.analysis.outlook import Outlook
from pension_core.funding.baseline import Baseline
from pension_core.funding.long_run import excess_return, net_payment_by_hire_year, settled_liability
from pension_core.numeric import Floats, Series, present_value, ratio


class Sums(NamedTuple):
    """Over the years shown; in today's dollars if the reader's unit is, but for the last two."""

    employers: float
    members: float
    present_value: float
    nominal: float


def sums(ahead: Outlook, money: Money, discount_rate: float) -> Sums:
    path = ahead.projection
    both, employers = path.books.total_cost(path.contributions), path.employers
    both[0] = employers[0] = 0.0  # the valuation year's are not projected
    theirs, in_all = (present_value(each, money.inflation) for each in (employers, both))
    return Sums(theirs, in_all - theirs, present_value(both, discount_rate), both.sum())


def debt_path(ahead: Outlook, money: Money, valued_at: float) -> Floats:
    owed = ahead.future.baseline.flows.valued_at(valued_at).liability
    return money.in_units(ahead.future.books, owed - ahead.future.smoothed_assets)


def normal_cost_rate(baseline: Baseline, valued_at: float) -> float:
    """In the first projected year; NaN if it has no payroll."""
    return float(
        ratio(baseline.flows.valued_at(valued_at).normal_cost[1], baseline.books.payroll[1])
    )


class Split(NamedTuple):
    """Normal cost at d, + (d - g) x debt, - (r - d) x assets: shares of payroll, once settled."""

    normal_cost: float
    interest: float
    arbitrage: float


def _beside_benefits(baseline: Baseline) -> float:
    books = baseline.books
    return float((books.expenses + books.accounts)[-1] / books.payroll[-1])


def steady_debt_split(steady: Outlook, actual_return: float) -> Split | None:
    baseline, assets = steady.future.baseline, steady.settles.assets_to_payroll
    if assets is None:
        return None
    flows, discount = baseline.flows, baseline.law.discount_rate
    charged, earned = (excess_return(flows, rate) for rate in (discount, actual_return))
    cost = flows.long_run_cost_at(discount) + _beside_benefits(baseline)
    interest = charged * (settled_liability(flows, discount) - assets)
    return Split(cost, interest, (charged - earned) * assets)


class LongRunLine(NamedTuple):
    rates: Series  # by assets, in years of payroll
    pay_go: float
    excess_return: float  # over payroll growth
    settled: dict[float, list[Outlook]]  # by the assets that they end up holding


def long_run_line(outlooks: Sequence[Outlook], actual_return: float) -> LongRunLine:
    baseline = outlooks[0].future.baseline
    pay_go = baseline.flows.long_run_cost_at(baseline.flows.growth) + _beside_benefits(baseline)
    excess = excess_return(baseline.flows, actual_return)
    settled: dict[float, list[Outlook]] = {}
    for each in outlooks:
        if each.settles.assets_to_payroll is not None:
            settled.setdefault(round(each.settles.assets_to_payroll, 2), []).append(each)
    assets = np.linspace(0, np.ceil(max([12, *settled]) / 4) * 4, 25)
    rates = Series(assets, np.maximum(pay_go - excess * assets, 0))
    return LongRunLine(rates, pay_go, excess, settled)


def net_payments(outlooks: Sequence[Outlook], actual_return: float, years: int) -> list[Floats]:
    """For each policy, by year of hire: what is paid in beyond the cohort's own benefits."""
    return [net_payment_by_hire_year(each.future, actual_return, years) for each in outlooks]
