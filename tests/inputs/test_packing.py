"""Loaded files travel in the link."""

import base64
import random
import zlib

import pytest

from pension_core import limits
from pension_core.errors import InputError
from pension_core.files.formula_file import to_document
from pension_core.files.packing import pack, pack_for_link, unpack
from pension_core.plans.catalog import find_plan
from pension_core.plans.formulas import built_in_formulas
from pension_core.scenario.link import parse_scenario, write_link
from tests.inputs.damage import survivors

FORMULAS = built_in_formulas()
PLAN = find_plan("calstrs-2022")


def projection(years, first_year=2023, scale=1):
    def column(start):
        return [float(f"{scale * start * 1.03**year:.7g}") for year in range(years)]

    return {
        "first_year": first_year,
        "payroll": column(PLAN.payroll),
        "benefits": column(PLAN.benefits),
        "normal_cost": column(PLAN.payroll * PLAN.normal_cost),
    }


@pytest.mark.parametrize("name", FORMULAS)
def test_formula_and_the_longest_projection_share_one_link(name):
    flows = projection(limits.CASH_FLOW_YEARS[1])
    packed = pack_for_link(to_document(FORMULAS[name])), pack_for_link(flows)
    link = write_link(parse_scenario("formula_file={}&cash_flows={}".format(*packed)))
    assert len(link) < limits.LINK_CHARACTERS
    reopened = parse_scenario(link)
    assert reopened.edited_formula == FORMULAS[name]
    assert reopened.current_law.books.benefits[1:121] == pytest.approx(flows["benefits"])


def test_years_up_to_the_valuation_are_passed_over():
    flows = projection(20, first_year=2020)
    books = parse_scenario(f"cash_flows={pack(flows)}").current_law.books
    assert books.payroll[1] == flows["payroll"][3]


@pytest.mark.parametrize(
    ("flows", "message"),
    [
        (projection(20, first_year=2030), "from 2030 to 2049, but the valuation is for 2022"),
        (projection(20, scale=1000), "check their unit"),
        (projection(3), "5 to 120"),
    ],
)
def test_projection_that_does_not_fit_the_plan_is_refused(flows, message):
    with pytest.raises(InputError, match=f"cash_flows=.*{message}"):
        parse_scenario(f"cash_flows={pack(flows)}")


def test_file_too_large_for_a_link_says_so():
    draws = random.Random(1)
    with pytest.raises(InputError, match=r"cannot travel in a link.*command line"):
        pack_for_link({"rates": [draws.random() for _ in range(1000)]})


@pytest.mark.parametrize(
    "packed",
    [
        pytest.param(pack(projection(20))[:-9], id="cut short"),
        pytest.param(pack({"name": " " * limits.FORMULA_BYTES}), id="unpacks past the limit"),
        pytest.param(pack([1]), id="no document"),
        pytest.param(base64.urlsafe_b64encode(zlib.compress(b"[" * 50_000)).decode(), id="deep"),
        pytest.param("\u00e9", id="not ASCII"),
    ],
)
def test_altered_text_is_refused(packed):
    with pytest.raises(InputError, match="cut short or altered"):
        unpack(packed)


def test_damage_never_gives_other_figures():
    flows = projection(20)
    accepted = survivors(lambda data: unpack(data.decode("latin-1")), pack(flows).encode(), 300)
    assert [each for each in accepted if each != flows] == []
