from dataclasses import replace

import numpy as np
import pytest

from pension_core.funding.long_run import LongRun, long_run, net_payment_by_hire_year
from pension_core.funding.projection import project
from pension_core.scenario.link import parse_scenario


def hiring_steadily(baseline):
    """Replacing today's members sends waves through hiring that outlast a projection."""
    flows = baseline.flows
    growth = (1 + flows.growth) ** np.arange(len(flows.payroll) - 1)
    hires = replace(flows.hires, hired=np.append(0, flows.hires.hired[20] / growth[19] * growth))
    payroll = flows.payroll - flows.hires.pay + hires.pay
    return baseline.with_flows(replace(flows, hires=hires, payroll=payroll))


def settle(query, hiring=lambda baseline: baseline):
    scenario = parse_scenario(query)
    baseline, actual = hiring(scenario.under()), scenario.actual_return
    future = project(baseline, baseline.earning(actual))
    return long_run(future, actual), future


# The periods are short so that 170 years are enough to settle.
@pytest.mark.parametrize("plan", ["calstrs-2018", "kpers-2022", "texas-trs-2024&v=2"])
@pytest.mark.parametrize(
    "query",
    [
        "policy=open&amortization_years=8",
        "policy=open&amortization_years=8&actual_return=5&target_funded_ratio=80",
        "policy=open&amortization_years=8&actual_return=2&amortization_method=level-dollar",
        "policy=open&amortization_years=8&assumed_return=4&payroll_growth=4&actual_return=3",
        "policy=closed&actual_return=5.5",
        "policy=closed&target_funded_ratio=70",
        "policy=layered&amortization_years=10&actual_return=5.5",
        "policy=layered&amortization_years=10&actual_return=5&amortization_method=level-dollar",
        "policy=layered&amortization_years=10&target_funded_ratio=80",
        "policy=stabilize-debt",
        "policy=stabilize-debt&discount_rate=4&actual_return=6",
        "policy=fixed-rate&fixed_rate=5",
        "policy=fixed-rate&fixed_rate=90&actual_return=-2&payroll_growth=6",
        "policy=pay-go",
        "policy=pay-go&actual_return=-2&payroll_growth=6",
    ],
)
def test_long_run_is_where_a_long_projection_ends(plan, query):
    settled, future = settle(f"plan={plan}&{query}", hiring_steadily)
    assert (settled.contribution_rate, settled.funded_ratio) == pytest.approx(
        (future.contribution_rate[-1], future.funded_ratio[-1]), abs=1e-4
    )
    last_pay_go = future.books.benefits[-1] / future.books.payroll[-1]
    assert settled.pay_go == pytest.approx(last_pay_go)


def test_settled_rate_depends_on_assets_and_not_on_the_discount_rate():
    for discount_rate in (4, 7):
        query = f"plan=calstrs-2018&policy=stabilize-debt&discount_rate={discount_rate}"
        _, future = settle(query, hiring_steadily)
        books = future.books
        unearned = books.benefits[-1] - (0.07 - 0.035) * future.assets[-2]
        assert future.contribution_rate[-1] == pytest.approx(unearned / books.payroll[-1], abs=1e-4)


@pytest.mark.parametrize(
    "query",
    [
        "policy=open&actual_return=12",
        "policy=fixed-rate&fixed_rate=60",
        "policy=pay-go&actual_return=9",
    ],
)
def test_fund_that_grows_without_limit_has_no_long_run_funded_ratio(query):
    settled, future = settle(query)
    assert future.funded_ratio[-1] > 2 * future.funded_ratio[-50]
    assert settled.funded_ratio is None


def test_plan_with_no_payroll_has_no_long_run():
    assert settle("payroll=0")[0] == LongRun()


def test_hires_pay_for_the_debt_only_while_it_is_being_paid_off():
    _, future = settle("plan=kpers-2022&policy=closed&amortization_years=20")
    net = net_payment_by_hire_year(future, future.baseline.assumed_return, 40)
    assert (np.diff(net[:21]) < 0).all()
    assert net[20:] == pytest.approx(np.zeros(20), abs=1e-12)
