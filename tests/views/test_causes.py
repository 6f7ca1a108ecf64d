import pytest

from pension_core import run_view
from pension_core.plans.catalog import find_plan
from pension_core.plans.places import state_names
from pension_core.plans.store import save_import

RATE, COST, PAYROLL, BENEFITS = 0.07, 0.1, 300.0, 60.0


def causes(view, query):
    result = run_view(view, f"v=3&{query}")
    return result, [row["amount"] for row in result.tables["causes"].records()]


def import_history(paid=1.0, earned=RATE, granted=0.0, last_rate=RATE, without=()):
    """A made-up plan. With the defaults it pays its normal cost and interest, and nothing moves."""
    assets, liability, years, carry = 800.0, 1000.0, {}, (1 + RATE) ** 0.5
    contributions = paid * (COST * PAYROLL + RATE * 200 / carry)
    for year in range(2016, 2021):
        years[str(year)] = {
            **{"assets": assets, "market_assets": assets, "liability": liability},
            **{"payroll": PAYROLL, "benefits": BENEFITS, "contributions": contributions},
            **{"normal_cost": COST * 100, "member_rate": 5, "payroll_growth": 3, "inflation": 2},
            "assumed_return": (last_rate if year == 2020 else RATE) * 100,
        }
        assets = assets * (1 + earned) + (contributions - BENEFITS) * carry
        liability = liability * (1 + RATE) + (COST * PAYROLL - BENEFITS) * carry + granted
    kept = {year: each for year, each in years.items() if int(year) not in without}
    about = {"name": "Made up", "full_name": "", "state": "OH", "level": "local", "teachers": False}
    save_import({"900": about | {"years": kept, "skipped": {}, "history": []}})


@pytest.mark.parametrize(
    ("history", "place"), [({"paid": 0.5}, 0), ({"earned": 0.03}, 1), ({"granted": 20}, 3)]
)
def test_one_thing_that_went_wrong_is_found_as_its_cause(history, place):
    import_history(**history)
    result, amounts = causes("overview", "plan=ppd-900-2020&since=2019")
    assert result.figures["causes_since"] == 2019
    result, amounts = causes("overview", "plan=ppd-900-2020")
    # Interest on what was added is then unpaid too.
    assert [abs(x) < 1 for x in amounts[1:]] == [n != place for n in (1, 2, 3)]
    assert amounts[place] == max(amounts) > 1e7


def test_a_lower_assumed_return_is_the_liabilitys_sensitivity():
    import_history(last_rate=0.06)
    _, amounts = causes("overview", "plan=ppd-900-2020")
    owed = [
        run_view("overview", f"v=3&plan=ppd-900-2020&discount_rate={x}").figures["debt_discounted"]
        for x in (6, 7)
    ]
    assert amounts[2] == pytest.approx(owed[0] - owed[1])


def test_a_missing_year_is_bridged_and_named_and_a_year_out_of_range_is_said():
    import_history(paid=0.5)
    _, whole = causes("overview", "plan=ppd-900-2020")
    import_history(paid=0.5, without=[2018])
    result, bridged = causes("overview", "plan=ppd-900-2020&since=2001")
    assert bridged == pytest.approx(whole, abs=0.01 * whole[0])
    assert "2018 are interpolated" in result.charts["why_it_changed"].caption
    assert "run from 2016" in " ".join(result.warnings)


def test_without_history_a_line_says_how_to_add_it():
    result = run_view("state", "v=3&state=tx")
    assert "causes" not in result.tables
    assert "import-ppd" in result.blocks[3].paragraphs[0]
    assert "import-ppd" in " ".join(run_view("overview", "v=3").notes)


def test_a_states_causes_add_up_to_its_plans_and_to_the_change(imported_plans):
    for code in state_names():
        result, amounts = causes("state", f"state={code}&since=2010")
        assert sum(amounts) == pytest.approx(result.figures["unfunded_change"])
    _, texas = causes("state", "state=tx&since=2010")
    own = [causes("overview", f"plan=texas-{x}-2025&since=2010")[1] for x in ("trs", "ers")]
    assert texas == pytest.approx(list(map(sum, zip(*own, strict=True))))
    ends = [(f"ppd-{n}-2010", f"texas-{x}-2025") for n, x in ((108, "trs"), (105, "ers"))]
    gaps = [[x.liability - x.market_assets for x in map(find_plan, pair)] for pair in ends]
    assert sum(texas) == pytest.approx(sum(last - first for first, last in gaps))
