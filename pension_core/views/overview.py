"""Where does this plan stand, and what do the four levers do?"""

from pension_core.results.result import Block, Headline, Result
from pension_core.results.units import Unit, dollars, percent, points, rate
from pension_core.scenario.scenario import Scenario
from pension_core.views.common import members, trajectories, wording
from pension_core.views.common.trajectories import Outlook
from pension_core.views.view import LEVERS, Group, View, formula_group, valuation_group


def overview(s: Scenario) -> Result:
    ahead = trajectories.outlook(s, s.policy)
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
        trajectories.funded_chart(s, [ahead], wording.TARGET_PAPER),
        trajectories.contribution_chart(s, [ahead], wording.TARGET_PAPER),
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
            f"({percent(planned.contribution)} "
            f"of pay at {rate(s.discount_rate)}). The projection uses the normal cost "
            "that the plan "
            f"reports ({percent(s.finances.normal_cost)} at "
            f"{rate(s.finances.assumed_return)}), which "
            "also covers earlier hires and death and disability benefits. Their steady "
            "states differ "
            "for the same reason.",
        )
    return Result(
        _answer(s, ahead),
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
    )


def _answer(s: Scenario, ahead: Outlook) -> str:
    plan, path = s.finances, ahead.shown
    needed = trajectories.contribution_words(path.contributions[1], path.contribution_rate[1])
    need = (
        f"with {wording.policy_words(s)}, members and employers would pay {needed} in "
        f"{plan.year + 1}"
    )
    funded = percent(path.funded_ratio[0])
    if s.assumed_return == plan.assumed_return:
        return (
            f"{'On your figures, ' * s.has_typed_numbers}{plan.name} was {funded} funded in "
            f"{plan.year}; {need}."
        )
    own = trajectories.outlook(s.changed(assumed_return=None), s.policy).shown
    extra = path.contributions[1] - own.contributions[1]
    size = dollars(abs(extra))
    if s.books.payroll[1] > 0:
        size = f"{points(extra / s.books.payroll[1])} ({size})"
    change = wording.by_sign(extra, f"{size} more than", f"{size} less than", "the same as", 1)
    return (
        f"At an assumed return of {rate(s.assumed_return)}, {plan.name} was {funded} funded in "
        f"{plan.year}; {need}, {change} at its own {rate(plan.assumed_return)}."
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
    if s.is_closed:
        next_year = Headline(
            f"Contributions, {plan.year + 1}", path.contributions[1], Unit.DOLLARS, "modelled"
        )
    else:
        next_year = Headline(
            f"Contribution rate, {plan.year + 1}",
            path.contribution_rate[1],
            Unit.PERCENT,
            f"modelled; it paid {percent(plan.contribution_rate)} in {plan.year}"
            if plan.current_rate is None
            else f"modelled; it lately paid about {percent(plan.contribution_rate)}",
            "Contribution rate",
        )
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
            trajectories.settling_words(s, settled),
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
