"""Puts the risk page together."""

from pension_core.analysis import simulation
from pension_core.analysis.simulation import Markets, Odds, RatesNeeded, sampling_error
from pension_core.analysis.stress import adjusting_policy, stress_tests
from pension_core.results import palette
from pension_core.results.chart import Axis, Chart, Line, Mark
from pension_core.results.result import Block, Result, folded
from pension_core.scenario.parameters import P
from pension_core.scenario.scenario import Scenario
from pension_core.units import Unit, percent, points, rate
from pension_core.views.common import credits, current_policy, trajectories
from pension_core.views.risk import answer, fans, stress
from pension_core.views.risk.report import FRAMEWORK, Stressed
from pension_core.views.view import (
    RETURNS,
    Panel,
    View,
    conventions_panel,
    if_wanted,
    law_panel,
    valuation_panel,
)


def risk(s: Scenario) -> Result:
    chosen, report = s.under(), Stressed(s)
    returns = simulation.markets(chosen.earning(s.earned, s.years), s.volatility, s.paths)
    own, adjusting = (
        simulation.odds(chosen, returns, s.money),
        s.under(adjusting_policy(chosen.law)),
    )
    tests = stress_tests(chosen, adjusting, s.money, s.earned, s.shock, s.shock_year)
    goal, needed = (s.confidence, s.goal_funded_ratio, s.goal_year), None
    if s.wants("fixed-rate"):
        needed = simulation.fixed_rates_needed(chosen, returns.simulated, *goal)
    peak = simulation.peak_rate(chosen, own, s.money, current_policy.lead(s))
    figures = {
        "peak_year": s.finances.year + peak.year,
        "peak_contribution_rate": None if s.is_closed else peak.bad,
        "run_out_chance": own.chances.ran_out[-1],
        "low_funded_chance": own.chances.fell_low[-1],
        "jump_chance": own.jumped,
        "run_out_sampling_error": sampling_error(own.chances.ran_out[-1], s.paths),
        "median_funded_ratio": own.funded_fan[-1, 2],
        "rate_for_solvency": needed and needed.for_solvency,
        "rate_for_goal": needed and needed.for_goal,
        "stress_funded_adjusting": tests[s.stress].adjusting.funded.y[-1],
        "stress_funded_frozen": tests[s.stress].frozen.funded.y[-1],
    }
    blocks: list[Block] = [
        fans.contribution_fan(s, own),
        fans.funded_fan(s, own),
        *stress.stress_charts(s, tests[s.stress]),
        *if_wanted(s, "stress-report", lambda: report.blocks),
        *folded("stress-tests", stresses := stress.stress_table(s, tests)),
        *if_wanted(s, "odds", lambda: _by_approach(s, own, returns)),
    ]
    if not s.is_closed:
        blocks += if_wanted(s, "fixed-rate", lambda: [needed and _rate_needed_chart(s, needed)])
    notes = [
        f"With {s.paths:,} simulations, sampling error moves a chance by at most "
        f"{points(sampling_error(0.5, s.paths))}, 19 times in 20. Errors in the assumptions are "
        "larger.",
        "Each year's return is independent and lognormal, with the actual return as its median. "
        "The same link always draws the same returns.",
        "Simulated funded ratios are at market value, so they can start above or below the "
        "reported one."
        if s.asset_basis == "market" and s.smoothing_years > 1
        else "",
        *trajectories.projection_notes(s),
    ]
    return Result(
        answer.heading(s, own, peak),
        answer.headlines(s, own, peak),
        figures,
        blocks,
        [fans.funded_fan_table(s, own), *([report.in_full] if s.wants("stress-report") else [])],
        notes,
        [*credits.sources(s, credits.FUNDING_PAPER), FRAMEWORK],
        trajectories.projection_scope(s, reconciles=False),
        warnings=trajectories.projection_warnings(s),
        hints=current_policy.hints(s),
        explanation=answer.explanation(s, own, peak),
        main_table=stresses,
        caveat=trajectories.law_line(s),
    )


def _by_approach(s: Scenario, own: Odds, returns: Markets) -> list[Block]:
    # Percentiles take most of the time, so only the reader's own policy has them for every year.
    results = {
        name: own if name == s.policy else simulation.odds(s.under(name), returns, s.money, False)
        for name in simulation.APPROACHES
    }
    compared = fans.approaches_chart(s, results), fans.approaches_table(s, results)
    return [fans.chances_chart(s, own), *compared]


def _rate_needed_chart(s: Scenario, needed: RatesNeeded) -> Chart:
    goal, last = f"{rate(s.goal_funded_ratio)} funded in {s.goal_year}", s.finances.year + s.years
    keys = P.assumed_return, P.actual_return, P.payroll_growth, P.volatility, P.paths
    solvent = Line(f"Solvent to {last}", *needed.solvency, palette.MAIN, compared=True)
    return Chart(
        "rate_needed",
        f"A fixed {percent(needed.for_solvency)} keeps the fund solvent in {rate(s.confidence)} of "
        "simulations",
        "Lowest fixed rate from members and employers, % of payroll",
        Axis("Chance of success", Unit.WHOLE_PERCENT),
        Axis("Fixed rate, % of payroll", Unit.PERCENT, (0, 0.8)),
        *credits.for_plan(s, credits.FUNDING_PAPER, *keys),
        [solvent, Line(goal, *needed.goal, palette.SECOND, compared=True)],
        marks=[Mark(percent(x), s.confidence, x) for x in (needed.for_solvency, needed.for_goal)],
    )


def _panels(s: Scenario) -> list[Panel]:
    amortizing = P.amortization_years, P.target_funded_ratio, P.amortization_method
    paying = *amortizing, P.fixed_rate, P.discount_rate
    solving = Panel("Solve for a fixed rate", (P.confidence, P.goal_funded_ratio, P.goal_year))
    return [
        Panel("", (P.policy, P.volatility, *RETURNS)),
        Panel("How it is funded", paying, starts_open=s.policy == "fixed-rate"),
        Panel("Your own shock", (P.shock, P.shock_year), starts_open=s.stress == "shock"),
        Panel("The stress report", (P.low_risk_rate,)),
        *([] if s.is_closed else [solving]),
        Panel("Units and years", (P.units, P.payer, P.years, P.paths, P.payroll_growth)),
        law_panel(s, has_budget=True),
        conventions_panel(s),
        valuation_panel(s),
    ]


_IN_GRAY = ("funded_fan", "contribution_fan")
VIEW = View(
    "risk",
    "Market risk",
    "What if markets disappoint?",
    risk,
    _panels,
    _IN_GRAY,
    trust_line="odds",
    shows_the_bill=True,
    ready_made="stress",
)
