"""Cross-subsidies by horizon, and career by career."""

from pension_core.analysis.subsidies import Horizon, Subsidies
from pension_core.results.table import Table
from pension_core.scenario.parameters import P
from pension_core.scenario.scenario import Scenario
from pension_core.units import Unit, percent


def horizons_table(s: Scenario, by_horizon: dict[Horizon, Subsidies], pay_go: float) -> Table:
    headings = [
        ("horizon", "Horizon", Unit.TEXT),
        ("valued_at", "Valued at", Unit.RATE),
        ("normal_cost", "Average normal cost", Unit.PERCENT),
        ("contribution_rate", "Contribution rate", Unit.PERCENT),
        ("within_cohort", "Redistributed among members", Unit.PERCENT),
        ("between_cohorts", "Taken from other generations", Unit.SIGNED_PERCENT),
        ("loser_share", "New hires who get less", Unit.WHOLE_PERCENT),
    ]
    rows = []
    for horizon, each in by_horizon.items():
        label = s.changed(horizon=horizon).shown(P.horizon)
        label += " (none; short run shown)" if each.horizon != horizon else ""
        rates = each.valued_at, each.surface.normal_cost, each.contribution
        moved = each.within_cohort, each.between_cohorts
        rows.append((label, *rates, *moved, each.spread.loser_share))
    caption = (
        "Shares of pay. Redistribution is the average gap between a career's normal cost and the "
        f"average. With no fund at all, these benefits would cost {percent(pay_go)} of payroll."
    )
    title, own = "Cross-subsidies at each horizon", list(by_horizon).index(s.horizon)
    return Table.from_rows("horizons", title, headings, rows, caption=caption, marked=(own, 0))


def cost_rates_table(chosen: Subsidies) -> Table:
    headings = [
        ("entry_age", "Age at hire", Unit.PLAIN),
        ("exit_age", "Age at exit", Unit.PLAIN),
        ("cost_rate", "Normal cost", Unit.PERCENT),
        ("cross_subsidy", "Cross-subsidy", Unit.SIGNED_PERCENT),
        ("earnings_share", "Share of pay", Unit.RATE),
        ("entrant_share", "Share of new hires", Unit.RATE),
    ]
    title = "Every career's cost and cross-subsidy"
    return Table.from_columns("cost_rates", title, headings, chosen.by_career())
