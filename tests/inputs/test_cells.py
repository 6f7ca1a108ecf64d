from datetime import datetime

import pytest

from pension_core.files import cells


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("2,244,000", 2_244_000),
        ("2 244\u00a0000", 2_244_000),
        ("2'244'000", 2_244_000),
        ("2.244E+06", 2_244_000),
        ("$1.2", 1.2),
        ("US$ 1.2", 1.2),
        (".5", 0.5),
        ("8.00%", 0.08),
        ("(350)", -350),
        ("$ (350)", -350),
        ("350-", -350),
        ("\u2212350", -350),
        ("-", 0),
        (" $ \u2013 ", 0),
    ],
)
def test_number(text, value):
    assert cells.number(text) == value


@pytest.mark.parametrize(
    "text", ["1.2M", "1,23", "1.2.3", "(-350)", "inf", "1e999", "#DIV/0!", "%", "e5", "about 7"]
)
def test_doubtful_number_is_refused(text):
    with pytest.raises(ValueError, match="is not a number"):
        cells.number(text)


@pytest.mark.parametrize(
    "cell",
    [
        *(2025.0, "2025", "2025.00", "2025,0", "2,025", "2.025", "2025*"),
        *("FY2025", "FY 25", "FYE 2025", "2024-25", "2024/2025"),
        *("FY 24-25", "FY24/25", "FY24-FY25", "24-25", "FY '25", "Fiscal 25"),
        *("Jun-25", "June 2025", "Dec. 2025", "6/2025"),
        *("30 Jun 2025", "30 June 25", "June 30 2025", "June 30th, 2025"),
        *("6/30/2025", "30-Jun-2025", "2025-06-30", str(datetime(2025, 6, 30))),
    ],
)
def test_year(cell):
    assert cells.year(cell) == 2025


@pytest.mark.parametrize(
    "cell", ["Total", "", 25.0, "2025.5", "20255", "Total 2025-2030", "25-30", "Junk 25"]
)
def test_not_a_year(cell):
    assert cells.year(cell) is None


@pytest.mark.parametrize(
    ("cell", "is_a_start"),
    [
        *((x, True) for x in ("7/1/2024", "1-Jul-24", "1 Sep 2024", "July 1 2024", "Oct-24")),
        *((x, False) for x in ("6/30/2025", "31-Jul-24", "10 Jul 2024", "Jun-25", "Sep-25")),
    ],
)
def test_start_of_a_fiscal_year(cell, is_a_start):
    assert cells.starts_a_fiscal_year(cell) == is_a_start


@pytest.mark.parametrize(
    ("texts", "mark"),
    [
        (["1,234", "1.234", "12"], None),
        (["1,234", "1,234.5"], "."),
        (["1,234,567"], "."),
        (["1.234", "12,5"], ","),
        (["0,125"], ","),
    ],
)
def test_decimal_mark_is_only_what_the_cells_prove(texts, mark):
    assert cells.decimal_mark(texts) == mark
