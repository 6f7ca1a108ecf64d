"""The API: a view's result in each format."""

import codecs
from dataclasses import replace

import orjson
from flask import Response, abort

from callbacks.pages import Dashboard, query_string
from layouts.charts.image import IMAGE_SIZES, image_of
from layouts.page import Page
from layouts.site import FOR_EXCEL
from pension_core.errors import InputError
from pension_core.exports.cash_flow_template import cash_flow_template
from pension_core.exports.csv_table import to_csv
from pension_core.exports.json_document import to_json
from pension_core.exports.report import FRONT_PAGE, PRODUCT
from pension_core.files.formula_file import write_formula
from pension_core.plans.places import state_name
from pension_core.results.chart import Chart
from pension_core.results.table import Table
from pension_core.scenario.link import refuse_problems
from pension_core.scenario.parameters import P
from pension_core.scenario.states import state_of

_OFFICE = "application/vnd.openxmlformats-officedocument."


def checked_page(app: Dashboard, view: str, query: str | None = None) -> Page:
    page = app.page(view, query_string() if query is None else query)
    refuse_problems(page.scenario)
    return page


def table_on(page: Page, name: str) -> Table:
    tables = page.result.tables
    if name not in tables:
        abort(404, f"There is no such table. This scenario has: {', '.join(tables)}.")
    return tables[name]


def chart_on(page: Page, name: str) -> Chart:
    if name not in page.result.charts:
        abort(404, "There is no such chart.")
    return page.report.standing_alone(page.result.charts[name])


def _file(data: bytes | str, mimetype: str, page: Page, name: str) -> Response:
    # The name is made of ids that we know, never of a reader's text.
    s = page.scenario
    whose = s.plan if s.ready_made is None else f"{s.plan}-{s.ready_made}"
    if page.view.name == "state" or s.ready_made == "state":
        whose = state_name(state_of(s) or "no state").lower().replace(" ", "-")
    name = name if s.blocks else f"{whose}-{name}"
    disposition = f'attachment; filename="{name}"'
    return Response(data, mimetype=mimetype, headers={"Content-Disposition": disposition})


def _credit(page: Page) -> str:
    """A loaded file makes a link far too long to print."""
    s, files = page.scenario, dict.fromkeys([P.formula_file, P.cash_flows, P.bases])
    bare = replace(page, scenario=s.with_values(files, s.pinned and s.pinned.with_values(files)))
    left_out = (
        "" if bare.query == page.query else " (with a loaded file, which this link leaves out)"
    )
    return f"{PRODUCT}: {bare.address}{left_out}"


def register(app: Dashboard) -> None:
    server = app.server

    @server.get("/api/<view>.json")
    def as_json(view: str) -> Response:
        return Response(to_json(checked_page(app, view).report), mimetype="application/json")

    @server.get("/api/<view>/<name>.csv")
    def as_csv(view: str, name: str) -> Response:
        keys = query_string().split("&")
        page = checked_page(app, view, "&".join(key for key in keys if key != FOR_EXCEL))
        mark = codecs.BOM_UTF8 if FOR_EXCEL in keys else b""
        return _file(mark + to_csv(table_on(page, name)), "text/csv", page, f"{name}.csv")

    @server.get("/api/<view>.xlsx")
    def as_workbook(view: str) -> Response:
        from pension_core.exports.workbook import to_workbook  # slow to import, and seldom needed

        page = checked_page(app, view)
        return _file(
            to_workbook(page.report), f"{_OFFICE}spreadsheetml.sheet", page, f"{view}.xlsx"
        )

    @server.get("/api/<view>.pptx")
    def as_deck(view: str) -> Response:
        from pension_core.exports.deck import to_deck  # likewise

        page = checked_page(app, view)
        return _file(
            to_deck(page.report), f"{_OFFICE}presentationml.presentation", page, f"{view}.pptx"
        )

    @server.get("/api/<view>.docx")
    def as_memo(view: str) -> Response:
        from pension_core.exports.memo import to_memo  # likewise

        page = checked_page(app, view)
        return _file(
            to_memo(page.report), f"{_OFFICE}wordprocessingml.document", page, f"{view}.docx"
        )

    @server.get("/api/formula.toml")
    def formula() -> Response:
        page = checked_page(app, FRONT_PAGE)
        if page.scenario.edited_formula is None:
            raise InputError("This plan's formula is not modeled; choose one with formula=.")
        return _file(
            write_formula(page.scenario.edited_formula), "application/toml", page, "formula.toml"
        )

    @server.get("/api/cash-flow-template.csv")
    def template() -> Response:
        page = checked_page(app, FRONT_PAGE)
        return _file(cash_flow_template(page.scenario), "text/csv", page, "cash-flows.csv")

    @server.get("/_parts/image/<view>/<name>/<size>")
    def image_figure(view: str, name: str, size: str) -> Response:
        page = checked_page(app, view)
        if size not in IMAGE_SIZES:
            abort(404, "There is no such size.")
        figure = image_of(chart_on(page, name), size, _credit(page))
        return Response(
            orjson.dumps(figure, option=orjson.OPT_SERIALIZE_NUMPY), mimetype="application/json"
        )
