"""What one member gets, in dollars."""

from collections.abc import Mapping, Sequence

from pension_core.analysis.bill.typical_member import one_under_the_bill, statement_under
from pension_core.benefits.formula import Formula
from pension_core.benefits.one_member import Person, Statement
from pension_core.results.table import Table
from pension_core.scenario.parameters import P
from pension_core.scenario.scenario import Scenario
from pension_core.units import Unit, dollars

LAW, BILL = "Current law", "With the bill"
KEYS = (P.entry_age, P.exit_age, P.salary)
_ROWS = {
    "monthly_pension": ("Pension a month", Unit.DOLLARS),
    "of_final_pay": ("As a share of final pay", Unit.WHOLE_PERCENT),
    "from_age": ("First paid at age", Unit.PLAIN),
    "lump_sum": ("Lump sum at that age", Unit.DOLLARS),
    "refund": ("Refund at exit, in place of a pension", Unit.DOLLARS),
    "account": ("Account at exit", Unit.DOLLARS),
    "monthly_from_account": ("What the account would buy, a month", Unit.DOLLARS),
    "in_todays_prices": ("A month in all, after inflation until it starts", Unit.DOLLARS),
    "paid_by_her": ("Paid in by the member", Unit.DOLLARS),
    "paid_by_employers": ("Paid in by employers, as modeled", Unit.DOLLARS),
}
_CAPTION = "The salary is in today's dollars. What was paid in is a plain sum, with no interest."
Columns = Mapping[str, tuple[str, Statement]]  # by the name in files: the label, and the figures


def member_table(
    who: Person,
    columns: Columns,
    subject: str = "One member",
    also: str = "",
    omitted: Sequence[str] = (),
) -> Table:
    headings = [("measure", "Measure", Unit.TEXT)]
    headings += [(name, label, Unit.NUMBER) for name, (label, _) in columns.items()]
    figures = {name: [getattr(each, name) for _, each in columns.values()] for name in _ROWS}
    shown = [name for name in _ROWS if any(figures[name]) or name.startswith("paid")]
    is_deferred = any((age or 0) > who.exit_age for age in figures["from_age"])
    left_out = {*omitted, *([] if is_deferred else ["in_todays_prices"])}
    shown = [name for name in shown if name not in left_out]
    rows = [(_ROWS[name][0], *figures[name]) for name in shown]
    title = (
        f"{subject}: hired at {who.entry_age}, exits at {who.exit_age} with a salary of "
        f"{dollars(who.salary)}"
    )
    units, caption = [_ROWS[name][1] for name in shown], f"{also} {_CAPTION}".strip()
    caption += " An account earns the assumed return." if "account" in shown else ""
    return Table.from_rows("one_member", title, headings, rows, caption=caption, row_units=units)


def on_a_benefit_page(s: Scenario, versus: Formula | None = None) -> Table:
    """Under current law and under the bill; and under the formula that the page compares."""
    assert s.edited_formula
    assert s.unedited_formula

    def under(formula: Formula) -> Statement:
        return statement_under(formula, s.person, s.assumed_return, s.finances.inflation)

    own = s.unedited_formula
    if s.is_own_terms or (s.new_tier == "edited" and s.has_a_known_pension):
        own = s.own_formula or own
    columns, also = {"current_law": (own.name, under(own))}, ""
    is_the_plans = own is s.own_formula or s.shows_earlier_tier
    if is_the_plans and (changed := _with_the_bill(s, own)):
        columns = {"current_law": (LAW, under(own)), "with_the_bill": (BILL, changed[0])}
        also = f"{own.name}, for a member hired in {changed[1]}."
    elif s.edited_formula.benefit != own.benefit:
        columns["with_the_bill"] = s.edited_formula.name, under(s.edited_formula)
    if versus and versus.benefit not in (own.benefit, s.edited_formula.benefit):
        columns["versus"] = versus.name, under(versus)
    return member_table(s.person, columns, also=also)


def _with_the_bill(s: Scenario, formula: Formula) -> tuple[Statement, int] | None:
    if not s.stated_provisions:
        return None
    whole = s.changed(set_aside=None) if s.set_aside else s
    rates = s.assumed_return, s.finances.inflation
    return one_under_the_bill(whole.bill, s.at_the_bills_start, formula, s.person, *rates)
