"""Where a plan stands, and its path under a law."""

import math
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from pension_core import limits
from pension_core.analysis.money import Money
from pension_core.funding.baseline import Baseline
from pension_core.funding.law import PolicyName
from pension_core.funding.long_run import LongRun, long_run
from pension_core.funding.projection import Projection, project
from pension_core.numeric import Floats, Series, cached, ratio
from pension_core.plans.plan import Plan


@dataclass(frozen=True)
class Path:
    """Arrays are [year shown]. `paid` is for the reader's payer, in her unit."""

    projection: Projection
    funded: Series
    paid: Floats
    highest_paid: float  # after the rates already set
    empty_in: int | None  # the first fiscal year that ends with no assets


def path_of(projection: Projection, money: Money) -> Path:
    payments = money.paid(projection.books, projection.contributions)
    funded, empties_in = Series(money.fiscal_years, projection.funded_ratio), projection.empties_in
    return Path(
        projection,
        funded,
        payments,
        np.fmax.reduce(payments[min(projection.baseline.law.lag + 1, money.years) :]),
        empties_in and money.year + empties_in,
    )


class Payment(NamedTuple):
    """In one fiscal year. The first two amounts are members' and employers' together."""

    year: int
    dollars: float
    of_payroll: float | None
    employers: float
    employer_rate: float | None


def payment_in(path: Projection, year: int) -> Payment:
    return payment_of(path.baseline, path.contributions[year], year)


def payment_of(baseline: Baseline, contributions: float, year: int) -> Payment:
    books, by_year = baseline.books, np.full(year + 1, contributions)
    paid, employers = (float(x(by_year)[year]) for x in (books.total_cost, books.employer_cost))
    both, theirs = (books.of_payroll(amount, year) for amount in (paid, employers))
    return Payment(baseline.valuation.year + year, paid, both, employers, theirs)


@dataclass(frozen=True)
class Outlook(Path):
    future: Projection  # beyond the years shown
    settles: LongRun

    @property
    def policy(self) -> PolicyName:
        return self.future.baseline.law.policy

    @property
    def funding_period(self) -> int | None:
        return self.future.funding_period

    @property
    def empties_in(self) -> int | None:
        """Years from the valuation, even beyond those shown."""
        return self.future.first(limits.YEARS).empties_in

    @property
    def first_contribution(self) -> float:
        return payment_in(self.future, 1).dollars

    @property
    def first_rate(self) -> float:
        return float(self.future.contribution_rate[1])


def outlook(baseline: Baseline, actual_return: float | None, money: Money) -> Outlook:
    returns = baseline.earning(actual_return)
    future = project(baseline, returns)
    shown, settles = path_of(future.first(money.years), money), long_run(future, returns[-1])
    return Outlook(**vars(shown), future=future, settles=settles)


@cached(16)
def funding_period_of(baseline: Baseline) -> int | None:
    """If returns are as assumed, in which case nothing changes after the last base is paid."""
    ends = (max(x.end, np.flatnonzero(x.payments).max(initial=0)) for x in baseline.law.bases)
    years = math.ceil(min(max(baseline.law.lag, *ends), limits.YEARS))
    return project(baseline, baseline.earning(None, years)).funding_period


def todays_rate(current_law: Baseline) -> float | None:
    """Where none is known, the one that stands in for it."""
    if current_law.law.todays_rate:
        return current_law.law.todays_rate
    return current_law.books.of_payroll(current_law.planned[1], 1)


class Standing(NamedTuple):
    """At the valuation date: at the assumed return, and at the discount rate."""

    funded_ratio: float
    debt: float
    debt_discounted: float


def standing(baseline: Baseline, discount_rate: float) -> Standing:
    books, discounted = baseline.books, baseline.flows.valued_at(discount_rate).liability[0]
    assets, liability = books.opening_assets - books.opening_deferred, books.valued.liability[0]
    return Standing(assets / liability, liability - assets, discounted - assets)


class Yardsticks(NamedTuple):
    """What contributions are read against, for the same payer and in the same unit."""

    normal_cost: Floats
    pay_go: Floats
    settled_rate: float | None


def yardsticks(ahead: Outlook, money: Money) -> Yardsticks:
    books, settled = ahead.future.books, ahead.settles.contribution_rate
    costs = [books.valued.normal_cost, books.benefits]
    if money.payer == "employer":
        costs = [books.employers_part(each) for each in costs]
        settled = settled and max(settled - float(books.members[-1] / books.payroll[-1]), 0.0)
    return Yardsticks(money.in_units(books, costs[0]), money.in_units(books, costs[1]), settled)


def ledger(path: Projection, plan: Plan, discount_rate: float) -> dict[str, Any]:
    """The projection's columns. The valuation year has contributions at the rate last reported."""
    baseline, books = path.baseline, path.books
    last_paid = plan.contributions or plan.contribution_rate * plan.payroll
    contributions, payroll = np.append(last_paid, path.contributions[1:]), path.cut(books.payroll)
    return {
        "year": baseline.valuation.year + np.arange(len(payroll)),
        "payroll": payroll,
        "benefits": path.cut(books.benefits),
        "normal_cost": path.cut(books.valued.normal_cost),
        "contributions": contributions + path.cut(books.deposits + books.proceeds),
        "employer_contributions": books.employer_cost(contributions),
        "contribution_rate": ratio(books.total_cost(contributions), payroll),
        "assets": path.assets,
        "liability": path.cut(books.valued.liability),
        "liability_discounted": path.cut(baseline.flows.valued_at(discount_rate).liability),
        "funded_ratio": path.funded_ratio,
        "smoothed_assets": path.smoothed_assets,
        "expenses": path.cut(books.expenses),
        "outside_the_fund": path.cut(books.accounts + books.debt_service - books.proceeds),
    }
