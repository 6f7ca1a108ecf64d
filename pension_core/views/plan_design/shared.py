"""What the charts and tables of the two formulas have in common."""

from pension_core.analysis.formula_pair import Pair, Side
from pension_core.results import palette
from pension_core.results.chart import Axis
from pension_core.results.table import Table
from pension_core.scenario.declaring import Key
from pension_core.scenario.parameters import P
from pension_core.scenario.scenario import Scenario
from pension_core.units import Unit, rate
from pension_core.views.common import credits, members

STYLES = {"own": palette.MAIN, "versus": palette.SECOND}
Measures = list[tuple[str, float | None]]


def career_axis(s: Scenario) -> Axis:
    return Axis("Years of service") if s.career_axis == "service" else members.EXIT_AGE


def member_at(s: Scenario) -> int:
    """Where the member in focus falls on the career axis."""
    return s.exit_age - (s.entry_age if s.career_axis == "service" else 0)


def credit(
    s: Scenario, pair: Pair, *keys: Key, of: Side | None = None, figure: str = ""
) -> credits.Credit:
    """For a chart of one side, or of both."""
    paper = credits.KANSAS_PAPER + (f", {figure}" if figure else "")
    if of is pair.versus:
        subject = f"{of.name}, for new hires with the careers of {pair.own.name}"
        return credits.Credit(
            credits.assumed(s, subject, P.assumed_return, *keys),
            credits.formula_source(of.formula, paper),
            f"On the same members; {rate(s.assumed_return)}. Modeled after {paper}.",
        )
    against = "" if of else f"against {pair.versus.name} on the same members"
    return credits.for_formula(s, paper, P.assumed_return, *keys, also=against)


def side_by_side(pair: Pair, name: str, title: str, both: list[Measures], caption: str) -> Table:
    headings = [("measure", "Measure", Unit.TEXT)]
    headings += [(side.role, side.name, Unit.PERCENT) for side in pair.sides]
    rows = [(*own, versus) for own, (_, versus) in zip(*both, strict=True)]
    return Table.from_rows(name, title, headings, rows, caption=caption)
