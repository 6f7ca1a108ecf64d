import io
import random
import string

import docx
from playwright.sync_api import expect

from tests.browser.reader import Reader


def word_text(data):
    return " ".join(docx.Document(io.BytesIO(data)).element.xpath("//w:t/text()"))


def add_chart(reader, name):
    reader.page.click(f"#chart-{name} summary[aria-label=More]")
    reader.click("Add to briefing", within=f"#chart-{name}")


def titles(reader):
    return reader.page.locator("#picks h2").all_inner_texts()


def reopened(reader):
    """In another tab of the same browser."""
    page = reader.page.context.new_page()
    reader.page.close()
    reader.page = page
    return Reader(page, reader.site)


def test_from_a_cold_start_her_states_brief_is_three_actions_away(reader):
    reader.open().visit("States").choose("state", "oh")
    assert "State brief: Ohio" in word_text(reader.download("State brief in Word", "link"))
    reader.unfold("Compare with")
    reader.page.check("#other_states [value=tx]")
    expect(reader.page.locator("#chart-neighbors h2")).to_contain_text("these six states")
    assert "Ohio PERS" in reader.visit("Overview").sentence


def test_she_builds_a_briefing_that_outlives_the_tab_and_opens_for_others(new_reader):
    reader = new_reader()
    page = reader.open("?v=3&plan=texas-trs-2025").page
    add_chart(reader, "contribution_paths")
    add_chart(reader.type("assumed_return", "6"), "funded_ratio_paths")
    reader.visit("States").page.click("#table-summary [data-action=add-to-briefing]")
    expect(page.locator("#menu-briefing")).to_have_text("Briefing (3)")

    _, second, third = titles(reader.visit("Briefing (3)"))
    expect(page.locator("#pick-2 .small").last).to_contain_text("assumed return 6%")
    page.fill("#title-1", "<i>Mine</i>")
    page.click("#up-3")
    expect(page.locator("#picks h2")).to_have_text(["<i>Mine</i>", third, second])
    page.fill("#remark-2", "Typed just before the export")
    page.click("#export summary")
    text = word_text(reader.download("Word briefing", "link"))
    assert (
        text.index("<i>Mine</i>")
        < text.index(third)
        < text.index("Typed just")
        < text.index(second)
    )

    shared = new_reader().open(reader.settle().page.url)
    assert titles(shared) == ["<i>Mine</i>", third, second]
    page.fill("#remark-3", "Typed as the tab closed")
    again = reopened(reader).open("briefing")
    expect(again.page.locator("#remark-3")).to_have_value("Typed as the tab closed")
    expect(again.page.locator("#pick-3 .printed")).to_have_text("Typed as the tab closed")
    again.page.click("#remove-1")
    expect(again.page.locator("#picks h2")).to_have_text([third, second])
    assert again.errors == []


def test_another_briefing_leaves_her_draft_alone_and_a_limit_loses_no_words(reader):
    page = reader.open("?v=3&plan=ohio-strs-2025").page
    add_chart(reader, "contribution_paths")
    expect(page.locator("#menu-briefing")).to_have_text("Briefing (1)")
    reader.open("briefing?v=3&plan=ohio-strs-2025&ready_made=state")
    page.click("#remove-1")
    expect(page.locator("#picks > li")).to_have_count(4)
    expect(page.locator("#menu-briefing")).to_have_text("Briefing (1)")
    reader.settle().click("Add these blocks to it")
    expect(page.locator("#picks > li")).to_have_count(5)
    expect(page.locator("#not-the-draft")).to_be_hidden()

    too_long = "".join(random.Random(1).choices(string.ascii_letters, k=1200))
    reader.settle().page.fill("#remark-1", too_long)
    expect(page.locator("#unsent")).to_contain_text("1,000 characters")
    reader.open(page.url)
    expect(page.locator("#remark-1")).to_have_value(too_long)
    page.fill("#remark-1", too_long[:900])
    expect(page.locator("#pick-1 .printed")).to_have_text(too_long[:900])
    expect(page.locator("#unsent")).to_be_hidden()
    assert all("400" in error for error in reader.errors)
    reader.errors.clear()


def test_the_shock_slider_shows_its_shock_at_once(reader):
    page = reader.open("risk?v=3&paths=200&stress=crash").page
    reader.unfold("Your own shock")
    reader.type("shock", "-33")
    expect(page.locator("#chart-stress_funded .subtitle > p")).to_contain_text("33%")
