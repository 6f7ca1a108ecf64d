import math

import pytest

from pension_core import run_view
from pension_core.plans.catalog import find_plan
from pension_core.plans.directory import main_plans

NEW_JERSEY, OHIO = "plan=new-jersey-tpaf-2025", "plan=ohio-strs-2025"


def risk(query, version=3):
    return run_view("risk", f"v={version}&paths=400&{query}")


def courses(result):
    found = {}
    for row in result.tables["stress_report"].records():
        found.setdefault((row["contributions"], row["markets"]), []).append(row)
    return found


@pytest.mark.parametrize("units", ["payroll", "dollars"])
def test_the_page_leads_with_the_peak_rate_and_its_year(units):
    fan = risk(NEW_JERSEY).tables["contribution_fan"].records()
    peak = max(fan[3:], key=lambda row: row["95th_percentile"])
    result, shown = risk(f"{NEW_JERSEY}&units={units}"), f"{peak['95th_percentile']:.1%}"
    assert result.figures["peak_contribution_rate"] == pytest.approx(peak["95th_percentile"])
    assert result.figures["peak_year"] == peak["fiscal_year"] < fan[-1]["fiscal_year"]
    assert f"{shown} of payroll from employers in {peak['fiscal_year']:.0f}" in result.answer
    assert result.headlines[0].shown == shown
    assert result.blocks[0].name == "contribution_fan"


def test_a_rate_that_the_law_fixes_cannot_jump():
    result = risk(OHIO)
    assert result.figures["jump_chance"] == 0 < risk(f"{OHIO}&policy=open").figures["jump_chance"]
    assert "rate fixed" in result.answer
    assert not any("Rate up" in each.label for each in result.headlines)


def test_a_shock_that_is_set_is_the_one_shown_but_older_links_keep_theirs():
    def ends(query, version):
        return risk(query, version).figures["stress_funded_frozen"]

    assert ends("shock=-40", 3) == ends("shock=-40&stress=shock", 3) != ends("", 3)
    assert ends("shock=-40", 2) == ends("", 2)


@pytest.mark.parametrize("name", [entry.newest for entry in main_plans()])
def test_each_plans_report_agrees_with_its_overview_and_with_its_own_rules(name):
    result, overview = risk(f"plan={name}&paths=100"), run_view("overview", f"v=3&plan={name}")
    found = courses(result)
    ledger = {row["year"]: row for row in overview.tables["projection"].records()}
    budgets = {row["year"]: row for row in overview.tables["budget"].records()}
    for row in found["law", "as-assumed"]:
        now, before = ledger[row["year"]], ledger[row["year"] - 1]
        assert row["employers"] == pytest.approx(now["employer_contributions"])
        assert row["funded_ratio"] == pytest.approx(now["funded_ratio"])
        flow = now["contributions"] - now["benefits"] - now["expenses"]
        assert row["cash_flow"] == pytest.approx(flow / before["assets"])
        for measure in ("employer_rate", "share_of_taxes") if row["year"] in budgets else ():
            assert row[measure] == pytest.approx(budgets[row["year"]][measure])

    for paying in ("law", "revenue"):
        usual, low, crash = (found[paying, x] for x in ("as-assumed", "low-returns", "crash"))
        assert crash[4]["funded_ratio"] < low[4]["funded_ratio"] < usual[4]["funded_ratio"]
        table = result.tables[f"stress_by_{paying}"].records()
        assert [table[-4][f"in_{n}_years"] for n in (5, 10, 20)] == [
            crash[n - 1]["funded_ratio"] for n in (5, 10, 20)
        ]
    # While the fund is short and not empty, the payment is what revenue allows.
    short = [x for x in found["revenue", "crash"][-12:] if 0 < x["funded_ratio"] < 0.8]
    by_year = [x["employers"] / 1.03 ** (x["year"] - 2027) for x in short]
    assert all(math.isclose(x, by_year[0], rel_tol=1e-6, abs_tol=1) for x in by_year)


def test_assets_over_payroll_and_the_liability_at_a_low_risk_rate():
    plan = find_plan("ohio-strs-2025")
    values = [x["value"] for x in risk(f"{OHIO}&low_risk_rate=3").tables["exposure"].records()]
    owed = run_view("overview", f"v=3&{OHIO}&discount_rate=3").figures["debt_discounted"]
    assert values[1] == pytest.approx(plan.market_assets / plan.payroll)
    assert values[3] == pytest.approx(owed + plan.assets)
