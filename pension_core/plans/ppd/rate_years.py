"""The years to which a row's contribution rates apply: mostly one to three after its own."""

from pension_core.plans.ppd.table import ByYear

_FARTHEST = 5  # years between a row and its rates; beyond that is a placeholder; ours


def applies_to(year: int, years: ByYear) -> int | None:
    stated = years[year].get("rates_year", 0)
    return int(stated) if abs(stated - year) <= _FARTHEST else None


def rate_for(name: str, wanted: int, year: int, years: ByYear) -> float | None:
    """The rate for the year `wanted`, from the last row up to `year` that is dated to it."""
    for row in range(year, wanted - _FARTHEST - 1, -1):
        if years.get(row, {}).get(name, 0) > 0 and applies_to(row, years) == wanted:
            return years[row][name]
    return None


def undated_rate(name: str, year: int, years: ByYear) -> float | None:
    """A row that names no year is taken to give the rates in force."""
    return None if applies_to(year, years) else years[year].get(name)
