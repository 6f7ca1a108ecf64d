"""What pages make of the models' output, against values worked out here in another way."""

import math
from statistics import NormalDist

import numpy as np
import pytest

from pension_core import run_view
from pension_core.funding.markets import standard_normals

# CalSTRS in 2022, as reported, in dollars.
ASSETS, LIABILITY, PAYROLL, MEMBER_RATE, INFLATION = 257_537e6, 346_089e6, 36_017e6, 0.10235, 0.0275
FIXED = "policy=fixed-rate&other_policies=none&fixed_rate="


def rows(result, table):
    return result.tables[table].records()


def drawn(result, chart, line=0):
    return result.charts[chart].lines[line].y


def growing_sum(first, rise, years):
    return first * (rise**years - 1) / (rise - 1)


@pytest.mark.parametrize(("units", "per"), [("dollars", 1), ("payroll", PAYROLL)])
def test_debt_is_the_liability_less_the_assets(units, per):
    result = run_view("funding", f"units={units}")
    assert drawn(result, "debt_paths")[0] == pytest.approx((LIABILITY - ASSETS) / per)
    assert drawn(result, "debt_paths", -1)[-1] == pytest.approx((LIABILITY - ASSETS) / per)
    assert result.figures["debt"] == result.headlines[2].value == pytest.approx(LIABILITY - ASSETS)


def test_a_surplus_is_drawn_below_zero():
    assert drawn(run_view("funding", "assets=400000"), "debt_paths")[0] < 0


def test_a_difference_is_the_scenario_less_the_baseline():
    result = run_view("overview", "assets=300000&base.plan=calstrs-2022")
    funded, _, debt, _ = rows(result, "comparison")
    assert funded["difference"] == pytest.approx((300e9 - ASSETS) / LIABILITY)
    assert debt["difference"] == pytest.approx(ASSETS - 300e9)
    assert result.headlines[0].change == "+12.3 points from 74.4%"


@pytest.mark.parametrize(
    ("units", "prices"), [("payroll", 1), ("dollars", 1), ("todays-dollars", 1 + INFLATION)]
)
def test_totals_are_deflated_only_if_the_units_are(units, prices):
    result = run_view("funding", f"{FIXED}40&years=20&discount_rate=5&units={units}")

    def pay(deflator):
        return growing_sum(PAYROLL * 1.035 / deflator, 1.035 / deflator, 20)

    (row,) = rows(result, "policies")
    assert row["member_total"] == pytest.approx(MEMBER_RATE * pay(prices))
    assert row["employer_total"] == pytest.approx((0.4 - MEMBER_RATE) * pay(prices))
    assert row["present_value"] == pytest.approx(0.4 * pay(1.05))
    assert result.headlines[1].value == pytest.approx(0.4 * pay(prices))
    assert result.figures["total_contributions"] == pytest.approx(0.4 * pay(1))


def test_an_amount_per_head_is_the_employers_part_deflated_and_divided():
    result = run_view("funding", f"{FIXED}40&units=household&payer=employer")
    (note,) = (note for note in result.notes if "households" in note)
    households = int(note.partition("held at ")[2].split()[0].replace(",", ""))
    in_year_10 = (0.4 - MEMBER_RATE) * PAYROLL * (1.035 / (1 + INFLATION)) ** 10
    assert 13e6 < households < 14e6
    assert drawn(result, "contribution_paths")[10] == pytest.approx(in_year_10 / households)


def test_buying_power_is_deflated():
    result = run_view("risk-sharing", "actual_return=7&hurdle=5&inflation=3&volatility=10&cola=2")
    at_80 = result.tables["buying_power"].rows()[20]
    median, spread = (1.07 * 0.95 / 1.03) ** 20, 0.1 * math.sqrt(20)
    p05, p95, p25, p75 = (
        median * math.exp(spread * NormalDist().inv_cdf(share))
        for share in (0.05, 0.95, 0.25, 0.75)
    )
    simple_cola = (1 + 0.02 * 20) / 1.03**20
    assert at_80 == pytest.approx((80, median, simple_cola, p05, p95, p25, p75))
    assert f"{p05:.0%} to {p95:.0%}" in result.charts["buying_power"].title


def test_percentiles_are_those_of_paths_rolled_forward_here():
    result = run_view("risk", "paths=101&years=10&policy=stabilize-debt&units=dollars")
    books = rows(run_view("funding", "years=10"), "projection")
    returns = 1.07 * np.exp(0.12 * standard_normals(10, 101))
    assets = np.full(101, ASSETS)
    for year, growth in zip(books[1:], returns, strict=True):
        wanted = year["liability"] - (LIABILITY - ASSETS) * year["payroll"] / PAYROLL
        paid = np.maximum(wanted + year["benefits"] - 1.07 * assets, MEMBER_RATE * year["payroll"])
        assets = assets * growth + paid - year["benefits"]
    funded = np.percentile(assets / books[-1]["liability"], [5, 25, 50, 75, 95])
    assert result.tables["funded_ratio_fan"].rows()[-1][1:] == pytest.approx(funded)
    assert result.figures["median_funded_ratio"] == pytest.approx(funded[2])
    assert f"{funded[0]:.0%} to {funded[4]:.0%}" in result.charts["funded_fan"].title
    outer, inner = result.charts["funded_fan"].bands
    edges = [edge[-1] for edge in (outer.low, inner.low, inner.high, outer.high)]
    assert edges == pytest.approx(funded[[0, 1, 3, 4]])
    responsive = result.tables["approaches"].rows()[0]
    assert responsive[-3:] == pytest.approx(np.percentile(paid, [5, 50, 95]))


def year_of_emptying(earned):
    assets = ASSETS
    for year in rows(run_view("funding"), "projection")[1:]:
        assets = assets * (1 + earned) + 0.12 * year["payroll"] - year["benefits"]
        if assets <= 0:
            return year["year"]
    raise AssertionError("the fund lasts")


def test_the_fund_is_empty_in_the_first_year_that_ends_with_nothing():
    result, year = run_view("funding", f"{FIXED}12"), year_of_emptying(0.07)
    assert f"run out of assets in {year}" in result.answer
    assert f"run out in {year}" in result.charts["funded_ratio_paths"].title
    stressed, year = run_view("risk", f"{FIXED}12&paths=100"), year_of_emptying(0.05)
    assert rows(stressed, "stress_tests")[0]["empty_in"] == year
    assert f"empty in {year}" in stressed.charts["stress_funded"].title


def test_the_bill_that_a_share_is_paid_of():
    own = rows(run_view("steady-state", "share_paid=90"), "as_if")[0]
    annuity = sum(1.035**year / 1.07 ** (year + 1) for year in range(30))
    debt_payment = (LIABILITY - ASSETS) / annuity / (PAYROLL * 1.035)
    next_cost = run_view("funding").figures["normal_cost"]
    normal_cost, funded = next_cost - MEMBER_RATE, ASSETS / LIABILITY
    paid = (0.9 * (normal_cost + debt_payment) - normal_cost) / debt_payment
    assert own["required"] == pytest.approx(normal_cost + debt_payment)
    assert own["as_if_target"] == pytest.approx(funded + (1 - funded) * paid)


def test_a_members_gain_is_net_of_her_own_contributions():
    # She leaves before vesting, and her refund earns the discount rate: it is worth what she paid.
    query = "member_rate=12&refund_interest=7&exit_age=28&versus=defined-contribution"
    assert run_view("plan-design", query).figures["member_gain"] == pytest.approx(0, abs=1e-12)


def test_the_demand_on_taxpayers_is_service_cost_plus_a_growing_annuity():
    before = rows(run_view("risk-sharing", "plan=us-states-2010"), "revenue_demands")[0]
    rise = 1.0192
    annuity = sum(rise**year / 1.0171 ** (year + 1) for year in range(30))
    assert before["legacy_debt"] == pytest.approx((4.63e12 - 2.4e12) / annuity)
    assert before["service_cost"] == pytest.approx(0.1048 * 0.42 * 4.63e12 - 96_245e6)
    assert before["share_of_payroll"] == pytest.approx(before["total"] / 584_842e6)


@pytest.mark.parametrize(("assumed", "word"), [(6, "more than"), (8, "less than")])
def test_a_lower_assumed_return_asks_for_more_at_first(assumed, word):
    assert word in run_view("overview", f"assumed_return={assumed}").explanation
