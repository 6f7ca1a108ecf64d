"""Puts the steady-state page together."""

from pension_core.funding.steady_state import Outcome
from pension_core.results.result import Headline, Prose, Result
from pension_core.results.units import Unit, percent, rate
from pension_core.scenario.scenario import Scenario
from pension_core.views.common import wording
from pension_core.views.common.mature import Mature, mature, special_cases
from pension_core.views.steady_state.charts import (
    COMMON_TARGET,
    burden_chart,
    path_chart,
    target_chart,
)
from pension_core.views.steady_state.tables import as_if_rows, as_if_table, paper_tables
from pension_core.views.view import LEVERS, Group, View, formula_group

_REPORTED_COST = (
    " The overview and the funding page use the normal cost that the plan reports, which covers "
    "more, so their contribution rates differ."
)


def steady_states(s: Scenario) -> Result:
    settled = mature(s)
    state, plan, rule = settled.state, settled.plan, settled.rule
    as_if = as_if_rows(s, settled)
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
                f"of payroll{', for new hires' * bool(s.edited_formula)}; normal cost "
                f"{percent(plan.normal_cost)}",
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
            target_chart(s, settled),
            path_chart(s, settled),
            burden_chart(s, settled),
            _in_words(s, settled),
            *paper_tables(s),
            as_if_table(s, as_if),
        ],
        notes=[
            f"The normal cost and pay-go rates come from {basis}, unless you type others."
            + _REPORTED_COST * bool(s.edited_formula)
        ],
        sources=wording.sources(
            s, wording.TARGET_PAPER, wording.SUBSIDY_PAPER, formulas=[s.edited_formula]
        ),
        scope="A steady state is where a mature plan ends up if these settings hold for "
        "generations and the amortization period restarts every year. It is not a forecast."
        + f" {s.finances.name} is closed and will reach none, so read this as any open plan "
        "with its costs." * s.is_closed,
    )


def _answer(s: Scenario, settled: Mature) -> str:
    opening = (
        f"A plan that aims at {rate(s.target_funded_ratio)} funding, assumes "
        f"{rate(s.assumed_return)} and earns {rate(s.actual_return)}"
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
        f"{answer}, and pays {percent(settled.state.contribution_rate)} of payroll for benefits "
        f"that cost {percent(settled.plan.normal_cost)}."
    )


def _in_words(s: Scenario, settled: Mature) -> Prose:
    paragraphs = [
        "Payments aim only at the gap to the target, while interest runs on the whole "
        "debt. So a plan that earns what it assumes settles below any target under 100%, and "
        "lower still if it earns less."
    ]
    if (lowest := settled.rule.target_for(0.0)) is not None and lowest > 0:
        paragraphs.append(f"Here, any target of {percent(lowest)} or less would empty the fund.")
    if settled.true_funded_ratio and s.actual_return != s.assumed_return:
        paragraphs.append(
            f"With the liability valued at the {rate(s.actual_return)} that assets earn, the "
            f"settled funded ratio is {percent(settled.true_funded_ratio)}."
        )
    return Prose(
        "why", "Why a target is not where a plan ends up", [*paragraphs, *special_cases(s, settled)]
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
