"""Where does this plan stand?"""

from dataclasses import replace

from pension_core.analysis.funding_date import change_from_today
from pension_core.analysis.history import History, history
from pension_core.analysis.outlook import Outlook, Standing, extra_first_payment, outlook, standing
from pension_core.analysis.subsidies import subsidies_at
from pension_core.results import palette
from pension_core.results.chart import Chart, Line, gap
from pension_core.results.result import Block, Headline, Result, folded
from pension_core.scenario.parameters import P
from pension_core.scenario.scenario import Scenario
from pension_core.units import Unit, dollars, percent, points, rate
from pension_core.views.common import (
    credits,
    current_policy,
    formula_terms,
    headings,
    members,
    path_charts,
    trajectories,
    wording,
)
from pension_core.views.common.credits import SUBSIDY_PAPER, TARGET_PAPER
from pension_core.views.common.money import measure, payers_title
from pension_core.views.view import (
    LEVERS,
    Panel,
    View,
    conventions_panel,
    formula_panel,
    valuation_panel,
)


def overview(s: Scenario) -> Result:
    ahead, now, past, at_own_return = outlook(s, s.policy), standing(s), history(s), None
    if s.assumed_return != s.finances.assumed_return and s.policy != "current":
        at_own_return = outlook(s.changed(assumed_return=None), s.policy)
    figures = {
        "funded_ratio": now.funded_ratio,
        "funded_ratio_discounted": ahead.projection.funded_ratio_discounted[0],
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
    scope = [trajectories.projection_scope(s, ahead)]
    if s.edited_formula is None:
        blocks += [path_charts.unfunded_chart(s, [ahead], past), members.formula_offer(s)]
    else:
        planned = subsidies_at(s, "planned", s.discount_rate)
        chosen = subsidies_at(s, s.horizon, s.discount_rate)
        scope.append(formula_terms.beside_reported(s) or members.NEW_HIRES)
        blocks += [
            formula_terms.with_reported(s, members.cost_chart(s, "cost_curves", planned)),
            members.fan_chart(s, chosen),
            *folded("terms", *formula_terms.terms_blocks(s)),
        ]
        figures["normal_cost_discounted"] = planned.contribution
        figures["loser_share"] = chosen.spread.loser_share
    projection = trajectories.projection_table(s, ahead)
    return Result(
        headings.overview_heading(s, ahead),
        _headlines(s, ahead, now),
        figures,
        blocks,
        [projection],
        trajectories.projection_notes(s),
        credits.sources(s, TARGET_PAPER, SUBSIDY_PAPER, formulas=[s.edited_formula]),
        scope=" ".join(scope),
        cautions=dict.fromkeys([P.formula, P.formula_file], trajectories.FORMULA_CAUTION),
        warnings=trajectories.projection_warnings(s),
        hints=current_policy.hints(s),
        explanation=current_policy.explanation(s, ahead)
        if s.policy == "current"
        else _explanation(s, ahead, at_own_return),
        main_table=trajectories.in_brief(projection),
    )


def _contribution_chart(s: Scenario, ahead: Outlook, past: History, other: Outlook | None) -> Chart:
    """A version 1 link has no current policy to keep in gray, so it keeps the plan's own return."""
    chart = path_charts.contribution_chart(s, [ahead], past, TARGET_PAPER, is_plain=True)
    if other is None or s.baseline or s.version > 1:
        return chart
    years, label = ahead.funded.x, f"If it assumed {rate(s.finances.assumed_return)}"
    lines = [*chart.lines, Line(label, years, other.paid, palette.AS_IT_IS)]
    shading = [gap(years, ahead.paid, other.paid, chart.lines[0].style.color)]
    return replace(chart, lines=lines, shading=shading)


def _explanation(s: Scenario, ahead: Outlook, at_own_return: Outlook | None) -> str:
    plan, needed = s.finances, dollars(ahead.first_contribution)
    needed = needed if s.is_closed else f"{percent(ahead.first_rate)} of payroll ({needed})"
    opening, against = "On your figures, " * s.has_typed_numbers, ""
    if at_own_return:
        opening += f"{'at' if opening else 'At'} an assumed return of {rate(s.assumed_return)}, "
        extra, share = extra_first_payment(s, ahead, at_own_return)
        size = dollars(abs(extra)) if s.is_closed else f"{points(share)} ({dollars(abs(extra))})"
        change = wording.by_sign(extra, f"{size} more than", f"{size} less than", "the same as", 1)
        against = f", {change} at its own {rate(plan.assumed_return)}"
    elif s.version > 1:
        against = current_policy.against_today(s, change_from_today(s, ahead))
    too_little = " That what-if policy would let the fund run out." * bool(ahead.empty_in)
    return (
        f"{opening}{plan.name} was {percent(ahead.funded.y[0])} funded in {plan.year}; with "
        f"{wording.policy_words(s)}, members and employers would pay {needed} in "
        f"{plan.year + 1}{against}.{too_little}"
    )


def _basis(s: Scenario, valued_at: float) -> str:
    if valued_at != s.finances.assumed_return or s.cash_flows:
        basis = f"modeled at {rate(valued_at)}"
    else:
        basis = "on your figures" if s.has_typed_numbers else "as reported"
    return basis + ", with market assets" * (s.smoothed_assets != s.finances.assets)


def _headlines(s: Scenario, ahead: Outlook, now: Standing) -> list[Headline]:
    year, settled, money = s.finances.year, ahead.settles, measure(s)
    detail = f"{money.suffix.strip() or 'in the year'}, modeled"
    if money.unit.is_share and s.payer == "total" and (today := s.finances.todays_rate):
        detail += f"; today {percent(today)}"
    settling = trajectories.settling_words(s, settled)
    if ahead.empty_in and settled.funded_ratio:
        settling = f"but empty on the way, in {ahead.empty_in}"
    basis = _basis(s, s.assumed_return)
    if s.discount_rate != s.assumed_return:
        revalued = ahead.projection.funded_ratio_discounted[0]
        basis += f"; {percent(revalued)} at {rate(s.discount_rate)}"
    funded = now.funded_ratio, Unit.PERCENT, basis, "funded_ratio"
    paid = ahead.paid[1], money.unit, detail, "contribution_rate"
    debt = now.debt_discounted, Unit.DOLLARS, _basis(s, s.discount_rate), "unfunded_liability"
    long_run = settled.funded_ratio, Unit.PERCENT, settling, "steady_state"
    paying = Headline(f"{payers_title(s)}, {year + 1}", *paid, year + 1, money.basis)
    ending = Headline("Long-run funded ratio", *long_run)
    if s.policy == "current":
        ending = current_policy.date_headline(s, ahead)
        if s.payer == "total" and (money.unit.is_share or s.is_closed):
            paying = current_policy.rate_headline(s, ahead)
    owing = Headline(f"Unfunded liability, {year}", *debt, year)
    return [Headline(f"Funded ratio, {year}", *funded, year), paying, owing, ending]


def _panels(s: Scenario) -> list[Panel]:
    policy = (P.policy, *trajectories.policy_keys([s.policy]))
    more = Panel("Funding policy and units", (*policy, P.payroll_growth, P.years, P.units, P.payer))
    return [Panel("", LEVERS), more, conventions_panel(s), formula_panel(s), valuation_panel(s)]


_IN_GRAY = ("contribution_paths", "funded_ratio_paths", "debt_paths")
VIEW = View(
    "overview",
    "Overview",
    "Where does this plan stand?",
    overview,
    _panels,
    _IN_GRAY,
    trust_line="first-rate",
)
