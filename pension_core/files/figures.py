"""Reads the figures of a loaded table: their decimal mark, their value and their stated unit."""

import re

from pension_core.errors import InputError, quoted
from pension_core.files import cells
from pension_core.files.table import LoadedTable
from pension_core.files.workbook import EMPTY_RESULT, UNCALCULATED, Cell

NO_RESULTS = "The formulas have no saved results. Open the file in Excel, save it, and try again."
UNITS = {"dollars": 1.0, "thousands": 1e3, "millions": 1e6, "billions": 1e9}
_UNIT_HINTS = {
    "billions": r"billion|\$ ?bn?\b",
    "millions": r"million|\$ ?m[mn]?\b",
    "thousands": r"thousand|\$ ?k\b|\$ ?000|'000|\b000'?s|\(000\)",
}
_AN_AMOUNT = r"\$ ?(?!0|1 )\d[\d.,]*[ -]?(billion|million|thousand)"  # "a $7.5 billion plan"
_IN_DOLLARS = r"\(\$\)|\((in )?dollars\)|in (whole )?dollars"


def mark_of(every_cell: list[Cell], table: LoadedTable, remarks: list[str]) -> str:
    mark = cells.decimal_mark(every_cell)
    if mark == ",":
        remarks.append("Commas were read as decimal marks.")
    if mark:
        return mark
    mark = cells.usual_mark(table.delimiter)
    if unclear := next((x for x in every_cell if isinstance(x, str) and re.search("[.,]", x)), ""):
        role = "decimal mark" if mark in unclear else "thousands separator"
        remarks.append(f"In {quoted(unclear)} the mark was taken as a {role}. Check the table.")
    return mark


def figure(cell: Cell, mark: str, where: str) -> float:
    if cell == UNCALCULATED:
        raise InputError(f"{where}: {NO_RESULTS[0].lower()}{NO_RESULTS[1:]}")
    if cell is EMPTY_RESULT:
        raise InputError(
            f"{where}: the formula's saved result is empty. Open the file in Excel, save it, and "
            "try again. If the cell stays blank, fill it in, with 0 for nothing."
        )
    if cells.is_missing(cell):
        fault = f"{quoted(cell)} is not a number" if str(cell).strip() else "the cell is empty"
        raise InputError(f"{where}: {fault}. Fill it in, with 0 for nothing.")
    try:
        return cells.number(cell, mark)
    except ValueError as error:
        raise InputError(f"{where}: {error}.") from error


def stated_units(text: str) -> list[str]:
    text = re.sub(_AN_AMOUNT, "", re.sub(r"\busd\b", "$", text.lower()))
    stated = [unit for unit, hint in _UNIT_HINTS.items() if re.search(hint, text)]
    return stated or (["dollars"] if re.search(_IN_DOLLARS, text) else [])
