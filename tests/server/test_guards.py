import gzip
import json
import re

import pytest

from app import create_app
from pension_core import limits
from pension_core.plans.credit import DATA_TERMS
from tests.running import ROOT, redraw_body

CALLBACK = "/_dash-update-component"
GOOD = redraw_body("overview", "")


@pytest.mark.parametrize(
    "path",
    [
        "/nothing",
        "/funding/more",
        "/embed/funding/nothing",
        "/api/nothing.json",
        "/api/funding/nothing.csv",
        "/assets/nothing.css",
        "/_parts/image/funding/who_pays/poster",
        "/_dash-component-suites/nothing/nothing.js",
    ],
)
def test_unknown_addresses_are_404(client, path):
    reply = client.get(path)
    assert reply.status_code == 404
    assert str(ROOT) not in reply.text


@pytest.mark.parametrize(
    "body",
    [
        b"",
        b"{",
        b"[]",
        b"[" * 5000,
        {},
        GOOD | {"output": "other.data"},
        GOOD | {"outputs": []},
        GOOD | {"inputs": []},
        GOOD | {"state": [1]},
        GOOD | {"changedPropIds": 3},
        GOOD | {"streamDownlink": {}},
        redraw_body("overview", 5),
        redraw_body("overview", "x" * (limits.LINK_CHARACTERS + 1)),
        redraw_body("overview", "", held={"cost_curves": ["a", None]}),
    ],
    ids=lambda body: str(body)[-30:],
)
def test_malformed_callback_bodies_are_400(client, body):
    data = body if isinstance(body, bytes) else json.dumps(body)
    assert client.post(CALLBACK, data=data, content_type="application/json").status_code == 400


def test_limits_are_stated_in_the_refusal(client):
    refusals = {
        "7,800 characters": (414, client.get("/?x=" + "x" * limits.LINK_CHARACTERS)),
        "64 KB": (413, client.post(CALLBACK, data=bytes(limits.CALLBACK_BYTES + 1))),
        "2 MB": (413, client.post("/_parts/read/cash_flows", data=bytes(limits.UPLOAD_BYTES + 1))),
        "100 KB": (
            400,
            client.post("/_parts/read/formula_file", data=bytes(limits.FORMULA_BYTES + 1)),
        ),
        "100000": (400, client.get(f"/api/risk.json?paths={limits.PATHS + 1}")),
    }
    for words, (status, reply) in refusals.items():
        assert (reply.status_code, words in reply.text) == (status, True), words


def test_a_compressed_request_cannot_slip_past_the_limit(client):
    data, headers = gzip.compress(json.dumps(GOOD).encode()), {"Content-Encoding": "gzip"}
    assert client.post(CALLBACK, data=data, headers=headers).status_code == 415


def test_only_embeds_may_be_framed_and_nothing_sets_a_cookie(client):
    page, embed = client.get("/"), client.get("/embed/overview/cost_curves")
    assert page.headers["Content-Security-Policy"].endswith("frame-ancestors 'none'")
    assert "frame-ancestors" not in embed.headers["Content-Security-Policy"]
    assert (page.headers["X-Frame-Options"], embed.headers.get("X-Frame-Options")) == ("DENY", None)
    for reply in (page, embed, client.post(CALLBACK, json=GOOD)):
        assert reply.status_code == 200
        assert reply.headers["X-Content-Type-Options"] == "nosniff"
        assert "Set-Cookie" not in reply.headers


def test_a_crash_shows_no_trace(client, monkeypatch):
    monkeypatch.setattr("layouts.page.run_view", lambda *_: 1 / 0)
    reply = client.get("/")
    assert reply.status_code == 500
    assert not re.search("Traceback|ZeroDivision|\\.py", reply.text)


def test_what_a_page_loads_is_ours_compressed_and_kept(client):
    loaded = re.findall(r'(?:src|stylesheet" href)="([^"]+)"', client.get("/").text)
    assert any("plotly" in address for address in loaded)
    for address in loaded:
        reply = client.get(address, headers={"Accept-Encoding": "gzip"})
        assert (address[0], reply.status_code) == ("/", 200)
        assert reply.cache_control.max_age > 30_000_000
        assert len(reply.data) < 20_000 or reply.content_encoding == "gzip"


def test_results_are_never_served_from_the_compression_cache(client):
    def answer(rate):
        reply = client.get(
            f"/api/overview.json?assumed_return={rate}", headers={"Accept-Encoding": "gzip"}
        )
        return json.loads(gzip.decompress(reply.data))["answer"]

    assert answer(6) != answer(6.5)


@pytest.mark.parametrize("passed_on", ["/pensions", ""])
def test_under_a_prefix_links_use_the_public_address(monkeypatch, passed_on):
    monkeypatch.setenv("PENSION_EXPLORER_URL", "https://example.org/pensions")
    client = create_app().server.test_client()
    page = client.get(f"{passed_on}/funding").text
    assert all(
        each.startswith(("/pensions/", "#", DATA_TERMS))
        for each in re.findall(r'(?:src|href)="([^"]+)"', page)
    )
    link = client.get(f"{passed_on}/api/funding.json").json["link"]
    assert link == "https://example.org/pensions/funding?v=1&plan=calstrs-2022"


def test_a_trailing_slash_leads_to_the_page(client):
    assert client.get("/funding/?years=20").location == "/funding?years=20"
