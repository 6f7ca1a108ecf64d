"""Reads an actuary's projected cash flows from a CSV file or a workbook."""

import math
import re
from dataclasses import dataclass
from typing import Annotated, Any, Literal, Self

from pydantic import BaseModel, ConfigDict, Field, ValidationError, model_validator

from pension_core import limits
from pension_core.errors import InputError, quoted
from pension_core.files import cells
from pension_core.files.sheets import Cell, FoundTable, Row, find_table, plain_name
from pension_core.files.text import refuse_above

UNITS = {"dollars": 1.0, "thousands": 1e3, "millions": 1e6, "billions": 1e9}
_UNIT_HINTS = {
    "billions": r"billion|\$ ?bn?\b",
    "millions": r"million|\$ ?m[mn]?\b",
    "thousands": r"thousand|\$ ?k\b|\$ ?000|'000|\b000s",
}
_COLUMNS = {
    "year": r"(fiscal|plan|calendar|valuation)?(years?|fye?)(end|ending|ended)?(june30|dec31)?",
    "normal_cost": r"(total|projected|gross)*(normal|service)cost.*",
    "payroll": r"(total|projected|covered|pensionable)*(payroll|salaries)(?!growth).*",
    "benefits": r"(total|projected|expected)*benefit.*",
}
_USUAL_NORMAL_COST = (0.04, 0.6)
_FEWEST_YEARS, _MOST_YEARS = limits.CASH_FLOW_YEARS
Amounts = Annotated[
    tuple[Annotated[float, Field(ge=0, le=1e17)], ...],
    Field(min_length=_FEWEST_YEARS, max_length=_MOST_YEARS),
]


class ProjectedFlows(BaseModel):
    """Yearly dollars from the first year on. This is also the form that travels in a link."""

    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False)

    version: Literal[1] = 1
    first_year: int = Field(ge=1950, le=2200)
    payroll: Amounts
    benefits: Amounts
    normal_cost: Amounts | None = None

    @model_validator(mode="after")
    def _same_years(self) -> Self:
        if {len(self.payroll), len(self.normal_cost or self.payroll)} != {len(self.benefits)}:
            raise ValueError("the columns differ in length")
        return self

    @property
    def last_year(self) -> int:
        return self.first_year + len(self.benefits) - 1

    def after(self, valuation_year: int) -> "ProjectedFlows":
        skip = valuation_year + 1 - self.first_year
        if skip < 0 or self.last_year - valuation_year < _FEWEST_YEARS:
            raise InputError(
                f"the cash flows run from {self.first_year} to {self.last_year}, but the valuation "
                f"is for {valuation_year} and needs {valuation_year + 1} to at least "
                f"{valuation_year + _FEWEST_YEARS}; set the valuation year and its figures first"
            )
        columns = {name: getattr(self, name) for name in ("payroll", "benefits", "normal_cost")}
        kept = {name: column and column[skip:] for name, column in columns.items()}
        return self.model_copy(update={"first_year": valuation_year + 1, **kept})


@dataclass(frozen=True)
class Reading:
    flows: ProjectedFlows
    unit: str
    remarks: tuple[str, ...]


def flows_from(document: dict[str, Any]) -> ProjectedFlows:
    try:
        return ProjectedFlows.model_validate(document)
    except ValidationError as error:
        raise InputError(
            f"the cash flows need {_FEWEST_YEARS} to {_MOST_YEARS} calendar years of amounts that "
            "are neither negative nor beyond any plan's size"
        ) from error


def read_cash_flows(data: bytes, reported_benefits: float, unit: str | None = None) -> Reading:
    """Whatever had to be decided about the file is said in the remarks."""
    refuse_above(limits.UPLOAD_BYTES, len(data))
    if unit is not None and unit not in UNITS:
        raise InputError(f"unit: {quoted(unit)} is not allowed; use {', '.join(UNITS)}.")
    table = find_table(data, lambda row: {"year", "payroll", "benefits"} <= _columns(row).keys())
    if table is None:
        raise InputError(
            "No row has the headers year, payroll and benefits. Start from the template, or rename "
            "those three columns."
        )
    places = _one_column_each(table.header)
    remarks = [f"Read as {table.where}."]
    rows = _yearly_rows(table, places, remarks)
    amounts = _amounts(rows, table, remarks)
    unit = _unit(unit, table, amounts["benefits"][0], reported_benefits, remarks)

    is_rate = _normal_cost_is_rate(amounts, rows, table.header, places)
    if is_rate:
        amounts["normal_cost"] = _from_rates(amounts, remarks)
    elif "normal_cost" not in amounts:
        remarks.append("There is no normal cost column, so the plan's reported rate is used.")
    _remark_on_odd_normal_cost(amounts, remarks)
    dollars = {
        name: [float(f"{value * UNITS[unit]:.7g}") for value in column]
        for name, column in amounts.items()
    }
    first_year = min(rows)
    return Reading(flows_from({"first_year": first_year, **dollars}), unit, tuple(remarks))


def _columns(row: Row) -> dict[str, list[int]]:
    found: dict[str, list[int]] = {}
    for index, cell in enumerate(row[: limits.SHEET_COLUMNS]):
        name = plain_name(cell)
        for column, pattern in _COLUMNS.items():
            if name and re.fullmatch(pattern, name):
                found.setdefault(column, []).append(index)
    return found


def _one_column_each(header: Row) -> dict[str, int]:
    columns = _columns(header)
    for name, indexes in columns.items():
        if len(indexes) > 1:
            twins = " and ".join(quoted(header[index]) for index in indexes[:2])
            raise InputError(f"{twins} could each be the {name} column. Remove or rename one.")
    return {name: indexes[0] for name, indexes in columns.items()}


# For each year: its row number, and its cells by column name.
_Rows = dict[int, tuple[int, dict[str, Cell]]]


def _yearly_rows(table: FoundTable, places: dict[str, int], remarks: list[str]) -> _Rows:
    rows: _Rows = {}
    passed_over = []
    for number, row in table.rows:
        if all(map(cells.is_missing, row)):
            continue
        if number > limits.SHEET_ROWS:
            raise InputError(f"The table runs past row {limits.SHEET_ROWS:,}. Keep one row a year.")
        named = {name: row[index] if index < len(row) else "" for name, index in places.items()}
        year = cells.year(named.pop("year"))
        if year is None:
            passed_over.append(str(number))
        elif year in rows:
            raise InputError(f"Rows {rows[year][0]} and {number} are both for {year}. Keep one.")
        elif table.delimiter and not all(map(cells.is_missing, row[len(table.header) :])):
            raise InputError(
                f"Row {number} has more cells than the headers. Put numbers that hold a separator "
                "in quotes, or take the separators out."
            )
        else:
            rows[year] = number, named
    if not _FEWEST_YEARS <= len(rows) <= _MOST_YEARS:
        raise InputError(
            f"The table has {len(rows)} rows with a year such as 2025; it needs {_FEWEST_YEARS} to "
            f"{_MOST_YEARS}."
        )
    if missing := sorted(set(range(min(rows), max(rows))) - rows.keys()):
        raise InputError(f"There is no row for {missing[0]}. The table needs every year.")
    if passed_over:
        remarks.append(
            f"Left out, having no year (totals or notes): row {', '.join(passed_over[:8])}."
        )
    return dict(sorted(rows.items()))


def _amounts(rows: _Rows, table: FoundTable, remarks: list[str]) -> dict[str, list[float]]:
    every_cell = [cell for _, named in rows.values() for cell in named.values()]
    try:
        mark = cells.decimal_mark(every_cell)
    except ValueError as error:
        raise InputError(f"{error}. Use one throughout.") from error
    unclear = [cell for cell in every_cell if isinstance(cell, str) and re.search("[.,]", cell)]
    if mark is None:
        mark = "," if table.delimiter == ";" else "."
        if unclear:
            role = "decimal mark" if mark in unclear[0] else "thousands separator"
            remarks.append(
                f"In {quoted(unclear[0])} the mark was taken as a {role}. Check the table."
            )
    elif mark == ",":
        remarks.append("Commas were read as decimal marks.")

    amounts: dict[str, list[float]] = {}
    for name in next(iter(rows.values()))[1]:
        column = [(number, named[name]) for number, named in rows.values()]
        if name == "normal_cost" and all(cells.is_missing(cell) for _, cell in column):
            continue
        values = [_amount(cell, mark, f"Row {number}, {name}") for number, cell in column]
        if name == "benefits" and min(values) < 0 and max(values) <= 0:
            remarks.append("Benefits are negative in the file, and were read as money paid out.")
            values = [abs(value) for value in values]
        if min(values) < 0:
            number, cell = column[values.index(min(values))]
            raise InputError(f"Row {number}, {name}: {quoted(cell)} is negative. Give it one sign.")
        amounts[name] = values
    if amounts["benefits"][0] == 0:
        raise InputError("The first year's benefits are zero. The table needs all benefits paid.")
    return amounts


def _amount(cell: Cell, mark: str, where: str) -> float:
    if cells.is_missing(cell):
        fault = f"{quoted(cell)} is not a number" if str(cell).strip() else "the cell is empty"
        raise InputError(f"{where}: {fault}. Fill it in, with 0 for nothing.")
    try:
        return cells.number(cell, mark)
    except ValueError as error:
        raise InputError(f"{where}: {error}.") from error


def _unit(
    chosen: str | None, table: FoundTable, first: float, reported: float, remarks: list[str]
) -> str:
    captions = " ".join(str(cell) for row in [*table.above, table.header] for cell in row).lower()
    stated = [unit for unit, hint in _UNIT_HINTS.items() if re.search(hint, captions)]
    if len(stated) > 1 and chosen is None:
        raise InputError(f"The headers mention both {stated[0]} and {stated[1]}. Use one unit.")
    nearest = min(UNITS, key=lambda unit: abs(math.log(first) + math.log(UNITS[unit] / reported)))
    unit = chosen or (stated[0] if stated else nearest)
    why = "as you chose" if chosen else "as the file says"
    if not chosen and not stated:
        why = "a guess: the file does not say, and this is nearest the plan's reported benefits"
    remarks.append(f"Amounts were read as {unit} ({why}).")
    if not 0.5 < (multiple := first * UNITS[unit] / reported) < 2:
        remarks.append(
            f"The first year's benefits are then {multiple:.3g} times the plan's "
            "reported benefits. Check the unit, and that this is the right plan."
        )
    return unit


def _normal_cost_is_rate(
    amounts: dict[str, list[float]], rows: _Rows, header: Row, places: dict[str, int]
) -> bool:
    if "normal_cost" not in amounts:
        return False
    marked = [header[places["normal_cost"]], *(named["normal_cost"] for _, named in rows.values())]
    too_small = 0 < max(amounts["normal_cost"]) < min(100.0, 0.005 * max(amounts["payroll"]))
    return too_small or any(re.search("%|rate|percent", str(cell).lower()) for cell in marked)


def _remark_on_odd_normal_cost(amounts: dict[str, list[float]], remarks: list[str]) -> None:
    if "normal_cost" not in amounts or not amounts["payroll"][0]:
        return
    rate = amounts["normal_cost"][0] / amounts["payroll"][0]
    if not _USUAL_NORMAL_COST[0] <= rate <= _USUAL_NORMAL_COST[1]:
        remarks.append(
            f"The first year's normal cost is {rate * 100:.3g}% of payroll, which is unusual. If "
            'the column holds rates, put "%" in its header.'
        )


def _from_rates(amounts: dict[str, list[float]], remarks: list[str]) -> list[float]:
    scale = 100 if max(amounts["normal_cost"]) > 1 else 1
    rates = [rate / scale for rate in amounts["normal_cost"]]
    remarks.append(f"Normal cost was read as a rate of payroll, {rates[0]:.2%} in the first year.")
    return [rate * payroll for rate, payroll in zip(rates, amounts["payroll"], strict=True)]
