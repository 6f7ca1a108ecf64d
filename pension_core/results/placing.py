"""Says where a chart's labels go. Plotly and Office only draw them."""

from typing import Any, NamedTuple

import numpy as np

from pension_core.results import palette
from pension_core.results.axes import spread_out
from pension_core.results.chart import Chart
from pension_core.results.measure import text_width, wrap
from pension_core.results.plot import Plot
from pension_core.results.room import Point, Room

DOT = 8  # a marked point's width, beside 12-point type
_NEEDS_A_LEADER = 12
_REACHES_THE_EDGE = 0.9


class _Name(NamedTuple):
    text: str
    color: str
    point: Point
    is_bold: bool = True


class PlacedLabel(NamedTuple):
    lines: list[str]
    color: str
    is_bold: bool
    point: Point  # what it names
    at: Point
    leader_to: Point | None = None  # from the point


class Placement(NamedTuple):
    in_the_margin: list[PlacedLabel]  # each is `at` the middle of its left edge
    in_the_plot: list[PlacedLabel]  # each is `at` its middle
    dots: list[Point]


def place_labels(chart: Chart, plot: Plot, names_ends: bool = True) -> Placement:
    """Of lines, bands and slices at their ends, of marked points, and of zones."""
    ends = _ends(chart, plot) if names_ends else []
    at_edge = [x for x in ends if chart.bars or x.point[0] >= _REACHES_THE_EDGE * plot.width]
    marks = [
        _Name(mark.text, palette.INK, (float(plot.across([mark.x])[0]), up))
        for mark in chart.marks
        if mark.y is not None and -1 <= (up := float(plot.up(mark.y))) <= plot.height + 1
    ]
    within = [*marks, *(each for each in ends if each not in at_edge)]
    dots = [(across, min(max(up, 0), plot.height)) for across, up in (x.point for x in marks)]
    return Placement(_in_the_margin(plot, at_edge), _in_the_plot(chart, plot, within), dots)


def _ends(chart: Chart, plot: Plot) -> list[_Name]:
    def end(text: str, color: str, x: Any, y: Any, is_bold: bool = True) -> _Name:
        last = np.isfinite(y).nonzero()[0][-1]
        up = min(max(float(plot.up(y[last])), 0), plot.height)
        return _Name(text, palette.as_text(color), (float(plot.across(x)[last]), up), is_bold)

    lines = [end(x.label, x.style.color, x.x, x.y) for x in chart.drawn_lines if x.labeled]
    if bars := chart.bars:
        for each, bottom in bars.stacked():
            lines.append(end(each.label, each.color, np.add(bars.x, 0.45), bottom + each.y / 2))
    bands = (band for band in chart.bands if band.label and np.isfinite(band.high).any())
    # A band that runs off the top is named at its lower edge.
    edges = ((x, x.low if x.high[-1] > plot.y_span[1] else x.high) for x in bands)
    return [*lines, *(end(x.label, palette.GRAY, x.x, edge, False) for x, edge in edges)]


def _in_the_margin(plot: Plot, names: list[_Name]) -> list[PlacedLabel]:
    """Each is tied to its line by a short leader, so that color is not the only link."""
    font, leading, widest, _, overhangs = plot.lettering
    texts = [wrap(name.text, font, widest, name.is_bold) for name in names]
    wanted, heights = [x.point[1] for x in names], [len(x) * font * leading for x in texts]
    below, above = font / 3, font / 2
    if overhangs and names:  # no further, since a label whose middle is beyond the axis is hidden
        halves = [heights[index] / 2 for index in np.argsort(wanted, kind="stable")]
        below, above = halves[0], halves[-1]
    placed = spread_out(wanted, heights, -below, plot.height + above)
    return [
        PlacedLabel(
            lines, x.color, x.is_bold, x.point, (plot.width, min(up, plot.height)), (plot.width, up)
        )
        for x, lines, up in zip(names, texts, placed, strict=True)
    ]


def _in_the_plot(chart: Chart, plot: Plot, names: list[_Name]) -> list[PlacedLabel]:
    if not (names or chart.zones or chart.reported_to):
        return []
    room, font = Room(chart, plot), plot.lettering.font
    dot = DOT * (font / 12)
    for name in names:
        room.take(*name.point, dot, dot)
    sided = [(name, 0) for name in names]
    if chart.reported_to and plot.across([chart.reported_to])[0] > font * 2:
        sided.insert(0, (_Name("Reported", palette.GRAY, (0, plot.height), False), -1))
    zones = zip(chart.zones or (), (palette.ACCENT, palette.LOSS), (1, -1), strict=False)
    sided += [(_Name(text, color, (0, float(plot.up(0.0)))), side) for text, color, side in zones]
    return [_in_a_clear_place(plot, room, name, side) for name, side in sided]


def _in_a_clear_place(plot: Plot, room: Room, name: _Name, side: int) -> PlacedLabel:
    font, leading, _, widest, _ = plot.lettering
    lines = wrap(name.text, font, widest, name.is_bold)
    width = max(text_width(line, font, name.is_bold) for line in lines) + 4
    height = len(lines) * font * leading
    middle, distance, is_crowded = room.find(name.point, width, height, side)
    if is_crowded and side and "," in name.text:  # a zone can do without its aside
        return _in_a_clear_place(plot, room, name._replace(text=name.text.partition(",")[0]), side)
    room.take(*middle, width, height)
    label = PlacedLabel(lines, name.color, name.is_bold, name.point, middle)
    if side or distance <= _NEEDS_A_LEADER:
        return label
    half = np.array([width, height]) / 2
    return label._replace(leader_to=tuple(np.clip(name.point, middle - half, middle + half)))
