"""A plan as it is funded today: the baseline that its figures, its own rate and its law imply."""

import math
from dataclasses import fields
from typing import Any, NamedTuple

from pension_core import limits
from pension_core.benefits.formula import DefinedContribution, FinalAverageSalary, Formula
from pension_core.files.projected_flows import ProjectedFlows
from pension_core.funding.baseline import Baseline
from pension_core.funding.law import USUAL_LAYER_YEARS, USUAL_PERIOD, Basis, FundingLaw
from pension_core.funding.paying import (
    beyond_the_held_rate,
    date_under,
    level_path,
    path_to,
    paying,
)
from pension_core.liabilities.membership import Cola, Membership, Tier
from pension_core.liabilities.valuation import Valuation
from pension_core.numeric import cached
from pension_core.plans.formulas import built_in_formulas, stands_for_present_members
from pension_core.plans.plan import Plan
from pension_core.plans.plan_flows import cash_flows_of


class _Statute(NamedTuple):
    target: float
    layer_years: int
    level_dollar: bool
    fixes_rate: bool
    years_allowed: int  # 0 if it sets no date
    pays_required: bool
    reported_period: float | None


def valuation_of(plan: Plan, **conventions: Any) -> Valuation:
    figures = {x.name: getattr(plan, x.name) for x in fields(Valuation) if x.name != "timing"}
    figures["market_assets"] = plan.market_assets if plan.has_usable_market_assets else None
    figures["contributions"] = plan.todays_contributions
    return Valuation(**figures | conventions)


def membership_of(plan: Plan, described: Formula | None = None, is_all: bool = False) -> Membership:
    """`described` stands in where the plan has no formula; `is_all` if its retirees have it too."""

    def pension(formula: Formula | None) -> Formula | None:
        return None if formula and isinstance(formula.benefit, DefinedContribution) else formula

    own, timing = (built_in_formulas().get(x or "") for x in (plan.formula, plan.new_hire_formula))
    newest = pension(own) or pension(described)
    # A recent tier, which few present members are in, says little of them or of retirees.
    is_theirs = stands_for_present_members(plan.formula) if pension(own) else is_all
    theirs, cola = None, Cola()
    if is_theirs and newest and isinstance(terms := newest.benefit, FinalAverageSalary):
        theirs, cola = newest, Cola(terms.cola, terms.cola_type == "simple", is_known=True)
    present = Tier(theirs, plan.normal_cost, plan.member_rate, timed_by=pension(own) and theirs)
    cost = plan.new_hire_normal_cost or plan.normal_cost
    hires = Tier(newest, cost, plan.member_rate, plan.year + 1, pension(timing or own))
    return Membership((present, hires), cola, not plan.closed)


def baseline_of(
    plan: Plan,
    valuation: Valuation | None = None,
    membership: Membership | None = None,
    projected: ProjectedFlows | None = None,
) -> Baseline:
    law = plan.law
    statute = _Statute(
        law.target if law else 1.0,
        (law and law.layer_years) or USUAL_LAYER_YEARS,
        plan.level_dollar,
        bool(law and law.fixes_rate),
        law.by_year - plan.year if law and law.by_year else 0,
        plan.pays_required,
        plan.reported_period,
    )
    given = valuation or valuation_of(plan), membership or membership_of(plan), projected
    return _baseline(statute, *given)


@cached(16)  # it is the same throughout a drag
def _baseline(
    statute: _Statute, valuation: Valuation, membership: Membership, loaded: ProjectedFlows | None
) -> Baseline:
    law = FundingLaw("current", *statute[:4])
    unpaid = Baseline.of(valuation, membership, law, cash_flows_of(valuation, membership, loaded))
    books, today = unpaid.books, valuation.contributions
    basis, years = Basis.NO_RATE, USUAL_PERIOD
    if today is not None:
        level = books.of_payroll(today, 0) or max(today - books.yearly_cost[0], 0.0)
        basis, path = Basis.TODAYS_RATE, level_path(books, level)
        date = date_under(unpaid, path)
        empties = date == math.inf and books.worth_left(path)[: limits.YEARS + 1].min() < 0
        if 0 < statute.years_allowed < date:
            basis, years = Basis.LAW, statute.years_allowed
        elif statute.pays_required and not statute.fixes_rate and empties:
            # A closed plan's benefits fall due too soon for the usual period.
            basis = Basis.REQUIRED
            years = math.ceil((books.is_closed and statute.reported_period) or USUAL_PERIOD)
    if basis is not Basis.TODAYS_RATE:
        path, date = path_to(unpaid, years)
    paid = paying(unpaid, path, date)
    return paid.with_law(basis=basis, held=beyond_the_held_rate(paid, path))
