import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from pension_core.views.registry import VIEWS
from tests.browser.reader import LAPTOP, PHONE

RULES = ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa", "best-practice"]
CHECKED_ON_A_PHONE = ("overview", "bill", "glossary", "risk-sharing")  # axe; the rest on a laptop
UNFOLD = "document.querySelectorAll('#levers, .group, .fold').forEach(each => each.open = true)"
# Whatever is wrong with the labels that Plotly drew.
CLASHES = """() => [...document.querySelectorAll('.chart')].flatMap(chart => {
    const frame = chart.querySelector('.plot').getBoundingClientRect();
    const texts = [...chart.querySelectorAll('svg text')].filter(each => each.textContent)
        .map(each => ({words: each.textContent, box: each.getBoundingClientRect()}))
        .filter(({box}) => box.width);
    const points = [...chart.querySelectorAll('.js-line')]
        .filter(line => parseFloat(line.style.strokeWidth) > 1.1)
        .flatMap(line => Array.from({length: line.getTotalLength() / 2}, (_, step) =>
            line.getPointAtLength(step * 2).matrixTransform(line.getScreenCTM())));
    const plot = chart.querySelector('.nsewdrag').getBoundingClientRect();
    const holds = (box, {x, y}, edge) =>
        x > box.left + edge && x < box.right - edge && y > box.top + edge && y < box.bottom - edge;
    const seen = points.filter(point => holds(plot, point, 0));
    const meet = (one, other) => Math.min(one.right, other.right) > Math.max(one.left, other.left)
        && Math.min(one.bottom, other.bottom) - Math.max(one.top, other.top) > 2;
    return texts.flatMap(({words, box}, index) => [
        ...texts.slice(0, index).filter(other => meet(box, other.box)).map(x => `on ${x.words}`),
        ...(seen.some(point => holds(box, point, 1)) ? ['on a line'] : []),
        ...(box.left < frame.left - 1 || box.right > frame.right + 1 ? ['cut off'] : []),
    ].map(fault => `${chart.id}: ${words} is ${fault}`));
})"""


def violations(page):
    found = Axe().run(page, options={"runOnly": RULES, "resultTypes": ["violations"]})
    return [(each["id"], each["nodes"][0]["html"]) for each in found.response["violations"]]


@pytest.mark.parametrize("device", [LAPTOP, PHONE], ids=["laptop", "phone"])
def test_every_page_is_short_clear_accessible_and_no_wider_than_the_screen(new_reader, device):
    reader = new_reader(device).open("?v=2&assumed_return=6.5&one_time_cola=2&paths=500")
    for name, view in VIEWS.items():
        page = reader.visit(view.title).page
        assert len(page.inner_text("body").split()) < 900, name
        assert page.locator(".chart").count() <= 4, name
        assert page.evaluate(CLASHES) == [], name
        page.evaluate(UNFOLD)
        if (name in CHECKED_ON_A_PHONE) == (device is PHONE):
            assert violations(page) == [], name
        assert (
            page.evaluate("document.documentElement.scrollWidth") <= device["viewport"]["width"]
        ), name
        page.evaluate(UNFOLD.replace("true", "false"))


def test_dialogs_tours_embeds_and_refusals_have_none_either(reader):
    page = reader.open("steady-state?tour=target&step=2").page
    assert violations(page) == []
    for opener in (page.locator("#plan"), page.get_by_text("Details").first):
        opener.click()
        expect(page.locator("#dialog h2")).to_be_visible()
        assert violations(page) == []
        page.keyboard.press("Escape")
    assert violations(reader.open("?years=1&assumed_return=0.07&base.plan=calstrs-2022").page) == []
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
