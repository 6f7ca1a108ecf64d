"""The scenario's plan as a mature one, and where that settles."""

from collections.abc import Callable
from dataclasses import dataclass

from pension_core.benefits.cohort import cohort_under
from pension_core.funding.steady_state import (
    FundingRule,
    MaturePlan,
    Outcome,
    SteadyState,
    amortization_speed,
    mature_liability,
    steady_state,
)
from pension_core.numeric import present_value
from pension_core.results.units import percent, rate
from pension_core.scenario.scenario import Scenario


@dataclass(frozen=True)
class Mature:
    plan: MaturePlan
    rule: FundingRule
    state: SteadyState
    true_funded_ratio: float | None  # with the liability valued at the actual return


def funding_rule(s: Scenario, assumed_return: float, actual_return: float) -> FundingRule:
    speed = amortization_speed(assumed_return, s.payment_growth, s.amortization_years)
    return FundingRule(assumed_return, actual_return, s.payroll_growth, speed)


def mature(s: Scenario) -> Mature:
    assumed, actual, growth = s.assumed_return, s.actual_return, s.payroll_growth
    cost_at = _cost_curve(s)
    plan = MaturePlan.from_costs(cost_at, assumed, growth)
    true_liability: float | None = mature_liability(cost_at, actual, growth)
    if s.normal_cost is not None or s.pay_go is not None:
        normal_cost = plan.normal_cost if s.normal_cost is None else s.normal_cost
        pay_go = plan.pay_go if s.pay_go is None else s.pay_go
        # A typed normal cost is taken to move with the rate as the computed one does.
        at_actual = cost_at(actual) * normal_cost / plan.normal_cost if plan.normal_cost else 0.0
        true_liability = MaturePlan.from_rates(at_actual, pay_go, actual, growth).liability
        plan = MaturePlan.from_rates(normal_cost, pay_go, assumed, growth)
    rule = funding_rule(s, assumed, actual)
    state = steady_state(plan, rule, s.target_funded_ratio)
    if state.funded_ratio is None or not plan.liability or not true_liability:
        return Mature(plan, rule, state, None)
    return Mature(plan, rule, state, state.funded_ratio * plan.liability / true_liability)


def _cost_curve(s: Scenario) -> Callable[[float], float]:
    if s.edited_formula is not None:
        return cohort_under(s.edited_formula, s.assumed_return).cost_at
    return lambda rate: s.finances.normal_cost * present_value(s.flows.accrual_shape, rate)


def special_cases(s: Scenario, settled: Mature) -> list[str]:
    """A sentence for each way in which the usual story does not hold."""
    growth, outcome = rate(s.payroll_growth), settled.state.outcome
    cases = {
        "The fund empties, and the plan then pays benefits as it goes, at "
        f"{percent(settled.plan.pay_go)} of payroll.": outcome is Outcome.EMPTIES,
        "There is no stable state: returns outrun payroll by more than the rule corrects in a "
        "year, so any surplus or gap feeds on itself.": outcome is Outcome.UNSTABLE,
        "The rule would call for a negative contribution. Contributions stop at zero instead, "
        "and the fund outgrows its promises.": outcome is Outcome.OUTGROWS,
        f"Assets earn no more than payroll grows ({growth}), so building a fund costs at least as "
        "much as paying as you go.": s.actual_return <= s.payroll_growth,
        f"The assumed return is no higher than payroll growth ({growth}), so even on the plan's "
        "own books pre-funding saves nothing.": s.assumed_return <= s.payroll_growth,
        "These normal cost and pay-go rates imply no liability above zero at this return and "
        "growth, so no contribution follows from them.": settled.plan.liability is None,
    }
    return [sentence for sentence, holds in cases.items() if holds]
