"""Households, pupils and prices, to put a plan's dollars on a human scale."""

from functools import cache, lru_cache
from typing import NamedTuple

from pension_core.data_files import reference

_FIRST_SURVEY, _LAST_SURVEY = 2010, 2022  # the second is the middle of 2020-2024


class HeadCount(NamedTuple):
    heads: int
    survey: str


def state_name(code: str) -> str:
    return str(reference("states")["states"].get(code, {}).get("name", code))


def _listed(code: str, field: str) -> list[str]:
    return str(reference("states")["states"][code].get(field, "")).split()


def borders(code: str) -> list[str]:
    return _listed(code, "borders")


def neighbors(code: str) -> list[str]:
    """The nearest states, for one that borders none."""
    return borders(code) or _listed(code, "nearest")


def other_plans(code: str) -> list[str]:
    return list(reference("states")["states"][code].get("other_plans", ()))


def state_names() -> dict[str, str]:
    codes = (code for row in tiles() for code in row if code)
    return dict(sorted(((code, state_name(code)) for code in codes), key=lambda pair: pair[1]))


def households(code: str, year: int) -> HeadCount | None:
    """The count from the nearer survey, and that survey's years."""
    counts = reference("states")["states"].get(code, {}).get("households")
    if not counts:
        return None
    is_early = year - _FIRST_SURVEY < _LAST_SURVEY - year
    return HeadCount(counts[0], "2010") if is_early else HeadCount(counts[1], "2020-2024")


def taxes(code: str) -> float | None:
    millions = reference("states")["states"].get(code, {}).get("taxes")
    return millions and millions * 1e6


def tiles() -> list[list[str]]:
    """Rows of a map, from north to south, with "" where there is no state."""
    return [[code.strip(".") for code in row.split()] for row in reference("states")["tiles"]]


@cache
def school_years() -> range:
    table = reference("states")
    return range(table["first_year"], table["first_year"] + len(table["prices"]))


@lru_cache(2048)
def pupils(code: str, year: int) -> HeadCount | None:
    """Enrollment in the year, or in the nearest year on record, and which year that is."""
    counts = reference("states")["states"].get(code, {}).get("pupils")
    years = school_years()
    nearest = min(max(year, years[0]), years[-1])
    return HeadCount(counts[nearest - years[0]], str(nearest)) if counts else None


def price_level(year: int) -> float:
    return float(reference("states")["prices"][year - school_years()[0]])
