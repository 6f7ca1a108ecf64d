"""The defaults that depend on the plan, in the models' units. Any other derived one is None."""

import math
from collections.abc import Callable
from functools import partial
from typing import Any

from pension_core.analysis.bill.provisions.new_tier import employers_cost_now
from pension_core.benefits.edits import EDITS
from pension_core.benefits.formula import CashBalance
from pension_core.funding.law import USUAL_LAYER_YEARS
from pension_core.funding.statute import ByYear
from pension_core.plans.formulas import example_formulas
from pension_core.plans.statutes import by_year
from pension_core.scenario.declaring import Key
from pension_core.scenario.law_choice import LawChoice
from pension_core.scenario.law_keys import LAW_TERMS
from pension_core.scenario.parameters import (
    EDIT_KEYS,
    LONGEST_PERIOD,
    OF_A_BILL,
    TYPED_FIGURES,
    P,
    default_plan,
)


def _reported(field: str, s: LawChoice) -> Any:
    figure = getattr(s.finances, field)
    return None if isinstance(figure, float) and math.isnan(figure) else figure


def _term(key: Key, s: LawChoice) -> float | None:
    edit, formula = EDITS[key], s.edited_formula
    return (
        edit.read(formula.benefit, s.assumed_return)
        if formula and edit.applies_to(formula)
        else None
    )


def _versus(s: LawChoice) -> str:
    """The formula before its edits; else one of the other kind, for the same members if any."""
    own = s.unedited_formula
    if s.tiers and (s.is_own_terms or (s.shows_earlier_tier and not s.edits)):
        return "newest-tier"
    # Where the plan has no formula, edits describe its own rather than a bill.
    if own is None or (s.edits and (s.has_its_own_members or s.formula_file)):
        return "unedited"
    others = {
        name: formula
        for name, formula in example_formulas().items()
        if isinstance(formula.benefit, CashBalance) != isinstance(own.benefit, CashBalance)
    }
    return max(others, key=lambda name: others[name].members == own.members, default="unedited")


def _entry_age(s: LawChoice) -> int:
    members = s.edited_formula.members if s.edited_formula else None
    return min(max(25, min(members.entrants)), members.last_entry_age) if members else 25


def _exit_age(s: LawChoice) -> int:
    return min(s.entry_age + 20, s.edited_formula.members.last_exit_age if s.edited_formula else 85)


def _new_tier(s: LawChoice) -> str | None:
    """A version 1 link keeps a loaded projection exactly as it was given."""
    if s.finances.closed or s.shows_earlier_tier or (s.follows_the_papers and s.cash_flows):
        return None
    own, loaded = s.own_formula, s.unedited_formula if s.formula_file else None
    if own and s.has_a_known_pension:
        return "edited" if s.edits or (loaded and loaded.benefit != own.benefit) else None
    return "edited" if loaded and s.edits else None


def _lending_defaults(s: LawChoice) -> LawChoice:
    """A what-if in an older link keeps the period that today's rate implies."""
    return s if s.on_bases or s.version > 2 else s.with_todays_rate_held


def _period(s: LawChoice) -> float:
    lender = _lending_defaults(s)
    if lender.has_no_period:
        law = lender.current_law.law
        return law.period if law.rule == "open" else USUAL_LAYER_YEARS
    return min(lender.own_period, LONGEST_PERIOD)


def _method(s: LawChoice) -> str:
    is_the_laws = s.policy == "current" or (s.version > 2 and not s.on_bases)
    return (
        "level-dollar" if (s.law if is_the_laws else s.finances).level_dollar else "level-percent"
    )


def _known_returns(s: LawChoice) -> ByYear:
    """They say nothing of a valuation that is typed for an earlier year."""
    plan = s.finances
    is_earlier = plan.year < s.reported_plan.year
    return () if is_earlier else s.after_the_valuation(by_year(plan.known_returns))


def _effective_year(s: LawChoice) -> int:
    return s.budget_year if s.version > 2 and s.given.keys() & OF_A_BILL else s.usual_start


DEFAULTS: dict[Key, Callable[[LawChoice], Any]] = {
    **{key: partial(_reported, field) for key, field in TYPED_FIGURES.items()},
    **{key: partial(_term, key) for key in EDIT_KEYS},
    P.plan: lambda s: default_plan(s.version, s.given.get(P.formula)),
    P.formula: lambda s: s.reported_plan.formula,
    P.assumed_return: lambda s: s.finances.assumed_return,
    P.discount_rate: lambda s: s.assumed_return,
    P.actual_return: lambda s: s.assumed_return,
    **{key: partial(LawChoice.own_term, key=key) for key in LAW_TERMS},
    P.known_returns: _known_returns,
    P.amortization_years: _period,
    P.target_funded_ratio: lambda s: _lending_defaults(s).current_law.law.target,
    P.amortization_method: _method,
    P.payroll_growth: lambda s: s.finances.payroll_growth,
    P.entry_age: _entry_age,
    P.exit_age: _exit_age,
    P.versus: _versus,
    P.asset_basis: lambda s: "market" if s.finances.has_usable_market_assets else "actuarial",
    P.expenses: lambda s: s.finances.expenses,
    P.smoothing_years: lambda s: s.finances.smoothing_years,
    P.fixed_rate: lambda s: (
        s.finances.contribution_rate
        if s.follows_the_papers
        else s.finances.todays_rate or s.todays_rate or 0.0
    ),
    P.units: lambda s: "dollars" if s.is_closed else "payroll",
    P.stress: lambda s: "shock" if s.given.keys() & {P.shock, P.shock_year} else "low-returns",
    P.goal_year: lambda s: s.finances.year + min(30, s.years),
    P.effective_year: _effective_year,
    P.present_cola: lambda s: s.current_law.membership.retirees_cola.rate,
    P.new_tier: _new_tier,
    P.account_rate: lambda s: employers_cost_now(s.current_law),
}
