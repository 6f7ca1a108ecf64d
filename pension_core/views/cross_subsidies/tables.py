"""Cross-subsidies by horizon, and career by career."""

from pension_core.benefits.cross_subsidies import distribution
from pension_core.results.table import Column, Table
from pension_core.results.units import Unit, percent
from pension_core.scenario.scenario import Scenario
from pension_core.views.common.members import Subsidies

HORIZONS = ("planned", "short-run", "steady-state")


def horizons_table(s: Scenario, by_horizon: dict[str, Subsidies], pay_go: float) -> Table:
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
            ("contribution_rate", "Rate charged", Unit.PERCENT),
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


def cost_rates_table(chosen: Subsidies) -> Table:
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
