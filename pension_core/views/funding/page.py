"""Puts the funding page together."""

from pension_core.results.guides import tours
from pension_core.results.result import Block, Headline, Prose, Result
from pension_core.results.units import Unit, dollars, percent, rate
from pension_core.scenario.scenario import Scenario
from pension_core.views.common import path_charts, trajectories, wording
from pension_core.views.common.money import (
    employer_part,
    money,
    payer_words,
    payers_part,
    payers_title,
)
from pension_core.views.common.trajectories import Outlook
from pension_core.views.funding import dollars as in_dollars
from pension_core.views.funding import long_run
from pension_core.views.view import LEVERS, Group, View, valuation_group


def _policies(s: Scenario) -> list[str]:
    return list(dict.fromkeys([s.policy, *s.other_policies]))


def funding(s: Scenario) -> Result:
    by_name = {name: trajectories.outlook(s, name) for name in _policies(s)}
    outlooks = list(by_name.values())
    main, books = outlooks[0], s.books
    steady = by_name.get("stabilize-debt") or trajectories.outlook(s, "stabilize-debt")
    split = long_run.steady_debt_split(s, steady)
    figures = {
        "first_contribution": main.shown.contributions[1],
        "first_contribution_rate": main.shown.contribution_rate[1],
        "long_run_contribution_rate": main.settles.contribution_rate,
        "long_run_funded_ratio": main.settles.funded_ratio,
        "long_run_assets_to_payroll": main.settles.assets_to_payroll,
        "long_run_pay_go_rate": main.settles.pay_go,
        "normal_cost": _share(s, books.reported.normal_cost[1]),
        "normal_cost_discounted": _share(s, books.discounted.normal_cost[1]),
        "debt": books.reported.liability[0] - books.opening_assets,
        "debt_discounted": books.discounted.liability[0] - books.opening_assets,
        "total_contributions": in_dollars.total(s, main.shown.contributions, 0.0),
        **dict(zip(long_run.SPLIT_FIGURES, split or [None] * 3, strict=True)),
    }
    blocks: list[Block] = [
        path_charts.contribution_chart(s, outlooks, wording.FUNDING_PAPER),
        path_charts.funded_chart(s, outlooks, wording.FUNDING_PAPER),
        *in_dollars.debt_charts(s, outlooks),
    ]
    if not s.is_closed:
        blocks += [long_run.who_pays_chart(s, outlooks), long_run.long_run_chart(s, outlooks)]
        blocks += [long_run.split_chart(s, split)] if split else []
    walk = tours()["debt"]
    blocks += [
        *in_dollars.per_pupil_history(s),
        in_dollars.totals_table(s, outlooks),
        Prose(
            "walk",
            f"Step by step: {walk.title}",
            [f"The argument of {walk.paper}, on CalSTRS in 2018."],
            walk.links,
        ),
    ]
    return Result(
        _answer(s, main),
        _headlines(s, main),
        figures,
        blocks,
        [trajectories.projection_table(s, main.shown)],
        trajectories.projection_notes(s),
        wording.sources(s, wording.FUNDING_PAPER),
        scope=trajectories.projection_scope(s),
    )


def _share(s: Scenario, amount: float) -> float | None:
    return amount / s.books.payroll[1] if s.books.payroll[1] > 0 else None


def _answer(s: Scenario, main: Outlook) -> str:
    plan, path = s.finances, main.shown
    paid = trajectories.paid(s, path.contributions)
    last_year, funded = trajectories.last_known(trajectories.years_shown(s), path.funded_ratio)
    ends = f"the plan would be {wording.funded(funded)} funded in {last_year}"
    if path.empties_in:
        ends = f"the fund would be empty in {plan.year + path.empties_in}"
    return (
        f"With {wording.policy_words(s)}, {payer_words(s)} of {plan.name} would pay "
        f"{money(s).words(paid[1])} in {plan.year + 1} and {money(s).unit.show(paid[-1])} in "
        f"{plan.year + s.years}; {ends}."
    )


def _headlines(s: Scenario, main: Outlook) -> list[Headline]:
    plan, path, books, unit = s.finances, main.shown, s.books, money(s)
    payroll = trajectories.payroll_shown(s)
    by_employers = employer_part(s, path.contributions, payroll)[1]
    settled = main.settles.contribution_rate
    whose = payers_title(s)
    return [
        Headline(
            f"{whose}, {plan.year + 1}",
            trajectories.paid(s, path.contributions)[1],
            unit.unit,
            f"{unit.suffix.strip() or 'in the year'}; employers pay {dollars(by_employers)}",
            "Contribution rate",
            basis=unit.label,
        ),
        Headline(
            f"{whose}, {s.years} years",
            in_dollars.total(s, payers_part(s, path.contributions, payroll), plan.inflation),
            Unit.DOLLARS,
            f"summed in {plan.year} dollars",
            basis=f"{plan.year} dollars",
        ),
        Headline(
            f"Pension debt, {plan.year}",
            books.discounted.liability[0] - books.opening_assets,
            Unit.DOLLARS,
            f"valued at {rate(s.discount_rate)}",
            "Pension debt",
        ),
        Headline(
            "Long-run contribution rate",
            settled,
            Unit.PERCENT,
            trajectories.settling_words(s, main.settles)
            if settled is None or main.settles.pay_go is None
            else f"of payroll, from all; pay-go: {percent(main.settles.pay_go)}",
            "Steady state",
        ),
    ]


def _groups(s: Scenario) -> list[Group]:
    further = trajectories.policy_keys(_policies(s))
    return [
        Group("", ("policy", *(key for key in further if key == "fixed_rate"), *LEVERS)),
        Group(
            "Compare policies",
            ("other_policies", *(key for key in further if key != "fixed_rate")),
            starts_open=True,
        ),
        Group("Units and years", ("units", "payer", "years", "payroll_growth")),
        valuation_group(s),
    ]


VIEW = View(
    "funding", "Funding policy", "What does each funding policy cost, and when?", funding, _groups
)
