"""Reads the amounts in a cash-flow table: their sign and their unit."""

import math

from pension_core.errors import InputError, quoted
from pension_core.files import cells
from pension_core.files.figures import UNITS, figure, mark_of, stated_units
from pension_core.files.flows.columns import Columns, FlowColumn
from pension_core.files.flows.words import EMPLOYERS, ROLES, names_a_part
from pension_core.files.table import LoadedTable
from pension_core.files.workbook import EMPTY_RESULT, Rows

Figures = dict[FlowColumn, list[float]]


def figures_in(table: LoadedTable, rows: Rows, columns: Columns, remarks: list[str]) -> Figures:
    """An optional role that is empty throughout is left out."""
    given = {(role, x): x.cells(rows) for role in columns if role != "year" for x in columns[role]}
    mark = mark_of([cell for each in given.values() for cell in each], table, remarks)
    found = {}
    for (role, column), written in given.items():
        is_empty = all(
            cells.is_missing(cell) and cell is not EMPTY_RESULT
            for each in columns[role]
            for cell in given[role, each]
        )
        if is_empty and role == "payroll":
            raise InputError(
                "The payroll column is empty. Choose another, or none to use our model's."
            )
        if is_empty and role != "benefits":
            continue
        is_one_of_several = len(columns[role]) > 1
        is_a_share = role == "normal_cost" and is_one_of_several and not names_a_part(column.header)
        # A group that has not begun, or is over, is often left blank.
        blank_is_zero = role == "refunds" or (is_one_of_several and not is_a_share)
        values = [
            0.0
            if blank_is_zero and cell == "" and cell is not EMPTY_RESULT
            else figure(cell, mark, f"Row {number}, {ROLES[role]}")
            for (number, _), cell in zip(rows, written, strict=True)
        ]
        if role in ("benefits", "refunds") and min(values) < 0 and max(values) <= 0:
            remarks.append(f"{role.capitalize()} are negative in the file: read as money paid out.")
            values = [abs(value) for value in values]
        # The employers' share is negative where members pay more than the whole normal cost.
        if min(values) < 0 and not (is_a_share and column.says(EMPLOYERS)):
            at = values.index(min(values))
            where = f"Row {rows[at][0]}, {ROLES[role]}"
            raise InputError(f"{where}: {quoted(written[at])} is negative. Give it one sign.")
        found[column] = values
    if not any(found[each][0] for each in columns["benefits"]):
        raise InputError("The first year's benefits are zero. The table needs all benefits paid.")
    return found


def units_of(
    table: LoadedTable, figures: Figures, multiple: float, chosen: str | None, remarks: list[str]
) -> tuple[str, dict[FlowColumn, str]]:
    """The file's unit, and each column's. `multiple` is its first benefits over the plan's."""
    own = {x: stated[0] for x in figures if (stated := stated_units(x.header))}
    stated = stated_units(table.title) or list(own.values())[:1]
    if not stated and len(in_notes := stated_units(f"{table.sheet}. {table.footnotes}")) == 1:
        stated = in_notes
    if chosen:
        unit, why = chosen, "as you chose"
        own = own if len({*own.values()}) > 1 else {}
    elif len(stated) > 1 and len(own) < len(figures):
        raise InputError(f"The title mentions both {stated[0]} and {stated[1]}. Choose the unit.")
    elif stated:
        unit, why = stated[0], "as the file says"
    else:
        unit = min(UNITS, key=lambda x: abs(math.log(max(multiple * UNITS[x], math.ulp(0)))))
        why = "a guess: the file does not say, and this is nearest the plan's reported benefits"
    others = (f"; {quoted(x.header, 60)} as {each}" for x, each in own.items() if each != unit)
    remarks.append(f"Amounts were read as {unit} ({why}){''.join(others)}.")
    return unit, {x: own.get(x, unit) for x in figures}


def added(figures: Figures, columns: list[FlowColumn]) -> list[float]:
    return [sum(year) for year in zip(*(figures[x] for x in columns), strict=True)]
