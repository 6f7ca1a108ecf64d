"""Undoes a printed page's layout: headers over several rows, lone dollar signs, and panels."""

import re
from collections import Counter

from pension_core.files import cells
from pension_core.files.flows.words import header_score, names_a_subgroup, role_of
from pension_core.files.sheets import joined
from pension_core.files.workbook import Row, Rows

HEADER_ROWS = 3
# "($000)" and "2022 dollars" name units.
_A_FIGURE = re.compile(
    r"(?!\W*(000\W*$|\d{4} (dollars|\$\W*$)))\W*(\d[\d\W]*$|(fye?)? ?\d{4})", re.IGNORECASE
)
_LONGEST_LINE = 60  # characters; more is a title


def is_only_words(row: Row) -> bool:
    return not any(_A_FIGURE.match(str(cell)) for cell in row if cell != "")


def rows_that_belong(above: list[Row], block: list[Row]) -> int:
    """How many of the rows just above the header are its top lines, and not a title."""
    first_column = next(place for place, text in enumerate(joined(block)) if text)
    for count, row in enumerate(reversed(above[-HEADER_ROWS + 1 :])):
        filled = {place: str(cell).strip() for place, cell in enumerate(row) if str(cell).strip()}
        is_title = filled.keys() <= {first_column} or any(
            len(text) > _LONGEST_LINE or text.endswith(":") for text in filled.values()
        )
        block = [row, *block]
        if is_title or not is_only_words(row) or header_score(stacked(block)) < 1:
            return count
    return len(above[-HEADER_ROWS + 1 :])


def stacked(block: list[Row]) -> list[str]:
    header = joined(block[-1:])
    for row in reversed(block[:-1]):
        header = joined([list(_spread(joined([row]), header)), list(header)])
    return header


def _spread(upper: list[str], lower: list[str]) -> list[str]:
    """A cell merged over a group of columns holds its text only in the first of them."""
    spread = [*upper, *[""] * (len(lower) - len(upper))]
    repeated = Counter(text.lower() for text in lower if role_of(text))
    for place in range(1, len(lower)):
        label, pair = spread[place - 1], lower[place - 1 : place + 1]
        if spread[place] or not all(pair):
            continue
        # Either "Tier 1" stands over payroll and benefits, or "Payroll" over the tiers.
        if repeated[pair[1].lower()] > 1 or (
            role_of(label) not in (None, "year") and all(map(names_a_subgroup, pair))
        ):
            spread[place] = label
    return spread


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
