"""An imported year follows the built-in years of the same plan."""

import pytest

from pension_core.plans.catalog import built_in_plans, find_plan, imported_plan
from pension_core.plans.plan import Plan
from pension_core.plans.ppd.records import plan_record
from pension_core.plans.ppd.table import read_plans
from pension_core.plans.store import imported_plans
from tests.inputs.made_up_ppd import as_csv, row

BUILT_IN = {"id": "example-2022", "name": "Example", "state": "OH", "year": 2022, "source": "Ours"}
BUILT_IN |= {"assets": 8600, "liability": 10800, "payroll": 2000, "benefits": 620}
BUILT_IN |= {"contributions": 400, "normal_cost": 13, "member_rate": 6, "assumed_return": 7}
BUILT_IN |= {"payroll_growth": 3.25, "inflation": 2.5}


def imported(*rows, **built_in):
    known = Plan.model_validate(BUILT_IN | built_in)
    record = plan_record(read_plans(as_csv(*rows))[901], known, [known])
    return {int(year): imported_plan("901", int(year), record) for year in record["years"]}


def test_year_that_agrees_has_nothing_to_say():
    assert imported(row(2022))[2022].caveats == ()


@pytest.mark.parametrize(
    ("salaries", "expected", "said"),
    [
        ((1950, 2000, 2050), [1950, 2000, 2050], "Payroll is active members' salaries"),
        ((1500, 1500, 1500), [1900, 2000, 2200], "Payroll is scaled"),
        ((2280, 2400, 2640), [2280, 2400, 2640], "differs in its payroll"),
    ],
)
def test_payroll_is_on_the_built_in_basis_unless_salaries_bear_it_out(salaries, expected, said):
    given = zip((2021, 2022, 2023), (2280, 2400, 2640), salaries, strict=True)
    plans = imported(*(row(x, payroll=y * 1000, ActiveSalaries=z * 1000) for x, y, z in given))
    assert [plan.payroll / 1e6 for plan in plans.values()] == pytest.approx(expected)
    assert [past.payroll / 1e6 for past in plans[2023].history] == pytest.approx(expected[:2])
    assert said in plans[2022].caveats[0]


def test_each_year_follows_the_nearest_built_in_one():
    rows = [row(year, payroll=2_200_000, ActiveSalaries=2_000_000) for year in range(2019, 2023)]
    plans = imported(*rows, history=[[2019, 7700, 9600, 2200, 620, 400, 120]])
    assert [plan.payroll / 1e6 for plan in plans.values()] == [2200, 2200, 2000, 2000]


def test_missing_payroll_is_the_same_built_in_years():
    plans = imported(row(2022, payroll=""), row(2023, payroll=""))
    assert {year: plan.payroll for year, plan in plans.items()} == {2022: 2e9}


def test_another_plan_under_the_same_id_takes_nothing():
    plan = imported(row(2022), liability=50_000, payroll=9000, current_rate=30)[2022]
    assert (plan.payroll, plan.todays_rate, plan.caveats) == (2e9, 0.2, ())


def test_missing_figures_come_from_a_built_in_year_but_never_a_later_one():
    blank = {"NormCostRate_tot": "", "AssetSmoothingPeriod_GASB": "", "PlanClosed": ""}
    rows = [row(year, **blank) for year in (2021, 2022, 2023)]
    plans = imported(*rows, smoothing_years=3, closed=True)
    found = [(x.normal_cost_is_assumed, x.smoothing_years, x.closed) for x in plans.values()]
    assert found == [(True, 5, False), (False, 3, True), (False, 3, True)]
    assert "13.00%, as in the built-in example-2022" in plans[2023].caveats[0]


@pytest.mark.parametrize(("built_in", "expected"), [(6, 0.06), (20, 0.11)])
def test_member_rate_that_was_not_paid_gives_way_to_one_that_was(built_in, expected):
    plan = imported(row(2022, NormCostRate_EE=0.11), member_rate=built_in)[2022]
    assert plan.member_rate == pytest.approx(expected)


@pytest.mark.parametrize(
    ("changes", "rate"),
    [({}, 0.17), ({"contrib_tot": 440_000}, 0.22), ({"ReqContRate_tot_Stat": 0.18}, 0.18)],
)
@pytest.mark.parametrize("field", ["current_rate", "statutory_rate"])
def test_corrected_rate_holds_while_the_source_is_the_same(field, changes, rate):
    plans = imported(row(2022, **changes), **{field: 17})
    assert plans[2022].todays_rate == pytest.approx(rate)


def test_built_in_returns_fill_the_files_gaps():
    rows = row(2022, InvestmentReturn_1yr=0.01), row(2023, InvestmentReturn_1yr=0.05)
    plan = imported(*rows, known_returns={2023: 4, 2024: 9})[2022]
    assert plan.known_returns == pytest.approx({2023: 0.05, 2024: 0.09})
    assert plan.caveats == ("Returns for 2024 are those of example-2022.",)


def test_differences_that_remain_are_named():
    (said,) = imported(row(2022), liability=11_500, normal_cost=12)[2022].caveats
    assert said.endswith("as example-2022, which differs in its liability and normal cost.")


@pytest.mark.parametrize("extract", ["selected", "states"])
def test_payroll_of_every_built_in_year_is_matched(shared, run_import, extract):
    run_import((shared / "data" / "finances" / f"ppd_oct2026_{extract}.csv").read_bytes())
    pairs = [
        (plan, find_plan(f"ppd-{plan.ppd_id}-{plan.year}"))
        for plan in built_in_plans().values()
        if str(plan.year) in imported_plans().get(str(plan.ppd_id), {}).get("years", ())
    ]
    assert len(pairs) > 10
    assert [x.payroll for _, x in pairs] == pytest.approx([x.payroll for x, _ in pairs], rel=0.02)
