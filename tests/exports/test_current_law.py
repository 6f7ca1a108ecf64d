"""The plan's law, what is not verified of it, and the next budgets reach every Office file."""

import pytest

from pension_core.exports.workbook import HEADER_ROW
from tests.exports.opening import cells_of, deck_of, report_of, shapes_of, text_of, workbook_of
from tests.exports.test_memo import memo_of, words_in

# Neither its rule nor the state's share is verified.
PAGES = [f"{view}?v=3&plan=georgia-ers-2024" for view in ("overview", "funding")]
WORDS = {
    "memo": lambda page: words_in(memo_of(page)),
    "deck": lambda page: text_of(*deck_of(page).slides),
    "workbook": lambda page: "\n".join(str(cell.value) for cell in cells_of(*workbook_of(page))),
}
TABLES = {
    "memo": lambda page: memo_of(page).tables,
    "deck": lambda page: [shape.table for shape in shapes_of(deck_of(page)) if shape.has_table],
}
both_pages = pytest.mark.parametrize("page", PAGES)


@both_pages
@pytest.mark.parametrize("kind", WORDS)
def test_the_law_is_stated_with_what_is_not_verified(page, kind):
    law = report_of(page).result.caveat
    assert law.startswith("Current law (not verified): level-dollar payments")
    assert law in WORDS[kind](page)


@both_pages
@pytest.mark.parametrize("kind", TABLES)
def test_the_budgets_are_printed_with_what_is_not_verified(page, kind):
    if kind == "memo":  # it has one table, which on the funding page is that of the policies
        page = page.replace("funding?", "overview?")
    budget = report_of(page).result.tables["budget"]
    printed = [
        [[x.text for x in row.cells] for row in each.rows][1:] for each in TABLES[kind](page)
    ]
    assert budget.shown_rows() in printed
    assert "100% of what employers do (not verified)" in WORDS[kind](page)


@both_pages
def test_the_budgets_have_a_sheet_with_what_is_not_verified(page):
    sheet, budget = workbook_of(page)["budget"], report_of(page).result.tables["budget"]
    rows = sheet.iter_rows(min_row=HEADER_ROW + 2, values_only=True)
    assert list(rows) == [pytest.approx(tuple(row)) for row in budget.rows()]
    words = " ".join(str(cell.value) for cell in cells_of(sheet))
    assert "100% of what employers do (not verified)" in words
