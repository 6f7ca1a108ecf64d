import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from pension_core.views.registry import VIEWS
from tests.browser.reader import LAPTOP, PHONE

RULES = ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa", "best-practice"]
ON_A_PHONE_TOO = ("overview", "bill", "plan-design", "glossary")  # the others reuse their parts
UNFOLD = "document.querySelectorAll('#levers, .group, .fold').forEach(each => each.open = true)"


def violations(page):
    found = Axe().run(page, options={"runOnly": RULES, "resultTypes": ["violations"]})
    return [(each["id"], each["nodes"][0]["html"]) for each in found.response["violations"]]


@pytest.mark.parametrize("device", [LAPTOP, PHONE], ids=["laptop", "phone"])
def test_no_page_has_an_axe_violation_or_scrolls_sideways(new_reader, device):
    reader = new_reader(device).open("?paths=200&assumed_return=6&step=99&base.plan=calstrs-2022")
    for name, view in VIEWS.items():
        page = reader.visit(view.title).page
        page.evaluate(UNFOLD)
        if device is LAPTOP or name in ON_A_PHONE_TOO:
            assert violations(page) == [], name
        assert (
            page.evaluate("document.documentElement.scrollWidth") <= device["viewport"]["width"]
        ), name


def test_dialogs_tours_embeds_and_refusals_have_none_either(reader):
    page = reader.open("steady-state?tour=target&step=2").page
    assert violations(page) == []
    for opener in (page.locator("#plan"), page.get_by_text("Details").first):
        opener.click()
        expect(page.locator("#dialog h2")).to_be_visible()
        assert violations(page) == []
        page.keyboard.press("Escape")
    assert violations(reader.open("?years=1&assumed_return=0.07").page) == []
    assert violations(reader.open("briefing?ready_made=state").page) == []
    assert violations(reader.open("embed/overview/cross_subsidy_fan/sliders").page) == []
    page.goto(reader.site + "nothing")
    assert violations(page) == []
    reader.errors.clear()  # the browser logs the 404


def test_the_keyboard_reaches_and_works_everything(reader):
    page = reader.open().page
    reached = []
    for _ in range(90):
        page.keyboard.press("Tab")
        reached.append(
            page.evaluate(
                "(e => e.ariaLabel || e.id || e.name || e.innerText)(document.activeElement)"
            )
        )
    assert {"plan", "Target funded ratio", "About Discount rate", "horizon", "Copy image"} <= set(
        reached
    )

    slider = page.get_by_role("slider", name="Amortization period")
    slider.press("ArrowLeft")
    slider.press("ArrowLeft")
    expect(page.locator("#announcement")).to_contain_text("fully funded by 2036")
    expect(slider).to_be_focused()
    expect(slider).to_have_attribute("aria-valuetext", "12 years")

    page.get_by_label("About Discount rate").press("Enter")
    expect(page.locator("#discount_rate-control .help p")).to_be_visible()
    page.keyboard.press("Escape")
    expect(page.locator("#discount_rate-control .help p")).to_be_hidden()
    assert page.get_by_role("img", name="Hired at 25: from").count() == 1


def test_on_a_phone_the_controls_fold_and_a_swipe_over_a_chart_scrolls(new_reader):
    page = new_reader(PHONE).open().page
    expect(page.locator("#assumed_return")).to_be_hidden()
    chart = page.locator("#chart-cross_subsidy_fan .js-plotly-plot")
    chart.evaluate("chart => chart.scrollIntoView({block: 'center'})")
    box, before = chart.bounding_box(), page.evaluate("scrollY")
    touch = page.context.new_cdp_session(page)
    x, y = box["x"] + 150, box["y"] + 190
    for kind, up in [("touchStart", 0), *(("touchMove", step) for step in range(20, 180, 20))]:
        touch.send(
            "Input.dispatchTouchEvent", {"type": kind, "touchPoints": [{"x": x, "y": y - up}]}
        )
    touch.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})
    assert page.evaluate("scrollY") > before + 80


def test_the_answer_is_there_before_any_script(new_reader):
    page = (reader := new_reader(java_script_enabled=False)).page
    page.goto(reader.site)
    assert "76.7% funded" in page.inner_text("#sentence")
    assert "$88.7 billion" in page.inner_text("#headlines")
