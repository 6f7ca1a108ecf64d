"""Where a mature plan settles (Costrell 2016; Costrell and McGee 2017, equations 11 to 13).

a is the assumed return, r the actual return and g payroll growth. N is the amortization period,
T the target funded ratio and f the settled one. As shares of payroll, n is the normal cost at a,
p the pay-go rate and c the contribution rate. All are scalars.
"""

from collections.abc import Callable
from dataclasses import dataclass
from enum import Enum, auto

_SAME_RATE = 1e-7


def amortization_speed(rate: float, growth: float, years: int) -> float:
    """k = (a - g) / (1 - ((1 + g) / (1 + a))^N): the share of a gap paid in the first year."""
    if abs(rate - growth) < 1e-9:
        return (1 + growth) / years
    return float((rate - growth) / (1 - ((1 + growth) / (1 + rate)) ** years))


def mature_liability(cost_at: Callable[[float], float], rate: float, growth: float) -> float:
    """(p - n) / (a - g): last year's liability over this year's payroll, also where a = g."""
    if abs(rate - growth) < _SAME_RATE:
        return (cost_at(growth - _SAME_RATE) - cost_at(growth + _SAME_RATE)) / (2 * _SAME_RATE)
    return (cost_at(growth) - cost_at(rate)) / (rate - growth)


@dataclass(frozen=True)
class MaturePlan:
    """Constant rates of payroll. The liability is None where typed rates imply none above zero."""

    normal_cost: float
    pay_go: float
    liability: float | None

    @classmethod
    def from_costs(
        cls, cost_at: Callable[[float], float], rate: float, growth: float
    ) -> "MaturePlan":
        return cls(cost_at(rate), cost_at(growth), mature_liability(cost_at, rate, growth))

    @classmethod
    def from_rates(
        cls, normal_cost: float, pay_go: float, rate: float, growth: float
    ) -> "MaturePlan":
        spread = rate - growth
        liability = (pay_go - normal_cost) / spread if abs(spread) >= _SAME_RATE else 0.0
        return cls(normal_cost, pay_go, liability if liability > 0 else None)


class Outcome(Enum):
    SETTLES = auto()
    EMPTIES = auto()
    UNSTABLE = auto()
    OUTGROWS = auto()  # the rule would call for less than the least that is paid


@dataclass(frozen=True)
class Amortization:
    assumed_return: float
    actual_return: float
    growth: float
    speed: float

    @property
    def pull(self) -> float:
        """k - (r - g): a steady state attracts the plan only if this is positive."""
        return self.speed - (self.actual_return - self.growth)

    def funded_ratio(self, target: float) -> float | None:
        """f = (k T - (a - g)) / (k - (r - g)), and zero where the fund empties."""
        if self.pull <= 1e-12:
            return None
        return max((self.speed * target - (self.assumed_return - self.growth)) / self.pull, 0.0)

    def target_for(self, funded_ratio: float) -> float | None:
        if self.pull <= 1e-12:
            return None
        return (funded_ratio * self.pull + self.assumed_return - self.growth) / self.speed


@dataclass(frozen=True)
class SteadyState:
    outcome: Outcome
    funded_ratio: float | None = None
    contribution_rate: float | None = None
    inequity_share: float | None = None


def steady_state(
    plan: MaturePlan, paying: Amortization, target: float, least: float = 0.0
) -> SteadyState:
    """c = n + k (T - f) (p - n) / (a - g), and the inequity share (c - n) / (p - n)."""
    funded = paying.funded_ratio(target)
    if funded is None:
        return SteadyState(Outcome.UNSTABLE)
    spread = paying.assumed_return - paying.growth
    has_burden = abs(spread) >= _SAME_RATE
    if funded == 0:
        return SteadyState(Outcome.EMPTIES, 0.0, plan.pay_go, 1.0 if has_burden else None)
    amortized = paying.speed * (target - funded)
    share = amortized / spread if has_burden else None
    if plan.liability is None:
        return SteadyState(Outcome.SETTLES, funded, None, share)
    contribution = plan.normal_cost + amortized * plan.liability
    if contribution < least:
        return SteadyState(Outcome.OUTGROWS, None, least)
    return SteadyState(Outcome.SETTLES, funded, contribution, share)


def as_if_target(
    funded_ratio: float, share_paid: float, required: float, normal_cost: float
) -> float | None:
    """The target implied by paying only a share of the employer's required contribution.

    Costrell 2016, note 25: T = f + (1 - f) x the share of the amortization that is paid.
    """
    amortization = required - normal_cost
    if amortization <= 0 or required <= 0:
        return None
    return funded_ratio + (1 - funded_ratio) * (share_paid * required - normal_cost) / amortization
