"""A plan as a mature one, and where that settles."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property

from pension_core.benefits.cohort import cohort_under
from pension_core.benefits.formula import Formula
from pension_core.funding import steady_state as model
from pension_core.funding.baseline import Baseline
from pension_core.funding.steady_state import Amortization, MaturePlan, SteadyState


@dataclass(frozen=True)
class Mature:
    """It amortizes over an open period. Costs and contributions are shares of payroll."""

    cost_at: Callable[[float], float]  # the normal cost at any rate; at `growth`, the pay-go rate
    assumed_return: float
    actual_return: float
    growth: float
    payment_growth: float
    period: int
    target: float
    typed_normal_cost: float | None = None
    typed_pay_go: float | None = None
    least: float = 0.0  # that is paid, however large the fund

    def under_formula(self, formula: Formula) -> "Mature":
        """As in the papers: the model's cost of it, with no expenses and no floor."""
        return replace(self, cost_at=cohort_under(formula, self.assumed_return).cost_at, least=0.0)

    def on_the_books_of(self, baseline: Baseline) -> "Mature":
        """With the costs that its projection ends on, and members going on paying."""
        books, cost_at = baseline.books, baseline.flows.long_run_cost_at
        beside = books.expense_rate + (
            books.of_payroll((books.accounts + books.savings)[-1], -1) or 0.0
        )
        least = books.of_payroll(books.total_cost(books.members)[-1], -1) or 0.0
        least = 0.0 if self.is_typed else least  # typed rates need not be this plan's
        return replace(self, cost_at=lambda rate: cost_at(rate) + beside, least=least)

    @property
    def is_typed(self) -> bool:
        return self.typed_normal_cost is not None or self.typed_pay_go is not None

    @cached_property
    def plan(self) -> MaturePlan:
        own = MaturePlan.from_costs(self.cost_at, self.assumed_return, self.growth)
        if not self.is_typed:
            return own
        normal_cost = own.normal_cost if self.typed_normal_cost is None else self.typed_normal_cost
        pay_go = own.pay_go if self.typed_pay_go is None else self.typed_pay_go
        return MaturePlan.from_rates(normal_cost, pay_go, self.assumed_return, self.growth)

    @cached_property
    def paying(self) -> Amortization:
        speed = model.amortization_speed(self.assumed_return, self.payment_growth, self.period)
        return Amortization(self.assumed_return, self.actual_return, self.growth, speed)

    def aiming_at(self, target: float, earning: float | None = None) -> SteadyState:
        paying = self.paying if earning is None else replace(self.paying, actual_return=earning)
        return model.steady_state(self.plan, paying, target, self.least)

    @cached_property
    def state(self) -> SteadyState:
        return self.aiming_at(self.target)

    @property
    def true_funded_ratio(self) -> float | None:
        """With the liability valued at the actual return."""
        plan, actual, funded = self.plan, self.actual_return, self.state.funded_ratio
        owed: float | None = model.mature_liability(self.cost_at, actual, self.growth)
        if self.is_typed:  # a typed normal cost moves with the rate as the computed one does
            computed = self.cost_at(self.assumed_return)
            cost = self.cost_at(actual) * plan.normal_cost / computed if computed else 0.0
            owed = MaturePlan.from_rates(cost, plan.pay_go, actual, self.growth).liability
        return (
            funded * plan.liability / owed
            if funded is not None and plan.liability and owed
            else None
        )
