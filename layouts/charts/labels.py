"""Names at the ends of lines, and annotated points. Text traces draw faster than annotations."""

from typing import Any, NamedTuple

import numpy as np

from layouts.charts.canvas import Canvas, Trace
from layouts.charts.room import Room
from layouts.charts.text import escaped
from pension_core.results import palette
from pension_core.results.axes import spread_out
from pension_core.results.chart import Chart, Mark
from pension_core.results.measure import text_width, wrap

# Text keeps its distance from a marker, even from one that cannot be seen.
UNSEEN_MARKER = {"size": 4, "opacity": 0}
LEADER_ROOM = 8  # pixels between the last point and its label
_LINE_HEIGHT = 1.3
_DOT = 8
_NEEDS_A_LEADER = 12
_REACHES_THE_EDGE = 0.9


class _Label(NamedTuple):
    text: str
    color: str
    across: float
    up: float
    is_bold: bool = True


def text_trace(canvas: Canvas, color: Any, position: str, weight: Any, **points: Any) -> Trace:
    return {
        "type": "scatter",
        "mode": "markers+text",
        "marker": UNSEEN_MARKER,
        "textposition": position,
        "textfont": {"size": canvas.size.font, "color": color, "weight": weight},
        "hoverinfo": "skip",
        "cliponaxis": False,
        **points,
    }


class _Writer:
    """Gathers a chart's labels into a few traces."""

    def __init__(self, canvas: Canvas) -> None:
        self.canvas = canvas
        self._placed: dict[str, list[_Label]] = {"middle right": [], "middle center": []}
        self._leaders: list[tuple[float, float]] = []

    def _lines(self, label: _Label, width: float) -> list[str]:
        return wrap(label.text, self.canvas.size.font, width, label.is_bold)

    def _put(self, label: _Label, lines: list[str], position: str, x: float, y: float) -> None:
        text = "<br>".join(map(escaped, lines))
        self._placed[position].append(label._replace(text=text, across=x, up=y))

    def _lead(self, label: _Label, across: float, up: float) -> None:
        self._leaders += [(label.across, label.up), (across, up), (np.nan, np.nan)]

    def in_the_margin(self, labels: list[_Label]) -> None:
        """Each is tied to its line by a short leader, so that color is not the only link."""
        canvas, font = self.canvas, self.canvas.size.font
        texts = [self._lines(label, canvas.size.label_room - 2) for label in labels]
        heights = [len(lines) * font * _LINE_HEIGHT for lines in texts]
        # Plotly hides a label whose middle is beyond the axis.
        wanted, top = [label.up for label in labels], canvas.height + font / 2
        placed = spread_out(wanted, heights, -font / 3, top)
        for label, lines, up in zip(labels, texts, placed, strict=True):
            self._put(label, lines, "middle right", canvas.width - 0.01, min(up, canvas.height))
            self._lead(label, canvas.width, up)

    def in_the_plot(self, room: Room, label: _Label, side: float = 0) -> None:
        font = self.canvas.size.font
        lines = self._lines(label, min(font * 15, self.canvas.width / 2))
        width = max(text_width(line, font, label.is_bold) for line in lines) + 4
        height = len(lines) * font * _LINE_HEIGHT
        across, up, distance = room.claim((label.across, label.up), width, height, side)
        self._put(label, lines, "middle center", across, up)
        if distance > _NEEDS_A_LEADER and not side:
            middle, half = np.array([across, up]), np.array([width, height]) / 2
            self._lead(label, *np.clip((label.across, label.up), middle - half, middle + half))

    def traces(self) -> list[Trace]:
        canvas, traces = self.canvas, []
        if self._leaders:
            line = {"color": "#aab1ba", "width": 0.8 * canvas.size.stroke}
            at = canvas.at(*zip(*self._leaders, strict=True))
            traces = [{"type": "scatter", "mode": "lines", "line": line, "hoverinfo": "skip", **at}]
        for position, labels in self._placed.items():
            if labels:
                texts, colors, across, up, bold = map(list, zip(*labels, strict=True))
                weights, at = [700 if each else 400 for each in bold], canvas.at(across, up)
                traces.append(text_trace(canvas, colors, position, weights, text=texts, **at))
        return traces


def _ends(chart: Chart, canvas: Canvas) -> list[_Label]:
    def end(text: str, color: str, x: Any, y: Any, is_bold: bool = True) -> _Label:
        last = np.isfinite(y).nonzero()[0][-1]
        up = min(max(float(canvas.up(y[last])), 0), canvas.height)
        return _Label(text, palette.as_text(color), float(canvas.across(x)[last]), up, is_bold)

    lines = [end(x.label, x.style.color, x.x, x.y) for x in chart.drawn_lines if x.labeled]
    if bars := chart.bars:
        for each, bottom in bars.stacked():
            lines.append(end(each.label, each.color, np.add(bars.x, 0.45), bottom + each.y / 2))
    bands = (band for band in chart.bands if band.label and np.isfinite(band.high).any())
    # A band that runs off the top is named at its lower edge.
    edges = ((x, x.low if x.high[-1] > canvas.y_span[1] else x.high) for x in bands)
    return [*lines, *(end(x.label, palette.GRAY, x.x, edge, False) for x, edge in edges)]


def label_traces(chart: Chart, canvas: Canvas) -> list[Trace]:
    writer, ends = _Writer(canvas), _ends(chart, canvas)
    at_edge = [x for x in ends if chart.bars or x.across >= _REACHES_THE_EDGE * canvas.width]
    writer.in_the_margin(at_edge)
    points = [
        _Label(mark.text, palette.INK, float(canvas.across([mark.x])[0]), up)
        for mark in chart.marks
        if mark.y is not None and -1 <= (up := float(canvas.up(mark.y))) <= canvas.height + 1
    ]
    within = [*points, *(each for each in ends if each not in at_edge)]
    if within or chart.zones or chart.reported_to:
        _write_in_the_plot(chart, writer, within)
    uprights = [trace for x in chart.marks if x.y is None for trace in _upright(x, canvas)]
    return [*uprights, *writer.traces(), *([_dots(points, canvas)] if points else [])]


def _write_in_the_plot(chart: Chart, writer: _Writer, labels: list[_Label]) -> None:
    canvas = writer.canvas
    room, dot = Room(chart, canvas), _DOT * canvas.size.stroke
    for label in labels:
        room.take(label.across, label.up, dot, dot)
    if chart.reported_to and canvas.across([chart.reported_to])[0] > canvas.size.font * 2:
        writer.in_the_plot(room, _Label("Reported", palette.GRAY, 0, canvas.height, False), -1)
    for label in labels:
        writer.in_the_plot(room, label)
    zones = zip(chart.zones or (), (palette.ACCENT, palette.LOSS), (1, -1), strict=False)
    for text, color, side in zones:
        writer.in_the_plot(room, _Label(text, color, 0, float(canvas.up(0.0))), side)


def _dots(points: list[_Label], canvas: Canvas) -> Trace:
    ring = {"color": "#fff", "width": 1.2}
    return {
        "type": "scatter",
        "mode": "markers",
        "marker": {"size": _DOT * canvas.size.stroke, "color": palette.INK, "line": ring},
        "hoverinfo": "skip",
        "cliponaxis": False,
        **canvas.at([x.across for x in points], np.clip([x.up for x in points], 0, canvas.height)),
    }


def _upright(mark: Mark, canvas: Canvas) -> list[Trace]:
    across = float(canvas.across([mark.x])[0])
    rule = {"color": palette.GRAY, "width": canvas.size.stroke, "dash": "dot"}
    line = {"line": rule, "hoverinfo": "skip", **canvas.at([across] * 2, [0, canvas.height])}
    position = f"top {'left' if across > canvas.width / 2 else 'right'}"
    top = {"text": [escaped(mark.text)], **canvas.at([across], [canvas.height])}
    return [
        {"type": "scatter", "mode": "lines", **line},
        text_trace(canvas, palette.GRAY, position, 400, **top),
    ]
