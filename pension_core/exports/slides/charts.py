"""Puts a native chart on a slide."""

from typing import Any

from pptx.util import Pt

from pension_core.exports.slides.chart_sheet import columns_of, sheet_of
from pension_core.exports.slides.chart_xml import chart_xml
from pension_core.exports.slides.drawing import Drawing
from pension_core.exports.slides.layout import lay_out
from pension_core.exports.slides.measure import Box
from pension_core.printable import printable
from pension_core.results.chart import Chart


class _ChartData:
    """The two things that python-pptx asks of a chart's data."""

    def __init__(self, drawing: Drawing) -> None:
        columns = columns_of(drawing)
        self.xlsx_blob, self._xml = sheet_of(drawing, columns), chart_xml(drawing, columns)

    def xml_bytes(self, _chart_type: None) -> bytes:
        return self._xml


def add_chart(slide: Any, chart: Chart, box: Box) -> None:
    frame = slide.shapes.add_chart(None, *map(Pt, box), _ChartData(lay_out(chart, box)))
    frame.name = chart.name
    frame.element.xpath(".//p:cNvPr")[0].set("descr", printable(chart.description()))
