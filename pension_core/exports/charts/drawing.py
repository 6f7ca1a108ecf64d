"""A chart in Office's terms. Labels are series too, so they stay with a copied chart."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any, Literal

from pension_core.exports.charts.scales import Scale
from pension_core.results.measure import Box
from pension_core.results.palette import Style

LABEL_SIZE = 12
_WIDEST_LABEL = 185
LabelSide = Literal["t", "b", "l", "r", "ctr"]


@dataclass(frozen=True)
class Label:
    """Shows its series' name beside one point."""

    point: int
    side: LabelSide
    color: str
    bold: bool = False
    backed: bool = False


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
    hangs_rule: bool = False  # an upright line from its one point to the foot of the chart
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
    def widest_label(self) -> float:
        return min(_WIDEST_LABEL, self.frame.width / 4)

    @property
    def has_bars(self) -> bool:
        return any(series.kind == "bar" for series in self.series)

    def across(self, x: Any) -> float:
        """The distance from the plot's left edge."""
        if self.categories and isinstance(x, str):
            return (self.categories.index(x) + 0.5) / len(self.categories) * self.plot.width
        return self.x.share(x) * self.plot.width

    def up(self, y: float) -> float:
        return self.y.share(y) * self.plot.height

    def y_at(self, up: float) -> float:
        """Kept within the axis, since a point beyond it loses its label."""
        value = self.y.low + up / self.plot.height * (self.y.high - self.y.low)
        return min(max(value, self.y.low), self.y.high)
