"""The room that a chart has, and how its numbers map onto it."""

from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from pension_core.numeric import Floats
from pension_core.results.axes import Span

Trace = dict[str, Any]


class Margins(NamedTuple):
    """In pixels, under Plotly's names."""

    l: float  # noqa: E741
    r: float
    t: float
    b: float


class Size(NamedTuple):
    """In pixels."""

    width: int
    height: int
    font: float
    label_room: float  # to the right of the plot
    frame: Margins = Margins(0, 0, 0, 0)  # kept free for an image's title and small print
    titles_both_axes: bool = False  # on the page, the subtitle stands in

    @classmethod
    def on_page(cls, width: int, height: int) -> "Size":
        if width > 640:
            return cls(width, height, 13, 120)
        return cls(width, height, 11.5, 100 if width > 400 else 84)

    @property
    def stroke(self) -> float:
        """Lines thicken with the type."""
        return self.font / 12


@dataclass(frozen=True)
class Canvas:
    size: Size
    margins: Margins
    x_span: Span
    y_span: Span
    y_scale: float
    categories: tuple[str, ...]

    @property
    def width(self) -> float:
        return self.size.width - self.margins.l - self.margins.r

    @property
    def height(self) -> float:
        return self.size.height - self.margins.t - self.margins.b

    def x(self, values: Any) -> Floats:
        if self.categories:
            return np.array([self.categories.index(name) for name in values], dtype=float)
        return np.asarray(values, dtype=float).round(6)

    def y(self, values: Any) -> Floats:
        return (np.asarray(values, dtype=float) / self.y_scale).round(5)

    def across(self, values: Any) -> Floats:
        """In pixels from the plot's left edge."""
        low, high = self.x_span
        return (self.x(values) - low) / (high - low) * self.width

    def up(self, values: Any) -> Floats:
        low, high = self.y_span
        return (np.asarray(values, dtype=float) - low) / (high - low) * self.height

    def at(self, across: Any, up: Any) -> dict[str, Floats]:
        """Pixels as a trace's x and y."""
        (left, right), (low, high) = self.x_span, self.y_span
        x = left + np.asarray(across) / self.width * (right - left)
        return {"x": x.round(6), "y": self.y(low + np.asarray(up) / self.height * (high - low))}
