import csv
import io
import zipfile
from datetime import date

import openpyxl
import pytest

from pension_core import limits
from pension_core.errors import InputError
from pension_core.files.cash_flow_file import ProjectedFlows, read_cash_flows
from tests.inputs.damage import survivors

REPORTED_BENEFITS = 1.2e9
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


def read(data, unit=None):
    return read_cash_flows(data, REPORTED_BENEFITS, unit)


def remarks(table, unit=None):
    return " ".join(read(as_csv(table), unit).remarks)


def continental(value):
    return f"{value:,}".translate(str.maketrans(",.", ".,"))


MESSES = {
    "clean": CLEAN,
    "title": [["Projected benefits, by year"], ["Prepared for the board"], [], *CLEAN],
    "padded headers": [[" YEAR ", "Payroll\u00a0", "  benefits", "Normal\nCost"], *ROWS],
    "other headers": [["FYE", "Covered Payroll", "Benefit Payments", "Service cost"], *ROWS],
    "thousands separators": written(payroll="{:,}".format, benefits="{:,}".format),
    "dollar signs": written(payroll="${:,.2f}".format, benefits=" $ {} ".format),
    "percent": written(normal_cost=lambda _: "8.00%"),
    "fractions": written(normal_cost=lambda _: 0.08),
    "percent with no sign": written(normal_cost=lambda _: 8),
    "brackets": written(benefits="({:,})".format),
    "negative benefits": written(benefits=lambda value: -value),
    "years with decimals": written(year="{}.00".format),
    "fiscal years": written(year="FY{}".format),
    "dates": written(year=lambda year: date(year, 6, 30)),
    "empty rows": [HEADER, [], *ROWS[:2], [None] * 4, *ROWS[2:], [], [" "]],
    "empty columns": [[row[0], None, *row[1:], None, None] for row in CLEAN],
    "other columns": [["Payroll growth", *HEADER], *([0.03, *row] for row in ROWS)],
    "totals and notes": [*CLEAN, ["Total", 1e7, 7e6, 1e6], ["Source: the actuary"]],
    "away from A1": [[], [], *([None, None, *row] for row in CLEAN)],
    "reversed": [HEADER[::-1], *(row[::-1] for row in ROWS[::-1])],
}


@pytest.mark.parametrize("save", [as_csv, as_xlsx])
@pytest.mark.parametrize("mess", MESSES)
def test_messy_table_reads_as_the_clean_one(mess, save):
    assert read(save(MESSES[mess])).flows == EXPECTED


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252"])
@pytest.mark.parametrize("delimiter", ",;\t")
def test_encodings_and_separators(encoding, delimiter):
    table = [*CLEAN, ["The actuary\u2019s figures"]]
    assert read(as_csv(table, delimiter, encoding)).flows == EXPECTED


@pytest.mark.parametrize("delimiter", ",;")
def test_decimal_commas_are_read_and_said(delimiter):
    reading = read(as_csv(written(**dict.fromkeys(HEADER, continental)), delimiter))
    assert reading.flows == EXPECTED
    assert "Commas were read as decimal marks." in reading.remarks


def test_dash_is_zero():
    assert read(as_csv(with_cell(7, "normal_cost", "-"))).flows.normal_cost[-1] == 0


def test_table_on_a_later_sheet_is_found_and_named():
    book = workbook(CLEAN)
    book.active.title = "Projection"
    book.create_sheet("Cover", 0)["B2"] = "Valuation report"
    reading = read(saved(book))
    assert reading.flows == EXPECTED
    assert reading.remarks[0] == 'Read as sheet "Projection", headers in row 1.'


def test_visible_sheet_comes_before_a_hidden_one():
    book = workbook(CLEAN)
    draft = book.create_sheet("Draft", 0)
    draft.append(HEADER)
    draft.sheet_state, book.active = "hidden", 1
    assert read(saved(book)).flows == EXPECTED


def test_cells_formatted_as_percent():
    book = workbook(written(normal_cost=lambda _: 0.08))
    for cell in book.active["D"]:
        cell.number_format = "0.00%"
    assert read(saved(book)).flows == EXPECTED


def test_guessed_unit_is_said_to_be_a_guess():
    assert "read as thousands (a guess" in remarks(CLEAN)


def test_stated_unit_beats_the_guess_and_a_misfit_is_said():
    said = remarks([["$ millions"], *CLEAN])
    assert "read as millions (as the file says)" in said
    assert "Check the unit" in said


def test_chosen_unit_beats_the_file():
    table = [["$ millions, or billions"], *CLEAN]
    assert read(as_csv(table), "thousands").flows == EXPECTED
    with pytest.raises(InputError, match=r"furlongs.* use dollars, thousands"):
        read(as_csv(table), "furlongs")


@pytest.mark.parametrize(
    ("table", "said"),
    [
        (MESSES["brackets"], "Benefits are negative in the file"),
        (MESSES["percent with no sign"], "rate of payroll, 8.00%"),
        (MESSES["totals and notes"], "(totals or notes): row 8, 9"),
        ([row[:3] for row in CLEAN], "no normal cost column"),
        (written(normal_cost=lambda _: ""), "no normal cost column"),
        (written(benefits=lambda _: "1,250"), 'In "1,250" the mark was taken as a thousands'),
        (written(payroll=lambda _: 2244, normal_cost=lambda _: 14.5), "0.646% of payroll"),
    ],
)
def test_what_was_decided_is_said(table, said):
    assert said in remarks(table)


@pytest.mark.parametrize("save", [as_csv, as_xlsx])
@pytest.mark.parametrize(
    ("table", "message"),
    [
        (with_cell(3, "payroll", None), "Row 3, payroll: the cell is empty"),
        (with_cell(3, "payroll", "n/a"), 'Row 3, payroll: "n/a" is not a number'),
        (with_cell(4, "benefits", "#REF!"), 'Row 4, benefits: "#REF!" is not a number'),
        (with_cell(4, "benefits", "(350)"), "Row 4, benefits: .* one sign"),
        (with_cell(2, "benefits", 0), "first year's benefits are zero"),
        (with_cell(4, "year", 2025), "Rows 2 and 4 are both for 2025"),
        (with_cell(4, "year", 2040), "no row for 2027"),
        (with_cell(1, "payroll", "wages"), "headers year, payroll and benefits"),
        (with_cell(1, "normal_cost", "Benefits, new"), "could each be the benefits column"),
        (with_cell(2, "payroll", 1e300), "beyond any plan's size"),
        (written(payroll=lambda _: "12,5", benefits=str), "different decimal marks"),
        ([["In thousands", "in millions"], *CLEAN], "both millions and thousands"),
        (CLEAN[:5], "4 rows .* needs 5 to 120"),
        ([HEADER, *([2025 + n, 1, 1, 1] for n in range(121))], "121 rows .* needs 5 to 120"),
        ([*CLEAN, *[["note"]] * limits.SHEET_ROWS], "past row 2,000"),
    ],
)
def test_fault_is_named(table, message, save):
    with pytest.raises(InputError, match=message):
        read(save(table))


def test_unquoted_separators_are_not_read_as_columns():
    with pytest.raises(InputError, match="Row 2 has more cells than the headers"):
        read(as_csv(CLEAN).replace(b"2244000", b"2,244,000"))


@pytest.mark.parametrize(
    ("data", "message"),
    [
        pytest.param(b"", "empty", id="empty"),
        pytest.param(b"\xd0\xcf\x11\xe0\xa1\xb1", r"Save it as \.xlsx or CSV", id="xls"),
        pytest.param(b"PK\x03\x04 and no more", "damaged", id="broken zip"),
        pytest.param(b'"' + b"x" * 200_000, "stray quote", id="open quote"),
        pytest.param(b" " * (limits.UPLOAD_BYTES + 1), "limit of 2 MB", id="large"),
    ],
)
def test_other_files_are_refused(data, message):
    with pytest.raises(InputError, match=message):
        read(data)


def test_workbook_is_limited_by_its_unpacked_size():
    data = with_part(as_xlsx(CLEAN), "xl/padding.xml", b" " * limits.UNPACKED_WORKBOOK_BYTES)
    assert len(data) < limits.UPLOAD_BYTES
    with pytest.raises(InputError, match="unpacks to more than 8 MB"):
        read(data)


def test_damaged_csv_is_refused_clearly_or_read_whole():
    accepted = survivors(read, as_csv(MESSES["dollar signs"]), 1500)
    assert {len(reading.flows.benefits) for reading in accepted} == {5, 6}


def test_damaged_sheet_is_refused_clearly_or_read_whole():
    data, name = as_xlsx(CLEAN), "xl/worksheets/sheet1.xml"
    sheet = zipfile.ZipFile(io.BytesIO(data)).read(name)
    accepted = survivors(lambda part: read(with_part(data, name, part)), sheet, 150)
    assert {len(reading.flows.benefits) for reading in accepted} in ({6}, {5, 6})
