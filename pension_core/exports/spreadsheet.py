"""What the workbook and the sheets behind a deck's charts share: safe cells and number formats."""

import io
from typing import Any

import xlsxwriter

from pension_core.printable import printable
from pension_core.units import MINUS, Unit, is_missing

NUMBER_FORMATS = {
    Unit.PERCENT: f'0.0%;"{MINUS}"0.0%',
    Unit.WHOLE_PERCENT: f'0%;"{MINUS}"0%',
    Unit.RATE: f'0.0##%;"{MINUS}"0.0##%',
    Unit.SIGNED_PERCENT: f'+0.0%;"{MINUS}"0.0%;0.0%',
    Unit.FINE_POINTS: f'+0.00%" points";"{MINUS}"0.00%" points";0.00%" points"',
    Unit.POINTS: f'+0.0%" points";"{MINUS}"0.0%" points";0.0%" points"',
    Unit.GAP_IN_POINTS: '0.0%" points"',
    Unit.YEARS: '0" years"',
    Unit.DOLLARS: f'"$"#,##0;"{MINUS}$"#,##0',
    Unit.NUMBER: f'#,##0.00;"{MINUS}"#,##0.00',
    Unit.PLAIN: "General",
    Unit.TEXT: "General",
    Unit.LINK: "General",
}


def new_workbook(file: io.BytesIO) -> Any:
    options = {"in_memory": True, "strings_to_formulas": False, "strings_to_urls": False}
    return xlsxwriter.Workbook(file, options)


def write_cell(
    sheet: Any, row: int, column: int, value: Any, style: Any = None, keep_lines: bool = False
) -> None:
    """Text stays text, which the library's own `write` does not promise."""
    if isinstance(value, str):
        text = printable(value, keep_lines)
        # XlsxWriter copies a string in <r> tags into the file as markup.
        sheet.write_string(row, column, f"{text} " if text.endswith("</r>") else text, style)
    elif is_missing(value):
        sheet.write_blank(row, column, None, style)
    else:
        sheet.write_number(row, column, value, style)
