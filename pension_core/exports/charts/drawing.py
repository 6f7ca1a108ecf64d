"""A chart in Office's terms. Labels are series too, so they stay with a copied chart."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any, Literal

from pension_core.exports.charts.scales import Scale
from pension_core.results.measure import Box
from pension_core.results.palette import Style
from pension_core.results.plot import Lettering, Plot
from pension_core.results.room import Point

LABEL_SIZE = 12
_WIDEST_LABEL = 185
LabelSide = Literal["t", "r", "ctr"]


@dataclass(frozen=True)
class Label:
    """Shows its series' name beside one point."""

    point: int
    side: LabelSide
    color: str
    bold: bool = False
    backed: bool = False
    shift: float = 0  # to the right, as a share of the frame's width


@dataclass(frozen=True)
class Trace:
    name: str
    x: Sequence[Any]
    y: Sequence[float]  # NaN is a gap
    kind: Literal["area", "bar", "line"] = "line"  # areas and bars are stacked
    style: Style | None = None  # with none, it is not seen
    opacity: float = 1
    bar_colors: Sequence[str] = ()
    label: Label | None = None
    rule: float = 0  # the length of an upright line that hangs from its one point
    in_legend: bool = False
    is_heat: bool = False
    figures: Sequence[str] = ()  # at the end of each bar


@dataclass
class Drawing:
    frame: Box
    plot: Box  # within the frame
    x: Scale
    y: Scale
    # Areas and bars need categories, which every series then shares. Else the chart is XY.
    categories: Sequence[Any] | None = None
    categories_per_tick: int = 1
    # Blank between ticks, because LibreOffice would show every category.
    tick_labels: Sequence[str] = ()
    has_axes: bool = True
    runs_across: bool = False  # its categories go down the left
    series: list[Trace] = field(default_factory=list)

    @property
    def has_bars(self) -> bool:
        return any(series.kind == "bar" for series in self.series)

    @property
    def mapping(self) -> Plot:
        x, y = (self.x.low, self.x.high), (self.y.low, self.y.high)
        names = tuple(each for each in self.categories or () if isinstance(each, str))
        widest = min(_WIDEST_LABEL, self.frame.width / 4), self.frame.width - self.plot.left
        lettering = Lettering(LABEL_SIZE, 1.25, *widest, overhangs=True)
        return Plot(self.plot.width, self.plot.height, x, y, names, lettering)

    def values_at(self, *points: Point) -> tuple[list[float], list[float]]:
        """Kept within the axes, since a point beyond them loses its label."""
        x, y = self.mapping.values_at(*zip(*points, strict=True))
        return x.clip(self.x.low, self.x.high).tolist(), y.clip(self.y.low, self.y.high).tolist()
