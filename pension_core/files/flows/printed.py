"""Undoes what a table owes to the printed page that it was copied from."""

from pension_core.files import cells
from pension_core.files.flows.words import role_of
from pension_core.files.workbook import Row

Rows = list[tuple[int, Row]]


def over_amounts(header: list[str], rows: Rows) -> list[str]:
    """A dollar sign may have a cell of its own, under the header of the amount beside it."""
    header = [*header, ""]
    for place in range(len(header) - 1):
        if header[place] and not header[place + 1]:
            under = {str(cell).strip() for _, row in rows for cell in row[place : place + 1]}
            if "$" in under and under <= {"$", "", header[place]}:
                header[place : place + 2] = "", header[place]
    return header if header[-1] else header[:-1]


def in_one_panel(header: list[str], rows: Rows) -> tuple[list[str], Rows]:
    """Later years may stand to the right of the first ones, under the same headers."""
    first = next((text for text in header if role_of(text) == "year"), None)
    starts = [place for place, text in enumerate(header) if text == first]
    if len(starts) < 2 or not rows:
        return header, rows
    panels = [slice(start, start + starts[1] - starts[0]) for start in starts]
    names = {"|".join(header[panel]).rstrip("|") for panel in panels}
    opening = (cell for panel in panels for cell in rows[0][1][panel][:1])
    years = {cells.year(cell) or cells.count(cell) for cell in opening}
    if len(names) > 1 or len(years - {None}) < len(panels):
        return header, rows
    lines = [(number, row[panel]) for panel in panels for number, row in rows]
    return header[panels[0]], [line for line in lines if any(cell != "" for cell in line[1])]
