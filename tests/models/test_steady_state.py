import math

import numpy as np
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from pension_core.benefits.cohort import cohort_under
from pension_core.funding.books import Books
from pension_core.funding.demands import by_year, open_demands
from pension_core.funding.projection import roll_forward
from pension_core.funding.steady_state import (
    Amortization,
    MaturePlan,
    Outcome,
    amortization_speed,
    as_if_target,
    steady_state,
)
from pension_core.liabilities.cash_flows import Valued
from pension_core.liabilities.groups import YEARS
from pension_core.plans.formulas import built_in_formulas

COST_AT = cohort_under(built_in_formulas()["calstrs-2at62"], 0.075).cost_at
assumed_returns, actual_returns = st.floats(0.01, 0.12), st.floats(-0.02, 0.12)
growths, periods, targets = st.floats(0, 0.06), st.integers(1, 50), st.floats(0.5, 1.3)


def settled(assumed, actual, growth, period=30, target=1.0, level_dollar=False):
    plan = MaturePlan.from_costs(COST_AT, assumed, growth)
    speed = amortization_speed(assumed, 0.0 if level_dollar else growth, period)
    rule = Amortization(assumed, actual, growth, speed)
    return plan, rule, steady_state(plan, rule, target)


def after_centuries(plan, rule, target, spans):
    """A mature plan looks the same in every year, so each span starts where the last ended."""
    payroll, assumed = (1 + rule.growth) ** YEARS, np.full(len(YEARS), rule.assumed_return)
    liability = plan.liability * (1 + rule.growth) * payroll
    valued = Valued(rule.assumed_return, plan.normal_cost * payroll, liability)
    funded_ratio, returns = 0.7, np.full(len(YEARS) - 1, rule.actual_return)
    for _ in range(spans):
        books = Books(payroll, plan.pay_go * payroll, valued, assumed, funded_ratio * liability[0])
        demands = by_year(open_demands(books, target, rule.speed), books)
        *_, (paid, assets, _, _) = roll_forward(books, demands, 0, returns)
        funded_ratio = assets / liability[-1]
    return funded_ratio, paid / payroll[-1]


@given(assumed_returns, st.floats(-0.04, 0.01), growths, periods, targets, st.booleans())
def test_long_projection_reaches_the_closed_form(
    assumed, surprise, growth, period, target, level_dollar
):
    plan, rule, state = settled(assumed, assumed + surprise, growth, period, target, level_dollar)
    assume(rule.pull > 0.01 and state.outcome != Outcome.OUTGROWS)
    assert after_centuries(plan, rule, target, spans=12) == pytest.approx(
        (state.funded_ratio, state.contribution_rate), abs=1e-7
    )


@given(assumed_returns, growths, periods)
def test_payments_at_the_amortization_speed_pay_off_the_gap(rate, growth, period):
    speed = amortization_speed(rate, growth, period)
    paid = sum(speed * (1 + growth) ** year / (1 + rate) ** (year + 1) for year in range(period))
    assert paid == pytest.approx(1)


@given(assumed_returns, actual_returns, growths, periods, targets, st.booleans())
def test_every_case_in_range_has_an_answer(assumed, actual, growth, period, target, level_dollar):
    *_, state = settled(assumed, actual, growth, period, target, level_dollar)
    if state.outcome in (Outcome.UNSTABLE, Outcome.OUTGROWS):
        assert state.funded_ratio is None
    else:
        assert 0 <= state.funded_ratio < math.inf
    if state.outcome != Outcome.UNSTABLE:
        assert 0 <= state.contribution_rate < math.inf
    assert state.inequity_share is None or math.isfinite(state.inequity_share)


def test_full_target_and_met_assumption_cost_only_the_normal_cost():
    plan, _, state = settled(0.075, 0.075, 0.035)
    assert (state.funded_ratio, state.contribution_rate, state.inequity_share) == pytest.approx(
        (1, plan.normal_cost, 0)
    )


def test_inequity_share_is_the_way_from_normal_cost_to_pay_go():
    plan, _, state = settled(0.075, 0.065, 0.035, target=0.8)
    burden = (state.contribution_rate - plan.normal_cost) / (plan.pay_go - plan.normal_cost)
    assert 0 < state.inequity_share < 1
    assert state.inequity_share == pytest.approx(burden)


def test_low_target_empties_the_fund():
    plan, rule, state = settled(0.077, 0.077, 0.037, target=0.6)
    assert rule.target_for(0) > 0.6
    assert (state.outcome, state.funded_ratio) == (Outcome.EMPTIES, 0)
    assert state.contribution_rate == plan.pay_go


def test_returns_that_outrun_amortization_have_no_stable_state():
    _, rule, state = settled(0.05, 0.12, 0.03)
    assert (state.outcome, state.funded_ratio) == (Outcome.UNSTABLE, None)
    assert rule.target_for(0.8) is None


def test_contribution_is_never_negative():
    *_, state = settled(0.07, 0.085, 0.03, target=1.3)
    assert (state.outcome, state.contribution_rate) == (Outcome.OUTGROWS, 0)


def test_prefunding_costs_more_than_pay_go_when_returns_trail_growth():
    plan, _, state = settled(0.07, 0.02, 0.04)
    assert state.outcome == Outcome.SETTLES
    assert state.contribution_rate > plan.pay_go


def test_assumed_return_equal_to_growth_is_the_limit_of_its_neighbors():
    equal, near = (settled(assumed, 0.03, 0.04)[2] for assumed in (0.04, 0.04 + 1e-6))
    assert equal.funded_ratio == pytest.approx(near.funded_ratio, abs=1e-4)
    assert equal.contribution_rate == pytest.approx(near.contribution_rate, abs=1e-4)
    assert equal.inequity_share is None


def test_typed_rates_that_imply_no_liability_still_give_a_funded_ratio():
    plan = MaturePlan.from_rates(0.30, 0.20, 0.07, 0.03)
    state = steady_state(plan, settled(0.07, 0.07, 0.03)[1], 1.0)
    assert (state.funded_ratio, state.contribution_rate) == (pytest.approx(1), None)


@given(st.floats(0.01, 1.3))
def test_target_for_a_funded_ratio_settles_there(wanted):
    _, rule, _ = settled(0.075, 0.065, 0.035)
    assert rule.funded_ratio(rule.target_for(wanted)) == pytest.approx(wanted)


def test_as_if_target_follows_the_share_of_amortization_paid():
    assert as_if_target(0.7, 1.0, 0.20, 0.10) == pytest.approx(1)
    assert as_if_target(0.7, 0.75, 0.20, 0.10) == pytest.approx(0.85)
    assert as_if_target(1.1, 0.75, 0.08, 0.10) is None
