"""Writes a drawing as DrawingML, since python-pptx cannot mix lines with areas or bars.

Elements keep the order of the schema (ECMA-376, part 1, 21.2), on which PowerPoint insists, and
switches are spelled out, because programs disagree on what a missing one means.
"""

import re
from collections.abc import Sequence
from typing import Any
from xml.sax.saxutils import escape, quoteattr

from pptx.oxml.ns import nsdecls
from pptx.util import Pt

from pension_core.exports.charts.chart_sheet import SheetColumn, SheetColumns, columns_of
from pension_core.exports.charts.drawing import LABEL_SIZE, Drawing, Label, Trace
from pension_core.exports.charts.scales import Scale
from pension_core.printable import printable
from pension_core.results import palette
from pension_core.results.measure import Box
from pension_core.units import is_missing

_X_AXIS, _Y_AXIS = 1001, 1002
_DASHES = {"dash": "dash", "dot": "sysDot", "sparse-dot": "dot", "dashdot": "dashDot"}
_NO_LINE = "<a:ln><a:noFill/></a:ln>"
_UNSEEN = f"<c:spPr><a:noFill/>{_NO_LINE}</c:spPr>"
_SIZES = re.compile(r'(<a:(?:defRPr|rPr lang="en-US") sz="|<a:ln w="|<c:size val=")(\d+)')
_ARIAL = '<a:latin typeface="Arial"/>'
_LEGEND_ROW = 22
_FEW_BARS = 12
_WHITE = "#ffffff"
_PALE_GRAY = "#aab1ba"


def chart_xml(drawing: Drawing, shrink: float = 1) -> bytes:
    """A small chart is laid out in a larger frame, and its type and lines then shrink with it."""
    columns = columns_of(drawing)
    plot = _tag(
        "plotArea",
        _place(drawing.plot, drawing.frame, _set(layoutTarget="inner")),
        *(_plot(drawing, kind, columns) for kind in ("area", "bar", "line")),
        _x_axis(drawing),
        _y_axis(drawing),
        _UNSEEN,
    )
    chart = _tag(
        "chart",
        _set(autoTitleDeleted=1),
        plot,
        _legend(drawing),
        _set(plotVisOnly=1, dispBlanksAs="gap"),
    )
    xml = (
        f"<c:chartSpace {nsdecls('c', 'a', 'r')}>{_set(date1904=0, roundedCorners=0)}"
        f"{chart}{_UNSEEN}{_font(palette.INK)}</c:chartSpace>"
    )
    return _SIZES.sub(lambda size: f"{size[1]}{int(int(size[2]) * shrink)}", xml).encode()


def _tag(name: str, *parts: str) -> str:
    return f"<c:{name}>{''.join(parts)}</c:{name}>"


def _set(**values: Any) -> str:
    return "".join(f'<c:{name} val="{value}"/>' for name, value in values.items())


def _text(text: str) -> str:
    return escape(printable(text, keep_lines=True))


def solid_fill(color: str, opacity: float = 1) -> str:
    alpha = f'<a:alpha val="{round(opacity * 100_000)}"/>' if opacity < 1 else ""
    return f'<a:solidFill><a:srgbClr val="{color[1:]}">{alpha}</a:srgbClr></a:solidFill>'


def _stroke(style: palette.Style) -> str:
    dash = f'<a:prstDash val="{_DASHES.get(style.dash, "solid")}"/>'
    line = (
        f'<a:ln w="{Pt(style.width)}" cap="flat">{solid_fill(style.color)}{dash}<a:round/></a:ln>'
    )
    return _tag("spPr", line)


def _font(color: str, bold: bool = False, body: str = "") -> str:
    font = f'<a:defRPr sz="{LABEL_SIZE * 100}" b="{bold:d}">{solid_fill(color)}{_ARIAL}</a:defRPr>'
    paragraph = f'<a:p><a:pPr algn="l">{font}</a:pPr><a:endParaRPr lang="en-US"/></a:p>'
    return _tag("txPr", f"<a:bodyPr {body}/><a:lstStyle/>{paragraph}")


def _place(box: Box, frame: Box, target: str = "") -> str:
    across = {"x": box.left / frame.width, "y": box.top / frame.height}
    size = {"w": box.width / frame.width, "h": box.height / frame.height}
    manual = _tag("manualLayout", target, _set(xMode="edge", yMode="edge", **across, **size))
    return _tag("layout", manual)


def _plot(drawing: Drawing, kind: str, columns: SheetColumns) -> str:
    series = "".join(
        _series(drawing, index, x, y)
        for index, (x, y) in enumerate(columns)
        if drawing.series[index].kind == kind
    )
    axes, one_color = _set(axId=_X_AXIS) + _set(axId=_Y_AXIS), _set(varyColors=0)
    if kind == "line" and drawing.categories is None:
        return _tag("scatterChart", _set(scatterStyle="lineMarker"), one_color, series, axes)
    if not series:
        return ""
    if kind == "area":
        return _tag("areaChart", _set(grouping="stacked"), one_color, series, axes)
    if kind == "bar":
        gap = 60 if drawing.categories and isinstance(drawing.categories[0], str) else 8
        gap = 35 if gap < 60 and len(drawing.categories or ()) <= _FEW_BARS else gap
        how = _set(barDir="bar" if drawing.runs_across else "col", grouping="stacked")
        spacing = _set(gapWidth=gap, overlap=100)
        return _tag("barChart", how, one_color, series, spacing, axes)
    return _tag("lineChart", _set(grouping="standard"), one_color, series, _set(marker=1), axes)


def _series(drawing: Drawing, index: int, x: SheetColumn, y: SheetColumn) -> str:
    series = drawing.series[index]
    x_tag, y_tag = ("cat", "val") if drawing.categories else ("xVal", "yVal")
    is_line = series.kind == "line"
    return _tag(
        "ser",
        _set(idx=index, order=index),
        _tag("tx", _cells(y.heading_address, [y.heading])),
        _line_look(series) if is_line else _filled_look(series),
        _label(series.label) if series.label else "",
        _figures(series.figures) if series.figures else "",
        _rule(drawing, series.rule) if series.rule else "",
        _tag(x_tag, _cells(x.address, x.values)),
        _tag(y_tag, _cells(y.address, y.values)),
        _set(smooth=0) if is_line else "",
    )


def _cells(address: str, values: list[Any]) -> str:
    kind = "str" if isinstance(values[0], str) else "num"
    points = "".join(
        f'<c:pt idx="{index}"><c:v>{_text(value) if kind == "str" else value}</c:v></c:pt>'
        for index, value in enumerate(values)
        if not is_missing(value) and value != ""
    )
    code = _tag("formatCode", "General") if kind == "num" else ""
    cache = _tag(f"{kind}Cache", code, _set(ptCount=len(values)), points)
    return _tag(f"{kind}Ref", _tag("f", address), cache)


def _line_look(series: Trace) -> str:
    style, no_marker = series.style, _tag("marker", _set(symbol="none"))
    if style is None:
        return _tag("spPr", _NO_LINE) + no_marker
    if style == palette.DOTS:
        small = _set(symbol="circle", size=5), _tag("spPr", solid_fill(style.color, 0.55), _NO_LINE)
        return _tag("spPr", _NO_LINE) + _tag("marker", *small)
    if style.dash != "markers":
        return _stroke(style) + no_marker
    # Any other point is pale, so that it shows against a dark bar.
    is_mark = style == palette.MARKED_POINT
    inside, rim = (style.color, _WHITE) if is_mark else (_PALE_GRAY, palette.INK)
    dot = _tag("spPr", solid_fill(inside), f'<a:ln w="12700">{solid_fill(rim)}</a:ln>')
    shape = "circle" if is_mark else "diamond"
    return _tag("spPr", _NO_LINE) + _tag("marker", _set(symbol=shape, size=10), dot)


def _filled_look(series: Trace) -> str:
    never_inverted = _set(invertIfNegative=0) if series.kind == "bar" else ""
    if series.style is None:
        return _UNSEEN + never_inverted
    own_colors = (
        _tag("dPt", _set(idx=index), never_inverted, _tag("spPr", solid_fill(color), _NO_LINE))
        for index, color in enumerate(series.bar_colors)
        if color != series.style.color
    )
    look = _tag("spPr", solid_fill(series.style.color, series.opacity), _NO_LINE)
    return look + never_inverted + "".join(own_colors)


def _shows(name: int) -> str:
    before = _set(showLegendKey=0, showVal=0, showCatName=0)
    return before + _set(showSerName=name, showPercent=0, showBubbleSize=0)


def _rich(text: str, color: str, body: str) -> str:
    font = f'<a:rPr lang="en-US" sz="{LABEL_SIZE * 100}" b="0">{solid_fill(color)}{_ARIAL}</a:rPr>'
    words = f"<a:bodyPr {body}/><a:lstStyle/><a:p><a:r>{font}<a:t>{_text(text)}</a:t></a:r></a:p>"
    return _tag("tx", _tag("rich", words))


def _figures(texts: Sequence[str]) -> str:
    rich, place = (_rich(x, palette.INK, 'wrap="none"') for x in texts), _set(dLblPos="inBase")
    each = (_tag("dLbl", _set(idx=n), words, place, _shows(1)) for n, words in enumerate(rich))
    return _tag("dLbls", *each, _shows(0))


def _label(label: Label) -> str:
    backing = _tag("spPr", solid_fill(_WHITE, 0.85), _NO_LINE) if label.backed else _UNSEEN
    font = _font(label.color, label.bold, 'wrap="none"')
    shift = _tag("layout", _tag("manualLayout", _set(x=label.shift, y=0))) if label.shift else ""
    own = _set(idx=label.point), shift, backing, font, _set(dLblPos=label.side), _shows(1)
    return _tag("dLbls", _tag("dLbl", *own), _shows(0))


def _rule(drawing: Drawing, length: float) -> str:
    """An error bar, being the one upright line that any kind of chart can have."""
    return _tag(
        "errBars",
        "" if drawing.categories else _set(errDir="y"),
        _set(errBarType="minus", errValType="fixedVal", noEndCap=1),
        _set(val=length),
        _stroke(palette.GUIDE),
    )


def _x_axis(drawing: Drawing) -> str:
    x, line = drawing.x, _stroke(palette.Style(palette.GRAY, width=0.75))
    ticks = "none" if drawing.has_bars or drawing.y.low < 0 else "out"
    limits = "" if drawing.categories else _set(max=x.high, min=x.low)
    shared = (
        _set(axId=_X_AXIS),
        _tag("scaling", _set(orientation="maxMin" if drawing.runs_across else "minMax"), limits),
        _set(delete=int(not drawing.has_axes), axPos="l" if drawing.runs_across else "b"),
        _axis_text(x, 0, ticks, line),
        _set(crossAx=_Y_AXIS, crosses="autoZero"),
    )
    if drawing.categories is None:
        return _tag("valAx", *shared, _set(crossBetween="midCat", majorUnit=x.step))
    every = drawing.categories_per_tick
    spacing = _set(lblAlgn="ctr", lblOffset=100, tickLblSkip=every, tickMarkSkip=every)
    return _tag("catAx", *shared, _set(auto=0), spacing, _set(noMultiLvlLbl=1))


def _y_axis(drawing: Drawing) -> str:
    y, line = drawing.y, _stroke(palette.Style(palette.GRID, width=0.75))
    is_shown = drawing.has_axes and not drawing.runs_across
    return _tag(
        "valAx",
        _set(axId=_Y_AXIS),
        _tag("scaling", _set(orientation="minMax", max=y.high, min=y.low)),
        _set(delete=int(not is_shown), axPos="t" if drawing.runs_across else "l"),
        _tag("majorGridlines", line) if is_shown else "",
        _axis_text(y, -90, "none", _UNSEEN),
        _set(crossAx=_X_AXIS, crosses="autoZero"),
        _set(crossBetween="between" if drawing.has_bars else "midCat", majorUnit=y.step),
    )


def _axis_text(scale: Scale, degrees: int, ticks: str, line: str) -> str:
    words = _rich(scale.title, palette.GRAY, f'rot="{degrees * 60_000}" vert="horz"')
    return (
        (_tag("title", words, _set(overlay=0)) if scale.title else "")
        + f'<c:numFmt formatCode={quoteattr(scale.number_format)} sourceLinked="0"/>'
        + _set(majorTickMark=ticks, minorTickMark="none", tickLblPos="low")
        + line
        + _font(palette.GRAY if scale.title else palette.INK)
    )


def _legend(drawing: Drawing) -> str:
    left_out = [index for index, series in enumerate(drawing.series) if not series.in_legend]
    if len(left_out) == len(drawing.series):
        return ""
    plot, frame = drawing.plot, drawing.frame
    left = plot.left + plot.width + 10
    height = min((len(drawing.series) - len(left_out)) * _LEGEND_ROW + 8, frame.height - plot.top)
    return _tag(
        "legend",
        _set(legendPos="r"),
        *(_tag("legendEntry", _set(idx=index, delete=1)) for index in left_out),
        _place(Box(left, plot.top, frame.width - left, height), frame),
        _set(overlay=0),
        _font(palette.INK),
    )
