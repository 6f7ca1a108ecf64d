"""The sheet that opens when a reader chooses Edit Data."""

import io
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from xlsxwriter.utility import xl_col_to_name

from pension_core.exports.charts.drawing import Drawing
from pension_core.exports.office import new_workbook, write_cell

_SHEET = "Data"


@dataclass(frozen=True)
class SheetColumn:
    place: int
    heading: str
    values: list[Any]

    @property
    def heading_address(self) -> str:
        return f"{_SHEET}!${xl_col_to_name(self.place)}$1"

    @property
    def address(self) -> str:
        letter = xl_col_to_name(self.place)
        return f"{_SHEET}!${letter}$2:${letter}${len(self.values) + 1}"


SheetColumns = Sequence[tuple[SheetColumn, SheetColumn]]


def columns_of(drawing: Drawing) -> SheetColumns:
    """Each series' x and y. Neighbors with the same x share its column."""
    pairs: list[tuple[SheetColumn, SheetColumn]] = []
    for series in drawing.series:
        xs, place = np.asarray(series.x).tolist(), pairs[-1][1].place + 1 if pairs else 0
        if pairs and (drawing.categories or pairs[-1][0].values == xs):
            x = pairs[-1][0]
        elif drawing.tick_labels:  # the first column is left for the categories in full
            x, place = SheetColumn(1, "Axis label", list(drawing.tick_labels)), 2
        else:
            x, place = SheetColumn(place, drawing.x.title, xs), place + 1
        pairs.append((x, SheetColumn(place, series.name, np.asarray(series.y, float).tolist())))
    return pairs


def sheet_of(drawing: Drawing) -> bytes:
    by_place = {column.place: column for pair in columns_of(drawing) for column in pair}
    by_place.setdefault(0, SheetColumn(0, drawing.x.title, list(drawing.categories or ())))
    file = io.BytesIO()
    with new_workbook(file) as book:
        sheet = book.add_worksheet(_SHEET)
        for column in by_place.values():
            sheet.set_column(column.place, column.place, 18)
            # A label's line breaks must outlive an edit, which reads the heading back.
            write_cell(sheet, 0, column.place, column.heading, keep_lines=True)
            for row, value in enumerate(column.values, start=1):
                write_cell(sheet, row, column.place, value)
    return file.getvalue()
