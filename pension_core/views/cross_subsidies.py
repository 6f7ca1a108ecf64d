"""Who pays for whom? (Costrell and McGee 2017)"""

from dataclasses import asdict, replace

import numpy as np

from pension_core.benefits.cohort import cohort_under
from pension_core.benefits.cross_subsidies import distribution
from pension_core.results import palette
from pension_core.results.axes import y_span
from pension_core.results.chart import Axis, Chart, Heat, Line, Mark, level
from pension_core.results.result import Headline, Prose, Result
from pension_core.results.table import Column, Table
from pension_core.results.units import Unit, percent, points, rate, whole_percent
from pension_core.scenario.scenario import Scenario
from pension_core.views.common import members, wording
from pension_core.views.common.members import Subsidies, subsidies_at
from pension_core.views.view import LEVERS, Group, View, formula_group

# Until the reader moves the discount rate, the second rate is as far below as the paper's.
PAPER_GAP = 0.015
HORIZONS = ("planned", "short-run", "steady-state")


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
                "Paid in for everyone",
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
            _map(s, chosen),
            _one_career(s, chosen),
            *_paper_figures(s, booked, by_horizon),
            _split_table(s, by_horizon, figures["pay_go_rate"]),
        ],
        [_cost_rates(chosen)],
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
    between = chosen.between_cohorts
    passed = wording.by_sign(
        between,
        f", and {percent(between)} of pay is left for later generations",
        f", and {percent(-between)} of pay goes to earlier generations' pensions",
        "",
    )
    return (
        f"Under {chosen.formula.name}, valued at {rate(chosen.valued_at)}, "
        f"{whole_percent(chosen.spread.loser_share)} of new hires earn benefits worth "
        "less than the "
        f"{percent(chosen.contribution)} of pay that is paid in for them{passed}."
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
            f"She starts at {s.entry_age} and leaves at {s.exit_age}, taking {takes}. "
            "That earns her "
            f"{percent(surface.cost_rate[cell])} of her pay, while "
            f"{percent(chosen.contribution)} is "
            f"paid in, so she {outcome}.{switch}"
        ],
    )


def _map(s: Scenario, chosen: Subsidies) -> Chart:
    careers = chosen.surface.careers
    exit_ages = np.arange(careers.entry_ages[0] + 1, careers.exit_age[careers.possible].max() + 1)
    grid = np.full((len(careers.entry_ages), len(exit_ages)), np.nan)
    rows = np.nonzero(careers.possible)[0]
    grid[rows, careers.exit_age[careers.possible] - exit_ages[0]] = chosen.gain[careers.possible]
    row, column = np.unravel_index(np.nanargmax(grid), grid.shape)
    return Chart(
        "winners_map",
        f"The career that fares best starts at {careers.entry_ages[row]} and ends at "
        f"{exit_ages[column]}"
        if np.nanmax(grid) - np.nanmin(grid) > 1e-9
        else "Every career fares the same",
        "Gain or loss for every career, as a percent of her pay; dots mark losses",
        members.EXIT_AGE,
        Axis("Age on starting"),
        chosen.assumptions(s),
        wording.formula_source(chosen.formula, wording.SUBSIDY_PAPER),
        heat=Heat("Gain or loss", exit_ages, careers.entry_ages, grid, Unit.SIGNED_PERCENT),
        marks=[Mark(f"Starts at {s.entry_age}, leaves at {s.exit_age}", s.exit_age, s.entry_age)],
    )


def _paper_figures(s: Scenario, booked: Subsidies, by_horizon: dict[str, Subsidies]) -> list[Chart]:
    other, caption = by_horizon["planned"], "As the paper's Figure 2."
    if s.discount_rate == s.assumed_return:
        other = subsidies_at(s, "planned", s.assumed_return - PAPER_GAP)
        caption += (
            f" It is drawn {points(PAPER_GAP)} below the assumed return until you move the "
            "discount rate."
        )
    settled = by_horizon["steady-state"]
    charts = [
        members.cost_chart(
            s, "costs_at_assumed_return", booked, caption="As the paper's Figure 1."
        ),
        members.cost_chart(s, "costs_at_discount_rate", other, caption=caption),
        _rate_effect(s, booked, other),
        members.cost_chart(
            s,
            "steady_state_costs",
            settled,
            f"In the {settled.horizon.replace('-', ' ')}, "
            f"{percent(settled.contribution)} is paid in and "
            f"{whole_percent(settled.spread.loser_share)} of new hires lose",
            f"As the paper's Figure 4. {settled.remark}",
        ),
    ]
    same_axis = replace(members.COST_AXIS, covers=(0, max(y_span(each)[1] for each in charts)))
    return [replace(each, y=same_axis) for each in charts]


def _rate_effect(s: Scenario, booked: Subsidies, other: Subsidies) -> Chart:
    lines = []
    for each, style in ((booked, palette.MAIN), (other, palette.DISCOUNTED)):
        ages, costs = members.career(each.surface.careers, each.surface.cost_rate, s.entry_age)
        lines += [
            Line(f"Her cost at {rate(each.valued_at)}", ages, costs, style, compared=True),
            level(
                f"Everyone's at {rate(each.valued_at)}",
                ages,
                each.contribution,
                style._replace(dash="dot", width=1.4),
            ),
        ]
    change = other.contribution - booked.contribution
    moves = wording.by_sign(
        change, f"adds {points(change)} to", f"takes {points(change)} off", "does not move"
    )
    return replace(
        members.cost_chart(s, "rate_effect", other),
        title=f"Valuing at {rate(other.valued_at)} instead of {rate(booked.valued_at)} {moves} the "
        "average cost",
        subtitle=f"The cost of a career that starts at {s.entry_age}, at both rates",
        lines=lines,
        caption="As the paper's Figure 3.",
    )


def _split_table(s: Scenario, by_horizon: dict[str, Subsidies], pay_go: float) -> Table:
    rows = [
        (
            s.changed(horizon=horizon).shown("horizon")
            + ("" if each.horizon == horizon else " (none; short run shown)"),
            each.valued_at,
            each.surface.normal_cost,
            each.contribution,
            distribution(
                each.surface, each.surface.cost_rate - each.surface.normal_cost
            ).redistribution,
            each.between_cohorts,
            each.spread.loser_share,
        )
        for horizon, each in by_horizon.items()
    ]
    return Table.from_rows(
        "horizons",
        "Within a generation, and between generations",
        [
            ("horizon", "Horizon", Unit.TEXT),
            ("valued_at", "Valued at", Unit.RATE),
            ("normal_cost", "Average cost", Unit.PERCENT),
            ("contribution_rate", "Paid in", Unit.PERCENT),
            ("within_cohort", "Moved within", Unit.PERCENT),
            ("between_cohorts", "Taken from other generations", Unit.SIGNED_PERCENT),
            ("loser_share", "New hires who lose", Unit.WHOLE_PERCENT),
        ],
        rows,
        caption="Shares of pay. “Moved within” is the average gap between a career's cost and the "
        "average cost. With no fund at all, these benefits would cost "
        f"{percent(pay_go)} of payroll.",
        marked=(HORIZONS.index(s.horizon), 0),
    )


def _cost_rates(chosen: Subsidies) -> Table:
    surface, careers = chosen.surface, chosen.surface.careers
    columns = [
        ("entry_age", "Starts at", Unit.PLAIN, careers.exit_age - careers.service),
        ("exit_age", "Leaves at", Unit.PLAIN, careers.exit_age),
        ("cost_rate", "Cost rate", Unit.PERCENT, surface.cost_rate),
        ("cross_subsidy", "Cross-subsidy", Unit.SIGNED_PERCENT, chosen.gain),
        ("earnings_share", "Share of pay", Unit.RATE, surface.earnings_share),
        ("entrant_share", "Share of new hires", Unit.RATE, careers.entrant_share),
    ]
    return Table(
        "cost_rates",
        "Every career's cost and cross-subsidy",
        [
            Column(name, label, unit, values[careers.possible])
            for name, label, unit, values in columns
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
