"""Our projections beside actuaries' own, and beside what plans went on to pay."""

import numpy as np
import pandas as pd
import pytest

from benchmarks import accuracy
from pension_core import run_view
from pension_core.analysis.accuracy import first_rate_gaps
from pension_core.analysis.outlook import outlook
from pension_core.data_files import reference

STATED = reference("measured")


def test_the_errors_on_the_trust_page_are_current_and_small(shared, imported_plans):
    rows = accuracy.against_actuaries(shared / "data" / "actuaries")
    found, stated = (np.array([row[1:] for row in each]) for each in (rows, STATED["actuaries"]))
    assert found == pytest.approx(stated, abs=0.11, nan_ok=True)
    assert (np.nanmedian(np.abs(found), axis=0) < [6, 6, 10]).all()


@pytest.mark.parametrize(("growth", "theirs"), [(2.3, 32), (2.9, 28), (3.9, 24)])
def test_texas_takes_about_as_long_as_its_actuary_says(growth, theirs):
    figures = run_view("overview", f"v=2&plan=texas-trs-2024&payroll_growth={growth}").figures
    assert abs(figures["funding_period"] - theirs) <= 3


def test_first_rates_are_near_what_plans_went_on_to_pay(imported_plans):
    found, stated = (np.array(x["pairs"]) for x in (accuracy.first_rates(), STATED["first_rates"]))
    assert found == pytest.approx(stated, abs=0.011)
    assert first_rate_gaps().median < 0.02


@pytest.mark.parametrize("year", [2018, None])
def test_no_open_plan_that_pays_what_is_required_runs_dry(year, shared, imported_plans):
    table = pd.read_csv(shared / "data" / "ppd" / "ppd_plans.csv", index_col=["ppd_id", "fy"])
    paying = [
        s
        for s, _ in accuracy.open_plans(year)
        if table.PercentReqContPaid[int(s.plan.split("-")[1]), s.finances.year] >= 0.95
    ]
    assert len(paying) > 120
    assert [s.plan for s in paying if outlook(s.current_law, None, s.money).empty_in] == []
