"""Whatever a reader names a plan or a formula, it stays text in every export."""

import csv
import io
from dataclasses import replace
from urllib.parse import urlencode

import openpyxl
import pytest
from pptx import Presentation

from pension_core.errors import InputError
from pension_core.exports.csv_table import to_csv
from pension_core.exports.deck import to_deck
from pension_core.exports.text import to_text
from pension_core.exports.workbook import to_workbook
from pension_core.files.formula_file import to_document
from pension_core.files.packing import pack
from pension_core.plans.formulas import built_in_formulas
from tests.exports.opening import (
    cells_of,
    charts_of,
    deck_of,
    json_of,
    report_of,
    sheet_behind,
    text_of,
    workbook_of,
)

NAMES = ["=cmd|' /C calc'!A0", "{=1+1}", "<r><b>A & B</b></r>", "https://example.org/plan"]
CONTROLS = "Bell\a escape\x1b[2J null\0 line\r\nend\uffff"


def with_formula(name, **others):
    document = to_document(built_in_formulas()["kpers-3"]) | {"name": name, "source": name}
    return "plan-design?" + urlencode({"formula_file": pack(document), **others})


@pytest.fixture(params=NAMES)
def name(request):
    return request.param


@pytest.fixture(params=["plan", "formula"])
def page(request, name):
    return (
        with_formula(name)
        if request.param == "formula"
        else f"overview?{urlencode({'plan_name': name})}"
    )


def test_in_a_workbook(page, name):
    cells = cells_of(*workbook_of(page, ""))
    assert name in [str(cell.value).rstrip() for cell in cells]
    assert {cell.data_type for cell in cells} == {"s", "n"}
    assert not any(cell.hyperlink and cell.hyperlink.target for cell in cells)


def test_in_a_deck(page, name):
    deck = deck_of(page, "")
    assert name in text_of(*deck.slides)
    assert not any(link.is_external for slide in deck.slides for link in slide.part.rels.values())


def test_in_the_sheet_behind_a_chart(name):
    cells = cells_of(sheet_behind(charts_of(deck_of(with_formula(name), ""))["build_up"]))
    assert name in [str(cell.value).rstrip() for cell in cells]
    assert {cell.data_type for cell in cells} == {"s", "n"}


def test_in_csv_and_json(page, name):
    for table in report_of(page).result.tables.values():
        rows = csv.reader(io.StringIO(to_csv(table).decode()))
        assert not any(cell.startswith(("=", "+", "@")) for row in rows for cell in row)
    assert name in " ".join(json_of(page)["sources"])


def test_a_link_cannot_give_a_plan_control_characters():
    with pytest.raises(InputError, match="printable"):
        report_of("overview?" + urlencode({"plan_name": CONTROLS}))


def test_control_characters_in_a_formula_reach_no_file_or_terminal():
    report = report_of(with_formula(CONTROLS))
    report = replace(report, link=report.link[:60] + "\x1b")
    book = openpyxl.load_workbook(io.BytesIO(to_workbook(report)))
    texts = [
        to_text(report),
        text_of(*Presentation(io.BytesIO(to_deck(report))).slides),
        " ".join(str(cell.value) for cell in cells_of(*book)),
    ]
    for text in texts:
        assert "Bell" in text
        assert text.replace("\n", "").isprintable()
        assert "_x00" not in text


def test_json_gives_a_loaded_file_as_its_packed_text():
    page = with_formula("Our bill")
    assert json_of(page)["scenario"]["formula_file"] == page.partition("=")[2]
    assert ("Loaded formula", "Our bill") in report_of(page).assumptions()
