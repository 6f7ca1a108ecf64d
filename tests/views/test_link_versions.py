"""What each version of a link means, and what a page says about the current policy."""

import shutil
from pathlib import Path

import pytest

from pension_core import InputError, run_view
from pension_core.scenario.link import parse_scenario, read_link, write_link

SAMPLES = Path(__file__).parents[1] / "inputs" / "samples"
KEYS = ("plan", "policy", "amortization_years", "timing", "smoothing_years", "expenses")
TOTALS = "assets=800&liability=1000&payroll=150&benefits=60&plan_normal_cost=14&plan_return=7"
CUSTOM = f"v=2&plan=custom&{TOTALS}"


def settings(query):
    s = parse_scenario(query)
    return [getattr(s, key) for key in KEYS]


@pytest.mark.parametrize("query", ["", "v=1", "years=40"])
def test_version_1_keeps_its_defaults(query):
    assert settings(query) == ["calstrs-2022", "open", 30, "year-end", 1, 0]
    assert parse_scenario(f"{query}&formula=texas-trs").plan == "texas-trs-2022"
    kpers = parse_scenario(f"{query}&plan=kpers-2022")
    assert kpers.current_law.books.opening_assets == pytest.approx(24_803.8e6)


def test_version_2_starts_from_the_plans_own():
    assert settings("v=2") == ["calstrs-2024", "current", 15, "mid-year", 3, pytest.approx(0.0048)]
    texas = parse_scenario("v=2&formula=texas-trs")
    assert texas.plan == "texas-trs-2025"
    assert texas.current_law.books.opening_assets == pytest.approx(226_328.3e6)


@pytest.mark.parametrize(
    "query",
    [
        "v=2&plan=kpers-2025&policy=open&amortization_years=30&smoothing_years=1",
        "v=1&plan=kpers-2025&amortization_years=30&policy=current",
        "v=2&plan=kpers-2025&base.plan=kpers-2022&base.v=1",
    ],
)
def test_a_link_is_written_back_whole(query):
    assert sorted(write_link(parse_scenario(query)).split("&")) == sorted(query.split("&"))


def test_the_page_opens_with_what_the_analyst_knows():
    result = run_view("overview", "v=2&plan=texas-trs-2024")
    assert [each.shown for each in result.headlines] == ["77.8%", "17.8%", "$60.6 billion", "2054"]
    assert "it reports 28" in result.headlines[3].detail
    assert result.scope.startswith("Texas law fixes the rates")
    assert any("SB 10" in line for line in result.sources)
    for view in ("overview", "funding"):
        figures = run_view(view, "v=2&plan=texas-trs-2024").figures
        assert (figures["current_rate"], figures["funding_period"]) == (pytest.approx(0.1777), 30)


def test_a_moved_slider_is_set_against_today_in_points_and_dollars():
    result = run_view("overview", "v=2&plan=texas-trs-2024&amortization_years=20")
    rise = result.figures["first_contribution_rate"] - 0.1777
    against = f"{rise * 100:.1f} points (${rise * 61.388:.2f} billion) more than today's 17.8%"
    assert against in result.explanation
    assert result.answer == "Texas TRS needs $1.00 billion more in 2025 to be fully funded by 2044"
    assert "Current policy" in [line.label for line in result.charts["contribution_paths"].lines]
    assert "what-if" in result.charts["contribution_paths"].assumptions


@pytest.mark.parametrize(
    "moved",
    [
        *("assumed_return=6.9", "discount_rate=6.9", "actual_return=6.9"),
        *("amortization_years=25", "target_funded_ratio=99"),
    ],
)
def test_each_slider_changes_the_answer(moved):
    assert run_view("overview", f"v=2&{moved}").answer != run_view("overview", "v=2").answer


@pytest.mark.parametrize(
    ("plan", "reason"),
    [
        ("texas-trs-2022", "$9.72 billion of market losses"),
        ("calstrs-2024", "22 years is a schedule"),
    ],
)
def test_a_period_far_from_the_plans_own_is_explained(plan, reason):
    assert reason in run_view("overview", f"v=2&plan={plan}").scope


def test_no_funding_date_is_said_in_words():
    result = run_view("overview", f"{CUSTOM}&plan_contribution_rate=14")
    assert result.figures["funding_period"] is None
    assert "never reach full funding" in result.explanation
    assert result.headlines[3].shown == "Never"


def test_a_custom_plan_inherits_nothing_and_states_its_defaults():
    s, result = parse_scenario(CUSTOM), run_view("overview", CUSTOM)
    plan = s.finances
    assert (plan.history, plan.caveats, plan.state, s.formula, plan.law) == ((), (), "", None, None)
    assert any("our defaults" in note and "payroll growth 3%" in note for note in result.notes)
    assert result.figures["funding_period"] == 30
    assert "No contribution rate is given" in result.scope
    assert "CalSTRS" not in " ".join([result.answer, *result.notes, *result.sources])


@pytest.mark.parametrize(
    ("query", "named"),
    [
        ("v=2&plan=custom&assets=800&payroll=150", ["(liability)", "(benefits)", "(plan_return)"]),
        (f"{CUSTOM}&benefits=900", ["benefits=", "liability ($1,000.0 million)"]),
        (f"{CUSTOM}&retiree_liability=1200", ["retiree_liability=", "whole liability"]),
        (f"{CUSTOM}&plan_member_rate=9&plan_contribution_rate=8", ["9.00%", "8.00%"]),
        (f"{CUSTOM}&base.plan=custom&base.assets=700", ["baseline", "(liability)"]),
    ],
)
def test_missing_or_contradictory_totals_are_named_and_nothing_is_lost(query, named):
    with pytest.raises(InputError) as refusal:
        run_view("overview", query)
    assert [words for words in named if words not in str(refusal.value)] == []
    kept = write_link(read_link(query), keep_problems=True).split("&")
    assert set(dict(pair.split("=") for pair in query.split("&")).items()) == {
        tuple(pair.split("=")) for pair in kept
    }


@pytest.mark.parametrize("version", [1, 2])
def test_only_an_old_import_asks_to_be_made_again(version, data_folder):
    shutil.copy(SAMPLES / f"v{version}" / "ppd.json", data_folder)
    result = run_view("overview", "v=2&plan=ppd-901-2021")
    assert result.figures["current_rate"] == pytest.approx(0.2 if version == 1 else 0.205)
    assert any("Importing again" in each for each in result.warnings) == (version == 1)
