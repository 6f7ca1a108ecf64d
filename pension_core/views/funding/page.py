"""Puts the funding page together."""

from pension_core.analysis import policy_costs
from pension_core.analysis.history import history
from pension_core.analysis.outlook import Outlook, Standing, standing
from pension_core.funding.law import ON_BASES, Basis, PolicyName
from pension_core.results.result import Block, Headline, Result, folded
from pension_core.scenario.parameters import P
from pension_core.scenario.scenario import Scenario
from pension_core.units import Unit, percent, rate
from pension_core.views.common import (
    budget,
    credits,
    current_policy,
    date_tile,
    headings,
    path_charts,
    trajectories,
    wording,
)
from pension_core.views.common.money import payer_words, payers_title
from pension_core.views.funding import by_base, long_run
from pension_core.views.funding import dollars as in_dollars
from pension_core.views.view import (
    LEVERS,
    Panel,
    View,
    conventions_panel,
    if_wanted,
    law_panel,
    valuation_panel,
)


def _policies(s: Scenario) -> list[PolicyName]:
    return list(dict.fromkeys([s.policy, *s.other_policies]))


def funding(s: Scenario) -> Result:
    by_name = {name: trajectories.outlook_under(s, name) for name in _policies(s)}
    outlooks, main, past = list(by_name.values()), by_name[s.policy], history(s.finances, s.money)
    steady = by_name.get("stabilize-debt") or trajectories.outlook_under(s, "stabilize-debt")
    split = policy_costs.steady_debt_split(steady, s.actual_return)
    now = standing(s.under(), s.discount_rate)
    totals = policy_costs.sums(main, s.money, s.discount_rate)
    has_future = main.settles.pay_go is not None
    figures = {
        "first_contribution": main.first_contribution,
        "first_contribution_rate": main.first_rate,
        "long_run_contribution_rate": main.settles.contribution_rate,
        "long_run_funded_ratio": main.settles.funded_ratio,
        "long_run_assets_to_payroll": main.settles.assets_to_payroll,
        "long_run_pay_go_rate": main.settles.pay_go,
        "normal_cost": policy_costs.normal_cost_rate(s.under(), s.assumed_return),
        "normal_cost_discounted": policy_costs.normal_cost_rate(s.under(), s.discount_rate),
        "debt": now.debt,
        "debt_discounted": now.debt_discounted,
        "total_contributions": totals.nominal,
        "split_normal_cost": split and split.normal_cost,
        "split_interest": split and split.interest,
        "split_arbitrage": split and split.arbitrage,
        **current_policy.figures(s, main),
    }
    blocks: list[Block] = [
        path_charts.contribution_chart(s, outlooks, past, credits.FUNDING_PAPER),
        path_charts.funded_chart(s, outlooks, past, credits.FUNDING_PAPER),
        path_charts.unfunded_chart(s, outlooks, past),
        *_fourth_chart(s, outlooks),
        budget.budget_table(s, main),
        by_policy := in_dollars.totals_table(s, outlooks),
    ]
    if s.discount_rate != s.assumed_return:
        blocks += folded("liability", path_charts.unfunded_chart(s, outlooks, past, True))
    if has_future:
        parts = split and long_run.split_chart(s, split)
        blocks += if_wanted(s, "long-run", lambda: [long_run.long_run_chart(s, outlooks), parts])
    bases = trajectories.bases_tables(main.projection)
    return Result(
        headings.cost_heading(s, main),
        _headlines(s, main, now, totals),
        figures,
        [
            *blocks,
            *folded("bases", *(bases if s.bases else ())),
            *folded("per-pupil", in_dollars.per_pupil_history(s)),
        ],
        [trajectories.projection_table(s, main), *(() if s.bases else bases)],
        trajectories.projection_notes(s),
        credits.sources(s, credits.FUNDING_PAPER),
        scope=trajectories.projection_scope(s),
        warnings=trajectories.projection_warnings(s),
        hints=current_policy.hints(s),
        explanation=_explanation(s, main),
        main_table=by_policy,
        caveat=trajectories.law_line(s),
    )


def _fourth_chart(s: Scenario, outlooks: list[Outlook]) -> list[Block]:
    """Loaded bases take its place, and it is folded."""
    main = outlooks[0]
    who_pays = long_run.who_pays_chart(s, outlooks) if main.settles.pay_go is not None else None
    if s.policy == "current" and s.current_law.law.basis is Basis.LISTED:
        return [by_base.payments_chart(s, main), *folded("long-run", who_pays)]
    return [who_pays] if who_pays else []


def _explanation(s: Scenario, main: Outlook) -> str:
    plan, (last_year, funded) = s.finances, main.funded.last()
    ends = f"the plan would be {wording.funded(funded)} funded in {last_year}"
    if main.empty_in:
        ends = f"the fund would be empty in {main.empty_in}"
    elif (
        main.policy in ON_BASES
        and not current_policy.has_passed(s, main.funding_period or 0)
        and not current_policy.has_assumed_period(s)
    ):
        goal = wording.at_target(s.target_funded_ratio)
        ends = f"the plan would be {goal} in {plan.year + (main.funding_period or 0)}"
    return (
        f"With {wording.policy_words(s)}, {payer_words(s)} of {wording.plan_name(s)} would pay "
        f"{trajectories.first_and_later(s, main)}; {ends}."
    )


def _headlines(
    s: Scenario, main: Outlook, now: Standing, sums: policy_costs.Sums
) -> list[Headline]:
    year, whose, settled = s.finances.year, payers_title(s, is_yearly=False), main.settles
    paid = sums.employers if s.payer == "employer" else sums.employers + sums.members
    in_all = paid, Unit.DOLLARS, f"summed in {in_dollars.of_totals(s)}"
    basis = "with the bill, modeled" if s.names_a_bill and s.price.cost.liability else "valued"
    debt = now.debt_discounted, Unit.DOLLARS, f"{basis} at {rate(s.discount_rate)}"
    settling = trajectories.settling_words(s, settled)
    if settled.contribution_rate is not None and settled.pay_go is not None:
        settling = f"of payroll, from all; pay-go: {percent(settled.pay_go)}"
    in_the_end = settled.contribution_rate, Unit.PERCENT, settling
    ending = Headline("Long-run contribution rate", *in_the_end, "steady_state")
    return [
        trajectories.first_payment(s, main),
        Headline(f"{whose}, {s.years} years", *in_all, basis=(year, s.years, s.money.inflation)),
        Headline(f"Unfunded liability, {year}", *debt, "unfunded_liability", year),
        date_tile.date_headline(s, main) if s.on_bases else ending,
    ]


def _panels(s: Scenario) -> list[Panel]:
    further = trajectories.policy_keys(_policies(s))
    others = (P.other_policies, *(key for key in further if key != P.fixed_rate))
    return [
        Panel("", (P.policy, *(key for key in further if key == P.fixed_rate), *LEVERS)),
        Panel("Compare policies", others),
        Panel("Units and years", (P.units, P.payer, P.years, P.payroll_growth)),
        law_panel(s, has_budget=True),
        conventions_panel(s),
        valuation_panel(s),
    ]


_QUESTION = "What does each funding policy cost, and when?"
_IN_GRAY = ("contribution_paths", "funded_ratio_paths", "debt_paths", "who_pays")
VIEW = View(
    "funding",
    "Funding policy",
    _QUESTION,
    funding,
    _panels,
    _IN_GRAY,
    trust_line="liability-in-30",
    shows_the_bill=True,
)
