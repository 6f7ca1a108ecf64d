"""Our model of a plan against other things that the plan reports."""

from pension_core.scenario.scenario import Scenario

_MEMBER_RATE_GAP = 0.02


def modeled_liability(s: Scenario, shift: float = 0.0) -> float:
    """At the plan's own return, or a point either side."""
    return s.flows.opening_liability[shift]


def sensitivity(s: Scenario, shift: float) -> float:
    return abs(modeled_liability(s, shift) / modeled_liability(s) - 1)


def odd_member_rate(s: Scenario) -> float | None:
    """What members are reported to pay, where that is far from the valuation's rate."""
    plan = s.finances
    if not plan.payroll or plan.member_contributions is None:
        return None
    paid_in = plan.member_contributions / plan.payroll
    return paid_in if abs(paid_in - plan.member_rate) > _MEMBER_RATE_GAP else None


def new_hires_cost(s: Scenario) -> tuple[float, float]:
    """Without the reader's edits to the formula, and with them."""
    rate = s.assumed_return
    return s.current_law.flows.long_run_cost_at(rate), s.flows.long_run_cost_at(rate)
