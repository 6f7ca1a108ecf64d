import io
import zipfile

import docx
import pytest

from pension_core import InputError, limits, run_view
from pension_core.exports.memo import to_memo
from pension_core.exports.text import to_text
from pension_core.files.packing import pack
from pension_core.files.picks import packed_for_link, picks_from
from pension_core.guides import ready_made
from pension_core.plans.directory import main_plans
from pension_core.scenario.link import parse_scenario, write_link
from tests.exports.opening import SITE, cells_of, deck_of, json_of, report_of, text_of, workbook_of

TEXAS, BILL = "v=3&plan=texas-trs-2025", "v=3&plan=ohio-strs-2025&one_time_cola=2"
HOSTILE = '=HYPERLINK("x") <b>&amp;</b> {{7*7}} </w:t>'


def pick(block, query=TEXAS, **words):
    view, name = block.split("/")
    return {"view": view, "block": name, "query": query, **words}


def page_of(*picks, **about):
    return f"briefing?v=3&blocks={pack({'version': 1, 'blocks': picks, **about})}"


def in_word(page):
    memo = docx.Document(io.BytesIO(to_memo(report_of(page))))
    return "\n".join(memo.element.xpath("//w:t/text()"))


def in_every_format(page):
    cells = cells_of(*workbook_of(page).worksheets)
    assert all(cell.data_type != "f" for cell in cells)
    return {
        "docx": in_word(page),
        "pptx": text_of(*deck_of(page).slides),
        "xlsx": "\n".join(str(cell.value) for cell in cells),
        "text": to_text(report_of(page)),
    }


MIXED = page_of(
    pick("bill/by_payer", BILL, title="First of all"),
    pick("overview/contribution_paths", remark="A remark."),
    pick("overview/contribution_paths", BILL, title="Third in line"),
    pick("state/answer", title="Fourth and last"),
)


def test_blocks_come_in_her_order_with_their_own_pages_numbers():
    found = json_of(MIXED)
    names = ["by_payer", "contribution_paths", "contribution_paths_3", "answer"]
    assert list(found["tables"]) == [block["table"] for block in found["blocks"]] == names
    for block in found["blocks"][:3]:
        own = json_of(
            block["link"]
            .removeprefix(f"{SITE}/")
            .replace("?", "overview?", block["view"] == "overview")
        )
        assert found["tables"][block["table"]] == own["tables"][block["block"]]
    assert "one-time COLA of 2%" in found["blocks"][2]["scenario"]
    assert workbook_of(MIXED).sheetnames == ["Summary", *names]


@pytest.mark.parametrize("kind", ["docx", "pptx", "xlsx", "text"])
def test_a_file_has_the_blocks_in_order_and_the_small_print_once(kind):
    text = " ".join(in_every_format(MIXED)[kind].split())
    places = [
        text.rindex(x) for x in ("First of all", "A remark.", "Third in line", "Fourth and last")
    ]
    assert places == sorted(places)
    assert text.count("Finances of Ohio STRS") == text.count("Scenario A (Ohio STRS") == 1
    assert "Scenario B: Texas TRS, 2025 valuation" in text


def test_each_chart_in_word_is_a_part_of_its_own():
    names = zipfile.ZipFile(io.BytesIO(to_memo(report_of(f"briefing?{TEXAS}&ready_made=stress"))))
    charts = [x for x in names.namelist() if x.startswith("word/charts/chart")]
    assert len(charts) == len(set(charts)) == 4


def test_titles_and_remarks_stay_text():
    blocks = "overview/answer", "overview/budget", "overview/funded_ratio_paths", "bill/gone"
    picks = (
        pick(x, title=f"{HOSTILE}T{n}", remark=f"{HOSTILE}R{n}\x07") for n, x in enumerate(blocks)
    )
    for kind, text in in_every_format(page_of(*picks, title=f"{HOSTILE}!")).items():
        wanted = [f"{HOSTILE}{x}{n}" for x in "TR" for n in range(len(blocks))] + [f"{HOSTILE}!"]
        assert [each for each in wanted if each not in text] == [], kind


def test_a_block_that_cannot_be_shown_keeps_its_place_and_says_why():
    lost = pick("overview/budget", "v=3&plan=ppd-999-2020"), pick("nowhere/x"), pick("briefing/x")
    result = report_of(page_of(*lost, pick("overview/budget"))).result
    assert len(result.blocks) == 4
    assert list(result.tables) == ["budget_4"]
    assert "has not imported that plan" in result.warnings[0]
    assert len(result.warnings) == 3


def test_a_dozen_blocks_of_a_dozen_bills_fit_in_a_short_link():
    bill = (
        "one_time_cola={0}&deposit={0}50&assumed_return=6.{0}&effective_year=2029&bill_name=HB {0}7"
    )
    blocks = "bill/by_payer", "overview/contribution_paths", "risk/contribution_fan"
    picks = [
        pick(
            blocks[n % 3],
            write_link(parse_scenario(f"v=3&plan={entry.newest}&{bill.format(n + 1)}")),
            title=f"What {entry.name} would pay under option {n}",
        )
        for n, entry in enumerate(main_plans()[::6][:12])
    ]
    packed = packed_for_link(picks_from({"version": 1, "blocks": picks}))
    assert len(f"{SITE}/briefing?{TEXAS}&known_returns=none&blocks={packed}") < 2000


@pytest.mark.parametrize(
    ("document", "said"),
    [
        ({"version": 2, "blocks": []}, "newer release"),
        ({"version": 1, "blocks": [{"view": "a b"}]}, "not a briefing"),
        ({"version": 1, "blocks": [pick("a/b")] * (limits.BLOCKS + 1)}, "at most 24 blocks"),
        ({"version": 1, "blocks": [pick("a/b", remark="x" * 1001)]}, "1,000 characters"),
    ],
)
def test_a_briefing_past_a_limit_is_told_which(document, said):
    with pytest.raises(InputError, match=said):
        run_view("briefing", {"blocks": pack(document)})


@pytest.mark.parametrize("name", ready_made())
def test_a_ready_made_briefing_is_its_list_of_blocks(name, imported_plans):
    found = json_of(f"briefing?v=3&plan=illinois-trs-2025&ready_made={name}")
    assert [f"{x['view']}/{x['block']}" for x in found["blocks"]] == ready_made()[name].blocks
    assert not [x for x in found["notes"] if "cannot be shown" in x]


def test_a_ready_made_briefing_takes_the_state_in_the_link_and_leaves_out_what_is_not_there():
    result = run_view("briefing", "v=3&state=oh&ready_made=state")
    assert (result.answer, result.warnings) == ("State brief: Ohio", [])
    assert "why_it_changed" not in result.tables
    with pytest.raises(InputError, match="belongs to no state"):
        run_view("briefing", "v=3&plan=us-states-2010&ready_made=state")
