"""Makes exports and opens them as a reader's programs would."""

import io
import json
from functools import cache

import openpyxl
from pptx import Presentation

from pension_core.exports.deck import to_deck
from pension_core.exports.json_document import to_json
from pension_core.exports.report import Report, page_address
from pension_core.exports.workbook import to_workbook
from pension_core.scenario.link import parse_scenario, write_link
from pension_core.views.registry import VIEWS, run_view

SITE = "https://pensions.example.gov/explorer"
COMPARISON = "funding?units=dollars&assumed_return=6.5&base.plan=calstrs-2022"
PAGES = [
    *(name for name in VIEWS if name != "briefing"),
    COMPARISON,
    "risk?paths=500&base.plan=calstrs-2018&base.paths=500",
    "plan-design?formula=kpers-3&guaranteed_interest=3&base.formula=kpers-3",
]


@cache
def report_of(page, site=SITE):
    name, _, query = page.partition("?")
    scenario = parse_scenario(query)
    link = page_address(site, name, write_link(scenario))
    return Report(VIEWS[name], scenario, run_view(name, scenario), link)


def json_of(page):
    def refuse(constant):
        raise AssertionError(f"{constant} is not JSON")

    return json.loads(to_json(report_of(page)), parse_constant=refuse)


@cache
def workbook_of(page, site=SITE):
    return openpyxl.load_workbook(io.BytesIO(to_workbook(report_of(page, site))))


@cache
def deck_of(page, site=SITE):
    return Presentation(io.BytesIO(to_deck(report_of(page, site))))


def shapes_of(deck):
    return [shape for slide in deck.slides for shape in slide.shapes]


def charts_of(deck):
    return {shape.name: shape.chart for shape in shapes_of(deck) if shape.has_chart}


def text_of(*slides):
    return "\n".join(text for slide in slides for text in slide.element.xpath(".//a:t/text()"))


def sheet_behind(chart):
    return openpyxl.load_workbook(io.BytesIO(chart.part.chart_workbook.xlsx_part.blob)).active


def cells_of(*sheets):
    cells = (cell for sheet in sheets for row in sheet.iter_rows() for cell in row)
    return [cell for cell in cells if cell.value is not None]
