"""Lays an actuary's projection over the model's payments."""

from collections.abc import Callable, Sequence
from dataclasses import replace

import numpy as np

from pension_core.benefits.cohort import Cohort
from pension_core.liabilities.cash_flows import CashFlows
from pension_core.liabilities.groups import NOTHING, YEARS, hires_to_fill
from pension_core.liabilities.valuation import Valuation
from pension_core.numeric import Floats, ratio, solve

# Ours. Bounded, so that a file at odds with the liability shows as a gap.
_TILT_RANGE = (-0.1, 0.04)
_FASTEST_RUN_OFF = 0.3
_FADE_YEARS = 10


def with_projection(
    closed: CashFlows,
    cohort: Cohort,
    reported: Valuation,
    payroll: Sequence[float],
    benefits: Sequence[float],
    normal_cost: Sequence[float] | None,
) -> CashFlows:
    """The actuary's figures for years 1 onward, and the model's after them.

    A file does not say who is paid, so present members get whatever the model leaves over. After
    its last year their payments are scaled by exp(q t), with q solved for the reported liability.
    """
    since = np.maximum(YEARS - len(payroll), 0)
    new_payroll = carried_on(closed.payroll[0], payroll, closed.growth)
    if normal_cost is not None and payroll[-1] > 0:
        cohort = cohort.costing(normal_cost[-1] / payroll[-1], closed.rate)
    hires = hires_to_fill(new_payroll, closed.payroll, cohort)
    cost = _cost_rate(closed) * (new_payroll - hires.pay)
    if normal_cost is not None:
        in_all = carried_on(closed.members_cost[0], normal_cost, closed.growth)
        cost = in_all - cohort.cost_at(closed.rate) * hires.pay
    cost = np.where(new_payroll[-1] > 0, cost, cost * (since == 0))

    paid = _paid_to_members(closed, benefits, hires.benefits)
    tilt = solve(lambda q: reported.value(paid(q) - cost) / reported.liability - 1, *_TILT_RANGE)
    flows = replace(closed, payroll=new_payroll, hires=hires, payroll_known_to=len(payroll))
    return _laid_on(flows, paid(tilt) - closed.benefits, cost)


def with_present_members(
    closed: CashFlows,
    whole: CashFlows,
    reported: Valuation,
    their_pay: Floats,
    benefits: Sequence[float],
    cost_rate: Floats | None,
) -> CashFlows:
    """The actuary's benefits for those who are members today, and the future hires of `whole`.

    Their normal costs to come are not known, so one q, solved for the reported liability, scales
    those by exp(-q t), and their benefits after the table's last year by exp(q t).
    """
    if cost_rate is None:
        cost_rate = _cost_rate(closed)
    paid, since_first = _paid_to_members(closed, benefits, NOTHING), np.maximum(YEARS - 1, 0)

    def cost(tilt: float) -> Floats:
        return cost_rate * np.minimum(their_pay * np.exp(-tilt * since_first), whole.payroll)

    def excess(tilt: float) -> float:
        return reported.value(paid(tilt) - cost(tilt)) / reported.liability - 1

    tilt = solve(excess, _TILT_RANGE[0], _FASTEST_RUN_OFF)
    pay = np.nan_to_num(ratio(cost(tilt), cost_rate))
    hires = hires_to_fill(whole.payroll, pay, whole.hires.cohort)
    flows = replace(whole, hires=hires, members_pay=pay)
    return _laid_on(flows, paid(tilt) - closed.benefits, cost(tilt))


def carried_on(opening: float, given: Sequence[float], growth: float) -> Floats:
    """The valuation year's amount, the table's, and then steady growth."""
    since = np.maximum(YEARS - len(given), 0)
    return np.append(opening, given)[YEARS - since] * (1 + growth) ** since


def _paid_to_members(
    closed: CashFlows, benefits: Sequence[float], to_hires: Floats
) -> Callable[[float], Floats]:
    """For a tilt: the table's benefits less the hires', fading into the model's after it."""
    last, modeled = len(benefits), closed.benefits
    since = np.maximum(YEARS - last, 0)
    over = np.append(modeled[0], benefits) - (modeled + to_hires)[: last + 1]
    joined = modeled + over[YEARS - since] * np.exp(-since / _FADE_YEARS)
    return lambda tilt: np.maximum(joined * np.exp(min(tilt, _TILT_RANGE[1]) * since), -to_hires)


def _cost_rate(closed: CashFlows) -> Floats:
    new_hires = closed.long_run_cost_at(closed.rate)
    return np.nan_to_num(ratio(closed.members_cost, closed.payroll), nan=new_hires)


def _laid_on(flows: CashFlows, more_paid: Floats, cost: Floats) -> CashFlows:
    members = replace(flows.members, cash=flows.members.cash + more_paid)
    return replace(flows, members=members, members_cost=cost)
