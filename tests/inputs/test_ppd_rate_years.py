"""The publisher's marks on its rates: which are estimates, and for what year they are."""

import pytest

from pension_core.plans.catalog import imported_plan
from pension_core.plans.ppd.records import ESTIMATED_COST, plan_record
from pension_core.plans.ppd.table import read_plans
from tests.inputs.made_up_ppd import as_csv, row


def last_of(*rows):
    return imported_plan("901", rows[-1]["fy"], plan_record(read_plans(as_csv(*rows))[901]))


@pytest.mark.parametrize(
    ("before", "now", "cost", "is_said"),
    [
        (0, 1, 0.13, True),
        (0, "Estimated", 0.13, True),
        (1, 0, 0.13, False),
        (0, "see note", 0.13, False),
        (1, 0, "", True),
        (0, 1, "", False),
        (1, 0, 0.4, True),
        (0, 1, 0.4, False),
    ],
)
def test_normal_cost_in_use_is_said_to_be_an_estimate(before, now, cost, is_said):
    plan = last_of(
        row(2021, NormCostRate_tot_est=before),
        row(2022, NormCostRate_tot_est=now, NormCostRate_tot=cost),
    )
    assert (plan.normal_cost, ESTIMATED_COST in plan.caveats) == (0.13, is_said)


def test_members_part_is_not_taken_for_the_normal_cost():
    plan = last_of(row(2022, NormCostRate_tot=0.06))
    assert plan.normal_cost_is_assumed
    assert "only the members' part" in plan.caveats[0]


def statutory(year, rate, applies):
    return row(year, ReqContRate_tot_Stat=rate, ContributionFY=applies)


@pytest.mark.parametrize(
    ("rows", "rate", "said"),
    [
        ([statutory(2022, 0.21, 2023)], 0.21, "statutory 21.00%, for fiscal 2023"),
        ([statutory(2022, 0.21, "2022-23")], 0.21, "for fiscal 2023"),
        ([statutory(2022, 0.21, 2025)], 0.2, "21.00% is for fiscal 2025, so it is not"),
        ([statutory(2021, 0.205, 2023), statutory(2022, 0.21, 2024)], 0.205, "for fiscal 2023"),
        ([statutory(2019, 0.19, 2022), statutory(2022, 0.21, 2025)], 0.19, "for fiscal 2022"),
        ([statutory(2022, 0.21, 2019)], 0.2, ""),
        ([statutory(2022, 0.21, 0)], 0.21, ""),
        ([statutory(2022, 0.21, "")], 0.21, ""),
    ],
)
def test_statutory_rate_is_used_only_for_its_year(rows, rate, said):
    plan = last_of(*rows)
    assert plan.todays_rate == pytest.approx(rate)
    assert said in " ".join(plan.caveats)


def test_later_years_normal_cost_is_dated():
    assert last_of(row(2022, ContributionFY=2023)).caveats == ()
    (said,) = last_of(row(2022, ContributionFY=2025)).caveats
    assert "normal cost and the member rate for fiscal 2025" in said


@pytest.mark.parametrize(("lag", "rate"), [(0, 0.45), (2, 0.2)])
def test_required_rate_excuses_high_payments_only_in_its_year(lag, rate):
    def paying(year, paid, required):
        return row(year, contrib_tot=paid, ReqContRate_tot=required, ContributionFY=year + lag)

    before = [paying(year, 400_000, 0.2) for year in (2018, 2019, 2020)]
    plan = last_of(*before, paying(2021, 900_000, 0.45), paying(2022, 900_000, 0.45))
    assert plan.todays_rate == pytest.approx(rate)
