"""The range of outcomes under one policy, and the odds under three approaches."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from pension_core.funding.projection import live_liability, project
from pension_core.funding.risk import JUMP, JUMP_YEARS, LOW_FUNDED_RATIO, PERCENTILES, Simulation
from pension_core.numeric import Floats
from pension_core.results import palette
from pension_core.results.chart import Axis, Chart, Line, fan
from pension_core.results.table import Column, Table
from pension_core.results.units import Unit, chance, percent, rate
from pension_core.scenario.scenario import Scenario
from pension_core.views.common import trajectories, wording
from pension_core.views.common.money import money, payer_words

# The slides' three ways of answering a loss, by the policy that does so.
APPROACHES = {
    "stabilize-debt": "Responsive (debt held steady)",
    "open": "Partly responsive",
    "fixed-rate": "Fixed rate",
}
CHANCE_AXIS = Axis("Chance", Unit.WHOLE_PERCENT, (0, 1))
LOW = f"Below {rate(LOW_FUNDED_RATIO)} funded"
JUMPS = f"Rate up {JUMP * 100:g} points in {JUMP_YEARS} years"
_FAN_KEY = "The middle 50% and 90% of futures, and four single ones"


def simulated(s: Scenario, policies: list[str], *described: Any, **drawn: Any) -> Chart:
    name, title, subtitle, x, y = described
    keys = ["volatility", "paths", *(["smoothing_years"] if s.smoothing_years > 1 else [])]
    assumptions = trajectories.projection_assumptions(s, policies, *keys)
    source = wording.plan_source(s, wording.FUNDING_PAPER)
    subtitle = f"{s.finances.name}: {wording.in_sentence(subtitle)}"
    return Chart(name, title, subtitle, x, y, assumptions, source, **drawn)


def funded_ratios(s: Scenario, assets: Floats) -> Floats:
    return assets / live_liability(s.books.reported.liability)[: s.years + 1, None]


def contributions(s: Scenario, amounts: Floats) -> Floats:
    return np.column_stack([trajectories.paid(s, column) for column in amounts.T])


def _with_samples(s: Scenario, percentiles: Floats, samples: Floats) -> dict[str, Any]:
    years = trajectories.years_shown(s)
    bands, median = fan(years, percentiles)
    singles = [
        Line(f"Single future {number}", years, path, palette.SAMPLE, labelled=False)
        for number, path in enumerate(samples.T, start=1)
    ]
    return {"bands": bands, "lines": [*singles, median]}


def funded_fan(s: Scenario, result: Simulation) -> Chart:
    ratios, years = funded_ratios(s, result.asset_fan), trajectories.years_shown(s)
    (year, low), (_, high) = (trajectories.last_known(years, ratios[:, edge]) for edge in (0, -1))
    return simulated(
        s,
        [s.policy],
        "funded_fan",
        f"In {year}, nine futures in ten are between {wording.funded(low)} and "
        f"{wording.funded(high)} funded",
        _FAN_KEY,
        trajectories.YEAR,
        Axis("Funded ratio", Unit.PERCENT, (0, 2), ceiling=2),
        caption="The upper band runs off the top of the chart." if np.nanmax(ratios) > 2 else "",
        **_with_samples(s, ratios, funded_ratios(s, result.asset_samples)),
    )


def contribution_fan(s: Scenario, result: Simulation) -> Chart:
    unit, paid = money(s), contributions(s, result.contribution_fan)
    return simulated(
        s,
        [s.policy],
        "contribution_fan",
        f"In {s.finances.year + s.years}, {payer_words(s)} pay from {unit.unit.show(paid[-1, 0])} "
        f"to {unit.words(paid[-1, -1])} in nine futures of ten",
        _FAN_KEY,
        trajectories.YEAR,
        unit.axis("Contributions", 0.8),
        **_with_samples(s, paid, contributions(s, result.contribution_samples)),
    )


def chances_chart(s: Scenario, result: Simulation) -> Chart:
    years = trajectories.years_shown(s)
    lines = [
        Line("Assets run out", years, result.ran_out, palette.MAIN, compared=True),
        Line(LOW, years, result.fell_low, palette.SECOND, compared=True),
        *([] if s.is_closed else [Line(JUMPS, years, result.jumped, palette.THIRD)]),
    ]
    return simulated(
        s,
        [s.policy],
        "chances",
        f"By {years[-1]:g}, the chance of running out of assets is {chance(result.ran_out[-1])}"
        if result.fell_low[0]
        else f"By {years[-1]:g}, the chance of falling {LOW.lower()} is "
        f"{chance(result.fell_low[-1])}",
        "The chance that each has happened at least once by the year",
        trajectories.YEAR,
        CHANCE_AXIS,
        lines=lines,
    )


def approaches_chart(s: Scenario, results: Mapping[str, Simulation]) -> Chart:
    years = trajectories.years_shown(s)
    steady = np.full(s.years, s.actual_return)
    doomed = [
        label.lower()
        for name, label in APPROACHES.items()
        if project(s.books, s.funding_policy(name), steady).empties_in
    ]
    fixed, responsive = (
        chance(results[name].ran_out[-1]) for name in ("fixed-rate", "stabilize-debt")
    )
    return simulated(
        s,
        list(APPROACHES),
        "run_out_by_approach",
        f"Assets run out by {years[-1]:g} in {fixed} of futures at a fixed "
        f"{percent(s.fixed_rate)} of payroll, and in {responsive} if debt is held steady",
        "The chance that the fund has been empty, on the same markets",
        trajectories.YEAR,
        Axis("Chance", Unit.PERCENT, (0, 0.1)),
        lines=[
            Line(
                label,
                years,
                results[name].ran_out,
                palette.POLICIES[name],
                compared=name == "fixed-rate",
            )
            for name, label in APPROACHES.items()
        ],
        caption=f"Empty even with steady returns: {wording.listed(doomed)}." if doomed else "",
    )


def approaches_table(s: Scenario, results: Mapping[str, Simulation]) -> Table:
    unit, last = money(s), s.finances.year + s.years
    rows = [
        (
            label,
            results[name].ran_out[-1],
            results[name].fell_low[-1],
            None if s.is_closed else results[name].jumped[-1],
            *contributions(s, results[name].contribution_fan)[-1, [0, 2, 4]],
        )
        for name, label in APPROACHES.items()
    ]
    return Table.from_rows(
        "approaches",
        f"Three ways to answer a loss, to {last}",
        [
            ("approach", "Funding", Unit.TEXT),
            ("ran_out", "Assets run out", Unit.PERCENT),
            ("fell_low", LOW, Unit.PERCENT),
            ("jumped", JUMPS, Unit.PERCENT),
            ("contributions_p05", "Pays, in a good future", unit.unit),
            ("contributions_p50", "In the median", unit.unit),
            ("contributions_p95", "In a bad one", unit.unit),
        ],
        rows,
        caption="Responsive funding holds debt steady and makes up a loss at once; partly "
        f"responsive is open amortization. Payments are those of {payer_words(s)} in {last} "
        f"({unit.label}), at the 5th, 50th and 95th percentile. An empty fund pays benefits as it "
        "goes.",
    )


def funded_fan_table(s: Scenario, result: Simulation) -> Table:
    columns = [
        Column(f"p{percentile:02}", f"{percentile}th percentile", Unit.PERCENT, values)
        for percentile, values in zip(
            PERCENTILES, funded_ratios(s, result.asset_fan).T, strict=True
        )
    ]
    year = Column("year", "Fiscal year", Unit.PLAIN, trajectories.years_shown(s).astype(int))
    return Table("funded_ratio_fan", "Percentiles of the funded ratio", [year, *columns])
