import csv
import io
from datetime import date

import pytest
import xlsxwriter
from hypothesis import given
from hypothesis import strategies as st

from pension_core import limits
from pension_core.errors import InputError
from pension_core.files.bases.reading import read_bases
from pension_core.files.listed_bases import ListedBase, bases_from, document_of
from pension_core.files.packing import pack
from pension_core.scenario.bases_check import bases_mismatch
from pension_core.scenario.link import parse_scenario
from pension_core.scenario.loading import bases_for
from tests.inputs.made_up_bases import BASES_PLAN, SCHEDULE
from tests.inputs.made_up_flows import as_csv, as_xlsx, saved, workbook

EXPECTED = (
    ListedBase("Fresh start (2014)", 150e6, 20, 11e6, None),
    ListedBase("Experience gain (2019)", -30e6, 15, -2.6e6, None),
    ListedBase("Assumption change (2022)", 80e6, 18, 6.2e6, None),
)
HEADER = ["Established", "Source", "Balance", "Years left", "Payment"]
ROWS = [
    [2014, "Fresh start", 150_000, 20, 11_000],
    [2019, "Experience gain", -30_000, 15, -2_600],
    [2022, "Assumption change", 80_000, 18, 6_200],
]
TOTAL = ["", "Total", 200_000, "", 14_600]
either_format = pytest.mark.parametrize("save", [as_csv, as_xlsx])


def read(data, unfunded=200e6):
    return read_bases(data, [unfunded], 2024)


def split(text):
    return [[cell.strip() for cell in line.split("|")] for line in text.splitlines()]


def with_cell(row, column, value):
    table = [list(each) for each in (HEADER, *ROWS)]
    table[row - 1][column] = value
    return table


@either_format
def test_a_schedule_as_printed(save):
    schedule = read(save(csv.reader(io.StringIO(SCHEDULE.decode()))))
    assert (schedule.bases, schedule.unit) == (EXPECTED, "thousands")


@either_format
@pytest.mark.parametrize(
    "header",
    [
        "Date Est.|Reason for Base|Balance 6/30/2024|Amort. Period|Scheduled Payment for 2024-25",
        "Plan Year Ending|Type of Base|Unamortized Amount|Remaining Payments|Annual Installment",
        "Year|Source of UAL|Present Value of Remaining Payments|Years|Amortization Charge/(Credit)",
        "Valuation Date|Description|UAAL ($000)|Number of Payments Left|FY 2025 Amortization",
        "FYE|Layer|Balance at End of Year|Period (Years)|Payment for Fiscal Year Ending 2025",
        "DateEstablished|BaseType|OutstandingBalance|YearsRemaining|AnnualPayment",
        "Valuation Year|Type|Amortization Base|Years Remaining|End of Year Payment",
        "Established|Type|Remaining|Years Remaining|Amortization",
        "Details|||Values|\nEstablished|Source|Balance|Years Remaining|Payment",
        "Inception||Current Base*|Remaining Term (1)|Amortization Amount",
        "Year of Base|Event|Outstanding|Amortization Years|Payment with Interest to Mid-Year",
        "Date||Outstanding|Remaining|Annual\nEstablished|Source|Balance|Years|Payment",
        "Date|||Amortization|\nEstablished|Source|Balance|Period|Payment\n||6/30/2024||2024-25",
        "Established|Source|Balance|Years left|Payment|\n||||2025|2026",
        "Established|Source|Balance|Years left|Payment\nInitial unfunded liability and payments",
        "(1)|(2)|(3)|(4)|(5)\nEstablished|Source|Balance|Years left|Payment",
        "Established|Source|Balance|Years left|Payment\n(1)|(2)|(3)|(4)|(5) = (3) / a",
        "Unfunded Liability Amortization\nDate||Current|Years\nCreated|Type|Balance|Left|Payment",
        "Balances|payments and periods\n\nEstablished|Source|Balance|Years left|Payment",
        "Unfunded liability|200000\nFunding period|20\n\nEstablished|Source|Balance|Years|Payment",
    ],
)
def test_headers_in_the_valuations_own_words(save, header):
    assert read(save([*split(header), *ROWS, TOTAL])).bases == EXPECTED


@either_format
@pytest.mark.parametrize(
    "header",
    [
        "Date|Type|Initial Amount|Initial Years|Outstanding Balance|Years Remaining|Payment",
        "Date|Type|Amount|Amortization Period|Balance|Remaining Period|Payment",
        "||Original||Remaining||\nDate|Type|Balance|Years|Balance|Years|Payment",
        "||Original||Current||\nDate|Type|Amount|Period|Balance|Years Left|Payment",
    ],
)
def test_original_amounts_and_periods_are_passed_over(save, header):
    # The original amounts add up better, so only their header can rule them out.
    rows = [[*row[:2], row[2] * 1.01, 30, *row[2:]] for row in ROWS]
    assert read(save([*split(header), *rows]), 202e6).bases == EXPECTED


@either_format
@pytest.mark.parametrize(
    "rows",
    [
        [*ROWS, ["", "", 200_000, "", 14_600]],
        [*ROWS, ["", "", 200_001]],
        [*ROWS, ["Total", "", 200_000, 19.2, 14_600]],
        [*ROWS, ["", "Unfunded accrued liability", 200_000, "N/A", 14_600]],
        [TOTAL, *ROWS],
        [["Earlier bases"], *ROWS[:2], ["", "Subtotal", 120_000], ["New bases"], ROWS[2], TOTAL],
        [*ROWS[:2], ["", "Subtotal", 120_000], ROWS[2]],
        [*ROWS[:2], ["", "", 120_000, "", 8_400], ROWS[2], ["", "", 80_000, "", 6_200], TOTAL],
        [*ROWS, ["", "Total charges", 230_000], ["", "Total credits", -30_000]],
        [*ROWS, TOTAL, ["", "Payroll", 500_000], ["", "As a share of it", "", "", "2.9%"]],
        [*ROWS, ["* As of June 30", " 2024", " with 2 changes"], ["1 Closed", " level", " yes"]],
        [*ROWS[:2], HEADER, ROWS[2]],
        [[2004, "Paid off", "-", 0, "-"], [2005, "Combined", "N/A", "N/A", "N/A"], *ROWS],
        [["7/1/14", "Fresh start*", "$ 150,000 (1)", "20 years", "11,000\u00b2"], *ROWS[1:]],
        [ROWS[0], [date(2019, 6, 30), "Experience gain", "$(30,000)", 15, "\u22122,600"], ROWS[2]],
    ],
)
def test_totals_notes_and_marks_are_not_bases(save, rows):
    assert read(save([HEADER, *rows])).bases == EXPECTED


def test_a_base_may_equal_those_before_it_or_be_called_a_total():
    table = split("Base|Balance|Payment\nA|50|5\nB|50|5\nPlan change|100|9")
    assert len(read(as_csv(table)).bases) == 3
    assert len(read(as_csv(with_cell(3, 1, "Total experience"))).bases) == 3


def test_a_total_that_no_program_has_worked_out_is_passed_over():
    assert read(as_xlsx([HEADER, *ROWS, ["Total", "", "=SUM(C2:C4)"]])).bases == EXPECTED


def test_dollar_signs_in_cells_of_their_own():
    header = [*HEADER[:3], "", *HEADER[3:]]
    assert read(as_csv([header, *([*x[:2], "$", *x[2:]] for x in ROWS)])).bases == EXPECTED


@pytest.mark.parametrize(
    ("unit", "scale"), [("dollars", 1e3), ("thousands", 1), ("millions", 1e-3), ("billions", 1e-6)]
)
@pytest.mark.parametrize("sign", [1, -1])
def test_the_unit_comes_from_the_total_of_a_debt_or_a_surplus(unit, scale, sign):
    rows = [[*x[:2], sign * scale * x[2], x[3], sign * scale * x[4]] for x in ROWS]
    schedule = read(as_xlsx([["In millions"], HEADER, *rows]), sign * 207e6)
    assert schedule.unit == unit
    assert schedule.bases[0][1:4] == pytest.approx((sign * 150e6, 20, sign * 11e6))


@pytest.mark.parametrize(
    ("columns", "cells", "terms"),
    [
        ("End Date", ["6/30/2044"], (20, None, None)),
        ("Date of Last Payment", [date(2044, 6, 30)], (20, None, None)),
        ("Year Fully Amortized", ["FY 2044"], (20, None, None)),
        ("Amortization Period|Maturity", [30, 2044], (20, None, None)),
        ("Original Period", [30], (20, None, None)),
        ("Original Period|Final Year", [25, 2044], (20, None, None)),
        ("Years|Amortization Factor", [20, 12.5], (20, 16e6, None)),
        ("Years|Payment", ["N/A", 16], (None, 16e6, None)),
        ("Years|Payment", [19.5, "-"], (19.5, None, None)),
        ("Years|Payment as % of Payroll|Payment", [20, "8%", 16], (20, 16e6, None)),
        ("Years|Payment ($000)", [20, 16_000], (20, 16e6, None)),
        ("Years|Ramp|Escalation Rate", [20, "40% \u2197", "2.75%"], (20, None, 0.0275)),
        ("Years|Payment growth (%)", [20, 2.5], (20, None, 0.025)),
        ("Years|Method", [20, "Level Dollar"], (20, None, 0)),
    ],
)
@either_format
def test_the_terms_of_a_base(save, columns, cells, terms):
    table = [*split(f"Established|Balance ($ millions)|{columns}"), [2014, 200, *cells]]
    assert read(save(table)).bases == (("Base of 2014", 200e6, *terms),)


ROLLED = """\
Reason for Base|Date Est.|Ramp Shape|Amort. Period|Balance|Expected Payment|Balance|Payment|Balance
Fresh start|6/30/99|No Ramp|20|150|11|160|12|170
Investment loss|6/30/24|Up/Down|20|50|0|53|1|56
Total||||200|11|213|13|226"""


@pytest.mark.parametrize("dates", [["6/30/24", "6/30/25"], [date(2024, 6, 30), date(2025, 7, 1)]])
def test_of_successive_balances_the_one_that_adds_up_and_the_payment_after_it(dates):
    table = split(ROLLED)
    table.insert(1, ["", "", "", "", dates[0], "2024-25", dates[1], "2025-26", "6/30/26"])
    taken = [read(as_xlsx(table), total).bases[0][:4] for total in (203e6, 210e6, 226e6)]
    name = "Fresh start (1999)"
    assert taken == [(name, 150e6, 20, 11e6), (name, 160e6, 20, 12e6), (name, 170e6, 20, None)]


def test_a_slip_in_this_years_column_does_not_load_next_years():
    with pytest.raises(InputError, match="cell E2"):
        read(as_csv(split(ROLLED.replace("150", "15O"))), 204e6)


def test_the_sheet_that_adds_up_is_taken():
    book = workbook(split("Valuation date|Unfunded liability|Funding period\n2024|201000|20"))
    for name, rows in (("Last year", ROWS[:2]), ("Notes", []), ("This year", ROWS)):
        sheet = book.create_sheet(name)
        for row in (HEADER, *rows):
            sheet.append(row)
    schedule = read(saved(book), 201e6)
    assert schedule.bases == EXPECTED
    assert 'on sheet "This year"' in schedule.summary


@either_format
@pytest.mark.parametrize(
    ("table", "words"),
    [
        (with_cell(3, 2, "3O,000"), r'Row 3.*"Balance" \(cell C3\): "3O,000" is not a number'),
        (with_cell(3, 2, "(30,00)"), "cell C3.*not a number"),
        (with_cell(3, 2, "#REF!"), "cell C3.*not a number"),
        (with_cell(3, 2, ""), "cell C3.*no balance"),
        (with_cell(3, 3, "fifteen"), "cell D3.*not a number"),
        (with_cell(3, 3, 150), "cell D3.*150 years"),
        (with_cell(3, 3, -2), "cell D3.*-2 years"),
        (with_cell(3, 4, 2_600), "cell E3.*opposite signs"),
        (with_cell(3, 4, -2_600_000), "cell E3.*of its balance"),
        (with_cell(3, 4, -2.6), "cell E3.*of its balance"),
        ([HEADER, *ROWS[:2], [2022, "Change", 80_000]], "cell D4.*neither years"),
        ([HEADER, *ROWS[:2], TOTAL], "cell C4.*total is 200,000.*add up to 120,000"),
        ([HEADER, *ROWS[:2]], r"add up to \$120.0 million.*is \$200.0 million; type the assets"),
        (with_cell(3, 2, 1e308), "cell C3.*beyond any plan"),
        ([["Type", "Years", *["Balance"] * 50], *[[0] * 52] * 100], "too many cells"),
        ([HEADER], "No schedule"),
        ([HEADER[:3], *(row[:3] for row in ROWS)], "No schedule"),
        ([HEADER, *[ROWS[0]] * (limits.BASES + 1)], "more than 120 bases"),
    ],
)
def test_what_is_wrong_is_named(save, table, words):
    with pytest.raises(InputError, match=words):
        read(save(table))


def test_separators_outside_quotes_are_refused():
    with pytest.raises(InputError, match="Row 5 has more cells"):
        read(SCHEDULE.replace(b'"', b""))


@given(st.integers(1, 4), st.integers(0, 4), st.text(max_size=12) | st.floats() | st.integers())
def test_any_cell_is_read_or_refused(row, column, value):
    try:
        bases = read(as_csv(with_cell(row, column, value))).bases
    except InputError:
        return
    assert len(bases_from(document_of(bases))) == len(bases)


@pytest.mark.parametrize(
    "change",
    [
        {"version": 2},
        {"format": "pension-formula"},
        {"bases": []},
        {"bases": [["A", 1e6, 20, None, None]] * (limits.BASES + 1)},
        {"bases": [["A" * 81, 1e6, 20, None, None]]},
        {"bases": [["A", float("nan"), 20, None, None]]},
        {"bases": [["A", 1e6, None, 0, None]]},
        {"bases": [["A", 0, 20, None, None]]},
        {"bases": [["A", 1e6, 0, None, None]]},
        {"bases": [["A", 1e6, 20, -1e5, None]]},
        {"bases": [["A", 1e6, 20, None, 2]]},
    ],
)
def test_a_link_made_by_hand_is_checked(change):
    with pytest.raises(InputError, match="bases="):
        parse_scenario(f"{BASES_PLAN}&bases={pack(document_of(EXPECTED) | change)}")


def test_figures_changed_after_loading_are_noticed():
    s = parse_scenario(f"{BASES_PLAN}&bases={pack(document_of(EXPECTED))}")
    assert bases_mismatch(s) is None
    assert "$200.0 million, but the plan's unfunded liability is $300.0 million" in bases_mismatch(
        s.changed(assets=700)
    )


def test_a_plan_that_aims_below_full_funding_may_amortize_to_its_target():
    s = parse_scenario("plan=illinois-trs-2025")
    for target in (1, 0.9):
        gap = target * s.finances.liability - s.finances.assets
        assert (
            bases_for(s, as_csv([["Balance", "Years"], [round(gap / 1e6), 20]])).unit == "millions"
        )


@pytest.mark.parametrize(
    ("name", "count", "total", "payment"),
    [
        ("florida_frs_2023", 35, 38_434e6, 2_637e6),
        ("pennsylvania_psers_2015", 8, 37_336e6, 2_830e6),
        ("calpers_state_miscellaneous_2018", 21, 35_191e6, 2_725e6),
    ],
)
def test_real_schedules(shared, name, count, total, payment):
    if not (path := shared / "data" / "bases" / f"{name}.csv").exists():
        pytest.skip("needs the schedules in ../shared")
    document = document_of(read(path.read_bytes(), total).bases)
    bases = bases_from(document)
    assert len(bases) == count
    assert sum(x.balance for x in bases) == pytest.approx(total, abs=1e6)
    assert sum(x.payment for x in bases) == pytest.approx(payment, abs=1e6)
    assert len(pack(document)) < 1_500


def test_names_in_mac_roman_are_not_garbled():
    rows = [[2014, "Peña settlement", *ROWS[0][2:]], *ROWS[1:]]
    bases = read(as_csv([HEADER, *rows], encoding="mac_roman")).bases
    assert bases[0] == ListedBase("Peña settlement (2014)", 150e6, 20, 11e6, None)


@pytest.mark.parametrize("row", [1, 4])
def test_a_scripts_formulas_matter_only_in_a_base(row):
    file = io.BytesIO()
    with xlsxwriter.Workbook(file) as book:
        sheet = book.add_worksheet()
        for number, cells in enumerate([HEADER, *ROWS, TOTAL]):
            sheet.write_row(number, 0, cells)
        sheet.write_formula(row, 4, "=C2/10")
    if row > len(ROWS):
        assert read(file.getvalue()).bases == EXPECTED
    else:
        with pytest.raises(InputError, match="no saved results"):
            read(file.getvalue())
