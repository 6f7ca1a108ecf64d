"""Cash-flow tables as actuaries abridge and label them."""

import pytest

from pension_core.errors import InputError
from tests.inputs.made_up_flows import CLEAN, EXPECTED, ROWS, as_csv, read, remarks


def test_years_named_by_their_beginning_are_moved_to_their_end():
    table = [["FYB", *CLEAN[0][1:]], *([year - 1, *rest] for year, *rest in ROWS)]
    assert read(as_csv(table)).flows == EXPECTED


@pytest.mark.parametrize("unit", ["($000)", "(000)", "USD thousands", "(USD k)"])
def test_a_line_of_units_under_the_header_is_heeded(unit):
    assert "thousands (as the file says)" in remarks([CLEAN[0], ["", unit, unit, unit], *ROWS])


def test_of_nominal_and_real_columns_the_nominal_are_taken():
    header = [["", "2024 dollars", "", "Nominal", ""], ["Year", *["Payroll", "Benefits"] * 2]]
    rows = [[year, pay * 0.98, paid * 0.98, pay, paid] for year, pay, paid, _ in ROWS]
    flows = read(as_csv([*header, *rows])).flows
    assert (flows.payroll, flows.benefits) == (EXPECTED.payroll, EXPECTED.benefits)


def test_selected_later_years_are_left_to_the_model():
    table = [*CLEAN, ["..."], [2050, 5e6, 3e6, 4e5], [2120, 9e7, 6e7, 7e6]]
    assert read(as_csv(table)).flows == EXPECTED
    assert "After 2030 the table skips years" in remarks(table)


def test_selected_later_years_show_that_a_table_is_of_present_members():
    flows = read(as_csv([*CLEAN, [2119, 0, 40, 0], [2120, 0, 20, 0]])).flows
    assert (flows.benefits, flows.without_hires) == (EXPECTED.benefits, "everything")


def test_one_year_that_is_missing_is_a_slip():
    with pytest.raises(InputError, match="no row for 2031"):
        read(as_csv([*CLEAN, [2032, *ROWS[-1][1:]]]))
