"""Finds a clear place for a label, on a coarse grid of what is already drawn."""

import math
from typing import Any, NamedTuple

import numpy as np

from layouts.charts.canvas import Canvas
from pension_core.results.chart import Chart

_CELL = 5  # pixels
# What it costs to cover each, against one for each pixel of distance.
_FILL, _INK, _LABEL = 4, 60, 600


class Spot(NamedTuple):
    """A label's middle, and its distance from the point that it names."""

    across: float
    up: float
    distance: float


def _along(canvas: Canvas, x: Any, y: Any, across: Any) -> Any:
    return np.interp(across, canvas.across(x), canvas.up(y), np.nan, np.nan)


class Room:
    def __init__(self, chart: Chart, canvas: Canvas) -> None:
        self._across = (np.arange(canvas.width // _CELL) + 0.5) * _CELL
        self._up = (np.arange(canvas.height // _CELL) + 0.5)[:, None] * _CELL
        self._taken = np.zeros((len(self._up), len(self._across)), np.int32)
        for band in (*chart.bands, *chart.shading):
            low, high = (
                _along(canvas, band.x, each, self._across) for each in (band.low, band.high)
            )
            self._take_between(low, high, _FILL)
        if chart.bars:
            tops = _along(canvas, chart.bars.x, np.nan_to_num(chart.bars.ends), self._across)
            self._take_between(canvas.up(0.0), tops, _INK)
        if heat := chart.heat:
            known = np.where(np.isfinite(heat.z), np.asarray(heat.y)[:, None], -np.inf)
            tops = np.maximum(known.max(axis=0), heat.y[0]) + 0.5
            self._take_between(0.0, _along(canvas, heat.x, tops, self._across), _INK)
        sides = self._across + np.array([[-_CELL], [_CELL]])
        for line in chart.drawn_lines:
            left, right = _along(canvas, line.x, line.y, sides)
            self._take_between(left, right, _INK)

    def _take_between(self, one: Any, other: Any, cost: int) -> None:
        low, high = np.fmin(one, other) - _CELL, np.fmax(one, other) + _CELL
        self._taken += cost * ((self._up > low) & (self._up < high))

    def take(self, across: float, up: float, width: float, height: float) -> None:
        rows = np.abs(self._up[:, 0] - up) < (height + _CELL) / 2
        self._taken[rows] += _LABEL * (np.abs(self._across - across) < width / 2 + _CELL)

    def claim(
        self, near: tuple[float, float], width: float, height: float, side: float = 0
    ) -> Spot:
        """The clear place nearest to a point. A side of 1 keeps it above, and of -1 below."""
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
        spot = Spot(float(across[column]), float(up[row, 0]), float(distance[row, column]))
        self.take(spot.across, spot.up, width, height)
        return spot
