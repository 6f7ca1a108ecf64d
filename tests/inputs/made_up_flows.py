"""A small cash-flow table, and ways to save it. Every figure is made up."""

import csv
import io
import zipfile

import openpyxl

from pension_core.files.flows.checks import Totals
from pension_core.files.flows.reading import Choices, read_cash_flows
from pension_core.files.flows.table import open_table
from pension_core.files.projected_flows import ProjectedFlows

TOTALS = Totals(year=2024, payroll=2.2e9, benefits=1.2e9, normal_cost=0.08, member_rate=0.05)
HEADER = ["year", "payroll", "benefits", "normal_cost"]
# In thousands. The normal cost is 8% of payroll.
ROWS = [[2025 + n, 2_244_000 + 50 * n, 1_250_000.5 + n, 179_520 + 4 * n] for n in range(6)]
CLEAN = [HEADER, *ROWS]
EXPECTED = ProjectedFlows(
    first_year=2025,
    payroll=[row[1] * 1000 for row in ROWS],
    benefits=[float(f"{row[2] * 1000:.7g}") for row in ROWS],
    normal_cost=[row[3] * 1000 for row in ROWS],
)


def as_csv(table, delimiter=",", encoding="utf-8", **options):
    text = io.StringIO()
    csv.writer(text, delimiter=delimiter, **options).writerows(table)
    return text.getvalue().encode(encoding)


def workbook(table):
    book = openpyxl.Workbook()
    for row in table:
        book.active.append(row)
    return book


def saved(book):
    file = io.BytesIO()
    book.save(file)
    return file.getvalue()


def as_xlsx(table):
    return saved(workbook(table))


def with_part(data, name, content):
    file = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(data)) as old, zipfile.ZipFile(file, "w") as new:
        parts = {each: old.read(each) for each in old.namelist()} | {name: content}
        for each, part in parts.items():
            new.writestr(each, part, zipfile.ZIP_DEFLATED)
    return file.getvalue()


def written(**formats):
    """The table with some columns written another way."""
    writers = [formats.get(name, lambda value: value) for name in HEADER]
    rows = [[write(cell) for write, cell in zip(writers, row, strict=True)] for row in ROWS]
    return [HEADER, *rows]


def with_cell(row_number, column, value):
    table = [list(row) for row in CLEAN]
    table[row_number - 1][HEADER.index(column)] = value
    return table


def read(data, sheet=None, **choices):
    return read_cash_flows(open_table(data, sheet), TOTALS, Choices(**choices))


def remarks(table, **choices):
    return " ".join(read(as_csv(table), **choices).remarks)
