"""A report, and its JSON, CSV and text."""

import csv
import io

import numpy as np
import pytest

from pension_core.exports.csv_table import to_csv
from pension_core.exports.text import WIDTH, to_text
from pension_core.results.table import Column, Table
from pension_core.scenario.declaring import PARAMETERS
from pension_core.units import Unit
from tests.exports.opening import COMPARISON, PAGES, SITE, json_of, report_of


def read_csv(table):
    return list(csv.reader(io.StringIO(to_csv(table).decode())))


def test_assumptions_cover_the_plan_the_controls_and_the_switches():
    assumptions = report_of("cross-subsidies").assumptions()
    assert assumptions[0] == ("Plan", "CalSTRS, 2022")
    assert {("Assumed return", "7%"), ("Horizon", "As planned")} <= set(assumptions)
    assert dict(assumptions)["Normal cost"] == "computed"


def test_assumptions_say_what_differs_in_the_baseline():
    assumptions = dict(report_of(COMPARISON).assumptions())
    assert assumptions["Assumed return"] == "6.5%"
    assert assumptions["Baseline assumed return"] == "7%"
    assert assumptions["Baseline plan"] == "CalSTRS, 2022"
    assert "Baseline amortization period" not in assumptions


def test_links_to_other_pages_keep_the_sites_folder():
    for page in ("overview", "funding"):
        assert report_of(page).address_of("risk?paths=500") == f"{SITE}/risk?paths=500"
    assert report_of("tours", "").address_of("overview?") == "/"


@pytest.mark.parametrize("page", PAGES)
def test_json_holds_the_whole_result(page):
    document, result = json_of(page), report_of(page).result
    assert document["scenario"].keys() == PARAMETERS.keys()
    assert document["figures"] == result.figures
    assert document["tables"] == {name: table.records() for name, table in result.tables.items()}
    assert (document["answer"], document["sources"]) == (result.answer, list(result.sources))


def test_json_has_fractions_dollars_and_every_kind_of_note():
    document = json_of(f"{COMPARISON}&assets=1000&utm_source=mail")
    assert document["scenario"]["assumed_return"] == 0.065
    assert document["scenario"]["assets"] == 1e9
    assert document["baseline"]["assumed_return"] == pytest.approx(0.07)
    assert "utm_source" in document["notes"][0]
    assert report_of(COMPARISON).result.scope in document["notes"]


@pytest.mark.parametrize("page", PAGES)
def test_csv_matches_the_json_to_the_last_digit(page):
    document = json_of(page)
    expected = document["tables"]
    tables = report_of(page).result.tables
    assert tables.keys() == expected.keys()
    for name, table in tables.items():
        header, *rows = read_csv(table)
        if table.subtitle:
            assert header[-1] == "unit"
            header, rows = header[:-1], [row[:-1] for row in rows]
        labels = document["headings"][name]["columns"]
        assert header == [
            labels[key] if name in ("by_payer", "versions") and key[-1].isdigit() else key
            for key in expected[name][0]
        ]
        for row, record in zip(rows, expected[name], strict=True):
            for cell, value in zip(row, record.values(), strict=True):
                if isinstance(value, str):
                    assert cell.removeprefix("'") == value
                else:
                    assert (float(cell) if cell else None) == value


@pytest.mark.parametrize(
    ("text", "written"),
    [
        ("=1+1", "'=1+1"),
        ("+1", "'+1"),
        ("-1", "'-1"),
        ("@SUM(A1)", "'@SUM(A1)"),
        ("\t=1", "' =1"),
        ("a\r=1", "a =1"),
        ("\uff1d1", "'\uff1d1"),
        ("a;=1", "a;'=1"),
        ('Plan "A", 2022; new', 'Plan "A", 2022; new'),
    ],
)
def test_csv_text_is_never_a_formula_but_numbers_keep_their_sign(text, written):
    columns = [
        Column("name", "Name", Unit.TEXT, [text]),
        Column("loss", "Loss", Unit.PERCENT, np.array([-0.25])),
        Column("gap", "Gap", Unit.PERCENT, np.array([np.nan])),
    ]
    assert read_csv(Table("t", "T", columns))[1] == [written, "-0.25", ""]


@pytest.mark.parametrize("page", PAGES)
def test_text_gives_the_answer_and_fits_a_terminal(page):
    report = report_of(page)
    text = to_text(report)
    assert report.result.answer in " ".join(text.split())
    assert all(headline.shown in text for headline in report.result.headlines)
    assert all(name in text for name in report.result.figures)
    assert max(len(line) for line in text.splitlines() if SITE not in line) <= WIDTH


def test_text_has_the_tables_that_the_page_folds():
    report = report_of("risk-sharing")
    assert report.result.tables["annuity_values"].fold
    assert report.result.tables["annuity_values"].title in to_text(report)
