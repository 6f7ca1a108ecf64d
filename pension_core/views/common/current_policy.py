"""Says what the current policy pays, when it gets there, and how that squares with the plan."""

import math

from pension_core.analysis.funding_date import reconciled
from pension_core.analysis.outlook import (
    Outlook,
    Payment,
    funding_period_of,
    payment_as_today,
    payment_in,
    standing,
)
from pension_core.analysis.plan_checks import members_cover_it
from pension_core.funding.law import USUAL_PERIOD, Basis
from pension_core.plans.catalog import CUSTOM
from pension_core.results.result import Headline
from pension_core.scenario.declaring import Key
from pension_core.scenario.parameters import P
from pension_core.scenario.scenario import Scenario
from pension_core.units import Unit, dollars, percent, points, rate, years_text
from pension_core.views.common import bills, wording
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
    plan, found = s.finances, [OLD_IMPORT] if s.finances.from_old_import else []
    if plan.id == CUSTOM and not plan.member_rate and (shows_employers or s.payer == "employer"):
        found.append("No members' rate is typed, so employers are taken to pay everything.")
    had_market = s.reported_plan.has_usable_market_assets and not s.follows_the_papers
    if had_market and plan.market_assets is None:
        found.append("Type the market assets too, or deferred gains and losses are left out.")
    return found


def is_as_planned(s: Scenario) -> bool:
    """Whether the page shows the current policy, with nothing moved that would change it."""
    return s.policy == "current" and not s.bill.provisions and s.actual_return == s.assumed_return


def first_moved(s: Scenario) -> int:
    """The year whose payment a page leads with, counted from the valuation."""
    return s.price.first if s.policy == "current" and s.bill.provisions else 1


def compared(s: Scenario, ahead: Outlook) -> str:
    """Follows the first payment: against current law's, or, if it is that, against today's."""
    year, today = first_moved(s), payment_as_today(s.current_law)
    now, then, whose = payment_in(ahead.future, year), today, "today"
    if s.bill.provisions or s.policy != "current":
        then = payment_in(s.price.before, year)
        whose = "today" if today and math.isclose(today.dollars, then.dollars) else "current law"
    return "" if then is None else against(now, then, whose)


def against(now: Payment, then: Payment, whose: str) -> str:
    extra = now.employers - then.employers
    size = dollars(abs(extra))
    if now.of_payroll is not None and then.of_payroll is not None:
        rise = now.of_payroll - then.of_payroll
        if rise * extra > 0 and abs(rise) >= 5e-4:
            size, whose = f"{points(rise)} ({size})", f"{whose}'s {percent(then.of_payroll)}"
    above, below = (f", {size} {side} than {whose}" for side in ("more", "less"))
    return wording.by_sign(extra, above, below, f", the same as {whose}", 1e-6 * now.dollars)


def explanation(s: Scenario, ahead: Outlook) -> str:
    plan, now = s.finances, standing(s.under(), s.discount_rate)
    ratio = f"{percent(now.funded_ratio)} funded in {plan.year}"
    name, funded = wording.plan_name(s), f"{plan.name} was {ratio}"
    if s.names_a_bill and s.price.cost.liability:
        funded = f"With the bill, {name} would have been {ratio}"
    elif s.assumed_return != plan.assumed_return:
        funded = f"At an assumed return of {rate(s.assumed_return)}, {name} would be {ratio}"
    elif s.has_typed_numbers:
        funded = f"On your figures, {name} was {ratio}"
    holds = not s.bill.provisions and s.current_law.law.basis is Basis.TODAYS_RATE
    parts = [f"{funded}."]
    parts.append(_holding(s, ahead) if holds else _meeting(s, ahead))
    if s.payer == "employer":
        year = first_moved(s)
        parts.append(
            f"Employers' part in {plan.year + year} would be {measure(s).words(ahead.paid[year])}."
        )
    if s.actual_return != s.assumed_return:
        parts.append(_in_other_markets(s, ahead))
    if s.discount_rate != s.assumed_return:
        gap = "unfunded liability" if now.debt_discounted >= 0 else "surplus"
        parts.append(
            f"Valued at {rate(s.discount_rate)}, its {gap} is {dollars(abs(now.debt_discounted))}."
        )
    return " ".join(parts)


def _holding(s: Scenario, ahead: Outlook) -> str:
    plan, years, goal = s.finances, s.own_period, wording.funding(s.target_funded_ratio)
    if years == 0:
        cost = "its normal cost and expenses" if s.target_funded_ratio == 1 else "staying there"
        return (
            f"It has reached {goal}; {cost} would take {wording.paid(payment_in(ahead.future, 1))}."
        )
    today = payment_as_today(s.current_law)
    assert today is not None
    today = today._replace(of_payroll=today.of_payroll and s.todays_rate)
    opening = f"At today's {wording.paid(today, 'a year')}, it would"
    if years < math.inf:
        is_there = ahead.funded.y[0] >= s.target_funded_ratio
        outcome = "make up its deferred losses" if is_there else f"reach {goal}"
        first = wording.paid(payment_in(ahead.future, 1), "that year")
        needed = f", when it needs only {first}" if years == 1 else ""
        return f"{opening} {outcome} in {plan.year + years}{needed}."
    if ahead.empties_in and s.actual_return == s.assumed_return:
        return f"{opening} never reach {goal}, and run out in {plan.year + ahead.empties_in}."
    return f"{opening} not reach {goal} within a century."


def _meeting(s: Scenario, ahead: Outlook) -> str:
    price, year, goal = s.price, s.finances.year, wording.funding(s.target_funded_ratio)
    now = payment_in(ahead.future, first_moved(s))
    if s.names_a_bill or price.enacted.moves_the_date:
        extra = now.employers - payment_in(price.before, price.first).employers
        cost = f"Employers pay {bills.more_or_less(extra)} in {now.year}"
        outcome = f"{cost}, and {bills.date_moves(s, ahead.funding_period)}."
        if price.enacted.moves_the_date and not math.isclose(
            price.cost.first_year, extra, abs_tol=1
        ):
            then = bills.more_or_less(price.cost.first_year)
            outcome += f" With the date held instead, they pay {then} that year."
        return outcome
    paid = wording.paid(now) + compared(s, ahead)
    if not s.bill.provisions and s.current_law.law.basis is Basis.LAW:
        return f"Reaching {goal} by {year + s.own_period}, as the law asks, would take {paid}."
    as_assumed = s.actual_return == s.assumed_return
    years = ahead.funding_period if as_assumed else funding_period_of(s.under())
    if years is None:
        return f"It would pay {paid}, and still fall short of {goal}."
    if not years:
        return f"Staying at {goal} would take {paid}."
    return f"Reaching {goal} in {years_text(years)} ({year + years}) would take {paid}."


def _in_other_markets(s: Scenario, ahead: Outlook) -> str:
    year, ratio = ahead.funded.last()
    outcome = f"it would be {wording.funded(ratio)} funded in {year}"
    if ahead.empty_in:
        outcome = f"it would run out in {ahead.empty_in}"
    elif ahead.funding_period:
        outcome = f"it would get there in {s.finances.year + ahead.funding_period}"
    rises = ahead.highest_paid > ahead.paid[1] * 1.001 and measure(s).unit.is_share
    if rises and not (ahead.empty_in or s.names_a_bill):
        outcome = f"losses would take the rate up to {percent(ahead.highest_paid)}, and {outcome}"
    if s.names_a_bill or s.price.enacted.moves_the_date:
        return f"That is with its assets earning {rate(s.actual_return)}."
    return f"If its assets earn {rate(s.actual_return)} instead, {outcome}."


def rate_headline(s: Scenario, ahead: Outlook) -> Headline:
    """Today's rate, until something else is being paid."""
    plan, law, now = s.finances, s.current_law.law, payment_in(ahead.future, first_moved(s))
    needed = "Rate" if ahead.funding_period is None else "Rate needed"
    label, value, detail = f"{needed} in {now.year}", now.of_payroll, "modeled"
    if not s.bill.provisions and law.basis is Basis.TODAYS_RATE and law.date:
        label, value, detail = "Contribution rate", s.todays_rate, _origin_of_todays_rate(s)
    elif not s.bill.provisions and plan.todays_rate:
        detail += f"; today {percent(plan.todays_rate)}"
    shown = value, Unit.PERCENT, f"of payroll, {detail}"
    return Headline(label, *shown, "contribution_rate", now.year, "payroll")


def _origin_of_todays_rate(s: Scenario) -> str:
    plan = s.finances
    if P.plan_contribution_rate in s.typed_figures:
        return "as typed"
    if year := plan.carried.get("contribution_rate"):
        return f"as in {year}"
    if year := plan.carried.get("state_contributions"):
        return f"with the state's share as in {year}"
    if plan.statutory_rate:
        return "statutory"
    is_adjusted = plan.current_rate and plan.contributions
    return "without one-time payments" if is_adjusted else f"paid in {plan.year}"


def date_headline(s: Scenario, ahead: Outlook) -> Headline:
    plan, period, target = s.finances, ahead.funding_period, s.target_funded_ratio
    detail = f"{years_text(period)}, modeled" if period else "already there"
    detail = "modeled" if period is None else detail
    if plan.reported_period and is_as_planned(s):
        theirs = f"{plan.reported_period:g}" if period else years_text(plan.reported_period)
        said_in = plan.carried.get("reported_period")
        detail += f"; it reported {theirs} in {said_in}" if said_in else f"; it reports {theirs}"
    elif wording.resets_the_rate(s) and s.actual_return == s.assumed_return:
        held = funding_period_of(s.price.enacted.rate_held)
        when = "never" if held is None else plan.year + held
        detail += "" if held == period else f"; with the rate held, {when}"
    never = "Never" if ahead.empties_in else "Not in sight"
    if period is None and (settles := ahead.settles.funded_ratio):
        never = "Nearly" if settles > _NEARLY * target else never
        detail = f"it levels off at {percent(settles)}"
    return Headline(
        "Fully funded in" if target == 1 else f"At {wording.funding(target)} in",
        None if period is None else plan.year + period,
        Unit.PLAIN,
        detail,
        "funding_period",
        basis="year",
        is_explained=is_as_planned(s) and bool(plan.period_caveat or _against_the_plan(s)),
        instead=never,
    )


def surplus_words(s: Scenario) -> str:
    if not members_cover_it(s.under()):
        return ""
    return (
        "Members pay more than the normal cost, so once the plan is funded, employers pay nothing "
        "and a surplus builds."
    )


def scope(s: Scenario, reconciles: bool = True) -> str:
    """The law, and what a reader who knows the plan's own figures would ask next."""
    law = s.finances.law
    parts = [law.says if law else "", "" if s.bill.provisions else _why_not_todays_rate(s)]
    if law and law.fixes_rate and wording.resets_the_rate(s):
        parts[0] = (
            "The law fixes the rate, so it would take a bill to set it anew, as is done here."
        )
    if reconciles and is_as_planned(s):
        parts += [s.finances.period_caveat, _against_the_plan(s)]
    parts += [surplus_words(s), "The projection is ours, not the plan's actuary's."]
    return " ".join(filter(None, parts))


def _why_not_todays_rate(s: Scenario) -> str:
    same_cost = (
        "Our model keeps the normal cost as reported; if new hires cost less, so would this."
    )
    return {
        Basis.LAW: "" if s.finances.new_hire_normal_cost else same_cost,
        Basis.REQUIRED: "Today's contributions would let the fund run out in our model. Employers "
        "pay what their actuary asks, so we take that to rise.",
        Basis.NO_RATE: f"No contribution rate is given, so we take {USUAL_PERIOD} years as the "
        "funding period.",
    }.get(s.current_law.law.basis, "")


def _against_the_plan(s: Scenario) -> str:
    plan, law, reported = s.finances, s.current_law.law, s.finances.reported_period
    if reported is None or not law.date:
        return ""
    why = reconciled(s.current_law, s.changed(asset_basis="actuarial").current_law, reported)
    theirs, reasons = f"The plan's {years_text(reported)}", []
    if why is None or law.basis is not Basis.TODAYS_RATE:
        is_the_laws = why and law.basis is Basis.LAW
        return f"{theirs} is its actuary's schedule, not the law's." if is_the_laws else ""
    if why.on_actuarial_assets is not None:
        kind = "gains" if why.deferred > 0 else "losses"
        reasons.append(
            f"Our date counts {dollars(abs(why.deferred))} of market {kind} that the plan has yet "
            f"to recognize; without them it is {years_text(why.on_actuarial_assets)} away."
        )
    if why.is_explained or plan.period_caveat:
        return " ".join(reasons)
    if why.rate_for_reported is None:
        side = "more" if law.date < reported else "less"
        reasons.append(f"{theirs} is a schedule; today's contributions are {side} than it needs.")
    else:
        kind = "" if law.fixes_rate else " is a schedule that lets the rate move; meeting it"
        needs = f"would take {percent(why.rate_for_reported)} of payroll in our model"
        reasons.append(f"{theirs}{kind} {needs}, against today's {percent(s.todays_rate or 0.0)}.")
    return " ".join(reasons)


def notes(s: Scenario) -> str:
    stated, law = s.finances.law, s.current_law.law
    ours = "" if stated and stated.layer_years else " (our assumption)"
    surprises = f"Later gains and losses are each paid off over {law.period} years{ours}."
    if law.fixes_rate:
        surprises = "The law fixes the rate, so later gains and losses move the date instead."
    return (
        "Under the current policy, contributions are held level until the target is reached, and "
        f"then fall to what keeps the plan there. {surprises}"
    )


def hints(s: Scenario) -> dict[Key, str]:
    """Where the slider cannot show the funding period."""
    is_own = s.policy == "current" and P.amortization_years not in s.given
    is_there = is_own and not s.own_period
    return {P.amortization_years: "The plan is already at its target."} if is_there else {}
