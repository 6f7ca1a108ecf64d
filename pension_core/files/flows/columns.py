"""The columns of a cash-flow table, and the reader's choice among them."""

from collections.abc import Iterable, Mapping
from typing import NamedTuple

from pension_core.errors import InputError, quoted
from pension_core.files.flows import words
from pension_core.files.flows.words import NEEDED, ROLES, Role
from pension_core.files.sheets import plain_name
from pension_core.files.table import LoadedTable, cell_at, letter
from pension_core.files.workbook import Cell, Row, Rows


class FlowColumn(NamedTuple):
    place: int
    header: str

    def __str__(self) -> str:
        return f"{quoted(self.header, 60)} ({self.letter})"

    @property
    def letter(self) -> str:
        return letter(self.place)

    def says(self, pattern: str) -> bool:
        return words.says(self.header, pattern)

    def cells(self, rows: Rows) -> list[Cell]:
        return [cell_at(row, self.place) for _, row in rows]

    def is_marked_a_rate(self, rows: Iterable[Row]) -> bool:
        return self.says(words.RATE) or any("%" in str(cell_at(row, self.place)) for row in rows)


Columns = dict[Role, list[FlowColumn]]  # several are added up


def every_column(table: LoadedTable) -> list[FlowColumn]:
    return [FlowColumn(*each) for each in enumerate(table.header)]


def headed(role: Role, among: Iterable[FlowColumn]) -> list[FlowColumn]:
    return [each for each in among if words.role_of(each.header) == role]


def saying(pattern: str, among: Iterable[FlowColumn]) -> list[FlowColumn]:
    return [each for each in among if each.says(pattern)]


def not_saying(pattern: str, among: Iterable[FlowColumn]) -> list[FlowColumn]:
    return [each for each in among if not each.says(pattern)]


def named(columns: Iterable[FlowColumn], joint: str) -> str:
    return joint.join(map(str, columns))


def chosen(every: list[FlowColumn], choices: Mapping[str, str]) -> Columns:
    """Each choice is a header, a letter, several with +, or none."""
    columns: Columns = {}
    for name, text in choices.items():
        role = next((each for each in ROLES if plain_name(each) == plain_name(name)), None)
        if role is None:
            raise InputError(f"There is no column role {quoted(name)}; use {', '.join(ROLES)}.")
        columns[role] = []
        if text.strip().lower() == "none":
            continue
        for part in [text] if _called(text, every) else text.split("+")[:20]:
            if not (column := _called(part, every)):
                raise InputError(
                    f"The table has no column {quoted(part)}. Give its header or its letter."
                )
            columns[role].append(column)
    return columns


def _called(text: str, every: list[FlowColumn]) -> FlowColumn | None:
    by_letter = (x for x in every if x.letter == text.strip().upper())
    by_name = (x for x in every if plain_name(x.header) == plain_name(text))
    return next(by_letter, next(by_name, None)) if plain_name(text) else None


def refuse_gaps(table: LoadedTable, columns: Columns) -> None:
    """The reader may say that there is no payroll, but that is never guessed."""
    for role in NEEDED:
        if columns.get(role) or (role == "payroll" and role in columns):
            continue
        if len(rivals := headed(role, every_column(table))[:4]) > 1:
            raise InputError(
                f"{named(rivals, ' and ')} could each be the {role} column. Choose one, or if "
                "they are parts, their sum."
            )
        has = ", ".join(quoted(text) for text in [each for each in table.header if each][:20])
        or_none = ", or none to use our model's" if role == "payroll" else ""
        of_sheet = f" of sheet {quoted(table.sheet)}" if table.sheet else ""
        raise InputError(
            f"No column is headed {role}; the headers{of_sheet} are {has}. Choose one{or_none}."
        )
    taken = [each for group in columns.values() for each in group]
    if twice := [each for each in taken if taken.count(each) > 1]:
        raise InputError(f"{quoted(twice[0].header)} is chosen twice. Choose it once.")
