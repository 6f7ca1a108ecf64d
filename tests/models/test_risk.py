import numpy as np
import pytest

from pension_core.analysis.simulation import fixed_rates_needed, sampling_error
from pension_core.funding.law import FundingLaw
from pension_core.funding.markets import (
    crash_returns,
    low_returns,
    random_returns,
    shocked_returns,
    standard_normals,
)
from pension_core.funding.projection import project, years_of
from pension_core.funding.risk import PERCENTILES, rates_needed, simulate
from pension_core.scenario.link import parse_scenario
from pension_core.scenario.parameters import POLICIES

CALSTRS = parse_scenario("v=2&plan=calstrs-2018").current_law
BOOKS = CALSTRS.books


def test_returns_are_lognormal_around_the_median():
    logs = np.log1p(random_returns(0.07, 0.12, 50, 2000))
    assert logs.mean() == pytest.approx(np.log(1.07), abs=4 * 0.12 / logs.size**0.5)
    assert logs.std() == pytest.approx(0.12, abs=4 * 0.12 / (2 * logs.size) ** 0.5)


def test_longer_horizon_meets_the_same_markets():
    assert np.array_equal(standard_normals(100, 11_000)[:20], standard_normals(20, 11_000))


def test_stress_returns():
    assert low_returns(np.full(3, 0.07)) == pytest.approx([0.05] * 3)
    assert crash_returns(np.full(23, 0.07)) == pytest.approx([-0.2, *[0.05] * 20, 0.07, 0.07])
    assert shocked_returns(np.full(3, 0.07), -0.25, 2) == pytest.approx([0.07, -0.25, 0.07])


@pytest.mark.parametrize("name", POLICIES)
@pytest.mark.parametrize(
    "query", ["plan=calstrs-2018", "v=2&plan=kpers-2025", "v=2&plan=texas-trs-2024"]
)
def test_simulation_sums_up_paths_projected_one_by_one(name, query):
    baseline = parse_scenario(query).under(name)
    returns = random_returns(0.06, 0.15, 40, 101)
    found = simulate(baseline, returns)
    paths = [project(baseline, path) for path in returns.T]
    assets, paid, rates = (
        np.array([getattr(path, series) for path in paths]).T
        for series in ("assets", "contributions", "contribution_rate")
    )
    funded = assets / baseline.books.valued.liability[:41, None]

    def by_each_year(happens):
        return pytest.approx(np.logical_or.accumulate(happens).mean(axis=1))

    assert found.asset_fan == pytest.approx(np.percentile(assets, PERCENTILES, axis=1).T)
    assert found.contribution_fan[1:] == pytest.approx(np.percentile(paid[1:], PERCENTILES, 1).T)
    assert found.asset_samples == pytest.approx(assets[:, :4])
    assert found.contribution_samples[1:] == pytest.approx(paid[1:, :4])
    assert found.ran_out == by_each_year(assets == 0)
    assert found.fell_low == by_each_year(funded < 0.4)
    jumps = [(rate - rates[max(t - 5, 1) : t] >= 0.1).any(axis=0) for t, rate in enumerate(rates)]
    assert found.jumped == by_each_year(np.array(jumps) & (not baseline.law.is_capped))


def paying(rate):
    return CALSTRS.under(FundingLaw("fixed-rate", fixed_rate=rate))


def successes(rate, returns, goal):
    assets = np.array([assets for _, assets, *_ in years_of(paying(rate), returns)])
    return (assets > 0).all(axis=0) & (assets[-1] >= goal * BOOKS.valued.liability[len(returns)])


@pytest.fixture
def no_ceiling(monkeypatch):
    """The rate needed is one that is paid in every year, however large the fund grows."""
    monkeypatch.setattr("pension_core.funding.demands.CEILING", 1e6)


@pytest.mark.parametrize("goal", [0.0, 0.8, 1.0])
@pytest.mark.parametrize("chance", [0.5, 0.75, 0.95])
def test_rate_needed_achieves_its_chance_and_no_more(goal, chance, no_ceiling):
    returns = random_returns(0.07, 0.12, 30, 1000)
    needed = rates_needed(BOOKS, returns, goal, len(returns))[1]
    rate = np.quantile(needed, chance)
    succeeded = successes(rate, returns, goal)
    assert succeeded.mean() == pytest.approx(chance)
    assert np.array_equal(succeeded, needed < rate)


def test_rate_needed_covers_a_trough_that_later_growth_would_hide():
    returns = np.array([[-0.999], *[[0.07]] * 69])
    needed = rates_needed(BOOKS, returns, 0.0, 1)[0][0]
    just_enough = project(paying(needed + 1e-9), returns[:, 0])
    assert just_enough.empties_in is None
    assert just_enough.funded_ratio[-1] > 0.01
    assert not successes(needed - 1e-9, returns, 0.0).any()


def test_no_rate_is_enough_without_a_payroll():
    closed, returns = parse_scenario("payroll=0").current_law, random_returns(0.07, 0.12, 30, 100)
    assert fixed_rates_needed(closed, returns, 0.75, 1.0, closed.valuation.year + 30) is None


def test_sampling_error():
    assert sampling_error(0.5, 10_000) == pytest.approx(0.0098)
