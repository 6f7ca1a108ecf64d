"""The full record for bills and projections."""

from pension_core.data_files import reference
from pension_core.results.table import Table
from pension_core.units import Unit
from pension_core.views.bill.track_record import track_record


def bills_table() -> Table:
    units = {"dollars": Unit.DOLLARS, "share": Unit.PERCENT, "years": Unit.PLAIN}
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
    return Table.from_rows(
        "fiscal_notes",
        "Our price for bills that others have priced",
        headings,
        rows,
        caption=reference("fiscal_notes")["not_run"],
        row_units=[units[each.measure] for each in track_record()],
    )


def actuaries_table() -> Table:
    return Table.from_rows(
        "actuaries",
        "Our projections against actuaries' own",
        [
            ("plan", "Valuation", Unit.TEXT),
            ("benefits_10", "Benefits after 10 years", Unit.SIGNED_PERCENT),
            ("benefits_20", "Benefits after 20 years", Unit.SIGNED_PERCENT),
            ("liability_30", "Liability after 30 years", Unit.SIGNED_PERCENT),
        ],
        [
            (plan, *(error / 100 for error in errors))
            for plan, *errors in reference("measured")["actuaries"]
        ],
        caption="Above zero, ours is higher. Each uses the actuary's payroll growth and, where it "
        "is given, the cost of new hires; without that cost the errors are larger.",
    )


def backtest_table() -> Table:
    test = reference("measured")["backtest"]
    return Table.from_rows(
        "backtest",
        f"How well projections did, for {test['plans']} plans five years on from "
        f"{test['from_year']}",
        [
            ("method", "Method", Unit.TEXT),
            ("liability_median", "Liability: median error", Unit.RATE),
            ("benefits_median", "Benefits: median error", Unit.RATE),
            ("liability_p90", "Liability: one plan in ten is off by more than", Unit.RATE),
            ("benefits_p90", "Benefits: the same", Unit.RATE),
        ],
        [
            (label, *(error / 100 for error in test[name]))
            for name, label in (("ours", "Ours"), ("crude", "One shape for all plans"))
        ],
        caption="Measured on the July 2023 Public Plans Data. Errors grow with the years, and "
        "no test reaches as far as the charts do.",
    )
