"""Finds room for the labels of lines and of marks."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from pension_core.exports.charts.drawing import LABEL_SIZE, Drawing, Label, LabelSide, Trace
from pension_core.results import palette
from pension_core.results.axes import spread_out
from pension_core.results.chart import Mark
from pension_core.results.measure import LEADING, text_width, wrap

_LINE_HEIGHT = LABEL_SIZE * LEADING
_FURTHEST_FROM_LINE = 14
_LEAST_REACH = 0.92  # of the plot's width
# The side of an unseen point that takes the label, and how far that point is above the dot.
_Place = tuple[LabelSide, float]
_AROUND_A_DOT: list[_Place] = [("t", 5), ("b", -5), ("r", 14), ("l", 14), ("r", -14), ("l", -14)]
_Extent = tuple[float, float, float]  # a label's two ends, and its height


class LineEnd(NamedTuple):
    text: str
    x: Any
    y: float
    color: str
    bold: bool = True

    def lines(self, drawing: Drawing) -> list[str]:
        return wrap(self.text, LABEL_SIZE, drawing.widest_label, self.bold)


def end_labels(drawing: Drawing, ends: Sequence[LineEnd], at_any_cost: bool) -> list[Trace] | None:
    """Labels at the right edge, or None where a reader could not tell whose each is."""
    if not ends:
        return []
    ends = sorted(ends, key=lambda end: end.y)
    room, wanted = drawing.plot.height, [drawing.up(end.y) for end in ends]
    heights = [len(end.lines(drawing)) * _LINE_HEIGHT + 1 for end in ends]
    placed = spread_out(wanted, heights, -heights[0] / 2, room + heights[-1] / 2)
    is_clear = all(
        abs(place - at) <= _FURTHEST_FROM_LINE
        and drawing.across(end.x) >= _LEAST_REACH * drawing.plot.width
        for end, at, place in zip(ends, wanted, placed, strict=True)
    )
    if not (is_clear or at_any_cost):
        return None
    edge = drawing.categories[-1] if drawing.categories else drawing.x.high
    return [
        Trace(
            "\n".join(end.lines(drawing)),
            [edge],
            [drawing.y_at(place)],
            label=Label(0, "r", end.color, end.bold),
        )
        for end, place in zip(ends, placed, strict=True)
    ]


def zone_labels(drawing: Drawing, zones: Sequence[str]) -> list[Trace]:
    """In the corners on the left, where careers are short and gains small."""
    left = drawing.categories[0] if drawing.categories else drawing.x.low
    heights = drawing.plot.height - _LINE_HEIGHT / 2, _LINE_HEIGHT / 2
    return [
        Trace(text, [left], [drawing.y_at(up)], label=Label(0, "r", color, bold=True))
        for text, up, color in zip(zones, heights, (palette.ACCENT, palette.LOSS), strict=False)
    ]


def dots(marks: Sequence[Mark]) -> list[Trace]:
    return [
        Trace(f"Point: {mark.text}", [mark.x], [mark.y], style=palette.MARKED_POINT)
        for mark in marks
        if mark.y is not None
    ]


def mark_labels(drawing: Drawing, marks: Sequence[Mark]) -> list[Trace]:
    taken: list[_Extent] = []
    return [
        _upright(drawing, mark) if mark.y is None else _beside(drawing, mark, mark.y, taken)
        for mark in marks
    ]


def _upright(drawing: Drawing, mark: Mark) -> Trace:
    half, across = text_width(mark.text, LABEL_SIZE) / 2, drawing.across(mark.x)
    is_near_edge = across + drawing.plot.left < half
    label = Label(0, "r" if is_near_edge else "t", palette.GRAY)
    return Trace(mark.text, [mark.x], [drawing.y.high], label=label, hangs_rule=True)


def _beside(drawing: Drawing, mark: Mark, y: float, taken: list[_Extent]) -> Trace:
    """A point's label, where it covers the least and is clear of those before it."""
    across, up = drawing.across(mark.x), drawing.up(y)
    width = text_width(mark.text, LABEL_SIZE, True) + 10
    lines = [
        (np.array([drawing.across(x) for x in each.x]), np.array([drawing.up(y) for y in each.y]))
        for each in drawing.series
        if each.kind == "line" and each.style and len(each.x) > 1 and not each.is_heat
    ]

    def extent(side: LabelSide, lift: float) -> _Extent:
        left = across - width * {"r": 0, "l": 1}.get(side, 0.5)
        return left, left + width, up + lift + _LINE_HEIGHT * {"t": 0.8, "b": -0.8}.get(side, 0)

    def cost(place: _Place) -> float:
        left, right, height = extent(*place)
        if not (0 <= left <= drawing.plot.width - width and 8 < height < drawing.plot.height):
            return np.inf
        probes = np.linspace(left, right, 20)
        passing = [np.interp(probes, *line, left=np.nan, right=np.nan) for line in lines]
        covered = sum(np.sum(np.abs(ups - height) < _LINE_HEIGHT / 2 + 1) for ups in passing)
        clashes = (a < right and left < b and abs(h - height) < _LINE_HEIGHT for a, b, h in taken)
        return covered + 100 * sum(clashes)

    side, lift = min(_AROUND_A_DOT, key=cost)
    taken.append(extent(side, lift))
    label = Label(0, side, palette.INK, bold=True, backed=True)
    return Trace(mark.text, [mark.x], [drawing.y_at(up + lift)], label=label)
