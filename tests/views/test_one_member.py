"""One member's dollars, and the words about careers."""

import re

import pytest

from pension_core import run_view
from pension_core.benefits.careers import careers_under
from pension_core.benefits.one_member import replacement_rate
from pension_core.files.formula_file import to_document
from pension_core.files.packing import pack
from pension_core.plans.catalog import known_by_ppd_id
from pension_core.plans.formulas import built_in_formulas
from pension_core.plans.tiers import tiers_of
from pension_core.views.bill.track_record import median_gap, track_record

PLANS = [plan for ppd_id, plan in known_by_ppd_id().items() if ppd_id and plan.formula]
OHIO = "v=2&plan=ohio-strs-2025&entry_age=30&exit_age=45"


def member(query, view="cross-subsidies"):
    return run_view(view, query).tables["one_member"].to_frame().set_index("measure")


def story(result):
    return next(x for x in result.blocks if x.name == "one_career").paragraphs[0]


def own_file(**changes):
    """Raises of 3%, and 2% of a three-year average from 60."""
    document = to_document(built_in_formulas()["georgia-trs"])
    document["members"]["raises"] = [{"by": "service", "rates": {"1": 3}}]
    document["benefit"] |= {"member_rate": 6, "refund_interest": 4, "multiplier": 2}
    document["benefit"] |= {"final_average_years": 3, "eligibility": [{"age": 60}]}
    document["members"] |= changes
    return f"v=3&plan=new-mexico-pera-2025&formula_file={pack(document)}"


def test_her_dollars_by_hand():
    found = member(f"{own_file()}&entry_age=30&exit_age=60&salary=90000").iloc[:, 0]
    pay = [90_000 / 1.03**back for back in range(30)]
    assert found["Pension a month"] == pytest.approx(0.02 * 30 * sum(pay[:3]) / 3 / 12)
    assert found["As a share of final pay"] == pytest.approx(0.6 * sum(pay[:3]) / 3 / 90_000)
    assert found["First paid at age"] == 60
    assert found["Paid in by the member"] == pytest.approx(0.06 * sum(pay))
    refund = sum(0.06 * each * 1.04**back for back, each in enumerate(pay))
    assert found["Refund at exit, in place of a pension"] == pytest.approx(refund)


@pytest.mark.parametrize(("salary", "rate"), [(30_000, 0.03), (300_000, 0.06)])
def test_a_new_yorker_pays_the_rate_for_her_salary(salary, rate):
    query = f"v=3&plan=new-york-ers-2025&exit_age=26&salary={salary}"
    assert member(query).current_law["Paid in by the member"] == pytest.approx(salary * rate)


def test_a_cap_holds_down_only_the_better_paid():
    def share(salary):
        query = f"v=3&plan=illinois-trs-2025&exit_age=67&salary={salary}"
        return member(query).current_law["As a share of final pay"]

    assert share(30_000) == pytest.approx(share(50_000))
    assert share(200_000) < share(50_000) / 2


@pytest.mark.parametrize("view", ["cross-subsidies", "plan-design", "bill"])
def test_she_is_shown_under_current_law_and_under_the_bill(view):
    found = member("v=3&plan=texas-trs-2025&exit_age=62&members_multiplier=2.53", view)
    before, after = found.loc["Pension a month", ["current_law", "with_the_bill"]]
    assert after == pytest.approx(1.1 * before)
    by_tier = member("v=3&plan=texas-trs-2025&exit_age=62&multiplier=2.53", view)
    assert by_tier.with_the_bill["Pension a month"] == pytest.approx(after)


def test_a_bill_for_one_tier_shows_a_member_of_that_tier():
    bill = "v=3&plan=illinois-trs-2025&members_tier=oldest&members_average_years=8"
    result = run_view("bill", bill)
    assert "Illinois TRS Tier 1, for a member hired in 2010" in result.tables["one_member"].caption
    assert " instead of $" in result.explanation
    assert "with_the_bill" not in member(bill)
    assert "with_the_bill" in member(f"{bill}&tier=previous")


def test_a_bill_says_what_the_average_retiree_gains():
    result = run_view("bill", "v=3&plan=texas-trs-2025&one_time_cola=2")
    pension, more, _ = result.tables["average_retiree"].to_frame().amount
    assert more == pytest.approx(0.02 * pension)
    assert f"gets ${more:.0f} more a month in 2028" in result.explanation
    assert "average_retiree" not in run_view("bill", "v=3&deposit=100").tables


def test_an_old_tier_stands_beside_the_new_and_makes_no_bill():
    result = run_view("plan-design", "v=3&plan=illinois-trs-2025&tier=previous")
    assert result.answer.startswith("Illinois TRS Tier 1 costs")
    assert "; Illinois TRS Tier 2, " in result.answer
    swapped = run_view("plan-design", "v=3&plan=illinois-trs-2025&versus=previous-tier").figures
    assert swapped["versus_normal_cost"] == result.figures["normal_cost"]
    edited = run_view("bill", "v=3&plan=illinois-trs-2025&tier=previous&multiplier=3")
    assert edited.figures["total_cost"] == 0


def test_she_takes_one_thing_or_the_other():
    result = run_view("cross-subsidies", OHIO)
    assert "worth 5.1% of pay, or a refund worth 16.9%, and takes the refund" in story(result)
    assert result.figures["pension_from_age"] == 63
    assert run_view("bill", "v=2&plan=ohio-strs-2025&vesting_years=10").figures["total_cost"] < 0


def test_a_file_that_blends_them_says_so():
    blended = own_file(deferring_share=80)
    assert "80% keep the pension" in story(run_view("cross-subsidies", blended))
    assert any(
        "longer vesting can cost" in x
        for x in run_view("bill", f"{blended}&vesting_years=15").warnings
    )


def test_a_cola_that_an_account_pays_for_is_explained():
    warnings = run_view("bill", "v=2&plan=kpers-2025&cola=3").warnings
    assert any("smaller first pension" in each for each in warnings)


@pytest.mark.parametrize("plan", PLANS, ids=lambda plan: plan.id)
def test_no_pension_is_several_times_pay(plan):
    for formula, _ in tiers_of(plan):
        careers, rates = careers_under(formula), replacement_rate(formula, plan.assumed_return)
        assert rates[careers.possible & ~careers.vested].max(initial=0) < 1.25
        assert rates[careers.exit_age <= 65].max() < 2.5  # Alaska's accounts, after 45 years


def test_an_unvested_members_account_is_no_refund():
    query = "v=2&plan=michigan-psers-2023&entry_age=30&exit_age=35"
    result = run_view("plan-design", query)
    assert "from age 65, against" in result.charts["replacement_by_career"].title
    assert member(query).current_law["Account at exit"] > 0
    alaska = story(run_view("cross-subsidies", "v=3&plan=alaska-trs-2024"))
    assert "has an account" in alaska
    assert "refund" not in alaska


@pytest.mark.parametrize("view", ["overview", "cross-subsidies"])
def test_the_finding_is_the_authors(view):
    for plan, keeps_her_own in ("calstrs-2024", True), ("alaska-trs-2024", False):
        result = run_view(view, f"v=3&plan={plan}")
        fan = result.charts["cross_subsidy_fan"]
        assert "McGee" in (fan.title if view == "overview" else result.answer)
        assert ("her own contributions" in fan.zones[1]) == keeps_her_own


def test_the_trust_page_gives_the_error_by_kind_and_names_those_never_checked():
    table = run_view("trust").tables["bill_errors"]
    by_kind = table.to_frame().set_index("kind")
    assert by_kind.figures.iloc[:-1].sum() == by_kind.figures["All"] == len(track_record())
    assert (
        by_kind.liability_gap["All"] == median_gap(x for x in track_record() if x.is_liability)[1]
    )
    assert by_kind.liability_gap["All"] < 0.1
    assert "payroll growth" in table.caption
    for bill in "payroll_growth=2", "members_multiplier=2.5", "new_tier=defined-contribution":
        assert "We have not checked" in run_view("bill", f"v=3&{bill}").caveat


@pytest.mark.parametrize(
    "bill",
    [
        "plan=illinois-trs-2025&members_multiplier=2.5",  # a full career is at the 75% cap
        "plan=illinois-trs-2025&members_tier=newest&members_pay_cap=200000",
        "plan=ohio-strs-2025&members_retirement_age=67",
        "plan=ohio-strs-2025&vesting_years=10",
        "plan=alaska-trs-2024&members_multiplier=3",
    ],
)
def test_the_typical_member_is_one_whom_the_bill_affects(bill):
    assert re.search(
        "gets .* instead of", run_view("bill", f"v=3&{bill}").explanation.split("A member")[1]
    )


@pytest.mark.parametrize(
    "bill",
    [
        "members_multiplier=1.5&members_hired_to=2000&grandfathered_years=10",
        "members_vesting_years=10&members_hired_to=2005&exit_age=32",
    ],
)
def test_no_member_loses_who_is_grandfathered_or_has_left(bill):
    assert "A member" not in run_view("bill", f"v=3&plan=ohio-strs-2025&{bill}").explanation


def test_she_is_told_what_more_she_pays():
    result = run_view("bill", "v=3&plan=ohio-strs-2025&member_rate_change=2")
    assert "and pays $1,400 more a year." in result.explanation


@pytest.mark.parametrize(
    ("view", "query", "words"),
    [
        ("bill", "plan=new-york-ers-2025&members_multiplier=2", "every step is scaled"),
        (
            "bill",
            "plan=illinois-trs-2025&members_tier=previous&members_vesting_years=10",
            "spread anew",
        ),
        ("bill", "plan=wisconsin-rs-2024&new_tier=defined-contribution&account_rate=8", "surplus"),
        (
            "bill",
            "plan=illinois-sers-2025&new_tier=defined-contribution&account_rate=6",
            "in doubt",
        ),
        ("bill", "plan=north-dakota-pers-2025&new_tier=hybrid", "already get accounts"),
        ("plan-design", "plan=ohio-strs-2025&versus=previous-tier", "No earlier tier"),
    ],
)
def test_what_would_mislead_is_said(view, query, words):
    result = run_view(view, f"v=3&{query}")
    assert words in " ".join([*result.warnings, result.lead])
