import numpy as np
import pytest

from pension_core import InputError, guides, run_view
from pension_core.benefits.cost_rates import cost_surface
from pension_core.benefits.design import same_cost_account
from pension_core.benefits.one_member import replacement_rate, years_of_pay_earned
from pension_core.plans.formulas import built_in_formulas
from pension_core.results.axes import spread_out
from pension_core.views.models import MODEL_VIEWS

FIXED_COLUMNS = {
    ("cross-subsidies", "cost_rates"): "entry_age exit_age cost_rate cross_subsidy earnings_share",
    ("funding", "projection"): "year payroll benefits contributions contribution_rate assets "
    "liability liability_discounted funded_ratio",
    ("risk", "funded_ratio_fan"): "year p05 p25 p50 p75 p95",
}


def frame(view, query, table):
    return run_view(view, query).tables[table].to_frame()


@pytest.mark.parametrize(("view", "table"), FIXED_COLUMNS)
def test_the_promised_tables_have_their_columns(view, table):
    assert set(FIXED_COLUMNS[view, table].split()) <= set(frame(view, "", table))


def test_weighted_cross_subsidies_sum_to_what_passes_between_cohorts():
    query = "assumed_return=7.5&discount_rate=6&horizon=short-run"
    careers = frame("cross-subsidies", query, "cost_rates")
    between = run_view("cross-subsidies", query).figures["between_cohorts"]
    assert careers.cross_subsidy @ careers.earnings_share == pytest.approx(between)
    assert between > 0.05


def test_the_projection_starts_as_reported_and_rolls_forward():
    years = frame("funding", "actual_return=5&discount_rate=4", "projection")
    assert (years.year[0], round(years.funded_ratio[0], 3)) == (2022, 0.744)
    rolled = years.assets.shift() * 1.05 + years.contributions - years.benefits
    np.testing.assert_allclose(years.assets[1:], rolled[1:])
    np.testing.assert_array_equal(years.benefits, frame("funding", "", "projection").benefits)


def test_with_no_volatility_the_fan_is_the_projection():
    fan = frame("risk", "volatility=0&paths=100&actual_return=6", "funded_ratio_fan")
    path = frame("funding", "actual_return=6", "projection").funded_ratio
    np.testing.assert_allclose(fan[["p05", "p95"]].T, [path, path])


def test_the_solved_fixed_rate_gives_the_chosen_chance():
    needed = run_view("risk", "paths=2000&confidence=80").figures["rate_for_solvency"]
    tried = run_view("risk", f"paths=2000&policy=fixed-rate&fixed_rate={needed * 100 + 1e-6}")
    assert tried.figures["run_out_chance"] == pytest.approx(0.2, abs=1 / 2000)


def test_units_convert_the_same_dollars():
    def first(units, payer="total"):
        chart = run_view("funding", f"units={units}&payer={payer}").charts["contribution_paths"]
        return chart.lines[0].y[1]

    year = frame("funding", "", "projection").iloc[1]
    assert first("dollars") == pytest.approx(year.contributions)
    assert first("payroll") == pytest.approx(year.contribution_rate)
    assert first("dollars", "employer") == pytest.approx(year.employer_contributions)
    assert first("todays-dollars") == pytest.approx(year.contributions / 1.0275)
    assert first("household") < first("pupil") < first("todays-dollars") / 1e6


def test_once_the_debt_is_paid_each_cohort_pays_its_own_way():
    query = "policy=closed&amortization_years=10&new_hire_normal_cost=19.626"
    pays = run_view("funding", query).charts["who_pays"].lines[0].y
    assert pays[0] > 0.05
    np.testing.assert_allclose(pays[10:], 0, atol=1e-9)


def test_a_plan_without_a_formula_shows_no_curves_but_offers_the_editor():
    result = run_view("overview", "plan=wisconsin-2010")
    assert set(result.charts) == {"funded_ratio_paths", "contribution_paths", "debt_paths"}
    assert {link.view for link in result.blocks[3].links} == {"plan-design"}
    borrowed = run_view("overview", "plan=wisconsin-2010&formula=kpers-2")
    assert "may not be the formula of Wisconsin RS" in borrowed.warnings[0]


def test_the_effects_of_edits_add_up():
    result = run_view("plan-design", "multiplier=2.2&member_rate=10&cola=1")
    shown = [hint.split("total ")[1].split(",")[0] for hint in result.hints.values()]
    change = result.figures["normal_cost"] - result.figures["versus_normal_cost"]
    assert sum(float(text.replace("\u2212", "-")) for text in shown) == pytest.approx(
        change * 100, abs=0.015
    )


def test_an_edit_that_does_not_apply_is_named():
    assert "multiplier" in run_view("plan-design", "formula=kpers-3&multiplier=2").warnings[0]


def test_one_members_benefit_by_hand():
    formula = built_in_formulas()["kpers-2"]
    careers = cost_surface(formula, 0.07, 0.07).careers
    row = careers.row(25)
    final_average = careers.pay[row, 35:40].mean() / careers.pay[row, 39]
    assert replacement_rate(formula, 0.07)[row, 39] == pytest.approx(0.0185 * 40 * final_average)
    assert years_of_pay_earned(formula, 0.07)[row, 0] == pytest.approx(0.06)
    assert replacement_rate(same_cost_account(formula, 0.07), 0.07)[row, 39] > 0


@pytest.mark.parametrize("name", [name for name in MODEL_VIEWS if name != "plans"])
def test_a_comparison_holds_both_scenarios(name):
    change = "hurdle=4" if name == "risk-sharing" else "assumed_return=6"
    both = "paths=200&deposit=100"
    result = run_view(
        name, f"{change}&{both}&base.plan=calstrs-2022&base.paths=200&base.deposit=100"
    )
    alone = run_view(name, both)
    assert {key: result.figures[f"baseline_{key}"] for key in alone.figures} == alone.figures
    assert " from " in result.comparison
    assert all(headline.change for headline in result.headlines)
    for chart in result.charts.values():
        is_drawn = any(line.label.startswith("Baseline") for line in chart.lines)
        assert is_drawn != bool(chart.heat or chart.rows), chart.name


@pytest.mark.parametrize("name", MODEL_VIEWS)
def test_headline_terms_are_in_the_glossary(name):
    terms = {each.term for each in run_view(name, "paths=100").headlines}
    assert terms - {""} <= set(guides.glossary())


def test_bad_queries_and_views_are_refused():
    with pytest.raises(InputError, match=r'hurdle="40".*0 to 12'):
        run_view("risk-sharing", "hurdle=40")
    with pytest.raises(InputError, match="use one of overview"):
        run_view("nothing")


def test_labels_never_overlap_and_stay_put_when_they_can():
    placed = sorted(spread_out([50, 51, 52, 0, 1, 90], [10] * 6, 0, 100))
    assert min(np.diff(placed)) >= 10 - 1e-9
    assert (placed[0], placed[3], placed[-1]) == (5, 51, 90)


@pytest.mark.parametrize(
    ("view", "query", "words"),
    [
        ("overview", "valuation_year=2025", "On your figures"),
        ("cross-subsidies", "discount_rate=4", "less than the average of"),
        ("cross-subsidies", "discount_rate=9&horizon=short-run", "builds a surplus"),
        (
            "cross-subsidies",
            "target_funded_ratio=120&horizon=steady-state",
            "surplus built earlier",
        ),
        ("risk", "assets=50000&paths=100", "already below 40%"),
        ("risk-sharing", "plan=wisconsin-2010", "already links"),
        (
            "risk-sharing",
            "plan=us-states-2010&applies_to=actives",
            "an assumed 2% COLA, linking today's workers'",
        ),
    ],
)
def test_the_answer_fits_an_unusual_case(view, query, words):
    assert words in run_view(view, query).explanation


def test_a_comparison_sets_like_against_like():
    result = run_view("funding", "plan=calstrs-2022&base.plan=calstrs-2018")
    assert result.headlines[0].change.endswith("in 2019")
    assert "no like figure" in result.headlines[1].change  # dollars of different years
    assert (
        "career charts only"
        in run_view("overview", "formula=kpers-2&plan=kpers-2022&base.plan=kpers-2022").comparison
    )


def test_a_fixed_rate_is_the_one_that_a_stress_test_freezes():
    chart = run_view("risk", "policy=fixed-rate&fixed_rate=25&paths=100").charts[
        "stress_contributions"
    ]
    assert chart.lines[1].y[1] == pytest.approx(0.25)


def test_a_cash_balance_guarantee_costs_less_at_a_lower_assumed_return():
    with_guarantee = run_view("plan-design", "formula=kpers-3").charts["books_by_return"].lines[1]
    assert np.all(np.diff(with_guarantee.y) > 0)


def test_a_new_assumed_return_is_drawn_against_the_plans_own():
    chart = run_view("overview", "assumed_return=6.5&actual_return=7").charts["contribution_paths"]
    own = run_view("overview").charts["contribution_paths"].lines[0]
    np.testing.assert_array_equal(chart.lines[-1].y, own.y)
    assert "gains lower later payments" in chart.caption


@pytest.mark.parametrize(
    ("query", "words"),
    [
        ("payroll=36", "Check your figures"),
        ("assets=257.5", "Check your figures"),
        ("multiplier=3", "new tier with multiplier 3%"),
    ],
)
def test_what_would_mislead_gets_a_warning(query, words):
    assert words in run_view("overview", query).warnings[0]
    assert not run_view("overview", "assets=200000&payroll=40000").warnings


def test_typed_figures_stay_flagged_at_another_assumed_return():
    assert run_view("overview", "assets=200000&assumed_return=6").answer.startswith(
        "On your figures, "
    )


def test_the_steady_state_page_opens_with_80_percent_marked():
    marks = run_view("steady-state").charts["target_curve"].marks
    assert [mark.x for mark in marks] == [1.0, 0.8]
