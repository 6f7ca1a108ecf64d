"""Sets a table as a native one, over as many slides as it needs."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any
from xml.sax.saxutils import escape

from pptx.oxml import parse_xml
from pptx.oxml.ns import nsdecls
from pptx.util import Pt

from pension_core.exports.charts.chart_xml import solid_fill
from pension_core.exports.slides import template
from pension_core.printable import printable
from pension_core.results import palette
from pension_core.results.measure import column_widths, text_height
from pension_core.results.table import Table
from pension_core.units import Unit

_PADDING = 9
_UNSTYLED = "{2D5ABB26-0587-4C30-8999-92F81FD0307C}"  # PowerPoint's "No Style, No Grid"
Texts = Sequence[str]


@dataclass(frozen=True)
class TableGrid:
    """A table's text, measured."""

    header: Texts
    rows: Sequence[Texts]
    is_number: Sequence[bool]
    widths: Sequence[float]
    size: int
    marked: tuple[int, int] | None
    total: int | None = None

    @property
    def padding(self) -> float:
        return self.size / 2 if self.size > 14 else 5

    def height(self, row: Texts) -> float:
        heights = (
            text_height(cell, self.size, width - 2 * _PADDING, row is self.header)
            for cell, width in zip(row, self.widths, strict=True)
        )
        return max(heights) + 2 * self.padding

    def pages(self, room: float) -> list[range]:
        starts, used = [0], self.height(self.header)
        for index, row in enumerate(self.rows):
            if index and used + self.height(row) > room:
                starts.append(index)
                used = self.height(self.header)
            used += self.height(row)
        return list(map(range, starts, [*starts[1:], len(self.rows)]))


def measured(table: Table, room: float) -> TableGrid:
    """In the largest type that keeps the table on one slide, if any does."""
    header, rows = [column.label for column in table.columns], table.shown_rows()
    is_number = [column.unit is not Unit.TEXT for column in table.columns]
    for size in (18, 16, 14, 12):
        widths = column_widths(header, rows, size, template.TEXT_WIDTH, _PADDING)
        grid = TableGrid(header, rows, is_number, widths, size, table.marked, table.total)
        is_roomy = grid.height(header) < 4 * size and all(grid.height(x) < 3 * size for x in rows)
        if len(grid.pages(room)) == 1 and (is_roomy or size <= 16):
            break
    return grid


def add_table(slide: Any, title: str, grid: TableGrid, page: range, top: float) -> float:
    """Gives the height at which the table ends."""
    rows = [(-1, grid.header), *((index, grid.rows[index]) for index in page)]
    height = sum(grid.height(row) for _, row in rows)
    box = (template.MARGIN, top, template.TEXT_WIDTH, height)
    frame = slide.shapes.add_table(1, 1, *map(Pt, box))
    frame.name = "Table"
    frame.element.xpath(".//p:cNvPr")[0].set("descr", printable(title))
    columns = "".join(f'<a:gridCol w="{Pt(width)}"/>' for width in grid.widths)
    body = "".join(
        f'<a:tr h="{Pt(grid.height(row))}">'
        + "".join(_cell(grid, text, index, place) for place, text in enumerate(row))
        + "</a:tr>"
        for index, row in rows
    )
    # Written whole, because the library has no borders and is slow cell by cell.
    table = parse_xml(
        f'<a:tbl {nsdecls("a")}><a:tblPr firstRow="1"><a:tableStyleId>{_UNSTYLED}</a:tableStyleId>'
        f"</a:tblPr><a:tblGrid>{columns}</a:tblGrid>{body}</a:tbl>"
    )
    (empty,) = frame.element.xpath(".//a:tbl")
    empty.getparent().replace(empty, table)
    return top + height


def _cell(grid: TableGrid, text: str, row: int, column: int) -> str:
    is_header, is_marked = row < 0, grid.marked == (row, column)
    color, rule = (palette.ACCENT, palette.ACCENT) if is_header else (palette.INK, palette.GRID)
    font = f'sz="{grid.size * 100}" b="{int(is_header or is_marked or row == grid.total)}"'
    words = escape(printable(text)) or " "
    open_sides = "".join(f'<a:{side} w="0"><a:noFill/></a:{side}>' for side in ("lnL", "lnR"))
    above = palette.ACCENT if row == 0 else palette.GRID
    return (
        f'<a:tc><a:txBody><a:bodyPr/><a:p><a:pPr algn="{"r" if grid.is_number[column] else "l"}"/>'
        f"<a:r><a:rPr {font}>{solid_fill(color)}</a:rPr><a:t>{words}</a:t></a:r>"
        f'</a:p></a:txBody><a:tcPr marL="{Pt(_PADDING)}" marR="{Pt(_PADDING)}" '
        f'marT="{Pt(grid.padding)}" marB="{Pt(grid.padding)}" anchor="{"b" if is_header else "t"}">'
        + open_sides
        + ("" if is_header else f'<a:lnT w="12700">{solid_fill(above)}</a:lnT>')
        + f'<a:lnB w="12700">{solid_fill(rule)}</a:lnB>'
        + f"{solid_fill(palette.GRID) if is_marked else '<a:noFill/>'}</a:tcPr></a:tc>"
    )
