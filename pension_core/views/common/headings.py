"""A projection's answer in one short sentence."""

from pension_core.analysis.outlook import Outlook, payment_in, standing
from pension_core.funding.law import Basis, PolicyName
from pension_core.scenario.scenario import Scenario
from pension_core.units import dollars, percent, rate
from pension_core.views.common import bills, current_policy, trajectories, wording
from pension_core.views.common.money import measure

_UNDER: dict[PolicyName, str] = {
    "open": "with open amortization",
    "closed": "with closed amortization",
    "layered": "with layered amortization",
    "stabilize-debt": "holding its unfunded liability steady",
    "fixed-rate": "at a fixed rate",
    "pay-go": "paying as it goes",
}


def sentence(s: Scenario, *conditions: str, claim: str) -> str:
    """The plan's name stands between the conditions and the claim."""
    whose = "on your figures" if s.has_typed_numbers else ""
    opening = ", ".join(
        filter(None, [whose, "with the bill" if s.names_a_bill else "", *conditions])
    )
    if not opening:
        return f"{s.finances.name} {claim}"
    return f"{wording.capitalized(opening)}, {wording.plan_name(s)} {claim}"


def _assuming(s: Scenario) -> str:
    """Where it is not what the plan does, and no bill is named that says so."""
    moved = s.assumed_return != s.finances.assumed_return and not s.names_a_bill
    if s.actual_return != s.assumed_return:
        earning = f"earning {rate(s.actual_return)}"
        return f"assuming {rate(s.assumed_return)} but {earning}" if moved else earning
    if moved:
        return f"at a {rate(s.assumed_return)} return".replace("a 8", "an 8")
    is_other = s.payroll_growth != s.finances.payroll_growth and not s.names_a_bill
    return f"at {rate(s.payroll_growth)} payroll growth" if is_other else ""


def cost_heading(s: Scenario, ahead: Outlook) -> str:
    """What the policy asks for, first and later."""
    policy = _UNDER.get(s.policy, "under current policy" if current_policy.is_as_planned(s) else "")
    claim = f"would need {trajectories.first_and_later(s, ahead, 'from employers')}"
    if ahead.empty_in:
        claim = f"would run out of assets in {ahead.empty_in}"
    return sentence(s, policy, _assuming(s), claim=claim)


def overview_heading(s: Scenario, ahead: Outlook) -> str:
    if s.policy != "current":
        return cost_heading(s, ahead)
    law, goal = s.current_law.law, wording.at_target(s.target_funded_ratio)
    if s.actual_return != s.assumed_return:
        return sentence(s, _assuming(s), claim=_in_other_markets(s, ahead))
    if s.bill.provisions:
        return sentence(s, _assuming(s), claim=_changed(s, ahead))
    if s.discount_rate != s.assumed_return:
        owed = standing(s.current_law, s.discount_rate).debt_discounted
        claim = f"has {'an unfunded liability' if owed >= 0 else 'a surplus'} of "
        return sentence(s, f"valued at {rate(s.discount_rate)}", claim=claim + dollars(abs(owed)))
    paying = wording.paid(payment_in(ahead.future, 1))
    if law.basis is not Basis.TODAYS_RATE:
        claim = f"needs {paying} to be {goal} by {s.finances.year + s.own_period:g}"
        return sentence(s, claim=claim + (", as the law asks" if law.basis is Basis.LAW else ""))
    if not law.date:
        return sentence(s, claim=f"is {goal}, and needs {paying} to stay so")
    today = "at today's contributions" if s.is_closed else "at today's contribution rate"
    return sentence(s, today, claim=_gets_there(s, ahead))


def _gets_there(s: Scenario, ahead: Outlook) -> str:
    year = s.finances.year
    period = ahead.funding_period
    goal = wording.at_target(s.target_funded_ratio)
    if period is None:
        runs_out = ahead.empties_in and f"would run out of assets in {year + ahead.empties_in}"
        return runs_out or f"would not be {goal} within a century"
    if not period:
        return f"would stay {goal}"
    if ahead.funded.y[0] >= s.target_funded_ratio:
        return f"would make up its deferred losses in {year + period}"
    return f"would be {goal} in {year + period}"


def _changed(s: Scenario, ahead: Outlook) -> str:
    """What current law makes of the bill, or of the sliders: the date moves, or the rate does."""
    price, period, goal = s.price, ahead.funding_period, wording.at_target(s.target_funded_ratio)
    if price.enacted.moves_the_date:
        before = price.before.funding_period
        was = f", not {s.finances.year + before}" if period and before and before != period else ""
        return _gets_there(s, ahead) + was
    if s.names_a_bill:
        amount, when = bills.leading_cost(price)
        return f"would take {bills.more_or_less(amount)} from employers {when}"
    now, then = (payment_in(each, price.first) for each in (ahead.future, price.before))
    extra, when = now.employers - then.employers, f"in {now.year}"
    if not period:
        return f"would take {bills.more_or_less(extra)} {when}, and {_gets_there(s, ahead)[6:]}"
    by = f"be {goal} by {s.finances.year + period}"
    more = f"needs {dollars(extra)} more {when} to"
    less = f"could pay {dollars(-extra)} less {when} and"
    return f"{wording.by_sign(extra, more, less, f'could pay the same {when} and', 0.5)} {by}"


def _in_other_markets(s: Scenario, ahead: Outlook) -> str:
    if ahead.empty_in:
        return f"would run out of assets in {ahead.empty_in}"
    year, ratio = ahead.funded.last()
    claim = f"would be {wording.funded(ratio)} funded in {year}"
    if ahead.funding_period:
        goal = wording.at_target(s.target_funded_ratio)
        claim = f"would be {goal} in {s.finances.year + ahead.funding_period}"
    rises = ahead.highest_paid > ahead.paid[1] * 1.001 and measure(s).unit.is_share
    return f"{claim}, paying up to {percent(ahead.highest_paid)} of payroll" if rises else claim
