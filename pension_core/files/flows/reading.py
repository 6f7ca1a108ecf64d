"""Reads an actuary's projected cash flows, and says each thing that it decided."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field

from pension_core.errors import InputError, quoted
from pension_core.files.figures import UNITS
from pension_core.files.flows import guess, normal_cost, words
from pension_core.files.flows.amounts import added, figures_in, units_of
from pension_core.files.flows.checks import ByRole, Totals, check_against
from pension_core.files.flows.columns import (
    Columns,
    chosen,
    every_column,
    named,
    refuse_gaps,
    saying,
)
from pension_core.files.flows.members import what_lacks_hires
from pension_core.files.flows.table import about_sheets, refuse_stacked
from pension_core.files.flows.words import NEEDED, ROLES
from pension_core.files.flows.years import yearly_rows
from pension_core.files.projected_flows import ProjectedFlows, flows_from
from pension_core.files.table import LoadedTable

MEMBERS = {"all": "present and future members", "present": "present members only"}
_FEW_REFUNDS = 0.001  # of benefits; ours


@dataclass(frozen=True)
class Choices:
    """What the reader has said about the file; the rest is worked out."""

    unit: str | None = None
    members: str | None = None
    columns: Mapping[str, str] = field(default_factory=dict)

    def __post_init__(self) -> None:
        for name, allowed in (("unit", UNITS), ("members", MEMBERS)):
            if (value := getattr(self, name)) is not None and value not in allowed:
                use = ", ".join(allowed)
                raise InputError(f"{name}: {quoted(value)} is not allowed; use {use}.")


@dataclass(frozen=True)
class Reading:
    flows: ProjectedFlows
    unit: str
    columns: Columns  # those used in the end
    remarks: tuple[str, ...]  # whatever had to be decided about the file


def columns_of(table: LoadedTable, choices: Choices) -> Columns:
    return guess.best_guess(table) | chosen(every_column(table), choices.columns)


def read_cash_flows(table: LoadedTable, totals: Totals, choices: Choices) -> Reading:
    sheets, columns, every = about_sheets(table), columns_of(table, choices), every_column(table)
    guessed = [role for role in ROLES if role not in chosen(every, choices.columns)]
    refuse_stacked(table, {*NEEDED[1:]} - columns.keys())
    refuse_gaps(table, columns)
    _refuse_deflated(table, columns)
    columns = {role: group for role, group in columns.items() if group}
    remarks = [x for role in guessed for x in guess.queries(role, columns.get(role, []), every)]
    rows, years_used = yearly_rows(table, columns, totals.year, remarks)
    may_be_in = "refunds" in columns and "refunds" in guessed
    if may_be_in and (why := guess.why_refunds_are_in(table, rows[0][1], columns)):
        remarks.append(f"Refunds were not added, because {why}.")
        del columns["refunds"]

    figures = figures_in(table, rows, columns, remarks)
    given = {role: group for role, group in columns.items() if group[0] in figures}
    multiple = added(figures, given["benefits"])[0] / totals.benefits
    unit, units = units_of(table, figures, multiple, choices.unit, remarks)
    dollars = {x: [each * UNITS[units[x]] for each in figures[x]] for x in figures}
    paid = added(dollars, given["benefits"] + given.get("refunds", []))
    if "refunds" in given:
        remarks.append(_about_refunds(sum(added(dollars, given["refunds"])), sum(paid)))
    if not (pay := added(dollars, given.get("payroll", []))):
        pay = list(totals.modeled_payroll[: len(rows)])
        remarks.append("No column is the payroll, so our model's is used.")
    amounts: ByRole = {"payroll": pay[:years_used], "benefits": paid[:years_used]}
    check_against(totals, amounts, {role: units[x[0]] for role, x in given.items()}, remarks)

    without_hires = None
    if totals.payroll and not totals.is_closed and choices.members != "all":
        # Selected later years are not used, but they show whom the table covers.
        as_printed: ByRole = {"payroll": pay, "benefits": paid}
        without_hires = what_lacks_hires(table, columns, as_printed, choices.members, remarks)
    if taken := given.get("normal_cost"):
        rates = normal_cost.rates_among(rows, given, figures)
        money = added(dollars, [x for x in taken if x not in rates])[:years_used]
        pay = amounts["payroll"]
        costs = normal_cost.in_dollars(money, added(figures, rates)[:years_used], pay, remarks)
        doubts = dict(normal_cost.doubts(table, taken, costs, pay, totals, without_hires))
        if "normal_cost" in guessed and (why := next(filter(None, doubts.values()), None)):
            remarks.append(f"The normal cost was set aside for the plan's reported rate: {why}.")
            del columns["normal_cost"]
        else:
            amounts["normal_cost"] = costs
            remarks += doubts
    else:
        remarks.append("No column is the total normal cost, so the plan's reported rate is used.")

    stored = {str(role): [float(f"{x:.7g}") for x in column] for role, column in amounts.items()}
    marks = {"version": 2 if without_hires else 1, "without_hires": without_hires}
    flows = flows_from({"first_year": totals.year + 1, **stored, **marks})
    opening = f"Read as {table.where}.", *sheets, *_about_columns(table, columns)
    return Reading(flows, unit, columns, (*opening, *remarks))


def _refuse_deflated(table: LoadedTable, columns: Columns) -> None:
    deflated = saying(words.DEFLATED, every_column(table))
    if taken := [x for group in columns.values() for x in group if x in deflated]:
        raise InputError(
            f"{quoted(taken[0].header)} has inflation taken out. Give each year's amounts in that "
            "year's dollars."
        )
    # Words about real dollars may only explain a column that is left out.
    if not deflated and any(words.says(x, words.DEFLATED) for x in words.describing(table.notes)):
        raise InputError("The file says that inflation is taken out. Give each year's own dollars.")


def _about_columns(table: LoadedTable, columns: Columns) -> Iterator[str]:
    taken = (f"{ROLES[x]} from {named(columns[x], ' plus ')}" for x in ROLES if x in columns)
    yield f"Columns taken: {'; '.join(taken)}."
    used = {each for group in columns.values() for each in group}
    if others := [x for x in every_column(table) if x.header and x not in used]:
        yield f"Left out: {named(others, ', ')}."


def _about_refunds(refunds: float, with_benefits: float) -> str:
    if not refunds:
        return (
            "The refunds are all zero. If they are formulas, recalculate the workbook and save it."
        )
    doubt = f" They are under {_FEW_REFUNDS:.1%} of them, so check their unit."
    return (
        f"Refunds were added to benefits.{doubt if refunds < _FEW_REFUNDS * with_benefits else ''}"
    )
