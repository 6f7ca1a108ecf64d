"""Names at the ends of lines, and annotated points. Text traces draw faster than annotations."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from layouts.charts.canvas import Canvas, Trace
from layouts.charts.text import escaped, line_count, wrapped
from pension_core.numeric import Floats
from pension_core.results import palette
from pension_core.results.axes import spread_out
from pension_core.results.chart import Line, Mark

_HALO = ", ".join(["0 0 3px #fff"] * 4)
# Text keeps its distance from a marker, even from one that cannot be seen.
UNSEEN_MARKER = {"size": 5, "opacity": 0}
_LETTER_WIDTH, _LINE_HEIGHT = 0.5, 1.3
_SAMPLES = 60


def text_trace(canvas: Canvas, color: Any, position: str, marker: Any, **points: Any) -> Trace:
    return {
        "type": "scatter",
        "mode": "markers+text",
        "marker": marker,
        "textposition": position,
        "textfont": {"size": canvas.size.font, "color": color, "shadow": _HALO},
        "hoverinfo": "skip",
        "cliponaxis": False,
        **points,
    }


def end_labels(lines: Sequence[Line], canvas: Canvas) -> list[Trace]:
    """Each name is tied to its line by a short leader, so that colour is not the only link."""
    size = canvas.size
    named = [line for line in lines if line.labelled and np.isfinite(line.y).any()]
    if not named:
        return []
    last = [np.flatnonzero(np.isfinite(line.y))[-1] for line in named]
    ends = [float(canvas.x(line.x)[index]) for line, index in zip(named, last, strict=True)]
    wanted = [canvas.pixels_up(line.y[index]) for line, index in zip(named, last, strict=True)]
    texts = [wrapped(line.label, size.label_characters) for line in named]
    heights = [line_count(text) * size.font * _LINE_HEIGHT + 1 for text in texts]
    # Plotly hides a label whose middle is beyond the axis.
    overhang = size.font / 2
    placed = canvas.at_height(spread_out(wanted, heights, -overhang, size.plot_height + overhang))
    edge, gap = np.full(len(named), canvas.x_span[1]), np.full(len(named), np.nan)
    leaders = {
        "type": "scatter",
        "mode": "lines",
        "x": np.column_stack([ends, edge, gap]).ravel(),
        "y": np.column_stack([canvas.at_height(wanted), placed, gap]).ravel(),
        "line": {"color": "#aab1ba", "width": 0.8 * size.stroke},
        "hoverinfo": "skip",
    }
    colors = [line.style.color for line in named]
    return [
        leaders,
        text_trace(canvas, colors, "middle right", UNSEEN_MARKER, x=edge, y=placed, text=texts),
    ]


def mark_traces(marks: Sequence[Mark], lines: Sequence[Line], canvas: Canvas) -> list[Trace]:
    size, traces = canvas.size, []
    for mark in marks:
        text = wrapped(mark.text, size.label_characters + 12)
        if mark.y is None:
            side = "left" if canvas.across(mark.x) > 0.55 else "right"
            low, high = canvas.y(canvas.y_span).tolist()
            rule = {"color": palette.GREY, "width": size.stroke, "dash": "dot"}
            upright = {"x": [mark.x] * 2, "y": [low, high], "line": rule, "hoverinfo": "skip"}
            at: dict[str, Any] = {"x": [mark.x], "y": [high], "text": [escaped(mark.text)]}
            traces.append({"type": "scatter", "mode": "lines", **upright})
            traces.append(text_trace(canvas, palette.GREY, f"top {side}", UNSEEN_MARKER, **at))
            continue
        point = canvas.across(mark.x) * size.plot_width, canvas.pixels_up(mark.y)
        position = _clearest_corner(point, text, _ink(lines, canvas), canvas)
        ring = {"color": "#fff", "width": 1.5}
        dot = {"size": 9 * size.stroke, "color": palette.INK, "line": ring}
        at = {"x": [mark.x], "y": canvas.at_height([point[1]]), "text": [text]}
        traces.append(text_trace(canvas, palette.INK, position, dot, **at))
    return traces


def _ink(lines: Sequence[Line], canvas: Canvas) -> tuple[Floats, Floats]:
    """Evenly spaced points along the lines, in pixels."""
    along, (low, high) = np.linspace(*canvas.x_span, _SAMPLES), canvas.y_span
    heights = [np.interp(along, line.x, line.y, left=np.nan, right=np.nan) for line in lines]
    up = (np.reshape(heights, (-1, _SAMPLES)) - low) / (high - low) * canvas.size.plot_height
    return np.linspace(0, canvas.size.plot_width, _SAMPLES), up


def _clearest_corner(
    point: tuple[float, float], text: str, ink: tuple[Floats, Floats], canvas: Canvas
) -> str:
    size, (x, y), (across, up) = canvas.size, point, ink
    width = max(map(len, text.split("<br>"))) * size.font * _LETTER_WIDTH + 8
    height = line_count(text) * size.font * _LINE_HEIGHT + 6

    def clutter(corner: str) -> float:
        left = x - width if corner.endswith("left") else x
        bottom = y - height if corner.startswith("bottom") else y
        covered = (across > left) & (across < left + width) & (up > bottom) & (up < bottom + height)
        outside = max(
            -left, left + width - size.plot_width, -bottom, bottom + height - size.plot_height, 0
        )
        return float(covered.sum() + outside)

    return min(("top right", "top left", "bottom right", "bottom left"), key=clutter)
