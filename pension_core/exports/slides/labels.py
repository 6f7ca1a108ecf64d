"""Finds room for the labels of lines and of marks."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from pension_core.exports.slides.drawing import LABEL_SIZE, Drawing, Label, Series, Side
from pension_core.exports.slides.measure import LEADING, text_width, wrap
from pension_core.results import palette
from pension_core.results.chart import Mark

WIDEST_LABEL = 150
_LINE_HEIGHT = LABEL_SIZE * LEADING
_FURTHEST_FROM_LINE = 14
_LEAST_REACH = 0.92  # of the plot's width


class LineEnd(NamedTuple):
    text: str
    x: Any
    y: float
    color: str
    bold: bool = True

    @property
    def lines(self) -> list[str]:
        return wrap(self.text, LABEL_SIZE, WIDEST_LABEL, self.bold)


def spread(wanted: Sequence[float], heights: Sequence[float], room: float) -> list[float]:
    """Centres near the wanted ones, in the same rising order, at which no two labels overlap."""
    # With the labels' own heights taken out, this is the nearest rising sequence.
    below = np.cumsum(heights) - np.divide(heights, 2) - heights[0] / 2
    groups: list[list[float]] = []
    for slack in np.subtract(wanted, below):
        groups.append([slack])
        while len(groups) > 1 and np.mean(groups[-2]) > np.mean(groups[-1]):
            groups[-2:] = [groups[-2] + groups[-1]]
    slacks = [np.mean(group) for group in groups for _ in group]
    return (np.clip(slacks, 0, max(room - below[-1], 0)) + below).tolist()


def end_labels(drawing: Drawing, ends: Sequence[LineEnd], at_any_cost: bool) -> list[Series] | None:
    """Labels at the right edge, or None where a reader could not tell whose each is."""
    if not ends:
        return []
    ends = sorted(ends, key=lambda end: end.y)
    room, wanted = drawing.plot.height, [drawing.up(end.y) for end in ends]
    heights = [len(end.lines) * _LINE_HEIGHT + 1 for end in ends]
    placed = spread(np.clip(wanted, 0, room).tolist(), heights, room)
    is_clear = all(
        abs(place - at) <= _FURTHEST_FROM_LINE
        and drawing.across(end.x) >= _LEAST_REACH * drawing.plot.width
        for end, at, place in zip(ends, wanted, placed, strict=True)
    )
    if not (is_clear or at_any_cost):
        return None
    edge = drawing.categories[-1] if drawing.categories else drawing.x.high
    low, span = drawing.y.low, drawing.y.high - drawing.y.low
    return [
        Series(
            "\n".join(end.lines),
            [edge],
            [low + min(place / room, 1) * span],
            label=Label(0, "r", end.color, end.bold),
        )
        for end, place in zip(ends, placed, strict=True)
    ]


def marks(drawing: Drawing, marked: Sequence[Mark]) -> list[Series]:
    return [_upright(drawing, mark) if mark.y is None else _point(drawing, mark) for mark in marked]


def _upright(drawing: Drawing, mark: Mark) -> Series:
    half, across = text_width(mark.text, LABEL_SIZE) / 2, drawing.across(mark.x)
    is_near_edge = across + drawing.plot.left < half
    label = Label(0, "r" if is_near_edge else "t", palette.GREY)
    return Series(mark.text, [mark.x], [drawing.y.high], label=label, hangs_rule=True)


def _point(drawing: Drawing, mark: Mark) -> Series:
    y = np.nan if mark.y is None else mark.y
    label = Label(0, _clearest_side(drawing, mark.text, mark.x, y), palette.INK, True, backed=True)
    return Series(
        mark.text, [mark.x], [y], style=palette.Style(palette.INK, "markers"), label=label
    )


def _clearest_side(drawing: Drawing, text: str, x: Any, y: float) -> Side:
    """The side of a point on which its label covers the least of the lines."""
    across, up = drawing.across(x), drawing.up(y)
    half_width, half_height = text_width(text, LABEL_SIZE, True) / 2 + 3, _LINE_HEIGHT / 2 + 2
    centres: dict[Side, tuple[float, float]] = {
        "t": (across, up + half_height + 5),
        "b": (across, up - half_height - 5),
        "r": (across + half_width + 5, up),
        "l": (across - half_width - 5, up),
    }
    lines = [
        ([drawing.across(x) for x in each.x], [drawing.up(y) for y in each.y])
        for each in drawing.series
        if each.kind == "line" and each.style and each.style.dash != "tiles"
    ]

    def cost(side: Side) -> float:
        left, height = centres[side][0] - half_width, centres[side][1]
        fits = 0 <= left <= drawing.plot.width - 2 * half_width and height > half_height
        probes = np.linspace(left, left + 2 * half_width, 20)
        passing = [np.interp(probes, *line, left=np.nan, right=np.nan) for line in lines]
        covered = sum(np.sum(np.abs(ups - height) < half_height) for ups in passing)
        return covered if fits else np.inf

    return min(centres, key=cost)
