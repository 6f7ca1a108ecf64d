"""A projection's answer in one short sentence."""

import math

from pension_core.analysis.funding_date import extra_over_current_policy
from pension_core.analysis.outlook import Outlook, standing
from pension_core.funding.policies import PolicyName
from pension_core.plans.current_policy import Basis
from pension_core.scenario.scenario import Scenario
from pension_core.units import dollars, percent, rate
from pension_core.views.common import current_policy, trajectories, wording
from pension_core.views.common.money import measure

_UNDER: dict[PolicyName, str] = {
    "open": "with open amortization",
    "closed": "with closed amortization",
    "layered": "with layered amortization",
    "stabilize-debt": "holding its unfunded liability steady",
    "fixed-rate": "at a fixed rate",
    "pay-go": "paying as it goes",
}


def _sentence(s: Scenario, *conditions: str, claim: str) -> str:
    """The plan's name stands between the conditions and the claim."""
    opening = ", ".join(filter(None, ["on your figures" * s.has_typed_numbers, *conditions]))
    name = s.finances.name
    if not opening:
        return f"{name} {claim}"
    return f"{wording.capitalized(opening)}, {name.replace('Your plan', 'your plan')} {claim}"


def _returns(s: Scenario) -> str:
    """Where they are not the plan's own."""
    moved = s.assumed_return != s.finances.assumed_return
    if s.actual_return == s.assumed_return:
        return f"at a {rate(s.assumed_return)} return".replace("a 8", "an 8") * moved
    return f"assuming {rate(s.assumed_return)} but " * moved + f"earning {rate(s.actual_return)}"


def _goal(s: Scenario) -> str:
    target = s.target_funded_ratio
    return "fully funded" if target == 1 else f"{rate(target)} funded"


def cost_heading(s: Scenario, ahead: Outlook) -> str:
    """What the policy asks for, first and later."""
    year, money, later = s.finances.year, measure(s), trajectories.later_year(s, ahead)
    policy = _UNDER.get(s.policy, "under current policy" * current_policy.is_as_planned(s))
    claim = (
        f"would need {money.words(ahead.paid[1])}{' from employers' * (s.payer == 'employer')} in "
        f"{year + 1} and {money.unit.show(ahead.paid[later])} in {year + later}"
    )
    if ahead.empty_in:
        claim = f"would run out of assets in {ahead.empty_in}"
    return _sentence(s, policy, _returns(s), claim=claim)


def overview_heading(s: Scenario, ahead: Outlook) -> str:
    if s.policy != "current":
        return cost_heading(s, ahead)
    if s.actual_return != s.assumed_return:
        return _sentence(s, _returns(s), claim=_in_other_markets(s, ahead))
    if current_policy.is_as_planned(s) and s.discount_rate != s.assumed_return:
        owed = standing(s).debt_discounted
        claim = f"has {'an unfunded liability' if owed >= 0 else 'a surplus'} of "
        return _sentence(s, f"valued at {rate(s.discount_rate)}", claim=claim + dollars(abs(owed)))
    tier = "with the new tier" * s.edits_are_a_tier
    if s.course.basis is not Basis.TODAYS_RATE:
        return _sentence(s, tier, _returns(s), claim=_needs(s, ahead))
    today = "at today's contributions" if s.is_closed else "at today's contribution rate"
    return _sentence(s, tier or today * bool(s.course.schedule.years), claim=_holding(s, ahead))


def _first_payment(s: Scenario, ahead: Outlook) -> str:
    if s.is_closed:
        return f"{dollars(ahead.first_contribution)} in {s.finances.year + 1}"
    return f"{percent(ahead.first_rate)} of payroll"


def _holding(s: Scenario, ahead: Outlook) -> str:
    year, years = s.finances.year, s.course.schedule.years
    if not years:
        return f"is {_goal(s)}, and needs {_first_payment(s, ahead)} to stay so"
    if years == math.inf:
        runs_out = ahead.empties_in and f"would run out of assets in {year + ahead.empties_in}"
        return runs_out or f"would not be {_goal(s)} within a century"
    if ahead.funded.y[0] >= s.target_funded_ratio:
        return f"would make up its deferred losses in {year + math.ceil(years)}"
    return f"would be {_goal(s)} in {year + math.ceil(years)}"


def _needs(s: Scenario, ahead: Outlook) -> str:
    year, (schedule, basis) = s.finances.year, s.course
    goal = f"be {_goal(s)} by {year + math.ceil(schedule.years)}"
    extra = extra_over_current_policy(s, ahead) if basis is Basis.READER else 0.0
    more = f"needs {dollars(extra)} more in {year + 1} to {goal}"
    less = f"could pay {dollars(-extra)} less in {year + 1} and {goal}"
    same = f"needs {_first_payment(s, ahead)} to {goal}" + ", as the law asks" * (
        basis is Basis.LAW
    )
    return wording.by_sign(extra, more, less, same, within=0.5)


def _in_other_markets(s: Scenario, ahead: Outlook) -> str:
    if ahead.empty_in:
        return f"would run out of assets in {ahead.empty_in}"
    year, ratio = ahead.funded.last()
    claim = f"would be {wording.funded(ratio)} funded in {year}"
    if ahead.funding_period:
        claim = f"would be {_goal(s)} in {s.finances.year + ahead.funding_period}"
    rises = ahead.highest_paid > ahead.paid[1] * 1.001 and measure(s).unit.is_share
    return claim + f", paying up to {percent(ahead.highest_paid)} of payroll" * bool(rises)
