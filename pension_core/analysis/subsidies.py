"""Each career's cost against the one rate that is charged (Costrell and McGee 2017)."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any, Literal

from pension_core.analysis.mature import Mature
from pension_core.benefits.cost_rates import CostSurface, booked_cost, cost_surface
from pension_core.benefits.cross_subsidies import Distribution, distribution
from pension_core.benefits.formula import Formula
from pension_core.numeric import Floats

Horizon = Literal["planned", "short-run", "steady-state"]


@dataclass(frozen=True)
class Subsidies:
    formula: Formula
    surface: CostSurface
    valued_at: float
    contribution: float
    asked: Horizon
    horizon: Horizon  # the short run, where the steady state asked for has no contribution
    is_charged: bool = True  # false where it is only what the plan would charge at another rate

    @cached_property
    def gain(self) -> Floats:
        return self.surface.cost_rate - self.contribution

    @cached_property
    def spread(self) -> Distribution:
        return distribution(self.surface, self.gain)

    @property
    def within_cohort(self) -> float:
        return around_average(self.surface).redistribution

    @property
    def between_cohorts(self) -> float:
        return self.surface.normal_cost - self.contribution

    def by_career(self) -> dict[str, Any]:
        careers = self.surface.careers
        columns = {
            "entry_age": careers.exit_age - careers.service,
            "exit_age": careers.exit_age,
            "cost_rate": self.surface.cost_rate,
            "cross_subsidy": self.gain,
            "earnings_share": self.surface.earnings_share,
            "entrant_share": careers.entrant_share,
        }
        return {name: values[careers.possible] for name, values in columns.items()}


def around_average(surface: CostSurface) -> Distribution:
    return distribution(surface, surface.cost_rate - surface.normal_cost)


def as_planned(formula: Formula, assumed_return: float, discount_rate: float) -> Subsidies:
    surface = cost_surface(formula, assumed_return, discount_rate)
    average, is_charged = surface.normal_cost, discount_rate == assumed_return
    return Subsidies(formula, surface, discount_rate, average, "planned", "planned", is_charged)


def subsidies_at(formula: Formula, plan: Mature, asked: Horizon, discount_rate: float) -> Subsidies:
    assumed = plan.assumed_return
    rate = plan.actual_return if asked == "steady-state" else discount_rate
    if asked == "planned":
        return as_planned(formula, assumed, rate)
    surface = cost_surface(formula, assumed, rate)
    if asked == "steady-state":
        settled = plan.under_formula(formula).state.contribution_rate
        if settled is not None:
            return Subsidies(formula, surface, rate, settled, asked, asked)
    return Subsidies(formula, surface, rate, booked_cost(formula, assumed), asked, "short-run")


def horizons_agree(plan: Mature, discount_rate: float) -> bool:
    one_rate = plan.assumed_return == discount_rate == plan.actual_return
    return one_rate and plan.target == 1 and not plan.is_typed
