"""A page as an Excel workbook: a summary, then a sheet for each table."""

import io
import textwrap
from collections.abc import Sequence
from functools import cache
from typing import Any

from pension_core.exports.office import can_be_hyperlink, new_workbook, write_cell
from pension_core.exports.report import PRODUCT, Report
from pension_core.results import palette
from pension_core.results.result import Prose
from pension_core.results.table import Column, Table
from pension_core.units import MINUS, Unit

SUMMARY = "Summary"
HEADER_ROW = 3  # under a table's title, its caption and its source
_LONGEST_SHEET_NAME = 31
_LONGEST_CELL = 32_000
_TALLEST_ROW = 409
_LINE_POINTS = 13.5
_LETTER_PAPER = 1
_PORTRAIT_CHARACTERS = 105
_SUMMARY_WIDTHS = (36, 34, 40)
_LETTERS_A_DIGIT = 1.1  # widths are counted in digits, which are wider than most letters

_NUMBER_FORMATS = {
    Unit.PERCENT: f'0.0%;"{MINUS}"0.0%',
    Unit.WHOLE_PERCENT: f'0%;"{MINUS}"0%',
    Unit.RATE: f'0.0##%;"{MINUS}"0.0##%',
    Unit.SIGNED_PERCENT: f'+0.0%;"{MINUS}"0.0%;0.0%',
    Unit.FINE_PERCENT: "0.00%",
    Unit.FINE_POINTS: f'+0.00%" points";"{MINUS}"0.00%" points";0.00%" points"',
    Unit.POINTS: f'+0.0%" points";"{MINUS}"0.0%" points";0.0%" points"',
    Unit.GAP_IN_POINTS: '0.0%" points"',
    Unit.YEARS: '0" years"',
    Unit.DOLLARS: f'"$"#,##0;"{MINUS}$"#,##0',
    Unit.BRIEF_DOLLARS: f'"$"#,##0;"{MINUS}$"#,##0',
    Unit.STATED: f'"$"#,##0;"{MINUS}$"#,##0',
    Unit.ESTIMATE: f'"$"#,##0;"{MINUS}$"#,##0',
    Unit.SIGNED_ESTIMATE: f'"+$"#,##0;"{MINUS}$"#,##0;"$"0',
    Unit.MILLIONS: f'#,##0.00,,;"{MINUS}"#,##0.00,,',
    Unit.NUMBER: f'#,##0.00;"{MINUS}"#,##0.00',
    Unit.PLAIN: "General",
    Unit.TEXT: "General",
    Unit.LINK: "General",
}
_BASE = {"font_name": "Arial", "font_size": 10, "font_color": palette.INK, "valign": "top"}
_WRAPPED = {"text_wrap": True, "quote_prefix": True}  # stays text even after the cell is edited
_BOLD = _WRAPPED | {"bold": True}
_TITLE = _BOLD | {"font_size": 14, "font_color": palette.ACCENT}
_QUIET = _WRAPPED | {"font_color": palette.GRAY}
_HEADING = _BOLD | {"bottom": 1, "valign": "bottom", "font_color": palette.ACCENT}
_HEADER = _BOLD | {"font_color": "white", "bg_color": palette.ACCENT, "valign": "vcenter"}
_HYPERLINK = {"font_color": palette.ACCENT, "underline": 1, "text_wrap": True}
_INDENTED = {"align": "left", "indent": 1}
_MARKED = {"bold": True, "bg_color": palette.GRID}


def to_workbook(report: Report) -> bytes:
    file = io.BytesIO()
    with new_workbook(file) as book:
        book.set_properties({"title": report.title, "author": PRODUCT})
        tables = report.result.tables
        names = sheet_names(list(tables))
        _write_summary(_Sheet(book, SUMMARY, _SUMMARY_WIDTHS), report, tables, names)
        for name, table in tables.items():
            _write_table(_Sheet(book, names[name], _column_widths(table)), table, report)
    return file.getvalue()


def sheet_names(tables: Sequence[str]) -> dict[str, str]:
    """The tables' own names, unless Excel would find one too long or already taken."""
    names: dict[str, str] = {}
    for number, table in enumerate(tables, start=1):
        name = table[:_LONGEST_SHEET_NAME]
        is_taken = name in (SUMMARY.lower(), "history", *names.values())
        names[table] = f"{name[: _LONGEST_SHEET_NAME - 4]}_{number}" if is_taken else name
    return names


class _Sheet:
    """Writes from the top down. It sets row heights, as Excel fits none to a merged cell."""

    def __init__(self, book: Any, name: str, widths: Sequence[int]) -> None:
        self.cells, self.widths, self.row = book.add_worksheet(name), widths, 0
        self._formats = cache(lambda **look: book.add_format(_BASE | look))
        for column, width in enumerate(widths):
            self.cells.set_column(column, column, width)
        self.cells.hide_gridlines(2)
        self.cells.set_paper(_LETTER_PAPER)
        self.cells.fit_to_pages(1, 0)
        self.cells.set_footer(f"&L&8{PRODUCT}&C&8&A&R&8Page &P of &N")
        if sum(widths) > _PORTRAIT_CHARACTERS + 10:
            self.cells.set_landscape()

    def paragraph(self, text: str, look: dict[str, Any] = _WRAPPED, link: str = "") -> None:
        last, style = len(self.widths) - 1, self._formats(**look)
        if last:
            self.cells.merge_range(self.row, 0, self.row, last, "", style)
        if link:
            self.cells.write_url(self.row, 0, link, style)
        write_cell(self.cells, self.row, 0, text, style)
        size = look.get("font_size", 10) / 10
        self._end_row(_lines(text, sum(self.widths) / size) * size)

    def section(self, heading: str, paragraphs: Sequence[str] = ()) -> None:
        self.row += 1
        self.paragraph(heading, _HEADING)
        for text in paragraphs:
            self.paragraph(text)

    def line(self, cells: Sequence[tuple[Any, dict[str, Any]]]) -> None:
        lines = 1
        for column, (value, look) in enumerate(cells):
            write_cell(self.cells, self.row, column, value, self._formats(**look))
            if isinstance(value, str):
                lines = max(lines, _lines(value, self.widths[column] - 1))
        self._end_row(lines)

    def link_last_line(self, column: int, address: str, text: str) -> None:
        style = self._formats(**_HYPERLINK, **_INDENTED)
        self.cells.write_url(self.row - 1, column, address, style, text)

    def _end_row(self, lines: float) -> None:
        self.cells.set_row(self.row, min(lines * _LINE_POINTS + 2.5, _TALLEST_ROW))
        self.row += 1


def _lines(text: str, width: float) -> int:
    letters = int(width * _LETTERS_A_DIGIT)
    return 1 if len(text) <= letters else len(textwrap.wrap(text, letters)) or 1


def _write_summary(
    sheet: _Sheet, report: Report, tables: dict[str, Table], names: dict[str, str]
) -> None:
    result = report.result
    sheet.paragraph(report.title, _TITLE)
    answer = report.basis() if result.briefing else result.answer
    for text in filter(None, (answer, result.explanation, result.comparison)):
        sheet.paragraph(text, _WRAPPED | {"font_size": 12})
    if result.headlines:
        sheet.section("Headline numbers")
    for headline in result.headlines:
        number = {"num_format": _NUMBER_FORMATS[headline.unit], "bold": True, "align": "right"}
        value = headline.shown if headline.value is None else headline.value
        detail = headline.about, _QUIET | _INDENTED
        sheet.line([(headline.label, _WRAPPED), (value, number), detail])
    if assumptions := report.assumptions():
        sheet.section("Assumptions")
    for label, shown in assumptions:
        if result.briefing:
            sheet.paragraph(f"{label}: {shown}")
        else:
            sheet.line([(label, _WRAPPED), (shown, _WRAPPED | {"align": "right"})])
    for block in report.blocks():
        if isinstance(block, Prose):
            steps = [f"{link.label}: {link.detail}" for link in block.links if link.detail]
            sheet.section(block.heading, [*block.paragraphs, *steps, *_remarks(report, block.name)])
    for heading, paragraphs in (("Notes", report.notes()), ("Sources", result.sources)):
        if paragraphs:
            sheet.section(heading, paragraphs)
    if tables:
        sheet.section("Sheets")
    for name, table in tables.items():
        sheet.paragraph(f"{names[name]}: {table.title}", _HYPERLINK, f"internal:'{names[name]}'!A1")
        for remark in _remarks(report, name):
            sheet.paragraph(remark)
    _write_link(sheet, report.link)


def _remarks(report: Report, name: str) -> list[str]:
    return list(filter(None, [report.remark_on(name)]))


def _write_link(sheet: _Sheet, link: str) -> None:
    sheet.section("Link to this scenario")
    if can_be_hyperlink(link):
        sheet.paragraph(link, _HYPERLINK, link)
        return
    for start in range(0, len(link), _LONGEST_CELL):
        sheet.paragraph(link[start : start + _LONGEST_CELL])


def _write_table(sheet: _Sheet, table: Table, report: Report) -> None:
    if chart := report.result.charts.get(table.name):
        drawn = chart.subtitle if chart.heat else f"{chart.subtitle}. {chart.y.label}"
        title, caption, source = chart.title, f"{drawn}. {chart.assumptions}.", chart.source
    else:
        title, caption = table.title, f"{_unit_words(table)} {table.caption}".strip()
        source = f"{report.basis()} See the {SUMMARY} sheet for more.".strip()
    sheet.paragraph(title, _TITLE | {"font_size": 12})
    sheet.paragraph(" ".join([*_remarks(report, table.name), caption]), _QUIET)
    sheet.paragraph(f"{report.scenario_of(table.name)} {source}".strip(), _QUIET)
    sheet.line([(column.label, _HEADER | _alignment(column)) for column in table.columns])
    sheet.cells.freeze_panes(HEADER_ROW + 1, 0)
    sheet.cells.repeat_rows(HEADER_ROW)
    for index, row in enumerate(table.rows()):
        cells, links = [], {}
        for place, (column, value) in enumerate(zip(table.columns, row, strict=True)):
            unit = table.unit_at(index, column)
            look: dict[str, Any] = {"num_format": _NUMBER_FORMATS[unit]}
            look = _WRAPPED if isinstance(value, str) else look
            look = look | _alignment(column) | (_MARKED if table.marked == (index, place) else {})
            look = look | ({"bold": True} if table.total == index else {})
            if unit is Unit.LINK and value:
                value = report.address_of(value)
                if can_be_hyperlink(value):
                    links[place], value = value, None
            cells.append((value, look))
        sheet.line(cells)
        for place, address in links.items():
            sheet.link_last_line(place, address, "Open this scenario")


def _unit_words(table: Table) -> str:
    is_scaled = Unit.MILLIONS in (table.row_units or [column.unit for column in table.columns])
    return table.subtitle and f"{table.subtitle}{'; the cells hold dollars' if is_scaled else ''}."


def _alignment(column: Column) -> dict[str, Any]:
    return _INDENTED if column.unit.is_words else {"align": "right"}


def _column_widths(table: Table) -> list[int]:
    widths = []
    for column in table.columns:
        cells = [cell for cell in column.cells() if cell is not None]
        longest_text = max((len(cell) for cell in cells if isinstance(cell, str)), default=0)
        largest = max((abs(cell) for cell in cells if not isinstance(cell, str)), default=0)
        longest_word = max(map(len, column.label.split()), default=0)
        needed = max(longest_text, len(f"-${largest:,.0f}"), longest_word, len(column.label) // 2)
        widths.append(min(max(needed + 3, 13), 30 if column.unit is Unit.LINK else 70))
    # The title and the caption above a narrow table need room too.
    spare = max(0, _PORTRAIT_CHARACTERS - 20 - sum(widths)) // len(widths)
    return [width + spare for width in widths]
