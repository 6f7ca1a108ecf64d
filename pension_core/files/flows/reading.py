"""Reads an actuary's projected cash flows, and says each thing that it decided."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from pension_core.errors import InputError, quoted
from pension_core.files.flows import columns as headers
from pension_core.files.flows.amounts import (
    UNITS,
    holds_refunds,
    is_cost_a_rate,
    numbers_in,
    units_of,
    with_bare_totals,
)
from pension_core.files.flows.checks import (
    Amounts,
    Totals,
    about_refunds,
    check_against,
    settle_normal_cost,
    what_lacks_hires,
)
from pension_core.files.flows.table import FlowTable, about_sheets
from pension_core.files.flows.words import is_deflated, without_asides
from pension_core.files.flows.years import yearly_rows
from pension_core.files.projected_flows import ProjectedFlows, flows_from

MEMBERS = {"all": "present and future members", "present": "present members only"}


@dataclass(frozen=True)
class Choices:
    """What the reader has said about the file; the rest is worked out."""

    unit: str | None = None
    members: str | None = None
    columns: Mapping[str, str] = field(default_factory=dict)

    def __post_init__(self) -> None:
        for name, value, allowed in (
            ("unit", self.unit, UNITS),
            ("members", self.members, MEMBERS),
        ):
            if value is not None and value not in allowed:
                raise InputError(
                    f"{name}: {quoted(value)} is not allowed; use {', '.join(allowed)}."
                )


@dataclass(frozen=True)
class Reading:
    flows: ProjectedFlows
    unit: str
    remarks: tuple[str, ...]  # whatever had to be decided about the file


def columns_of(table: FlowTable, choices: Choices) -> headers.Columns:
    guess = with_bare_totals(table, headers.guessed(table.header))
    return headers.chosen(table.header, guess, choices.columns)


def read_cash_flows(table: FlowTable, totals: Totals, choices: Choices) -> Reading:
    sheets, columns = about_sheets(table), columns_of(table, choices)
    headers.refuse_gaps(table.header, columns)
    columns = {role: places for role, places in columns.items() if places}
    # Words about real dollars may only explain a column that is left out.
    said = without_asides(f"{table.title}. {table.footnotes}")
    if is_deflated(said) and not any(map(is_deflated, table.header)):
        raise InputError("The file says that inflation is taken out. Give each year's own dollars.")
    remarks = [f"Read as {table.where}.", *sheets, *headers.described(table.header, columns)]
    remarks += headers.about_missed_parts(table.header, columns, choices.columns)
    rows = yearly_rows(table, columns, totals.year, remarks)
    by_place = numbers_in(table, rows, columns, remarks)
    cost_is_rate = is_cost_a_rate(table, rows, columns, by_place)
    money = [
        x for role in columns if role != "normal_cost" or not cost_is_rate for x in columns[role]
    ]
    unit, units = units_of(table, columns, by_place, totals.benefits, choices.unit, remarks)
    amounts: Amounts = {
        role: [
            sum(by_place[x][year] * (UNITS[units[x]] if x in money else 1) for x in places)
            for year in range(len(rows))
        ]
        for role, places in columns.items()
        if places[0] in by_place
    }
    if refunds := amounts.pop("refunds", None):
        if "refunds" not in choices.columns and holds_refunds(table, rows[0][1], columns):
            remarks.append("Refunds were not added, because the total of benefits holds them.")
        else:
            remarks.append(about_refunds(refunds, amounts["benefits"]))
            amounts["benefits"] = [sum(x) for x in zip(amounts["benefits"], refunds, strict=True)]
    if "payroll" not in amounts:
        amounts["payroll"] = list(totals.modeled_payroll[: len(rows)])
        remarks.append("No column is the payroll, so our model's is used.")
    check_against(totals, amounts, {x: units.get(columns[x][0], unit) for x in columns}, remarks)
    settle_normal_cost(amounts, cost_is_rate, remarks)
    without_hires = what_lacks_hires(table, columns, amounts, totals, choices.members, remarks)
    dollars = {str(role): [float(f"{x:.7g}") for x in column] for role, column in amounts.items()}
    marks = {"version": 2 if without_hires else 1, "without_hires": without_hires}
    return Reading(
        flows_from({"first_year": totals.year + 1, **dollars, **marks}), unit, tuple(remarks)
    )
