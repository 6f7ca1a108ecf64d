"""The fiscal note's tables."""

from pension_core.analysis.bill.note import NOTE_YEARS, Note, gains
from pension_core.results.table import Table
from pension_core.scenario.scenario import Scenario
from pension_core.units import Unit, dollars, rate
from pension_core.views.bill import provisions
from pension_core.views.common import wording

_BY_YEAR = (
    ("year", "Fiscal year", Unit.PLAIN),
    ("employer_before", "Current law", Unit.DOLLARS),
    ("employer_after", "With the bill", Unit.DOLLARS),
    ("change", "Change", Unit.DOLLARS),
    ("change_of_payroll", "Change, share of payroll", Unit.FINE_POINTS),
)
_COSTS = ("liability_change", "first_year_cost", "total_cost", "present_value_cost")
_WORTH_A_ROW = 0.001  # of the largest figure beside it


def _totals(s: Scenario, note: Note) -> str:
    bill, cost = note.bill, note.cost
    held = "at the rates that the bill sets" if bill.sets_the_rate else "with the funding date held"
    return (
        f"Employer cost {held}. Over {bill.years} years the change adds up to "
        f"{dollars(cost.total)}, with a present value of {dollars(cost.present_value)} at "
        f"{rate(s.discount_rate)}."
    )


def ten_years(s: Scenario, note: Note) -> Table:
    first = note.bill.changes.first
    columns = note.by_year(first, first + NOTE_YEARS - 1)
    title = "Fiscal note: the first ten years"
    return Table.from_columns("fiscal_note", title, _BY_YEAR, columns, _totals(s, note))


def all_years(s: Scenario, note: Note) -> Table:
    columns = note.by_year(1, note.bill.years)
    return Table.from_columns("all_years", "Every year's cost", _BY_YEAR, columns, _totals(s, note))


def parts(s: Scenario, note: Note) -> Table:
    rows = [
        (wording.capitalized(provisions.terms(s, name)), *cost) for name, cost in note.parts.items()
    ]
    if any(abs(x) > _WORTH_A_ROW * max(map(abs, note.cost)) for x in note.overlap):
        rows.append(("What they add by acting together", *note.overlap))
    labels = "Liability", f"Cost in {s.effective_year}", f"Over {note.bill.years} years"
    headings = zip(_COSTS, (*labels, "Present value"), [Unit.DOLLARS] * 4, strict=True)
    return Table.from_rows(
        "provisions",
        "Each provision's part",
        [("provision", "Provision", Unit.TEXT), *headings],
        [*rows, ("The whole bill", *note.cost)],
        caption="Each is priced as if it were the only one.",
    )


def who_gains(s: Scenario, note: Note) -> Table:
    *known, rest = gains(note)
    names = ("Retirees", "Active members", "Future hires", "Employers")
    rows = list(zip(names, known, strict=True))
    if abs(rest) > max(_WORTH_A_ROW * max(map(abs, known)), 1):
        rows.append(("Markets, and taxpayers of later years", rest))
    return Table.from_rows(
        "who_gains",
        "Who gains and who pays",
        [("group", "Group", Unit.TEXT), ("gain", "Gain, in present value", Unit.DOLLARS)],
        rows,
        caption=f"Benefits less their own contributions, valued at {rate(s.discount_rate)}; below "
        f"zero, the group pays. Future hires count for their work in the next {note.bill.years} "
        "years.",
    )
