"""Finds a cash-flow table's row for each year."""

import re
from collections.abc import Callable

from pension_core.errors import InputError, quoted
from pension_core.files import cells
from pension_core.files.figures import NO_RESULTS
from pension_core.files.flows.columns import Columns, FlowColumn
from pension_core.files.flows.words import ROLES
from pension_core.files.projected_flows import FEWEST_YEARS, MOST_YEARS, years_fault
from pension_core.files.table import LoadedTable, cell_at
from pension_core.files.workbook import EMPTY_RESULT, UNCALCULATED, Cell, Row, Rows

_STARTS_IN_TITLE = r"years? (beginning|starting) (on )?(july|sep|oct|7/|9/|10/)"


def yearly_rows(
    table: LoadedTable, columns: Columns, valuation_year: int, remarks: list[str]
) -> tuple[Rows, int]:
    """From the year after the valuation on, and how many of them follow without a gap."""
    written = columns["year"][0].cells(table.rows)
    for column in (x.cells(table.rows) for group in columns.values() for x in group):
        has_no_results = not any(column) and any(cell is EMPTY_RESULT for cell in column)
        if has_no_results or UNCALCULATED in column[:FEWEST_YEARS]:
            raise InputError(NO_RESULTS)
    years = _years(table, columns["year"][0], valuation_year, remarks)
    by_year: dict[int, tuple[int, Row]] = {}
    for year, (number, row) in zip(years, table.rows, strict=True):
        if year is None:
            continue
        if year in by_year:
            raise InputError(
                f"Rows {by_year[year][0]} and {number} are both for {year}. Give one row a year, "
                "for the whole plan."
            )
        table.refuse_spill(number, row)
        by_year[year] = number, row
    amounts = [x for role in columns if role != "year" for x in columns[role]]
    filled = _years_with(amounts, by_year, cells.is_missing)
    if len(filled) < FEWEST_YEARS:
        raise InputError(
            f"The table has {len(filled)} rows with a year such as 2025 and amounts; it needs at "
            f"least {FEWEST_YEARS}."
        )
    if fault := years_fault(min(filled), max(filled), valuation_year):
        raise InputError(f"{fault[0].upper()}{fault[1:]}.")
    last = min(max(filled), valuation_year + MOST_YEARS)
    for role in ("payroll", "benefits", "normal_cost"):
        ends = max(_years_with(columns.get(role, []), by_year, _is_blank), default=0)
        if valuation_year + FEWEST_YEARS <= ends < last:
            remarks.append(f"The {ROLES[role]} column ends in {ends}.")
            last = ends
    wanted = range(valuation_year + 1, last + 1)
    missing = [year for year in wanted if year not in by_year]
    selected = []
    if missing and missing[0] > valuation_year + FEWEST_YEARS and missing[0] + 1 in missing:
        remarks.append(f"After {missing[0] - 1} the table skips years, so our model carries on.")
        selected = [year for year in sorted(filled) if missing[0] < year <= last]
        wanted = range(wanted[0], missing[0])
    elif missing:
        near = (
            f"Row {number} has {quoted(cell)} for its year. "
            for (number, _), cell in zip(table.rows, written, strict=True)
            if str(missing[0]) in str(cell)
        )
        raise InputError(
            f"There is no row for {missing[0]}. {next(near, '')}The table needs every year."
        )
    if len(wanted) < len(by_year):
        remarks.append(f"Only the years {wanted[0]} to {wanted[-1]} are used.")
    if undated := [str(row[0]) for year, row in zip(years, table.rows, strict=True) if not year]:
        remarks.append(f"Left out, having no year (totals or notes): row {', '.join(undated[:8])}.")
    return [by_year[year] for year in (*wanted, *selected)], len(wanted)


def _years_with(
    columns: list[FlowColumn], by_year: dict[int, tuple[int, Row]], is_empty: Callable[[Cell], bool]
) -> list[int]:
    rows = ((year, row) for year, (_, row) in by_year.items())
    return [year for year, row in rows if not all(is_empty(cell_at(row, x.place)) for x in columns)]


def _is_blank(cell: Cell) -> bool:
    return not str(cell).strip()


def _years(
    table: LoadedTable, dates: FlowColumn, valuation_year: int, remarks: list[str]
) -> list[int | None]:
    column = dates.cells(table.rows)
    counts = [cells.count(cell) for cell in column]
    column = [table.dated(cell) for cell in column]
    years = [cells.year(cell) for cell in column]
    if not any(years) and min((x for x in counts if x is not None), default=None) in (0, 1):
        remarks.append(
            f"Years are counted from the valuation, so year 1 was read as {valuation_year + 1}."
        )
        return [None if count is None else valuation_year + count for count in counts]
    has_starts = any(map(cells.starts_a_fiscal_year, column)) and not dates.says(r"\bend|fye")
    if has_starts or _named_by_start(table, dates.header.lower()):
        remarks.append("The file names each year by its start, so one was added for its end.")
        return [year and year + 1 for year in years]
    return years


def _named_by_start(table: LoadedTable, heading: str) -> bool:
    """A calendar year has one name for its start and its end."""
    headers = " ".join(table.header).lower()
    if "valuation" in heading and re.search(r"(following|next) (\w+ )?year", headers):
        return True
    in_title = re.search(_STARTS_IN_TITLE, table.title.lower())
    says_so = re.search(r"begin|start|fyb|\b((july?|sep\w*|oct\w*)\.? |(7|9|10)/)1\b", heading)
    return bool(says_so or in_title) and not re.search(r"jan|calendar|\b1/1\b|\bend|fye", heading)
