"""Keeps payroll on a built-in plan's basis: the source's can cover more people than a plan does."""

from typing import Literal, NamedTuple

from pension_core.plans.ppd.cross_checks import is_far
from pension_core.plans.ppd.table import ByYear

# All ours.
_JUMP, _USUAL_GROWTH = 1.3, 1.04  # beyond the usual growth of each year between
SAME_BASIS = 1.02


class Payroll(NamedTuple):
    thousands: float
    basis: Literal["reported", "salaries", "scaled"]


def jumps(now: float, before: float, years: int) -> bool:
    return is_far(now / (before * _USUAL_GROWTH**years), _JUMP)


def payroll_of(
    year: int, years: ByYear, known_year: int, known: float, is_closed: bool
) -> Payroll | None:
    """On the basis of the payroll `known` for another year, in thousands. None if implausible."""
    now, then = years[year], years.get(known_year, {})
    reported = Payroll(now.get("payroll", 0), "reported")
    salaries = Payroll(now.get("salaries", 0), "salaries")
    if not then.get("payroll"):
        # With nothing to show the basis, a payroll that leaps within the release is a slip.
        before = years.get(year - 1, {}).get("payroll")
        is_slip = before and jumps(reported.thousands, before, 1)
        choices = [] if is_slip else [reported, salaries]
    elif not is_far(then["payroll"] / known, SAME_BASIS):
        choices = [reported]
    elif not is_far(then.get("salaries", 0) / known, SAME_BASIS):
        choices = [salaries]
    else:
        choices = [Payroll(known * reported.thousands / then["payroll"], "scaled")]
    for choice in choices:
        is_winding_down = is_closed and year > known_year and 0 < choice.thousands < known
        if is_winding_down or not jumps(choice.thousands, known, year - known_year):
            return choice
    return None
