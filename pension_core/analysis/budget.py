"""Who pays what in the coming budgets."""

from typing import Any, NamedTuple

import numpy as np

from pension_core.data_files import reference
from pension_core.funding.projection import Projection
from pension_core.liabilities.groups import YEARS
from pension_core.numeric import Floats, Ints, ratio
from pension_core.plans import places
from pension_core.plans.plan import Plan

BUDGETS = 10
TAX_GROWTH: float = reference("budget")["tax_growth"] / 100


class StatesPart(NamedTuple):
    share: float | None  # None where it is not known
    pays_the_flat: bool  # alone, and has that share of the rest
    bears_changes_from: Projection | None  # other employers then pay what they do on that path


def taxes_in(state: str, years: Ints) -> Floats:
    """NaN where the Census Bureau counts none."""
    since_counted = years - reference("states")["taxes_year"]
    return np.asarray((places.taxes(state) or np.nan) * (1 + TAX_GROWTH) ** since_counted)


def taxes_over(plan: Plan, years: Ints) -> Floats:
    """A state's taxes are no yardstick for a local plan."""
    return taxes_in(plan.state if plan.level == "state" else "", years)


def flat_paid(path: Projection) -> Floats:
    """It ends with the payments on the unfunded liability."""
    law = path.baseline.law
    beyond_upkeep = np.maximum(path.contributions - path.cut(path.books.upkeep(law.target)), 0)
    return np.minimum(path.cut(law.flat), beyond_upkeep)


def by_payer(
    path: Projection, plan: Plan, part: StatesPart, first_year: int, count: int = BUDGETS
) -> dict[str, Any]:
    """Where the state's part is not known, the other employers' is all of theirs."""
    books, years = path.books, slice(first_year - plan.year, first_year - plan.year + count)
    employers, state = path.employers[years], np.full(count, np.nan)
    if part.share is not None:
        flat = flat_paid(path)[years] if part.pays_the_flat else 0.0
        shared = (part.bears_changes_from or path).employers[years] - flat
        state = np.maximum(employers - (1 - part.share) * shared, 0.0)
        state = np.where(employers < 0, part.share * employers, state)
    return {
        "year": plan.year + YEARS[years],
        "state": state,
        "other_employers": employers - np.nan_to_num(state),
        "members": books.total_cost(path.contributions)[years] - employers,
        "employer_rate": ratio(employers, books.payroll[years] * (not books.is_closed)),
        "share_of_taxes": state / taxes_over(plan, plan.year + YEARS[years]),
        "payroll": books.payroll[years],
    }
