"""Native charts, two to a row."""

from collections.abc import Callable, Sequence
from typing import Any
from xml.sax.saxutils import quoteattr

from docx.document import Document
from docx.opc.constants import CONTENT_TYPE, RELATIONSHIP_TYPE
from docx.opc.packuri import PackURI
from docx.opc.part import Part
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls, nsmap
from docx.shared import Pt

from pension_core.exports.charts.chart_sheet import sheet_of
from pension_core.exports.charts.chart_xml import chart_xml
from pension_core.exports.charts.layout import lay_out
from pension_core.exports.word import template
from pension_core.exports.word.tables import new_table
from pension_core.exports.word.writing import Styled, add_paragraph
from pension_core.printable import printable
from pension_core.results.chart import Chart
from pension_core.results.measure import Box

_HEIGHT, _CELL_MARGINS = 176, 11
_SHRINK = 0.625  # from 12-point labels to 7.5


def _its_source(chart: Chart) -> Sequence[Styled]:
    return [(chart.credit_line, "Caption")]


def add_charts(
    memo: Document,
    charts: Sequence[Chart],
    height: float = _HEIGHT,
    beneath: Callable[[Chart], Sequence[Styled]] = _its_source,
) -> None:
    if not charts:
        return
    across = min(len(charts), 2)
    width = template.TEXT_WIDTH / across
    rows = new_table(memo, "Charts", -(-len(charts) // across), [width] * across)
    cells = (cell for row in rows for cell in row)
    drawn = sum(each.reltype == RELATIONSHIP_TYPE.CHART for each in memo.part.rels.values())
    for number, (chart, cell) in enumerate(zip(charts, cells, strict=False), start=drawn + 1):
        add_paragraph(cell, chart.title, template.CHART_TITLE)
        add_paragraph(cell, chart.subtitle, "Caption")
        drawing = _drawing(memo, chart, number, width - _CELL_MARGINS, height)
        cell.add_paragraph(style=template.CELL).add_run()._r.append(drawing)
        for text, style in beneath(chart):
            add_paragraph(cell, text, style)


def _chart_part(memo: Document, chart: Chart, number: int, width: float, height: float) -> Part:
    frame, package = Box(0, 0, width / _SHRINK, height / _SHRINK), memo.part.package
    drawing = lay_out(chart, frame, is_small=True)
    address = PackURI(f"/word/embeddings/chart{number}.xlsx")
    sheet = Part(address, CONTENT_TYPE.SML_SHEET, sheet_of(drawing), package)
    # The sheet is the chart's first relationship, and so has the first id.
    data = b'<c:externalData r:id="rId1"><c:autoUpdate val="0"/></c:externalData></c:chartSpace>'
    xml = chart_xml(drawing, _SHRINK).removesuffix(b"</c:chartSpace>") + data
    part = Part(PackURI(f"/word/charts/chart{number}.xml"), CONTENT_TYPE.DML_CHART, xml, package)
    part.relate_to(sheet, RELATIONSHIP_TYPE.PACKAGE)
    return part


def _drawing(memo: Document, chart: Chart, number: int, width: float, height: float) -> Any:
    part = _chart_part(memo, chart, number, width, height)
    target = memo.part.relate_to(part, RELATIONSHIP_TYPE.CHART)
    alt_text = quoteattr(printable(chart.description()))
    return parse_xml(
        f"<w:drawing {nsdecls('w', 'wp', 'a', 'c', 'r')}><wp:inline>"
        f'<wp:extent cx="{Pt(width)}" cy="{Pt(height)}"/>'
        f'<wp:docPr id="{number}" name="{chart.name}" descr={alt_text}/><wp:cNvGraphicFramePr/>'
        f'<a:graphic><a:graphicData uri="{nsmap["c"]}"><c:chart r:id="{target}"/></a:graphicData>'
        "</a:graphic></wp:inline></w:drawing>"
    )
