"""For each kind of number: how far off we have been, against what, and on how many cases."""

from collections.abc import Collection
from typing import NamedTuple

from pension_core.analysis import accuracy
from pension_core.analysis.accuracy import Gaps, gaps_of
from pension_core.data_files import reference
from pension_core.results import palette
from pension_core.results.chart import Axis, Chart, Line
from pension_core.results.table import Table
from pension_core.units import Unit, points
from pension_core.views.bill.track_record import track_record
from pension_core.views.common import credits
from pension_core.views.trust.papers import checked_figures
from pension_core.views.view import TrustLine

_ONE_CAREER = ("lowest_cost_rate", "highest_cost_rate", "member_cost_rate")
_HIGHEST_RATE_DRAWN = 0.8


class Accuracy(NamedTuple):
    number: str
    gaps: Gaps | None
    unit: Unit
    against: str


def _against_papers(figures: Collection[str], paper: str = "") -> Gaps:
    return gaps_of(
        ours - each.value
        for each, ours in checked_figures()
        if each.figure in figures and paper in ("", each.paper)
    )


def records() -> dict[TrustLine, Accuracy]:
    year = reference("measured")["first_rates"]["from_year"] + 1
    bills = gaps_of(each.gap for each in track_record() if each.measure != "years")
    saving = _against_papers(["increase_share_of_payroll", "increase_share_of_payroll_before"])
    in_points, in_percent = Unit.GAP_IN_POINTS, Unit.WHOLE_PERCENT
    return {
        "first-rate": Accuracy(
            "First-year rate", accuracy.first_rate_gaps(), in_points, f"What plans paid in {year}"
        ),
        "funding-date": Accuracy(
            "Funding date",
            accuracy.funding_period_gaps(),
            Unit.YEARS,
            "Reported periods; many assume a rate that moves",
        ),
        "liability-in-5": Accuracy(
            "Liability in 5 years", accuracy.five_year_liability_gaps(), in_percent, "Later reports"
        ),
        "liability-in-30": Accuracy(
            "Liability in 30 years",
            accuracy.thirty_year_liability_gaps(),
            in_percent,
            "Actuaries' projections",
        ),
        "bill-cost": Accuracy("A bill's cost", bills, in_percent, "Fiscal notes and the like"),
        "career-cost": Accuracy(
            "A career's cost", _against_papers(_ONE_CAREER), in_points, "Two papers, on two states"
        ),
        "normal-cost": Accuracy(
            "New hires' normal cost",
            accuracy.normal_cost_gaps(),
            in_points,
            "Reported normal costs, which cover all members",
        ),
        "steady-state": Accuracy(
            "Steady-state funded ratio",
            _against_papers(["funded_ratio"], credits.TARGET_PAPER),
            in_points,
            f"{credits.TARGET_PAPER}, which rounds them",
        ),
        "risk-sharing": Accuracy(
            "Contributions with risk sharing", saving, in_points, credits.SHARING_PAPER
        ),
        "odds": Accuracy(
            "Simulated odds", None, in_percent, "Nothing: they rest on your volatility"
        ),
    }


def record_table(found: dict[TrustLine, Accuracy]) -> Table:
    headings = [
        ("number", "Kind of number", Unit.TEXT),
        ("median_gap", "Median gap", Unit.NUMBER),
        ("p90_gap", "9 in 10 within", Unit.NUMBER),
        ("cases", "Cases", Unit.PLAIN),
        ("against", "Against", Unit.TEXT),
    ]
    rows = [
        (
            number,
            *((gaps.median, gaps.nine_in_ten, gaps.cases) if gaps else (None, None, 0)),
            against,
        )
        for number, gaps, _, against in found.values()
    ]
    day = reference("measured")["measured_on"]
    return Table.from_rows(
        "accuracy",
        "How far off we have been",
        headings,
        rows,
        caption=f"First-year rates and liabilities were measured on {day:%B} {day.day}, "
        f"{day.year}; "
        "this server computes the rest. Points are of payroll, or of the funded ratio.",
        row_units=[each.unit for each in found.values()],
        anchors=list(found),
    )


def first_rates_chart(gaps: Gaps) -> Chart:
    (paid, ours), year = accuracy.first_rates(), reference("measured")["first_rates"]["from_year"]
    drawn = (paid <= _HIGHEST_RATE_DRAWN) & (ours <= _HIGHEST_RATE_DRAWN)
    ends = (0.0, _HIGHEST_RATE_DRAWN)
    return Chart(
        "first_rates",
        f"Half of our first-year rates were within {points(gaps.median)}",
        f"Our rate for {year + 1} against what each plan then paid, % of payroll",
        Axis(f"Paid in {year + 1}", Unit.PERCENT, ends),
        Axis("Our rate, % of payroll", Unit.PERCENT, ends),
        f"{gaps.cases} open plans, each on its current policy in fiscal {year}",
        "Our model. Data: Public Plans Data, July 2023 release (CRR, MissionSquare, NASRA, GFOA).",
        f"{gaps.cases} plans. Modeled from Public Plans Data.",
        [
            Line("Ours", paid[drawn], ours[drawn], palette.DOTS, labeled=False),
            Line("No gap", ends, ends, palette.GUIDE),
        ],
        caption=f"{gaps.cases - drawn.sum()} plans lie beyond the axes.",
    )
