"""Picks single careers out of arrays that are [entry age, years of service]."""

from typing import Any, Literal, NamedTuple

import numpy as np

from pension_core.benefits.careers import Careers
from pension_core.benefits.cost_rates import CostSurface
from pension_core.numeric import Floats, Series

CareerAxis = Literal["service", "exit-age"]
_DRAWN_ENTRY_AGES = (25, 30, 35, 40, 45)


def career(careers: Careers, values: Floats, entry_age: int, by: CareerAxis = "exit-age") -> Series:
    """One entrant's values at each point at which she could leave."""
    row = careers.row(entry_age)
    along = careers.exit_age[row] if by == "exit-age" else careers.service
    return Series(along[careers.possible[row]].astype(float), values[row][careers.possible[row]])


def _drawn_ages(careers: Careers) -> list[int]:
    ages = [age for age in _DRAWN_ENTRY_AGES if age in careers.entry_ages]
    return ages or careers.entry_ages[::5][: len(_DRAWN_ENTRY_AGES)].tolist()


def drawn(careers: Careers, values: Floats, by: CareerAxis = "exit-age") -> dict[int, Series]:
    return {age: career(careers, values, age, by) for age in _drawn_ages(careers)}


def drawn_range(surface: CostSurface, less: float = 0.0) -> tuple[float, float]:
    costs = np.concatenate([each.y for each in drawn(surface.careers, surface.cost_rate).values()])
    return float(costs.min() - less), float(costs.max() - less)


class Member(NamedTuple):
    entry_age: int
    exit_age: int

    def pick(self, careers: Careers, values: Any) -> Any:
        return values[careers.row(self.entry_age), self.exit_age - self.entry_age - 1]


def by_exit_age(careers: Careers, values: Floats) -> Series:
    """The exit ages, and the values as [entry age, exit age] with NaN for no such career."""
    exit_ages = np.arange(careers.entry_ages[0] + 1, careers.exit_age[careers.possible].max() + 1)
    grid = np.full((len(careers.entry_ages), len(exit_ages)), np.nan)
    rows = np.nonzero(careers.possible)[0]
    grid[rows, careers.exit_age[careers.possible] - exit_ages[0]] = values[careers.possible]
    return Series(exit_ages, grid)


class Envelope(NamedTuple):
    """At each exit age, over all entry ages between the first and the last that are drawn."""

    entry_ages: tuple[int, int]
    exit_ages: Floats
    lowest: Floats
    average: Floats  # weighted by pay
    highest: Floats


def envelope(surface: CostSurface, values: Floats) -> Envelope:
    careers, ages = surface.careers, _drawn_ages(surface.careers)
    rows = (careers.entry_ages >= ages[0]) & (careers.entry_ages <= ages[-1])
    exit_ages, grid = by_exit_age(careers, values)
    reached = np.isfinite(grid[rows]).any(axis=0)
    # Where nobody is expected to leave, every career counts the same.
    weights = by_exit_age(careers, surface.earnings_share + 1e-15).y[rows][:, reached]
    grid = grid[rows][:, reached]
    average = np.nansum(grid * weights, axis=0) / np.nansum(weights, axis=0)
    edges = np.nanmin(grid, axis=0), average, np.nanmax(grid, axis=0)
    return Envelope((ages[0], ages[-1]), exit_ages[reached].astype(float), *edges)


def best_career(careers: Careers, values: Floats) -> tuple[int, int] | None:
    """Its entry and exit age, or None if all fare the same."""
    known = np.where(careers.possible, values, np.nan)
    row, column = np.unravel_index(np.nanargmax(known), known.shape)
    differ = np.nanmax(known) - np.nanmin(known) > 1e-9
    return (careers.entry_ages[row], careers.exit_age[row, column]) if differ else None
