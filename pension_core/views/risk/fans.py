"""The range of outcomes under one policy, and the odds under three approaches."""

from collections.abc import Mapping, Sequence

from pension_core.analysis.simulation import APPROACHES, Odds, peak_of
from pension_core.funding.demands import CEILING
from pension_core.funding.law import PolicyName
from pension_core.funding.risk import JUMP, JUMP_YEARS, LOW_FUNDED_RATIO, PERCENTILES
from pension_core.numeric import Floats, Series
from pension_core.results import palette
from pension_core.results.chart import Axis, Band, Chart, Line, Mark, fan
from pension_core.results.table import Column, Table
from pension_core.scenario.parameters import P
from pension_core.scenario.scenario import Scenario
from pension_core.units import Unit, chance, estimate, listed, percent, rate
from pension_core.views.common import credits, current_policy, wording
from pension_core.views.common.money import contributions_subtitle, measure, payer_words
from pension_core.views.common.path_charts import usual_ceiling
from pension_core.views.common.trajectories import YEAR

LOW = f"Below {rate(LOW_FUNDED_RATIO)} funded"
JUMPS = f"Rate up {JUMP * 100:g} points in {JUMP_YEARS} years"
_FAN_KEY = "Bands hold the middle 50% and 90% of simulations. Thin lines are four single ones."
_NAMES: dict[PolicyName, str] = {
    "stabilize-debt": "Responsive",
    "open": "Partly responsive",
    "fixed-rate": "Fixed rate",
}


def _credit(s: Scenario, policies: Sequence[PolicyName]) -> credits.Credit:
    smoothing = [P.smoothing_years] if s.smoothing_years > 1 else []
    return credits.for_projection(s, policies, P.volatility, P.paths, *smoothing)


def _fan(s: Scenario, percentiles: Floats, samples: Floats) -> tuple[list[Line], list[Band]]:
    years = s.money.fiscal_years
    bands, median = fan(years, percentiles)
    singles = [
        Line(f"Simulation {n}", years, path, palette.SAMPLE, False, name=f"single_future_{n}")
        for n, path in enumerate(samples.T, start=1)
    ]
    return [*singles, median], bands


def funded_fan(s: Scenario, own: Odds) -> Chart:
    (year, low), (_, high) = (
        Series(s.money.fiscal_years, own.funded_fan[:, i]).last() for i in (0, -1)
    )
    return Chart(
        "funded_fan",
        f"In {year}, 9 in 10 simulations are {wording.funded(low)} to {wording.funded(high)} "
        "funded",
        f"{s.finances.name}: funded ratio",
        YEAR,
        Axis("Funded ratio", Unit.PERCENT, (0, 2), ceiling=2),
        *_credit(s, [s.policy]),
        *_fan(s, own.funded_fan, own.funded_samples),
        caption=_FAN_KEY
        + (" The upper band runs off the top." if (own.funded_fan > 2).any() else ""),
    )


def contribution_fan(s: Scenario, own: Odds) -> Chart:
    money, peak = measure(s), peak_of(own.paid_fan, current_policy.lead(s))
    year, show = s.finances.year + peak.year, percent if money.unit.is_share else estimate
    shown = show(peak.bad)
    title = f"In {year}, 1 in 20 simulations needs {shown} or more"
    caption = _FAN_KEY
    if s.under().law.is_capped:
        is_empty = peak.bad > peak.first and own.chances.ran_out[peak.year] >= 0.05
        title = f"The law holds the rate, but an empty fund would need {shown}"
        title = title if is_empty else "The law holds the rate, however markets do"
        caption += " The rate falls at the target, and rises only if the fund is empty."
    return Chart(
        "contribution_fan",
        title,
        contributions_subtitle(s),
        YEAR,
        money.axis("Contributions", usual_ceiling(s)),
        *_credit(s, [s.policy]),
        *_fan(s, own.paid_fan, own.paid_samples),
        marks=[Mark(shown, year, peak.bad)] if shown in title else [],
        caption=caption,
    )


def chances_chart(s: Scenario, own: Odds) -> Chart:
    years, odds = s.money.fiscal_years, own.chances
    lines = [
        Line("Assets run out", years, odds.ran_out, palette.MAIN, compared=True),
        Line(LOW, years, odds.fell_low, palette.SECOND, compared=True),
        *([] if own.jumped is None else [Line(JUMPS, years, odds.jumped, palette.THIRD)]),
    ]
    event = f"falling {LOW.lower()} is {chance(odds.fell_low[-1])}"
    if odds.fell_low[0]:
        event = f"running out of assets is {chance(odds.ran_out[-1])}"
    title = f"By {years[-1]:g}, the chance of {event}"
    subtitle = f"{s.finances.name}: chance that each has happened by the year"
    axis = Axis("Chance", Unit.WHOLE_PERCENT, (0, 1))
    return Chart("chances", title, subtitle, YEAR, axis, *_credit(s, [s.policy]), lines)


def approaches_chart(s: Scenario, results: Mapping[PolicyName, Odds]) -> Chart:
    years = s.money.fiscal_years
    ran_out = {name: results[name].chances.ran_out for name in APPROACHES}
    doomed = [_NAMES[name].lower() for name in APPROACHES if results[name].empties_in_calm_markets]
    lines = [
        Line(_NAMES[name], years, each, palette.POLICIES[name], True, name == "fixed-rate", column)
        for name, each in ran_out.items()
        for column in ["responsive_debt_held_steady" if name == "stabilize-debt" else ""]
    ]
    return Chart(
        "run_out_by_approach",
        f"Assets run out in {chance(ran_out['fixed-rate'][-1])} of simulations at a fixed "
        f"{percent(s.fixed_rate)}, and {chance(ran_out['stabilize-debt'][-1])} at a responsive "
        "rate",
        f"{s.finances.name}: chance that the fund has run out by the year",
        YEAR,
        Axis("Chance", Unit.PERCENT, (0, 0.1)),
        *_credit(s, APPROACHES),
        lines,
        caption=f"Empty even with steady returns: {listed(doomed)}." if doomed else "",
    )


def approaches_table(s: Scenario, results: Mapping[PolicyName, Odds]) -> Table:
    money, last = measure(s), s.finances.year + s.years
    headings = [
        ("approach", "Funding", Unit.TEXT),
        ("ran_out", "Assets run out", Unit.PERCENT),
        ("fell_low", LOW, Unit.PERCENT),
        ("jumped", JUMPS, Unit.PERCENT),
        ("contributions_p05", "Pays, in good markets", money.unit),
        ("contributions_p50", "In the median", money.unit),
        ("contributions_p95", "In bad markets", money.unit),
    ]
    rows = [
        (label, x.chances.ran_out[-1], x.chances.fell_low[-1], x.jumped, *x.paid_fan[-1, ::2])
        for label, x in ((_NAMES[name], results[name]) for name in APPROACHES)
    ]
    caption = (
        "Responsive funding holds the unfunded liability steady, making up a loss at once; partly "
        f"responsive is open amortization. Payments are those of {payer_words(s)} in {last} "
        f"({money.label}), at "
        "the 5th, 50th and 95th percentiles. An empty fund pays benefits as it goes, and "
        f"employers pause at {rate(CEILING)} funded, so even a fixed rate can jump."
    )
    title = f"Three ways to answer a loss, to {last}"
    return Table.from_rows("approaches", title, headings, rows, caption=caption)


def funded_fan_table(s: Scenario, own: Odds) -> Table:
    columns = [
        Column(f"p{percentile:02}", f"{percentile}th percentile", Unit.PERCENT, values)
        for percentile, values in zip(PERCENTILES, own.funded_fan.T, strict=True)
    ]
    year = Column("year", "Fiscal year", Unit.PLAIN, s.money.fiscal_years.astype(int))
    return Table("funded_ratio_fan", "Percentiles of the funded ratio", [year, *columns])
