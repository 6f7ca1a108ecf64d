"""Finds a clear place for a label, on a coarse grid of what is already drawn."""

import math
from typing import Any, NamedTuple

import numpy as np

from pension_core.results.chart import Chart
from pension_core.results.plot import Plot

Point = tuple[float, float]  # across and up
_CELL = 5
# What it costs to cover each, against one for each unit of distance.
_FILL, _INK, _LABEL = 4, 60, 600


class Place(NamedTuple):
    middle: Point
    distance: float
    is_crowded: bool


def _along(plot: Plot, x: Any, y: Any, across: Any) -> Any:
    return np.interp(across, plot.across(x), plot.up(y), np.nan, np.nan)


class Room:
    def __init__(self, chart: Chart, plot: Plot) -> None:
        self._across = (np.arange(plot.width // _CELL) + 0.5) * _CELL
        self._up = (np.arange(plot.height // _CELL) + 0.5)[:, None] * _CELL
        self._taken = np.zeros((len(self._up), len(self._across)), np.int32)
        for band in (*chart.bands, *chart.shading):
            low, high = (_along(plot, band.x, each, self._across) for each in (band.low, band.high))
            self._take_between(low, high, _FILL)
        if chart.bars:
            tops = _along(plot, chart.bars.x, np.nan_to_num(chart.bars.ends), self._across)
            self._take_between(plot.up(0.0), tops, _INK)
        if heat := chart.heat:
            known = np.where(np.isfinite(heat.z), np.asarray(heat.y)[:, None], -np.inf)
            tops = np.maximum(known.max(axis=0), heat.y[0]) + 0.5
            self._take_between(0.0, _along(plot, heat.x, tops, self._across), _INK)
        sides = self._across + np.array([[-_CELL], [_CELL]])
        for line in chart.drawn_lines:
            left, right = _along(plot, line.x, line.y, sides)
            self._take_between(left, right, _INK)

    def _take_between(self, one: Any, other: Any, cost: int) -> None:
        low, high = np.fmin(one, other) - _CELL, np.fmax(one, other) + _CELL
        self._taken += cost * ((self._up > low) & (self._up < high))

    def take(self, across: float, up: float, width: float, height: float) -> None:
        rows = np.abs(self._up[:, 0] - up) < (height + _CELL) / 2
        self._taken[rows] += _LABEL * (np.abs(self._across - across) < width / 2 + _CELL)

    def find(self, near: Point, width: float, height: float, side: int) -> Place:
        """The nearest clear place, or the least crowded. Side 1 is above, and -1 below."""
        rows, columns = (
            min(math.ceil(length / _CELL), most)
            for length, most in zip((height, width), self._taken.shape, strict=True)
        )
        sums = np.zeros((len(self._up) + 1, len(self._across) + 1), np.int32)
        self._taken.cumsum(0, np.int32).cumsum(1, out=sums[1:, 1:])
        tall = sums[rows:] - sums[:-rows]
        covered = tall[:, columns:] - tall[:, :-columns]
        across = (np.arange(covered.shape[1]) + columns / 2) * _CELL
        up = (np.arange(covered.shape[0]) + rows / 2)[:, None] * _CELL
        aside, above = np.abs(across - near[0]), up - near[1]
        gaps = np.fmax(aside - width / 2, 0), np.fmax(np.abs(above) - height / 2, 0)
        distance = np.sqrt(gaps[0] ** 2 + gaps[1] ** 2)
        cost = covered + distance
        cost += aside / 8
        cost += 3 * (above < 0) + 1e5 * (above * side < 0)
        row, column = np.unravel_index(cost.argmin(), cost.shape)
        # A label that is wider than the plot runs into the right margin, not over the axis.
        middle = max(float(across[column]), width / 2), float(up[row, 0])
        return Place(middle, float(distance[row, column]), bool(covered[row, column] >= _INK))
