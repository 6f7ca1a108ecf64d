"""Names at the ends of lines, and annotated points. Text traces draw faster than annotations."""

from collections.abc import Sequence

import numpy as np

from layouts.charts.canvas import Canvas, Trace
from layouts.charts.text import line_count, wrapped
from pension_core.results import palette
from pension_core.results.axes import spread_out
from pension_core.results.chart import Line, Mark

_HALO = "0 0 3px #fff, 0 0 3px #fff, 0 0 3px #fff, 0 0 3px #fff"


def _text(canvas: Canvas, color: str | list[str], **trace: object) -> Trace:
    font = {"size": canvas.size.font, "color": color, "shadow": _HALO}
    return {
        "type": "scatter",
        "mode": "text",
        "textfont": font,
        "hoverinfo": "skip",
        "cliponaxis": False,
        **trace,
    }


def end_labels(lines: Sequence[Line], canvas: Canvas) -> list[Trace]:
    size, ends = canvas.size, []
    for line in lines:
        known = np.flatnonzero(np.isfinite(line.y))
        if line.labelled and len(known):
            x = float(canvas.x(line.x)[known[-1]])
            if canvas.categories or canvas.across(x) > 0.85:
                x = canvas.x_span[1]
            ends.append((line, x, canvas.pixels_up(line.y[known[-1]])))
    if not ends:
        return []
    texts = [wrapped(line.label, size.label_characters) for line, _, _ in ends]
    heights = [line_count(text) * size.font * 1.3 + 1 for text in texts]
    placed = spread_out(
        [pixels for _, _, pixels in ends], heights, -size.font, size.plot_height + 8
    )
    return [
        _text(
            canvas,
            [line.style.color for line, _, _ in ends],
            x=[x for _, x, _ in ends],
            y=canvas.at_height(placed),
            text=texts,
            textposition="middle right",
            # Text keeps its distance from a marker, even from one that cannot be seen.
            mode="markers+text",
            marker={"size": 5, "opacity": 0},
        )
    ]


def mark_traces(marks: Sequence[Mark], canvas: Canvas) -> list[Trace]:
    size, traces = canvas.size, []
    for mark in marks:
        side = "left" if canvas.across(mark.x) > 0.55 else "right"
        text = [wrapped(mark.text, size.label_characters + 12)]
        if mark.y is None:
            rule = {"color": palette.GREY, "width": size.stroke, "dash": "dot"}
            traces += [
                {
                    "type": "scatter",
                    "mode": "lines",
                    "x": [mark.x] * 2,
                    "y": canvas.y(canvas.y_span),
                    "line": rule,
                    "hoverinfo": "skip",
                },
                _text(
                    canvas,
                    palette.GREY,
                    x=[mark.x],
                    y=canvas.y(canvas.y_span[1:]),
                    text=text,
                    textposition=f"bottom {side}",
                    mode="markers+text",
                    marker={"size": 6, "opacity": 0},
                ),
            ]
            continue
        pixels = canvas.pixels_up(mark.y)
        above = "bottom" if pixels > size.plot_height - 3 * size.font else "top"
        dot = {
            "size": 9 * size.stroke,
            "color": palette.INK,
            "line": {"color": "#fff", "width": 1.5},
        }
        traces.append(
            _text(
                canvas,
                palette.INK,
                x=[mark.x],
                y=canvas.at_height([pixels]),
                text=text,
                textposition=f"{above} {side}",
                mode="markers+text",
                marker=dot,
            )
        )
    return traces
