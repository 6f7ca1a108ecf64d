"""Current law beside what officials have certified, and beside what plans went on to pay."""

import re

import pandas as pd
import pytest

from benchmarks import accuracy
from pension_core import run_view
from pension_core.analysis.accuracy import certified_rate_gaps, first_rate_gaps, funding_period_gaps
from pension_core.analysis.budget import flat_paid
from pension_core.analysis.outlook import payment_in
from pension_core.analysis.withheld import known_in_time, predicted, predictions
from pension_core.data_files import reference
from pension_core.plans.catalog import known_by_ppd_id
from pension_core.plans.law import Law
from pension_core.plans.statutes import law_of, stated_laws
from pension_core.scenario.link import parse_scenario
from pension_core.units import dollars, points, rate
from tests.running import ROOT

NEWEST = {ppd_id: plan for ppd_id, plan in known_by_ppd_id().items() if ppd_id}
# How the list's sources say that a figure covers more, or less, than the plan.
NOT_THE_PLANS = r"ONLY|NOT pension only|TOGETHER|TOTAL|total certified|plan only|payment only"
A_JUMP = 0.01  # of payroll


@pytest.fixture(scope="module")
def official(shared):
    """The figures for whole plans, for years after their newest valuations."""
    listed = pd.read_csv(shared / "data" / "finances" / "official_figures.csv")
    whole = listed[
        listed["item"].str.match("certified") & ~listed.source.str.contains(NOT_THE_PLANS)
    ]
    rows = whole.astype({"fiscal_year": int}).itertuples()
    return [row for row in rows if row.fiscal_year > NEWEST[row.ppd_id].year]


def test_each_certified_figure_is_paid_and_named(official):
    assert len(official) >= 21
    assert (34, 2027, 6590) in [(row.ppd_id, row.fiscal_year, row.value) for row in official]
    for row in official:
        s = parse_scenario(f"v=3&plan={NEWEST[row.ppd_id].id}")
        path, ahead = s.price.before, row.fiscal_year - s.finances.year
        paid, flat = payment_in(path, ahead), flat_paid(path)[ahead]
        if row.item == "certified_employer_rate":
            assert paid.employer_rate == pytest.approx(row.value), row
            named = f"{rate(row.value)} (in {row.fiscal_year}|of payroll)"
        else:
            states = (paid.employers - flat) * s.law.state_share + flat
            assert states == pytest.approx(row.value * 1e6), row
            amount = re.escape(dollars(row.value * 1e6 - flat))  # the flat payment is named apart
            named = f"{amount} from the state in {row.fiscal_year}"
        page = run_view("overview", s)
        assert re.search(named, f"{page.caveat} {page.scope}"), row
        assert row.fiscal_year in s.law.certified or "recommended" in row.source, row


@pytest.mark.parametrize("ppd_id", [key for key, law in stated_laws().items() if law.certified])
def test_a_jump_after_the_last_figure_that_is_set_is_explained(ppd_id):
    s = parse_scenario(f"v=3&plan={NEWEST[ppd_id].id}")
    last = max(max(s.law.rates | s.law.payments) - s.finances.year, 1)
    rates = [payment_in(s.price.before, last + ahead).employer_rate for ahead in range(2)]
    if abs(rates[1] - rates[0]) > A_JUMP:
        scope = run_view("overview", s).scope
        assert re.search("when the rule takes over|in equal steps|[Aa]t its target", scope)


@pytest.mark.parametrize("version", [2, 3])
def test_no_plan_is_shown_far_from_its_closed_date_without_a_reason(version):
    assert len(NEWEST) == 79
    far = 0
    for plan in NEWEST.values():
        if (law := law_of(plan)).rule != "closed":
            continue
        page = run_view("overview", f"v={version}&plan={plan.id}")
        period, tile = page.figures["funding_period"], page.headlines[-1]
        if period == 0:
            assert tile.shown == "Reached", plan.id
        elif period is None or abs(plan.year + period - law.end_year) > 2:
            far += 1
            assert f"rather than the law's {law.end_year}, because" in page.scope, plan.id
        elif tile.value:
            assert abs(tile.value - law.end_year) <= 2 or "actuary" in page.scope, plan.id
    assert far


def test_withheld_figures_are_predicted_within_a_point_and_a_half():
    gaps, page = certified_rate_gaps(), run_view("trust")
    assert gaps.cases == len(page.tables["certified_rates"].records()) >= 20
    assert page.headlines[0].value == gaps.median < 0.015
    assert points(gaps.median) in page.answer


def test_neither_a_withheld_figure_nor_what_came_with_it_moves_its_prediction():
    for case in predictions():
        law, plan = case.law, case.plan
        figure, changes = (law.rates | law.payments)[case.year], {"reconciled": "rising"}
        for name in ("rates", "payments", "member_rates"):
            changes[name] = {
                year: x * 2 if year >= case.year or (year > plan.year and x == figure) else x
                for year, x in getattr(law, name).items()
            }
        later = dict.fromkeys(range(max(case.year - 1, plan.year + 1), case.year + 1), 0.4)
        told = {"statutory_rate": 0.9, "known_returns": plan.known_returns | later}
        other = predicted(plan.model_copy(update=told), law.model_copy(update=changes), case.year)
        assert other.certified == pytest.approx(case.certified * 2)
        assert (other.ours, other.with_none_set) == (case.ours, case.with_none_set), plan.id


@pytest.mark.parametrize(("lag", "years"), [(0, [2019]), (1, [2019]), (2, [])])
def test_a_return_counts_only_if_it_came_in_time_to_set_the_rate(lag, years):
    known = known_in_time(dict.fromkeys([2019, 2020, 2021], 0.1), Law(rate_lag=lag), 2021)
    assert [year for year, _ in known] == years


def test_the_back_tests_see_no_later_law_or_amount(imported_plans):
    for s, _ in accuracy.open_plans(accuracy.RATES_FROM):
        assert s.law.since <= accuracy.RATES_FROM
        assert s.law == s.law.without_amounts()
        assert s.law.reconciled in (None, "oldest")  # the second is part of the law itself
        assert s.returns_since == ()


def test_the_rates_three_years_on_are_current(shared, imported_plans):
    found = accuracy.later_rates(shared / "data" / "ppd" / "ppd_plans.csv")["rules"]
    stated = reference("measured")["later_rates"]["rules"]
    assert found == [pytest.approx(row, abs=0.011) for row in stated]


def test_the_first_year_is_no_worse_than_with_every_rate_held():
    assert first_rate_gaps().median <= 0.0128
    assert first_rate_gaps().nine_in_ten <= 0.0558


def test_the_stated_gaps_are_the_measured_ones():
    methods, readme = (
        " ".join((ROOT / name).read_text("utf-8").split())
        for name in ("docs/methods/accuracy.md", "README.md")
    )
    certified, dates = certified_rate_gaps(), funding_period_gaps()
    assert f"{certified.cases} certified figures is {points(certified.median)}" in methods
    assert f"{points(certified.median)} of payroll on a certified rate" in readme
    assert f"{points(first_rate_gaps().median)} on a first-year rate" in readme
    assert (
        f"and {reference('measured')['later_rates']['rules'][-1][2]:.1f} three years on" in readme
    )
    assert all(f"a median {dates.median:g} years" in text for text in (methods, readme))
    for _, plans, *gaps in reference("measured")["later_rates"]["rules"]:
        assert f"| {plans} | {' | '.join(f'{gap:.2f}' for gap in gaps)} |" in methods
