"""Turns a chart's description into the series and axes of a native chart."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

import numpy as np

from pension_core.exports.charts import labels, maps
from pension_core.exports.charts.drawing import LABEL_SIZE, Drawing, Label, Trace
from pension_core.exports.charts.scales import FIRST_YEAR, Scale, scale_for
from pension_core.results import palette
from pension_core.results.axes import x_span, y_span
from pension_core.results.chart import Band, Bars, Chart, Line, Mark, Rows
from pension_core.results.measure import Box, text_width
from pension_core.results.placing import place_labels
from pension_core.units import Unit

_LEFT, _TOP, _BOTTOM, _RIGHT = 72, 26, 48, 24
_LEGEND_KEY = 62
_WIDEST_LEGEND, _NARROWEST_PLOT = 260, 30
_LEFT_UNTITLED = 44
_TALLEST_ROW = 48
_FURTHEST_FROM_LINE = 14
_MOST_STEPS, _FEW_STEPS = (12, 8), (7, 6)  # across, and up


def lay_out(chart: Chart, frame: Box, is_small: bool = False) -> Drawing:
    """A small chart has fewer ticks and no legend, and leaves its unit to a caption."""
    if chart.tiles:
        drawing = maps.lay_out_tiles(chart, chart.tiles, frame)
        return replace(drawing, series=_padded(drawing.series))
    if chart.rows:
        return _across(chart, chart.rows, frame)
    if year := chart.reported_to:  # there is no shade for the reported years, so a rule ends them
        marks = [*chart.marks, Mark(f"Modeled after {year}", year)]
        chart = replace(chart, marks=marks, reported_to=None)
    drawing, lines = _axes(chart, frame, is_small), chart.drawn_lines
    margin = place_labels(chart, drawing.mapping).in_the_margin
    _leave_room(drawing, [text for label in margin for text in label.lines], 0)
    is_clear = all(abs(x.at[1] - x.point[1]) <= _FURTHEST_FROM_LINE for x in margin)
    # A band has no line to show in a legend, and a line among bars has no clear end.
    names_ends = not chart.bars and (is_clear or is_small or bool(chart.bands))

    if chart.heat:
        # LibreOffice paints the first series on top and PowerPoint the last, so both get these.
        over = [*labels.dots(chart.marks), *maps.loss_dots(chart.heat)]
        drawing.series += [*over, *maps.shades(drawing, chart.heat), *maps.loss_dots(chart.heat)]
    if not names_ends:  # a legend reads best in the order in which the lines end
        lines = tuple(sorted(lines, key=lambda line: -np.extract(np.isfinite(line.y), line.y)[-1]))
    if chart.bands:
        drawing.series += _band_series(chart.bands, drawing.categories or ())
    if chart.bars:
        drawing.series += _bar_series(chart.bars)
    drawing.series += [
        Trace(x.label, x.x, x.y, style=x.style, in_legend=x.labeled and not names_ends)
        for x in lines
    ]
    if legend := [series.name for series in drawing.series if series.in_legend]:
        _leave_room(drawing, legend, _LEGEND_KEY)
    drawing.series += labels.dots(chart.marks)
    drawing.series += [labels.upright(drawing, mark) for mark in chart.marks if mark.y is None]
    # A label has a backing, and so may lie on a heat map, which would hide its leader.
    placed = place_labels(replace(chart, heat=None, shading=()), drawing.mapping, names_ends)
    drawing.series += labels.label_series(drawing, placed)
    if chart.bars and not chart.bars.is_histogram:
        drawing.series += _bar_figures(drawing, chart.bars, lines, chart.y.unit)
    if drawing.categories:
        drawing.series = [_on_categories(each, drawing) for each in drawing.series]
    else:
        drawing.series = _padded(drawing.series)
    return drawing


def _across(chart: Chart, rows: Rows, frame: Box) -> Drawing:
    """The figures hang on unseen bars that are stacked after the others."""
    (low, high), names = y_span(chart), list(rows.names)
    figures = rows.figures(chart.y.unit)
    left = min(max(text_width(x, LABEL_SIZE) for x in names) + 20, frame.width * 0.48)
    height = min(frame.height - 12, len(names) * _TALLEST_ROW)
    plot = Box(left, 6, frame.width - left - 4, height)
    room = max(text_width(x, LABEL_SIZE) for x in figures) + 24
    room *= (high - low) / (plot.width - room)
    style = palette.Style(rows.colors[0])
    series = [
        Trace(chart.y.label, names, rows.values, "bar", style, bar_colors=rows.colors),
        Trace("Room for figures (not drawn)", names, [room] * len(names), "bar", figures=figures),
    ]
    scales = Scale(""), Scale("", low, high + room, high + room - low)
    return Drawing(frame, plot, *scales, names, runs_across=True, series=series)


def _padded(series: Sequence[Trace]) -> list[Trace]:
    """LibreOffice drops a series if a longer one follows it."""
    padded = []
    for index, each in enumerate(series):
        extra = max(len(later.x) for later in series[index:]) - len(each.x)
        x, y = [*each.x, *[each.x[-1]] * extra], [*each.y, *[np.nan] * extra]
        padded.append(replace(each, x=x, y=y))
    return padded


def _axes(chart: Chart, frame: Box, is_small: bool) -> Drawing:
    is_titled = not is_small or chart.heat or chart.y.unit is Unit.DOLLARS
    left = _LEFT if is_titled else _LEFT_UNTITLED
    plot = Box(left, _TOP, frame.width - left - _RIGHT, frame.height - _TOP - _BOTTOM)
    (low, high), (x_steps, y_steps) = y_span(chart), _FEW_STEPS if is_small else _MOST_STEPS
    # A heat map's lowest row may hang over the axis, rather than add a step of empty space.
    y = scale_for(chart.y, (low + 0.5 if chart.heat else low, high), y_steps, not chart.heat)
    if is_small and not chart.heat:
        unit = y.title.rpartition("(")[2].rstrip(")").capitalize()
        y = replace(y, title=unit if is_titled else "")
    if chart.bars and not chart.bars.is_histogram:
        names = list(chart.bars.x)
        return Drawing(frame, plot, Scale(chart.x.label, -0.5, len(names) - 0.5), y, names)
    x = scale_for(chart.x, x_span(chart), x_steps)
    if not chart.bars and not chart.bands:
        return Drawing(frame, plot, x, y)

    own = chart.bars.x if chart.bars else chart.bands[0].x
    step = float(own[1] - own[0]) if len(own) > 1 else 1.0
    first, last = (int((end - own[0]) / step * (1 + 1e-9)) for end in x_span(chart))
    # Ticks count from the first category, so start on a round one if one is near.
    earlier = range(first, first - round(x.step / step), -1) if own[0] < FIRST_YEAR else ()
    steps = ((index, (own[0] + index * step) / x.step) for index in earlier)
    first = next((index for index, tick in steps if abs(tick - round(tick)) < 1e-6), first)
    categories = (own[0] + step * np.arange(first, last + 1)).round(10).tolist()
    per_tick = max(1, round(x.step / step))
    # LibreOffice breaks a narrow category's label before its percent sign, so the title has it.
    times = 100 if chart.x.unit.is_share else 1
    if chart.x.unit.is_share and "percent" not in x.title.lower():
        x = replace(x, title=f"{x.title}, percent")
    ticked = ["" if index % per_tick else f"{at * times:g}" for index, at in enumerate(categories)]
    half = step / 2 if chart.bars else 0
    x = replace(x, low=categories[0] - half, high=max(categories[-1], categories[0] + step) + half)
    return Drawing(frame, plot, x, y, categories, per_tick, ticked)


def _leave_room(drawing: Drawing, texts: Sequence[str], key_width: float) -> None:
    widest = max((text_width(text, LABEL_SIZE, bold=not key_width) for text in texts), default=0)
    right = max(_RIGHT, min(widest, _WIDEST_LEGEND) + key_width + 20)
    width = max(drawing.frame.width - drawing.plot.left - right, _NARROWEST_PLOT)
    drawing.plot = drawing.plot._replace(width=width)


def _band_series(bands: Sequence[Band], categories: Sequence[float]) -> list[Trace]:
    """Nested bands, outermost first, as slices stacked on an unseen floor."""
    x = bands[0].x
    edges = [(band.low_label, band.low) for band in bands]
    edges += [(band.high_label, band.high) for band in reversed(bands)]
    # An area falls to zero at a gap, so the floor is carried across it.
    known = np.isfinite(bands[0].low)
    if not known.any():
        return []
    floor = np.interp(categories, np.asarray(x)[known], bands[0].low[known]).tolist()
    slices = [Trace(bands[0].low_label, categories, floor, "area")]
    if (band := bands[0]).is_signed:
        parts = (("Below zero", np.minimum, palette.LOSS), ("Above zero", np.maximum, band.color))
        for name, side, color in parts:
            depth = (side(band.high, 0) - side(band.low, 0)).tolist()
            slices.append(Trace(name, x, depth, "area", palette.Style(color), band.opacity))
        return slices
    for index, ((below, low), (above, high)) in enumerate(pairwise(edges)):
        covering = bands[: min(index, len(edges) - 2 - index) + 1]
        opacity = 1 - float(np.prod([1 - band.opacity for band in covering]))
        style = palette.Style(covering[-1].color)
        slices.append(
            Trace(f"{below} to {above}", x, (high - low).tolist(), "area", style, opacity)
        )
    return slices


def _bar_series(bars: Bars) -> list[Trace]:
    if len(bars.slices) > 1:
        return [
            Trace(x.label, bars.x, list(x.y), "bar", palette.Style(x.color), in_legend=True)
            for x in bars.slices
        ]
    style = palette.Style(bars.colors[0])
    if bars.bases is None:
        return [Trace(bars.label, bars.x, bars.y, "bar", style, bar_colors=bars.colors)]
    # Bars stack away from zero, so one that crosses it is drawn in two parts.
    low, high = np.minimum(bars.bases, bars.ends), np.maximum(bars.bases, bars.ends)
    base = np.maximum(low, 0) + np.minimum(high, 0)
    above = np.maximum(high, 0) - np.maximum(low, 0)
    below = np.minimum(low, 0) - np.minimum(high, 0)
    parts = [(bars.label, above)] + ([(f"{bars.label}, below zero", below)] if below.any() else [])
    return [
        Trace("Base (not drawn)", bars.x, base.tolist(), "bar"),
        *(Trace(name, bars.x, y.tolist(), "bar", style, 1, bars.colors) for name, y in parts),
    ]


def _bar_figures(drawing: Drawing, bars: Bars, lines: Sequence[Line], unit: Unit) -> list[Trace]:
    tops = np.maximum(bars.ends, 0.0 if bars.bases is None else bars.bases)
    step = (drawing.y.high - drawing.y.low) / drawing.plot.height  # one point
    for line in lines:  # a figure steps over a baseline's point that is in its way
        points = dict(zip(line.x, line.y, strict=True))
        for index, name in enumerate(bars.x):
            if -5 < (points.get(name, np.nan) - tops[index]) / step < 2 * LABEL_SIZE:
                tops[index] = min(points[name] + 5 * step, drawing.y.high)
    return [
        Trace(
            (bars.shown_as or unit).show_briefly(value),
            [name],
            [top],
            label=Label(0, "t", palette.INK, bold=True),
        )
        for name, value, top in zip(bars.x, bars.y, tops, strict=True)
    ]


def _on_categories(series: Trace, drawing: Drawing) -> Trace:
    categories, label, shift = drawing.categories or (), series.label, 0.0
    if isinstance(series.x[0], str):
        places = [categories.index(x) if x in categories else None for x in series.x]
    else:
        stops = drawing.mapping.x(categories)
        places = [int(np.abs(stops - x).argmin()) for x in series.x]
        if label and label.side == "ctr":  # its clear place may lie between two categories
            missed = (series.x[0] - stops[places[0]]) / (drawing.x.high - drawing.x.low)
            shift = round(missed * drawing.plot.width / drawing.frame.width, 3)
    values, colors = dict(zip(places, series.y, strict=True)), series.bar_colors
    y = np.array([values.get(place, np.nan) for place in range(len(categories))], dtype=float)
    if series.kind == "line" and not isinstance(categories[0], str) and len(series.x) > 1:
        # A baseline's bins may be wider than ours, which must not break its line.
        between = np.setdiff1d(np.arange(places[0] or 0, places[-1] or 0), np.array(places))
        y[between] = np.interp(np.take(categories, between), series.x, series.y)
    by_place = dict(zip(places, colors, strict=False))
    return replace(
        series,
        x=categories,
        y=y.tolist(),
        bar_colors=[by_place.get(place, colors[0]) for place in range(len(y))] if colors else (),
        label=label and replace(label, point=places[label.point] or 0, shift=shift),
    )
