"""What a release wrote must always load. Never edit the samples: add a new version's folder."""

import json
import re
import shutil
from functools import partial
from pathlib import Path

import pytest

import pension_core
from pension_core import run_view
from pension_core.benefits.cost_rates import cost_surface
from pension_core.files.formula_file import read_formula, write_formula
from pension_core.plans.catalog import find_plan
from pension_core.scenario.declaring import PARAMETERS
from pension_core.scenario.link import parse_scenario

V1, V2, V3 = (Path(__file__).parent / "samples" / name for name in ("v1", "v2", "v3"))


@pytest.fixture
def formula():
    return read_formula((V1 / "formula.toml").read_bytes())


@pytest.fixture
def sample_import(data_folder):
    shutil.copy(V1 / "ppd.json", data_folder)


def test_formula_file(formula):
    surface = cost_surface(formula, 0.07, 0.07)
    # Hired at 25 and gone at 58, by the plain loop.
    assert surface.cost_rate[0, 32] == pytest.approx(0.08640638)


def test_imported_data(sample_import):
    plan = find_plan("ppd-901-2021")
    assert (plan.assets, plan.liability, plan.benefits) == (8.3e9, 10.4e9, 0.62e9)
    assert (plan.assumed_return, plan.payroll_growth) == (0.07, 0.0325)
    assert [(past.year, past.liability) for past in plan.history] == [(2020, 10e9)]


def test_link(sample_import, formula):
    scenario = parse_scenario((V1 / "link.txt").read_text())
    assert scenario.unknown_keys == ()
    assert (scenario.plan, scenario.pinned.plan) == ("ppd-901-2021", "kpers-2022")
    assert (scenario.policy, scenario.amortization_years, scenario.floor) == ("layered", 20, True)
    books = scenario.under().books
    assert (scenario.discount_rate, books.opening_assets) == (0.0425, 8.5e9)
    assert scenario.unedited_formula == formula
    assert scenario.edited_formula.benefit.member_rate == 0.08
    assert books.benefits[1:3] == pytest.approx([650e6, 680e6])


def test_link_and_import_of_version_2(data_folder):
    shutil.copy(V2 / "ppd.json", data_folder)
    s = parse_scenario((V2 / "link.txt").read_text())
    assert s.unknown_keys == ()
    assert (s.policy, s.smoothing_years, s.under().books.opening_assets) == ("current", 4, 8.1e9)
    assert (s.todays_rate, s.finances.retiree_liability) == (0.21, 6e9)
    assert (s.reported_plan.reported_period, s.pinned.policy) == (22, "open")


def test_import_of_version_3(data_folder):
    shutil.copy(V3 / "ppd.json", data_folder)
    plan = find_plan("ppd-901-2021")
    assert (plan.coded_rule, plan.reported_period) == ("closed", 22)
    assert plan.known_returns == {2022: -0.05}


@pytest.mark.parametrize("sample", [V1, V2, V3], ids=lambda path: path.name)
def test_every_year_of_an_import_opens_with_all_that_it_stored(data_folder, sample):
    shutil.copy(sample / "ppd.json", data_folder)
    for key, entry in json.loads((sample / "ppd.json").read_bytes())["plans"].items():
        for year, stored in entry["years"].items():
            plan = find_plan(f"ppd-{key}-{year}")
            assert stored.keys() <= plan.model_fields_set
            assert (plan.coded_rule is None) == (sample != V3)
            assert run_view("overview", f"plan={plan.id}").figures


def test_every_released_python_name_and_link_key_is_still_offered():
    python, keys = (set(x.split()[1:]) for x in (V2 / "offered.txt").read_text().splitlines())
    assert python - set(pension_core.__all__) == keys - PARAMETERS.keys() == set()


@pytest.mark.parametrize(
    "block",
    [block for x in (V1, V2) for block in (x / "names.txt").read_text().split("[")[1:]],
    ids=lambda x: x[:30],
)
def test_every_released_figure_table_and_column_keeps_its_name(block):
    page, *lines = block.splitlines()
    level = partial(re.sub, r"_\d+_\d\b", "")  # a level line is named with its value
    result = run_view(*page.removesuffix("]").split("?"))
    names = {name: {level(x.name) for x in table.columns} for name, table in result.tables.items()}
    names["figures"] = set(result.figures)
    released = {
        name: set(level(rest).split()) for name, _, rest in (x.partition(":") for x in lines)
    }
    lost = {name: columns - names.get(name, set()) for name, columns in released.items()}
    assert {name: columns for name, columns in lost.items() if columns} == {}


def test_formula_file_of_version_2():
    formula = read_formula((V2 / "formula.toml").read_bytes())
    benefit = formula.benefit
    assert (benefit.cola_limit, benefit.final_average_years) == (30_000, 3.5)
    assert (benefit.account.member_rate, benefit.cola_from_age) == (0.02, 62)


def test_formula_file_of_version_3():
    formula = read_formula((V3 / "formula.toml").read_bytes())
    assert formula.benefit.member_rate_by_pay == {0: 0.03, 60_000: 0.055}
    assert read_formula(write_formula(formula).encode()) == formula


def test_cash_flows_of_version_2():
    s = parse_scenario((V2 / "present_members_link.txt").read_text())
    books = s.under().books
    assert books.benefits[1] == pytest.approx(2.3e9, rel=0.01)
    assert books.payroll[5] > books.payroll[1]
    assert books.valued.liability[0] == pytest.approx(s.finances.liability, rel=1e-4)


def test_link_of_version_3(data_folder):
    shutil.copy(V3 / "ppd.json", data_folder)
    s = parse_scenario((V3 / "link.txt").read_text())
    law = s.law
    assert s.unknown_keys == ()
    assert (s.version, s.payer, s.effective_year, s.one_time_cola) == (3, "employer", 2028, 0.02)
    assert s.known_returns == ((2022, -0.04), (2023, 0.08))
    assert (law.rule, law.end_year, law.layer_years, law.level_dollar) == ("closed", 2045, 15, True)
    assert (law.target, law.rate_lag, law.flat_payment, law.state_share) == (0.95, 3, 25e6, 0.4)
    assert law.rates == pytest.approx({2022: 0.15, 2023: 0.155})
    assert (s.pinned.plan, s.pinned.policy) == ("texas-trs-2024", "hold-rate")
    assert s.pinned.known_returns == ()
    assert run_view("overview", s).tables["budget"].records()[0]["year"] == 2028


def test_briefing():
    result = run_view("briefing", (V3 / "briefing_link.txt").read_text())
    assert (result.answer, result.warnings) == ("For the committee", [])
    assert list(result.tables) == ["answer", "by_payer"]
    assert (result.blocks[1].title, result.briefing.chosen[1].remark) == (
        "The COLA",
        "As introduced.",
    )
