"""Opens a CSV file or a workbook as grids of cells, and finds the table in them."""

import csv
import io
import re
import warnings
import zipfile
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from datetime import date
from itertools import islice
from typing import Any

from pension_core import limits
from pension_core.errors import InputError
from pension_core.files.text import decode, size_in_words

Cell = str | float
Row = list[Cell]
_DELIMITERS = {",": "commas", ";": "semicolons", "\t": "tabs", "|": "bars"}
_HEADER_WITHIN = 60
_OLD_EXCEL = b"\xd0\xcf\x11\xe0"


@dataclass(frozen=True)
class FoundTable:
    where: str
    above: list[Row]
    header: Row
    rows: Iterator[tuple[int, Row]]  # with the row numbers that a spreadsheet shows
    delimiter: str | None


def plain_name(cell: Cell) -> str:
    """A header with its case, padding and punctuation taken out."""
    return re.sub(r"[^a-z0-9]", "", str(cell).lower())


def find_table(data: bytes, is_header: Callable[[Row], bool]) -> FoundTable | None:
    """The first table with such a header, on any sheet and under any title."""
    for where, delimiter, rows in _grids(data):
        above: list[Row] = []
        numbered = enumerate(rows, start=1)
        for number, row in islice(numbered, _HEADER_WITHIN):
            if is_header(row):
                return FoundTable(
                    f"{where}, headers in row {number}", above, row, numbered, delimiter
                )
            above.append(row)
    return None


def _grids(data: bytes) -> Iterator[tuple[str, str | None, Iterator[Row]]]:
    if data.startswith(_OLD_EXCEL):
        raise InputError(
            "This is an old or password-protected Excel file. Save it as .xlsx or CSV."
        )
    if data.startswith(b"PK\x03\x04"):
        for name, rows in _workbook(data):
            yield f'sheet "{name}"', None, iter(rows)
        return
    text = decode(data)
    for delimiter, name in _DELIMITERS.items():
        yield f"text separated by {name}", delimiter, _csv_rows(text, delimiter)


def _csv_rows(text: str, delimiter: str) -> Iterator[Row]:
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)
    try:
        yield from reader
    except csv.Error as error:
        raise InputError(
            f"Line {reader.line_num} cannot be read: look for a stray quote."
        ) from error


def _workbook(data: bytes) -> list[tuple[str, list[Row]]]:
    import openpyxl  # slow to import, and few requests need it

    try:
        unpacked = sum(part.file_size for part in zipfile.ZipFile(io.BytesIO(data)).infolist())
        if unpacked > limits.UNPACKED_WORKBOOK_BYTES:
            limit = size_in_words(limits.UNPACKED_WORKBOOK_BYTES)
            raise InputError(
                f"The workbook unpacks to more than {limit}. "
                "Save just the table, as CSV or in a new workbook."
            )
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # about styles and extensions that are not read anyway
            book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
            sheets = sorted(book.worksheets, key=lambda sheet: sheet.sheet_state != "visible")
            size = {"max_row": limits.SHEET_ROWS + 1, "max_col": limits.SHEET_COLUMNS}
            return [
                (sheet.title, [_row(row) for row in sheet.iter_rows(**size)])
                for sheet in sheets[: limits.SHEETS]
            ]
    except InputError:
        raise
    except Exception as error:  # a damaged file fails in openpyxl, zipfile, zlib or the XML parser
        raise InputError("The file is damaged or is no Excel workbook. Save it as CSV.") from error


def _row(row: Iterable[Any]) -> Row:
    # Rows come padded to the column limit, so nearly every cell is empty.
    return ["" if cell.value is None else _cell(cell) for cell in row]


def _cell(cell: Any) -> Cell:
    value = cell.value
    if isinstance(value, date):
        return value.isoformat()[:10]
    if isinstance(value, int | float) and not isinstance(value, bool):
        is_percent = "%" in str(cell.number_format)
        return f"{value * 100:.10f}%" if is_percent else float(value)
    return str(value)
