import codecs
import csv
import html
import io
import re
from urllib.parse import urlsplit

import openpyxl
import pytest
from PIL import Image
from playwright.sync_api import expect
from pptx import Presentation
from pypdf import PdfReader

from pension_core.files.formula_file import to_document
from pension_core.files.packing import pack
from pension_core.scenario.link import parse_scenario
from tests.browser.reader import PHONE
from tests.running import fetch

PAGE = "funding?assumed_return=6.5&other_policies=none"
CHART = "#chart-funded_ratio_paths"


def from_menu(reader, name, role="button"):
    reader.page.locator(CHART).get_by_label("More").click()
    return reader.download(name, role, CHART)


def test_images_stand_alone_and_are_the_same_from_a_phone(new_reader):
    laptop, phone = new_reader().open(PAGE), new_reader(PHONE).open(PAGE)
    slide = from_menu(laptop, "PNG for a slide")
    assert Image.open(io.BytesIO(slide)).size == (4000, 2250)
    assert from_menu(phone, "PNG for a slide") == slide
    assert Image.open(io.BytesIO(from_menu(laptop, "PNG for a document"))).size == (1950, 1500)
    words = html.unescape(re.sub("<[^>]+>", " ", from_menu(laptop, "SVG").decode()))
    title = laptop.page.inner_text(f"{CHART} h2")
    for wanted in (
        title,
        "assumed return 6.5%",
        "2022 valuation",
        "Public Plans Data",
        laptop.site,
    ):
        assert wanted in " ".join(words.split())


def test_each_export_has_the_numbers_of_the_json(reader):
    page = reader.open(PAGE).page
    funded = [row["funded_ratio"] for row in reader.api()["tables"]["projection"]]

    download = from_menu(reader, "CSV", "link")
    for_programs = fetch(
        f"{reader.site}api/funding/funded_ratio_paths.csv?{urlsplit(page.url).query}"
    )
    assert download == codecs.BOM_UTF8 + for_programs
    rows = csv.DictReader(io.StringIO(for_programs.decode()))
    assert [float(row["open_amortization"]) for row in rows if row["open_amortization"]] == funded

    reader.unfold("Export")
    book = openpyxl.load_workbook(io.BytesIO(reader.download("Excel workbook", "link")))
    cells = [cell for sheet in book for row in sheet.values for cell in row]
    assert pytest.approx(funded[-1]) in cells

    reader.unfold("Export")
    deck = Presentation(io.BytesIO(reader.download("PowerPoint deck", "link")))
    charts = [shape.chart for slide in deck.slides for shape in slide.shapes if shape.has_chart]
    series = [list(each.values) for chart in charts for plot in chart.plots for each in plot.series]
    assert pytest.approx(funded, abs=1e-5) in series

    page.locator(CHART).get_by_label("More").click()
    reader.click("Table", within=CHART)
    expect(page.locator("#dialog tr").last).to_contain_text(f"{funded[-1]:.1%}")


def test_copying_an_image(new_reader):
    reader = new_reader(permissions=["clipboard-read", "clipboard-write"]).open(PAGE)
    expect(reader.click("Copy image").page.locator("#toast")).to_contain_text("Image copied")
    assert reader.page.evaluate("navigator.clipboard.read().then(items => items[0].types)") == [
        "image/png"
    ]


def test_a_long_link_travels_as_a_file(new_reader):
    file = pack(to_document(parse_scenario("v=3&plan=texas-trs-2025").edited_formula))
    address = f"funding?v=3&plan=ohio-strs-2025&formula_file={file}&base.formula_file={file}"
    sender = new_reader(permissions=["clipboard-read", "clipboard-write"]).open(address)
    expect(sender.click("Copy link").page.locator("#dialog")).to_contain_text("2,048 characters")
    with sender.page.expect_download() as download:
        sender.click("Save the scenario as a file")
    receiver = new_reader().open()
    receiver.page.click("#plan")
    receiver.page.set_input_files("#scenario-file", download.value.path())
    expect(receiver.page.locator("h1")).to_have_text(sender.page.inner_text("h1"))
    assert receiver.settle().link["base.formula_file"] == file


def test_without_a_clipboard_nothing_claims_to_be_copied(new_reader):
    reader = new_reader()
    page = reader.page
    page.add_init_script("delete Navigator.prototype.clipboard")  # as on plain HTTP
    reader.open(PAGE).click("Copy link")
    assert page.input_value("#copy-text") == page.url
    reader.click("Close").click("Copy image")
    expect(page.locator("#dialog img")).to_be_visible()
    assert page.inner_text("#toast") == ""


def test_printing_gives_a_briefing_on_letter_paper(reader):
    page = reader.open(PAGE).page
    sheets = PdfReader(io.BytesIO(page.pdf(prefer_css_page_size=True))).pages
    texts = [re.sub(r"\s", "", sheet.extract_text()) for sheet in sheets]
    assert (sheets[0].mediabox.width, sheets[0].mediabox.height) == (612, 792)
    assert not re.search("Reset|Copy|Changeplan", "".join(texts))
    assert "Sources" in "".join(texts[-2:])
    assert "Amortizationperiod30years" in "".join(texts[-2:])
    risk = PdfReader(io.BytesIO(reader.open("risk").page.pdf(prefer_css_page_size=True)))
    assert min(len(sheet.extract_text()) for sheet in (*sheets, *risk.pages)) > 100
    # A chart's subtitle and the source under it share a sheet.
    assert "CalSTRS:" in texts[0]
    for text in texts:
        assert len(re.findall("CalSTRS:(member|funded|unfunded)", text)) <= text.count(
            "Modeledfrom"
        )


def test_an_embed_has_sliders_and_leaves_the_hosts_history_alone(new_reader, tmp_path):
    reader = new_reader()
    page = reader.open(PAGE).page
    page.locator(CHART).get_by_label("More").click()
    reader.click("Embed", within=CHART)
    bare = page.input_value("#copy-text")
    reader.click("With its sliders", "checkbox")
    (tmp_path / "host.html").write_text(page.input_value("#copy-text") + bare)
    page.goto((tmp_path / "host.html").as_uri())
    entries = page.evaluate("history.length")
    with_sliders, without = (page.locator("iframe").nth(index).content_frame for index in (0, 1))
    expect(without.locator(".main-svg").first).to_be_visible(timeout=30_000)
    expect(with_sliders.locator(".chart")).to_have_count(1, timeout=30_000)
    assert without.get_by_role("slider").count() == 0
    with_sliders.get_by_role("slider", name="Assumed return").fill("5")
    expect(with_sliders.locator(".subtitle")).to_contain_text("valued at 5%")
    assert page.evaluate("history.length") == entries
