"""What a plan reported. Money is in dollars, and rates are fractions."""

from dataclasses import dataclass

from pension_core.liabilities.cash_flows import Timing, carry
from pension_core.numeric import Floats, discount_factors


@dataclass(frozen=True)
class Valuation:
    year: int
    liability: float
    payroll: float
    benefits: float
    normal_cost: float  # as a share of payroll, like the members' rate and the expenses
    assumed_return: float
    payroll_growth: float
    timing: Timing = "mid-year"
    next_payroll: float | None = None
    retiree_liability: float | None = None
    one_time_benefits: float = 0.0  # the part of the benefits that does not recur
    sensitivity_down: float | None = None  # the liability's rise at one point less
    sensitivity_up: float | None = None  # its fall at one point more

    assets: float = 0.0
    market_assets: float | None = None  # projections start from these, if they are given
    smoothing_years: int = 1
    contributions: float | None = None  # a year's, at today's rate
    member_rate: float = 0.0
    expenses: float = 0.0

    def value(self, payments: Floats, shift: float = 0.0) -> float:
        """Of those after the valuation, at the plan's own return plus the shift."""
        rate = self.assumed_return + shift
        discounted = payments[1:] @ discount_factors(rate, len(payments))[1:]
        return float(discounted * carry(rate, self.timing))
