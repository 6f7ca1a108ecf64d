"""Correcting a plan's law on the page."""

from playwright.sync_api import expect

from tests.browser.reader import OPENING_LINK

CHART = "contribution_paths"


def test_a_typed_return_and_another_rule_redraw_and_survive_a_reload(reader):
    page = reader.open("?v=3&plan=texas-trs-2024").page
    funded = reader.lines("funded_ratio_paths")
    reader.unfold("Current law")
    expect(page.locator("#known_returns")).to_have_value("2025:9.8")
    assert (
        reader.type("known_returns", "2025: 9.8, 2026: -10").lines("funded_ratio_paths") != funded
    )
    assert "with returns to 2026" in page.inner_text("body")
    fixed = reader.lines(CHART)
    assert (rates := reader.choose("plan_rule", "layered").lines(CHART)) != fixed
    assert "Current law, as you state it" in page.inner_text("main")
    heading = page.inner_text("h1")

    page.reload()
    assert reader.settle().lines(CHART) == rates
    assert page.inner_text("h1") == heading
    assert page.input_value("#known_returns") == "2025:9.8,2026:-10"
    assert page.input_value("#plan_rule") == "layered"


def test_another_plan_comes_with_its_own_law_and_returns(reader):
    law = "known_returns=2025:3&plan_rule=open&plan_layer_years=12&rate_steps=2026:11&state_share=9"
    page = reader.open(f"?v=3&plan=texas-trs-2024&{law}&flat_payment=5&discount_rate=4").page
    page.click("#plan")
    page.fill("#plan-search", "calstrs")
    page.press("#plan-search", "Enter")
    assert reader.settle().link == OPENING_LINK | {"discount_rate": "4"}
    assert page.input_value("#known_returns") == OPENING_LINK["known_returns"]
    assert page.input_value("#plan_rule") == "closed"


def test_where_the_law_sets_no_date_the_period_starts_unset_and_can_be_set_and_reset(reader):
    page = reader.open("?v=3&plan=new-york-ers-2025").page
    box, own, heading = (
        page.locator("#amortization_years"),
        reader.lines(CHART),
        page.inner_text("h1"),
    )
    expect(box).to_have_value("")
    assert "Its law sets no date" in page.inner_text("#amortization_years-note")

    assert reader.slide("amortization_years", 0.1).lines(CHART) != own
    expect(box).to_have_value(reader.link["amortization_years"])
    assert page.inner_text("h1") != heading

    assert "amortization_years" not in reader.click("Reset: Amortization period").link
    expect(box).to_have_value("")
    assert (reader.lines(CHART), page.inner_text("h1")) == (own, heading)


def test_a_screen_reader_is_told_no_period_where_none_is_set(reader):
    slider = reader.open("?v=3&plan=new-york-ers-2025").page.locator("#amortization_years-slider")
    assert slider.get_attribute("aria-valuetext") == "not set"
