"""Puts the risk page together."""

import numpy as np

from pension_core.funding.markets import random_returns
from pension_core.funding.risk import Simulation, rates_needed, sampling_error, simulate
from pension_core.numeric import Floats
from pension_core.results import palette
from pension_core.results.chart import Axis, Chart, Line, Mark
from pension_core.results.result import Headline, Result
from pension_core.results.units import Unit, chance, percent, points, rate
from pension_core.scenario.scenario import Scenario
from pension_core.views.common import trajectories, wording
from pension_core.views.risk import fans, stress
from pension_core.views.view import RETURNS, Group, View, valuation_group

_CHANCES = np.arange(5, 100) / 100


def risk(s: Scenario) -> Result:
    returns = random_returns(s.actual_return, s.volatility, s.years, s.paths)
    results = {
        name: simulate(
            s.books, s.funding_policy(name, s.smoothing_years), returns, name == s.policy
        )
        for name in dict.fromkeys([s.policy, *fans.APPROACHES])
    }
    own, tests, last = results[s.policy], stress.stress_tests(s), s.finances.year + s.years
    needed_charts, for_solvency, for_goal = _rates_needed(s, returns)
    median = fans.funded_ratios(s, own.asset_fan)[-1, 2]
    jumped = None if s.is_closed else own.jumped[-1]

    def odds(label: str, value: float | None) -> Headline:
        if value is None:
            return Headline(label, None, Unit.PERCENT, "a closed plan has no contribution rate")
        error = f", ±{points(sampling_error(value, s.paths))}"
        if value in (0, 1):
            error = f": in {'all' if value else 'none'} of {s.paths:,}"
        return Headline(label, value, Unit.PERCENT, f"chance by {last}{error}")

    return Result(
        _answer(s, own),
        [
            odds("Assets run out", own.ran_out[-1]),
            odds(fans.LOW, own.fell_low[-1]),
            odds(fans.JUMPS, jumped),
            Headline(
                f"Median funded ratio, {last}",
                median,
                Unit.WHOLE_PERCENT,
                "half of futures do worse",
                "Percentile",
            ),
        ],
        {
            "run_out_chance": own.ran_out[-1],
            "low_funded_chance": own.fell_low[-1],
            "jump_chance": jumped,
            "run_out_sampling_error": sampling_error(own.ran_out[-1], s.paths),
            "median_funded_ratio": median,
            "rate_for_solvency": for_solvency,
            "rate_for_goal": for_goal,
            "stress_funded_adjusting": tests[s.stress].adjusting.funded_ratio[-1],
            "stress_funded_frozen": tests[s.stress].frozen.funded_ratio[-1],
        },
        [
            fans.funded_fan(s, own),
            fans.contribution_fan(s, own),
            fans.chances_chart(s, own),
            fans.approaches_chart(s, results),
            fans.approaches_table(s, results),
            *stress.stress_charts(s, tests[s.stress]),
            stress.stress_table(s, tests),
            *needed_charts,
        ],
        [fans.funded_fan_table(s, own)],
        [
            f"With {s.paths:,} futures, sampling error moves a chance by at most "
            f"{points(sampling_error(0.5, s.paths))}, 19 times in 20. Errors in the "
            "assumptions are larger.",
            "Each year's return is independent and lognormal, with the actual return as its "
            "median. The same link always draws the same futures.",
            *trajectories.projection_notes(s),
        ],
        wording.sources(s, wording.FUNDING_PAPER),
        scope=trajectories.projection_scope(s),
    )


def _answer(s: Scenario, own: Simulation) -> str:
    plan, low, ran_out = s.finances, fans.LOW.lower(), chance(own.ran_out[-1])
    policy, last = wording.policy_words(s), plan.year + s.years
    if own.fell_low[0]:
        return (
            f"{plan.name} is already {low}. With {policy}, it runs out of assets by {last} in "
            f"{ran_out} of simulated futures."
        )
    return (
        f"With {policy}, {plan.name} falls {low} by {last} in {chance(own.fell_low[-1])} of "
        f"simulated futures, and runs out of assets in {ran_out}."
    )


def _rates_needed(s: Scenario, returns: Floats) -> tuple[list[Chart], float | None, float | None]:
    solvent = rates_needed(s.books, returns, 0.0)
    reaches = rates_needed(s.books, returns[: s.goal_year - s.finances.year], s.goal_funded_ratio)
    if solvent is None or reaches is None or s.is_closed:
        return [], None, None
    chances = np.union1d(_CHANCES, s.confidence)
    ranks = np.ceil(chances * s.paths - 1e-9).astype(int) - 1
    curves = [np.sort(rates)[ranks] for rates in (solvent, reaches)]
    for_solvency, for_goal = (float(curve[chances == s.confidence][0]) for curve in curves)
    goal = f"{rate(s.goal_funded_ratio)} funded in {s.goal_year}"
    stays = f"Solvent to {s.finances.year + s.years}"
    chart = Chart(
        "rate_needed",
        f"For a {rate(s.confidence)} chance, a fixed {percent(for_solvency)} of payroll keeps the "
        f"fund solvent, and {percent(for_goal)} has it {goal}",
        "The lowest fixed rate from members and employers together",
        Axis("Chance of success", Unit.WHOLE_PERCENT),
        Axis("Fixed rate, percent of payroll", Unit.PERCENT, (0, 0.8)),
        wording.plan_assumptions(
            s, "assumed_return", "actual_return", "payroll_growth", "volatility", "paths"
        ),
        wording.plan_source(s, wording.FUNDING_PAPER),
        [
            Line(stays, chances, curves[0], palette.MAIN, compared=True),
            Line(goal, chances, curves[1], palette.SECOND, compared=True),
        ],
        marks=[Mark(percent(value), s.confidence, value) for value in (for_solvency, for_goal)],
    )
    return [chart], for_solvency, for_goal


def _groups(s: Scenario) -> list[Group]:
    paying = (
        "amortization_years",
        "target_funded_ratio",
        "amortization_method",
        "fixed_rate",
        "discount_rate",
    )
    solving = (
        []
        if s.is_closed
        else [Group("Solve for a fixed rate", ("confidence", "goal_funded_ratio", "goal_year"))]
    )
    return [
        Group("", ("policy", "volatility", *RETURNS)),
        Group(
            "How it is funded", (*paying, "smoothing_years"), starts_open=s.policy == "fixed-rate"
        ),
        Group("Your own shock", ("shock", "shock_year"), starts_open=s.stress == "shock"),
        *solving,
        Group("Units and years", ("units", "payer", "years", "paths", "payroll_growth")),
        valuation_group(s),
    ]


VIEW = View("risk", "Market risk", "What if markets disappoint?", risk, _groups)
