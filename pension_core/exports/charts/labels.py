"""Draws placed labels, and marks, as series."""

from collections.abc import Sequence

from pension_core.exports.charts.drawing import LABEL_SIZE, Drawing, Label, LabelSide, Trace
from pension_core.results import palette
from pension_core.results.chart import Mark
from pension_core.results.measure import text_width
from pension_core.results.placing import PlacedLabel, Placement
from pension_core.results.room import Point

_LEADER = palette.Style(palette.GRAY, width=0.75)


def label_series(drawing: Drawing, placed: Placement) -> list[Trace]:
    """The margin has no leaders, since a series cannot leave the plot."""
    return [
        *(_leader(drawing, x.point, x.leader_to) for x in placed.in_the_plot if x.leader_to),
        *(_text(drawing, each, "ctr") for each in placed.in_the_plot),
        *(_text(drawing, each, "r") for each in placed.in_the_margin),
    ]


def _leader(drawing: Drawing, start: Point, end: Point) -> Trace:
    x, y = drawing.values_at(*sorted([start, end]))
    if drawing.categories and abs(end[0] - start[0]) < drawing.plot.width / len(drawing.categories):
        # A line cannot join two points of one category.
        return Trace("Leader line", x[:1], [max(y)], rule=max(y) - min(y))
    return Trace("Leader line", x, y, style=_LEADER)


def _text(drawing: Drawing, placed: PlacedLabel, side: LabelSide) -> Trace:
    label = Label(0, side, placed.color, placed.is_bold, backed=side == "ctr")
    return Trace("\n".join(placed.lines), *drawing.values_at(placed.at), label=label)


def dots(marks: Sequence[Mark]) -> list[Trace]:
    return [
        Trace(f"Point: {mark.text}", [mark.x], [mark.y], style=palette.MARKED_POINT)
        for mark in marks
        if mark.y is not None
    ]


def upright(drawing: Drawing, mark: Mark) -> Trace:
    half, across = text_width(mark.text, LABEL_SIZE) / 2, drawing.mapping.across([mark.x])[0]
    label = Label(0, "r" if across + drawing.plot.left < half else "t", palette.GRAY)
    y = drawing.y
    return Trace(mark.text, [mark.x], [y.high], label=label, rule=y.high - y.low)
