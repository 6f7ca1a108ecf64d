import re
from urllib.parse import urlencode

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from pension_core.errors import InputError
from pension_core.plans.catalog import built_in_plans
from pension_core.scenario.declaring import PARAMETERS
from pension_core.scenario.kinds import Choice, Number, PlanName, Several, Words, Yearly
from pension_core.scenario.link import parse_scenario, read_link, write_link
from tests.inputs.damage import damaged, is_clear

NUMBERS = [key for key, parameter in PARAMETERS.items() if isinstance(parameter.kind, Number)]


def texts_for(kind):
    if isinstance(kind, Number):
        return (st.integers if kind.whole else st.floats)(kind.low, kind.high).map(str)
    if isinstance(kind, Several):
        return st.lists(st.sampled_from(["none", *kind.options]), min_size=1).map(",".join)
    if isinstance(kind, Choice):
        return st.sampled_from(list(kind.options))
    if isinstance(kind, Yearly):
        steps = st.dictionaries(st.integers(2022, 2030), st.integers(kind.low, kind.high))
        return steps.map(lambda by_year: kind.write(tuple(by_year.items())))
    if isinstance(kind, Words):
        return st.text("Ab &=%+#?;,\u00e9\u2019", max_size=kind.longest)
    return st.sampled_from(list(built_in_plans())) if isinstance(kind, PlanName) else st.just("")


pairs = st.sampled_from(list(PARAMETERS)).flatmap(
    lambda key: st.tuples(st.just(key), texts_for(PARAMETERS[key].kind))
)
queries = st.lists(pairs, min_size=4, max_size=25).map(urlencode)


def values(scenario):
    return {key: getattr(scenario, key) for key in PARAMETERS}


@pytest.mark.parametrize("version", ["", "v=3&"])
@given(queries)
def test_link_survives_a_round_trip(version, query):
    scenario = read_link(version + query)
    link = write_link(scenario)
    reopened = parse_scenario(link)
    assert values(reopened) == values(scenario)
    assert write_link(reopened) == link


def test_link_holds_the_version_the_plan_and_only_what_differs():
    scenario = parse_scenario("amortization_years=30&discount_rate=6.875&policy=open")
    assert write_link(scenario) == "v=1&plan=calstrs-2022&discount_rate=6.875"


def test_pinned_baseline_survives_a_round_trip():
    link = write_link(parse_scenario("discount_rate=4&base.plan=kpers-2022&base.cola=1"))
    reopened = parse_scenario(link)
    assert (reopened.plan, reopened.discount_rate) == ("calstrs-2022", 0.04)
    assert (reopened.pinned.plan, reopened.pinned.cola) == ("kpers-2022", 0.01)


@pytest.mark.parametrize(
    "query",
    [
        "discount_rate=6.875",
        "?discount_rate=6.875%",
        "discount_rate=6.875%25",
        "discount_rate=%206.875%20%25%20",
        " discount_rate = 6.875 % ",
        "Discount_Rate=+6.875",
        "v=1&amp;discount_rate=6.875",
        "discount_rate=5&discount_rate=6.875&",
    ],
)
def test_rate_may_be_typed_loosely(query):
    assert parse_scenario(query).discount_rate == 0.06875


def test_money_is_in_millions_and_may_be_dressed():
    assert parse_scenario("assets=$250,000.5").assets == 250_000.5e6


def test_unset_rates_follow_the_assumed_return():
    scenario = parse_scenario("assumed_return=6&discount_rate=")
    assert scenario.discount_rate == scenario.actual_return == 0.06


def test_formula_brings_its_own_plan_unless_one_is_named():
    assert parse_scenario("formula=kpers-2").plan == "kpers-2022"
    assert parse_scenario("formula=kpers-2&plan=calstrs-2018").plan == "calstrs-2018"


@pytest.mark.parametrize(
    ("key", "value", "allowed"),
    [
        *(("assumed_return", bad, "1 to 12") for bad in ("0.07", "$6", "seven", "nan", "1e999")),
        ("amortization_years", "12.5", "a whole number from 1 to 50"),
        ("paths", "100001", "100 to 100000"),
        ("policy", "hope", "open, closed, layered"),
        ("other_policies", "open,hope", "open, closed, layered"),
        ("floor", "maybe", "yes, no"),
        ("plan", "narnia", "calstrs-2024"),
        ("plan", "ppd-10-2021", "has not imported"),
        ("formula", "kpers3", "kpers-3"),
        ("formula_file", "abc", "cut short"),
        ("exit_age", "20", "26 to 75"),
        ("entry_age", "16", "20 to 74"),
        ("liability", "5", "in millions"),
        ("goal_year", "2020", "2023 to 2072"),
        ("base.years", "5", "10 to 100"),
        ("v", "4", "v=1 to v=3"),
    ],
)
def test_bad_value_names_the_key_the_value_and_what_is_allowed(key, value, allowed):
    with pytest.raises(InputError, match=re.escape(f'{key}="{value}"') + f".*{allowed}"):
        parse_scenario(f"{key}={value}")


@pytest.mark.parametrize("key", NUMBERS)
def test_number_is_taken_up_to_its_bounds_and_no_further(key):
    kind = PARAMETERS[key].kind
    assert [kind.parse(kind.write(end)) for end in (kind.low, kind.high)] == [kind.low, kind.high]
    for beyond in (kind.low - 1, kind.high + 1):
        assert [problem.key for problem in read_link(f"{key}={beyond}").problems] == [key]


def test_bad_value_falls_back_and_the_rest_is_kept():
    scenario = read_link("amortization_years=99&discount_rate=4")
    assert (scenario.amortization_years, scenario.discount_rate) == (30, 0.04)
    assert "amortization_years" not in write_link(scenario)
    assert "amortization_years=99" in write_link(scenario, keep_problems=True)


def test_unknown_keys_are_noted_and_dropped():
    scenario = parse_scenario("utm_source=mail&years=20&base.nothing=1")
    assert scenario.unknown_keys == ("utm_source", "base.nothing")
    assert write_link(scenario) == "v=1&plan=calstrs-2022&years=20"


def test_damaged_links_give_a_usable_scenario_and_clear_messages():
    link = (
        b"v=1&plan=kpers-2022&assumed_return=6.5&entry_age=30&exit_age=50&interest_credit=5"
        b"&plan_name=Ours&assets=20000&liability=30000&payroll=7000&benefits=2000&years=40"
        b"&valuation_year=2024&goal_year=2050&other_policies=open,closed&base.cola=1"
    )
    for copy in damaged(link, 400):
        scenario = read_link(copy.decode(errors="replace"))
        assert all(is_clear(problem.message) for problem in scenario.problems), copy
        assert np.isfinite(scenario.under().books.valued.liability).all(), copy
        assert values(parse_scenario(write_link(scenario))) == values(scenario), copy
