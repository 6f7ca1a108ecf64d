"""The full record for rates, bills and projections."""

from statistics import median

from pension_core.analysis.accuracy import gaps_of
from pension_core.analysis.bill.provision import Provision
from pension_core.analysis.bill.provisions.future_service import FutureService
from pension_core.analysis.bill.provisions.member_terms import MemberTerms
from pension_core.analysis.bill.provisions.payroll_growth import PayrollGrowth
from pension_core.analysis.bill.provisions.target import Target
from pension_core.analysis.withheld import predictions
from pension_core.data_files import reference
from pension_core.results.table import Table
from pension_core.scenario.bill_keys import PROVISIONS
from pension_core.scenario.law_keys import RULES
from pension_core.units import MINUS, Unit, in_sentence, points, years_text
from pension_core.views.bill.track_record import PricedCase, median_gap, track_record

_UNITS = {"dollars": Unit.DOLLARS, "share": Unit.PERCENT, "years": Unit.PLAIN}
_GROUPS: dict[str, str] = {"unknown": "Not known", "all": "All plans"}
_GROUPS.update(RULES.items())

_KINDS_OF_BILL: list[type[Provision]] = [
    *(x for x in PROVISIONS if x not in (FutureService, MemberTerms)),
    PayrollGrowth,
    Target,
]


def certified_table() -> Table:
    cases = predictions()
    rows = [
        (
            each.plan.label,
            each.year,
            RULES[each.law.rule],
            each.certified,
            each.ours,
            each.gap,
            "The rule" if each.is_by_rule else "The last rate",
        )
        for each in cases
    ]
    headings = [
        ("plan", "Valuation", Unit.TEXT),
        ("year", "Rate for", Unit.PLAIN),
        ("rule", "Rule", Unit.TEXT),
        ("certified", "Certified", Unit.PERCENT),
        ("ours", "Ours", Unit.PERCENT),
        ("gap", "Gap", Unit.POINTS),
        ("basis", "Ours is from", Unit.TEXT),
    ]
    by_rule = gaps_of(each.gap for each in cases if each.is_by_rule)
    unaided = gaps_of(each.with_none_set - each.certified for each in cases)
    caption = (
        "Employers' rates; a payment in dollars is shown over payroll. Each is predicted without "
        "that figure or any later one. Just after a valuation we carry the last rate on, so only "
        f"{by_rule.cases} cases test a rule: their median gap is {points(by_rule.median)}. With "
        f"earlier years' rates withheld too, the median of all cases is {points(unaided.median)}."
    )
    title = "Certified rates, and ours with each withheld"
    return Table.from_rows("certified_rates", title, headings, rows, caption=caption)


def later_rates_table() -> Table:
    test = reference("measured")["later_rates"]
    headings = [
        ("rule", "Rule", Unit.TEXT),
        ("plans", "Plans", Unit.PLAIN),
        ("median_gap", "Median gap", Unit.GAP_IN_POINTS),
        ("median_gap_held", "With the rate held", Unit.GAP_IN_POINTS),
        ("p90_gap", "9 in 10 within", Unit.GAP_IN_POINTS),
        ("p90_gap_held", "The same, with the rate held", Unit.GAP_IN_POINTS),
    ]
    rows = [
        (_GROUPS[group], plans, *(gap / 100 for gap in gaps))
        for group, plans, *gaps in test["rules"]
    ]
    caption = (
        "Members' and employers' rates together, against what was paid. Most of these rules are "
        "guessed from Public Plans Data's codes. A year's return counts only if it came in time "
        "to set the rate."
    )
    title = f"Our rates for {test['to_year']}, from the valuations of {test['from_year']}"
    return Table.from_rows("later_rates", title, headings, rows, caption=caption)


def kinds_table() -> Table:
    by_kind: dict[str, list[PricedCase]] = {each.title: [] for each in _KINDS_OF_BILL}
    for each in track_record():
        by_kind.setdefault(each.kind, []).append(each)
    rows = [_errors(kind, cases) for kind, cases in by_kind.items() if cases]
    headings = [
        ("kind", "Kind of bill", Unit.TEXT),
        ("figures", "Official figures", Unit.PLAIN),
        ("liability_gap", "Median gap: liability", Unit.WHOLE_PERCENT),
        ("cost_gap", "Other costs", Unit.WHOLE_PERCENT),
        ("date_gap", "Funding date", Unit.YEARS),
    ]
    unchecked = [f"a change of {in_sentence(x)}" for x, cases in by_kind.items() if not cases]
    never = "; ".join([*reference("fiscal_notes")["never_checked"], *unchecked])
    caption = f"A check counts as a liability. Never checked against an official figure: {never}."
    rows.append(_errors("All", track_record()))
    title = "How far off our prices were, by kind of bill"
    return Table.from_rows("bill_errors", title, headings, rows, caption=caption)


def _errors(kind: str, cases: list[PricedCase]) -> tuple[object, ...]:
    owed, other = (median_gap(x for x in cases if x.is_liability == y)[1] for y in (True, False))
    years = [abs(each.gap) for each in cases if each.measure == "years"]
    return kind, len(cases), owed, other, median(years) if years else None


def _gap(case: PricedCase) -> str:
    count = round(case.gap if case.measure == "years" else case.gap * 100)
    sign = "+" if count > 0 else MINUS if count else ""
    return sign + (years_text(abs(count)) if case.measure == "years" else f"{abs(count)}%")


def bills_table() -> Table:
    rows = [
        (
            f"{each.case} ({each.source})",
            each.what,
            each.official,
            each.ours,
            _gap(each),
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
        "given, the cost of new hires and the year when their tier began; without those the "
        "errors are larger."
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
