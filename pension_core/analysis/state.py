"""A state's main plans added up, and the states in order."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from pension_core.analysis.all_plans import Compared
from pension_core.analysis.budget import BUDGETS, taxes_in
from pension_core.funding import markets
from pension_core.funding.baseline import Baseline
from pension_core.funding.projection import project
from pension_core.numeric import Floats
from pension_core.plans.plan import Plan

DISTRICT = "DC"
LOSS_FELT_IN = 4  # years after the next budget; ours, so that smoothing has run its course


class Loss(NamedTuple):
    """What one bad year adds."""

    to_unfunded: float  # at once, at market value
    to_payments: float  # employers', in the later year


def first_unknown_year(current_law: Baseline) -> int:
    return current_law.valuation.year + current_law.books.known_years + 1


def market_loss(current_law: Baseline, earned: float | None, in_year: int, felt_in: int) -> Loss:
    """A fixed rate would not move, so there it is what one more layer would take."""
    law = current_law.with_law(rule="layered") if current_law.law.fixes_rate else current_law
    hit, felt = (year - law.valuation.year for year in (in_year, felt_in))
    usual = law.earning(earned, max(hit, felt))
    returns = usual, markets.shocked_returns(usual, -markets.CRASH_LOSS, hit)
    before, after = (project(law, each) for each in returns)
    added = after.employers[felt] - before.employers[felt]
    return Loss(float(before.assets[hit] - after.assets[hit]), float(added))


class PlanPart(NamedTuple):
    plan: Plan
    discounted: float  # its liability, at the common rate
    budget: Mapping[str, Any]  # as budget.by_payer gives it
    loss: Loss

    @property
    def employers(self) -> Floats:
        return np.asarray(np.nan_to_num(self.budget["state"]) + self.budget["other_employers"])

    @property
    def states_part_is_known(self) -> bool:
        return bool(np.isfinite(self.budget["state"][0]))


@dataclass(frozen=True)
class Together:
    """Arrays are for the ten budgets."""

    state: str
    parts: Sequence[PlanPart]
    first_year: int

    @property
    def years(self) -> list[int]:
        return list(range(self.first_year, self.first_year + BUDGETS))

    @property
    def assets(self) -> float:
        return sum(part.plan.assets for part in self.parts)

    @property
    def liability(self) -> float:
        return sum(part.plan.liability for part in self.parts)

    @property
    def discounted(self) -> float:
        return sum(part.discounted for part in self.parts)

    @property
    def loss(self) -> Loss:
        return Loss(*map(sum, zip(*(part.loss for part in self.parts), strict=True)))

    def _sum(self, column: str) -> Floats:
        return np.asarray(np.sum([part.budget[column] for part in self.parts], axis=0))

    @property
    def employers(self) -> Floats:
        return np.asarray(np.sum([part.employers for part in self.parts], axis=0))

    @property
    def taxes(self) -> Floats:
        return taxes_in(self.state, np.array(self.years))

    @cached_property
    def budget(self) -> dict[str, Any]:
        """The state's part is known only if it is for every plan. A closed plan has no rate."""
        state, known = self._sum("state"), [np.nan_to_num(x.budget["state"]) for x in self.parts]
        has_rates = all(np.isfinite(x.budget["employer_rate"]).all() for x in self.parts)
        return {
            "year": self.years,
            "state": state,
            "other_employers": self.employers - np.nan_to_num(state),
            "members": self._sum("members"),
            "employer_rate": self.employers / (self._sum("payroll") if has_rates else np.nan),
            "share_of_taxes": state / self.taxes,
            "state_at_least": np.sum(known, axis=0),
            "employers_over_taxes": self.employers / self.taxes,
        }


class Ranking(NamedTuple):
    """By the funded ratio at one rate, the highest first."""

    ratios: dict[str, float]
    all_states: float

    @classmethod
    def of(cls, everyone: Compared) -> "Ranking":
        name: Any = "funded_ratio_discounted"
        ratios = {state: own.together(name) for state, own in everyone.by_state().items()}
        return cls(dict(sorted(ratios.items(), key=lambda x: -x[1])), everyone.together(name))

    @property
    def states(self) -> int:
        return len(self.ratios.keys() - {DISTRICT})

    def rank(self, state: str) -> int:
        """The District is told where it would stand, and takes no state's place."""
        own = self.ratios[state]
        return 1 + sum(x > own for code, x in self.ratios.items() if code != DISTRICT)
