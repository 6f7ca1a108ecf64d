"""Opens a CSV file or a workbook as grids of cells, and finds the table in them."""

import csv
import io
import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from datetime import date
from itertools import chain, islice, zip_longest

from pension_core.errors import InputError, quoted
from pension_core.files.text import decode
from pension_core.files.workbook import DAY_ZERO, SAVE_LESS, Cell, Row, Sheet, sheets_of
from pension_core.limits import WorkbookLimits

_DELIMITERS = {",": "commas", ";": "semicolons", "\t": "tabs", "|": "bars"}
_HEADER_WITHIN = 60
_LONGEST_HEADER = 200  # characters that are looked at
_OLD_EXCEL = b"\xd0\xcf\x11\xe0"


@dataclass(frozen=True)
class FoundTable:
    source: str
    row_number: int  # of the header
    above: list[Row]
    header: list[str]
    rows: Iterator[tuple[int, Row]]  # with the row numbers that a spreadsheet shows
    delimiter: str | None
    day_zero: date
    header_rows: list[Row]
    sheet: str  # empty in a CSV file


def plain_name(cell: Cell) -> str:
    """A header with its case, padding and punctuation taken out."""
    return re.sub(r"[^a-z0-9]", "", str(cell).lower())


def joined(rows: list[Row]) -> list[str]:
    """A header that is set over several rows, as one."""
    columns = zip_longest(*rows, fillvalue="")
    texts = (" ".join(str(cell)[:_LONGEST_HEADER] for cell in column) for column in columns)
    return [" ".join(text.split()) for text in texts]


def _has_words(cell: Cell) -> bool:
    return isinstance(cell, str) and bool(re.search("[A-Za-z]", cell))


def find_tables(
    data: bytes, score: Callable[[list[str]], float], limits: WorkbookLimits, header_rows: int = 1
) -> Iterator[FoundTable]:
    """From each sheet, the first table whose header scores 1, under any title.

    Hidden sheets count only if no other has one. Failing all, the one table that scores highest
    above 0, so that what it lacks can be named.
    """
    best, highest, searched, is_cut_off = None, 0.0, 0, False
    for (name, rows, day_zero, is_hidden), delimiter in _grids(data, limits):
        if highest == 1 and (is_hidden or delimiter):
            return
        where = (
            f"text separated by {_DELIMITERS[delimiter]}" if delimiter else f"sheet {quoted(name)}"
        )
        top: list[Row] = []
        for number, block in _possible_headers(rows, top, limits.columns, header_rows):
            header = joined(block)
            searched += sum(len(text) + header_rows for text in header)
            if searched > limits.searched_characters:
                raise InputError(f"There is too much text to find the headers in. {SAVE_LESS}")
            if (found := score(header)) > highest or found == 1:
                # `top` goes on growing, and so holds the rows read past this header.
                numbered = islice(enumerate(chain(top, rows), start=1), number, None)
                above = top[: number - len(block)]
                best = FoundTable(
                    where, number, above, header, numbered, delimiter, day_zero, block, name
                )
                highest, is_cut_off = found, _runs_past(limits.columns, top[len(above) :])
                if found == 1:
                    _refuse_width(is_cut_off, limits)
                    yield best
                    break
        if not best:  # the headers may lie past the last column that is read
            is_cut_off = is_cut_off or _runs_past(limits.columns, top)
    if highest < 1:
        _refuse_width(is_cut_off, limits)
        if best:
            yield best


def _runs_past(columns: int, rows: list[Row]) -> bool:
    return any(str(cell).strip() for row in rows for cell in row[columns:])


def _refuse_width(is_cut_off: bool, limits: WorkbookLimits) -> None:
    if is_cut_off:
        raise InputError(
            f"The file has more than {limits.columns:,} columns. Delete those that are not needed."
        )


def _possible_headers(
    rows: Iterator[Row], top: list[Row], columns: int, most_rows: int
) -> Iterator[tuple[int, list[Row]]]:
    """Each row of words with its number: alone, then with those above. Rows read go into `top`."""
    for number, row in enumerate(islice(rows, _HEADER_WITHIN), start=1):
        top.append(row)
        if sum(map(_has_words, filter(None, row[:columns]))) >= 2:
            for count in range(1, min(most_rows, number) + 1):
                yield number, [each[:columns] for each in top[-count:]]


def _grids(data: bytes, limits: WorkbookLimits) -> Iterator[tuple[Sheet, str | None]]:
    """A text file is tried with each separator."""
    if data.startswith(_OLD_EXCEL):
        raise InputError(
            "This is an old or password-protected Excel file. Save it as .xlsx or CSV."
        )
    if data.startswith(b"PK\x03\x04"):
        sheets = sheets_of(data, limits)
        while sheets:  # a sheet that has been passed over is let go of
            yield sheets.pop(0), None
        return
    text = decode(data)
    for delimiter in _DELIMITERS:
        yield Sheet("", _csv_rows(text, delimiter), DAY_ZERO, is_hidden=False), delimiter


def _csv_rows(text: str, delimiter: str) -> Iterator[Row]:
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)
    try:
        yield from reader
    except csv.Error as error:
        raise InputError(
            f"Line {reader.line_num} cannot be read: look for a stray quote."
        ) from error
