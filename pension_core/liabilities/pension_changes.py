"""What a bill does to pensions that are being paid. `first` is its first year, from 1.

Each change multiplies a pension that started in year s, as paid in year t, by some f(s, t).
"""

from collections.abc import Callable, Sequence
from dataclasses import replace

import numpy as np

from pension_core.benefits.cohort import Cohort
from pension_core.liabilities.cash_flows import CashFlows
from pension_core.liabilities.groups import YEARS
from pension_core.numeric import Floats, Ints


def multiplied(flows: CashFlows, factors: Callable[[Ints], Floats]) -> CashFlows:
    """`factors` takes the years of start as a column, and gives f(s, t)."""
    retirees, members = (
        replace(group, pensions=group.pensions * factors(group.starts[:, None]))
        for group in (flows.retirees, flows.members)
    )
    return replace(flows, retirees=retirees, members=members)


def repriced(flows: CashFlows, by_years_retired: Floats) -> CashFlows:
    """A lasting rule covers future hires too, and is part of everyone's normal cost."""

    def changed(cohort: Cohort) -> Cohort:
        return replace(cohort, pensions=cohort.pensions * by_years_retired)

    careers = changed(flows.members_careers)
    dearer = careers.cost_at(flows.rate) / flows.members_careers.cost_at(flows.rate)
    cost, hires = flows.members_cost * dearer, flows.hires.with_each(changed)
    return replace(flows, members_cost=cost, members_careers=careers, hires=hires)


def raised_once(flows: CashFlows, first: int, steps: Sequence[tuple[float, float]]) -> CashFlows:
    """A lasting rise for those retired by then: that of the earliest step's year that they meet."""

    def factors(starts: Ints) -> Floats:
        rise = np.zeros(starts.shape)
        for retired_by, step in sorted(steps, reverse=True):
            rise[starts <= min(retired_by, first - 1)] = step
        return 1 + rise * (first <= YEARS)

    return multiplied(flows, factors)
