import re

import pytest
from playwright.sync_api import expect

from tests.browser.reader import PHONE
from tests.running import fetch

HERS = "funding?v=3&plan=texas-trs-2025&assumed_return=6"
_PICTURES = """() => [...document.querySelectorAll('.js-plotly-plot')].map(plot =>
    [...plot.querySelectorAll('.main-svg :is(path, text)')].map(each =>
        ['d', 'transform', 'x', 'y'].map(x => each.getAttribute(x)) + each.textContent
        + ['fill', 'stroke', 'opacity', 'fontWeight'].map(x => getComputedStyle(each)[x])
    ).sort())"""


def pick_plan(reader, words):
    reader.page.click("#plan")
    reader.page.fill("#plan-search", words)
    reader.page.press("#plan-search", "Enter")
    return reader.settle()


@pytest.mark.parametrize(
    "page", ["funding?assumed_return=6.3", "bill?one_time_cola=2&assumed_return=6.3"]
)
def test_charts_that_were_only_moved_are_at_rest_as_a_fresh_load_draws_them(reader, page):
    reader.open(f"{page}&v=3").page.evaluate(
        "() => { const move = Plotly.animate; window.moves = 0;"
        "Plotly.animate = (...given) => (moves++, move(...given)); }"
    )
    reader.page.locator("#assumed_return-slider").evaluate("x => x.closest('details').open = true")
    reader.page.focus("#assumed_return-slider")
    for _ in range(3):
        reader.page.keyboard.press("ArrowRight")
        reader.settle()
    assert reader.page.evaluate("moves") > 2
    moved = reader.page.evaluate(_PICTURES)
    assert moved == reader.open(reader.page.url).page.evaluate(_PICTURES)


def test_a_closed_group_is_brought_up_to_date_as_it_opens(reader):
    page = reader.open("bill?v=3&one_time_cola=2").page
    reader.slide("one_time_cola", 0.6).unfold("Use your own figures")
    template = page.get_by_role("link", name="Download the template")
    expect(template).to_have_attribute("href", re.compile(f"cola={reader.link['one_time_cola']}"))


def test_a_slip_is_mended_in_one_click_and_a_refusal_shows_no_answer(reader):
    page = reader.open().type("assumed_return", "0.065").page
    expect(page.locator("#headlines, #export")).to_have_count(0)
    assert reader.click("Did you mean 6.5%?").link["assumed_return"] == "6.5"
    assert "assumed_return" not in reader.type("assumed_return", "$6").click("Leave it out").link
    expect(page.locator("#headlines")).to_be_visible()


def test_the_search_finds_plans_by_what_people_call_them(reader):
    page = reader.open().page
    page.click("#plan")
    for words, name in {
        "Pennsylvania teachers pension": "Pennsylvania PSERS",
        "Teacher Retirement System of Texas": "Texas TRS",
        "PA teachers": "Pennsylvania PSERS",
        "Washington, D.C.": "DC Teachers",
        "Washington DC": "DC Teachers",
        "Georgia's teachers' fund": "Georgia TRS",
    }.items():
        page.fill("#plan-search", words)
        expect(page.locator(".plans li:visible strong")).to_have_text([name])


def test_her_own_plan_inherits_nothing_and_shows_its_boxes_on_a_phone(new_reader):
    reader = new_reader(PHONE).open(f"{HERS}&discount_rate=4&assets=200000&policy=open")
    reader.page.click("#plan")
    assert reader.click("Your own plan").link == {"v": "3", "plan": "custom"}
    expect(reader.page.locator("#assets")).to_be_in_viewport()


def test_reset_keeps_her_figures_and_a_file_keeps_her_choices(reader):
    reader.open("plan-design?v=3&plan=texas-trs-2025&assets=200000&vesting_years=8&versus=kpers-3")
    reader.load("formula_file", fetch(f"{reader.site}api/formula.toml?formula=kpers-2"))
    expect(reader.page.locator("#toast")).to_contain_text("Loaded")
    assert {"formula_file", "vesting_years", "versus"} <= reader.settle().link.keys()
    kept = {"v", "plan", "known_returns", "effective_year", "assets", "formula_file"}
    assert reader.click("Reset all").link.keys() == kept


def test_the_way_back_survives_any_link_and_leaves_no_convention_behind(reader):
    hers, page = reader.open(HERS).link, reader.page

    def set_out():
        reader.visit("Tours").page.locator(".links a").last.click()
        return reader.settle()

    set_out().click("How far off might this be?", "link")
    page.wait_for_url(re.compile("/trust"))
    page.reload()
    assert reader.settle().click("Back to your settings for Texas TRS, 2025").link == hers
    expect(page.locator("#way-back")).to_be_hidden()
    assert set_out().click("End the tour", "link").link == hers

    link = pick_plan(set_out().visit("Overview"), "Ohio teachers").link
    assert link == {"v": "3", "plan": "ohio-strs-2025", "known_returns": "none"}
    expect(page.locator("#way-back")).to_be_hidden()
    assert "$21.8 billion" in page.inner_text("#headlines")


def test_an_embed_with_sliders_fits_its_frame(reader):
    for view, chart in (("overview", "contribution_paths"), ("bill", "cost_by_year")):
        page = reader.open(f"{view}?v=3&one_time_cola=2").page
        page.click(f"#chart-{chart} summary[aria-label=More]")
        reader.click("Embed", within=f"#chart-{chart}").page.check("#embed-sliders")
        code = page.input_value("#copy-text").replace("&amp;", "&")
        height = int(re.search(r'height="(\d+)"', code)[1])
        for width in (400, 600, 960) if view == "overview" else (600,):
            page.set_viewport_size({"width": width, "height": height})
            reader.open(re.search(r'src="(.*?)"', code)[1])
            for box in ("html", "#controls"):
                assert page.locator(box).evaluate("x => x.scrollHeight") <= height, (view, width)


def test_the_trust_table_fits_a_phone(new_reader):
    page = new_reader(PHONE).open("trust").page
    assert page.locator(".scrolls").first.evaluate("x => x.scrollWidth <= x.clientWidth")
