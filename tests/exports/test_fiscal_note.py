"""The bill's page as a fiscal note, and its tables in the other files."""

import csv
import io
import re
from urllib.parse import urlencode

import pytest

from pension_core.exports import note_terms
from pension_core.exports.csv_table import to_csv
from pension_core.exports.fiscal_note import costing_of
from pension_core.exports.on_paper import on_paper
from pension_core.exports.text import to_text
from pension_core.plans.catalog import built_in_plans
from pension_core.scenario.link import parse_scenario, write_link
from pension_core.views.bill import answer, provisions
from pension_core.views.bill.effect import effect_table
from tests.exports.opening import cells_of, deck_of, json_of, report_of, text_of, workbook_of
from tests.exports.test_memo import memo_of, styled, words_in

TEXAS = "bill?v=3&paths=100&plan=texas-trs-2025"
TYPED = (
    "bill?v=3&paths=100&plan=custom&plan_name=Springfield&liability=500&assets=320&payroll=60"
    "&benefits=30&plan_normal_cost=22&plan_return=7"
)
COLA = f"{TEXAS}&one_time_cola=3&bill_name=HB+12"
MANY = f"{COLA}&deposit=1000&new_tier=defined-contribution&account_rate=6"
NAMES = ["=1+1", "<b>x</b>", "@x", "Type its own."]
KEYS = "bill_name", "b2.bill_name", "b3.bill_name", "b4.bill_name"
VERSIONS = (
    f"{TEXAS}&one_time_cola=3&official_liability=4200&b2.one_time_cola=2&b3.deposit=500"
    f"&b4.one_time_cola=1&{urlencode(dict(zip(KEYS, NAMES, strict=True)))}"
)
SCREEN = re.compile(
    r"\b(your?|typed?|sliders?|pages?|click|reset|choose|reader|link|import-ppd)\b"
    r"|(?-i:\b(Set (?!for this note)|Check ))|“",
    re.IGNORECASE,
)


def screen_talk(text):
    return [x for x in re.split(r"\n|(?<=\.) ", text) if SCREEN.search(x) and "://" not in x]


def cells(table):
    return [[cell.text for cell in row.cells] for row in table.rows]


def test_it_has_the_form_of_a_fiscal_note():
    note, report = memo_of(MANY), report_of(MANY)
    result, words = report.result, words_in(note)
    assert styled(note, "Title") == ["Fiscal note: HB 12, Texas TRS"]
    assert styled(note, "Heading 2") == [
        *("By fiscal year and payer", "The effect on the plan", "Each provision's part"),
        *("The transition", "Assumptions", "Limits", "Sources"),
    ]
    assert styled(note, "Normal")[0].startswith("HB 12, for Texas TRS from 2028: ")
    assert cells(note.tables[1])[1:] == result.main_table.shown_rows()
    assert note.tables[1].rows[result.main_table.total + 1].cells[1].paragraphs[0].runs[0].bold
    once = "HB 12, for", answer.transition(costing_of(report)), result.main_table.subtitle
    once += result.caveat, report.link, "Assets start at"
    assert [words.count(text) for text in once] == [1, 1, 1, 1, 1, 0]
    assert len(note.tables[-1].rows) < 10


def test_with_no_bill_it_is_a_memo():
    assert "The effect on the plan" not in words_in(memo_of(TEXAS))


def test_the_effect_starts_from_the_valuation_and_agrees_with_the_page():
    report = report_of(COLA)
    plan, added = report.scenario.finances, report.result.figures["liability_change"]
    owed, unfunded, funded, _, _, date = (x[1:] for x in effect_table(costing_of(report)).rows())
    assert owed[:2] == pytest.approx((plan.liability, plan.liability + added))
    assert unfunded[:2] == pytest.approx([each - plan.assets for each in owed[:2]])
    assert funded[:2] == pytest.approx([plan.assets / each for each in owed[:2]])
    assert date[1] == report.result.headlines[1].value > date[0]


def test_a_deposit_shows_in_its_own_year():
    rows = effect_table(costing_of(report_of(f"{TEXAS}&deposit=5000"))).rows()
    assert [row[3] for row in rows[:3]] == ["None"] * 3
    assert rows[3][2] > rows[3][1]


def test_it_prices_the_value_that_was_solved_for():
    report = report_of(
        f"{TEXAS}&solve_for=one_time_cola&solve_goal=liability_change&solve_value=1000"
    )
    assert costing_of(report).cost.liability == report.result.figures["liability_change"] > 0


def test_assumptions_mark_our_examples_and_what_was_set():
    page = f"{COLA}&examples=one_time_cola&discount_rate=5&expenses=1"
    rows = dict(note_terms.assumptions(costing_of(report_of(page))))
    assert rows["Our example, and no real bill's"] == "One-time COLA 3%"
    assert rows["Discount rate"].startswith("5%")
    assert rows["Set for this note"] == "Expenses: 1%"


@pytest.mark.parametrize(
    ("page", "fact"),
    [
        (f"{COLA}&assumed_return=6.5&cost_years=10", "part of the bill: assumed return 6.5%."),
        (f"{TYPED}&cola_cut=50", "We do not know its retirees' COLA, and assume"),
        (f"{TYPED}&deposit=5", "We do not know its funding law"),
        (f"{TYPED}&deposit=5&plan_rule=closed", "No end year was supplied"),
        (f"{TYPED}&deposit=5&plan_rule=fixed", "so we assume one"),
        (f"{TYPED}&deposit=5&plan_contribution_rate=0.5", "the contribution rate is 0.50%"),
        (f"{COLA}&assets=200000&plan_rule=open&set_aside=yes", "No market value of assets"),
        (f"{COLA}&liability=500&assets=320&payroll=60&benefits=30", "too far from those of"),
        (f"{COLA}&formula=kpers-3", "formula that was chosen is not in these figures."),
    ],
)
def test_a_warning_keeps_its_fact_and_loses_its_instruction(page, fact):
    words = words_in(memo_of(page))
    assert fact in words
    assert screen_talk(words) == []


@pytest.mark.parametrize("plan", [TEXAS, TYPED])
def test_no_provision_brings_an_instruction(plan):
    s = parse_scenario(plan.partition("?")[2])
    for offer in (each for each in provisions.offers(s) if each.values):
        report = report_of(f"bill?{write_link(s.with_values(offer.values))}")
        c, result = costing_of(report), report.result
        texts = [*note_terms.cautions(result), *note_terms.limits(c, result), result.lead]
        texts += [text for _, text in note_terms.assumptions(c)]
        assert screen_talk("\n".join([*texts, on_paper(result.explanation)])) == []


def test_no_plan_brings_an_instruction():
    texts = {text for plan in built_in_plans().values() for text in (*plan.caveats, *plan.doubts)}
    assert screen_talk("\n".join(map(on_paper, texts))) == []
    assert all(map(on_paper, texts))


def test_versions_are_side_by_side_in_every_file_and_their_names_stay_text():
    report = report_of(VERSIONS)
    note = memo_of(VERSIONS)
    assert ["Measure", *NAMES] in [cells(table)[0] for table in note.tables]
    assert "Official change" in words_in(note)
    sheet = {cell.value: cell.data_type for cell in cells_of(workbook_of(VERSIONS)["versions"])}
    assert [sheet[name] for name in NAMES] == ["s"] * 4
    assert "\n".join(NAMES) in text_of(*deck_of(VERSIONS).slides)
    assert all(name in to_text(report) for name in NAMES)
    header = next(csv.reader(io.StringIO(to_csv(report.result.tables["versions"]).decode())))
    assert header == ["measure", "'=1+1", "<b>x</b>", "'@x", "Type its own."]
    assert [*json_of(VERSIONS)["headings"]["versions"]["columns"].values()][1:] == NAMES


def test_every_file_gives_the_unit_of_the_table_by_payer():
    report = report_of(VERSIONS)
    table, in_dollars = report.result.main_table, "Change from current law, dollars"
    assert table.subtitle in text_of(*deck_of(VERSIONS).slides)
    assert table.subtitle in to_text(report)
    caption = workbook_of(VERSIONS)["by_payer"]["A2"].value
    assert caption.startswith(f"{table.subtitle}; the cells hold dollars.")
    state, *_, rate = csv.DictReader(io.StringIO(to_csv(table).decode()))
    assert (float(state["2028"]), state["unit"]) == (table.rows()[0][1], in_dollars)
    assert rate["unit"] == "Fraction"
    assert json_of(VERSIONS)["headings"]["by_payer"]["subtitle"] == in_dollars
