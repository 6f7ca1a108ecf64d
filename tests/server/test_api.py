import csv
import io
import json
from html.parser import HTMLParser
from urllib.parse import quote

import plotly.graph_objects as go
import pytest
from markupsafe import escape

from pension_core import run_view
from pension_core.files.formula_file import read_formula
from pension_core.plans.credit import DATA_TERMS
from pension_core.plans.directory import directory
from pension_core.views.models import MODEL_VIEWS
from pension_core.views.registry import VIEWS
from tests.inputs.made_up_bases import BASES_PLAN, SCHEDULE
from tests.running import redraw_body

HOSTILE = '"><script>x()</script><b>\u00e9'


class Tags(HTMLParser):
    def __init__(self, html):
        super().__init__()
        self.found = []
        self.feed(html)

    def handle_starttag(self, tag, attributes):
        self.found.append((tag, dict(attributes)))


@pytest.mark.parametrize("view", VIEWS)
def test_each_view_is_a_page_and_a_json_document(client, view):
    result, document = run_view(view, "paths=100"), client.get(f"/api/{view}.json?paths=100").json
    assert document["figures"] == result.figures
    assert {"scenario", "tables", "notes"} <= document.keys()
    assert str(escape(result.answer)) in client.get(f"/{view}?paths=100").text


def preview(client, address):
    tags = Tags(client.get(address).text).found
    found = {each.get("property"): each.get("content") for tag, each in tags if tag == "meta"}
    return found["og:title"], found["og:description"]


@pytest.mark.parametrize(
    ("address", "subject"),
    [
        ("/?v=3&plan=ohio-strs-2025&utm_source=mail", "Ohio STRS"),
        ("/bill?v=3&plan=texas-trs-2025&one_time_cola=2", "Texas TRS"),
        ("/state?v=3&state=KY", "Kentucky"),
    ],
)
def test_a_preview_names_the_plan_and_calls_its_answer_an_estimate(client, address, subject):
    title, description = preview(client, address)
    view, _, query = address[1:].partition("?")
    assert subject in title
    assert description.startswith(run_view(view or "overview", query).answer)
    assert "estimate" in description


@pytest.mark.parametrize(
    "query", ["v=3&plan=ohio-st", "v=3&pla", "v=3&pln=ohio-strs-2025", "v%3D3%26plan%3Dohio", "v=9"]
)
def test_a_link_that_was_not_read_previews_no_plan_and_no_figure(client, query):
    words = " ".join(preview(client, f"/?{query}"))
    assert "CalSTRS" not in words
    assert not any(map(str.isdigit, words))


def test_both_health_checks_answer(client):
    assert client.get("/health").json == client.get("/healthz").json == {"status": "ok"}


@pytest.mark.parametrize("view", ["overview", "state", "plans", "trust"])
def test_sources_link_the_terms_of_the_data(client, view):
    assert f'<a href="{DATA_TERMS}">' in client.get(f"/{view}?v=3").text


def test_a_csv_has_the_numbers_of_the_json(client):
    rows = list(csv.DictReader(io.StringIO(client.get("/api/funding/projection.csv").text)))
    table = client.get("/api/funding.json").json["tables"]["projection"]
    assert [float(row["assets"]) for row in rows] == [row["assets"] for row in table]


@pytest.mark.parametrize(
    "path", ["funding.json", "funding.xlsx", "funding.pptx", "funding/projection.csv"]
)
def test_a_bad_value_is_a_400_naming_key_value_and_range(client, path):
    reply = client.get(f"/api/{path}?assumed_return=seventy")
    assert reply.status_code == 400
    assert all(part in reply.json["error"] for part in ("assumed_return", "seventy", "1 to 12"))


def test_on_a_page_a_bad_value_is_named_and_the_rest_is_kept(client):
    page = client.get("/?assumed_return=70&target_funded_ratio=80&utm_source=mail").text
    assert "use a number from 1 to 12" in page
    assert 'name="target_funded_ratio" value="80"' in page
    assert "utm_source" in client.get("/?utm_source=mail").text


def test_a_plan_that_was_not_imported_says_so(client):
    assert "has not imported" in client.get("/funding?plan=ppd-10-2020").text
    assert "imports Public Plans Data" in client.get("/_parts/plans").text


def test_the_picker_lists_imported_plans_and_their_years(client, imported_plans):
    picker = client.get("/_parts/plans?plan=ppd-10-2020").text
    assert picker.count("<li ") > 210
    assert 'data-plan="ppd-10-2005"' in picker


def test_a_downloaded_formula_has_the_edits(client):
    formula = read_formula(client.get("/api/formula.toml?formula=kpers-2&multiplier=2.1").data)
    assert formula.benefit.multiplier == pytest.approx(0.021)
    assert client.get("/api/formula.toml?plan=wisconsin-2010").status_code == 400


def test_cash_flows_for_another_plan_are_shown_but_cannot_be_used(client):
    template = client.get("/api/cash-flow-template.csv").data
    assert "use-file" in client.post("/_parts/read/cash_flows", data=template).json["preview"]
    wrong = client.post("/_parts/read/cash_flows?plan=calstrs-2018", data=template).json["preview"]
    assert "use-file" not in wrong
    assert "cannot be used" in wrong


def test_bases_come_back_packed_or_with_the_reason(client):
    def post(query, data=SCHEDULE):
        return client.post(f"/_parts/read/bases?{query}", data=data)

    loaded = post(BASES_PLAN).json
    assert "3 bases, $200.0 million in all" in loaded["message"]
    assert client.get(f"/api/funding.json?{BASES_PLAN}&bases={loaded['packed']}").status_code == 200
    assert post(f"{BASES_PLAN}&bases=cut-short").json == loaded
    for reply, status, words in (
        (post("plan=kpers-2022"), 400, "$9.83 billion"),
        (post("v=2&plan=custom"), 400, "still needs these totals"),
        (post(BASES_PLAN, b""), 400, "empty"),
        (post(BASES_PLAN, bytes(3 * 2**20)), 413, "2 MB"),
    ):
        assert (reply.status_code, words in reply.json["error"]) == (status, True), words


@pytest.mark.parametrize("view", MODEL_VIEWS)
def test_figures_are_valid_plotly(client, view):
    query = "paths=100&assumed_return=6&base.plan=kpers-2022&base.paths=100"
    for name, chart in run_view(view, query).charts.items():
        figure = go.Figure(client.get(f"/_parts/image/{view}/{name}/slide?{query}").json)
        assert figure.layout.yaxis.ticktext if chart.rows else figure.layout.yaxis.title.text


@pytest.mark.parametrize("view", MODEL_VIEWS)
def test_a_typed_name_stays_text(client, view):
    query = f"paths=100&plan_name={quote(HOSTILE)}&{quote(HOSTILE)}=1"
    sent = client.post("/_dash-update-component", json=redraw_body(view, query)).json["response"]
    drawn = [sent["frame"]["data"][part] for part in ("regions", "figures")]
    chart = next(iter(run_view(view, query).charts))
    image = client.get(f"/_parts/image/{view}/{chart}/document?{query}").json
    for text in (client.get(f"/{view}?{query}").text, json.dumps(drawn), json.dumps(image)):
        assert "<script>x" not in text
    assert "&lt;script&gt;" in json.dumps(drawn)
    assert (
        "script"
        not in client.get(f"/api/{view}/{chart}.csv?{query}").headers["Content-Disposition"]
    )


def test_plans_are_found_by_their_everyday_names(imported_plans):
    words = {each.name: each.search_text.split() for each in directory()}
    assert "PERF" in words["CalPERS"]
    assert "OPERS" in words["Ohio PERS"]
    assert "Teachers" in words["Ohio STRS"]
