"""Who pays a bill's cost, in which years, and when a saving overtakes it. Arrays are [t]."""

from typing import NamedTuple

import numpy as np

from pension_core.analysis.bill.pricing import Price
from pension_core.analysis.budget import StatesPart, flat_paid
from pension_core.numeric import Floats, ratio

_WORTH_NAMING = 0.1  # of the largest payment in a run of them
_TRIFLE = 4e-4  # of the largest run


class Payers(NamedTuple):
    """Changes from current law. The first four add up to what employers pay."""

    state: Floats  # nothing, where its part is not known
    other_employers: Floats
    deposit: Floats
    debt_service: Floats
    members: Floats
    rate_before: Floats  # employers', without a deposit or debt service
    rate_after: Floats
    of_payroll: Floats  # the change in their contributions

    @property
    def contributions(self) -> Floats:
        return self.state + self.other_employers

    @property
    def states_cost(self) -> Floats:
        """We take a deposit or a bond to be the state's."""
        return self.state + self.deposit + self.debt_service

    @property
    def total(self) -> Floats:
        return self.states_cost + self.other_employers + self.members


def payers(price: Price, part: StatesPart) -> Payers:
    before, after, books = price.before, price.after, price.after.books
    deposit, debt_service = after.cut(np.maximum(books.deposits, 0)), after.cut(books.debt_service)
    regular = price.without_rounding(price.change - deposit - debt_service)
    state = regular * 0
    if part.share is not None:
        flat = flat_paid(after) - flat_paid(before) if part.pays_the_flat else 0.0
        share = 1.0 if part.bears_changes_from else part.share
        state = price.without_rounding(flat + share * (regular - flat))
    in_all = books.total_cost(after.contributions) - before.books.total_cost(before.contributions)
    was_paid, is_paid = (x.cut(x.books.payroll * (not x.books.is_closed)) for x in (before, after))
    return Payers(
        state,
        price.without_rounding(regular - state),
        deposit,
        debt_service,
        price.without_rounding(in_all - price.change),
        ratio(before.employers, was_paid),
        ratio(before.employers + regular, is_paid),
        ratio(regular, is_paid),
    )


class Run(NamedTuple):
    """Years in a row in which a change keeps its sign."""

    first: int
    last: int
    total: float


def runs(change: Floats) -> list[Run]:
    """A long tail of trifles is left off each, and so is a run that is itself a trifle."""
    found, sign = [], np.sign(change)
    for years in np.split(np.arange(len(change)), np.flatnonzero(np.diff(sign)) + 1):
        sizes = abs(change[years])
        if sizes.max() > 0:
            last = years[sizes >= _WORTH_NAMING * sizes.max()][-1]
            found.append(Run(int(years[0]), int(last), float(change[years].sum())))
    largest = max((abs(each.total) for each in found), default=0.0)
    return [x for x in found if x is found[0] or abs(x.total) > _TRIFLE * largest]


class Turn(NamedTuple):
    """Of a cost that turns into a saving; in years from the valuation."""

    cost_before: float  # the most that the plain sum comes to
    first_saving: int | None
    breaks_even: int | None  # the plain sum becomes a saving


def turn(price: Price) -> Turn:
    """Within the years that are added up; or after them, if it is still a cost by then."""
    change = price.change[: price.years + 1] if price.cost.total < 0 else price.change
    so_far, saving = np.cumsum(change), np.flatnonzero(change < 0)
    even = int(np.flatnonzero(so_far >= 0)[-1]) + 1
    if even < len(change):
        saving = saving[saving > so_far.argmax()]
    first = int(saving[0]) if len(saving) else None
    return Turn(float(so_far[:first].max()), first, even if even < len(change) else None)


def saved_with_the_rate_held(price: Price, years: int) -> float:
    """The plain sum, net of what the bill has employers put in."""
    return -float((price.rate_held.employers - price.before.employers)[1 : years + 1].sum())


def share_passed_on(price: Price) -> float:
    """Of the change in contributions that would offset the bill, the part that its law makes.

    The rest comes out of a surplus, or goes into one.
    """
    by_law, in_full = (
        price.value(each.contributions - price.before.contributions, price.horizon)
        for each in (price.by_law, price.date_held)
    )
    return by_law / in_full if abs(in_full) > 1 else 1.0
