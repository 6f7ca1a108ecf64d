"""Where other targets and returns would leave a mature plan (Costrell 2016)."""

from collections.abc import Iterable
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from pension_core.analysis.mature import Mature
from pension_core.analysis.outlook import Standing
from pension_core.data_files import reference
from pension_core.funding.baseline import Baseline
from pension_core.funding.books import Books
from pension_core.funding.demands import by_year, open_demands
from pension_core.funding.projection import roll_forward
from pension_core.funding.steady_state import MaturePlan, as_if_target
from pension_core.liabilities.cash_flows import Valued
from pension_core.liabilities.groups import YEARS
from pension_core.numeric import Series

_PATH_YEARS = 150


def by_target(settled: Mature) -> tuple[Series, Series]:
    """The funded ratio and the contribution rate at which each target settles."""
    targets = np.arange(50, 131) / 100
    states = [settled.aiming_at(each) for each in targets.tolist()]
    funded, paid = np.array([(x.funded_ratio, x.contribution_rate) for x in states], dtype=float).T
    return Series(targets, funded), Series(targets, paid)


def funded_path(settled: Mature, funded_ratio: float) -> Series:
    """From that ratio, with constant normal cost and pay-go rates, for a payroll of one."""
    plan, rate, least = settled.plan, settled.assumed_return, settled.least
    if not plan.liability:  # the funded ratio's path does not depend on the plan's size
        plan, least = MaturePlan(1.0, 1.0 + rate - settled.growth, 1.0), 0.0
    payroll = (1 + settled.growth) ** YEARS.astype(np.float64)
    liability = (plan.liability or 0.0) * (1 + settled.growth) * payroll
    valued, assumed = Valued(rate, plan.normal_cost * payroll, liability), np.full(len(YEARS), rate)
    opening = funded_ratio * liability[0]
    books = Books(payroll, plan.pay_go * payroll, valued, assumed, opening, member_rate=least)
    demands = by_year(open_demands(books, settled.target, settled.paying.speed), books)
    years = roll_forward(books, demands, 0, np.full(_PATH_YEARS, settled.actual_return))
    assets = np.array([opening, *(year[1] for year in years)])
    return Series(np.arange(_PATH_YEARS + 1.0), assets / liability[: len(assets)])


class Grid(NamedTuple):
    columns: list[float]
    rows: list[list[float | None]]  # the assumed return, its excess over growth, then each column
    own: tuple[int, int]  # the scenario's place in the rows


def paper_grids(own: Mature) -> tuple[Grid, Grid]:
    """Settled funded ratios by target (Table 1), and by assumed over actual growth (Table 2)."""
    known, growth = reference("steady_state")["grid"], 1 + own.growth
    returns = _with_own((x * growth - 1 for x in known["return_over_growth"]), own.assumed_return)
    overshoot = (1 + own.assumed_return) / (1 + own.actual_return)
    targets = _with_own((each / 100 for each in known["targets"]), own.target)
    overshoots = _with_own(known["assumed_over_actual"], overshoot)
    rows: tuple[list[list[float | None]], ...] = [], []
    for assumed in returns:
        at, start = replace(own, assumed_return=assumed), [assumed, (1 + assumed) / growth - 1]
        rows[0].append([*start, *(_settles(at, overshoot, each) for each in targets)])
        rows[1].append([*start, *(_settles(at, each, own.target) for each in overshoots)])
    row = returns.index(own.assumed_return)
    return (
        Grid(targets, rows[0], (row, 2 + targets.index(own.target))),
        Grid(overshoots, rows[1], (row, 2 + overshoots.index(overshoot))),
    )


def _settles(plan: Mature, too_high: float, target: float) -> float | None:
    return plan.aiming_at(target, (1 + plan.assumed_return) / too_high - 1).funded_ratio


def _with_own(values: Iterable[float], own: float) -> list[float]:
    return sorted([own, *(value for value in values if abs(value - own) > 5e-6)])


class AsIf(NamedTuple):
    """The target implied by paying only part of the employers' bill."""

    funded_ratio: float
    required: float | None = None
    normal_cost: float | None = None
    target: float | None = None
    settles_at: float | None = None


def as_if(
    baseline: Baseline, now: Standing, settled: Mature, share_paid: float
) -> tuple[AsIf, AsIf]:
    """For the plan, and for the paper's example."""

    def implied(funded: float, required: float, normal_cost: float) -> AsIf:
        target = as_if_target(funded, share_paid, required, normal_cost)
        settles_at = None if target is None else settled.paying.funded_ratio(target)
        return AsIf(funded, required, normal_cost, target, settles_at)

    known, books = reference("steady_state")["as_if_example"], baseline.books
    example = implied(*(known[key] / 100 for key in ("funded_ratio", "required", "normal_cost")))
    if (cost := books.of_payroll(books.valued.normal_cost[1] - books.members[1], 1)) is None:
        return AsIf(now.funded_ratio), example
    required = cost + settled.paying.speed * now.debt / books.payroll[1]
    return implied(now.funded_ratio, required, cost), example
