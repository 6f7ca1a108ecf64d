"""The paper's two tables, and the target implied by paying part of the bill."""

from collections.abc import Iterable

from pension_core.analysis.mature import Mature
from pension_core.analysis.targets import AsIf, Grid, paper_grids
from pension_core.data_files import reference
from pension_core.results.table import Table
from pension_core.scenario.scenario import Scenario
from pension_core.units import Unit, rate


def _table(name: str, title: str, grid: Grid, labels: Iterable[str], caption: str) -> Table:
    columns = zip(grid.columns, labels, strict=True)
    headings = [
        ("assumed_return", "Assumed return", Unit.RATE),
        ("return_over_growth", "Return over growth", Unit.PERCENT),
        *((f"at_{value:.5g}", label, Unit.WHOLE_PERCENT) for value, label in columns),
    ]
    caption += " Your scenario is marked; 0% means an empty fund, and n/a no stable state."
    return Table.from_rows(name, title, headings, grid.rows, caption=caption, marked=grid.own)


def paper_tables(settled: Mature) -> list[Table]:
    by_target, by_shortfall = paper_grids(settled)
    aims = (f"Aim at {rate(each)}" for each in by_target.columns)
    title = "Where the funded ratio settles, by target"
    first = _table("by_target", title, by_target, aims, "After Costrell (2016), Table 1.")
    shortfalls = (f"{rate(round(each - 1, 4))} short" for each in by_shortfall.columns)
    title = "Where it settles, by how far returns fall short"
    caption = (
        "After Costrell (2016), Table 2, but at your target. A shortfall of 1% means that a dollar "
        "is assumed to grow to 1% more each year than it does: about one point of return."
    )
    return [first, _table("by_shortfall", title, by_shortfall, shortfalls, caption)]


def as_if_table(s: Scenario, own: AsIf, example: AsIf) -> Table:
    headings = [
        ("plan", "Plan", Unit.TEXT),
        ("funded_ratio", "Funded ratio", Unit.PERCENT),
        ("required", "Required of employers", Unit.PERCENT),
        ("normal_cost", "Of which normal cost", Unit.PERCENT),
        ("as_if_target", "As if aiming at", Unit.PERCENT),
        ("settles_at", "Which settles at", Unit.PERCENT),
    ]
    rows = [
        (f"{s.finances.label}, valued at {rate(s.assumed_return)}", *own),
        (reference("steady_state")["as_if_example"]["name"], *example),
    ]
    caption = (
        "The required rate aims at 100%; ours is modeled, and the share "
        "paid is your setting, not this plan's record. A fully funded plan has no such target."
    )
    title = (
        f"If employers pay only {rate(s.share_paid)} of what is required, that is like a "
        "lower target"
    )
    return Table.from_rows("as_if", title, headings, rows, caption=caption)
