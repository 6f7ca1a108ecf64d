"""Sets a law's bases: how long a rate takes, how high it must be, and what a change adds.

All of it is worked out as if returns were as assumed. Arrays are [t], in dollars.
"""

import math

import numpy as np

from pension_core import limits
from pension_core.funding.baseline import Baseline
from pension_core.funding.books import Books
from pension_core.funding.law import SHORTEST_PERIOD, USUAL_PERIOD, Base, share_paid
from pension_core.liabilities.groups import NOTHING, YEARS
from pension_core.numeric import Floats

ROUNDING = 1e-9  # as a share of the liability
_LEAST_LEFT = 0.01  # of a year's outgo


def level_path(books: Books, level: float, in_dollars: bool = False) -> Floats:
    """A share of payroll; or the same sum each year on top of the yearly cost."""
    return books.yearly_cost + level if in_dollars or books.is_closed else level * books.payroll


def date_under(baseline: Baseline, path: Floats) -> float:
    """When paying that reaches the target: infinite if the fund empties or a century passes."""
    books, target, start = baseline.books, baseline.law.target, baseline.first - 1
    paid = baseline.from_its_year(np.maximum(path, books.members))
    left, rounding = books.worth_left(paid), ROUNDING * books.valued.liability[0]
    over = (left - books.goal(target) * books.discount)[: limits.YEARS + 1]
    reached = start + np.flatnonzero(over[start:] >= -rounding)
    if not len(reached) or left[: reached[0] + 1].min() < -rounding:
        return math.inf
    year = int(reached[0])
    last_payment = (paid - books.upkeep(target))[year] * books.worth[year]
    if year == start or last_payment <= 0:
        return year
    return year - float(np.clip(over[year] / last_payment, 0, 1 - ROUNDING))


def path_to(baseline: Baseline, date: float, in_dollars: bool = False) -> tuple[Floats, float]:
    """The level path that meets the target by then, or a higher, solvent one; and its date."""
    books, target, first = baseline.books, baseline.law.target, baseline.first
    end, share, none = math.ceil(date), share_paid(date, first), level_path(books, 0, in_dollars)
    left = books.worth_left(
        baseline.from_its_year(share * none + (1 - share) * books.upkeep(target))
    )
    per_unit = np.cumsum(share * (1.0 if in_dollars else books.level_unit) * books.worth)
    level = float((books.goal(target) * books.discount - left)[end] / per_unit[end])
    too_low = (_LEAST_LEFT * books.outgo * books.worth - left)[first:end] / per_unit[first:end]
    path = level_path(books, too_low.max(initial=level), in_dollars)
    return path, min(date_under(baseline, path), date) if (too_low > level).any() else date


def paying(baseline: Baseline, path: Floats, date: float, never_more: bool = False) -> Baseline:
    """That path until the date, as the law's one base; and then what keeps the plan there."""
    books, first = baseline.books, baseline.first
    over = (np.maximum(path, books.members) - books.upkeep(baseline.law.target)) * (first <= YEARS)
    payments = share_paid(date) * over
    payments = np.minimum(payments, over) if never_more else payments
    return baseline.with_law(date=date, bases=(Base("Unfunded liability", first, date, payments),))


def beyond_the_held_rate(baseline: Baseline, path: Floats) -> Floats:
    return np.maximum(path, baseline.scheduled) - baseline.at_the_held_rate


def frozen_at(baseline: Baseline, path: Floats) -> Baseline:
    """Never more than that path, and less only once the target is reached."""
    frozen = paying(baseline, path, date_under(baseline, path), never_more=True)
    held = frozen.law.held + beyond_the_held_rate(frozen, path)
    return frozen.with_law(rule="current", fixes_rate=True, held=held)


def rate_held(amended: Baseline) -> Baseline:
    """Employers keep the rate that current law charges in the bill's first year.

    Where current law's payments have ended by then, that is the normal cost.
    """
    before = amended.amends
    assert before is not None
    ended = 1 - share_paid(before.law.date)[amended.first]
    lapsed = ended * np.maximum(before.at_the_held_rate - before.books.upkeep(before.law.target), 0)
    path = amended.at_the_held_rate - lapsed * amended.books.rescaling_from(before.books)
    return paying(amended, path, date_under(amended, path), never_more=True)


def paid_off_by(baseline: Baseline, first: int, years: int | None = None) -> float:
    """The end of a new base: in so many years, or else by the funding date."""
    law = baseline.law
    if years or law.date == math.inf:
        return first - 1 + (years or USUAL_PERIOD)
    return max(law.date, first - 1 + (1 if law.date_is_chosen else SHORTEST_PERIOD))


def paid_for(before: Baseline, after: Baseline, base: Base, is_level: bool) -> tuple[Base, float]:
    """The base that leaves the fund as far from its target, at the base's end, as it would be.

    `base.payments` gives their shape; the multiple of it that is needed is returned too. A change
    in the normal cost is paid as it arises, unless the whole payment is to stay level.
    """
    old, new, end = before.books, after.books, math.ceil(base.end)
    share, drift = share_paid(base.end, base.first), NOTHING
    if is_level:
        was = old.upkeep(before.law.target) * new.rescaling_from(old)
        drift = share * (new.upkeep(after.law.target) - was)
    paid = after.from_its_year(before.as_assumed + after.scheduled - before.scheduled - drift)
    had_over = old.worth_left(before.as_assumed) / old.discount - old.goal(before.law.target)
    short = (new.goal(after.law.target) + had_over) * new.discount - new.worth_left(paid)
    level = float(short[end] / (share * base.payments @ new.worth))
    return base._replace(payments=level * share * base.payments - drift), level
