"""All that the projection engine needs to know about a plan. Arrays are [t], in dollars."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from pension_core.funding.steady_state import MaturePlan
from pension_core.liabilities.cash_flows import Timing, Valued, carry
from pension_core.liabilities.groups import YEARS
from pension_core.numeric import Floats


@dataclass(frozen=True)
class Books:
    payroll: Floats
    benefits: Floats
    opening_assets: float
    reported: Valued  # at the assumed return
    discounted: Valued  # at the discount rate
    timing: Timing = "year-end"
    expense_rate: float = 0.0
    member_rate: float = 0.0
    smoothing_years: int = 1
    opening_deferred: float = 0.0  # the part of the opening assets that is not yet recognized
    member_change: Floats | float = 0.0  # what a bill adds to members' contributions

    @cached_property
    def members(self) -> Floats:
        return self.member_rate * self.payroll + self.member_change

    @cached_property
    def expenses(self) -> Floats:
        return self.expense_rate * self.payroll

    @cached_property
    def outgo(self) -> Floats:
        return self.benefits + self.expenses

    @cached_property
    def yearly_cost(self) -> Floats:
        """What a plan with no unfunded liability pays."""
        return self.reported.normal_cost + self.expenses

    @cached_property
    def still_deferred(self) -> Floats:
        return self.opening_deferred * np.maximum(1 - YEARS / self.smoothing_years, 0)

    @property
    def carry(self) -> float:
        """What a dollar paid in is assumed to grow to by the end of its year."""
        return carry(self.reported.rate, self.timing)

    def needed_between(self, assets: Floats, next_assets: Floats) -> Floats:
        """[t]: the contribution that takes assets[t-1] to next_assets[t] at the assumed return."""
        gap = next_assets[1:] - (1 + self.reported.rate) * assets[:-1]
        return np.append(0.0, gap / self.carry + self.outgo[1:])

    def upkeep(self, funded_ratio: float) -> Floats:
        """What keeps a plan at that ratio; at 100%, the normal cost and the expenses."""
        return funded_ratio * self.yearly_cost + (1 - funded_ratio) * self.outgo


def mature_books(plan: MaturePlan, rate: float, growth: float, funded_ratio: float) -> Books:
    """A plan with constant normal cost and pay-go rates, for a payroll of one (Costrell 2016)."""
    assert plan.liability is not None
    payroll = (1 + growth) ** YEARS.astype(np.float64)
    liability = plan.liability * (1 + growth) * payroll
    valuation = Valued(rate, plan.normal_cost * payroll, liability)
    return Books(payroll, plan.pay_go * payroll, funded_ratio * liability[0], valuation, valuation)
