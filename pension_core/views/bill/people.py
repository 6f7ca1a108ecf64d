"""What the bill means for an average retiree, and for a typical member."""

from pension_core.analysis.bill.average_retiree import LATER, RetireeGain
from pension_core.analysis.bill.typical_member import TypicalMember, typical_member
from pension_core.results.table import Table
from pension_core.scenario.parameters import P
from pension_core.scenario.scenario import Scenario
from pension_core.units import Unit, dollars
from pension_core.views.common import one_member, wording


def people(s: Scenario, retiree: RetireeGain | None) -> tuple[str, list[Table]]:
    """In a sentence each, and in tables."""
    is_hers = bool(s.given.keys() & set(one_member.KEYS))
    given = s.person, P.exit_age in s.given, is_hers, s.assumed_return, s.finances.inflation
    member = typical_member(s.bill, s.at_the_bills_start, *given)
    words = [retiree and _retiree_words(s, retiree), member and _member_words(member)]
    tables = [retiree and _retiree_table(s, retiree), member and _member_table(member)]
    return " ".join(filter(None, words)), list(filter(None, tables))


def _a_month(change: float) -> str:
    size = dollars(abs(change))
    return wording.by_sign(change, f"{size} more a month", f"{size} less a month", "", 0.5)


def _retiree_words(s: Scenario, gain: RetireeGain) -> str:
    parts = _a_month(gain.more_monthly), f"a check of {dollars(gain.once)}" if gain.once else ""
    if not (gets := " and ".join(filter(None, parts))):
        return ""
    who = f"The average retiree, on {dollars(gain.monthly)} a month,"
    return f"{who} gets {gets} in {s.effective_year}."


def _member_words(member: TypicalMember) -> str:
    who, sides = member.career.who, (member.before, member.after)
    subject = (
        f"A member hired at {who.entry_age} who exits at {who.exit_age} on {dollars(who.salary)}"
    )
    is_retimed = sides[0].from_age != sides[1].from_age
    before, after = (
        dollars(x.monthly_in_all) + f" a month{f' from {x.from_age}' if is_retimed else ''}"
        if x.from_age
        else "no pension"
        for x in sides
    )
    gets = f"gets {after} instead of {before}" if after != before else f"still gets {before}"
    gets += ", counting the account" if any(x.account for x in sides) else ""
    size = dollars(abs(member.pays_more) * who.salary)
    pays = wording.by_sign(
        member.pays_more,
        f", and pays {size} more a year",
        f", and pays {size} less a year",
        "",
        1e-9,
    )
    return f"{subject} {gets}{pays}."


def _retiree_table(s: Scenario, gain: RetireeGain) -> Table:
    year, plan = s.effective_year, s.finances
    rows = [
        (f"Pension a month in {year}, under current law", gain.monthly),
        (f"Change a month in {year}", gain.more_monthly),
        (f"Change a month in {year + LATER}", gain.more_later),
        (f"One-time check in {year}", gain.once),
    ]
    counted = plan.carried.get("retirees", plan.year)
    return Table.from_rows(
        "average_retiree",
        "The average retiree",
        [("measure", "Measure", Unit.TEXT), ("amount", "Amount", Unit.DOLLARS)],
        [row for row in rows if row[1]],
        caption=f"Averaged over all who retire before {year}, whether the bill reaches them or "
        f"not. The plan paid {plan.retirees:,} people in {counted}; the rest is our estimate.",
    )


def _member_table(member: TypicalMember) -> Table:
    sides = {
        "current_law": (one_member.LAW, member.before),
        "with_the_bill": (one_member.BILL, member.after),
    }
    also = f"{member.career.formula.name}, for a member hired in {member.career.hired_in}."
    return one_member.member_table(
        member.career.who, sides, "A typical member", also, ["paid_by_employers"]
    )
