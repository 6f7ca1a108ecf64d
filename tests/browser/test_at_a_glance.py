"""What the first screen holds, and how much a page asks of its reader."""

import io

import docx
import pytest
from playwright.sync_api import expect

from pension_core.views.view import LEVERS
from tests.browser.reader import OPENING_LINK, PHONE

FIGURES = "plots => plots.map(plot => JSON.stringify(plot.data))"


def is_whole_in_view(page, selector):
    boxes = [each.bounding_box() for each in page.locator(selector).all()]
    return [0 <= box["y"] <= page.viewport_size["height"] - box["height"] for box in boxes]


@pytest.mark.parametrize(
    "query",
    [
        *("", "?v=2&plan=illinois-trs-2025&assumed_return=6", "?v=1"),
        # The longest headings, and the longest sentences on the law.
        *(f"?v=3&plan={x}-2025" for x in ("delaware-sepp", "missouri-sers", "iowa-pers")),
    ],
)
def test_a_laptops_first_screen_has_the_answer_the_sliders_and_four_charts(reader, query):
    page = reader.open(query).page
    assert page.inner_text("h1") == reader.api()["answer"]
    assert is_whole_in_view(page, "#headlines li") == [True] * 4
    assert is_whole_in_view(page, "#group-main [type=range]") == [True] * 5
    assert is_whole_in_view(page, ".chart") == [True] * 4


def test_each_slider_moves_a_chart_in_view_and_resets_alone(reader):
    plots = reader.open().page.locator(".js-plotly-plot")
    at_first = plots.evaluate_all(FIGURES)
    for key in LEVERS:
        assert reader.slide(key, 0.45).page.evaluate("scrollY") == 0
        assert plots.evaluate_all(FIGURES) != at_first, key
        reader.page.locator(f"#{key}-note button").click()
        assert reader.settle().link == OPENING_LINK
    reader.type("assumed_return", "6").type("target_funded_ratio", "90")
    assert reader.click("Reset: Assumed return").link["target_funded_ratio"] == "90"


def test_current_law_stays_in_gray(reader):
    own = reader.open().lines("contribution_paths")["Current law"]
    lines = reader.type("assumed_return", "6.5").lines("contribution_paths")
    assert lines["Current law"] == own != lines["At 6.5%"]
    assert "billion more in 2028" in reader.page.inner_text("h1")
    assert "from 27.4%" in reader.page.inner_text("#headlines")
    assert "Plan: 7%" in reader.page.inner_text("#assumed_return-note")


def test_charts_grow_with_the_window(reader):
    plot = reader.open().page.locator("#chart-cost_curves .nsewdrag")
    before = plot.bounding_box()
    reader.page.set_viewport_size({"width": 1920, "height": 1080})
    reader.settle()
    assert all(plot.bounding_box()[side] > 1.3 * before[side] for side in ("width", "height"))


def test_on_a_phone_a_slider_is_moved_with_its_chart_in_view(new_reader):
    page = (reader := new_reader(PHONE).open()).page
    plot, panel = page.locator(".plot").first, page.locator("#controls")

    def is_uncovered():
        box = plot.bounding_box()
        return 0 < box["y"] < panel.bounding_box()["y"] - box["height"]

    assert is_uncovered()
    before = reader.lines("contribution_paths")
    reader.unfold("Assumptions")
    assert reader.slide("assumed_return", 0.3).lines("contribution_paths") != before
    assert is_uncovered()


def test_a_fold_is_drawn_when_opened_and_can_be_linked_to(new_reader):
    reader = new_reader().open("funding")
    expect(reader.page.locator("#chart-long_run_line")).to_have_count(0)
    reader.unfold("The long run")
    drawn = reader.settle().lines("long_run_line")
    assert new_reader().open(reader.page.url).lines("long_run_line") == drawn
    reader.unfold("The long run")
    assert "show" not in reader.settle().link


def test_a_charts_full_assumptions_are_a_click_away(reader):
    reader.open().page.locator("#chart-funded_ratio_paths").get_by_text("Details").click()
    expect(reader.page.locator("#dialog")).to_contain_text("payroll growth 3.25%")


def test_a_preset_keeps_her_plan_or_says_that_it_will_not_and_offers_the_way_back(reader):
    hers = reader.open("funding?v=2&plan=texas-trs-2024&assumed_return=6").link
    reader.unfold("Scenarios from the papers")
    assert "changes the plan to CalSTRS, 2018" in reader.page.inner_text("#presets")
    assert reader.click("Full funding in 28 years", "link").link["plan"] == "texas-trs-2024"
    reader.click("As published: Full funding in 28 years", "link").page.reload()
    assert reader.settle().link["plan"] == "calstrs-2018"
    assert reader.click("Back to your settings for Texas TRS, 2024").link == hers
    expect(reader.page.locator("#way-back")).to_be_hidden()


def test_a_cola_is_priced_and_its_memo_saved_in_four_clicks(reader):
    reader.open().visit("Price a bill").page.get_by_role("button", name="One-time COLA").click()
    reader.settle().unfold("Export")
    memo = docx.Document(io.BytesIO(reader.download("Word fiscal note", "link")))
    assert reader.link["one_time_cola"] == "2"
    assert memo.paragraphs[0].text == "Fiscal note: CalSTRS"
    assert memo.paragraphs[2].text == reader.page.inner_text("h1")
