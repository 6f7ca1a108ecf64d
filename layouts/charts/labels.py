"""Draws placed labels, and marks. Text traces draw faster than annotations."""

from typing import Any

import numpy as np

from layouts.charts.canvas import Canvas, Trace
from layouts.charts.text import escaped
from pension_core.results import palette
from pension_core.results.chart import Chart, Mark
from pension_core.results.placing import DOT, PlacedLabel, place_labels
from pension_core.results.room import Point

# Text keeps its distance from a marker, even from one that cannot be seen.
UNSEEN_MARKER = {"size": 4, "opacity": 0}
LEADER_ROOM = 8  # pixels between the last point and its label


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


def label_traces(chart: Chart, canvas: Canvas) -> list[Trace]:
    margin, within, dots = place_labels(chart, canvas)
    traces = [trace for x in chart.marks if x.y is None for trace in _upright(x, canvas)]
    gap = np.nan, np.nan
    if led := [at for x in margin + within if x.leader_to for at in (x.point, x.leader_to, gap)]:
        traces.append(_leaders(led, canvas))
    # Plotly may hide a label that starts on the very edge.
    traces += [_texts(margin, canvas, "middle right", inset=0.01)] if margin else []
    traces += [_texts(within, canvas, "middle center")] if within else []
    return traces + ([_dots(dots, canvas)] if dots else [])


def _texts(labels: list[PlacedLabel], canvas: Canvas, position: str, inset: float = 0) -> Trace:
    texts = ["<br>".join(map(escaped, x.lines)) for x in labels]
    colors, weights = [x.color for x in labels], [700 if x.is_bold else 400 for x in labels]
    at = canvas.at([x.at[0] - inset for x in labels], [x.at[1] for x in labels])
    return text_trace(canvas, colors, position, weights, text=texts, **at)


def _leaders(points: list[Point], canvas: Canvas) -> Trace:
    line = {"color": "#aab1ba", "width": 0.8 * canvas.size.stroke}
    at = canvas.at(*zip(*points, strict=True))
    return {"type": "scatter", "mode": "lines", "line": line, "hoverinfo": "skip", **at}


def _dots(points: list[Point], canvas: Canvas) -> Trace:
    ring = {"color": "#fff", "width": 1.2}
    return {
        "type": "scatter",
        "mode": "markers",
        "marker": {"size": DOT * canvas.size.stroke, "color": palette.INK, "line": ring},
        "hoverinfo": "skip",
        "cliponaxis": False,
        **canvas.at(*zip(*points, strict=True)),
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
