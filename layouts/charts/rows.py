"""Bars that run across. Each has its figure at its end, so there is no axis of values."""

from typing import Any

from layouts.charts.canvas import Margins, Size, Trace
from layouts.charts.labels import UNSEEN_MARKER
from layouts.charts.text import escaped
from pension_core.results import palette
from pension_core.results.axes import Span
from pension_core.results.chart import Rows
from pension_core.results.measure import text_width, wrap
from pension_core.units import Unit

_FEWEST_PLACES = 5  # so that two or three bars are not slabs
_MOST_FOR_NAMES = 0.45  # of the width


def rows_across(
    rows: Rows, unit: Unit, size: Size, span: Span
) -> tuple[list[Trace], Margins, dict[str, Any]]:
    font, places = size.font, list(range(len(rows.names)))
    names = [wrap(name, font, size.width * _MOST_FOR_NAMES) for name in rows.names]
    figures = rows.figures(unit)
    left = max(text_width(line, font, True) for lines in names for line in lines) + font
    own = Margins(left, max(text_width(x, font, True) for x in figures) + font, 2, 2)

    def strong(place: int, text: str) -> str:
        return f"<b>{text}</b>" if place == rows.marked else text

    bars = {"type": "bar", "orientation": "h", "x": list(rows.values), "y": places, "width": 0.66}
    bars |= {"marker": {"color": list(rows.colors)}, "hoverinfo": "none"}
    ends = {
        "type": "scatter",
        "mode": "markers+text",
        "marker": UNSEEN_MARKER,
        "x": [max(value, 0) for value in rows.values],
        "y": places,
        "text": list(map(strong, places, figures)),
        "textposition": "middle right",
        "textfont": {"color": palette.INK},
        "hoverinfo": "skip",
        "cliponaxis": False,
    }
    still = {"fixedrange": True, "showgrid": False}
    across = {"range": list(span), "showticklabels": False, "zerolinecolor": palette.NEUTRAL}
    down = {
        "range": [max(len(places), _FEWEST_PLACES) - 0.5, -0.5],
        "tickvals": places,
        "ticktext": [strong(n, "<br>".join(map(escaped, x))) for n, x in enumerate(names)],
        "tickfont": {"color": palette.INK},
        "ticklabelstandoff": 6,
        "zeroline": False,
    }
    axes = {"xaxis": still | across, "yaxis": still | down, "annotations": []}
    margins = Margins(*map(sum, zip(own, size.frame, strict=True)))
    return [bars | {"customdata": list(rows.opens)}, ends], margins, axes
