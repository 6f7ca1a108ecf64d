"""An import checks its publisher's figures against one another."""

import pytest

from pension_core import run_view
from pension_core.errors import InputError
from pension_core.plans.catalog import find_plan
from pension_core.plans.ppd.download import PUBLISHER_URL
from pension_core.plans.store import imported_plans
from tests.inputs.made_up_flows import as_xlsx, saved, workbook
from tests.inputs.made_up_ppd import THREE_YEARS, as_csv, row


def test_a_workbook_gives_what_its_csv_gives(run_import):
    run_import(THREE_YEARS)
    expected = imported_plans()
    rows = [list(row(year).values()) for year in (2020, 2021, 2022)]
    run_import(as_xlsx([["Public Plans Data"], [], list(row(2020)), *rows]))
    assert imported_plans() == expected


def test_rows_for_groups_and_tiers_are_not_asked_for_and_are_skipped(run_import):
    assert "filtereegroupid=0&filtertierid=0" in PUBLISHER_URL
    parts = [(0, 0, 2_000_000), (1, 0, 900_000), (0, 2, 400_000)]
    rows = [row(2022, EEGroupID=group, TierID=tier, payroll=pay) for group, tier, pay in parts]
    assert "Skipped 2 rows for a group or a tier" in run_import(as_csv(*rows[::-1]))
    assert find_plan("ppd-901-2022").payroll == 2e9


@pytest.mark.parametrize(
    ("changes", "reason"),
    [
        ({"ActAssets_GASB": 8_000_000}, "its assets are carried forward from 2020"),
        ({"ActFundedRatio_GASB": 0.9}, "its assets are 79.8% of its liability, but it reports 90"),
        ({"payroll": "#DIV/0!"}, 'in payroll, "#DIV/0!" is not a number'),
        ({"payroll": 200_000}, "its payroll falls by 90%"),
        ({"payroll": 2_000}, "payroll is far too small to be in thousands"),
        ({"ActLiabilities_GASB": 1.04e10}, "ActLiabilities_GASB is far too large"),
        ({"ActLiabilities_GASB": ""}, "it reports no liability"),
        ({"ActAssets_GASB": 8_000_312}, "its assets are carried forward from 2020"),
    ],
)
def test_a_year_that_contradicts_itself_is_skipped_and_counted(run_import, changes, reason):
    rows = [row(year, ActFundedRatio_GASB="") for year in (2020, 2021, 2022)]
    rows[1] |= changes
    report = run_import(as_csv(*rows))
    assert f"Skipped 1 plan-year:\n  1, such as ppd-901-2021: {reason}" in report
    assert list(imported_plans()["901"]["years"]) == ["2020", "2022"]


def test_a_small_contradiction_is_a_warning_on_the_page(run_import):
    assert "Flagged 1 plan-year" in run_import(as_csv(row(2020, ActFundedRatio_GASB=0.83)))
    warnings = run_view("overview", "v=2&plan=ppd-901-2020").warnings
    assert "80.0% of its liability, but it reports 83.0%" in " ".join(warnings)


def test_market_assets_stand_in_for_a_missing_column(run_import):
    run_import(as_csv({k: v for k, v in row(2022).items() if k != "ActAssets_GASB"}))
    plan = find_plan("ppd-901-2022")
    assert (plan.assets, "we use market assets" in plan.caveats[0]) == (7.9e9, True)


@pytest.mark.parametrize(("next_year", "expected"), [(0.13, 0.13), (0.27, 0.26)])
def test_a_normal_cost_that_leaps_is_believed_only_if_it_stays(run_import, next_year, expected):
    costs = {2020: 0.13, 2021: 0.26, 2022: next_year}
    run_import(as_csv(*(row(year, NormCostRate_tot=cost) for year, cost in costs.items())))
    plan = find_plan("ppd-901-2021")
    assert plan.normal_cost == expected
    assert ("26.00% is set aside" in " ".join(plan.caveats)) == (expected == 0.13)


def test_two_windfalls_in_a_row_are_not_the_current_rate(run_import):
    paid = {2018: 4e5, 2019: 4e5, 2020: 4e5, 2021: 3e6, 2022: 3.4e6}
    run_import(as_csv(*(row(year, contrib_tot=amount) for year, amount in paid.items())))
    assert find_plan("ppd-901-2022").todays_rate == pytest.approx(0.2)


def test_blanks_written_as_zeros_give_what_blanks_give(run_import):
    names = ["NormCostRate_EE", "contrib_EE_regular", "NormCostRate_tot", "expense_AdminExpenses"]
    rows = [row(2021), row(2022, **dict.fromkeys(names, ""))]
    run_import(as_csv(*rows))
    expected = find_plan("ppd-901-2022")
    run_import(as_csv(*({name: cell or 0 for name, cell in each.items()} for each in rows)))
    assert find_plan("ppd-901-2022") == expected
    assert expected.member_rate == 0.06


def test_a_member_rate_of_zero_is_never_silent(run_import):
    free = row(2022, 902, NormCostRate_EE=0, contrib_EE_regular=0)
    run_import(as_csv(row(2022, NormCostRate_EE=0), free))
    paying, free = find_plan("ppd-901-2022"), find_plan("ppd-902-2022")
    assert (paying.member_rate, "set aside" in paying.caveats[0]) == (0.06, True)
    assert (free.member_rate, "reported as 0" in free.caveats[0]) == (0, True)


def test_the_october_2026_release(shared, run_import):
    run_import((shared / "data" / "finances" / "ppd_oct2026_selected.csv").read_bytes())
    with pytest.raises(InputError, match=r"carried forward.* is ppd-10-2024"):
        find_plan("ppd-10-2025")
    calstrs, ohio = find_plan("ppd-10-2024"), find_plan("ppd-88-2025")
    assert round(calstrs.assets / calstrs.liability, 3) == 0.767
    assert ohio.normal_cost < 0.12
    assert "25.79% is set aside" in " ".join(ohio.caveats)


def test_the_windfalls_of_the_july_2023_release(imported_plans):
    assert find_plan("ppd-127-2022").todays_rate < 0.4


@pytest.mark.parametrize(
    ("changes", "said"),
    [
        ({"InvestmentReturnAssumption_GASB": 0.025}, "its assumed return falls by 64%"),
        ({"payroll": 1_000_000}, "its payroll falls by 50%"),
        ({"expense_refunds": -400_000}, "its benefits jump 1.6-fold"),
        ({"NormCostRate_EE": 0.006}, "its member rate falls by 90%"),
        ({"NormCostRate_EE": 0.12}, "2.0-fold in one year, but what members paid does not"),
        ({"contrib_tot": 120_000}, "no contributions from employers"),
        ({"contrib_tot": 400, "contrib_EE_regular": 120}, "its contributions fall by 100%"),
        ({"MktAssets_net": 7_900}, "Market assets are set aside"),
        ({"InflationAssumption_GASB": 2.5}, "inflation assumption of 250.00% is set aside"),
    ],
)
def test_an_odd_last_year_is_flagged_in_the_report_and_on_the_page(run_import, changes, said):
    assert said in run_import(as_csv(row(2020), row(2021), row(2022, **changes)))
    result = run_view("funding", "v=2&plan=ppd-901-2022")
    assert said in " ".join([*result.warnings, *result.notes])


def test_a_rise_in_the_members_rate_that_they_paid_is_believed(run_import):
    raised = row(2022, NormCostRate_EE=0.1, contrib_EE_regular=200_000)
    assert "member rate" not in run_import(as_csv(row(2020), row(2021), raised))


def test_a_year_that_has_not_come_is_skipped(run_import):
    assert "in 2202 the year has not come" in run_import(as_csv(row(2020), row(2021, fy=2202)))


def scaled(rows, factor, *columns):
    return as_csv(*(each | {name: each[name] * factor for name in columns} for each in rows))


MONEY = ("ActAssets_GASB", "ActLiabilities_GASB", "payroll", "expense_TotBenefits")
YEARS = [row(year) for year in (2020, 2021, 2022)]


def test_columns_in_percent_are_converted(run_import):
    run_import(THREE_YEARS)
    expected = imported_plans()
    columns = ("NormCostRate_tot", "InvestmentReturnAssumption_GASB")
    assert f"Read as percent: {', '.join(columns)}." in run_import(scaled(YEARS, 100, *columns))
    assert imported_plans() == expected


@pytest.mark.parametrize(
    ("factor", "columns", "message"),
    [
        (1000, MONEY, "ActLiabilities_GASB seems to be in dollars"),
        (0.001, ["payroll"], "payroll seems to be in millions"),
    ],
)
def test_money_in_another_unit_is_refused(run_import, factor, columns, message):
    with pytest.raises(InputError, match=message):
        run_import(scaled(YEARS, factor, *columns))


def test_a_built_in_plan_shows_that_a_whole_file_is_in_millions(run_import):
    kansas = find_plan("kpers-2022")
    rows = [row(2022, kansas.ppd_id, StateAbbrev="KS")]
    with pytest.raises(InputError, match="seems to be in millions"):
        run_import(scaled(rows, 0.001, *MONEY))


def test_every_sheet_of_plans_is_read_and_others_are_named(run_import):
    book = workbook([list(row(2020)), list(row(2020).values())])
    for name, table in (("More", row(2020, 902)), ("Chart", {"ppd_id": 901, "fy": 2020})):
        sheet = book.create_sheet(name)
        sheet.append(list(table))
        sheet.append(list(table.values()))
    assert 'Skipped sheet "Chart", which lacks PlanName' in run_import(saved(book))
    assert list(imported_plans()) == ["901", "902"]


def test_rows_without_an_id_are_counted(run_import):
    assert "figures but no ppd_id: 2." in run_import(
        as_csv(row(2020), row(2021, ""), row(2022, ""))
    )


def test_labels_are_read_as_their_codes(run_import):
    run_import(THREE_YEARS)
    expected = imported_plans()
    labels = {
        "PlanType": "TRS",
        "AdministeringGovt": "State",
        "PlanClosed": "No",
        "SocSecCovered": "No",
    }
    run_import(as_csv(*(each | labels for each in YEARS)))
    assert imported_plans() == expected


def test_a_repeated_column_must_agree_with_itself(run_import):
    assert "Imported 1 plan" in run_import(as_csv(row(2020, Payroll=2_000_000)))
    with pytest.raises(InputError, match="two columns headed payroll"):
        run_import(as_csv(row(2020, Payroll=1_500_000)))


def without(figures, *names):
    return {name: cell for name, cell in figures.items() if name not in names}


@pytest.mark.parametrize(
    ("parts", "total", "left_out"),
    [
        ({"contrib_ER_regular": 200_000}, 320e6, "the state or others"),
        ({"contrib_ER_regular": 200_000, "contrib_ER_state": 80_000}, 400e6, "other sources"),
        ({"contrib_ER_regular": 200_000, "contrib_ER_tot": 280_000}, 400e6, "other sources"),
    ],
)
def test_contributions_are_added_up_in_a_file_with_no_total(run_import, parts, total, left_out):
    report = run_import(as_csv(without(row(2022, **parts), "contrib_tot")))
    plan = find_plan("ppd-901-2022")
    assert plan.todays_rate == pytest.approx(total / 2e9)
    assert f"leaves out any from {left_out}" in " ".join(plan.caveats)
    assert "The file has nothing for contrib_tot." in report


def test_a_file_with_no_refunds_says_so(run_import):
    assert "nothing for" not in run_import(THREE_YEARS)
    assert "nothing for expense_refunds" in run_import(
        as_csv(without(row(2022), "expense_refunds"))
    )
    assert "benefits leave them out" in " ".join(find_plan("ppd-901-2022").caveats)


def test_rates_that_a_spreadsheet_rounded_are_doubted(run_import):
    rounded = row(2022, InflationAssumption_GASB=0.03, PayrollGrowthAssumption=0.03)
    assert "whole percent" in run_import(as_csv(rounded))
    assert "whole percent" in " ".join(run_view("overview", "plan=ppd-901-2022").warnings)
    assert "whole percent" not in run_import(as_csv(rounded | {"NormCostRate_tot": 0.1312}))


@pytest.mark.parametrize(("total", "is_doubted"), [(290_000, True), (410_000, False)])
def test_a_states_share_that_vanishes_from_the_total_is_doubted(run_import, total, is_doubted):
    rows = row(2021, contrib_ER_state=120_000), row(2022, contrib_ER_state="", contrib_tot=total)
    assert ("nothing from the state" in run_import(as_csv(*rows))) == is_doubted
