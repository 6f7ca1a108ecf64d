"""A plan's funding law in a sentence, with what is not verified marked as such."""

from pension_core.funding.law import Basis
from pension_core.plans.law import Grade, Law, Term
from pension_core.plans.statutes import NEXT_BUDGET_YEAR, lag_of
from pension_core.scenario.declaring import Key
from pension_core.scenario.law_keys import LAW_TERMS
from pension_core.scenario.parameters import P
from pension_core.scenario.scenario import Scenario
from pension_core.units import dollars, listed, rate, years_text

GRADES: dict[Grade | None, str] = {
    "statute": "Statute",
    "valuation": "Valuation",
    "plan": "The plan",
    "government": "State document",
    "press": "Press",
    "database": "Public Plans Data's codes",
    "recalled": "Not verified",
}
_NOT_VERIFIED = " (not verified)"
_MOST_STEPS_NAMED = 4


def mark(law: Law, *terms: Term) -> str:
    return _NOT_VERIFIED if set(terms) & set(law.unverified) else ""


def mark_of_key(s: Scenario, key: Key) -> str:
    """For a list of settings."""
    if key not in LAW_TERMS or key in s.corrections:
        return ""
    is_recalled = is_unverified(s) if key == P.plan_rule else LAW_TERMS[key] in s.law.unverified
    return _NOT_VERIFIED if is_recalled else ""


def is_known(s: Scenario) -> bool:
    return bool(s.law.grade or s.law_is_typed or s.bases)


def is_unverified(s: Scenario) -> bool:
    return s.law.grade == "recalled" and P.plan_rule not in s.corrections


def whose(s: Scenario) -> str:
    if s.law_is_typed:
        return "Current law, as you state it" + (_NOT_VERIFIED if is_unverified(s) else "")
    if s.law.grade == "database":
        return "Current law, guessed from Public Plans Data's codes"
    return "Current law" + (_NOT_VERIFIED if is_unverified(s) else "")


def stated(s: Scenario) -> str:
    if s.policy == "hold-rate":
        return (
            "Not its law: what it last paid is held until the target is reached, and raised only "
            "if that would empty the fund or miss a legal date."
        )
    if not is_known(s):
        held = (
            "we hold today's rate"
            if s.current_law.law.basis is Basis.TODAYS_RATE
            else "we assume a period"
        )
        return f"We do not know its funding law, so {held}. You can state it under “Current law”."
    departs = {
        Basis.TODAYS_RATE: " We hold what it pays today." if s.current_law.law.bare_payment else "",
        Basis.RISING: " Our path rises to meet that date.",
    }.get(s.current_law.law.basis, "")
    latest = _set_steps(s)[-1:] if s.law.rule != "fixed" else []
    is_current = latest and max(s.law.rates | s.law.payments) >= NEXT_BUDGET_YEAR - 1
    already = f" Already set: {latest[0]}{mark(s.law, 'rates')}." if is_current else ""
    terms = rule_words(s).replace(_NOT_VERIFIED, "") if is_unverified(s) else rule_words(s)
    return f"{whose(s)}: {terms}.{already}{departs if s.current_law.law.date else ''}"


def rule_words(s: Scenario) -> str:
    law, parts = s.law, [_rule(s)]
    if law.flat_payment:
        amount = dollars(law.flat_payment).replace(".0 ", " ")
        adds = (
            "{} a year comes on top"
            if P.flat_payment in s.corrections
            else "the state adds {} a year"
        )
        parts.append(adds.format(amount) + mark(law, "flat_payment"))
    if law.members_share:
        share = "half" if law.members_share == 0.5 else rate(law.members_share)
        parts.append(f"members bear {share} of each change{mark(law, 'members_share')}")
    return "; ".join(parts)


def _rule(s: Scenario) -> str:
    law, period = s.law, years_text(s.current_law.law.period)
    level = f"level-{'dollar' if law.level_dollar else 'percent'}"
    level += f" payments{mark(law, 'level_dollar')}"
    if law.rule == "fixed":
        return "rates are fixed, so gains and losses move the funding date"
    if law.rule == "aggregate":
        return "each valuation spreads what is unfunded over members' future pay, with no end date"
    if law.rule == "open":
        period += mark(law, "layer_years") if law.layer_years else " (our assumption)"
        return f"each valuation resets the rate over a fresh {period}, with no end date"
    ours = "" if law.layer_years else " (our assumption)"
    layers = f"each new gain or loss gets {period}{mark(law, 'layer_years')}{ours}"
    if s.bases:
        return f"employers pay the normal cost and your bases' payments; {layers}"
    if law.rule == "closed" and not law.end_year:
        return f"{level} pay off the unfunded liability by a year still to be typed"
    if law.rule == "layered":
        return f"the rate pays off each part of the unfunded liability in turn; {layers}"
    goal = (
        "pay off the unfunded liability" if law.target == 1 else f"reach {rate(law.target)} funding"
    )
    goal = "pay off the oldest debt" if law.reconciled == "oldest" else goal
    by = f"by {'about ' if law.end_is_estimated else ''}{law.end_year}{mark(law, 'end_year')}"
    return f"{level} {goal} {by}" + (f"; {layers}" if law.layer_years else "")


def _set_steps(s: Scenario) -> list[str]:
    """Since the valuation. A fixed rate that was set before it is still in force."""
    law, first = s.law, s.finances.year + 1
    steps = {year: rate(each) for year, each in law.rates.items()}
    steps |= {year: f"{dollars(each)} from the state" for year, each in law.payments.items()}
    start = max((x for x in steps if x <= first and law.rule == "fixed"), default=first)
    return [f"{steps[year]} in {max(year, first)}" for year in sorted(steps) if year >= start]


def already_set(s: Scenario) -> str:
    """The rates and payments that stand, whatever the rule would ask."""
    law, named = s.law, _set_steps(s)
    if len(named) > _MOST_STEPS_NAMED:
        named = [*named[: _MOST_STEPS_NAMED - 1], f"steps to {named[-1]}"]
    if law.rule == "fixed" and law.rates:
        rates = listed(named) if len(named) > 1 else f"{rate(law.rates[max(law.rates)])} of payroll"
        return f"Employers' rate is {rates}{mark(law, 'rates')}."
    is_stated = len(named) == 1 and named[0] in stated(s)
    words = f"Already set for employers: {listed(named)}{mark(law, 'rates')}."
    return words if named and not is_stated else ""


def says(s: Scenario) -> str:
    return s.law.says and f"{s.law.says.removesuffix('.')}{mark(s.law, 'says')}."


def source(s: Scenario) -> str:
    law, typed = s.law, [s.setting(key) for key in s.corrections if key in LAW_TERMS]
    parts = [f"Its funding law: {law.source}."] if law.grade else []
    if law.grade == "recalled":
        parts.append("The rule is not verified: no document that we saw states it.")
    elif law.grade and law.grade != "database":
        parts.append(f"The rule's best source: {GRADES[law.grade].lower()}.")
    parts += [f"The reader has typed: {listed(typed)}."] if typed else []
    return " ".join(parts)


def notes(s: Scenario) -> str:
    law, funded = s.law, s.current_law.law
    if s.policy == "hold-rate" or not is_known(s):
        surprises = f"Later gains and losses are each paid off over {years_text(funded.period)}."
        if funded.fixes_rate:
            surprises = "Later gains and losses move the date."
        return f"At the target, contributions fall to what keeps the plan there. {surprises}"
    parts = []
    if lag := min(lag_of(law), funded.lag):
        ours = " (our assumption)" if law.rate_lag is None else mark(law, "rate_lag")
        parts.append(
            f"Rates for {years_text(lag)} after a valuation are already set{ours}; where we do "
            "not know one, it is today's."
        )
    if law.floor or law.floor_is_normal_cost:
        least = rate(law.floor) if law.floor else "the normal cost"
        parts.append(f"Employers' rate never falls below {least}{mark(law, 'floor')}.")
    if law.member_rates:
        parts.append(f"Members' rate follows its enacted steps{mark(law, 'member_rates')}.")
    return " ".join(parts)


def warnings(s: Scenario) -> list[str]:
    """About what the reader has typed or loaded."""
    law, funded, year, found = s.law, s.current_law.law, s.finances.year, []
    if law.rule == "closed" and not (law.end_year or s.bases):
        found.append("Type the year in which the closed period ends. Until then, the rate is held.")
    if law.rule == "fixed" and funded.basis is Basis.NO_RATE:
        found.append("Type today's contribution rate, or we have to assume one.")
    if s.own_law.reconciled in ("held", "oldest") and law.reconciled == "rule" and not s.bases:
        found.append(
            "Your correction is followed to the letter. Without it we start from what the plan "
            "pays today, so part of the change comes from that."
        )
    past_the_lag = range(year + s.plan_rate_lag + 1, year + funded.lag + 1)
    unset = [str(x) for x in past_the_lag if x not in law.rates | law.payments]
    if unset and P.rate_steps in s.corrections and law.rule != "fixed":
        found.append(f"No rate is set for {listed(unset)}, so the last known one is kept.")
    if s.bases and funded.basis is not Basis.LISTED:
        found.append("The loaded bases are left out: only a closed or a layered rule pays them.")
    return found


def has_typed_returns(s: Scenario) -> bool:
    return not set(s.returns_since) <= set(s.finances.known_returns.items())


def valuation_words(s: Scenario) -> str:
    years = [year for year, _ in s.returns_since]
    since = f", with {years[-1]}'s return" if years else ""
    since = f", with returns to {years[-1]}" if len(years) > 1 else since
    return f"{s.finances.year} valuation{since}{' as typed' if has_typed_returns(s) else ''}"
