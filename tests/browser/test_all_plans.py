from playwright.sync_api import expect


def test_the_table_sorts_and_a_click_opens_a_plan_with_the_readers_rate(reader):
    page = reader.open("plans").type("discount_rate", "4").page
    reader.click("Plan", within="#table-plans")
    expect(page.locator("#table-plans tbody th").first).to_have_text("Alabama ERS")
    expect(page.locator("#table-plans th[aria-sort=ascending]")).to_have_text("Plan")
    reader.click("Show every plan").click("Ohio STRS", "link")
    assert (reader.link["plan"], reader.link["discount_rate"]) == ("ohio-strs-2025", "4")
    assert "Ohio STRS" in reader.sentence


def test_a_click_on_the_map_opens_that_states_page(reader):
    page = reader.open("state").click("All plans, and a map of the states", "link").page
    box = page.locator("#chart-state_map text", has_text="TX").bounding_box()
    page.mouse.move(box["x"] + 3, box["y"] + 3)
    page.mouse.click(box["x"] + 6, box["y"] + 6)
    expect(page.locator("h1")).to_contain_text("Texas' two main plans")


def test_the_picker_finds_a_plan_and_its_years_and_keeps_the_question(reader):
    page = reader.open("bill?v=2&one_time_cola=2&assumed_return=6&assets=250000").page
    page.click("#plan")
    page.fill("#plan-search", "texas teachers")
    expect(page.locator(".plans li:visible")).to_have_count(1)
    page.locator(".plans li:visible summary").click()
    reader.click("2024", within=".plans li:visible details")
    bill = {"one_time_cola": "2", "assumed_return": "6"}
    assert reader.link == {"v": "2", "plan": "texas-trs-2024", **bill}
    assert "/bill" in page.url
