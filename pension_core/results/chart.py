"""A chart, described once. Plotly, tables, workbooks and slides all draw from this."""

import math
import re
from bisect import bisect
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import accumulate, pairwise
from typing import Any, NamedTuple

import numpy as np

from pension_core.numeric import Floats, read_only
from pension_core.results.palette import ACCENT, CHARGED, DOTS, INK, MAIN, ZERO, Style
from pension_core.results.table import Column, Table
from pension_core.scenario.declaring import Key
from pension_core.scenario.folds import Fold
from pension_core.units import Unit, signed_alike


@dataclass(frozen=True)
class Axis:
    label: str
    unit: Unit = Unit.PLAIN
    # The axis always covers this span, so that it holds still for ordinary slider moves.
    covers: tuple[float, float] | None = None
    ceiling: float | None = None  # data above it runs off the chart
    basis: object = None  # what else must be the same for a baseline's lines to share it
    name: str = ""  # as for a Line


@dataclass(frozen=True)
class Line:
    label: str
    x: Any
    y: Any
    style: Style
    labeled: bool = True
    compared: bool = False  # whether a baseline or current law draws its own beside it
    name: str = ""  # its column is named after this, if not the label; released names never change
    hidden: bool = False  # it is only in the chart's table

    @property
    def is_blank(self) -> bool:
        return not np.isfinite(self.y).any()


@dataclass(frozen=True)
class Band:
    low_label: str
    high_label: str
    x: Any
    low: Floats
    high: Floats
    opacity: float
    color: str = ACCENT
    label: str = ""  # at its end
    is_signed: bool = False  # the part below zero has the color of a loss


class Slice(NamedTuple):
    label: str
    y: Floats
    color: str


@dataclass(frozen=True)
class Bars:
    """Categories if x is text, else a histogram. With bases, a waterfall."""

    label: str
    x: Sequence[Any]
    y: Sequence[float]
    colors: Sequence[str]
    bases: Sequence[float] | None = None
    names: Sequence[str] = ()  # of a ranking's bars
    opens: Sequence[str] = ()  # the plan that a click on each opens
    name: str = ""  # as for a Line
    shown_as: Unit | None = None  # the figures on the bars, if not in the axis's unit
    slices: Sequence[Slice] = ()  # stacked from the bottom, they add up to y

    @classmethod
    def waterfall(
        cls, label: str, x: list[str], steps: Sequence[float], colors: list[str]
    ) -> "Bars":
        """Each step from where the last one ended, and then their sum."""
        *bases, total = accumulate(steps, initial=0.0)
        return cls(label, x, [*steps, total], colors, [*bases, 0.0])

    @property
    def is_histogram(self) -> bool:
        return not isinstance(self.x[0], str)

    @property
    def ends(self) -> Floats:
        return np.add(self.y, 0.0 if self.bases is None else self.bases)

    def stacked(self) -> list[tuple[Slice, Floats]]:
        """Each slice, and where it starts."""
        bottoms = accumulate((each.y for each in self.slices), initial=np.zeros(len(self.y)))
        return list(zip(self.slices, bottoms, strict=False))


@dataclass(frozen=True)
class Rows:
    """Bars that run across, from the top down, each with its name and its figure."""

    names: Sequence[str]
    values: Sequence[float]
    colors: Sequence[str]
    marked: int | None = None
    opens: Sequence[str] = ()  # as for a Tile

    def figures(self, unit: Unit) -> list[str]:
        return list(map(unit.show, self.values)) if unit.is_share else signed_alike(self.values)


@dataclass(frozen=True)
class Heat:
    """Values around zero on a grid; z is [y, x]."""

    label: str
    x: Any
    y: Any
    z: Floats
    unit: Unit
    name: str = ""  # as for a Line


class Tile(NamedTuple):
    code: str
    name: str
    column: int
    row: int  # from the top
    value: float
    opens: str  # a plan's id, or `state:` and a state's code


@dataclass(frozen=True)
class Tiles:
    """A map, in shades from light to dark."""

    cells: Sequence[Tile]
    edges: Sequence[float]
    marked: str = ""

    @property
    def size(self) -> tuple[int, int]:
        return max(x.column for x in self.cells) + 1, max(x.row for x in self.cells) + 1

    def shade_of(self, tile: Tile) -> int:
        """0 where there is no figure."""
        return 0 if math.isnan(tile.value) else bisect(self.edges, round(tile.value, 9)) + 1

    def ink_of(self, tile: Tile) -> str:
        return "#ffffff" if self.shade_of(tile) > 3 else INK

    def keys(self, unit: Unit) -> list[str]:
        shown = [unit.show(edge) for edge in self.edges]
        between = (f"{low} to {high}" for low, high in pairwise(shown))
        return ["No figure", f"Under {shown[0]}", *between, f"{shown[-1]} or more"]


@dataclass(frozen=True)
class Mark:
    """An annotated point, or with no y an upright line."""

    text: str
    x: Any
    y: float | None = None


@dataclass(frozen=True)
class Chart:
    name: str
    title: str  # the takeaway
    subtitle: str  # what is drawn, with its unit
    x: Axis
    y: Axis
    assumptions: str
    source: str
    credit_line: str  # the two above in one line, for the page
    lines: Sequence[Line] = ()
    bands: Sequence[Band] = ()
    bars: Bars | None = None
    heat: Heat | None = None
    tiles: Tiles | None = None
    rows: Rows | None = None
    marks: Sequence[Mark] = ()
    caption: str = ""
    shading: Sequence[Band] = ()  # of the gap between two lines; no data of its own
    switches: Sequence[Key] = ()  # parameters that are set right above the chart
    zones: tuple[str, str] | None = None  # what it means to be above zero, and below it
    reported_to: int | None = None  # the last year that is not modeled
    first_value: str = ""  # opens the title instead, when its mark is set against another line
    fold: Fold | None = None

    @cached_property
    def drawn_lines(self) -> tuple[Line, ...]:
        return tuple(line for line in self.lines if not (line.hidden or line.is_blank))

    def series(self, with_hidden: bool = False) -> list[tuple[str, Any, Any]]:
        """Each set of numbers: its label, x and y."""
        drawn: list[tuple[str, Any, Any]] = []
        if bars := self.bars:
            drawn += [(bars.label, bars.x, bars.y), *((x.label, bars.x, x.y) for x in bars.slices)]
        drawn += [(self.y.label, self.rows.names, self.rows.values)] if self.rows else []
        drawn += [(x.label, x.x, x.y) for x in self.lines if with_hidden or not x.hidden]
        for band in self.bands:
            drawn += [(band.low_label, band.x, band.low), (band.high_label, band.x, band.high)]
        return drawn

    def table(self) -> Table:
        data: list[tuple[str, Unit, Any]]
        if self.tiles:
            data = [
                ("State", Unit.TEXT, [tile.name for tile in self.tiles.cells]),
                ("Value", self.y.unit, [tile.value for tile in self.tiles.cells]),
            ]
        elif self.bars and self.bars.names:
            ranks, plans = (self.x.label, self.x.unit, self.bars.x), self.bars.names
            data = [ranks, ("Plan", Unit.TEXT, plans), ("Value", self.y.unit, self.bars.y)]
        elif dots := next((line for line in self.lines if line.style == DOTS), None):
            data = [(self.x.label, self.x.unit, dots.x), (dots.label, self.y.unit, dots.y)]
        elif self.heat:
            rows, columns = np.nonzero(np.isfinite(self.heat.z))
            data = [
                (self.y.label, self.y.unit, np.asarray(self.heat.y)[rows]),
                (self.x.label, self.x.unit, np.asarray(self.heat.x)[columns]),
                (self.heat.label, self.heat.unit, self.heat.z[rows, columns]),
            ]
        else:
            series = [
                (label, dict(zip(np.asarray(x).tolist(), y, strict=True)))
                for label, x, y in self.series(with_hidden=True)
            ]
            xs = list(dict.fromkeys(x for _, points in series for x in points))
            xs = xs if self.x.unit is Unit.TEXT else sorted(xs)
            data = [(self.x.label or "Item", self.x.unit, xs)]
            data += [(label, self.y.unit, [points.get(x) for x in xs]) for label, points in series]
        parts = (self.x, self.y, self.bars, self.heat, *self.lines)
        named = {part.label: part.name for part in parts if part and part.name}
        names: list[str] = []
        for label, _, _ in data:
            name = re.sub(r"[^a-z0-9]+", "_", named.get(label, label).lower()).strip("_") or "value"
            names.append(f"{name}_{len(names)}" if name in names else name)
        return Table(
            self.name, self.subtitle, [Column(n, *d) for n, d in zip(names, data, strict=True)]
        )

    def description(self) -> str:
        """The chart in words, for those who cannot see it."""
        parts = [f"{self.title}.", f"{self.subtitle}."]
        if self.bars and not self.bars.is_histogram:
            pairs = zip(self.bars.x, self.bars.y, strict=True)
            parts += [
                f"{name}: {(self.bars.shown_as or self.y.unit).show(value)}."
                for name, value in pairs
            ]
        if self.rows:
            rows = zip(self.rows.names, self.rows.figures(self.y.unit), strict=True)
            parts += [f"{name}: {figure}." for name, figure in rows]
        for each in self.bars.slices if self.bars else ():
            first, last = map(self.y.unit.show, each.y[[0, -1]])
            parts.append(f"{each.label}: from {first} to {last}.")
        for line in self.drawn_lines:
            if line.labeled or line.compared:
                known = np.isfinite(line.y).nonzero()[0]
                first, last = (
                    f"{self.y.unit.show(line.y[i])} at {self.x.unit.show(line.x[i])}"
                    for i in (known[0], known[-1])
                )
                parts.append(f"{line.label}: from {first} to {last}.")
        return " ".join([*parts, *(f"{mark.text}." for mark in self.marks)])


def level(label: str, x: Any, value: float, style: Style, **options: Any) -> Line:
    """A flat reference line across the chart."""
    return Line(label, x, np.full(len(x), value), style, **options)


def gap(x: Any, one: Floats, other: Floats, color: str = ACCENT) -> Band:
    return Band("", "", x, one, other, 0.14, color)


def with_level(
    lines: Sequence[Line], label: str, value: float, style: Style = CHARGED, **options: Any
) -> list[Line]:
    along = np.unique(np.concatenate([line.x for line in lines]))
    return [*lines, level(label, along, value, style, **options)]


def with_zero(lines: Sequence[Line], name: str) -> list[Line]:
    return with_level(lines, name, 0.0, ZERO, labeled=False)


def coincide(one: Line, other: Line) -> bool:
    """Wherever both have a value."""
    if not np.array_equal(one.x, other.x):
        return False
    return not (abs(one.y - other.y) > 1e-8 + 1e-6 * abs(other.y)).any()


def detached(line: Line) -> Line:
    """A copy that does not keep a whole simulation in memory."""
    return replace(line, x=read_only(np.array(line.x)), y=read_only(np.array(line.y)))


def histogram(values: Floats, step: float, low: float, high: float) -> Bars:
    """Shares in bins centered from low to high. The span widens to hold 99% of the values."""
    least, most = np.quantile(values, [0.005, 0.995])
    low, high = min(low, np.floor(least / step) * step), max(high, most)
    step *= np.ceil((high - low) / step / 60)
    centers = np.arange(low, high + step, step).round(10)
    bins = np.clip(np.rint((values - low) / step).astype(int), 0, len(centers) - 1)
    shares = np.bincount(bins, minlength=len(centers)) / len(values)
    drawn = centers.tolist(), shares.tolist(), [ACCENT] * len(centers)
    return Bars("Share of simulations", *drawn, name="share_of_futures")


def fan(x: Any, percentiles: Floats, label: str = "Median") -> tuple[list[Band], Line]:
    """Bands and a middle line, from columns for the 5th, 25th, 50th, 75th and 95th percentile."""
    p05, p25, p50, p75, p95 = percentiles.T
    bands = [
        Band("5th percentile", "95th percentile", x, p05, p95, 0.13, label="Middle 90%"),
        Band("25th percentile", "75th percentile", x, p25, p75, 0.2, label="Middle 50%"),
    ]
    return bands, Line(label, x, p50, MAIN, compared=True)
