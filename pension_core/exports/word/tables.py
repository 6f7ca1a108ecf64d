"""A memo's tables."""

from collections.abc import Sequence
from typing import Any

from docx.document import Document
from docx.enum.text import WD_ALIGN_PARAGRAPH
from docx.oxml import OxmlElement
from docx.oxml.ns import qn
from docx.shared import Pt

from pension_core.exports.word import template
from pension_core.exports.word.writing import add_paragraph
from pension_core.printable import printable
from pension_core.results.measure import column_widths
from pension_core.results.result import Headline
from pension_core.results.table import Table
from pension_core.units import Unit

_TYPE_SIZE, _CELL_MARGIN, _LABELS_WIDTH = 8, 4, 110


def new_table(
    memo: Document, title: str, rows: int, widths: Sequence[float], style: str | None = None
) -> list[list[Any]]:
    """Gives its cells, row by row. With a style, the first row is a header."""
    table = memo.add_table(rows, len(widths), style)
    table.autofit = False
    table._tbl.tblPr.append(OxmlElement("w:tblCaption", {qn("w:val"): printable(title)}))
    for column, width in zip(table.columns, widths, strict=True):
        column.width = Pt(width)
    grid = []
    for index, row in enumerate(table.rows):
        for flag in ["w:cantSplit", "w:tblHeader"] if style and not index else ["w:cantSplit"]:
            row._tr.get_or_add_trPr().append(OxmlElement(flag))
        grid.append(list(row.cells))
        for cell, width in zip(grid[-1], widths, strict=True):
            cell.width = Pt(width)
    return grid


def add_headlines(memo: Document, headlines: Sequence[Headline]) -> None:
    if not headlines:
        return
    widths = [template.TEXT_WIDTH / len(headlines)] * len(headlines)
    rows = new_table(memo, "Headline numbers", 2, widths, template.TABLE)
    for each, label, cell in zip(headlines, *rows, strict=True):
        add_paragraph(label, each.label, template.CELL)
        add_paragraph(cell, each.shown, template.FIGURE)
        add_paragraph(cell, "; ".join(filter(None, (each.change, each.detail))), "Caption")
    # Word would join this table to the next.
    memo.add_paragraph(style=template.CELL)


def add_pairs(memo: Document, title: str, pairs: Sequence[tuple[str, str]]) -> None:
    """Labels beside their texts."""
    widths = _LABELS_WIDTH, template.TEXT_WIDTH - _LABELS_WIDTH
    rows = [("Item", "What we take"), *pairs]
    grid = new_table(memo, title, len(rows), widths, template.TABLE)
    for cells, texts in zip(grid, rows, strict=True):
        for cell, text in zip(cells, texts, strict=True):
            paragraph = add_paragraph(cell, text, template.CELL)
            paragraph.paragraph_format.keep_with_next = cells is not grid[-1]


def add_titled(memo: Document, table: Table) -> None:
    add_paragraph(memo, table.title, "Heading 2")
    if subtitle := add_paragraph(memo, table.subtitle, template.SMALL):
        subtitle.paragraph_format.keep_with_next = True
    add_table(memo, table.for_print)
    add_paragraph(memo, table.caption, template.SMALL)


def add_table(memo: Document, table: Table) -> None:
    header, rows = [column.label for column in table.columns], table.shown_rows()
    widths = column_widths(header, rows, _TYPE_SIZE, template.TEXT_WIDTH, _CELL_MARGIN)
    grid = new_table(memo, table.title, len(rows) + 1, widths, template.TABLE)
    for index, (cells, texts) in enumerate(zip(grid, [header, *rows], strict=True), start=-1):
        for place, (cell, text) in enumerate(zip(cells, texts, strict=True)):
            paragraph = add_paragraph(cell, text or " ", template.CELL)
            # A short table stays on one page.
            paragraph.paragraph_format.keep_with_next = len(rows) < 20 or index < 0
            if table.columns[place].unit is not Unit.TEXT:
                paragraph.alignment = WD_ALIGN_PARAGRAPH.RIGHT
            if table.marked == (index, place) or table.total == index:
                paragraph.runs[0].bold = True
