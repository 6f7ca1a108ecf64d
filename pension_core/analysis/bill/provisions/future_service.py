from dataclasses import dataclass, replace

import numpy as np

from pension_core.analysis.bill.provision import Provision, Stage, needs_payroll
from pension_core.analysis.bill.provisions.new_tier import UNKNOWN_FORMULA, hired_under
from pension_core.benefits.cost_rates import cost_surface
from pension_core.benefits.edits import EDITS, edited
from pension_core.benefits.formula import FinalAverageSalary, Formula
from pension_core.benefits.mortality import AGES
from pension_core.funding.baseline import Baseline
from pension_core.liabilities.cash_flows import CashFlows
from pension_core.liabilities.groups import YEARS, Group
from pension_core.numeric import ratio
from pension_core.units import listed, rate


@dataclass(frozen=True)
class FutureService(Provision):
    """New terms for service from the bill's year on. Past service stays as it was earned."""

    multiplier: float | None = None
    retirement_age: int | None = None
    title, stage = "Future service", Stage.SERVICE

    def apply(self, baseline: Baseline) -> Baseline:
        old = baseline.membership.new_hires.formula
        assert old is not None
        terms = {"multiplier": self.multiplier, "normal_retirement_age": self.retirement_age}
        new = edited(old, {name: value for name, value in terms.items() if value is not None})
        return baseline.with_flows(_for_future_service(baseline.flows, baseline.first, old, new))

    def __str__(self) -> str:
        terms = [f"multiplier {rate(self.multiplier)}"] if self.multiplier else []
        terms += [f"retirement age {self.retirement_age}"] if self.retirement_age else []
        return f"{listed(terms)} for future service"

    @classmethod
    def example(cls, baseline: Baseline) -> tuple[str, Provision]:
        """A quarter point less. The age is as it is, so that its slider starts there."""
        formula, multiplier, age = baseline.membership.new_hires.formula, 0.02, None
        if formula and isinstance(terms := formula.benefit, FinalAverageSalary):
            multiplier = EDITS["multiplier"].read(terms, 0.0) or multiplier
            age = terms.normal_age if 45 <= (terms.normal_age or 0) <= 75 else None
        multiplier = round(max(multiplier - 0.0025, 0.001), 4)
        return f"A multiplier of {rate(multiplier)}", cls(multiplier, age)

    def obstacle(self, baseline: Baseline) -> str | None:
        formula = baseline.membership.new_hires.formula
        if formula and not isinstance(formula.benefit, FinalAverageSalary):
            return f"{formula.name} has no multiplier, and is not most present members' formula"
        return needs_payroll(baseline) or (None if formula else UNKNOWN_FORMULA)

    def note(self, baseline: Baseline) -> str:
        if baseline.membership.present.formula:
            return ""
        return "We know only new hires' terms, and take present members' to change in proportion."


def _for_future_service(flows: CashFlows, first: int, old: Formula, new: Formula) -> CashFlows:
    """A career of x years with h behind it gains (x - h) / x of what the terms add to all of it.

    The gain is paid when the career's benefit is: we take nobody to leave at another time.
    """
    before, after = (
        cost_surface(each.pension_alone, flows.rate, flows.rate) for each in (old, new)
    )
    careers = before.careers
    service = np.broadcast_to(careers.service, careers.pay.shape)
    wait = careers.start_age - careers.entry_ages[:, None]
    paid_after = np.where(before.takes_pension, wait, service - 1)
    weight = careers.entrant_share * careers.starting_pay
    value = np.bincount(paid_after.ravel(), (weight * before.benefit_value).ravel(), len(AGES))
    gain = np.zeros((len(AGES), len(AGES)))  # [service, years from hire to the benefit]
    np.add.at(gain, (service, paid_after), weight * (after.benefit_value - before.benefit_value))

    # Those hired h years ago have h + first years behind them when the terms change.
    future = np.maximum(1 - (AGES[:, None] + first) / np.maximum(AGES, 1), 0) @ gain  # [h, wait]
    today = flows.members_hired * (1 + flows.rate) ** AGES
    in_year = (AGES - AGES[:, None]).clip(0).ravel()
    gained, worth = (
        np.bincount(in_year, (today[:, None] * each).ravel(), len(YEARS))
        for each in (future, value)
    )
    factors, members = 1 + np.nan_to_num(ratio(gained, worth)), flows.members
    dearer = 1 + gain.sum() / value.sum()
    pensions = members.pensions * factors[members.starts, None]
    return replace(
        flows,
        members=Group(members.starts, pensions, members.cash * factors),
        members_cost=flows.members_cost * np.where(first <= YEARS, dearer, 1.0),
        hires=flows.hires.from_year(first, hired_under(new, old, flows.hires.cohort, flows.rate)),
    )
