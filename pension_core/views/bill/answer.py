"""The fiscal note in one sentence and four numbers."""

from pension_core.analysis.bill.note import Note
from pension_core.results.result import Headline
from pension_core.scenario.scenario import Scenario
from pension_core.units import Unit, dollars, points, rate
from pension_core.views.common import wording

_LATER_FOR_A_TIER = 20  # years


def more_or_less(amount: float) -> str:
    size = dollars(abs(amount))
    return wording.by_sign(amount, f"{size} more", f"{size} less", "the same", within=0.5)


def answer(s: Scenario, note: Note) -> str:
    name, cost = s.finances.name, note.cost
    if not note.provisions:
        return f"Choose what the bill does, to see what it would cost {name}"
    is_once = note.bill.changes.deposit.any() or note.bill.changes.proceeds.any()
    amount, when = cost.first_year, f"in {s.effective_year}"
    if abs(amount) < 0.5 or (note.bill.changes.tier and not is_once):
        amount, when = cost.total, f"over {note.bill.years} years"
    size, owed = dollars(abs(amount)), dollars(abs(cost.liability))
    pay = f"cost employers {size} {when}", f"save employers {size} {when}", "cost employers nothing"
    owe = f"add {owed} to the liability and ", f"cut the liability by {owed} and ", ""
    effects = wording.by_sign(cost.liability, *owe, 0.5) + wording.by_sign(amount, *pay, 0.5)
    return f"The bill would {effects}"


def explanation(s: Scenario, note: Note) -> str:
    if not note.provisions:
        return ""
    size = dollars(abs(note.cost.liability))
    liability = wording.by_sign(
        note.cost.liability,
        f"This adds {size} to the liability.",
        f"This takes {size} off the liability.",
        "This leaves today's liability as it is.",
        within=0.5,
    )
    if not note.bill.cost.any():
        return f"{liability} It changes nothing that employers pay."
    return f"{liability} Employers pay {_payments(s, note)}{_date(s, note)}."


def _payments(s: Scenario, note: Note) -> str:
    """With a later year, where the first is no guide to the others."""
    changes, cost = note.bill.changes, note.bill.cost
    later = 0
    if changes.deposit.any() or changes.proceeds.any():
        later = 1
    elif changes.tier:
        later = _LATER_FOR_A_TIER
    elif s.phase_in_years > 1 and "rates" in note.provisions:
        later = s.phase_in_years - 1
    years = dict.fromkeys([0, later])
    return " and ".join(
        f"{more_or_less(cost[changes.first + year])} in {s.effective_year + year}" for year in years
    )


def goal(s: Scenario) -> str:
    return (
        "full funding" if s.target_funded_ratio == 1 else f"{rate(s.target_funded_ratio)} funding"
    )


def _date(s: Scenario, note: Note) -> str:
    bill, year, law = note.bill, s.finances.year, s.current_law
    before, after, aim = bill.before.period, bill.rate_held.period, goal(bill.funded_as)
    if note.provisions == ["funding"] and s.assumed_return == law.assumed_return:
        was = "no funding date" if before is None else str(year + before)
        was = f"{goal(law)} in {was}" if before is not None and goal(law) != aim else was
        when = bill.after.period
        return f", for {aim}{f' in {year + when}' if when else ''} instead of {was}"
    joint = ", and" if bill.sets_the_rate else ", or"
    if before == after:
        stays = f"{aim} stays in {year + before}" if before else f"{aim} stays out of reach"
        stays = "the plan stays at its target" if before == 0 else stays
        return f"{joint} {stays}" if bill.sets_the_rate else f"; if they do not, {stays}"
    if after is None:
        was = f", due in {year + before}," if before else ""
        return f"{joint} {aim}{was} moves out of reach"
    if before is None:
        return f"{joint} {aim} comes within reach, in {year + after}"
    if not before:
        return f"{joint} the plan falls short of {aim} until {year + after}"
    verb = "slips" if after > before else "moves up"
    return f"{joint} {aim} {verb} from {year + before} to {year + after}"


def headlines(s: Scenario, note: Note) -> list[Headline]:
    bill, cost, year, first = note.bill, note.cost, s.finances.year, s.effective_year
    share, each = note.of_payroll(cost.first_year), note.per_household(cost.first_year)
    sizes = [f"{points(share, 2)} of payroll"] if share else []
    sizes += [f"{dollars(abs(each))} a household"] if each else []
    owed = cost.liability, Unit.DOLLARS, f"as of {year}", "liability", year
    at_first = cost.first_year, Unit.DOLLARS, "; ".join(sizes) or "to employers", "", first
    worth = f"present value {dollars(cost.present_value)} at {rate(s.discount_rate)}"
    before, after = bill.before.period, bill.rate_held.period
    date = None if after is None else year + after
    law = "not in sight" if before is None else "already there" if not before else year + before
    held = "at the bill's rates" if bill.sets_the_rate else "if the rate is held"
    aim = goal(bill.funded_as).capitalize()
    when = date, Unit.PLAIN, f"{held}; now {law}", "funding_period"
    return [
        Headline("Change in liability", *owed),
        Headline(f"Cost in {first}", *at_first),
        Headline(f"Cost over {bill.years} years", cost.total, Unit.DOLLARS, worth, "present_value"),
        Headline(aim, *when, basis="year", instead="Not in sight"),
    ]
