"""The room that a chart has, and how its numbers map onto it."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from pension_core.numeric import Floats
from pension_core.results.axes import Span

Trace = dict[str, Any]


@dataclass(frozen=True)
class Size:
    """In pixels. The width is None on the page, where it follows the window."""

    width: int | None
    height: int
    font: float
    label_characters: int
    top: float = 20
    footer: float = 0

    @property
    def bottom(self) -> float:
        return self.font * 3.6 + self.footer

    @property
    def plot_height(self) -> float:
        return self.height - self.top - self.bottom

    @property
    def plot_width(self) -> float:
        """Roughly, and on the page as on a laptop: it only decides where labels go."""
        return (self.width or 490) - self.font * (6 + self.label_characters / 2)

    @property
    def stroke(self) -> float:
        """Lines thicken with the type."""
        return self.font / 12


@dataclass(frozen=True)
class Canvas:
    size: Size
    x_span: Span
    y_span: Span
    y_scale: float
    categories: tuple[str, ...]

    def x(self, values: Any) -> Floats:
        if self.categories:
            return np.array([self.categories.index(name) for name in values], dtype=float)
        return np.round(np.asarray(values, dtype=float), 6)

    def y(self, values: Any) -> Floats:
        return np.round(np.asarray(values, dtype=float) / self.y_scale, 5)

    def across(self, x: float) -> float:
        """From 0 at the left edge to 1 at the right."""
        return (x - self.x_span[0]) / (self.x_span[1] - self.x_span[0])

    def pixels_up(self, y: float) -> float:
        low, high = self.y_span
        return float((min(max(y, low), high) - low) / (high - low) * self.size.plot_height)

    def at_height(self, pixels: Any) -> Floats:
        low, high = self.y_span
        return self.y(low + np.asarray(pixels) / self.size.plot_height * (high - low))
