"""The area within a chart's axes, and how numbers map onto it."""

from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from pension_core.numeric import Floats
from pension_core.results.axes import Span


class Lettering(NamedTuple):
    """How labels are set. Longer ones are wrapped."""

    font: float
    leading: float
    widest_in_the_margin: float
    widest_in_the_plot: float
    overhangs: bool = False  # whether half of a label may stand above or below the plot


@dataclass(frozen=True)
class Plot:
    """Lengths are pixels on a page and points in Office, from the bottom left corner."""

    width: float
    height: float
    x_span: Span
    y_span: Span
    categories: tuple[str, ...]  # their x is 0, 1, 2 and so on
    lettering: Lettering

    def x(self, values: Any) -> Floats:
        if self.categories:
            return np.array([self.categories.index(name) for name in values], dtype=float)
        return np.asarray(values, dtype=float).round(6)

    def across(self, values: Any) -> Floats:
        low, high = self.x_span
        return (self.x(values) - low) / (high - low) * self.width

    def up(self, values: Any) -> Floats:
        low, high = self.y_span
        return (np.asarray(values, dtype=float) - low) / (high - low) * self.height

    def values_at(self, across: Any, up: Any) -> tuple[Floats, Floats]:
        (left, right), (low, high) = self.x_span, self.y_span
        x = left + np.asarray(across) / self.width * (right - left)
        return x, low + np.asarray(up) / self.height * (high - low)
