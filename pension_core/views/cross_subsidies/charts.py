"""The map of winners and losers, and the paper's four figures."""

from dataclasses import replace

import numpy as np

from pension_core.results import palette
from pension_core.results.axes import y_span
from pension_core.results.chart import Axis, Chart, Heat, Line, Mark, level
from pension_core.results.units import Unit, percent, points, rate, whole_percent
from pension_core.scenario.scenario import Scenario
from pension_core.views.common import members, wording
from pension_core.views.common.members import Subsidies, subsidies_at

# Until the reader moves the discount rate, the second rate is as far below as the paper's.
PAPER_GAP = 0.015


def winners_map(s: Scenario, chosen: Subsidies) -> Chart:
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


def paper_figures(s: Scenario, booked: Subsidies, by_horizon: dict[str, Subsidies]) -> list[Chart]:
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
            f"In the {settled.horizon.replace('-', ' ')}, {percent(settled.contribution)} is paid "
            f"in and {whole_percent(settled.spread.loser_share)} of new hires lose",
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
