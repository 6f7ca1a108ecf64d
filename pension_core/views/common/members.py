"""Cross-subsidies in a scenario, and the career charts that several pages draw."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from pension_core.benefits.careers import Careers
from pension_core.benefits.cost_rates import CostSurface, booked_cost, cost_surface
from pension_core.benefits.cross_subsidies import Distribution, distribution
from pension_core.benefits.formula import Formula
from pension_core.numeric import Floats
from pension_core.plans.catalog import built_in_formulas
from pension_core.results import palette
from pension_core.results.chart import Axis, Chart, Line, Mark, level
from pension_core.results.result import Link, Prose, Result
from pension_core.results.units import Unit, percent, rate, whole_percent
from pension_core.scenario.link import write_link
from pension_core.scenario.scenario import Scenario
from pension_core.views.common import wording
from pension_core.views.common.mature import mature

DRAWN_ENTRY_AGES = (25, 30, 35, 40, 45)
EXIT_AGE = Axis("Age on leaving")
COST_AXIS = Axis("Cost, percent of her pay", Unit.PERCENT, (0, 0.3))
_HORIZONS_AGREE = (
    "The three horizons give the same answer while the discount rate and the actual return equal "
    "the assumed return, and the target is 100%."
)
STEADY_STATE_KEYS = (
    "assumed_return",
    "actual_return",
    "payroll_growth",
    "amortization_years",
    "target_funded_ratio",
)


@dataclass(frozen=True)
class Subsidies:
    formula: Formula
    surface: CostSurface
    valued_at: float
    contribution: float
    horizon: str
    remark: str = ""
    is_charged: bool = True  # false where it is only what the plan would charge at another rate

    @cached_property
    def gain(self) -> Floats:
        return self.surface.cost_rate - self.contribution

    @cached_property
    def spread(self) -> Distribution:
        return distribution(self.surface, self.gain)

    @property
    def between_cohorts(self) -> float:
        return self.surface.normal_cost - self.contribution

    @property
    def yardstick(self) -> str:
        return "Paid in for all" if self.is_charged else "Average cost"

    def assumptions(self, s: Scenario) -> str:
        if self.horizon == "steady-state":
            return steady_state_assumptions(s)
        discount = f"discount rate {rate(self.valued_at)}"
        return wording.formula_assumptions(s, "assumed_return", also=discount)


def steady_state_assumptions(s: Scenario, also: str = "") -> str:
    typed = [key for key in ("normal_cost", "pay_go", "amortization_method") if key in s.given]
    return wording.formula_assumptions(s, *STEADY_STATE_KEYS, *typed, also=also)


def subsidies_at(s: Scenario, horizon: str, discount_rate: float) -> Subsidies:
    formula, assumed, remark = s.edited_formula, s.assumed_return, ""
    assert formula is not None
    if horizon == "steady-state":
        discount_rate = s.actual_return
        remark = (
            "In the steady state, benefits are valued at the actual return "
            f"({rate(discount_rate)}): "
            "any other rate would mislabel what passes between generations."
        )
    surface = cost_surface(formula, assumed, discount_rate)
    if horizon == "planned":
        is_charged = discount_rate == assumed
        remark = (
            ""
            if is_charged
            else "The average is what would be paid in if the plan budgeted on "
            f"{rate(discount_rate)}, not on {rate(assumed)}."
        )
        return Subsidies(
            formula, surface, discount_rate, surface.normal_cost, horizon, remark, is_charged
        )
    if horizon == "steady-state":
        if (settled := mature(s).state.contribution_rate) is not None:
            return Subsidies(formula, surface, discount_rate, settled, horizon, remark)
        remark = (
            "These settings have no steady-state contribution, so the short-run one is shown, "
            "with benefits valued at the actual return."
        )
    charged = booked_cost(formula, assumed)
    return Subsidies(formula, surface, discount_rate, charged, "short-run", remark)


def drawn_ages(careers: Careers) -> list[int]:
    ages = [age for age in DRAWN_ENTRY_AGES if age in careers.entry_ages]
    return ages or careers.entry_ages[::5][: len(DRAWN_ENTRY_AGES)].tolist()


def career(
    careers: Careers, values: Floats, entry_age: int, by: str = "exit-age"
) -> tuple[Floats, Floats]:
    """One entrant's values at each point at which she could leave."""
    row = careers.row(entry_age)
    along = careers.exit_age[row] if by == "exit-age" else careers.service
    return along[careers.possible[row]].astype(float), values[row][careers.possible[row]]


def member_cell(s: Scenario, careers: Careers) -> tuple[int, int]:
    return careers.row(s.entry_age), s.exit_age - s.entry_age - 1


def entry_lines(careers: Careers, values: Floats, by: str = "exit-age") -> list[Line]:
    return [
        Line(f"Starts at {age}", *career(careers, values, age, by), style, compared=index == 0)
        for index, (age, style) in enumerate(
            zip(drawn_ages(careers), palette.ENTRY_AGES, strict=False)
        )
    ]


def drawn_range(surface: CostSurface) -> tuple[float, float]:
    drawn = np.concatenate([line.y for line in entry_lines(surface.careers, surface.cost_rate)])
    return float(drawn.min()), float(drawn.max())


def with_level(lines: Sequence[Line], label: str, value: float) -> list[Line]:
    along = np.unique(np.concatenate([line.x for line in lines]))
    return [*lines, level(label, along, value, palette.CHARGED)]


def cost_chart(
    s: Scenario, name: str, subsidies: Subsidies, title: str = "", caption: str = ""
) -> Chart:
    surface = subsidies.surface
    lowest, highest = drawn_range(surface)
    lines = entry_lines(surface.careers, surface.cost_rate)
    return Chart(
        name,
        title
        or f"Valued at {rate(subsidies.valued_at)}, careers cost from {percent(lowest)} to "
        f"{percent(highest)} of pay",
        f"{subsidies.formula.name}: what each career's own benefit costs",
        EXIT_AGE,
        COST_AXIS,
        subsidies.assumptions(s),
        wording.formula_source(subsidies.formula, wording.SUBSIDY_PAPER),
        with_level(
            lines,
            f"{subsidies.yardstick}: {percent(subsidies.contribution)}",
            subsidies.contribution,
        ),
        caption=caption,
    )


def _horizons_agree(s: Scenario) -> bool:
    one_rate = s.assumed_return == s.discount_rate == s.actual_return
    return one_rate and s.target_funded_ratio == 1 and s.normal_cost is None and s.pay_go is None


def fan_chart(s: Scenario, subsidies: Subsidies, marks: Sequence[Mark] = ()) -> Chart:
    losers = subsidies.spread.loser_share
    horizon = s.changed(horizon=subsidies.horizon).shown("horizon").lower()
    return Chart(
        "cross_subsidy_fan",
        f"{whole_percent(losers)} of new hires get less than "
        + ("is paid in for them" if subsidies.is_charged else "the average"),
        f"{subsidies.formula.name}: each career's cost less the {percent(subsidies.contribution)} "
        f"{'paid in' if subsidies.is_charged else 'average'} ({horizon})",
        EXIT_AGE,
        Axis("Gain or loss, percent of her pay", Unit.SIGNED_PERCENT, (-0.15, 0.15)),
        subsidies.assumptions(s),
        wording.formula_source(subsidies.formula, wording.SUBSIDY_PAPER),
        with_level(entry_lines(subsidies.surface.careers, subsidies.gain), "Breaks even", 0.0),
        marks=marks,
        caption=_HORIZONS_AGREE if _horizons_agree(s) else subsidies.remark,
        switches=("horizon",),
    )


def formula_offer(s: Scenario) -> Prose:
    """What a plan whose formula is not modelled shows in place of career charts."""
    return Prose(
        "no_formula",
        f"The benefit formula of {s.finances.name} is not modelled",
        [
            "Cost curves need a plan's own benefit rules. Open the formula editor on the nearest "
            "one below and change its terms, or load a formula file there."
        ],
        [
            Link(f"Start from {formula.name}", "plan-design", write_link(s.changed(formula=name)))
            for name, formula in built_in_formulas().items()
        ],
    )


def without_formula(s: Scenario) -> Result:
    return Result(
        f"This page needs benefit rules, and those of {s.finances.name} are not built in.",
        blocks=[replace(formula_offer(s), heading="Describe its formula")],
        sources=wording.sources(s),
    )
