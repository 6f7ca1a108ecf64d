import io

import docx
import openpyxl
from playwright.sync_api import expect

from tests.browser.reader import PHONE
from tests.browser.test_for_everyone import violations

TEXAS = "bill?v=3&plan=texas-trs-2025&paths=200"


def add(reader, kind):
    if reader.page.locator("#more-offers:not([open])").count():
        reader.unfold("Add a provision")
    reader.page.locator(".offers li > button", has_text=kind).click()
    return reader.settle()


def text_of(file):
    note = docx.Document(io.BytesIO(file))
    cells = (cell for table in note.tables for row in table.rows for cell in row.cells)
    return "\n".join(each.text for each in (*note.paragraphs, *cells))


def test_a_bill_of_three_provisions_is_built_reopened_and_exported(new_reader):
    reader = new_reader().open("bill?v=2&plan=texas-trs-2024")
    expect(reader.page.locator("#one_time_cola")).to_have_count(0)
    add(reader, "One-time COLA")
    expect(reader.page.locator("#one_time_cola-note")).to_have_text("Example.")
    expect(reader.page.locator("h1")).to_contain_text("This example would")
    reader.type("one_time_cola", "3")
    expect(reader.page.locator("h1")).to_contain_text("The bill would add about $4.1 billion")
    add(add(add(reader, "Deposit"), "Pension bond"), "Contribution rates")
    reader.type("bond_years", "10").click("Remove: Pension bond")
    keys = {"one_time_cola", "deposit", "member_rate_change", "examples"}
    assert keys == reader.link.keys() - {"v", "plan"}
    assert reader.link["examples"] == "deposit,member_rate_change"

    reader.type("member_rate_change", "-20")
    assert "below zero" in reader.page.inner_text("#faults")
    reader.type("member_rate_change", "0.5")

    other = new_reader().open(reader.page.url)
    assert other.lines("cost_by_year") == reader.lines("cost_by_year")
    other.unfold("Export")
    book = openpyxl.load_workbook(io.BytesIO(other.download("Excel workbook", "link")))
    texts = " ".join(str(cell.value) for sheet in book for row in sheet for cell in row)
    assert {"by_payer", "fiscal_note", "provisions", "who_gains"} <= set(book.sheetnames)
    assert reader.sentence in texts
    other.open(f"embed/bill/employer_cost/sliders?{reader.page.url.partition('?')[2]}")
    assert "not an actuarial note" in other.page.inner_text("main")
    expect(other.page.locator("#one_time_cola, #assumed_return").first).to_be_visible()


def test_other_pages_show_the_bill_and_can_set_it_aside(new_reader):
    reader = new_reader().open("overview?v=2&plan=georgia-trs-2023")
    law = reader.lines("contribution_paths")["Current law"]
    reader.open("bill?v=2&plan=georgia-trs-2023&one_time_cola=3&effective_year=2028&b2.deposit=5")
    reader.visit("Overview")
    expect(reader.page.locator(".notice.bill")).to_contain_text("2028: one-time COLA of 3%")
    lines = reader.lines("contribution_paths")
    assert lines["Current law"] == law != lines["With the bill"]

    reader.click("Set it aside", "link")
    assert reader.lines("contribution_paths")["Current law"] == law
    reader.slide("assumed_return", 0.4).visit("Price a bill")
    assert "one-time COLA of 3%" in reader.sentence
    reader.visit("Overview").click("Bring it back", "link")
    assert reader.page.inner_text("h1").startswith("With the bill")
    assert {"assumed_return", "one_time_cola", "b2.deposit"} <= reader.link.keys() - {"set_aside"}


def test_versions_are_copied_named_compared_and_solved_for(reader):
    page = reader.open(f"{TEXAS}&one_time_cola=3&bill_name=HB+12").page
    reader.click("+ Version", "link")
    expect(page.locator("#bill_name")).to_be_focused()
    reader.type("bill_name", "<b>SB 40</b>").click("Solve for it: One-time COLA")
    expect(page.locator("#solve_value")).to_be_focused()
    reader.type("solve_value", "50")
    expect(page.locator("#solved")).to_contain_text("$50.0 million in 2028")
    assert violations(page) == []
    reader.click("Use it")
    expect(page.locator("#solver")).to_have_count(0)
    heads = page.locator("#table-versions thead th")
    expect(heads).to_have_text(["Measure", "HB 12", "<b>SB 40</b>"])
    expect(page.locator("#table-versions")).to_contain_text("$50 million")

    page.fill("#one_time_cola", "1")  # and she leaves at once
    reader.click("HB 12", "link").settle()
    assert (reader.link["one_time_cola"], reader.link["b2.one_time_cola"]) == ("3", "1")
    reader.click("Remove this version", "link")
    assert (reader.link["bill_name"], reader.link["one_time_cola"]) == ("<b>SB 40</b>", "1")


def test_another_plan_and_an_emptied_box_lose_nothing(reader):
    bill = {"deposit": "500", "bond": "900", "effective_year": "2030", "b2.bond": "100"}
    bill |= {"new_tier": "edited", "multiplier": "2", "assumed_return": "6.5"}
    page = reader.open(TEXAS + "".join(f"&{key}={x}" for key, x in bill.items())).page
    page.click("#plan")
    page.locator("#dialog input[type=search]").fill("Illinois TRS")
    page.keyboard.press("Enter")
    reader.settle()
    assert reader.link["plan"].startswith("illinois-trs")
    assert bill.items() <= reader.link.items()
    expect(page.locator("#toast")).to_be_empty()

    reader.type("deposit", "")
    expect(page.locator("#deposit")).to_have_value("")
    reader.type("deposit", "70").type("bond", "")
    page.keyboard.press("Tab")
    expect(page.locator("#bond")).to_have_value("900")
    assert (reader.link["deposit"], reader.link["bond"]) == ("70", "900")
    reader.click("Remove: New tier")
    assert not {"new_tier", "multiplier"} & reader.link.keys()


def test_a_cola_is_priced_and_exported_in_few_presses_and_the_export_waits_for_it(reader):
    page, presses = reader.open(TEXAS).page, []

    def tab_to(words):
        while words not in page.evaluate(
            "(e => e === document.body ? '' : e.innerText)(document.activeElement)"
        ):
            page.keyboard.press("Tab")
            presses.append(words)
            assert len(presses) < 25
        page.keyboard.press("Enter")

    tab_to("Skip to the answer")
    page.keyboard.press("Tab")
    tab_to("One-time COLA")
    expect(page.locator("#one_time_cola")).to_be_focused()
    page.evaluate(SLOW_SERVER)
    page.keyboard.type("4.5")
    tab_to("Skip to export")
    with page.expect_download() as download:
        page.keyboard.press("Enter")
    assert "COLA of 4.5%" in text_of(download.value.path().read_bytes())


SLOW_SERVER = """() => {
    const fetched = window.fetch;
    window.fetch = async (...given) => {
        await new Promise((done) => setTimeout(done, 600));
        return fetched(...given);
    };
}"""


def test_a_disabled_provision_has_the_box_that_enables_it(reader):
    cut = reader.open("bill?v=3&plan=ohio-strs-2025").page.get_by_role("button", name="COLA cut")
    expect(cut).to_be_disabled()
    add(reader.type("present_cola", "1"), "COLA cut")
    assert "of a 1% COLA cut" in reader.sentence
    reader.click("Remove: COLA cut or freeze")
    assert reader.link.keys() == {"v", "plan", "known_returns"}


def test_on_a_phone_the_boxes_are_on_the_page_and_the_tables_are_whole(new_reader):
    more = "&b2.deposit=1&b3.bond=1&b4.one_time_cola=1&b4.bill_name=" + "W" * 40
    page = new_reader(PHONE).open(f"{TEXAS}&bond=20000&ongoing_cola=3{more}").page
    expect(page.locator("#bond")).to_be_visible()
    assert (
        page.evaluate("getComputedStyle(document.getElementById('controls')).position") == "static"
    )
    for table in page.locator(".narrow .scrolls").all():
        assert table.evaluate("e => e.scrollWidth <= e.clientWidth")
    assert page.evaluate("document.documentElement.scrollWidth") <= 390
    assert violations(page) == []
