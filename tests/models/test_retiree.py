import numpy as np
import pytest

from pension_core.funding.risk import PERCENTILES
from pension_core.risk_sharing.retiree import chance_below, chance_of_cut, payment_fan, replay

MEDIAN, VOLATILITY, HURDLE, YEARS, PATHS = 0.07, 0.12, 0.05, 25, 40_000
FOUR_STANDARD_ERRORS = 4 * 0.5 / PATHS**0.5

pytestmark = pytest.mark.parametrize("floor", [False, True])


def simulated_payments(floor):
    growth = np.random.default_rng(2).lognormal(np.log1p(MEDIAN), VOLATILITY, (YEARS, PATHS))
    payments = np.vstack([np.ones(PATHS), np.cumprod(growth * (1 - HURDLE), axis=0)])
    return np.maximum(payments, 1) if floor else payments


def test_fan_matches_simulation(floor):
    payments, fan = simulated_payments(floor), payment_fan(MEDIAN, VOLATILITY, HURDLE, floor, YEARS)
    assert fan.min() >= payments.min()
    for line, percentile in zip(fan.T, PERCENTILES, strict=True):
        # Many payments sit on the floor together, so a percentile can fall inside a tie.
        below, up_to = ((payments < line[:, None] + edge).mean(axis=1) for edge in (-1e-9, 1e-9))
        assert (below <= percentile / 100 + FOUR_STANDARD_ERRORS).all()
        assert (up_to >= percentile / 100 - FOUR_STANDARD_ERRORS).all()


@pytest.mark.parametrize("cola", [0.0, 0.02])
def test_chance_below_a_cola_matches_simulation(floor, cola):
    level = (1 + cola) ** np.arange(YEARS + 1)
    simulated = (simulated_payments(floor) < level[:, None]).mean(axis=1)
    exact = chance_below(level, MEDIAN, VOLATILITY, HURDLE, floor)
    assert exact == pytest.approx(simulated, abs=FOUR_STANDARD_ERRORS)


def test_chance_of_a_cut_matches_simulation(floor):
    simulated = (np.diff(simulated_payments(floor), axis=0, prepend=1) < 0).mean(axis=1)
    exact = chance_of_cut(MEDIAN, VOLATILITY, HURDLE, floor, YEARS)
    assert exact == pytest.approx(simulated, abs=FOUR_STANDARD_ERRORS)


def test_certain_payment_that_just_keeps_up_is_never_behind(floor):
    assert not chance_of_cut(0.0, 0.0, 0.0, floor, YEARS).any()
    assert not chance_below(1.02 ** np.arange(YEARS + 1), 0.02, 0.0, 0.0, floor).any()


def test_certain_shortfall_cuts_every_year_unless_floored(floor):
    assert chance_of_cut(0.03, 0.0, 0.05, floor, YEARS)[1:] == pytest.approx(0 if floor else 1)


def test_replay_makes_up_a_shortfall_before_leaving_the_floor(floor):
    unfloored = np.array([1, 0.72, 0.972, 1.3122])
    expected = np.maximum(unfloored, 1) if floor else unfloored
    assert replay(np.array([-0.2, 0.5, 0.5]), 0.1, floor) == pytest.approx(expected)
