"""The fiscal note's tables."""

from pension_core.analysis.bill.note import by_year, gains, overlap
from pension_core.analysis.bill.pricing import NOTE_YEARS
from pension_core.results.table import Table
from pension_core.scenario.scenario import Scenario
from pension_core.units import Unit, dollars, rate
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


def _totals(s: Scenario) -> str:
    held = (
        "at the rates that the bill sets" if s.bill.sets_the_rate else "with the funding date held"
    )
    return (
        f"Employer cost {held}. Over {s.price.years} years the change adds up to "
        f"{dollars(s.price.cost.total)}, with a present value of "
        f"{dollars(s.price.cost.present_value)} at {rate(s.discount_rate)}."
    )


def ten_years(s: Scenario) -> Table:
    columns = by_year(s.price, s.price.first, s.price.first + NOTE_YEARS - 1)
    title = "Fiscal note: the first ten years"
    return Table.from_columns("fiscal_note", title, _BY_YEAR, columns, _totals(s))


def all_years(s: Scenario) -> Table:
    headings = *_BY_YEAR, ("employer_by_law", "With the bill, under the plan's law", Unit.DOLLARS)
    columns = by_year(s.price, 1, s.price.years)
    return Table.from_columns("all_years", "Every year's cost", headings, columns, _totals(s))


def parts(s: Scenario) -> Table:
    price, costs = s.price, [s.price.part(each) for each in s.bill.provisions]
    rows = [
        (wording.capitalized(str(x)), *cost)
        for x, cost in zip(s.bill.provisions, costs, strict=True)
    ]
    if max(map(abs, together := overlap(price, costs))) > _WORTH_A_ROW * max(map(abs, price.cost)):
        rows.append(("What they add by acting together", *together))
    labels = "Liability", f"Cost in {s.effective_year}", f"Over {s.price.years} years"
    headings = zip(_COSTS, (*labels, "Present value"), [Unit.DOLLARS] * 4, strict=True)
    return Table.from_rows(
        "provisions",
        "Each provision's part",
        [("provision", "Provision", Unit.TEXT), *headings],
        [*rows, ("The whole bill", *price.cost)],
        caption="Each is priced as if it were the only one.",
    )


def who_gains(s: Scenario) -> Table:
    *known, rest = gains(s.price)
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
        f"zero, the group pays. Future hires count for their work in the next {s.price.years} "
        "years.",
    )
