"""Where a plan settles for each target, and its path there."""

from pension_core.analysis.mature import Mature
from pension_core.analysis.targets import by_target, funded_path
from pension_core.numeric import Series
from pension_core.results import palette
from pension_core.results.chart import Axis, Chart, Line, Mark, level
from pension_core.scenario.scenario import Scenario
from pension_core.units import Unit, percent, rate, whole_percent
from pension_core.views.common import credits
from pension_core.views.common.credits import Credit
from pension_core.views.common.trajectories import FUNDED_AXIS
from pension_core.views.common.wording import plan_name

COMMON_TARGET = 0.8
_WHERE_IT_ENDS = "Where the line is missing, the fund grows or drifts without ever settling."
_TARGET_AXIS = Axis("Target funded ratio", Unit.WHOLE_PERCENT)


def charts(s: Scenario, settled: Mature, funded_now: float) -> list[Chart]:
    (funded, paid), paper = by_target(settled), credits.TARGET_PAPER
    figure_1, credit = (
        credits.for_steady_state(s, each, "open amortization", not s.settles_by_formula)
        for each in (f"{paper}, Figure 1", paper)
    )
    of_the_plan = credit._replace(source=credits.plan_source(s, paper))
    return [
        _target_chart(s, settled, figure_1, funded),
        _path_chart(s, settled, of_the_plan, funded_now),
        _burden_chart(s, settled, credit, paid),
    ]


def _target_mark(target: float, value: float | None) -> list[Mark]:
    label = f"Aim at {rate(target)}: {Unit.PERCENT.show(value)}"
    return [] if value is None else [Mark(label, target, value)]


def _target_chart(s: Scenario, settled: Mature, credit: Credit, ratios: Series) -> Chart:
    funded, target = settled.state.funded_ratio, s.target_funded_ratio
    marks = _target_mark(target, funded)
    if target >= 1:  # nearer to it, the two labels would collide
        marks += _target_mark(COMMON_TARGET, settled.aiming_at(COMMON_TARGET).funded_ratio)
    outcome = f"leads to {percent(funded)} funding" if funded else "empties the fund"
    title = f"A target of {rate(target)} {outcome}"
    settles = Line("Where it settles", *ratios, palette.MAIN, compared=True)
    return Chart(
        "target_curve",
        f"A target of {rate(target)} leads to no steady funded ratio" if funded is None else title,
        "Steady-state funded ratio for each target",
        _TARGET_AXIS,
        Axis("Funded ratio in the steady state", Unit.PERCENT, (0, 1.5), ceiling=3),
        *credit,
        [settles, Line("The target itself", ratios.x, ratios.x, palette.GUIDE)],
        marks=marks,
        caption=_WHERE_IT_ENDS if len(ratios.known().x) < len(ratios.x) else "",
    )


def _path_chart(s: Scenario, settled: Mature, credit: Credit, funded_now: float) -> Chart:
    (years, path), target = funded_path(settled, funded_now), s.target_funded_ratio
    lines = [
        Line("Funded ratio", years, path, palette.MAIN, compared=True),
        level(f"Target: {rate(target)}", years, target, palette.CHARGED),
    ]
    if (funded := settled.state.funded_ratio) is not None:
        label, is_target = f"Steady state: {whole_percent(funded)}", abs(funded - target) < 1e-6
        lines.append(level(label, years, funded, palette.GUIDE, hidden=is_target))
    title = (
        f"From {whole_percent(path[0])} funded, it would be {whole_percent(path[30])} in 30 years"
    )
    subtitle = f"Funded ratio of a mature plan that starts as {plan_name(s)}"
    ahead = Axis("Years ahead", name="years_on")
    return Chart("funded_path", title, subtitle, ahead, FUNDED_AXIS, *credit, lines)


def _burden_chart(s: Scenario, settled: Mature, credit: Credit, rates: Series) -> Chart:
    plan, paid = settled.plan, settled.state.contribution_rate
    title = "These settings have no steady contribution rate"
    if paid is not None:
        booked = percent(plan.normal_cost)
        title = f"Each generation pays {percent(paid)} for benefits that cost {booked}"
    lines = [
        Line("Contribution rate", *rates, palette.MAIN, compared=True),
        level("Normal cost", rates.x, plan.normal_cost, palette.NORMAL_COST),
        level("Pay-go rate", rates.x, plan.pay_go, palette.PAY_GO),
    ]
    subtitle = "Steady-state contribution rate for each target, % of payroll"
    axis = Axis("Contributions, % of payroll", Unit.PERCENT, (0, 0.4))
    marks = _target_mark(s.target_funded_ratio, paid)
    return Chart("burden", title, subtitle, _TARGET_AXIS, axis, *credit, lines, marks=marks)
