"""A projection's answer in one short sentence."""

from pension_core.analysis.outlook import Outlook, payment_in, standing
from pension_core.funding.law import Basis, PolicyName
from pension_core.scenario.scenario import Scenario
from pension_core.units import about, dollars, percent, rate, years_text
from pension_core.views.common import (
    bills,
    current_policy,
    law_words,
    reconciliation,
    trajectories,
    wording,
)

_UNDER: dict[PolicyName, str] = {
    "hold-rate": "with today's rate held",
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
        return f"at {wording.with_article(rate(s.assumed_return))} return"
    is_other = s.payroll_growth != s.finances.payroll_growth and not s.names_a_bill
    return f"at {rate(s.payroll_growth)} payroll growth" if is_other else ""


def cost_heading(s: Scenario, ahead: Outlook) -> str:
    """What the policy asks for, first and later."""
    is_its_law = current_policy.is_as_planned(s) and law_words.is_known(s)
    policy = _UNDER.get(s.policy, "under current law" if is_its_law else "")
    claim = f"would need {trajectories.first_and_later(s, ahead, 'from employers')}"
    if ahead.empty_in:
        claim = f"would run out of assets in {ahead.empty_in}"
    return sentence(s, policy, _assuming(s), claim=claim)


def overview_heading(s: Scenario, ahead: Outlook) -> str:
    if not s.on_bases:
        return cost_heading(s, ahead)
    if s.actual_return != s.assumed_return:
        return sentence(s, _assuming(s), claim=_in_other_markets(s, ahead))
    if s.bill.provisions:
        return sentence(s, _assuming(s), claim=_changed(s, ahead))
    if s.discount_rate != s.assumed_return:
        owed = standing(s.current_law, s.discount_rate).debt_discounted
        claim = f"has {'an unfunded liability' if owed >= 0 else 'a surplus'} of "
        return sentence(s, f"valued at {rate(s.discount_rate)}", claim=claim + dollars(abs(owed)))
    return _by_its_rule(s, ahead)


def _by_its_rule(s: Scenario, ahead: Outlook) -> str:
    """A date where the rate is fixed, a payment where the date is; neither is invented."""
    law, year, period = s.current_law.law, s.finances.year, ahead.funding_period
    now, goal = payment_in(ahead.future, current_policy.lead(s)), wording.at_target(law.target)
    paid = f"{about(now.employers)} from employers in {now.year}"
    theirs = reconciliation.its_actuarys_period(s)
    if current_policy.has_assumed_period(s):
        return sentence(s, f"if given {years_text(s.own_period)} to pay", claim=f"needs {paid}")
    if current_policy.has_passed(s, period):
        is_there = f"should be {goal} by now" if period else f"is {goal}"
        return sentence(s, claim=f"{is_there}; employers pay {about(now.employers)} in {now.year}")
    if law.has_no_date:
        return sentence(s, claim=f"needs {paid}; its law sets no funding date")
    if law.fixes_rate and theirs:
        ours = (
            "so do we" if theirs == period else f"we get {year + period if period else 'no date'}"
        )
        return sentence(s, claim=f"would be {goal} in {year + theirs}, its actuary says; {ours}")
    if law.basis is Basis.TODAYS_RATE and (s.policy == "hold-rate" or not law_words.is_known(s)):
        today = "at today's contributions" if s.is_closed else "at today's contribution rate"
        return sentence(s, today, claim=_gets_there(s, ahead))
    if law.fixes_rate:
        return sentence(s, "at its fixed rates", claim=_gets_there(s, ahead))
    if theirs:
        return sentence(s, claim=f"gets {paid}; its actuary's funding date is {year + theirs}")
    if law.basis in (Basis.DATE, Basis.RISING) and period:
        by = reconciliation.its_laws_date(s) or year + period
        return sentence(s, claim=f"needs {paid} to be {goal} by {by}")
    share = "" if now.employer_rate is None else f", or {percent(now.employer_rate)} of payroll"
    return sentence(s, claim=f"would get {paid}{share}")


def _gets_there(s: Scenario, ahead: Outlook) -> str:
    year = s.finances.year
    period = ahead.funding_period
    goal = wording.at_target(s.target_funded_ratio)
    if period is None:
        runs_out = ahead.empties_in and f"would run out of assets in {year + ahead.empties_in}"
        return runs_out or f"would not be {goal} within a century"
    if current_policy.has_passed(s, period):
        return f"would stay {goal}"
    again = " again" if ahead.funded.y[0] >= s.target_funded_ratio else ""
    return f"would be {goal}{again} in {year + period}"


def _changed(s: Scenario, ahead: Outlook) -> str:
    """What current law makes of the bill, or of the sliders: the date moves, or the rate does."""
    price, period, goal = s.price, ahead.funding_period, wording.at_target(s.target_funded_ratio)
    has_a_date = not (s.current_law.law.has_no_date or current_policy.has_assumed_period(s))
    if s.enacted.moves_the_date and has_a_date:
        before = price.before.funding_period
        is_other = before != period and not any(
            current_policy.has_passed(s, each or 0) for each in (before, period)
        )
        return _gets_there(s, ahead) + (
            f", not {s.finances.year + (before or 0)}" if is_other else ""
        )
    if s.names_a_bill:
        amount, when = bills.leading_cost(price.under_the_law)
        return f"would take {bills.more_or_less(amount)} from employers {when}"
    now, then = (payment_in(each, current_policy.lead(s)) for each in (ahead.future, price.before))
    extra, when = now.employers - then.employers, f"in {now.year}"
    takes = f"would take {bills.more_or_less(extra)} from employers {when}"
    if s.under().law.has_no_date or current_policy.has_assumed_period(s):
        return takes
    if period is None:
        return f"{takes}, and {_gets_there(s, ahead)[6:]}"
    if current_policy.has_passed(s, period) or period < current_policy.lead(s):
        return f"{takes}, and stay {goal}"
    by = f"be {goal} by {s.finances.year + period}"
    more = f"needs {dollars(extra)} more {when} to"
    less = f"could pay {dollars(-extra)} less {when} and"
    return f"{wording.by_sign(extra, more, less, f'could pay the same {when} and', 0.5)} {by}"


def _in_other_markets(s: Scenario, ahead: Outlook) -> str:
    if ahead.empty_in:
        return f"would run out of assets in {ahead.empty_in}"
    (year, ratio), period = ahead.funded.last(), ahead.funding_period
    is_near = 0 < s.target_funded_ratio - ratio < 0.005  # it would round to the target
    claim = f"would be {percent(ratio) if is_near else wording.funded(ratio)} funded in {year}"
    if period and not current_policy.has_passed(s, period):
        claim = f"would be {wording.at_target(s.target_funded_ratio)} in {s.finances.year + period}"
    peak = current_policy.later_peak(s, ahead)
    return f"{claim}, paying up to {peak} of payroll" if peak else claim
