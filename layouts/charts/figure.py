"""A whole figure: traces, axes and margins."""

from typing import Any

from layouts.charts import labels, traces
from layouts.charts.canvas import Canvas, Margins, Size, Trace
from layouts.charts.rows import rows_across
from layouts.charts.text import escaped, wrapped
from layouts.charts.tiles import tile_traces
from pension_core.results import palette
from pension_core.results.axes import Span, x_span
from pension_core.results.chart import Axis, Chart
from pension_core.results.measure import text_width
from pension_core.results.plot import Lettering
from pension_core.units import Unit, dollar_scale
from pension_core.views.common.trajectories import YEAR

Figure = dict[str, Any]
# Nearly every machine has one of these, and all three have the same widths.
FONT = "Arial, Helvetica, 'Liberation Sans', sans-serif"
_REPORTED_SHADE = "rgba(34,39,46,0.05)"


def figure_of(chart: Chart, size: Size, y_span: Span) -> Figure:
    data, margins, axes = (
        rows_across(chart.rows, chart.y.unit, size, y_span)
        if chart.rows
        else _upright(chart, size, y_span)
    )
    return {
        "data": data,
        "layout": {
            "width": size.width,
            "height": size.height,
            **axes,
            # Fixed margins keep the axes still while labels change.
            "margin": margins._asdict() | {"autoexpand": False},
            "font": {"family": FONT, "size": size.font, "color": palette.GRAY},
            "showlegend": False,
            "dragmode": False,
            "hovermode": "closest" if chart.heat or chart.tiles or chart.rows else "x unified",
            "hoverlabel": {
                "bgcolor": "#fff",
                "bordercolor": palette.GRID,
                "font": {"color": palette.INK},
                "namelength": -1,
            },
            "bargap": 0.08,
            "paper_bgcolor": "#fff",
            "plot_bgcolor": "#fff",
        },
    }


def _upright(chart: Chart, size: Size, y_span: Span) -> tuple[list[Trace], Margins, Figure]:
    is_money = chart.y.unit is Unit.DOLLARS and not chart.tiles
    scale, scale_word = dollar_scale(max(map(abs, y_span))) if is_money else (1.0, "")
    canvas = _canvas(chart, size, y_span, scale)
    axes = {
        "xaxis": _x_axis(chart, canvas),
        "yaxis": _y_axis(chart, canvas) | {"ticksuffix": scale_word[:1].upper()},
        "shapes": _reported_years(chart, canvas),
        "annotations": _title_in_the_margin(chart, size),
    }
    return _traces(chart, canvas), canvas.margins, axes


def _traces(chart: Chart, canvas: Canvas) -> list[Trace]:
    data: list[Trace] = []
    data += traces.heat_traces(chart, chart.heat, canvas) if chart.heat else []
    data += tile_traces(chart, chart.tiles, canvas) if chart.tiles else []
    data += traces.bar_traces(chart.bars, chart.y.unit, canvas) if chart.bars else []
    for band in (*chart.shading, *chart.bands):
        data += traces.band_traces(band, canvas)
    thinnest_first = sorted(chart.drawn_lines, key=lambda line: line.style.width)
    data += [traces.line_trace(line, canvas) for line in thinnest_first]
    data += [_category_names(canvas)] if canvas.categories else []
    return data + labels.label_traces(chart, canvas)


def _has_end_labels(chart: Chart) -> bool:
    is_stacked = chart.bars and chart.bars.slices
    return any(line.labeled for line in chart.drawn_lines) or bool(chart.bands or is_stacked)


def _x_title(chart: Chart, size: Size) -> str:
    return "" if chart.x == YEAR and not size.titles_both_axes else chart.x.label


def _y_title(chart: Chart, size: Size) -> str:
    return chart.y.label if chart.heat or size.titles_both_axes else ""


def _title_fits_the_margin(chart: Chart, size: Size) -> bool:
    is_short = text_width(chart.x.label, size.font) < size.label_room - size.font
    return is_short and _has_end_labels(chart) and not size.titles_both_axes


def _canvas(chart: Chart, size: Size, y_span: Span, scale: float) -> Canvas:
    font = size.font
    categories = tuple(chart.bars.x) if chart.bars and not chart.bars.is_histogram else ()
    is_titled_below = bool(_x_title(chart, size)) and not _title_fits_the_margin(chart, size)
    own = Margins(
        font * ((4.9 if chart.y.unit is Unit.DOLLARS else 3.6) + 1.4 * bool(_y_title(chart, size))),
        size.label_room + 4 if _has_end_labels(chart) else font * (5.5 if chart.heat else 1.5),
        font * (1.9 if any(mark.y is None for mark in chart.marks) else 0.9),
        font * (3.3 if is_titled_below or categories else 1.9),
    )
    own = Margins(2, font * 11, 4, 4) if chart.tiles else own
    margins = Margins(*map(sum, zip(own, size.frame, strict=True)))
    low, high = (-0.5, len(categories) - 0.5) if categories else x_span(chart)
    width, height = size.width - margins.l - margins.r, size.height - margins.t - margins.b
    if _has_end_labels(chart):
        high += (high - low) * labels.LEADER_ROOM / width
    lettering = Lettering(font, 1.3, size.label_room - 2, min(font * 15, width / 2))
    spans = (low, round(high, 6)), y_span
    return Canvas(width, height, *spans, categories, lettering, size, margins, scale)


def _title(text: str, size: Size, standoff: float = 0.4) -> dict[str, Any]:
    return {"text": escaped(text), "standoff": size.font * standoff, "font": {"size": size.font}}


def _axis(axis: Axis, title: str, size: Size) -> dict[str, Any]:
    ticks, hover = (".3~%", ".1%") if axis.unit.is_share else ("~g", ".4~g")
    if axis.unit is Unit.DOLLARS:
        ticks, hover = "$,.3~f", "$,.2~f"
    return {
        "title": _title(title, size),
        "tickformat": ticks,
        "hoverformat": hover,
        "fixedrange": True,
        "zeroline": False,
    }


def _x_axis(chart: Chart, canvas: Canvas) -> dict[str, Any]:
    size = canvas.size
    title = "" if _title_fits_the_margin(chart, size) else _x_title(chart, size)
    axis = _axis(chart.x, title, size) | {
        "range": list(canvas.x_span),
        "visible": not chart.tiles,
        "showgrid": False,
        "tickangle": 0,
        "ticklabelstandoff": int(size.font * 0.4),
        "nticks": int(min(canvas.width / size.font / 4 + 1, 9)),
    }
    if canvas.categories:
        axis["showticklabels"] = False
        axis["title"] = _title(title, size, standoff=2)
    return axis


def _category_names(canvas: Canvas) -> Trace:
    """Not as ticks, which cannot change without the whole chart being drawn again."""
    names, font = canvas.categories, canvas.size.font
    letters = max(int(canvas.width / len(names) / font / 0.56), 12)
    at = {"x": canvas.x(names), "y": canvas.y([canvas.y_span[0]] * len(names))}
    texts = [wrapped(name, letters) for name in names]
    trace = labels.text_trace(canvas, palette.GRAY, "bottom center", 400, text=texts, **at)
    return trace | {"marker": labels.UNSEEN_MARKER | {"size": font * 0.8}}


def _y_axis(chart: Chart, canvas: Canvas) -> dict[str, Any]:
    return _axis(chart.y, _y_title(chart, canvas.size), canvas.size) | {
        "range": canvas.y(canvas.y_span).tolist(),
        "visible": not chart.tiles,
        "gridcolor": palette.GRID,
        "showgrid": not chart.heat,
        "zeroline": True,
        "zerolinecolor": "#b4bac2",
        "ticklabelstandoff": 4,
        "nticks": 7,
    }


def _reported_years(chart: Chart, canvas: Canvas) -> list[dict[str, Any]]:
    shade = {"type": "rect", "yref": "paper", "y0": 0, "y1": 1, "line": {"width": 0}}
    shade |= {"x0": canvas.x_span[0], "x1": chart.reported_to, "fillcolor": _REPORTED_SHADE}
    return [shade | {"layer": "below"}] if chart.reported_to else []


def _title_in_the_margin(chart: Chart, size: Size) -> list[dict[str, Any]]:
    corner = {
        "xref": "paper",
        "yref": "paper",
        "x": 1,
        "y": 0,
        "xshift": size.font * 0.8,
        "yshift": -size.font * 0.4,
    }
    look = {"xanchor": "left", "yanchor": "top", "showarrow": False, "borderpad": 0}
    title = escaped(_x_title(chart, size))
    return (
        [{"text": title, **corner, **look}] if title and _title_fits_the_margin(chart, size) else []
    )
