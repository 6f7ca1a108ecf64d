"""Checks cash flows against the plan's own totals, and each year against those around it."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from pension_core.errors import InputError
from pension_core.files.figures import UNITS
from pension_core.files.flows.words import Role

# All ours. The first year's amounts over the plan's reported ones.
_REFUSED_BEYOND, _USUAL_FIRST_YEAR = 2.0, (0.96, 1.15)
_LEAP = 4.0  # from one year to the next
_ODD_YEAR = 2.0  # of both its neighbors
_WOUND_DOWN = 0.75  # of its peak: an open plan's payroll and benefits do not fall so far

ByRole = dict[Role, list[float]]


class Totals(NamedTuple):
    """What the plan reports, in dollars."""

    year: int
    payroll: float
    benefits: float
    normal_cost: float  # of payroll, as is the next
    member_rate: float
    is_closed: bool = False
    modeled_payroll: Sequence[float] = ()  # from the next year on, for a table that has none


def rounded(value: float) -> str:
    return f"{float(f'{value:.3g}'):,.10g}"


def check_against(
    totals: Totals, amounts: ByRole, units: dict[Role, str], remarks: list[str]
) -> None:
    checked: dict[Role, float] = {"benefits": totals.benefits, "payroll": totals.payroll}
    for role, reported in checked.items():
        multiple = amounts[role][0] / reported if reported and role in units else 1.0
        said = f"The first year's {role} would be {rounded(multiple)} times what the plan reports"
        if not 1 / _REFUSED_BEYOND <= multiple <= _REFUSED_BEYOND:
            as_in = {unit: multiple * UNITS[unit] / UNITS[units[role]] for unit in UNITS}
            fits = next((x for x in UNITS if 1 / _REFUSED_BEYOND < as_in[x] < _REFUSED_BEYOND), "")
            advice = "Check the column, and choose the plan or type its figures first"
            if fits:
                advice = (
                    f"That column seems to be in {fits}, not {units[role]}: choose the unit, or if "
                    "the columns differ, write each one's in its header"
                )
            raise InputError(f"{said}. {advice}.")
        if not _USUAL_FIRST_YEAR[0] <= multiple <= _USUAL_FIRST_YEAR[1]:
            remarks.append(f"{said}. Check the column, and that this is the right plan.")
    for role in checked:
        remarks += _odd_years(role, amounts[role], totals.year + 1)


def _odd_years(role: Role, column: list[float], first_year: int) -> Iterator[str]:
    """A leap is refused, and a year that stands out is queried. A dwindling tail may do either."""
    for year in range(1, len(column)):
        now, before, peak = column[year], column[year - 1], max(column[:year])
        said = f"In {first_year + year}, {role} would be"
        if now > _LEAP * peak > 0:
            times = f"{rounded(now / peak)} times that of any earlier year"
            raise InputError(f"{said} {times}. Check that row's unit.")
        if before <= peak / _LEAP or (role == "payroll" and not any(column[year:])):
            continue
        times = f"{rounded(now / before)} times the year before's"
        if now * _LEAP < before:
            raise InputError(f"{said} {times}. Check that row's unit.")
        neighbors = column[year - 1 : year + 2 : 2]
        is_back_to_usual = year > 1 and 1 / _ODD_YEAR < now / (column[year - 2] or now) < _ODD_YEAR
        stands_out = not min(neighbors) / _ODD_YEAR <= now <= max(neighbors) * _ODD_YEAR
        if stands_out and not is_back_to_usual:
            yield f"{said} {times}. Check that row."


def falls_away(column: list[float]) -> bool:
    return column[-1] < _WOUND_DOWN * max(column)
