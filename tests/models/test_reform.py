from dataclasses import astuple, replace

import numpy as np
import pytest

from pension_core.risk_sharing.annuities import Market, fixed_cola, linked
from pension_core.risk_sharing.collective_dc import Saver, replacement_rates
from pension_core.risk_sharing.reform import (
    Promises,
    Sponsor,
    after_reform,
    demand_with_wage_risk,
    equivalent_dc_rate,
    revenue_demand,
)

MARKET = Market(real_rate=0.0171, inflation=0.02, volatility=0.12)
COLA = fixed_cola(MARKET, 0.02)
BEFORE = Promises(abo=100, ean=120, pvb=150, retirees=50, service_cost=4)
SPONSOR = Sponsor(assets=60, contributions=3, real_rate=0.0171, real_growth=0.02, years=30)
SAVER = Saver(retirement_age=60, savings_rate=0.145, equity_premium=0.05, inflation_protection=0.5)


def test_halving_every_payment_halves_what_the_reform_covers():
    assert astuple(after_reform(BEFORE, COLA, COLA / 2, True)) == pytest.approx((50, 60, 75, 25, 2))
    workers_only = after_reform(BEFORE, COLA, COLA / 2, False)
    assert astuple(workers_only) == pytest.approx((75, 85, 100, 50, 2))


def test_legacy_payments_pay_off_the_debt_on_time():
    demand, debt = revenue_demand(BEFORE, SPONSOR), 40
    for year in range(30):
        debt = debt * 1.0171 - demand.legacy * 1.02**year
    assert debt == pytest.approx(0, abs=1e-9)
    assert demand.total == pytest.approx(demand.legacy + 1)


def test_demand_falls_with_the_hurdle_and_rises_with_the_floor():
    def demands(floor):
        curves = (linked(MARKET, hurdle, floor) for hurdle in (0.03, 0.05, 0.07))
        reformed = (after_reform(BEFORE, COLA, curve, True) for curve in curves)
        return np.array([revenue_demand(promises, SPONSOR).total for promises in reformed])

    assert (np.diff([demands(False), demands(True)]) < 0).all()
    assert (demands(True) > demands(False)).all()


def test_wage_risk_lowers_only_the_service_cost():
    plain, risky = revenue_demand(BEFORE, SPONSOR), demand_with_wage_risk(BEFORE, SPONSOR)
    assert risky.service < plain.service
    assert risky.legacy == plain.legacy


def test_joining_social_security_comes_out_of_the_dc_rate():
    assert equivalent_dc_rate(0.28, 0.06, 0.07, 0.0) == pytest.approx(0.15)
    assert equivalent_dc_rate(0.28, 0.06, 0.07, 0.25) == pytest.approx(0.15 - 0.031)


def test_collective_pension_is_proportional_to_savings():
    doubled = replacement_rates(replace(SAVER, savings_rate=0.29), MARKET)
    assert np.allclose(doubled, 2 * replacement_rates(SAVER, MARKET))
    assert (np.diff(doubled) >= 0).all()


@pytest.mark.parametrize(
    "change", [{"retirement_age": 75}, {"equity_premium": 0.06}, {"inflation_protection": 0.0}]
)
def test_what_raises_the_first_collective_pension(change):
    changed = replacement_rates(replace(SAVER, **change), MARKET)
    assert (changed > replacement_rates(SAVER, MARKET)).all()
