import html
import re

import pytest

from app import server
from pension_core import InputError, run_view
from pension_core.files.formula_file import read_formula, write_formula
from pension_core.scenario.link import parse_scenario, read_link

TEXAS = "v=3&plan=texas-trs-2024"


def given(key, text, more=""):
    s = read_link(f"{TEXAS}{more}&{key}={text.replace('%', '%25').replace('+', '%2B')}")
    return s.given.get(key)


def page(view, query):
    return html.unescape(server.test_client().get(f"/{view}?{TEXAS}&{query}").text)


@pytest.mark.parametrize(
    ("key", "texts", "value"),
    [
        (
            "effective_year",
            ["FY2028", "FY28", "fy 28", "2027-28", "2027/2028", "FY 27\u201328"],
            2028,
        ),
        ("deposit", ["1.5B", "$1,500", "1500M", "$1.5 billion", "1.5bn", "1,500,000k"], 1500),
        ("deposit", ["1.2 billion"], 1200),
        ("official_cost", ["(300)", "($300M)", "-$300", "$-300", "\u2212300"], -300),
        ("assumed_return", ["7,0", "7%", "7 percent", "\u200e7.", "+7"], 7),
        ("amortization_years", ["30 years", "30yr", "30"], 30),
        ("salary", ["$65k", "65,000", "65000 dollars"], 65_000),
        ("member_rate_change", ["1.5 points", "1.5%", "1,5"], 1.5),
        ("entry_age", ["30 years"], 30),
    ],
)
def test_numbers_are_read_as_people_type_them(key, texts, value):
    assert [given(key, text) for text in texts] == [value] * len(texts)


@pytest.mark.parametrize(
    ("key", "texts"),
    [
        ("extra_check", ["$100", "100 dollars", "1k", "2 years"]),
        ("deposit", ["5%", "$5%", "5 points", "(-5)", "1,50,0"]),
        ("assumed_return", ["7,000", "7 points", "FY07"]),
        ("effective_year", ["2027-29", "28", "$2028", "2028%", "2.028k"]),
        ("amortization_years", ["30%", "$30", "30 months"]),
    ],
)
def test_a_unit_that_is_not_the_boxs_is_never_dropped(key, texts):
    assert [given(key, text) for text in texts] == [None] * len(texts)


def test_the_value_to_solve_for_is_in_its_goals_unit():
    assert given("solve_value", "$1.5B") == 1500
    assert given("solve_value", "5%") is None
    assert given("solve_value", "30 years", "&solve_goal=funding_period") == 30
    with pytest.raises(InputError, match="takes years, not dollars"):
        run_view("bill", f"{TEXAS}&solve_goal=funding_period&solve_value=$30")


@pytest.mark.parametrize(
    ("query", "asked"),
    [
        ("one_time_cola=0.03", "3%"),
        ("assumed_return=0.07", "7%"),
        ("target_funded_ratio=0.8", "80%"),
        ("deposit=1,000,000", "$1 million"),
        ("deposit=$500,000,000", "$500 million"),
        ("one_time_cola=0.5&deposit=5000&liability=280000&member_rate_change=0.25", None),
    ],
)
def test_a_likely_slip_gets_a_question(query, asked):
    assert re.findall(r"Did you mean (.*?)\?", page("bill", query)) == ([asked] if asked else [])


def test_a_refused_value_is_named_by_its_label_and_leaves_no_answer():
    usual, refused = (page("bill", f"one_time_cola=2&effective_year={x}") for x in (2028, 2099))
    text = re.sub(r"(?s)<(script|style).*?</\1>|<[^>]*>", " ", refused)
    assert 'Takes effect in: "2099" cannot be used' in text
    assert "effective_year" not in text
    assert "billion" in re.search("<h1>.*</h1>", usual)[0]
    assert not re.search(r"\d [mb]illion", text.partition("There is no answer")[2])
    assert "bill.docx" not in refused
    assert "There is no answer" not in page("overview", "show=nothing")


def test_a_message_has_plain_numbers():
    typed = "v=3&plan=custom&assets=80&liability=100&payroll=1080&benefits=6"
    said = run_view("overview", f"{typed}&plan_normal_cost=12&plan_return=7").warnings
    assert "payroll is 180 times the benefits" in " ".join(said)


def test_marks_that_cannot_be_seen_are_stripped_from_names():
    marked = "Ci\u202ety\u200b\u3164 plan\u2066"
    s = parse_scenario(f"{TEXAS}&plan_name={marked}&bill_name={marked}")
    assert s.plan_name == s.bill_name == "City plan"
    written = write_formula(s.edited_formula).replace(s.edited_formula.name, marked)
    assert read_formula(written.encode()).name == "City plan"
