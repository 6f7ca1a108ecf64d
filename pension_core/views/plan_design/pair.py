"""The two formulas that the page compares, on the same members."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

from pension_core.benefits.careers import Careers
from pension_core.benefits.cost_rates import CostSurface
from pension_core.benefits.design import Guarantee, guarantee, same_cost_account
from pension_core.benefits.formula import Formula
from pension_core.numeric import Floats
from pension_core.plans.catalog import built_in_formulas
from pension_core.results import palette
from pension_core.results.chart import Axis, Chart
from pension_core.results.palette import Style
from pension_core.scenario.scenario import Scenario
from pension_core.views.common import members, wording


@dataclass(frozen=True)
class Side:
    role: str  # "own" or "versus"
    formula: Formula
    costs: Guarantee
    style: Style

    @property
    def name(self) -> str:
        return self.formula.name

    @property
    def books(self) -> CostSurface:
        return self.costs.on_the_books

    @property
    def careers(self) -> Careers:
        return self.books.careers

    @property
    def employer_cost(self) -> float:
        return self.books.normal_cost - self.formula.benefit.member_rate

    @property
    def net_value(self) -> Floats:
        """What each career gets beyond its own contributions, as a share of pay."""
        return self.books.cost_rate - self.formula.benefit.member_rate


@dataclass(frozen=True)
class Pair:
    s: Scenario
    own: Side
    versus: Side

    @property
    def sides(self) -> tuple[Side, Side]:
        return self.own, self.versus

    @cached_property
    def gain(self) -> Floats:
        return self.own.net_value - self.versus.net_value

    @property
    def career_axis(self) -> Axis:
        return Axis("Years of service") if self.s.career_axis == "service" else members.EXIT_AGE

    @property
    def member_at(self) -> int:
        """Where the member in focus falls on the career axis."""
        s = self.s
        return int(s.exit_age - (s.entry_age if s.career_axis == "service" else 0))

    def chart(
        self, *described: Any, of: Side | None = None, keys: tuple[str, ...] = (), **drawn: Any
    ) -> Chart:
        """A chart of one side, or of both."""
        name, title, subtitle, x, y = described
        s, own, versus, settings = self.s, self.own, self.versus, ("assumed_return", *keys)
        if of is versus:
            subject = f"{versus.name}, for new hires with the careers of {own.name}"
            assumptions = "; ".join([subject, *(wording.setting(s, key) for key in settings)])
        else:
            against = "" if of else f"against {versus.name} on the same members"
            assumptions = wording.formula_assumptions(s, *settings, also=against)
        source = wording.formula_source((of or own).formula, wording.KANSAS_PAPER)
        return Chart(name, title, subtitle, x, y, assumptions, source, **drawn)


def pair_in(s: Scenario) -> Pair:
    def side(role: str, formula: Formula, style: Style) -> Side:
        return Side(role, formula, guarantee(formula, s.assumed_return, s.low_risk_rate), style)

    own, versus = formulas_in(s)
    return Pair(s, side("own", own, palette.MAIN), side("versus", versus, palette.SECOND))


def formulas_in(s: Scenario) -> tuple[Formula, Formula]:
    own = s.edited_formula
    assert own is not None
    versus = _versus(s, own)
    if versus.name == own.name:
        versus = versus.model_copy(update={"name": f"{versus.name}, unedited"})
    return own, versus


def _versus(s: Scenario, own: Formula) -> Formula:
    if s.versus == "defined-contribution":
        return same_cost_account(own, s.assumed_return)
    other = built_in_formulas().get(s.versus) or s.unedited_formula or own
    if other.members == own.members:
        return other
    return other.model_copy(update={"members": own.members, "reported_cost": None})
