"""Puts the cross-subsidies page together."""

from dataclasses import asdict

from pension_core.benefits.cohort import cohort_under
from pension_core.results.chart import Mark
from pension_core.results.result import Headline, Prose, Result
from pension_core.results.units import Unit, percent, points, rate, whole_percent
from pension_core.scenario.scenario import Scenario
from pension_core.views.common import members, wording
from pension_core.views.common.members import Subsidies, subsidies_at
from pension_core.views.cross_subsidies.charts import paper_figures, winners_map
from pension_core.views.cross_subsidies.tables import HORIZONS, cost_rates_table, horizons_table
from pension_core.views.view import LEVERS, Group, View, formula_group


def cross_subsidies(s: Scenario) -> Result:
    if s.edited_formula is None:
        return members.without_formula(s)
    by_horizon = {horizon: subsidies_at(s, horizon, s.discount_rate) for horizon in HORIZONS}
    chosen = by_horizon[s.horizon]
    surface, spread = chosen.surface, chosen.spread
    cell = members.member_cell(s, surface.careers)
    lowest, highest = members.drawn_range(surface)
    booked = subsidies_at(s, "planned", s.assumed_return)
    figures = {
        **asdict(spread),
        "lowest_cost_rate": lowest,
        "highest_cost_rate": highest,
        "normal_cost": booked.contribution,
        "normal_cost_discounted": by_horizon["planned"].contribution,
        "contribution_rate": chosen.contribution,
        "between_cohorts": chosen.between_cohorts,
        "pay_go_rate": cohort_under(chosen.formula, s.assumed_return).cost_at(s.payroll_growth),
        "member_cost_rate": surface.cost_rate[cell],
        "member_cross_subsidy": chosen.gain[cell],
        "pension_from_age": surface.pension_from_age(s.entry_age),
    }
    own_mark = Mark(
        f"Starts at {s.entry_age}, leaves at {s.exit_age}", s.exit_age, chosen.gain[cell]
    )
    return Result(
        _answer(chosen),
        [
            Headline(
                chosen.yardstick,
                chosen.contribution,
                Unit.PERCENT,
                "of pay, modelled",
                "Contribution rate",
            ),
            Headline(
                "New hires who lose",
                spread.loser_share,
                Unit.WHOLE_PERCENT,
                f"with {whole_percent(spread.loser_earnings_share)} of the pay",
                "Cross-subsidy",
            ),
            Headline(
                "Losers' average",
                spread.loser_average,
                Unit.SIGNED_PERCENT,
                "of their pay, every year",
            ),
            Headline(
                "Winners' average",
                spread.winner_average,
                Unit.SIGNED_PERCENT,
                "of their pay, every year",
            ),
        ],
        figures,
        [
            members.fan_chart(s, chosen, [own_mark]),
            winners_map(s, chosen),
            _one_career(s, chosen),
            *paper_figures(s, booked, by_horizon),
            horizons_table(s, by_horizon, figures["pay_go_rate"]),
        ],
        [cost_rates_table(chosen)],
        [
            chosen.remark,
            "Each member takes the refund or the pension, whichever is worth more at the rate that "
            "values them. Death and disability benefits are left out.",
            "Totals cover every entry age; the curves draw five of them.",
        ],
        wording.sources(s, wording.SUBSIDY_PAPER, formulas=[chosen.formula]),
        scope=wording.NEW_HIRES,
    )


def _answer(chosen: Subsidies) -> str:
    size, paid = percent(abs(chosen.between_cohorts)), percent(chosen.contribution)
    if chosen.horizon == "steady-state":
        taken, given = "comes from a surplus built earlier", "goes to earlier generations' pensions"
    else:
        taken, given = (
            "is left for later generations to pay",
            "builds a surplus for later generations",
        )
    passed = wording.by_sign(
        chosen.between_cohorts, f", and {size} of pay {taken}", f", and {size} of pay {given}", ""
    )
    yardstick = (
        f"the {paid} of pay that is paid in for them"
        if chosen.is_charged
        else f"the average of {paid} of pay"
    )
    return (
        f"Under {chosen.formula.name}, valued at {rate(chosen.valued_at)}, "
        f"{whole_percent(chosen.spread.loser_share)} of new hires earn benefits worth less than "
        f"{yardstick}{passed}."
    )


def _one_career(s: Scenario, chosen: Subsidies) -> Prose:
    surface = chosen.surface
    cell = members.member_cell(s, surface.careers)
    gain = chosen.gain[cell]
    takes = (
        f"a pension from age {surface.careers.start_age[cell]}"
        if surface.takes_pension[cell]
        else "her money on leaving"
    )
    outcome = wording.by_sign(
        gain,
        f"gains {points(gain)} from others",
        f"gives up {points(gain)} to others",
        "breaks even",
    )
    first = surface.pension_from_age(s.entry_age)
    switch = f" The pension first beats the refund if she stays to {first}." if first else ""
    return Prose(
        "one_career",
        "One member's career",
        [
            f"She starts at {s.entry_age} and leaves at {s.exit_age}, taking {takes}. That earns "
            f"her {percent(surface.cost_rate[cell])} of her pay, while "
            f"{percent(chosen.contribution)} is "
            f"{'paid in' if chosen.is_charged else 'the average'}, so she {outcome}.{switch}"
        ],
    )


def _groups(s: Scenario) -> list[Group]:
    if s.edited_formula is None:
        return [formula_group(s)]
    steady = ("amortization_years", "target_funded_ratio")
    return [
        Group("", [key for key in LEVERS if key not in steady]),
        Group("One member", ("entry_age", "exit_age"), starts_open=True),
        Group(
            "Steady state",
            (*steady, "payroll_growth", "amortization_method", "normal_cost", "pay_go"),
        ),
        formula_group(s),
    ]


VIEW = View("cross-subsidies", "Who pays", "Who pays for whom?", cross_subsidies, _groups)
