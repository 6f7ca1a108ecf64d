"""Finds the table in a cash-flow file, and the words around it."""

import re
from dataclasses import dataclass, replace
from datetime import date
from itertools import chain, islice

from pension_core import limits
from pension_core.errors import InputError, quoted
from pension_core.files.flows import printed
from pension_core.files.flows.printed import HEADER_ROWS, is_only_words, stacked
from pension_core.files.flows.words import WHOLE, Role, header_score, role_of
from pension_core.files.projected_flows import FEWEST_YEARS
from pension_core.files.sheets import FoundTable, find_tables, joined
from pension_core.files.text import refuse_above
from pension_core.files.workbook import Cell, Row, Rows

_BOUNDS = limits.UPLOADED_WORKBOOK
_MOST_NOTES = 12  # rows, of the title and of footnotes


@dataclass(frozen=True)
class FlowTable:
    where: str
    title: str
    footnotes: str
    header: list[str]
    rows: Rows  # those that are not empty
    delimiter: str | None
    day_zero: date
    sheet: str
    sheets: tuple[str, ...] = ()  # all that hold such a table
    is_chosen: bool = False  # by the reader, or by being named the total
    all_were_searched: bool = True

    @property
    def notes(self) -> str:
        return f"{self.title}. {self.footnotes}"


def open_table(data: bytes, sheet: str | None = None) -> FlowTable:
    refuse_above(limits.UPLOAD_BYTES, len(data))
    table: FlowTable | None = None
    sheets: list[str] = []
    all_were_searched = True
    tables = find_tables(data, header_score, _BOUNDS, HEADER_ROWS)
    while True:
        try:
            found = next(tables)
            top = list(islice(found.rows, FEWEST_YEARS * 4))
        except StopIteration:
            break
        except InputError:  # what comes after the table must not cost the reader her table
            if not table or (sheet and not _is_wanted(table.sheet, sheet)):
                raise
            all_were_searched = False
            break
        has_years = sum(not is_only_words(row) for _, row in top) >= FEWEST_YEARS
        if has_years:
            sheets.append(found.sheet)
        wanted = [name for name in sheets if _is_wanted(name, sheet)]
        if not table or (has_years and [found.sheet] in (sheets, wanted)):
            table = _read_whole(_past_a_summary(found, top))
    if not table:
        raise InputError(
            "No row has the headers year, payroll and benefits. The table needs those columns, "
            "set apart by commas or tabs and not by spaces, and a row for each year, as in the "
            "template. If its years run across, transpose it."
        )
    if sheet and not _is_wanted(table.sheet, sheet):
        raise InputError(f"No sheet named {quoted(sheet)} has a table of cash flows.")
    is_chosen = sum(_is_wanted(name, sheet) for name in sheets) == 1
    return replace(
        table, sheets=tuple(sheets), is_chosen=is_chosen, all_were_searched=all_were_searched
    )


def _is_wanted(name: str, chosen: str | None) -> bool:
    if chosen:
        return name.strip().lower() == chosen.strip().lower()
    return bool(re.search(WHOLE, name.lower()))


def _past_a_summary(found: FoundTable, top: Rows) -> FoundTable:
    """A block of this year's totals may stand above the table, under much the same headers."""
    rows_of_figures = 0
    for count, (number, row) in enumerate(top):
        header = joined([row[: _BOUNDS.columns]])
        if not is_only_words(row):
            rows_of_figures += 1
        elif 0 < rows_of_figures < FEWEST_YEARS - 1 and header_score(header) == 1:
            if header == found.header:  # it is only repeated, as after a page break
                break
            above = [*found.above, [], *(each for _, each in top[:count])]
            found = replace(found, row_number=number, above=above, header_rows=[list(header)])
            top = top[count + 1 :]
            break
    return replace(found, rows=chain(top, found.rows))


def _read_whole(found: FoundTable) -> FlowTable:
    rows = []
    for number, row in found.rows:
        if not "".join(map(str, row)).strip():
            continue
        if number > _BOUNDS.rows:
            raise InputError(f"The table runs past row {_BOUNDS.rows:,}. Keep one row a year.")
        rows.append((number, row[: _BOUNDS.columns + 1]))
    above = [row[: _BOUNDS.columns] for row in found.above[-_MOST_NOTES:]]
    title_rows = len(above) - printed.rows_that_belong(above, found.header_rows)
    block = [*above[title_rows:], *found.header_rows]
    # A lone cell over the header may as well be a centered title, so it counts as both.
    title = [row for n, row in enumerate(above) if n < title_rows or sum(map(bool, row)) == 1]
    # A line of units, or the rest of the header, may stand under it.
    for _ in range(HEADER_ROWS - 1):
        below = rows[0][1] if rows else []
        is_a_label = header_score(stacked([*block, below])) < header_score(stacked(block))
        if below and is_only_words(below) and not is_a_label:
            block.append(rows.pop(0)[1])
    notes = [row for _, row in rows if sum(map(bool, row)) <= 2 and is_only_words(row[1:])]
    header, rows = printed.in_one_panel(printed.over_amounts(stacked(block), rows), rows)
    return FlowTable(
        f"{found.source}, headers in row {found.row_number}",
        _as_text([row for row in title if not _states_a_figure(row)]),
        _as_text(notes[-_MOST_NOTES:]),
        header,
        rows,
        found.delimiter,
        found.day_zero,
        found.sheet,
    )


def _states_a_figure(row: Row) -> bool:
    """As "Assets ($ billions), 7.5" does, whose unit is not the table's."""
    after_the_label = [cell for cell in row if cell != ""][1:]
    return any(re.fullmatch(r"[\d\s$%,.]+", str(cell)) for cell in after_the_label)


def _as_text(rows: list[Row]) -> str:
    lines = (" ".join(filter(None, joined([row]))) for row in rows)
    return ". ".join(filter(None, lines))


def about_sheets(table: FlowTable) -> list[str]:
    """Tiers, scenarios and earlier valuations each get a sheet, so the first is never guessed."""
    others = ", ".join([quoted(name) for name in table.sheets if name != table.sheet][:8])
    if others and not table.is_chosen:
        raise InputError(
            f"Several sheets hold cash flows: {quoted(table.sheet)}, {others}. Choose one."
        )
    remarks = [f"Sheets left out: {others}."] if others else []
    if not table.all_were_searched:
        remarks.append("Later sheets could not be searched, and may hold other cash flows.")
    return remarks


def refuse_stacked(table: FlowTable, lacking: set[Role]) -> None:
    """What a table lacks may be in another below it."""
    for number, row in table.rows if lacking else ():
        roles = set(map(role_of, joined([row]))) if is_only_words(row) else set()
        if "year" in roles and (found := sorted(lacking & roles)):
            raise InputError(
                f"The {found[0]} column is in a second table, from row {number}. Put the two side "
                "by side."
            )


def cell_at(row: Row, place: int) -> Cell:
    return row[place] if place < len(row) else ""
