"""Where does this plan stand, and what do the four levers do?"""

from dataclasses import replace

from pension_core.benefits.cost_rates import booked_cost
from pension_core.results import palette
from pension_core.results.chart import Chart, Line
from pension_core.results.result import Block, Headline, Result
from pension_core.results.units import Unit, dollars, percent, points, rate
from pension_core.scenario.scenario import Scenario
from pension_core.views.common import members, path_charts, trajectories, wording
from pension_core.views.common.money import money, payers_title
from pension_core.views.common.trajectories import Outlook
from pension_core.views.view import LEVERS, Group, View, formula_group, valuation_group


def overview(s: Scenario) -> Result:
    ahead = trajectories.outlook(s, s.policy)
    at_own_return = None
    if s.assumed_return != s.finances.assumed_return:
        at_own_return = trajectories.outlook(s.changed(assumed_return=None), s.policy)
    path, books = ahead.shown, s.books
    figures = {
        "funded_ratio": path.funded_ratio[0],
        "funded_ratio_discounted": path.funded_ratio_discounted[0],
        "debt_discounted": books.discounted.liability[0] - books.opening_assets,
        "first_contribution": path.contributions[1],
        "first_contribution_rate": path.contribution_rate[1],
        "long_run_contribution_rate": ahead.settles.contribution_rate,
        "long_run_funded_ratio": ahead.settles.funded_ratio,
    }
    blocks: list[Block] = [
        path_charts.funded_chart(s, [ahead], wording.TARGET_PAPER),
        _contribution_chart(s, ahead, at_own_return),
    ]
    notes = trajectories.projection_notes(s)
    if s.edited_formula is None:
        blocks.append(members.formula_offer(s))
    else:
        planned = members.subsidies_at(s, "planned", s.discount_rate)
        chosen = members.subsidies_at(s, s.horizon, s.discount_rate)
        blocks[:0] = [members.cost_chart(s, "cost_curves", planned), members.fan_chart(s, chosen)]
        figures["normal_cost_discounted"] = planned.contribution
        figures["loser_share"] = chosen.spread.loser_share
        notes.insert(
            0,
            "The career charts model new hires' pensions and refunds "
            f"({percent(planned.contribution)} of pay at {rate(s.discount_rate)}). The projection "
            f"uses the normal cost that the plan reports ({percent(s.finances.normal_cost)} at "
            f"{rate(s.finances.assumed_return)}), which also covers earlier hires and death and "
            "disability benefits. Their steady states differ for the same reason.",
        )
    return Result(
        _answer(s, ahead, at_own_return),
        _headlines(s, ahead),
        figures,
        blocks,
        [trajectories.projection_table(s, path)],
        notes,
        wording.sources(
            s, wording.TARGET_PAPER, wording.SUBSIDY_PAPER, formulas=[s.edited_formula]
        ),
        scope=f"{wording.NEW_HIRES} " * bool(s.edited_formula) + trajectories.projection_scope(s),
        cautions=trajectories.CAUTIONS,
        warnings=_edit_warning(s),
    )


def _contribution_chart(s: Scenario, ahead: Outlook, at_own_return: Outlook | None) -> Chart:
    chart = path_charts.contribution_chart(s, [ahead], wording.TARGET_PAPER)
    if at_own_return is None or s.baseline:
        return chart
    own = rate(s.finances.assumed_return)
    before = trajectories.paid(s, at_own_return.shown.contributions)
    now, unit, years = chart.lines[0].y[1], money(s), trajectories.years_shown(s)
    return replace(
        chart,
        title=f"{payers_title(s)} in {years[1]:g} would be {unit.words(now)} at an assumed "
        f"{rate(s.assumed_return)}, against {unit.unit.show(before[1])} at {own}",
        lines=[*chart.lines, Line(f"If it assumed {own}", years, before, palette.BASELINE)],
    )


def _edit_warning(s: Scenario) -> list[str]:
    if not s.edits or s.edited_formula is None or s.unedited_formula is None:
        return []
    before, after = (
        percent(booked_cost(formula, s.assumed_return))
        for formula in (s.unedited_formula, s.edited_formula)
    )
    return [
        f"Your edits take new hires' cost from {before} to {after} of pay. That is in the career "
        "charts, but not in the contributions or the funded ratio."
    ]


def _answer(s: Scenario, ahead: Outlook, at_own_return: Outlook | None) -> str:
    plan, path = s.finances, ahead.shown
    needed = dollars(path.contributions[1])
    if not s.is_closed:
        needed = f"{percent(path.contribution_rate[1])} of payroll ({needed})"
    opening, against = "On your figures, " * s.has_typed_numbers, ""
    if at_own_return:
        opening += f"{'at' if opening else 'At'} an assumed return of {rate(s.assumed_return)}, "
        extra = path.contributions[1] - at_own_return.shown.contributions[1]
        size = dollars(abs(extra))
        size = size if s.is_closed else f"{points(extra / s.books.payroll[1])} ({size})"
        change = wording.by_sign(extra, f"{size} more than", f"{size} less than", "the same as", 1)
        against = f", {change} at its own {rate(plan.assumed_return)}"
    too_little = " That what-if policy would let the fund run out." * bool(path.empties_in)
    return (
        f"{opening}{plan.name} was {percent(path.funded_ratio[0])} funded in {plan.year}; with "
        f"{wording.policy_words(s)}, "
        f"members and employers would pay {needed} in {plan.year + 1}{against}.{too_little}"
    )


def _basis(s: Scenario, valued_at: float) -> str:
    if valued_at != s.finances.assumed_return or s.cash_flows:
        basis = f"modelled at {rate(valued_at)}"
    else:
        basis = "on your figures" if s.has_typed_numbers else "as reported"
    return basis + ", with market assets" * (s.asset_basis == "market")


def _headlines(s: Scenario, ahead: Outlook) -> list[Headline]:
    plan, path, books = s.finances, ahead.shown, s.books
    settled = ahead.settles
    unit = money(s)
    detail = f"{unit.suffix.strip() or 'in the year'}, modelled"
    if unit.unit.is_share and s.payer == "total" and not s.has_typed_numbers:
        detail += f"; lately {percent(plan.contribution_rate)}"
    next_year = Headline(
        f"{payers_title(s)}, {plan.year + 1}",
        trajectories.paid(s, path.contributions)[1],
        unit.unit,
        detail,
        "Contribution rate",
        basis=unit.label,
    )
    settling = trajectories.settling_words(s, settled)
    if path.empties_in and settled.funded_ratio:
        settling = f"but empty on the way, in {plan.year + path.empties_in}"
    return [
        Headline(
            f"Funded ratio, {plan.year}",
            path.funded_ratio[0],
            Unit.PERCENT,
            _basis(s, s.assumed_return),
            "Funded ratio",
        ),
        next_year,
        Headline(
            f"Pension debt, {plan.year}",
            books.discounted.liability[0] - books.opening_assets,
            Unit.DOLLARS,
            _basis(s, s.discount_rate),
            "Pension debt",
        ),
        Headline(
            "Long-run funded ratio",
            settled.funded_ratio,
            Unit.PERCENT,
            settling,
            "Steady state",
        ),
    ]


def _groups(s: Scenario) -> list[Group]:
    more = [
        "policy",
        *trajectories.policy_keys([s.policy]),
        "payroll_growth",
        "years",
        "units",
        "payer",
    ]
    return [
        Group("", LEVERS),
        Group("Policy and display", more),
        formula_group(s),
        valuation_group(s),
    ]


VIEW = View(
    "overview",
    "Overview",
    "Where does this plan stand, and what do the four levers do?",
    overview,
    _groups,
)
