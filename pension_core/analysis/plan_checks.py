"""Our model of a plan against other things that the plan reports."""

from pension_core.funding.baseline import Baseline
from pension_core.plans.plan import Plan

_MEMBER_RATE_GAP = 0.02


def modeled_liability(current_law: Baseline, shift: float = 0.0) -> float:
    """At the plan's own return, plus the shift."""
    return float(current_law.flows.valued_at(current_law.assumed_return + shift).liability[0])


def sensitivity(current_law: Baseline, shift: float) -> float:
    return abs(modeled_liability(current_law, shift) / modeled_liability(current_law) - 1)


def odd_member_rate(plan: Plan) -> float | None:
    """What members are reported to pay, where that is far from the valuation's rate."""
    if not plan.payroll or plan.member_contributions is None:
        return None
    paid_in = plan.member_contributions / plan.payroll
    return paid_in if abs(paid_in - plan.member_rate) > _MEMBER_RATE_GAP else None


def members_cover_it(baseline: Baseline) -> bool:
    """Whether they pay more than the normal cost and expenses, in the long run."""
    books = baseline.books
    return bool(baseline.flows.has_future and books.members[-1] > books.yearly_cost[-1])
