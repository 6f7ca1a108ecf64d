"""A cash-flow table, saved as people and spreadsheets save them."""

import random
from datetime import date

import pytest

from pension_core import limits
from pension_core.errors import InputError
from tests.inputs.damage import survivors
from tests.inputs.made_up_flows import (
    CLEAN,
    EXPECTED,
    HEADER,
    ROWS,
    as_csv,
    as_xlsx,
    read,
    remarks,
    saved,
    with_cell,
    workbook,
    written,
)


def continental(value):
    return f"{value:,}".translate(str.maketrans(",.", ".,"))


MESSES = {
    "raised digits in headers": [[f"{name}\u00b9" for name in CLEAN[0]], *ROWS],
    "dollar signs in their own cells": [
        ["year", "payroll", "", "benefits", "", "normal_cost"],
        *([y, "$" * (y == 2025), pay, "$", paid, cost] for y, pay, paid, cost in ROWS),
    ],
    "two panels": [
        [*CLEAN[0], "", *CLEAN[0]],
        *([*ROWS[n], "", *(ROWS[n + 4] if n < 2 else [])] for n in range(4)),
    ],
    "the same years twice": [[*row, "", *row] for row in CLEAN],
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
    "fiscal years": written(year=lambda year: f"FY {year % 100 - 1}-{year % 100}"),
    "last months": written(year=lambda year: f"Jun-{year % 100}"),
    "first months": written(year=lambda year: f"Jul-{year % 100 - 1}"),
    "last months held as their first days": [
        ["Year ending", *HEADER[1:]],
        *written(year=lambda year: date(year, 9, 1))[1:],
    ],
    "dates": written(year=lambda year: date(year, 6, 30)),
    "dates in words": written(year="June 30, {}".format),
    "short dates": written(year=lambda year: f"6/30/{year % 100}"),
    "first days": written(year=lambda year: date(year - 1, 7, 1)),
    "first days in words": written(year=lambda year: f"July 1, {year - 1}"),
    "a total for a span of years": [*CLEAN, ["2025-2030", 1e7, 7e6, 1e6]],
    "counted years": written(year=lambda year: year - 2024),
    "counted from 0": [HEADER, [0, None, None, None], *written(year=lambda year: year - 2024)[1:]],
    "blank past years": [HEADER, [2023, None, 1e6, None], [2024, "n/a", None, None], *ROWS],
    "blank last years": [*CLEAN, [2031, None, None, None], [2032]],
    "header on two rows": [
        ["Fiscal", "Covered", "Benefit", "Normal"],
        ["Year", "Payroll", "Payments", "Cost"],
        *ROWS,
    ],
    "header on three rows": [
        [None, None, "Projected", "Present value"],
        [None, "Covered", "Benefit", "of benefit", "Normal"],
        ["Year", "Payroll", "Payments", "Payments", "Cost"],
        *([*row[:3], row[2] * 0.9, row[3]] for row in ROWS),
    ],
    "a line over one header": [
        [None, None, None, None, "Employer"],
        [*HEADER, "Normal cost"],
        *([*row, row[3] / 2] for row in ROWS),
    ],
    "headers merged over tiers": [
        [None, "Payroll", None, "Benefits", None, "Normal cost"],
        ["Year", "Tier 1", "Tier 2", "Tier 1", "Tier 2"],
        *([year, pay - 9e4, 9e4, paid - 5e4, 5e4, cost] for year, pay, paid, cost in ROWS),
    ],
    "headers merged over totals": [
        ["Year", "Payroll", None, "Benefits", None, "Normal cost"],
        [None, "Teachers", "Total", "Retirees", "Total"],
        *([year, pay - 9e4, pay, paid - 5e4, paid, cost] for year, pay, paid, cost in ROWS),
    ],
    "tiers merged over headers": [
        [None, "Tier 1", None, "Total"],
        ["Year", "Payroll", "Benefits", *HEADER[1:]],
        *([row[0], row[1] - 9e4, row[2] - 5e4, *row[1:]] for row in ROWS),
    ],
    "a label under the header": [HEADER, ["Projected:"], *ROWS],
    "a summary above": [
        ["Valuation year", "Covered payroll", "Annual benefits", "Assets"],
        [2024, 2_200_000, 1_200_000, 20_000_000],
        [],
        *CLEAN,
    ],
    "assumptions above": [["Assets ($ billions)", 20.5], ["Return", "7%"], *CLEAN],
    "an aside about real dollars": [*CLEAN, ["That is $1,100 million in 2024 dollars."]],
    "years from date to date": written(year=lambda year: f"7/1/{year - 1} - 6/30/{year}"),
    "years named by their start in the title": [
        ["Plan years beginning July 1"],
        *written(year=lambda year: year - 1),
    ],
    "years after each valuation": [
        ["Valuation", "Payroll, following year", "Benefits, following year", "Normal cost"],
        *written(year=lambda year: year - 1)[1:],
    ],
    "a centered title": [[None, "Projected benefits and payroll"], *CLEAN],
    "an amount in the title": [["A projection of the $30.5 billion fund"], *CLEAN],
    "footnote marks": written(
        year="{} (est.)".format, payroll="{:,} (1)".format, benefits="{}\u00b9".format
    ),
    "units under the header": [HEADER, [None, "($000)", "($000)", "($000)"], *ROWS],
    "a unit for each column": [
        ["Year", "Payroll ($ millions)", "Benefits ($000)", "Normal cost (%)"],
        *written(payroll=lambda x: x / 1000, normal_cost=lambda _: 8)[1:],
    ],
    "empty rows": [HEADER, [], *ROWS[:2], [None] * 4, *ROWS[2:], [], [" "]],
    "empty columns": [[row[0], None, *row[1:], None, None] for row in CLEAN],
    "other columns": [["Payroll growth", *HEADER], *([0.03, *row] for row in ROWS)],
    "totals and notes": [*CLEAN, ["Total", 1e7, 7e6, 1e6], ["Source: the actuary"]],
    "away from A1": [[], [], *([None, None, *row] for row in CLEAN)],
    "reversed": [HEADER[::-1], *(row[::-1] for row in ROWS[::-1])],
}


# A workbook differs from text only in its numbers, dates and empty cells.
IN_A_WORKBOOK = (
    *("clean", "fractions", "dates", "first days", "last months held as their first days"),
    *("counted from 0", "blank past years", "two panels", "headers merged over tiers"),
    *("dollar signs in their own cells", "a summary above", "empty rows", "away from A1"),
)


@pytest.mark.parametrize("mess", MESSES)
def test_messy_table_reads_as_the_clean_one(mess):
    assert read(as_csv(MESSES[mess])).flows == EXPECTED


@pytest.mark.parametrize("mess", IN_A_WORKBOOK)
def test_messy_workbook_reads_as_the_clean_one(mess):
    assert read(as_xlsx(MESSES[mess])).flows == EXPECTED


@pytest.mark.parametrize(
    ("encoding", "delimiter"),
    [("utf-8-sig", ","), ("utf-16", "\t"), ("utf-16-le", ";"), ("utf-16-be", "|"), ("cp1252", ";")],
)
def test_encodings_and_separators(encoding, delimiter):
    table = [*CLEAN, ["The actuary\u2019s figures"]]
    assert read(as_csv(table, delimiter, encoding)).flows == EXPECTED


@pytest.mark.parametrize("encoding", ["mac_roman", "cp1252"])
@pytest.mark.parametrize(
    "name",
    [
        *("José", "Muñoz", "García", "León", "López", "Zürich", "Société Générale"),
        *("Teachers\u2019 share", "Actuary\u2019s", "2014\u201315", "Gain \u2013 loss", "“Old”"),
    ],
)
def test_names_are_not_garbled(name, encoding):
    assert f'Left out: "{name}"' in " ".join(
        read(as_csv([[*HEADER, name], *ROWS], encoding=encoding)).remarks
    )


def test_a_macs_line_ends_settle_a_letter_that_could_be_a_footnote_mark():
    data = as_csv([[*HEADER, "Bogotá"], *ROWS], encoding="mac_roman", lineterminator="\r")
    assert 'Left out: "Bogotá" (E).' in read(data).remarks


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


def with_sheets(*names):
    """Only the last holds the clean figures."""
    book = workbook(written(payroll=lambda x: x * 0.9))
    book.active.title = names[0]
    for name in names[1:]:
        sheet = book.create_sheet(name)
        for row in CLEAN if name == names[-1] else written(payroll=lambda x: x * 0.8):
            sheet.append(row)
    return saved(book)


def test_of_several_sheets_the_total_is_taken():
    reading = read(with_sheets("Tier 1", "Tier 2", "Total"))
    assert reading.flows == EXPECTED
    assert 'Sheets left out: "Tier 1", "Tier 2".' in reading.remarks


@pytest.mark.parametrize("names", [("Last year", "This year"), ("Total, old", "Total, new")])
def test_otherwise_the_reader_chooses_the_sheet(names):
    with pytest.raises(InputError, match="Several sheets hold cash flows"):
        read(with_sheets(*names))
    assert read(with_sheets(*names), sheet=names[1].upper()).flows == EXPECTED
    with pytest.raises(InputError, match='No sheet named "Next year"'):
        read(with_sheets(*names), sheet="Next year")


def test_a_summary_with_the_same_headers_is_no_rival():
    book = workbook(CLEAN)
    for row in CLEAN[:2]:
        (book["Summary"] if "Summary" in book else book.create_sheet("Summary", 0)).append(row)
    assert read(saved(book)).flows == EXPECTED


def test_a_sheets_name_may_say_whom_it_covers():
    book = workbook(CLEAN)
    book.active.title = "Closed group"
    assert read(saved(book)).flows.without_hires == "benefits"


def test_formulas_that_were_never_calculated_are_named():
    with pytest.raises(InputError, match="formulas have no saved results"):
        read(as_xlsx(with_cell(3, "year", "=A2+1")))
    assert read(as_xlsx([*CLEAN, ["Total", "=SUM(B2:B7)"]])).flows == EXPECTED


@pytest.mark.parametrize("save", [as_csv, as_xlsx])
@pytest.mark.parametrize("first", [0, 3, 4])
def test_too_many_columns_are_named_wherever_the_table_lies(save, first):
    others = ["x"] * limits.UPLOADED_WORKBOOK.columns
    with pytest.raises(InputError, match="more than 250 columns"):
        read(save([[*row[:first], *others, *row[first:]] for row in CLEAN]))


def test_a_wide_sheet_beside_the_table_is_no_fault():
    book = workbook(CLEAN)
    book.create_sheet("Data", 0).append(["x"] * 300)
    assert read(saved(book)).flows == EXPECTED


@pytest.mark.parametrize("row", [3, 6, 7])
@pytest.mark.parametrize("multiple", [1 / 3, 3])
def test_a_year_that_stands_out_is_queried_once(row, multiple):
    said = read(as_csv(with_cell(row, "benefits", 1_250_000 * multiple))).remarks
    query = f"In {2023 + row}, benefits would be {multiple:.3g} times the year before's."
    assert [each for each in said if "Check" in each] == [f"{query} Check that row."]


def test_guessed_unit_is_said_to_be_a_guess():
    assert "read as thousands (a guess" in remarks(CLEAN)


def test_stated_unit_is_used_and_a_misfit_is_refused():
    assert "read as thousands (as the file says)" in remarks([["$ thousands"], *CLEAN])
    assert "read as thousands (as the file says)" in remarks([*CLEAN, ["Note: in thousands"]])
    with pytest.raises(InputError, match="seems to be in thousands, not millions"):
        remarks([["$ millions"], *CLEAN])


def test_chosen_unit_beats_the_file():
    table = [["$ millions, or billions"], *CLEAN]
    assert read(as_csv(table), unit="thousands").flows == EXPECTED
    with pytest.raises(InputError, match=r"furlongs.* use dollars, thousands"):
        read(as_csv(table), unit="furlongs")


@pytest.mark.parametrize(
    ("table", "said"),
    [
        (MESSES["brackets"], "Benefits are negative in the file"),
        (MESSES["percent with no sign"], "rate of payroll, 8.00%"),
        (MESSES["totals and notes"], "(totals or notes): row 8, 9"),
        ([row[:3] for row in CLEAN], "No column is the total normal cost"),
        (MESSES["counted years"], "year 1 was read as 2025"),
        (MESSES["blank past years"], "Only the years 2025 to 2030 are used"),
        (written(normal_cost=lambda _: ""), "No column is the total normal cost"),
        (
            written(benefits=lambda _: "1,250", payroll=lambda _: 2244, normal_cost=lambda _: 180),
            'In "1,250" the mark was taken as a thousands',
        ),
        ([[*HEADER, "Refunds"], *([*row, 0] for row in ROWS)], "The refunds are all zero"),
        (written(payroll=lambda x: x * 1.5), "payroll would be 1.53 times what the plan reports"),
    ],
)
def test_what_was_decided_is_said(table, said):
    assert said in remarks(table)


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
        (with_cell(4, "year", "2027 or so"), 'Row 4 has "2027 or so" for its year'),
        (with_cell(1, "payroll", "staff"), 'No column is headed payroll; .* "staff"'),
        ([["a", "b", "c"], *ROWS], "headers year, payroll and benefits"),
        (with_cell(1, "normal_cost", "Benefit payments"), "could each be the benefits column"),
        (with_cell(2, "payroll", 1e300), "times what the plan reports"),
        (with_cell(5, "payroll", 2.244e9), "In 2028, payroll would be 1,000 times"),
        (with_cell(5, "benefits", 1250), "In 2028, benefits would be 0.001 times the year before"),
        (with_cell(1, "payroll", "Payroll (2024 dollars)"), "has inflation taken out"),
        ([["In constant dollars"], *CLEAN], "inflation is taken out"),
        (list(zip(*CLEAN, strict=True)), "years run across, transpose"),
        (written(payroll=lambda x: x / 1000), "payroll .* seems to be in millions, not thousands"),
        (written(payroll=lambda _: 0.96), "payroll would be .* Check the column"),
        (written(normal_cost=lambda x: x * 1000), "normal cost would be 8,000% of payroll"),
        (written(year=lambda year: year + 3), "run from 2028 to 2033.* valuation is for 2024"),
        (written(payroll=lambda _: "12,5", benefits=str), "different decimal marks"),
        ([["In thousands", "in millions"], *CLEAN], "both millions and thousands"),
        ([*(x[::2] for x in CLEAN), *(x[:2] for x in CLEAN)], "a second table, from row 8"),
        (CLEAN[:5], "4 rows .* needs at least 5"),
        ([*CLEAN, *[["note"]] * limits.UPLOADED_WORKBOOK.rows], "past row 2,000"),
    ],
)
def test_fault_is_named(table, message):
    with pytest.raises(InputError, match=message):
        read(as_csv(table))


@pytest.mark.parametrize(
    ("table", "message"),
    [
        (with_cell(3, "payroll", None), "Row 3, payroll: the cell is empty"),
        (with_cell(4, "benefits", "#REF!"), 'Row 4, benefits: "#REF!" is not a number'),
        (with_cell(7, "benefits", "=C6"), "Row 7, benefits: the formulas have no saved results"),
        ([*CLEAN, *[["note"]] * limits.UPLOADED_WORKBOOK.rows], "past row 2,000"),
    ],
)
def test_fault_in_a_workbook_is_named(table, message):
    with pytest.raises(InputError, match=message):
        read(as_xlsx(table))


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


def test_damaged_csv_is_refused_clearly_or_read_whole():
    accepted = survivors(read, as_csv(MESSES["dollar signs"]), 600)
    assert {len(reading.flows.benefits) for reading in accepted} == {5, 6}


def test_any_mix_of_layouts_and_words_gives_a_result_or_a_refusal():
    draw, tables = random.Random(0), list(MESSES.values())
    cells = [
        cell for table in tables for row in table for cell in row if not isinstance(cell, date)
    ]
    words = sorted({cell for cell in cells if isinstance(cell, str)})
    outcomes = set()
    for _ in range(600):
        table = [list(row) for row in draw.choice(tables)]
        for _ in range(draw.randint(1, 4)):
            row = draw.choice(table[:3] if draw.random() < 0.7 else table)
            place = draw.randint(0, len(row))
            row[place : place + draw.randint(0, 1)] = [draw.choice(draw.choice([cells, words]))]
            if draw.random() < 0.3:
                table.insert(draw.randint(0, len(table)), draw.choice(draw.choice(tables))[:])
        try:
            outcomes.add(read(as_csv(table)).flows.first_year)
        except InputError:
            outcomes.add("refused")
    assert outcomes == {2025, "refused"}
