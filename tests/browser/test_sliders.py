import pytest
from playwright.sync_api import expect

from tests.browser.reader import OPENING_LINK

REDRAWS = "**/_dash-update-component*"
MOVES = {
    "assumed_return": "cost_curves",
    "discount_rate": "cross_subsidy_fan",
    "amortization_years": "contribution_paths",
    "target_funded_ratio": "funded_ratio_paths",
    "actual_return": "funded_ratio_paths",
}


def test_each_slider_redraws_and_the_link_reopens_the_same(new_reader):
    reader = new_reader(permissions=["clipboard-read", "clipboard-write"]).open()
    for key, chart in MOVES.items():
        before = reader.lines(chart)
        assert reader.slide(key, 0.4).lines(chart) != before, key
        assert reader.page.input_value(f"#{key}") == reader.link[key]
    label = f"Earning {reader.link['actual_return']}%"
    funded = [row["funded_ratio"] for row in reader.api()["tables"]["projection"]]
    assert reader.lines("funded_ratio_paths")[label] == pytest.approx(funded, abs=1e-5)

    reader.click("Copy link")
    other = new_reader().open(reader.page.evaluate("navigator.clipboard.readText()"))
    assert other.sentence == reader.sentence
    assert all(other.lines(chart) == reader.lines(chart) for chart in MOVES.values())


def test_the_three_rates_keep_their_meanings(reader):
    page = reader.open().type("assumed_return", "6.875").page
    assert reader.link == OPENING_LINK | {"assumed_return": "6.875"}
    assert page.input_value("#discount_rate") == page.input_value("#actual_return") == "6.875"
    assert page.inner_text("#discount_rate-note") == "Follows the assumed return"
    reader.type("discount_rate", "4%").type("assumed_return", "8")
    assert page.input_value("#discount_rate") == "4"
    reader.click("Reset: Discount rate")
    assert page.input_value("#discount_rate") == "8"
    reader.type("actual_return", "6").type("assumed_return", "5")
    assert page.input_value("#actual_return") == "6"
    assert reader.click("Reset all").link == OPENING_LINK


def test_a_bad_value_is_explained_and_kept(reader):
    page = reader.open("?target_funded_ratio=80").type("amortization_years", "300").page
    assert "1 to 50" in page.inner_text("#faults")
    assert page.input_value("#amortization_years") == "300"
    assert "no answer" in page.inner_text("h1")
    assert "80% funding over a rolling 20 years" in reader.type("amortization_years", "20").sentence
    assert page.inner_text("#faults") == ""


def test_back_and_forward_and_the_scenario_follows(new_reader):
    reader = new_reader()
    page = reader.open().page
    entries = page.evaluate("history.length")
    moved = reader.type("amortization_years", "15").type("amortization_years", "20").sentence
    assert page.evaluate("history.length") == entries
    assert "by 2044" in reader.visit("Funding policy").sentence
    reader.unfold("Scenarios from the papers")
    assert (
        reader.click("As published: Full funding in 28 years", "link").link["plan"]
        == "calstrs-2018"
    )
    page.go_back()
    page.go_back()
    assert reader.settle().sentence == moved
    assert page.input_value("#amortization_years-slider") == "20"
    page.go_forward()
    assert "who_pays" in reader.settle().page.inner_html("#charts")


def test_a_drag_keeps_one_request_in_flight_and_the_last_value_wins(reader):
    page, held = reader.open().page, []
    page.route(REDRAWS, lambda route: held.append(route))
    page.mouse.move(*reader.along("assumed_return", 0.55))
    page.mouse.down()
    page.mouse.move(*reader.along("assumed_return", 0.1), steps=12)
    expect(page.locator("#pending")).to_be_visible()
    assert len(held) == 1
    assert reader.lines("cost_curves")
    thumb = page.input_value("#assumed_return-slider")
    with page.expect_request(REDRAWS):
        held[0].continue_()
    assert page.input_value("#assumed_return-slider") == thumb
    page.mouse.up()
    page.unroute(REDRAWS)
    assert f"assumed return of {thumb}%" in reader.settle().sentence


def test_axes_hold_still_until_the_thumb_is_let_go(reader):
    def top():
        plot = reader.settle().page.locator("#chart-cost_curves .js-plotly-plot")
        return plot.evaluate("plot => plot.layout.yaxis.range[1]")

    page = reader.open("?discount_rate=3").page
    tall = top()
    page.mouse.move(*reader.along("discount_rate", 0.15))
    page.mouse.down()
    page.mouse.move(*reader.along("discount_rate", 0.8), steps=3)
    assert top() == tall
    page.mouse.up()
    assert (short := top()) < tall
    page.mouse.down()
    page.mouse.move(*reader.along("discount_rate", 0.1), steps=3)
    assert top() == short
    page.mouse.up()
    assert top() > short


def test_without_the_server_the_page_says_so_and_recovers(reader):
    page = reader.open().page
    page.route(REDRAWS, lambda route: route.abort())
    page.fill("#amortization_years", "12")
    page.press("#amortization_years", "Enter")
    expect(page.locator("#offline")).to_contain_text("cannot be reached")
    assert reader.link["amortization_years"] == "12"
    assert reader.lines("cost_curves")
    page.unroute(REDRAWS)
    assert "full funding in 2036" in reader.settle().sentence
    assert page.inner_text("#offline") == ""
    reader.errors.clear()  # the browser logs the failed requests
