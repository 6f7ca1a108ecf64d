"""The defaults that depend on the plan, in the models' units. Any other derived one is None."""

import math
from collections.abc import Callable
from functools import partial
from typing import Any

from pension_core.analysis.bill.provisions.new_tier import employers_cost_now
from pension_core.benefits.edits import EDITS
from pension_core.benefits.formula import CashBalance
from pension_core.funding.law import USUAL_LAYER_YEARS
from pension_core.plans.formulas import example_formulas
from pension_core.scenario.declaring import Key
from pension_core.scenario.parameters import (
    EDIT_KEYS,
    LONGEST_PERIOD,
    TYPED_FIGURES,
    P,
    default_plan,
)
from pension_core.scenario.plan_choice import PlanChoice


def _reported(field: str, s: PlanChoice) -> Any:
    figure = getattr(s.finances, field)
    return None if isinstance(figure, float) and math.isnan(figure) else figure


def _term(key: Key, s: PlanChoice) -> float | None:
    edit, formula = EDITS[key], s.edited_formula
    return (
        edit.read(formula.benefit, s.assumed_return)
        if formula and edit.applies_to(formula)
        else None
    )


def _versus(s: PlanChoice) -> str:
    """The formula before its edits; else one of the other kind, for the same members if any."""
    own = s.unedited_formula
    # Where the plan has no formula, edits describe its own rather than a bill.
    if own is None or (s.edits and (s.has_its_own_members or s.formula_file)):
        return "unedited"
    others = {
        name: formula
        for name, formula in example_formulas().items()
        if isinstance(formula.benefit, CashBalance) != isinstance(own.benefit, CashBalance)
    }
    return max(others, key=lambda name: others[name].members == own.members, default="unedited")


def _entry_age(s: PlanChoice) -> int:
    members = s.edited_formula.members if s.edited_formula else None
    return min(max(25, min(members.entrants)), members.last_entry_age) if members else 25


def _exit_age(s: PlanChoice) -> int:
    return min(s.entry_age + 20, s.edited_formula.members.last_exit_age if s.edited_formula else 85)


def _new_tier(s: PlanChoice) -> str | None:
    """A version 1 link keeps a loaded projection exactly as it was given."""
    if s.finances.closed or (s.follows_the_papers and s.cash_flows):
        return None
    own, loaded = s.own_formula, s.unedited_formula if s.formula_file else None
    if own and s.has_a_known_pension:
        return "edited" if s.edits or (loaded and loaded.benefit != own.benefit) else None
    return "edited" if loaded and s.edits else None


DEFAULTS: dict[Key, Callable[[PlanChoice], Any]] = {
    **{key: partial(_reported, field) for key, field in TYPED_FIGURES.items()},
    **{key: partial(_term, key) for key in EDIT_KEYS},
    P.plan: lambda s: default_plan(s.version, s.given.get(P.formula)),
    P.formula: lambda s: s.reported_plan.formula,
    P.assumed_return: lambda s: s.finances.assumed_return,
    P.discount_rate: lambda s: s.assumed_return,
    P.actual_return: lambda s: s.assumed_return,
    P.amortization_years: lambda s: min(s.own_period, LONGEST_PERIOD) or USUAL_LAYER_YEARS,
    P.target_funded_ratio: lambda s: s.finances.law.target if s.finances.law else 1.0,
    P.amortization_method: lambda s: "level-dollar" if s.finances.level_dollar else "level-percent",
    P.payroll_growth: lambda s: s.finances.payroll_growth,
    P.entry_age: _entry_age,
    P.exit_age: _exit_age,
    P.versus: _versus,
    P.asset_basis: lambda s: "market" if s.finances.has_usable_market_assets else "actuarial",
    P.expenses: lambda s: s.finances.expenses,
    P.smoothing_years: lambda s: s.finances.smoothing_years,
    P.fixed_rate: lambda s: (
        s.finances.contribution_rate if s.follows_the_papers else s.todays_rate or 0.0
    ),
    P.units: lambda s: "dollars" if s.is_closed else "payroll",
    P.goal_year: lambda s: s.finances.year + min(30, s.years),
    P.effective_year: lambda s: s.finances.year + 1,
    P.present_cola: lambda s: s.current_law.membership.retirees_cola.rate,
    P.new_tier: _new_tier,
    P.account_rate: lambda s: employers_cost_now(s.current_law),
}
