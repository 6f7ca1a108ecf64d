"""Starts a slide, and puts text, rules and charts on it."""

from collections.abc import Sequence
from copy import deepcopy
from types import SimpleNamespace
from typing import Any, NamedTuple

from pptx.dml.color import RGBColor
from pptx.enum.shapes import MSO_CONNECTOR
from pptx.util import Pt

from pension_core.exports.charts.chart_sheet import sheet_of
from pension_core.exports.charts.chart_xml import chart_xml
from pension_core.exports.charts.layout import lay_out
from pension_core.exports.office import can_be_hyperlink
from pension_core.exports.report import PRODUCT
from pension_core.exports.slides import template
from pension_core.printable import printable
from pension_core.results import measure, palette
from pension_core.results.chart import Chart
from pension_core.results.measure import Box, text_width


class Paragraph(NamedTuple):
    text: str
    size: float
    color: str = palette.INK
    bold: bool = False
    space_after: float = 2
    link: str = ""

    def height(self, width: float) -> float:
        return measure.text_height(self.text, self.size, width, self.bold) + self.space_after


def height_of(paragraphs: Sequence[Paragraph]) -> float:
    return sum(paragraph.height(template.TEXT_WIDTH) for paragraph in paragraphs)


class Slide:
    def __init__(self, deck: Any, title: str, link: str) -> None:
        layout = deck.slide_layouts[0]
        self.native = deck.slides.add_slide(layout)
        self._shapes = shapes = self.native.shapes
        self._set_title(title)
        footer = measure.shortened(f"{PRODUCT}: {link}", 9, template.FOOTER.width - 20)
        self.add_text("Link", template.FOOTER, [Paragraph(footer, 9, palette.GRAY, link=link)])
        number = deepcopy(list(layout.placeholders)[-1].element)
        number.xpath(".//p:cNvPr")[0].set("id", str(max(shape.shape_id for shape in shapes) + 1))
        shapes.title.element.getparent().append(number)

    def _set_title(self, title: str) -> None:
        self._shapes.title.text, box = printable(title), template.TITLE
        size = measure.fitting_size(title, box, template.TITLE_SIZE, bold=True)
        # Slightly smaller type reads better than a second line of one word.
        size = next((n for n in (size, size - 2) if text_width(title, n, True) <= box.width), size)
        if size < template.TITLE_SIZE:
            self._shapes.title.text_frame.paragraphs[0].runs[0].font.size = Pt(size)

    def add_text(self, name: str, box: Box, paragraphs: Sequence[Paragraph]) -> None:
        shape = self._shapes.add_textbox(*map(Pt, box))
        shape.name = name
        frame = shape.text_frame
        frame.word_wrap = True
        frame.margin_left = frame.margin_right = frame.margin_top = frame.margin_bottom = 0
        for index, each in enumerate(paragraphs):
            paragraph = frame.add_paragraph() if index else frame.paragraphs[0]
            paragraph.space_after = Pt(each.space_after)
            run = paragraph.add_run()
            run.text, run.font.size, run.font.bold = printable(each.text), Pt(each.size), each.bold
            run.font.color.rgb = RGBColor.from_string(each.color[1:])
            if can_be_hyperlink(each.link):
                run.hyperlink.address = each.link

    def add_small_print(self, paragraphs: Sequence[Paragraph]) -> None:
        """At the slide's foot."""
        if height := height_of(paragraphs):
            box = Box(template.MARGIN, template.BOTTOM - height, template.TEXT_WIDTH, height)
            self.add_text("Assumptions and source", box, paragraphs)

    def add_rule(self, left: float, top: float, width: float) -> None:
        ends = map(Pt, (left, top, left + width, top))
        rule = self._shapes.add_connector(MSO_CONNECTOR.STRAIGHT, *ends)
        rule.line.color.rgb, rule.line.width = RGBColor.from_string(palette.GRAY[1:]), Pt(0.75)
        rule.element.remove(rule.element.xpath("p:style")[0])  # the theme's shadow

    def add_chart(self, chart: Chart, box: Box) -> None:
        drawing = lay_out(chart, box)
        # The two things that python-pptx asks of a chart's data.
        data = SimpleNamespace(xml_bytes=lambda _: chart_xml(drawing), xlsx_blob=sheet_of(drawing))
        frame = self._shapes.add_chart(None, *map(Pt, box), data)
        frame.name = chart.name
        frame.element.xpath(".//p:cNvPr")[0].set("descr", printable(chart.description()))
