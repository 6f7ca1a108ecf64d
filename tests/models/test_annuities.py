import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from pension_core.risk_sharing.annuities import (
    YEARS_ON,
    Market,
    conditionally_indexed,
    fixed_cola,
    linked,
    retiree_survival,
    rule_of_thumb,
    survival,
)

PAPER = Market(real_rate=0.0171, inflation=0.02, volatility=0.12)
markets = st.builds(Market, st.floats(-0.01, 0.06), st.floats(0, 0.08), st.floats(0, 0.3))
hurdles = st.floats(0, 0.12)
ROUNDING = 1e-12
CURVES = {
    "linked": lambda market, hurdle: linked(market, hurdle, floor=False),
    "floored": lambda market, hurdle: linked(market, hurdle, floor=True),
    "conditional": conditionally_indexed,
}


def payments(kind, unfloored, ceiling):
    return {
        "linked": unfloored,
        "floored": np.maximum(unfloored, 1),
        "conditional": np.clip(unfloored, 1, ceiling),
    }[kind]


@pytest.mark.parametrize("kind", CURVES)
@pytest.mark.parametrize(("market", "hurdle"), [(PAPER, 0.05), (Market(0.0, 0.04, 0.2), 0.02)])
def test_prices_match_a_risk_neutral_simulation(kind, market, hurdle):
    draws, paths = np.random.default_rng(1), 40_000
    safe_growth = (1 + market.real_rate) * (1 + market.inflation)
    prices, unfloored = CURVES[kind](market, hurdle), np.ones(paths)
    for year in range(1, 31):
        shocks = draws.lognormal(-(market.volatility**2) / 2, market.volatility, paths)
        unfloored = unfloored * safe_growth * shocks * (1 - hurdle)
        values = payments(kind, unfloored, (1 + market.inflation) ** year) / safe_growth**year
        assert prices[year] == pytest.approx(values.mean(), abs=4 * values.std() / paths**0.5)


@given(markets, hurdles)
def test_floor_never_lowers_a_value(market, hurdle):
    floored = linked(market, hurdle, floor=True)
    assert (floored >= linked(market, hurdle, floor=False) - ROUNDING).all()
    assert (floored >= fixed_cola(market, 0) - ROUNDING).all()


@given(markets, hurdles)
def test_conditional_indexation_lies_between_nominal_and_indexed(market, hurdle):
    prices = conditionally_indexed(market, hurdle)
    assert (prices >= fixed_cola(market, 0) - ROUNDING).all()
    assert (prices <= fixed_cola(market, market.inflation) + ROUNDING).all()


@pytest.mark.parametrize("kind", CURVES)
@given(market=markets, first=hurdles, second=hurdles)
def test_higher_hurdle_never_raises_a_value(kind, market, first, second):
    lower, higher = (CURVES[kind](market, hurdle) for hurdle in sorted([first, second]))
    assert (higher <= lower + ROUNDING).all()


@pytest.mark.parametrize("kind", CURVES)
@given(real_rate=st.floats(-0.01, 0.06), inflation=st.floats(0, 0.08), hurdle=hurdles)
def test_zero_volatility_gives_the_intrinsic_value(kind, real_rate, inflation, hurdle):
    safe_growth = ((1 + real_rate) * (1 + inflation)) ** YEARS_ON
    paid = payments(kind, safe_growth * (1 - hurdle) ** YEARS_ON, (1 + inflation) ** YEARS_ON)
    prices = CURVES[kind](Market(real_rate, inflation, 0.0), hurdle)
    assert prices == pytest.approx(paid / safe_growth, abs=1e-11)


def test_indexed_annuity_is_discounted_at_the_real_rate():
    assert fixed_cola(PAPER, PAPER.inflation) == pytest.approx(1.0171**-YEARS_ON)


def test_rule_of_thumb_is_the_exact_values_slope():
    alive, market = survival()[60], Market(0.0, 0.02, 0.12)
    exact = 1 - alive @ linked(market, 1e-6, floor=False) / (alive @ fixed_cola(market, 0.02))
    assert rule_of_thumb(market, 1e-6, alive) == pytest.approx(exact, rel=1e-4)


def test_todays_retirees_die_out_sooner_than_new_ones():
    alive = retiree_survival()
    assert (alive[0], alive[-1]) == pytest.approx((1, 0))
    assert (np.diff(alive) <= 0).all()
    assert alive.sum() < survival()[60].sum()
