"""Puts contributions and debt in the unit that the reader chose."""

from dataclasses import dataclass, replace

import numpy as np

from pension_core.numeric import Floats, ratio
from pension_core.plans import places
from pension_core.results.chart import Axis
from pension_core.results.units import Unit, rate
from pension_core.scenario.scenario import Scenario


@dataclass(frozen=True)
class Money:
    unit: Unit
    label: str  # follows a comma in an axis title
    suffix: str  # follows an amount in a sentence
    valuation_year: int
    deflator: float = 0.0
    heads: float = 1.0
    note: str = ""

    def of(self, amounts: Floats, years: Floats, payroll: Floats) -> Floats:
        if self.unit.is_share:
            return ratio(amounts, payroll)
        return amounts / (1 + self.deflator) ** (years - self.valuation_year) / self.heads

    def axis(self, what: str, usual_share: float) -> Axis:
        return Axis(
            f"{what}, {self.label}", self.unit, (0, usual_share) if self.unit.is_share else None
        )

    def words(self, value: float) -> str:
        return self.unit.show(value) + self.suffix


def money(s: Scenario) -> Money:
    plan = s.finances
    real = f"{plan.year} dollars"
    prices = f"{real.capitalize()} take out the plan's assumed inflation of {rate(plan.inflation)}."
    nominal = Money(Unit.DOLLARS, "dollars", "", plan.year)
    if s.units == "dollars":
        return nominal
    if s.units == "payroll":
        if not s.is_closed:
            return Money(Unit.PERCENT, "percent of payroll", " of payroll", plan.year)
        return replace(nominal, note="This plan's payroll runs out, so amounts are in dollars.")
    if s.units != "todays-dollars":
        if counted := head_count(s, s.units):
            each = f"per {s.units}"
            prices += (
                f" The number of {s.units}s is held at {counted[0]:,} (US Census Bureau, "
                f"{counted[1]})."
            )
            return Money(
                Unit.DOLLARS,
                f"{real} {each}",
                f" {each}",
                plan.year,
                plan.inflation,
                counted[0],
                prices,
            )
        whose = "state teacher plans" if s.units == "pupil" else "state plans"
        prices += f" Amounts per {s.units} are for {whose} only, so totals are shown."
    return Money(Unit.DOLLARS, real, f" ({real})", plan.year, plan.inflation, note=prices)


def head_count(s: Scenario, kind: str) -> tuple[int, str] | None:
    plan = s.finances
    if plan.level != "state" or (kind == "pupil" and not plan.teachers):
        return None
    return (places.pupils if kind == "pupil" else places.households)(plan.state, plan.year)


def employer_part(s: Scenario, amounts: Floats, payroll: Floats) -> Floats:
    return np.maximum(amounts - s.finances.member_rate * payroll, 0.0)


def payers_part(s: Scenario, amounts: Floats, payroll: Floats) -> Floats:
    return employer_part(s, amounts, payroll) if s.payer == "employer" else amounts


def payer_words(s: Scenario) -> str:
    return "employers" if s.payer == "employer" else "members and employers"


def payers_title(s: Scenario) -> str:
    return "Employer contributions" if s.payer == "employer" else "Contributions"
