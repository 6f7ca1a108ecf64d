"""What a plan reported in earlier years."""

from typing import Any, NamedTuple

import numpy as np

from pension_core.analysis.money import Money, head_count
from pension_core.numeric import Series, ratio
from pension_core.plans import places
from pension_core.plans.plan import PastYear, Plan

_YEARS_BACK = 15


class History(NamedTuple):
    """Each holds the years that were reported. Money is in the reader's unit."""

    funded_ratio: Series
    paid: Series
    debt: Series


def _reported(plan: Plan, years_back: int) -> Any:
    """A PastYear whose fields are arrays up to the valuation, with NaN for a gap."""
    rows = [past for past in plan.history if past.year >= plan.year - years_back]
    return PastYear(*np.array([*rows, plan.this_year], dtype=float).T)


def history(plan: Plan, money: Money) -> History:
    past = _reported(plan, _YEARS_BACK)
    paid = past.contributions - (past.member_contributions if money.payer == "employer" else 0.0)
    debt = past.liability - past.assets
    amounts = (money.convert(each, past.year, past.payroll) for each in (paid, debt))
    funded = ratio(past.assets, past.liability)
    return History(*(Series(past.year, each).known() for each in (funded, *amounts)))


def paid_per_pupil(plan: Plan) -> Series | None:
    """By employers, at the last year's prices."""
    if head_count(plan, "pupil") is None:
        return None
    past = _reported(plan, 100)
    paid = past.contributions - past.member_contributions
    usable = np.isfinite(paid) & np.isin(past.year, places.school_years())
    if usable.sum() < 3:
        return None
    years = past.year[usable].astype(int).tolist()
    pupils = [(places.pupils(plan.state, year) or (np.nan,))[0] for year in years]
    prices = np.array([places.price_level(year) for year in years])
    return Series(past.year[usable], paid[usable] / pupils * prices[-1] / prices)
