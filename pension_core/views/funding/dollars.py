"""Debt, total cost, and the record of cost per pupil."""

from collections.abc import Sequence

import numpy as np

from pension_core.funding.cash_flows import Valuation
from pension_core.numeric import Floats, discount_factors
from pension_core.plans import places
from pension_core.results import palette
from pension_core.results.chart import Axis, Chart, Line
from pension_core.results.table import Table
from pension_core.results.units import Unit, dollars, rate
from pension_core.scenario.parameters import POLICIES
from pension_core.scenario.scenario import Scenario
from pension_core.views.common import trajectories, wording
from pension_core.views.common.money import employer_part, head_count, money
from pension_core.views.common.trajectories import Outlook


def debt_charts(s: Scenario, outlooks: Sequence[Outlook]) -> list[Chart]:
    past, unit = trajectories.history(s), money(s)
    reported = trajectories.reported_line(
        past.year, unit.of(past.liability - past.assets, past.year, past.payroll)
    )
    charts = [_debt_chart(s, "debt_paths", outlooks, s.books.reported, reported)]
    if s.discount_rate != s.assumed_return:
        charts.append(_debt_chart(s, "debt_discounted", outlooks, s.books.discounted, []))
    return charts


def _debt_chart(
    s: Scenario, name: str, outlooks: Sequence[Outlook], valued: Valuation, reported: list[Line]
) -> Chart:
    years, unit = trajectories.years_shown(s), money(s)
    lines = [
        each.line(
            years,
            trajectories.in_units(s, valued.liability - each.future.assets),
            each is outlooks[0],
        )
        for each in outlooks
    ]
    on_the_books = valued is s.books.reported
    basis = "on the plan's books" if on_the_books else "at the discount rate"
    first, last = unit.words(lines[0].y[0]), unit.unit.show(lines[0].y[-1])
    return Chart(
        name,
        f"Valued at {rate(valued.rate)}, debt goes from {first} to {last} by {years[-1]:g}"
        + trajectories.under_policy(outlooks),
        f"{s.finances.name}: liability less assets, {basis}; below zero is a surplus",
        trajectories.YEAR,
        unit.axis("Pension debt", 4),
        trajectories.projection_assumptions(
            s, [each.policy for each in outlooks], *([] if on_the_books else ["discount_rate"])
        ),
        wording.plan_source(s, wording.FUNDING_PAPER),
        [*lines, *reported],
        marks=trajectories.valuation_mark(s, reported),
    )


def total(s: Scenario, amounts: Floats, discounted_at: float) -> float:
    """The sum over the years shown; the valuation year is not projected."""
    return float(amounts[1 : s.years + 1] @ discount_factors(discounted_at, s.years + 1)[1:])


def totals_table(s: Scenario, outlooks: Sequence[Outlook]) -> Table:
    plan, payroll, unit = s.finances, trajectories.payroll_shown(s), money(s)
    in_dollars = s.units == "dollars"
    deflator, which = (0.0, "dollars") if in_dollars else (plan.inflation, f"{plan.year} dollars")
    rows = []
    for each in outlooks:
        path = each.shown
        paid = trajectories.paid(s, path.contributions)
        by_employers = total(s, employer_part(s, path.contributions, payroll), deflator)
        rows.append(
            (
                POLICIES[each.policy],
                paid[1],
                np.nanmax(paid),
                by_employers,
                total(s, path.contributions, deflator) - by_employers,
                total(s, path.contributions, s.discount_rate),
                path.funded_ratio[-1],
            )
        )
    return Table.from_rows(
        "policies",
        f"What each policy costs over {s.years} years",
        [
            ("policy", "Policy", Unit.TEXT),
            ("first_year", f"In {plan.year + 1}", unit.unit),
            ("highest_year", "At its highest", unit.unit),
            ("employer_total", "Total from employers", Unit.DOLLARS),
            ("member_total", "Total from members", Unit.DOLLARS),
            ("present_value", f"Both, valued at {rate(s.discount_rate)}", Unit.DOLLARS),
            ("last_funded_ratio", f"Funded in {plan.year + s.years}", Unit.WHOLE_PERCENT),
        ],
        rows,
        caption=f"The yearly figures are as in the contribution chart. Totals are in {which}. A "
        "policy that is lower in present value leaves more debt behind, so read it with the "
        "last column.",
    )


def per_pupil_history(s: Scenario) -> list[Chart]:
    if head_count(s, "pupil") is None:
        return []
    plan, past, known = s.finances, trajectories.history(s, 100), places.school_years()
    paid = past.contributions - past.member_contributions
    usable = np.isfinite(paid) & np.isin(past.year, known)
    if usable.sum() < 3:
        return []
    years = past.year[usable].astype(int).tolist()
    pupils = [(places.pupils(plan.state, year) or (np.nan,))[0] for year in years]
    prices = np.array([places.price_level(year) for year in years])
    costs = paid[usable] / pupils * prices[-1] / prices
    return [
        Chart(
            "per_pupil_history",
            f"Employers paid {dollars(costs[0])} a pupil in {years[0]}, and {dollars(costs[-1])} "
            f"in {years[-1]}",
            "Reported contributions from employers and the state, over the state's enrollment",
            trajectories.YEAR,
            Axis(f"{years[-1]} dollars per pupil", Unit.DOLLARS),
            f"{plan.name}; reported figures, adjusted for inflation",
            f"Data: {plan.source}; US Census Bureau enrollment; CPI-U.",
            [Line("Per pupil", np.array(years, dtype=float), costs, palette.REPORTED)],
            caption="The plan's members need not be exactly the state's school staff.",
        )
    ]
