"""The funded ratio and the contributions over time, for the overview and the funding page."""

from collections.abc import Sequence

import numpy as np

from pension_core.numeric import ratio
from pension_core.results import palette
from pension_core.results.chart import Chart, Line, level
from pension_core.results.units import percent, rate, whole_percent
from pension_core.scenario.scenario import Scenario
from pension_core.views.common import trajectories, wording
from pension_core.views.common.money import money, payer_words, payers_part, payers_title
from pension_core.views.common.trajectories import Outlook, paid


def funded_chart(s: Scenario, outlooks: Sequence[Outlook], paper: str) -> Chart:
    main, years, past = outlooks[0], trajectories.years_shown(s), trajectories.history(s)
    reported = trajectories.reported_line(past.year, ratio(past.assets, past.liability))
    lines = [each.line(years, each.shown.funded_ratio, each is main) for each in outlooks]
    revalued = s.discount_rate != s.assumed_return
    if revalued:
        label = f"Valued at {rate(s.discount_rate)}"
        lines.append(Line(label, years, main.shown.funded_ratio_discounted, palette.DISCOUNTED))
    settled = main.settles.funded_ratio
    if len(outlooks) == 1 and settled is not None:
        lines.append(
            level(f"Steady state: {whole_percent(settled)}", years, settled, palette.GUIDE)
        )
    return Chart(
        "funded_ratio_paths",
        _funded_title(s, main) + trajectories.under_policy(outlooks),
        f"{s.finances.name}: assets as a share of the liability, valued at "
        f"{rate(s.assumed_return)}",
        trajectories.YEAR,
        trajectories.FUNDED_AXIS,
        trajectories.projection_assumptions(
            s, [each.policy for each in outlooks], *["discount_rate"] * revalued
        ),
        wording.plan_source(s, paper),
        [*lines, *reported],
        marks=trajectories.valuation_mark(s, reported),
        caption=_against_today(s, main) if main.shown.empties_in else "",
    )


def _funded_title(s: Scenario, main: Outlook) -> str:
    path, year = main.shown, s.finances.year
    if path.empties_in:
        return f"Under this what-if policy, the fund would be empty in {year + path.empties_in}"
    last_year, last = trajectories.last_known(trajectories.years_shown(s), path.funded_ratio)
    if main.policy == "closed" and year + s.amortization_years < last_year:
        last_year, last = year + s.amortization_years, path.funded_ratio[s.amortization_years]
    return f"The plan would be {wording.funded(last)} funded in {last_year}"


def _against_today(s: Scenario, main: Outlook) -> str:
    """A what-if policy may ask for much less than the plan pays, which looks like a cut."""
    plan, first = s.finances, main.shown.contribution_rate[1]
    if s.is_closed or s.has_typed_numbers or abs(first - plan.contribution_rate) < 0.01:
        return ""
    return (
        f"In all, this policy starts at {percent(first)} of payroll. The plan's own rules, which "
        f"are not modelled, lately brought in {percent(plan.contribution_rate)}."
    )


def _against_markets(s: Scenario) -> str:
    gap = s.actual_return - s.assumed_return
    earn = f"The assets are taken to earn {rate(s.actual_return)}"
    return wording.by_sign(
        gap,
        f"{earn}, more than is assumed, and those gains lower later payments.",
        f"{earn}, less than is assumed, and those losses raise later payments.",
        "",
        within=0,
    )


def contribution_chart(s: Scenario, outlooks: Sequence[Outlook], paper: str) -> Chart:
    main, years, past, unit = (
        outlooks[0],
        trajectories.years_shown(s),
        trajectories.history(s),
        money(s),
    )
    from_members = past.member_contributions if s.payer == "employer" else 0.0
    reported = trajectories.reported_line(
        past.year, unit.of(past.contributions - from_members, past.year, past.payroll)
    )
    booked_at = f" at {rate(s.assumed_return)}" * (s.discount_rate != s.assumed_return)
    pay_go = "Pay-go rate" if unit.unit.is_share else "Pay-go cost"
    lines = [each.line(years, paid(s, each.shown.contributions), each is main) for each in outlooks]
    lines += [
        Line(
            f"Normal cost{booked_at}",
            years,
            paid(s, s.books.reported.normal_cost),
            palette.NORMAL_COST,
        ),
        Line(pay_go, years, paid(s, s.books.benefits), palette.PAY_GO),
    ]
    settled = main.settles.contribution_rate
    if len(outlooks) == 1 and settled is not None and unit.unit.is_share:
        settled = float(payers_part(s, np.array(settled), np.array(1.0)))
        lines.append(level(f"Steady state: {percent(settled)}", years, settled, palette.GUIDE))
    first, last = lines[0].y[1], lines[0].y[-1]
    remarks = [
        _against_today(s, main),
        _against_markets(s) if main.policy not in ("fixed-rate", "pay-go") else "",
        "Employers pay nothing once members' contributions are enough."
        * bool(s.payer == "employer" and last == 0),
        "" if s.cash_flows else "The pay-go line's humps and dips are a rough estimate.",
    ]
    return Chart(
        "contribution_paths",
        f"{payers_title(s)} would be {unit.words(first)} in {years[1]:g} and "
        f"{unit.unit.show(last)} in {years[-1]:g}{trajectories.under_policy(outlooks)}",
        f"{s.finances.name}: yearly contributions from {payer_words(s)}",
        trajectories.YEAR,
        unit.axis("Contributions", 0.6),
        trajectories.projection_assumptions(s, [each.policy for each in outlooks]),
        wording.plan_source(s, paper),
        [*lines, *reported],
        marks=trajectories.valuation_mark(s, reported),
        caption=" ".join(filter(None, remarks)),
    )
