"""Where a plan settles for each target, and its path there."""

from collections.abc import Callable
from typing import Any

import numpy as np

from pension_core.funding.cash_flows import mature_books
from pension_core.funding.policies import Policy
from pension_core.funding.projection import project
from pension_core.funding.steady_state import MaturePlan, steady_state
from pension_core.results import palette
from pension_core.results.chart import Axis, Chart, Line, Mark, level
from pension_core.results.units import Unit, percent, rate, whole_percent
from pension_core.scenario.scenario import Scenario
from pension_core.views.common import members, trajectories, wording
from pension_core.views.common.mature import Mature

TARGETS = np.arange(50, 131) / 100
TARGET_AXIS = Axis("Target funded ratio", Unit.WHOLE_PERCENT)
PATH_YEARS = 150
COMMON_TARGET = 0.8


def _chart(s: Scenario, *described: Any, **drawn: Any) -> Chart:
    assumptions = members.steady_state_assumptions(s, also="open amortization")
    name, title, subtitle, x, y = described
    return Chart(
        name,
        title,
        subtitle,
        x,
        y,
        assumptions,
        wording.plan_source(s, wording.TARGET_PAPER),
        **drawn,
    )


def _over_targets(figure: Callable[[float], float | None]) -> Any:
    return np.array([figure(target) for target in TARGETS.tolist()], dtype=float)


def _target_mark(target: float, value: float | None) -> list[Mark]:
    return (
        [] if value is None else [Mark(f"Aim at {rate(target)}: {percent(value)}", target, value)]
    )


def target_chart(s: Scenario, settled: Mature) -> Chart:
    funded = settled.state.funded_ratio
    marks = _target_mark(s.target_funded_ratio, funded)
    if s.target_funded_ratio >= 1:  # nearer to it, the two labels would collide
        marks += _target_mark(COMMON_TARGET, settled.rule.funded_ratio(COMMON_TARGET))
    target = f"A target of {rate(s.target_funded_ratio)}"
    title = (
        f"{target} leads to {percent(funded)} funding" if funded else f"{target} empties the fund"
    )
    return _chart(
        s,
        "target_curve",
        "No target leads to a stable funded ratio" if funded is None else title,
        "The funded ratio at which the plan settles, for each target",
        TARGET_AXIS,
        Axis("Funded ratio in the steady state", Unit.PERCENT, (0, 1.5), ceiling=3),
        lines=[
            Line(
                "Where it settles",
                TARGETS,
                _over_targets(settled.rule.funded_ratio),
                palette.MAIN,
                compared=True,
            ),
            Line("The target itself", TARGETS, TARGETS, palette.GUIDE),
        ],
        marks=marks,
        caption="As the paper's Figure 1.",
    )


def path_chart(s: Scenario, settled: Mature) -> Chart:
    plan = settled.plan
    if not plan.liability:  # the funded ratio's path does not depend on the plan's size
        plan = MaturePlan(1.0, 1.0 + s.assumed_return - s.payroll_growth, 1.0)
    start = s.opening_assets / s.books.reported.liability[0]
    books = mature_books(plan, s.assumed_return, s.payroll_growth, start)
    assert books is not None
    policy = Policy("open", s.amortization_years, s.target_funded_ratio, s.payment_growth)
    path = project(books, policy, np.full(PATH_YEARS, s.actual_return)).funded_ratio
    years = np.arange(PATH_YEARS + 1.0)
    lines = [
        Line("Funded ratio", years, path, palette.MAIN, compared=True),
        level(
            f"Target: {rate(s.target_funded_ratio)}", years, s.target_funded_ratio, palette.CHARGED
        ),
    ]
    if (funded := settled.state.funded_ratio) is not None:
        lines.append(level(f"Steady state: {whole_percent(funded)}", years, funded, palette.GUIDE))
    return _chart(
        s,
        "funded_path",
        f"From {whole_percent(start)} funded, it would be {whole_percent(path[30])} in 30 years",
        f"A mature plan, starting as {s.finances.name} in {s.finances.year}, valued at "
        f"{rate(s.assumed_return)}",
        Axis("Years on"),
        trajectories.FUNDED_AXIS,
        lines=lines,
    )


def burden_chart(s: Scenario, settled: Mature) -> Chart:
    plan, paid = settled.plan, settled.state.contribution_rate
    rates = _over_targets(lambda target: steady_state(plan, settled.rule, target).contribution_rate)
    return _chart(
        s,
        "burden",
        "These settings have no steady contribution rate"
        if paid is None
        else f"Each generation pays {percent(paid)} of payroll for benefits booked at "
        f"{percent(plan.normal_cost)}",
        "The contribution rate at which the plan settles, for each target",
        TARGET_AXIS,
        Axis("Contributions, percent of payroll", Unit.PERCENT, (0, 0.4)),
        lines=[
            Line("Contribution rate", TARGETS, rates, palette.MAIN, compared=True),
            level("Normal cost", TARGETS, plan.normal_cost, palette.NORMAL_COST),
            level("Pay-go rate", TARGETS, plan.pay_go, palette.PAY_GO),
        ],
        marks=_target_mark(s.target_funded_ratio, paid),
    )
