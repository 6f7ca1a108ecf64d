"""A table of results."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Any

import numpy as np

from pension_core.scenario.folds import Fold
from pension_core.units import Unit, is_missing

if TYPE_CHECKING:
    import pandas as pd

_FIRST_ROWS = 10
Heading = tuple[str, str, Unit]  # the name in files, the label on pages, and the unit


@dataclass(frozen=True)
class Column:
    name: str
    label: str
    unit: Unit
    values: Any  # a list or an array
    opens: Sequence[str] = ()  # the plan that each cell links to
    on_page: bool = True  # else it is only for files

    def cells(self) -> list[Any]:
        """Plain Python values, with None for a figure that does not exist."""
        values = self.values.tolist() if isinstance(self.values, np.ndarray) else self.values
        plain = (value.item() if isinstance(value, np.generic) else value for value in values)
        return [None if is_missing(value) else value for value in plain]


@dataclass(frozen=True)
class Table:
    name: str
    title: str
    columns: Sequence[Column]
    caption: str = ""
    marked: tuple[int, int] | None = None  # the row and column of the reader's scenario
    row_units: Sequence[Unit] | None = None  # where each row of NUMBER columns has its own unit
    anchors: Sequence[str] = ()  # by which a link can point at each row
    fold: Fold | None = None
    rest: Fold | None = None  # with this, only the first rows are shown until it is unfolded
    total: int | None = None  # the row that adds up those above it
    stands_with_charts: bool = False  # it is narrow, and takes a chart's place on the page
    subtitle: str = ""  # what its figures are, where the title is a finding
    order: tuple[str, bool, str] | None = None  # its column, whether descending, and the link's key

    @classmethod
    def from_rows(
        cls,
        name: str,
        title: str,
        headings: Sequence[Heading],
        rows: Sequence[Sequence[Any]],
        **options: Any,
    ) -> "Table":
        columns = [Column(*heading, [row[i] for row in rows]) for i, heading in enumerate(headings)]
        return cls(name, title, columns, **options)

    @classmethod
    def from_columns(
        cls,
        name: str,
        title: str,
        headings: Sequence[Heading],
        columns: Mapping[str, Any],
        caption: str = "",
    ) -> "Table":
        return cls(name, title, [Column(*each, columns[each[0]]) for each in headings], caption)

    def sorted_by(self, name: str, descending: bool, key: str) -> "Table":
        """Rows with no figure come last."""
        cells = next(column for column in self.columns if column.name == name).cells()
        known = [row for row, cell in enumerate(cells) if cell is not None]
        rows = sorted(known, key=cells.__getitem__, reverse=descending)
        rows += [row for row, cell in enumerate(cells) if cell is None]
        return replace(self.cut_to(rows), order=(name, descending, key))

    @property
    def first_rows(self) -> list[int]:
        """The top of a long table, and the reader's own row."""
        top = range(min(_FIRST_ROWS, len(self.columns[0].values)))
        return sorted({*top, *(self.marked or ())[:1]})

    def cut_to(self, rows: Sequence[int], names: Sequence[str] = ()) -> "Table":
        """These rows, in this order; and these columns, if any are named."""

        def picked(values: Any) -> list[Any]:
            return [values[row] for row in rows] if len(values) else []

        kept = (column for column in self.columns if not names or column.name in names)
        columns = [replace(x, values=picked(x.values), opens=picked(x.opens)) for x in kept]
        marked = None
        if self.marked and self.marked[0] in rows:
            marked = rows.index(self.marked[0]), self.marked[1]
        units = self.row_units and picked(self.row_units)
        return replace(self, columns=columns, marked=marked, row_units=units)

    @property
    def for_readers(self) -> "Table":
        return replace(self, columns=[column for column in self.columns if column.on_page])

    @property
    def for_print(self) -> "Table":
        """Without its links too: a long query is of no use once it is wrapped or on paper."""
        kept = [column for column in self.for_readers.columns if column.unit is not Unit.LINK]
        return replace(self, columns=kept)

    def rows(self) -> list[tuple[Any, ...]]:
        return list(zip(*(column.cells() for column in self.columns), strict=True))

    def unit_at(self, row: int, column: Column) -> Unit:
        return self.row_units[row] if self.row_units and column.unit is Unit.NUMBER else column.unit

    def shown_rows(self, places: Sequence[int] | None = None) -> list[list[str]]:
        rows = self.rows()
        return [
            [
                self.unit_at(index, column).show(cell)
                for column, cell in zip(self.columns, rows[index], strict=True)
            ]
            for index in (range(len(rows)) if places is None else places)
        ]

    def records(self) -> list[dict[str, Any]]:
        names = [column.name for column in self.columns]
        return [dict(zip(names, row, strict=True)) for row in self.rows()]

    def to_frame(self) -> "pd.DataFrame":
        import pandas as pd  # a third of the start-up time, and the dashboard never needs it

        return pd.DataFrame({column.name: column.cells() for column in self.columns})
