"""The room that a chart has, and how its numbers map onto it."""

from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from pension_core.numeric import Floats
from pension_core.results.plot import Plot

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
class Canvas(Plot):
    size: Size
    margins: Margins
    y_scale: float

    def y(self, values: Any) -> Floats:
        return (np.asarray(values, dtype=float) / self.y_scale).round(5)

    def at(self, across: Any, up: Any) -> dict[str, Floats]:
        """Pixels as a trace's x and y."""
        x, y = self.values_at(across, up)
        return {"x": x.round(6), "y": self.y(y)}
