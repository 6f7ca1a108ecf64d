import io
import shutil
import subprocess
import zipfile
from urllib.parse import urlencode

import docx
import openpyxl
import pytest
from lxml import etree
from pypdf import PdfReader

from pension_core.exports.memo import to_memo
from pension_core.views.registry import VIEWS
from tests.exports.opening import COMPARISON, report_of
from tests.exports.test_readers_text import CONTROLS, NAMES, with_formula

BILL = "bill?v=2&plan=texas-trs-2024&one_time_cola=2&bond=5000&new_tier=kpers-3&paths=500"
PAGES = [*(f"{name}?v=2&paths=500" for name in VIEWS if name != "briefing"), BILL, COMPARISON]


def memo_of(page):
    return docx.Document(io.BytesIO(to_memo(report_of(page))))


def words_in(memo):
    return "\n".join(memo.element.xpath("//w:t/text()"))


def styled(memo, style):
    return [each.text for each in memo.paragraphs if each.style.name == style]


@pytest.mark.parametrize("page", [page for page in PAGES if page != BILL])
def test_a_memo_has_the_answer_the_opening_charts_and_the_small_print(page):
    memo, report = memo_of(page), report_of(page)
    result, sheet = report.result, memo.sections[0]
    assert (sheet.page_width.inches, sheet.page_height.inches) == (8.5, 11)
    assert styled(memo, "Heading 1") == [result.answer]
    wanted = [report.link, result.scope, result.caveat, *result.notes, *result.sources]
    wanted += [each.shown for each in result.headlines]
    assert [text for text in wanted if text not in words_in(memo)] == []
    alt_texts = memo.element.xpath("//wp:docPr/@descr")
    assert alt_texts == [chart.description() for chart in result.opening_charts]
    used = {*memo.element.xpath("//w:pStyle/@w:val | //w:tblStyle/@w:val | //w:rStyle/@w:val")}
    assert used <= {style.style_id for style in memo.styles}


def test_a_chart_can_be_edited_and_holds_the_pages_numbers():
    page = "overview?v=2&assumed_return=6.5"
    chart = report_of(page).result.opening_charts[1]
    memo = memo_of(page)
    part = memo.part.related_parts[memo.element.xpath("//c:chart/@r:id")[1]]
    (data,) = etree.fromstring(part.blob).xpath("*[local-name() = 'externalData']/@*")
    sheet = openpyxl.load_workbook(io.BytesIO(part.related_parts[data].blob)).active
    columns = [[x for x in cells if x is not None] for cells in zip(*sheet.values, strict=True)]
    for line in chart.drawn_lines:
        assert pytest.approx([line.label, *line.y]) in columns


@pytest.mark.parametrize("name", [*NAMES, CONTROLS, 'sz="9" <a:ln w="1'])
def test_readers_text_stays_text(name):
    for page in (with_formula(name), f"overview?{urlencode({'plan_name': NAMES[2]})}"):
        data = to_memo(report_of(page, ""))
        with zipfile.ZipFile(io.BytesIO(data)) as parts:
            for part in parts.namelist():
                if part.endswith((".xml", ".rels")):
                    etree.XML(parts.read(part))  # raises if it is not well formed
        memo = docx.Document(io.BytesIO(data))
        assert ((name.split("\a")[0]) if "formula" in page else NAMES[2]) in words_in(memo)
        assert not any(link.is_external for link in memo.part.rels.values())


@pytest.mark.skipif(not shutil.which("soffice"), reason="needs LibreOffice")
def test_in_libreoffice_no_memo_runs_past_two_pages(tmp_path):
    for number, page in enumerate(PAGES):
        (tmp_path / f"{number}.docx").write_bytes(to_memo(report_of(page)))
    profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
    command = ["soffice", profile, "--headless", "--convert-to", "pdf", *tmp_path.glob("*.docx")]
    subprocess.run(command, cwd=tmp_path, check=True, capture_output=True)
    counts = {page: len(PdfReader(tmp_path / f"{n}.pdf").pages) for n, page in enumerate(PAGES)}
    assert {page: count for page, count in counts.items() if count > 2} == {}
