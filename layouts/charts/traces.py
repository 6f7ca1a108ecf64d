"""The data of a chart, as Plotly traces."""

import numpy as np

from layouts.charts.canvas import Canvas, Trace
from layouts.charts.labels import text_trace
from layouts.charts.text import escaped
from pension_core.results import palette
from pension_core.results.axes import round_up
from pension_core.results.chart import Band, Bars, Chart, Heat, Line
from pension_core.units import Unit


def line_trace(line: Line, canvas: Canvas) -> Trace:
    style, stroke = line.style, canvas.size.stroke
    trace = {
        "type": "scatter",
        "name": escaped(line.label),
        "x": canvas.x(line.x),
        "y": canvas.y(line.y),
    }
    if style == palette.DOTS:
        dot = {"color": style.color, "size": 5 * stroke, "opacity": 0.55}
        return {**trace, "mode": "markers", "marker": dot}
    if style.dash == "markers":
        marker = {
            "color": "#fff",
            "symbol": "diamond",
            "size": 9 * stroke,
            "line": {"color": palette.INK, "width": 1.5},
        }
        return {**trace, "mode": "markers", "marker": marker}
    if style in (palette.SAMPLE, palette.ZERO):
        trace["hoverinfo"] = "skip"
    return {
        **trace,
        "mode": "lines",
        "line": {"color": style.color, "width": style.width * stroke, "dash": style.dash},
    }


def band_traces(band: Band, canvas: Canvas) -> list[Trace]:
    known = np.isfinite(band.low) & np.isfinite(band.high)
    x, low, high = canvas.x(band.x)[known], canvas.y(band.low)[known], canvas.y(band.high)[known]
    edge: Trace = {"type": "scatter", "mode": "lines", "x": x, "line": {"width": 0}}
    edge |= {} if band.low_label else {"hoverinfo": "skip"}
    fill: Trace = {"fill": "tonexty", "fillcolor": _see_through(band.color, band.opacity)}
    if band.is_signed:
        loss, reach = _see_through(palette.LOSS, band.opacity), max(map(abs, canvas.y_span))
        stops = [[0, loss], [0.5, loss], [0.5, fill["fillcolor"]], [1, fill["fillcolor"]]]
        ends = {"start": -reach / canvas.y_scale, "stop": reach / canvas.y_scale}
        fill["fillgradient"] = {"type": "vertical", "colorscale": stops, **ends}
    return [
        {**edge, "name": band.low_label, "y": low},
        {**edge, **fill, "name": band.high_label, "y": high},
    ]


def _see_through(color: str, opacity: float) -> str:
    red, green, blue = bytes.fromhex(color[1:])
    return f"rgba({red},{green},{blue},{opacity})"


def bar_traces(bars: Bars, unit: Unit, canvas: Canvas) -> list[Trace]:
    trace = {
        "type": "bar",
        "name": bars.label,
        "x": canvas.x(bars.x),
        "y": canvas.y(bars.y),
        "marker": {"color": list(bars.colors)},
    }
    if bars.slices:
        return [
            trace
            | {"name": escaped(each.label), "y": canvas.y(each.y), "base": canvas.y(bottom)}
            | {"marker": {"color": each.color}, "width": 0.72, "offset": -0.36}
            # With a base, Plotly would give the height of the top.
            | {"hovertext": list(map(unit.show, each.y)), "hovertemplate": "%{hovertext}"}
            for each, bottom in bars.stacked()
        ]
    if bars.names:
        texts = [escaped(f"{x}: {unit.show(y)}") for x, y in zip(bars.names, bars.y, strict=True)]
        hover = {"hovertext": texts, "hovertemplate": "%{hovertext}<extra></extra>"}
        return [{**trace, **hover, "customdata": list(bars.opens)}]
    if bars.is_histogram:
        return [trace]
    unit = bars.shown_as or unit
    bases = np.zeros(len(bars.y)) if bars.bases is None else np.asarray(bars.bases)
    texts = [
        (Unit.SIGNED_PERCENT if base and unit.is_share else unit).show_briefly(value)
        for base, value in zip(bases, bars.y, strict=True)
    ]
    at = {"x": trace["x"], "y": canvas.y(np.maximum(bases, bars.ends)), "text": texts}
    figures = text_trace(canvas, palette.INK, "top center", 700, **at)
    return [{**trace, "base": canvas.y(bases), "width": 0.62, "hoverinfo": "skip"}, figures]


def heat_traces(chart: Chart, heat: Heat, canvas: Canvas) -> list[Trace]:
    reach = round_up(float(np.nanmax(np.abs(heat.z)))) or 0.01
    # Dots on every other cell tell a loss from a gain without color.
    rows, columns = np.nonzero(heat.z[::2, ::2] < -1e-9)
    return [
        {
            "type": "heatmap",
            "name": heat.label,
            "x": canvas.x(heat.x),
            "y": canvas.y(heat.y),
            "z": np.round(heat.z, 4),
            "zmin": -reach,
            "zmax": reach,
            "colorscale": [[0, palette.LOSS], [0.5, "#f7f5f2"], [1, palette.ACCENT]],
            "colorbar": {
                "thickness": canvas.size.font,
                "outlinewidth": 0,
                "tickformat": ".3~%",
                "len": 0.9,
            },
            "hoverongaps": False,
            "hovertemplate": f"{chart.y.label}: %{{y}}<br>{chart.x.label}: %{{x}}<br>{heat.label}: "
            f"%{{z:.1%}}<extra></extra>",
        },
        {
            "type": "scatter",
            "mode": "markers",
            "x": canvas.x(heat.x[::2][columns]),
            "y": canvas.y(heat.y[::2][rows]),
            "marker": {"size": 2.2 * canvas.size.stroke, "color": palette.INK},
            "hoverinfo": "skip",
        },
    ]
