"""Joins a plan's reported figures to the member model, to give its cash flows."""

from dataclasses import replace

import numpy as np

from pension_core.benefits.cohort import Cohort, cohort_under, mean_cohort
from pension_core.benefits.design import with_terms
from pension_core.benefits.formula import Formula
from pension_core.data_files import reference
from pension_core.files.projected_flows import ProjectedFlows
from pension_core.liabilities.cash_flows import CashFlows
from pension_core.liabilities.loaded import carried_on, with_present_members, with_projection
from pension_core.liabilities.membership import Membership
from pension_core.liabilities.reconstruction import closed_flows, with_hires
from pension_core.liabilities.valuation import Valuation
from pension_core.numeric import cached, ratio
from pension_core.plans.formulas import built_in_formulas

_HIGHEST_RATE = 0.085
_LEAVING = 0.1  # the yearly fall in present members' payroll after a table ends; ours
_MOVE_NO_PAYMENT = ("assets", "market_assets", "smoothing_years", "contributions", "expenses")


def cash_flows_of(
    valuation: Valuation, membership: Membership, projected: ProjectedFlows | None = None
) -> CashFlows:
    """Fixed at the plan's own return: no rate that the reader chooses moves a payment."""
    reported = replace(valuation, **{name: getattr(Valuation, name) for name in _MOVE_NO_PAYMENT})
    present, hires = membership.present, membership.new_hires
    closed, whole = _modeled(reported, present.timed_by, hires.timed_by, hires.normal_cost)
    if projected is None:
        return whole if membership.takes_hires else closed
    ahead = projected.after(reported.year)
    if not ahead.without_hires:
        given = ahead.payroll, ahead.benefits, ahead.normal_cost
        return with_projection(closed, whole.hires.cohort, reported, *given)
    cost_rate, their_pay = None, carried_on(reported.payroll, ahead.payroll, -_LEAVING)
    if costs := ahead.normal_cost:
        rates = np.nan_to_num(ratio(np.array(costs), np.array(ahead.payroll)))
        cost_rate = carried_on(reported.normal_cost, rates.tolist(), 0.0)
    if ahead.without_hires == "benefits":
        payroll = carried_on(reported.payroll, ahead.payroll, whole.growth)
        their_pay = closed.payroll
        whole = replace(whole, payroll=payroll, payroll_known_to=len(ahead.payroll))
    return with_present_members(closed, whole, reported, their_pay, ahead.benefits, cost_rate)


@cached(16)
def careers_of_members(formula: Formula | None, rate: float) -> tuple[Cohort, Cohort | None]:
    """With no COLA, and under their own formula if it is known."""
    typical = [built_in_formulas()[name] for name in reference("members")["typical_formulas"]]
    formulas = [formula] if formula else typical
    flat = (with_terms(each.pension_alone, cola=0.0) for each in formulas)
    # At a very high rate every member would take her refund, and there would be no retirees.
    careers = mean_cohort([cohort_under(each, min(rate, _HIGHEST_RATE)) for each in flat], rate)
    return careers, cohort_under(formula.pension_alone, rate) if formula else None


@cached(16)
def _modeled(
    reported: Valuation, present: Formula | None, hires: Formula | None, new_hire_cost: float
) -> tuple[CashFlows, CashFlows]:
    """Without future hires, and with them."""
    rate = reported.assumed_return
    closed = closed_flows(reported, new_hire_cost, *careers_of_members(present, rate))
    cohort = closed.hires.cohort
    if hires:
        cohort = cohort_under(hires.pension_alone, rate).costing(new_hire_cost, rate)
    return closed, with_hires(closed, cohort, reported.next_payroll)
