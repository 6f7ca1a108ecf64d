import io
from dataclasses import replace

import openpyxl
import pytest

from pension_core.exports.workbook import HEADER_ROW, SUMMARY, sheet_names, to_workbook
from tests.exports.opening import (
    COMPARISON,
    PAGES,
    SITE,
    cells_of,
    json_of,
    report_of,
    workbook_of,
)

FIRST_ROW = HEADER_ROW + 2


@pytest.mark.parametrize("page", PAGES)
def test_each_sheet_matches_the_json(page):
    book, tables = workbook_of(page), json_of(page)["tables"]
    names = sheet_names(list(tables))
    assert book.sheetnames == [SUMMARY, *names.values()]
    for name, records in tables.items():
        sheet = book[names[name]]
        assert sheet.freeze_panes == f"A{FIRST_ROW}"
        for row, record in zip(sheet.iter_rows(min_row=FIRST_ROW), records, strict=True):
            for cell, value in zip(row, record.values(), strict=True):
                if cell.hyperlink:
                    assert cell.hyperlink.target.startswith(f"{SITE}/")
                elif isinstance(value, float):
                    assert cell.value == pytest.approx(value, rel=1e-14)
                else:
                    assert cell.value == value


@pytest.mark.parametrize("page", PAGES)
def test_the_summary_stands_alone(page):
    report, document = report_of(page), json_of(page)
    values = [cell.value for cell in cells_of(workbook_of(page)[SUMMARY])]
    texts = [report.view.question, document["answer"], document["link"]]
    texts += [*document["notes"], *document["sources"]]
    assert {*texts, *(text for pair in report.assumptions() for text in pair)} <= set(values)
    for headline in report.result.headlines:
        assert values[values.index(headline.label) + 1] == pytest.approx(headline.value)


def test_formats_follow_a_columns_unit_or_its_rows():
    book = workbook_of(COMPARISON)
    names = [each.name for each in report_of(COMPARISON).result.tables["projection"].columns]
    cells = dict(zip(names, book["projection"][FIRST_ROW], strict=True))
    year, payroll, funded_ratio = cells["year"], cells["payroll"], cells["funded_ratio"]
    assert year.number_format == "General"
    assert "$" in payroll.number_format
    assert "%" in funded_ratio.number_format
    units = report_of(COMPARISON).result.tables["comparison"].row_units
    formats = [row[1].number_format for row in book["comparison"].iter_rows(min_row=FIRST_ROW)]
    assert ["%" in each for each in formats] == [unit.is_share for unit in units]
    assert len(set(formats)) > 1


def test_sheet_names_are_short_and_distinct():
    names = sheet_names(["summary", "history", "x" * 40, "x" * 41]).values()
    assert len({"summary", "history", *names}) == 6
    assert max(map(len, names)) <= 31


@pytest.mark.parametrize(
    "link", ["/tours?v=1", f"{SITE}/tours?formula_file={'a' * 40_000}"], ids=["path", "long"]
)
def test_a_link_that_excel_could_not_follow_is_kept_whole_as_text(link):
    book = openpyxl.load_workbook(io.BytesIO(to_workbook(replace(report_of("tours"), link=link))))
    cells = cells_of(book[SUMMARY])
    assert "".join(cell.value for cell in cells).endswith(link)
    assert not any(cell.hyperlink for cell in cells)
