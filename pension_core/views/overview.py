"""Where does this plan stand?"""

from dataclasses import replace

from pension_core.analysis.history import History, history
from pension_core.analysis.outlook import Outlook, Standing, payment_in, standing
from pension_core.analysis.subsidies import as_planned, subsidies_at
from pension_core.results import palette
from pension_core.results.chart import Chart, Line, gap
from pension_core.results.result import Block, Headline, Result, folded
from pension_core.scenario.parameters import P
from pension_core.scenario.scenario import Scenario
from pension_core.units import Unit, dollars, percent, rate
from pension_core.views.common import (
    budget,
    causes,
    credits,
    current_policy,
    date_tile,
    formula_terms,
    headings,
    members,
    path_charts,
    trajectories,
    wording,
)
from pension_core.views.common.causes import Explained
from pension_core.views.common.credits import SUBSIDY_PAPER, TARGET_PAPER
from pension_core.views.view import (
    LEVERS,
    Panel,
    View,
    conventions_panel,
    formula_panel,
    if_wanted,
    law_panel,
    valuation_panel,
)


def overview(s: Scenario) -> Result:
    ahead, past = trajectories.outlook_under(s, s.policy), history(s.finances, s.money)
    now, at_own_return = standing(ahead.future.baseline, s.discount_rate), None
    # The papers' links have no current law to keep in gray, so they keep the plan's own return.
    if (
        s.follows_the_papers
        and s.assumed_return != s.finances.assumed_return
        and not s.names_a_bill
    ):
        at_own_return = trajectories.outlook_under(s.changed(assumed_return=None), s.policy)
    figures = {
        "funded_ratio": now.funded_ratio,
        "funded_ratio_discounted": ahead.projection.funded_ratio_at(s.discount_rate)[0],
        "debt_discounted": now.debt_discounted,
        "first_contribution": ahead.first_contribution,
        "first_contribution_rate": ahead.first_rate,
        "long_run_contribution_rate": ahead.settles.contribution_rate,
        "long_run_funded_ratio": ahead.settles.funded_ratio,
        **current_policy.figures(s, ahead),
    }
    blocks: list[Block] = [
        _contribution_chart(s, ahead, past, at_own_return),
        path_charts.funded_chart(s, [ahead], past, TARGET_PAPER),
    ]
    scope = [trajectories.projection_scope(s)]
    if s.edited_formula is None:
        blocks += [path_charts.unfunded_chart(s, [ahead], past), members.formula_offer(s)]
    else:
        planned = as_planned(s.edited_formula, s.assumed_return, s.discount_rate)
        chosen = subsidies_at(s.edited_formula, s.mature, s.horizon, s.discount_rate)
        scope.append(formula_terms.beside_reported(s) or members.NEW_HIRES)
        blocks += [
            formula_terms.with_reported(s, members.cost_chart(s, "cost_curves", planned)),
            members.fan_chart(s, chosen),
            *if_wanted(s, "terms", lambda: formula_terms.terms_blocks(s)),
        ]
        figures["normal_cost_discounted"] = planned.contribution
        figures["loser_share"] = chosen.spread.loser_share
    by_payer = budget.budget_table(s, ahead) if s.wants("budget") else None
    has_a_past = s.finances.ppd_id is not None
    why = causes.explained(s, s.finances.name, [s.reported_plan]) if has_a_past else Explained()
    return Result(
        headings.overview_heading(s, ahead),
        _headlines(s, ahead, now),
        figures | why.figures,
        [
            *blocks[:4],
            *if_wanted(s, "budget", lambda: [by_payer]),
            *folded("causes", why.chart),
            *blocks[4:],
        ],
        [trajectories.projection_table(s, ahead), *why.tables],
        [*trajectories.projection_notes(s), why.note],
        credits.sources(s, TARGET_PAPER, SUBSIDY_PAPER, formulas=[s.edited_formula]),
        scope=" ".join(scope),
        cautions=dict.fromkeys([P.formula, P.formula_file], trajectories.FORMULA_CAUTION),
        warnings=[*trajectories.projection_warnings(s), _whose_careers(s), why.warning],
        hints=current_policy.hints(s),
        explanation=current_policy.explanation(s, ahead)
        if s.on_bases
        else _explanation(s, ahead, at_own_return),
        main_table=by_payer,
        caveat=trajectories.law_line(s),
        unset=why.unset,
    )


def _whose_careers(s: Scenario) -> str:
    """Where they are not those of the new hires who are projected."""
    if not (s.new_tier and s.edited_formula):
        return ""
    if s.edits_the_new_tier:
        return "The career charts still show the new tier's terms." if s.set_aside else ""
    return "" if s.set_aside else "The career charts do not show the new tier's terms."


def _contribution_chart(s: Scenario, ahead: Outlook, past: History, other: Outlook | None) -> Chart:
    chart = path_charts.contribution_chart(s, [ahead], past, TARGET_PAPER, is_plain=True)
    if other is None or s.pinned:
        return chart
    years, label = ahead.funded.x, f"If it assumed {rate(s.finances.assumed_return)}"
    lines = [*chart.lines, Line(label, years, other.paid, palette.AS_IT_IS)]
    shading = [gap(years, ahead.paid, other.paid, chart.lines[0].style.color)]
    return replace(chart, lines=lines, shading=shading)


def _explanation(s: Scenario, ahead: Outlook, at_own_return: Outlook | None) -> str:
    plan, year = s.finances, current_policy.lead(s)
    first = payment_in(ahead.future, year)
    conditions = ["on your figures"] if s.has_typed_numbers else []
    if s.names_a_bill:
        conditions.append("with the bill")
    elif s.assumed_return != plan.assumed_return:
        conditions.append(f"at an assumed return of {rate(s.assumed_return)}")
    opening = wording.capitalized("".join(f"{each}, " for each in conditions))
    name = wording.plan_name(s) if opening else plan.name
    was = "would have been" if s.names_a_bill else "was"
    against = "" if s.follows_the_papers else current_policy.compared(s, ahead)
    if at_own_return:
        whose = f"the {rate(plan.assumed_return)} assumption"
        against = current_policy.against(first, payment_in(at_own_return.future, year), whose)
    needed = dollars(first.dollars)
    needed = needed if first.of_payroll is None else f"{wording.paid(first)} ({needed})"
    too_little = " That what-if policy would let the fund run out." if ahead.empty_in else ""
    return (
        f"{opening}{name} {was} {percent(ahead.funded.y[0])} funded in {plan.year}; with "
        f"{wording.policy_words(s)}, members and employers would pay {needed} in "
        f"{first.year}{against}.{too_little}"
    )


def _basis(s: Scenario, valued_at: float) -> str:
    basis = "on your figures" if s.has_typed_numbers else "as reported"
    if s.names_a_bill and s.price.cost.liability:
        basis = f"with the bill, modeled at {rate(valued_at)}"
    elif valued_at != s.finances.assumed_return or s.cash_flows:
        basis = f"modeled at {rate(valued_at)}"
    is_unsmoothed = s.asset_basis == "market" and s.smoothing_years == 1
    return f"{basis}, with market assets" if is_unsmoothed else basis


def _headlines(s: Scenario, ahead: Outlook, now: Standing) -> list[Headline]:
    year, settled = s.finances.year, ahead.settles
    settling = trajectories.settling_words(s, settled)
    if ahead.empty_in and settled.funded_ratio:
        settling = f"but empty on the way, in {ahead.empty_in}"
    basis = _basis(s, s.assumed_return)
    if s.discount_rate != s.assumed_return:
        revalued = ahead.projection.funded_ratio_at(s.discount_rate)[0]
        basis += f"; {percent(revalued)} at {rate(s.discount_rate)}"
    funded = now.funded_ratio, Unit.PERCENT, basis, "funded_ratio"
    debt = now.debt_discounted, Unit.DOLLARS, _basis(s, s.discount_rate), "unfunded_liability"
    paying = trajectories.first_payment(s, ahead)
    is_a_rate = s.money.units == "payroll"
    ending = Headline(
        "Long-run funded ratio", settled.funded_ratio, Unit.PERCENT, settling, "steady_state"
    )
    if s.on_bases:
        ending = date_tile.date_headline(s, ahead)
    if (
        is_a_rate
        and s.payer == "total"
        and (today := s.finances.todays_rate)
        and s.follows_the_papers
    ):
        paying = replace(paying, detail=f"{paying.detail}; today {percent(today)}")
    owing = Headline(f"Unfunded liability, {year}", *debt, year)
    return [Headline(f"Funded ratio, {year}", *funded, year), paying, owing, ending]


def _panels(s: Scenario) -> list[Panel]:
    policy = (P.policy, *trajectories.policy_keys([s.policy]))
    more = Panel("Funding policy and units", (*policy, P.payroll_growth, P.years, P.units, P.payer))
    return [
        Panel("", LEVERS),
        more,
        law_panel(s, has_budget=True),
        conventions_panel(s),
        formula_panel(s),
        valuation_panel(s),
    ]


_IN_GRAY = ("contribution_paths", "funded_ratio_paths", "debt_paths")
VIEW = View(
    "overview",
    "Overview",
    "Where does this plan stand?",
    overview,
    _panels,
    _IN_GRAY,
    trust_line="certified-rate",
    shows_the_bill=True,
    ready_made="plan",
)
