import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from pension_core.benefits.cohort import cohort_under
from pension_core.files.cash_flow_file import ProjectedFlows
from pension_core.funding.accrual_shape import accrual_shape
from pension_core.funding.reconstruction import Reported, earned_benefits
from pension_core.numeric import present_value
from pension_core.plans.catalog import built_in_formulas, find_plan
from pension_core.plans.plan import YEARS_OF_BENEFITS
from pension_core.plans.plan_flows import cash_flows_of

PLAN = find_plan("calstrs-2018")
rates, sensitivities = st.floats(0.01, 0.12), st.none() | st.floats(0.01, 0.4)


def liability(stream, rate):
    return present_value(stream, rate) - stream[0]


@given(st.floats(*YEARS_OF_BENEFITS), rates, st.none() | st.floats(-0.5, 0.5), sensitivities)
def test_earned_benefits_start_and_add_up_as_reported(years_of_benefits, rate, trend, sensitivity):
    stream = earned_benefits(Reported(years_of_benefits, 1.0, rate, trend, sensitivity))
    assert stream[0] == 1
    assert liability(stream, rate) == pytest.approx(years_of_benefits)


def test_reported_sensitivity_is_matched():
    plain = earned_benefits(Reported(20, 1, 0.07))
    wanted = liability(plain, 0.06) / 20 - 1 + 0.005
    refined = earned_benefits(Reported(20, 1, 0.07, sensitivity_down=wanted))
    assert liability(refined, 0.06) / 20 - 1 == pytest.approx(wanted, abs=1e-5)


@pytest.mark.parametrize("name", built_in_formulas())
@pytest.mark.parametrize("rate", [0.01, 0.04, 0.07, 0.12])
def test_accruals_move_with_the_rate_as_the_normal_cost_does(name, rate):
    cohort = cohort_under(built_in_formulas()[name], rate)
    shape = accrual_shape(cohort, rate)
    for other in (rate, rate - 0.01, rate - 0.04):
        expected = cohort.cost_at(other) / cohort.cost_at(rate)
        assert present_value(shape, other) == pytest.approx(expected)


@pytest.mark.parametrize("years", [5, 30, 120])
def test_actuarys_figures_are_used_as_given_and_roll_forward(years):
    modelled = cash_flows_of(PLAN, 0.035)
    given = slice(1, years + 1)
    projected = ProjectedFlows(
        first_year=2019,
        payroll=tuple(modelled.payroll[given] * 0.98),
        benefits=tuple(modelled.benefits[given] * 1.01),
        normal_cost=tuple(modelled.accruals[given] * 0.97),
    )
    flows = cash_flows_of(PLAN, 0.035, projected)
    assert flows.payroll[given] == pytest.approx(projected.payroll)
    assert flows.benefits[given] == pytest.approx(projected.benefits)
    assert flows.valued_at(0.07).normal_cost[given] == pytest.approx(projected.normal_cost)
    assert (flows.benefits >= 0).all()
    valued = flows.valued_at(0.04)
    rolled = valued.liability[:-1] * 1.04 + (valued.normal_cost - flows.benefits)[1:]
    assert valued.liability[1:] == pytest.approx(rolled)


def test_years_after_a_short_projection_make_up_the_reported_liability():
    rise = 1.05 ** np.arange(1, 11)
    projected = ProjectedFlows(
        first_year=2019, payroll=tuple(PLAN.payroll * rise), benefits=tuple(PLAN.benefits * rise)
    )
    opening = cash_flows_of(PLAN, 0.035, projected).valued_at(0.07).liability[0]
    assert opening == pytest.approx(PLAN.liability)
