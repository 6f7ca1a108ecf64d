"""Where the policies settle, and which generations pay on the way."""

from collections.abc import Sequence

import numpy as np

from pension_core.funding.long_run import net_payment_by_hire_year
from pension_core.funding.steady_state import mature_liability
from pension_core.plans.plan_flows import career_pay
from pension_core.results import palette
from pension_core.results.chart import Axis, Bars, Chart, Line, Mark, level
from pension_core.results.units import Unit, percent, points, rate
from pension_core.scenario.parameters import POLICIES
from pension_core.scenario.scenario import Scenario
from pension_core.views.common import trajectories, wording
from pension_core.views.common.trajectories import Outlook

SPLIT_FIGURES = ("split_normal_cost", "split_interest", "split_arbitrage")


def steady_debt_split(s: Scenario, steady: Outlook) -> tuple[float, float, float] | None:
    """Normal cost at d, + (d - g) x debt, - (r - d) x assets: shares of payroll, once settled."""
    assets, discount = steady.settles.assets_to_payroll, s.discount_rate
    if assets is None:
        return None
    liability = mature_liability(s.flows.long_run_cost_at, discount, s.payroll_growth)
    return (
        s.flows.long_run_cost_at(discount),
        (discount - s.payroll_growth) * (liability - assets),
        (discount - s.actual_return) * assets,
    )


def split_chart(s: Scenario, parts: tuple[float, float, float]) -> Chart:
    total, arbitrage = sum(parts), parts[2]
    counted_on = wording.by_sign(
        arbitrage,
        f", with {points(arbitrage)} for earning less than the discount rate",
        f", after {points(arbitrage)} of assumed arbitrage",
        "",
    )
    return Chart(
        "contribution_split",
        f"Holding debt steady settles at {percent(total)} of payroll{counted_on}",
        f"Paid by members and employers, with promises valued at {rate(s.discount_rate)}",
        Axis("", Unit.TEXT),
        Axis("Percent of payroll", Unit.PERCENT, (0, 0.5)),
        trajectories.projection_assumptions(s, ["stabilize-debt"]),
        wording.plan_source(s, wording.FUNDING_PAPER),
        bars=Bars(
            "Share of payroll",
            ["Normal cost", "Interest on debt", "Assumed arbitrage", "Paid in"],
            [*parts, total],
            [palette.GREY, palette.GREY, palette.LOSS, palette.ACCENT],
            [0.0, parts[0], parts[0] + parts[1], 0.0],
        ),
        caption="Interest is net of payroll growth. Assumed arbitrage is what the assets are "
        "counted on to earn above the discount rate.",
    )


def long_run_chart(s: Scenario, outlooks: Sequence[Outlook]) -> Chart:
    pay_go, excess = s.flows.long_run_cost_at(s.payroll_growth), s.actual_return - s.payroll_growth
    settled: dict[float, list[Outlook]] = {}
    for each in outlooks:
        if each.settles.assets_to_payroll is not None:
            settled.setdefault(round(each.settles.assets_to_payroll, 2), []).append(each)
    assets = np.linspace(0, np.ceil(max([12, *settled]) / 4) * 4, 25)
    rates = pay_go - excess * assets
    effect = wording.by_sign(
        excess, f"takes {points(excess)} off", f"adds {points(excess)} to", "does not move"
    )
    return Chart(
        "long_run_line",
        f"Each year's payroll held as assets {effect} the long-run rate, at any discount rate",
        "The pay-go rate, less what the fund earns above payroll growth",
        Axis("Assets, in years of payroll"),
        Axis("Long-run contributions, percent of payroll", Unit.PERCENT, (0, 0.6)),
        trajectories.projection_assumptions(s, [each.policy for each in outlooks]),
        wording.plan_source(s, wording.FUNDING_PAPER),
        [
            Line("Long-run rate", assets, np.maximum(rates, 0), palette.MAIN, compared=True),
            level("Pay-go rate", assets, pay_go, palette.PAY_GO),
        ],
        marks=[
            Mark(
                ", ".join(POLICIES[each.policy].removesuffix(" amortization") for each in alike)
                + f": {percent(alike[0].settles.contribution_rate or 0.0)}",
                held,
                alike[0].settles.contribution_rate,
            )
            for held, alike in settled.items()
        ],
    )


def who_pays_chart(s: Scenario, outlooks: Sequence[Outlook]) -> Chart:
    hired = trajectories.years_shown(s)[1:]
    earned, pay = s.flows.valued_at(s.actual_return).normal_cost, career_pay(s.finances)
    lines = [
        each.line(
            hired,
            net_payment_by_hire_year(each.future, earned, pay, s.actual_return, s.years),
            each is outlooks[0],
        )
        for each in outlooks
    ]
    first, last = (Unit.SIGNED_PERCENT.show(lines[0].y[index]) for index in (0, -1))
    return Chart(
        "who_pays",
        f"Beyond their own benefits, hires of {hired[0]:g} carry {first} of pay, and hires of "
        f"{hired[-1]:g} carry {last}{trajectories.under_policy(outlooks)}",
        "Paid in over each cohort's careers, less the value of its benefits",
        Axis("Year of hire"),
        Axis("Percent of career pay", Unit.SIGNED_PERCENT, (0, 0.2)),
        trajectories.projection_assumptions(s, [each.policy for each in outlooks]),
        wording.plan_source(s, wording.FUNDING_PAPER),
        [*lines, level("Pays its own way", hired, 0.0, palette.CHARGED)],
        caption="Valued at the actual return. Above zero, a cohort and its employers pay for other "
        "generations' pensions; below it, others pay for the cohort's.",
    )
