"""One table as CSV, unrounded."""

import csv
import io
import re
import unicodedata
from collections.abc import Iterable, Sequence
from typing import Any

from pension_core.printable import printable
from pension_core.results.table import Table

_FORMULA_STARTS = ("=", "+", "-", "@")
# Where lists are separated by semicolons, a spreadsheet starts a new cell after each.
_FORMULA_AFTER_SEMICOLON = re.compile(r';(?=[ "]*[=@]|"*[-+])')


def to_csv(table: Table) -> bytes:
    return rows_as_csv([[column.name for column in table.columns], *table.rows()])


def rows_as_csv(rows: Iterable[Sequence[Any]]) -> bytes:
    text = io.StringIO()
    csv.writer(text).writerows(
        [_never_a_formula(cell) if isinstance(cell, str) else cell for cell in row] for row in rows
    )
    return text.getvalue().encode()


def _never_a_formula(text: str) -> str:
    text = _FORMULA_AFTER_SEMICOLON.sub(";'", printable(text))
    # Excel also takes the full-width forms of these signs.
    start = unicodedata.normalize("NFKC", text).lstrip(' "')
    return f"'{text}" if start.startswith(_FORMULA_STARTS) else text
