"""Is 80 percent enough? (Costrell 2016)"""

from collections.abc import Callable, Iterable
from typing import Any

import numpy as np

from pension_core.data_files import reference
from pension_core.funding.cash_flows import mature_books
from pension_core.funding.policies import Policy
from pension_core.funding.projection import project
from pension_core.funding.steady_state import MaturePlan, Outcome, as_if_target, steady_state
from pension_core.results import palette
from pension_core.results.chart import Axis, Chart, Line, Mark, level
from pension_core.results.result import Headline, Prose, Result
from pension_core.results.table import Table
from pension_core.results.units import Unit, percent, rate, whole_percent
from pension_core.scenario.scenario import Scenario
from pension_core.views.common import members, trajectories, wording
from pension_core.views.common.mature import Mature, funding_rule, mature, special_cases
from pension_core.views.view import LEVERS, Group, View, formula_group

TARGETS = np.arange(50, 131) / 100
TARGET_AXIS = Axis("Target funded ratio", Unit.WHOLE_PERCENT)
PATH_YEARS = 150
COMMON_TARGET = 0.8


def steady_states(s: Scenario) -> Result:
    settled = mature(s)
    state, plan, rule = settled.state, settled.plan, settled.rule
    as_if = _as_if_rows(s, settled)
    figures = {
        "funded_ratio": state.funded_ratio,
        "true_funded_ratio": settled.true_funded_ratio,
        "contribution_rate": state.contribution_rate,
        "inequity_share": state.inequity_share,
        "normal_cost": plan.normal_cost,
        "pay_go_rate": plan.pay_go,
        "minimum_target": rule.target_for(0.0),
        "target_needed": rule.target_for(s.wanted_funded_ratio),
        "as_if_target": as_if[0][-2],
        "example_as_if_target": as_if[1][-2],
        "example_as_if_funded_ratio": as_if[1][-1],
    }
    basis = (
        f"new hires under {s.edited_formula.name}"
        if s.edited_formula
        else "the plan's reported normal cost"
    )
    return Result(
        _answer(s, settled),
        [
            Headline(
                "Settles at",
                state.funded_ratio,
                Unit.PERCENT,
                "funded, on the plan's own books",
                "Steady state",
            ),
            Headline(
                "Contribution rate there",
                state.contribution_rate,
                Unit.PERCENT,
                f"against a normal cost of {percent(plan.normal_cost)}",
                "Normal cost",
            ),
            Headline(
                "Past burden carried",
                state.inequity_share,
                Unit.WHOLE_PERCENT,
                "by every later generation",
                "Inequity share",
            ),
            Headline(
                f"Target that settles at {rate(s.wanted_funded_ratio)}",
                figures["target_needed"],
                Unit.PERCENT,
                "with the other settings as they are",
                "Target funded ratio",
            ),
        ],
        figures,
        [
            _target_curve(s, settled),
            _funded_path(s, settled),
            _burden(s, settled),
            _in_words(s, settled),
            *_paper_tables(s),
            _as_if_table(s, as_if),
        ],
        notes=[f"The normal cost and pay-go rates come from {basis}, unless you type others."],
        sources=wording.sources(
            s, wording.TARGET_PAPER, wording.SUBSIDY_PAPER, formulas=[s.edited_formula]
        ),
        scope="A steady state is where a mature plan ends up if these settings hold for "
        "generations "
        "and the amortization period restarts every year. It is not a forecast.",
    )


def _answer(s: Scenario, settled: Mature) -> str:
    opening = (
        f"A plan that aims at {rate(s.target_funded_ratio)} funding, assumes "
        f"{rate(s.assumed_return)} "
        f"and earns {rate(s.actual_return)}"
    )
    funded = settled.state.funded_ratio
    if settled.state.outcome is not Outcome.SETTLES or funded is None:
        return f"{opening} does not settle with a steady fund. {special_cases(s, settled)[0]}"
    answer = f"{opening} settles at {percent(funded)} funded"
    at_common = settled.rule.funded_ratio(COMMON_TARGET)
    if s.target_funded_ratio != COMMON_TARGET:
        ends = f"settle at {percent(at_common)}" if at_common else "run out of assets"
        return f"{answer}; aiming at {rate(COMMON_TARGET)} instead, it would {ends}."
    if settled.state.contribution_rate is None:
        return f"{answer}."
    return (
        f"{answer}, and pays {percent(settled.state.contribution_rate)} of payroll for "
        "benefits that "
        f"cost {percent(settled.plan.normal_cost)}."
    )


def _chart(s: Scenario, *described: Any, **drawn: Any) -> Chart:
    typed = [key for key in ("normal_cost", "pay_go", "amortization_method") if key in s.given]
    assumptions = wording.formula_assumptions(
        s, *members.STEADY_STATE_KEYS, *typed, also="open amortization"
    )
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


def _target_mark(s: Scenario, value: float | None) -> list[Mark]:
    if value is None:
        return []
    return [
        Mark(
            f"Aim at {rate(s.target_funded_ratio)}: {percent(value)}", s.target_funded_ratio, value
        )
    ]


def _target_curve(s: Scenario, settled: Mature) -> Chart:
    funded = settled.state.funded_ratio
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
        marks=_target_mark(s, funded),
        caption="As the paper's Figure 1.",
    )


def _funded_path(s: Scenario, settled: Mature) -> Chart:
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
        f"The path of a mature plan that starts where {s.finances.name} stood in {s.finances.year}",
        Axis("Years on"),
        trajectories.FUNDED_AXIS,
        lines=lines,
    )


def _burden(s: Scenario, settled: Mature) -> Chart:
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
        marks=_target_mark(s, paid),
    )


def _in_words(s: Scenario, settled: Mature) -> Prose:
    paragraphs = [
        "Payments aim only at the gap to the target, while interest runs on the whole "
        "debt. So a plan "
        "settles below any target under 100%, and lower still if it earns less than it assumes."
    ]
    if (lowest := settled.rule.target_for(0.0)) is not None and lowest > 0:
        paragraphs.append(f"Here, any target of {percent(lowest)} or less would empty the fund.")
    if settled.true_funded_ratio and s.actual_return != s.assumed_return:
        paragraphs.append(
            f"With the liability valued at the {rate(s.actual_return)} that assets earn, "
            "the settled "
            f"funded ratio is {percent(settled.true_funded_ratio)}."
        )
    return Prose(
        "why", "Why a target is not where a plan ends up", [*paragraphs, *special_cases(s, settled)]
    )


def _with_own(values: Iterable[float], own: float) -> list[float]:
    return sorted([own, *(value for value in values if abs(value - own) > 5e-6)])


def _paper_tables(s: Scenario) -> list[Table]:
    grid, growth = reference("steady_state")["grid"], 1 + s.payroll_growth
    returns = _with_own(
        (each * growth - 1 for each in grid["return_over_growth"]), s.assumed_return
    )
    overshoot = (1 + s.assumed_return) / (1 + s.actual_return)

    def settles(assumed: float, too_high: float, target: float) -> float | None:
        return funding_rule(s, assumed, (1 + assumed) / too_high - 1).funded_ratio(target)

    def table(
        name: str,
        title: str,
        columns: dict[float, str],
        own: float,
        cell: Callable[[float, float], float | None],
        caption: str,
    ) -> Table:
        headings = [
            ("assumed_return", "Assumed return", Unit.RATE),
            ("return_over_growth", "Return over growth", Unit.PERCENT),
            *((f"at_{value:.5g}", label, Unit.WHOLE_PERCENT) for value, label in columns.items()),
        ]
        rows = [
            [each, (1 + each) / growth - 1, *(cell(each, column) for column in columns)]
            for each in returns
        ]
        marked = (returns.index(s.assumed_return), 2 + list(columns).index(own))
        caption += " Your scenario is marked; 0% means an empty fund, and n/a no stable state."
        return Table.from_rows(name, title, headings, rows, caption=caption, marked=marked)

    targets = _with_own((each / 100 for each in grid["targets"]), s.target_funded_ratio)
    overshoots = _with_own(grid["assumed_over_actual"], overshoot)
    return [
        table(
            "by_target",
            "Where the funded ratio settles, by target",
            {each: f"Aim at {rate(each)}" for each in targets},
            s.target_funded_ratio,
            lambda assumed, target: settles(assumed, overshoot, target),
            "As the paper's Table 1.",
        ),
        table(
            "by_shortfall",
            "Where it settles, by how far returns fall short",
            {each: f"{rate(round(each - 1, 4))} short" for each in overshoots},
            overshoot,
            lambda assumed, too_high: settles(assumed, too_high, s.target_funded_ratio),
            "As the paper's Table 2, but at your target. A shortfall of 1% means that a dollar is "
            "assumed to grow to 1% "
            "more each year than it does: about one point of return.",
        ),
    ]


def _as_if_rows(s: Scenario, settled: Mature) -> list[list[Any]]:
    books, example = s.books, reference("steady_state")["as_if_example"]

    def row(name: str, funded: float, required: float, normal_cost: float) -> list[Any]:
        target = as_if_target(funded, s.share_paid, required, normal_cost)
        return [
            name,
            funded,
            required,
            normal_cost,
            target,
            None if target is None else settled.rule.funded_ratio(target),
        ]

    funded = books.opening_assets / books.reported.liability[0]
    own: list[Any] = [s.finances.label, funded, None, None, None, None]
    if not s.is_closed:
        normal_cost = books.reported.normal_cost[1] / books.payroll[1] - s.finances.member_rate
        debt_payment = (
            settled.rule.speed * (1 - funded) * books.reported.liability[0] / books.payroll[1]
        )
        own = row(s.finances.label, funded, normal_cost + debt_payment, normal_cost)
    return [
        own,
        row(
            example["name"],
            *(example[key] / 100 for key in ("funded_ratio", "required", "normal_cost")),
        ),
    ]


def _as_if_table(s: Scenario, rows: list[list[Any]]) -> Table:
    return Table.from_rows(
        "as_if",
        f"Paying {rate(s.share_paid)} of the bill is like aiming lower",
        [
            ("plan", "Plan", Unit.TEXT),
            ("funded_ratio", "Funded ratio", Unit.PERCENT),
            ("required", "Employers' bill", Unit.PERCENT),
            ("normal_cost", "Of which normal cost", Unit.PERCENT),
            ("as_if_target", "As if aiming at", Unit.PERCENT),
            ("settles_at", "Which settles at", Unit.PERCENT),
        ],
        rows,
        caption="The bill is the share of payroll required to aim at 100%; ours is modelled, and "
        "the share paid is your setting, not this plan's record. A plan with no debt has no "
        "such target.",
    )


def _groups(s: Scenario) -> list[Group]:
    first = (
        "target_funded_ratio",
        *(key for key in LEVERS if key not in ("discount_rate", "target_funded_ratio")),
    )
    return [
        Group("", (*first, "payroll_growth")),
        Group("Other questions", ("wanted_funded_ratio", "share_paid")),
        Group("Costs and payments", ("normal_cost", "pay_go", "amortization_method")),
        formula_group(s),
    ]


VIEW = View("steady-state", "Funding target", "Is 80 percent enough?", steady_states, _groups)
