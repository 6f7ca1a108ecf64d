import numpy as np
import pytest

from pension_core.funding.law import FundingLaw
from pension_core.funding.markets import shocked_returns
from pension_core.funding.projection import project
from pension_core.funding.steady_state import amortization_speed
from pension_core.scenario.link import parse_scenario

CALSTRS = parse_scenario("plan=calstrs-2018&discount_rate=4")
BOOKS, RATE, GROWTH = CALSTRS.current_law.books, 0.07, 0.035
STEADY = np.full(50, RATE)
LOSS_IN_YEAR_3 = shocked_returns(STEADY, -0.13, 3)


def under(rule, smoothing_years=1, period=30, **terms):
    law = FundingLaw(rule, period=period, **terms)
    return CALSTRS.current_law.under(law).with_books(smoothing_years=smoothing_years)


def extra_after_the_loss(baseline):
    """Extra contributions by year, as shares of the loss."""
    steady, shocked = (project(baseline, each) for each in (STEADY, LOSS_IN_YEAR_3))
    return (shocked.contributions - steady.contributions) / (0.20 * steady.assets[2])


def test_calstrs_full_funding_by_2046_costs_about_ten_points_more_at_six_percent():
    def first_rate(percent):
        link = f"plan=calstrs-2018&policy=closed&amortization_years=28&assumed_return={percent}"
        scenario = parse_scenario(link)
        returns = np.full(28, scenario.actual_return)
        return project(scenario.under(), returns).contribution_rate[1]

    assert 0.085 <= first_rate(6) - first_rate(7) <= 0.115


@pytest.mark.parametrize("payment_growth", [0.0, GROWTH])
def test_closed_payments_are_level_and_then_stop(payment_growth):
    future = project(under("closed", period=20, level_dollar=not payment_growth), STEADY)
    payments = (future.contributions - future.cut(BOOKS.valued.normal_cost))[1:]
    assert payments[:20] == pytest.approx(payments[0] * (1 + payment_growth) ** np.arange(20))
    assert payments[20:] / payments[0] == pytest.approx(0, abs=1e-9)


def test_open_period_shrinks_the_debt_by_the_same_share_each_year():
    future = project(under("open"), STEADY)
    debt = future.cut(BOOKS.valued.liability) - future.assets
    assert debt[1:] / debt[:-1] == pytest.approx(1 + RATE - amortization_speed(RATE, GROWTH, 30))


def test_layered_pays_off_a_loss_over_its_own_period():
    extra = extra_after_the_loss(under("layered", period=15))
    layer = amortization_speed(RATE, GROWTH, 15) * (1 + GROWTH) ** np.arange(15)
    assert extra[1:] == pytest.approx(np.pad(layer, (3, 32)), abs=1e-9)


def test_stabilize_debt_makes_up_a_loss_at_once():
    extra = extra_after_the_loss(under("stabilize-debt", discount_rate=0.04))
    assert extra[1:] == pytest.approx(np.pad([1 + RATE], (3, 46)), abs=1e-9)


def test_stabilize_debt_is_the_slides_sum_while_returns_are_as_assumed():
    future = project(under("stabilize-debt", discount_rate=0.04), STEADY)
    valued, assets = CALSTRS.current_law.flows.valued_at(0.04), future.assets[:-1]
    interest = (0.04 - GROWTH) * (valued.liability[:50] - assets)
    arbitrage = (RATE - 0.04) * assets
    assert future.contributions[1:] == pytest.approx(
        valued.normal_cost[1:51] + interest - arbitrage
    )


def test_smoothing_recognizes_a_loss_in_equal_parts():
    at_once, smoothed = (extra_after_the_loss(under("open", n)) for n in (1, 5))
    assert smoothed[4] == pytest.approx(at_once[4] / 5)
    # With a one-year period, each year's payment shows what has just been recognized.
    parts = extra_after_the_loss(under("open", 5, period=1)) / (1 + RATE)
    unrecognized = np.array([0.8, 0.6, 0.4, 0.2])
    assert parts[4:9] == pytest.approx(0.2 + RATE * np.append(0, unrecognized))
    assert parts[9:] == pytest.approx(0, abs=1e-9)


def test_smoothing_changes_nothing_while_returns_are_as_assumed():
    at_once, smoothed = (project(under("open", n), STEADY) for n in (1, 5))
    assert np.array_equal(smoothed.assets, at_once.assets)


def test_empty_fund_pays_as_it_goes():
    future = project(under("fixed-rate", fixed_rate=0.05), STEADY)
    year = future.empties_in
    assert future.assets[year - 1] > 0
    assert not future.assets[year:].any()
    assert future.contribution_rate[1:year] == pytest.approx(0.05)
    assert future.contributions[year + 1 :] == pytest.approx(BOOKS.benefits[year + 1 : 51])


def test_pay_go_leaves_the_assets_to_compound_until_the_target():
    future = project(under("pay-go"), STEADY)
    compounded = BOOKS.opening_assets * (1 + RATE) ** np.arange(51)
    liability = future.cut(BOOKS.valued.liability)
    assert compounded[-1] > liability[-1]
    assert future.assets == pytest.approx(np.minimum(compounded, liability))
    assert future.empties_in is None
