"""Workbooks as other programs write them, and ones made to cost time or memory."""

import io
import tracemalloc
import zipfile
from datetime import date

import pytest
import xlsxwriter

from pension_core.errors import InputError
from tests.inputs import costly_workbooks
from tests.inputs.damage import survivors
from tests.inputs.made_up_flows import (
    CLEAN,
    EXPECTED,
    HEADER,
    ROWS,
    as_xlsx,
    read,
    saved,
    with_part,
    workbook,
)

SHEET = "xl/worksheets/sheet1.xml"


@pytest.mark.parametrize("options", [{}, {"constant_memory": True}, {"date_1904": True}])
def test_shared_and_inline_text_formulas_and_both_calendars(options):
    file = io.BytesIO()
    with xlsxwriter.Workbook(file, options) as book:
        book.add_worksheet("Notes").write_column(0, 0, [f"Note {n}" for n in range(5000)])
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, HEADER)
        sheet.write_rich_string(0, 1, "pay", book.add_format({"bold": True}), "roll")
        for number, (year, *amounts) in enumerate(ROWS, start=1):
            sheet.write_datetime(number, 0, date(year, 6, 30))
            for column, amount in enumerate(amounts, start=1):
                sheet.write_formula(number, column, "=A1+1", value=amount)
    assert read(file.getvalue()).flows == EXPECTED


def with_formulas(results, is_calculated=False):
    """Refunds are formulas, with these stored results."""
    file = io.BytesIO()
    with xlsxwriter.Workbook(file) as book:
        book.calc_on_load = not is_calculated
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, [*HEADER, "Refunds"])
        for number, (row, result) in enumerate(zip(ROWS, results, strict=True), start=1):
            sheet.write_row(number, 0, row)
            sheet.write_formula(number, 4, "=C2/10", value=result)
    return file.getvalue()


def edited(data, old, new):
    part = zipfile.ZipFile(io.BytesIO(data)).read(SHEET)
    assert old in part
    return with_part(data, SHEET, part.replace(old, new))


@pytest.mark.parametrize(
    "data",
    [
        pytest.param(lambda: with_formulas([0] * 6), id="zeros from a script"),
        pytest.param(lambda: emptied([True] * 6, is_calculated=False), id="blanks from a script"),
        pytest.param(lambda: emptied([True] * 6), id="blanks"),
        pytest.param(lambda: emptied([False, True, *[False] * 4]), id="one blank"),
    ],
)
def test_formulas_without_results_are_not_zeros(data):
    with pytest.raises(InputError, match="Open the file in Excel, save it"):
        read(data())


def emptied(are_empty, is_calculated=True):
    data = with_formulas(["blank" if each else 9000 for each in are_empty], is_calculated)
    return edited(data, b"<v>blank</v>", b"<v></v>")


def test_a_formula_may_really_come_to_zero():
    assert read(with_formulas([0] * 6, is_calculated=True)).flows == EXPECTED
    assert read(with_formulas([9000] + [0] * 5)).flows.benefits[1:] == EXPECTED.benefits[1:]


def test_formulas_may_leave_the_rows_after_the_table_blank():
    row = b'<row><c t="str"><f>IF(1,"")</f><v></v></c></row></sheetData>'
    assert read(edited(as_xlsx(CLEAN), b"</sheetData>", row)).flows == EXPECTED


def test_a_cell_may_have_both_inline_text_and_a_stored_value():
    data = edited(as_xlsx(CLEAN), b"<v>2025</v>", b"<v>2025</v><is><t>2025</t></is>")
    data = edited(data, b"<is><t>year</t></is>", b"<v>year</v><is><t>year</t></is>")
    assert read(data).flows == EXPECTED


def test_parts_may_be_named_with_backslashes():
    file = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(as_xlsx(CLEAN))) as old, zipfile.ZipFile(file, "w") as new:
        for name in old.namelist():
            part = old.read(name).replace(b"worksheets/sheet1", b"worksheets\\sheet1")
            new.writestr(name.replace("/", "\\"), part)
    assert read(file.getvalue()).flows == EXPECTED


def test_the_table_is_found_behind_sheets_of_a_size_that_actuaries_keep():
    file = io.BytesIO()
    with xlsxwriter.Workbook(file) as book:
        for _ in range(25):
            sheet = book.add_worksheet()
            for number in range(120):
                sheet.write_row(number, 0, range(30))
        sheet = book.add_worksheet()
        for number, row in enumerate(CLEAN):
            sheet.write_row(number, 0, row)
    assert read(file.getvalue()).flows == EXPECTED


@pytest.mark.parametrize("name", costly_workbooks.KINDS)
def test_a_costly_workbook_is_refused_in_little_memory(name):
    make, message = costly_workbooks.KINDS[name]
    data = make()
    tracemalloc.start()
    try:
        with pytest.raises(InputError, match=message):
            read(data)
        peak = tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
    assert peak < 40e6


def test_a_costly_sheet_after_the_table_does_not_lose_it():
    book = workbook(CLEAN)
    book.create_sheet("Data")
    wide = f"<worksheet><sheetData><row>{'<c/>' * 20_000}</row></sheetData></worksheet>"
    reading = read(with_part(saved(book), "xl/worksheets/sheet2.xml", wide))
    assert reading.flows == EXPECTED
    assert "Later sheets could not be searched" in reading.remarks[1]


def test_parts_that_the_table_does_not_need_are_never_unpacked():
    assert read(with_part(as_xlsx(CLEAN), "xl/styles.xml", b"<xf/>" * 10**7)).flows == EXPECTED


@pytest.mark.parametrize("name", [SHEET, "xl/workbook.xml", "xl/_rels/workbook.xml.rels"])
def test_a_damaged_part_is_refused_clearly_or_read_whole(name):
    data = as_xlsx(CLEAN)
    part = zipfile.ZipFile(io.BytesIO(data)).read(name)
    accepted = survivors(lambda copy: read(with_part(data, name, copy)), part, 200)
    assert {len(reading.flows.benefits) for reading in accepted} in ({6}, {5, 6})


def test_a_damaged_archive_is_refused_clearly_or_read_the_same():
    assert {reading.flows for reading in survivors(read, as_xlsx(CLEAN), 500)} == {EXPECTED}
