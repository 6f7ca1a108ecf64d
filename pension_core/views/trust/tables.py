"""The full record for bills and projections."""

from pension_core.data_files import reference
from pension_core.results.table import Table
from pension_core.units import Unit
from pension_core.views.bill.track_record import track_record

_UNITS = {"dollars": Unit.DOLLARS, "share": Unit.PERCENT, "years": Unit.PLAIN}


def bills_table() -> Table:
    rows = [
        (
            f"{each.case} ({each.source})",
            each.what,
            each.official,
            each.ours,
            f"{each.gap:+.0f} years" if each.measure == "years" else f"{each.gap:+.0%}",
            "" if each.is_close else each.why,
            f"bill?{each.query}",
        )
        for each in track_record()
    ]
    headings = [
        ("case", "Bill or change", Unit.TEXT),
        ("figure", "Figure", Unit.TEXT),
        ("official", "Official", Unit.NUMBER),
        ("ours", "Ours", Unit.NUMBER),
        ("gap", "Gap", Unit.TEXT),
        ("cause", "Likely cause", Unit.TEXT),
        ("link", "Scenario", Unit.LINK),
    ]
    title = "Our price for bills that others have priced"
    caption = reference("fiscal_notes")["not_run"]
    units = [_UNITS[each.measure] for each in track_record()]
    return Table.from_rows("fiscal_notes", title, headings, rows, caption=caption, row_units=units)


def actuaries_table() -> Table:
    headings = [
        ("plan", "Valuation", Unit.TEXT),
        ("benefits_10", "Benefits after 10 years", Unit.SIGNED_PERCENT),
        ("benefits_20", "Benefits after 20 years", Unit.SIGNED_PERCENT),
        ("liability_30", "Liability after 30 years", Unit.SIGNED_PERCENT),
    ]
    rows = [_in_shares(*row) for row in reference("measured")["actuaries"]]
    caption = (
        "Above zero, ours is higher. Each uses the actuary's payroll growth and, where it is "
        "given, the cost of new hires; without that cost the errors are larger."
    )
    title = "Our projections against actuaries' own"
    return Table.from_rows("actuaries", title, headings, rows, caption=caption)


def backtest_table() -> Table:
    test = reference("measured")["backtest"]
    headings = [
        ("method", "Method", Unit.TEXT),
        ("liability_median", "Liability: median error", Unit.RATE),
        ("benefits_median", "Benefits: median error", Unit.RATE),
        ("liability_p90", "Liability: one plan in ten is off by more than", Unit.RATE),
        ("benefits_p90", "Benefits: the same", Unit.RATE),
    ]
    rows = _in_shares("Ours", *test["ours"]), _in_shares("One shape for all plans", *test["crude"])
    caption = (
        "Measured on the July 2023 Public Plans Data. Errors grow with the years, and no test "
        "reaches as far as the charts do."
    )
    plans, year = test["plans"], test["from_year"]
    title = f"How well projections did, for {plans} plans five years on from {year}"
    return Table.from_rows("backtest", title, headings, rows, caption=caption)


def _in_shares(label: str, *percents: float) -> list[str | float]:
    return [label, *(each / 100 for each in percents)]
