"""Reads a reader's file and hands it back packed for her link. Nothing is kept."""

from flask import Response, jsonify, request

from callbacks.pages import Dashboard, query_string
from layouts.page import Page
from pension_core.errors import InputError, quoted
from pension_core.exports.report import FRONT_PAGE
from pension_core.files.figures import UNITS
from pension_core.files.flows.columns import every_column
from pension_core.files.flows.guess import sums
from pension_core.files.flows.reading import MEMBERS, Choices, columns_of
from pension_core.files.flows.table import open_table
from pension_core.files.flows.words import NEEDED, ROLES
from pension_core.files.formula_file import read_formula, to_document
from pension_core.files.listed_bases import document_of
from pension_core.files.packing import pack_for_link
from pension_core.files.picks import packed_for_link, picks_from
from pension_core.files.scenario_file import read_scenario_file
from pension_core.scenario.link import refuse_problems
from pension_core.scenario.loading import bases_for, cash_flows_for
from pension_core.views.registry import VIEWS

_CHOICE = "file."  # starts a key of the query that is about the file, and not the scenario


def _choices() -> Choices:
    given = {k.removeprefix(_CHOICE): v for k, v in request.args.items() if k.startswith(_CHOICE)}
    given.pop("sheet", None)
    return Choices(given.pop("unit", None) or None, given.pop("members", None) or None, given)


def _page(app: Dashboard) -> Page:
    """A table is read against the plan's totals."""
    page = app.page(FRONT_PAGE, query_string())
    if page.needs_totals:
        refuse_problems(page.scenario)
    return page


def register(app: Dashboard) -> None:
    @app.server.post("/_parts/read/formula_file")
    def formula_file() -> Response:
        return jsonify(packed=pack_for_link(to_document(read_formula(request.get_data()))))

    @app.server.post("/_parts/read/blocks")
    def blocks() -> Response:
        return jsonify(packed=packed_for_link(picks_from(request.get_json(silent=True) or {})))

    @app.server.post("/_parts/read/scenario")
    def scenario() -> Response:
        saved = read_scenario_file(request.get_data())
        if saved.view not in VIEWS:
            raise InputError(f"The file names a page that is not here: {quoted(saved.view)}.")
        return jsonify(view=saved.view, query=saved.query)

    @app.server.post("/_parts/read/bases")
    def bases() -> Response:
        schedule = bases_for(_page(app).scenario, request.get_data())
        return jsonify(packed=pack_for_link(document_of(schedule.bases)), message=schedule.summary)

    @app.server.post("/_parts/read/cash_flows")
    def cash_flows() -> Response:
        page, choices = _page(app), _choices()
        table = open_table(request.get_data(), request.args.get(f"{_CHOICE}sheet"))
        columns = columns_of(table, choices)
        reading, packed, fault = None, "", ""
        try:
            reading = cash_flows_for(page.scenario, table, choices)
            columns, packed = reading.columns, pack_for_link(reading.flows.document)
        except InputError as error:  # another choice of column or unit may cure it
            fault = str(error)
        preview = page.html(
            "cash_flow_preview",
            table=table,
            roles=ROLES,
            needed=NEEDED,
            columns=columns,
            choices=choices,
            reading=reading,
            fault=fault,
            options={"unit": {unit: unit for unit in UNITS}, "members": MEMBERS},
            every=every_column(table),
            sums=sums,
        )
        return jsonify(packed=packed, preview=preview)
