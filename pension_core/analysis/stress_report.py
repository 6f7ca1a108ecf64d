"""Three markets and two ways of paying, on the measures that states' stress reports give."""

from typing import Literal, NamedTuple

import numpy as np

from pension_core.analysis.budget import TAX_GROWTH, StatesPart, by_payer, taxes_over
from pension_core.analysis.stress import held_to
from pension_core.funding import markets
from pension_core.funding.baseline import Baseline
from pension_core.funding.projection import Projection, project
from pension_core.liabilities.groups import YEARS
from pension_core.numeric import Floats, ratio
from pension_core.plans.plan import Plan

HORIZONS = (5, 10, 20)  # years, from the last whose return is known
MarketName = Literal["as-assumed", "low-returns", "crash"]
Paying = Literal["law", "revenue"]


class Course(NamedTuple):
    """Arrays are [year], from the first whose return is not known."""

    employers: Floats
    employer_rate: Floats
    share_of_taxes: Floats  # the state's part
    employers_over_taxes: Floats
    funded_ratio: Floats
    cash_flow: Floats  # contributions less benefits and expenses, over the year's opening assets
    empty_in: int | None


class StressReport(NamedTuple):
    years: list[int]
    returns: dict[MarketName, Floats]
    courses: dict[Paying, dict[MarketName, Course]]
    grows_from: int  # the fiscal year whose payment then grows with revenue


def _course(path: Projection, plan: Plan, part: StatesPart, first: int) -> Course:
    books, years = path.books, slice(first, len(path.assets))
    paid = by_payer(path, plan, part, plan.year + first, max(HORIZONS))
    employers, opening = path.employers[years], path.assets[first - 1 : -1]
    flow = path.contributions + path.cut(books.deposits + books.proceeds - books.outgo)
    return Course(
        employers,
        paid["employer_rate"],
        paid["share_of_taxes"],
        employers / taxes_over(plan, paid["year"]),
        path.funded_ratio[years],
        ratio(flow[years], np.where(path.assets[years] > 0, opening, 0.0)),
        path.empties_in and plan.year + path.empties_in,
    )


def stress_report(chosen: Baseline, plan: Plan, part: StatesPart, budget_year: int) -> StressReport:
    """With revenue, employers' payment grows from the year before that budget, or the last set."""
    books, known = chosen.books, chosen.books.known_years
    assumed = chosen.earning(None, known + max(HORIZONS))
    as_assumed, ahead = project(chosen, assumed), assumed[known:]
    last_set = min(max(chosen.law.lag, budget_year - 1 - plan.year, 1), len(assumed))
    paid = (as_assumed.employers - as_assumed.cut(books.beside_contributions))[last_set]
    allowed = paid * (1 + TAX_GROWTH) ** (YEARS - last_set)
    # Where members share each change, the fund gets their part of it too.
    passed_on = books.passed_to_members(books.members)
    with_revenue = books.members + (allowed + passed_on) / (1 - books.members_share)
    laws: dict[Paying, Baseline] = {
        "law": chosen,
        "revenue": held_to(with_revenue, as_assumed, last_set),
    }
    returns: dict[MarketName, Floats] = {
        "as-assumed": ahead,
        "low-returns": markets.low_returns(ahead),
        "crash": markets.crash_returns(ahead),
    }
    courses = {
        paying: {
            name: _course(project(law, np.append(assumed[:known], each)), plan, part, known + 1)
            for name, each in returns.items()
        }
        for paying, law in laws.items()
    }
    years = [plan.year + known + n for n in range(1, len(ahead) + 1)]
    return StressReport(years, returns, courses, plan.year + last_set)


class Exposure(NamedTuple):
    """At the valuation date, with the assets that the projection starts from."""

    assets: float
    over_payroll: float | None
    liability: float
    at_low_risk: float


def exposure(chosen: Baseline, low_risk_rate: float) -> Exposure:
    books, safe = chosen.books, chosen.flows.valued_at(low_risk_rate)
    over_payroll = books.opening_assets / books.payroll[0] if books.payroll[0] else None
    return Exposure(
        books.opening_assets, over_payroll, books.valued.liability[0], safe.liability[0]
    )
