"""Says what the current policy pays, when it gets there, and how that squares with the plan."""

import math
from dataclasses import replace

from pension_core.analysis.funding_date import (
    Change,
    change_from_today,
    period_at_todays_rate,
    reconciled,
)
from pension_core.analysis.outlook import Outlook, standing
from pension_core.plans.catalog import CUSTOM
from pension_core.plans.current_policy import USUAL_PERIOD, Basis, layer_years
from pension_core.results.result import Headline
from pension_core.scenario.declaring import Key
from pension_core.scenario.parameters import P
from pension_core.scenario.scenario import Scenario
from pension_core.units import Unit, dollars, percent, points, rate
from pension_core.views.common import wording
from pension_core.views.common.money import measure

_NEARLY = 0.95
OLD_IMPORT = (
    "This plan was imported by an earlier release, without its statutory rate, funding period, "
    "smoothing or expenses, so typical values stand in. Importing again (pension-explorer "
    "import-ppd) would improve it."
)


def figures(s: Scenario, ahead: Outlook) -> dict[str, float | None]:
    return {"current_rate": s.todays_rate, "funding_period": ahead.funding_period}


def warnings(s: Scenario, shows_employers: bool = False) -> list[str]:
    plan, found = s.finances, [OLD_IMPORT] * s.finances.from_old_import
    if plan.id == CUSTOM and not plan.member_rate and (shows_employers or s.payer == "employer"):
        found.append("No members' rate is typed, so employers are taken to pay everything.")
    if s.version > 1 and s.reported_plan.has_usable_market_assets and plan.market_assets is None:
        found.append("Type the market assets too, or deferred gains and losses are left out.")
    return found


def is_as_planned(s: Scenario) -> bool:
    """Whether the page shows the current policy, with no slider moved that would change it."""
    is_own = s.policy == "current" and s.course.basis is not Basis.READER
    return is_own and s.actual_return == s.finances.assumed_return and not s.edits_are_a_tier


def against_today(s: Scenario, change: Change | None) -> str:
    """Follows an amount in a sentence."""
    if change is None or s.own_course.basis is Basis.NO_RATE:
        return ""
    size, today, within = dollars(abs(change.dollars)), "today", 0.5
    if change.of_payroll is not None:
        size, today = f"{points(change.of_payroll)} ({size})", f"today's {_todays_rate(s)}"
        within = 5e-4
    above, below = (f", {size} {side} than {today}" for side in ("more", "less"))
    moved = change.dollars if change.of_payroll is None else change.of_payroll
    return wording.by_sign(moved, above, below, f", the same as {today}", within)


def _todays_rate(s: Scenario) -> str:
    return percent(s.todays_rate or 0.0)


def explanation(s: Scenario, ahead: Outlook) -> str:
    plan, basis = s.finances, s.course.basis
    funded = f"{plan.name} was {percent(ahead.funded.y[0])} funded in {plan.year}"
    if s.assumed_return != plan.assumed_return:
        funded = (
            f"At an assumed return of {rate(s.assumed_return)}, {plan.name} would be "
            f"{percent(ahead.funded.y[0])} funded in {plan.year}"
        )
    elif s.has_typed_numbers:
        funded = f"On your figures, {funded}".replace(", Your plan was", ", your plan was")
    course = _holding(s, ahead) if basis is Basis.TODAYS_RATE else _meeting(s, ahead)
    return f"{funded}. {course}{_employers(s, ahead)}{_in_other_markets(s, ahead)}{_revalued(s)}"


def _employers(s: Scenario, ahead: Outlook) -> str:
    if s.payer != "employer":
        return ""
    return f" Employers' part in {s.finances.year + 1} would be {measure(s).words(ahead.paid[1])}."


def _revalued(s: Scenario) -> str:
    if s.discount_rate == s.assumed_return:
        return ""
    owed = standing(s).debt_discounted
    gap = "unfunded liability" if owed >= 0 else "surplus"
    return f" Valued at {rate(s.discount_rate)}, its {gap} is {dollars(abs(owed))}."


def _goal(s: Scenario) -> str:
    target = s.target_funded_ratio
    return "full funding" if target == 1 else f"{rate(target)} funding"


def _holding(s: Scenario, ahead: Outlook) -> str:
    plan, years = s.finances, s.course.schedule.years
    today = f"today's {_todays_rate(s)} of payroll"
    if s.is_closed:
        today = f"today's {dollars(plan.todays_contributions or 0.0)} a year"
    if years == 0:
        paying = f"{percent(ahead.first_rate)} of payroll"
        paying = dollars(ahead.first_contribution) if s.is_closed else paying
        cost = "its normal cost and expenses" if s.target_funded_ratio == 1 else "staying there"
        return f"It has reached {_goal(s)}; {cost} would take {paying} in {plan.year + 1}."
    if years < math.inf:
        losses = ahead.funded.y[0] >= s.target_funded_ratio
        reaches = "make up its deferred losses" if losses else f"reach {_goal(s)}"
        return f"At {today}, it would {reaches} in {plan.year + math.ceil(years)}."
    if ahead.empties_in and s.actual_return == s.assumed_return:
        empty_in = plan.year + ahead.empties_in
        return f"At {today}, it would never reach {_goal(s)}, and run out in {empty_in}."
    return f"At {today}, it would not reach {_goal(s)} within a century."


def _meeting(s: Scenario, ahead: Outlook) -> str:
    plan, (schedule, basis) = s.finances, s.course
    amount = f"{percent(ahead.first_rate)} of payroll"
    if s.is_closed:
        amount = f"{dollars(ahead.first_contribution)} in {plan.year + 1}"
    elif schedule.in_dollars:
        amount += " at first"
    years = math.ceil(schedule.years)
    is_there_sooner = s.actual_return == s.assumed_return and (ahead.funding_period or 0) < years
    verb = "Still being at" if is_there_sooner else "Reaching"
    when = f"in {wording.years(years)} ({plan.year + years})"
    if basis is Basis.LAW:
        when = f"by {plan.year + years}, as the law asks,"
    amount += against_today(s, change_from_today(s, ahead))
    return f"{verb} {_goal(s)} {when} would take {amount}."


def _in_other_markets(s: Scenario, ahead: Outlook) -> str:
    if s.actual_return == s.assumed_return:
        return ""
    year, ratio = ahead.funded.last()
    outcome = f"it would be {wording.funded(ratio)} funded in {year}"
    if ahead.empty_in:
        outcome = f"it would run out in {ahead.empty_in}"
    elif ahead.funding_period:
        outcome = f"it would get there in {s.finances.year + ahead.funding_period}"
    if (
        ahead.highest_paid > ahead.paid[1] * 1.001
        and not ahead.empty_in
        and measure(s).unit.is_share
    ):
        outcome = f"losses would take the rate up to {percent(ahead.highest_paid)}, and {outcome}"
    return f" If its assets earn {rate(s.actual_return)} instead, {outcome}."


def rate_headline(s: Scenario, ahead: Outlook) -> Headline:
    """Today's rate, until something else is being paid."""
    plan, basis, year = s.finances, s.course.basis, s.finances.year + 1
    if s.is_closed:
        first = ahead.first_contribution, Unit.DOLLARS, "from members and employers, modeled"
        return Headline(f"Contributions, {year}", *first, "contribution_rate", year, "dollars")
    if basis is Basis.TODAYS_RATE and s.course.schedule.years:
        origin = "statutory" if plan.statutory_rate else f"paid in {plan.year}"
        if P.plan_contribution_rate in s.typed_figures:
            origin = "as typed"
        elif year_of := plan.carried.get("contribution_rate"):
            origin = f"as in {year_of}"
        elif year_of := plan.carried.get("state_contributions"):
            origin = f"with the state's share as in {year_of}"
        elif not plan.statutory_rate and plan.current_rate and plan.contributions:
            origin = "without one-time payments"
        label, value, detail = "Contribution rate", s.todays_rate, origin
    else:
        label, value, detail = f"Rate needed in {year}", ahead.first_rate, "modeled"
        if s.own_course.basis is not Basis.NO_RATE:
            detail += f"; today {_todays_rate(s)}"
    detail = f"of payroll, {detail}"
    return Headline(label, value, Unit.PERCENT, detail, "contribution_rate", year, "payroll")


def date_headline(s: Scenario, ahead: Outlook) -> Headline:
    plan, period = s.finances, ahead.funding_period
    label = "Fully funded in" if s.target_funded_ratio == 1 else f"At {_goal(s)} in"
    detail = f"{wording.years(period)}, modeled" if period else "modeled"
    if period == 0:
        detail = "already there"
    if plan.reported_period and is_as_planned(s):
        theirs, said_in = (
            f"{plan.reported_period:g}" + " years" * (not period),
            plan.carried.get("reported_period"),
        )
        detail += f"; it reported {theirs} in {said_in}" if said_in else f"; it reports {theirs}"
    elif s.course.basis is Basis.READER and s.own_course.basis is Basis.TODAYS_RATE:
        detail += f"; at today's rate, {_date_at_todays_rate(s) or 'never'}"
    year = None if period is None else plan.year + period
    never = "Never" if ahead.empties_in else "Not in sight"
    if period is None and (settles := ahead.settles.funded_ratio):
        never, detail = (
            "Nearly" if settles > _NEARLY * s.target_funded_ratio else never,
            f"it levels off at {percent(settles)}",
        )
    why = is_as_planned(s) and bool(plan.period_caveat or _against_the_plan(s, ahead))
    when = Headline(label, year, Unit.PLAIN, detail, "funding_period", basis="year", instead=never)
    return replace(when, is_explained=why)


def _date_at_todays_rate(s: Scenario) -> int | None:
    years = period_at_todays_rate(s)
    return None if years is None else s.finances.year + years


def members_cover_it(s: Scenario) -> str:
    plan = s.finances
    cost = (plan.new_hire_normal_cost or plan.normal_cost) + s.expenses
    return (
        "Members pay more than the normal cost, so once the plan is funded, employers pay nothing "
        "and a surplus builds."
    ) * (plan.member_rate > cost and s.assumed_return == plan.assumed_return)


def scope(s: Scenario, ahead: Outlook | None = None) -> str:
    """The law, and what a reader who knows the plan's own figures would ask next."""
    law = s.finances.law
    parts = [law.says if law else "", _why_not_todays_rate(s)]
    if law and law.fixes_rate and s.course.basis is Basis.READER:
        year = _date_at_todays_rate(s)
        date = f"the date is {year}" if year else "there is no such date"
        parts[0] = f"The law fixes the rate, so this would need a bill. At today's rate {date}."
    if ahead and is_as_planned(s):
        parts += [s.finances.period_caveat, _against_the_plan(s, ahead)]
    parts.append(members_cover_it(s))
    return " ".join(filter(None, [*parts, "The projection is ours, not the plan's actuary's."]))


def _why_not_todays_rate(s: Scenario) -> str:
    plan = s.finances
    same_cost = (
        " Our model keeps the normal cost as reported; if new hires cost less, so would this."
    )
    return {
        Basis.LAW: same_cost.strip() * (plan.new_hire_normal_cost is None),
        Basis.REQUIRED: "Today's contributions would let the fund run out in our model. Employers "
        "pay what their actuary asks, so we take that to rise.",
        Basis.NO_RATE: f"No contribution rate is given, so we take {USUAL_PERIOD} years as the "
        "funding period.",
    }.get(s.course.basis, "")


def _against_the_plan(s: Scenario, ahead: Outlook) -> str:
    plan, ours = s.finances, ahead.funding_period
    why = reconciled(s, ours) if ours != 0 else None
    if why is None or plan.reported_period is None:
        return ""
    theirs, reasons = f"The plan's {wording.years(plan.reported_period)}", []
    if s.course.basis is not Basis.TODAYS_RATE:
        return f"{theirs} is its actuary's schedule, not the law's." * (s.course.basis is Basis.LAW)
    if why.on_actuarial_assets is not None:
        kind = "gains" if why.deferred > 0 else "losses"
        reasons.append(
            f"Our date counts {dollars(abs(why.deferred))} of market {kind} that the plan has yet "
            f"to recognize; without them it is {wording.years(why.on_actuarial_assets)} away."
        )
    if why.is_explained or plan.period_caveat:
        return " ".join(filter(None, reasons))
    if why.rate_for_reported is None:
        side = "more" if ours and ours < plan.reported_period else "less"
        reasons.append(f"{theirs} is a schedule; today's contributions are {side} than it needs.")
    else:
        kind = " is a schedule that lets the rate move; meeting it" * bool(layer_years(plan))
        needs = f"would take {percent(why.rate_for_reported)} of payroll in our model"
        needs += f", against today's {_todays_rate(s)}"
        reasons.append(f"{theirs}{kind} {needs}.")
    return " ".join(filter(None, reasons))


def notes(s: Scenario) -> list[str]:
    plan, years = s.finances, layer_years(s.finances)
    surprises = "The law fixes the rate, so later gains and losses move the date instead."
    if years:
        ours = "" if plan.law and plan.law.layer_years else " (our assumption)"
        surprises = f"Later gains and losses are each paid off over {years} years{ours}."
    held = "payment above the normal cost" if s.course.schedule.in_dollars else "rate"
    return [
        f"Under the current policy the {held} is held until the target is reached, and then falls "
        f"to what keeps the plan there. {surprises}"
    ]


def hints(s: Scenario) -> dict[Key, str]:
    """Where the slider cannot show the funding period."""
    if s.policy != "current" or P.amortization_years in s.given:
        return {}
    is_there = not s.course.schedule.years
    return {P.amortization_years: "The plan is already at its target."} if is_there else {}
