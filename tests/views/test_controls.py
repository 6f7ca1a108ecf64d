import pytest

from pension_core import run_view
from pension_core.scenario.declaring import PARAMETERS
from pension_core.scenario.kinds import Number, Yearly
from pension_core.scenario.law_keys import LAW_TERMS
from pension_core.scenario.link import parse_scenario, read_link
from pension_core.scenario.parameters import SOLVING
from pension_core.views.models import MODEL_VIEWS
from tests.views.corners import extremes, settings_of

# Each a fraction of the way along a range.
TRIED = (0.3, 0.6, 0.05, 0.001)
# These are no number, or are covered by the tests of files.
NOT_A_NUMBER_OF_ITS_OWN = {
    "plan_name",
    "bill_name",
    "cola_steps",
    "formula_file",
    "cash_flows",
    "bases",
}
# With one rate throughout, the horizons agree and no steady state carries a debt to amortize.
RATES = "discount_rate=6&actual_return=6.5&paths=200"
STARTS = (f"v=2&plan=texas-trs-2024&{RATES}", f"v=2&plan=kpers-2022&policy=open&{RATES}")
A_BILL = (
    "one_time_cola=1&cola_steps=2010:1&extra_check=1&ongoing_cola=1&cola_cut=50&present_cola=2"
    "&deposit=10&skipped_payment=10&bond=100&member_rate_change=1&new_tier=defined-contribution"
    "&check_flat=500&members_vesting_years=8&pay_raise=1"
)
# Figures that are refused, or change nothing, at most points of their wide ranges.
TYPED = {"liability": 300000, "benefits": 3000, "sensitivity_down": 16, "sensitivity_up": 14}
TYPED |= {"market_assets": 200000, "retiree_liability": 100000, "goal_year": 2040}
TYPED |= {"effective_year": 2030, "skipped_payment": 20}
TYPED |= {"new_hires_since": 2020, "members_hired_from": 2015, "members_hired_to": 2015}
TYPED |= {f"{x}_retired_{y}": 2015 for x in ("cola", "check") for y in ("from", "to")}
TYPED |= {"cola_cap": 5, "cola_steps_cap": 5, "check_cap": 5, "pay_raise_amount": 50}
TYPED |= {"pay_cap": 50_000, "members_pay_cap": 50_000, "ongoing_cola_limit": 10_000}
TYPED |= {"plan_end_year": 2040, "flat_payment": 100}
# Under fixed rates, it matters only once something would set the rate anew.
NEEDS = {"plan_rate_lag": "&amortization_years=20"}
NEEDS["members_multiplier"] = "&future_multiplier=%20"  # only one of them can change it
NEEDS["members_pay_cap_growth"] = "&members_pay_cap=60000"


def numbers(view, query, with_gray_lines=False):
    result = run_view(view.name, query) if with_gray_lines else view.build(parse_scenario(query))
    return result.figures, {name: table.rows() for name, table in result.tables.items()}


def other_values(key):
    kind = PARAMETERS[key].kind
    if isinstance(kind, Yearly):
        return ["2025:12,2026:13", "2025:12,2030:13"]
    if not isinstance(kind, Number):
        return extremes(PARAMETERS[key])
    spread = [kind.low + share * (kind.high - kind.low) for share in TRIED]
    return [TYPED.get(key, kind.high), *(round(x) if kind.whole else round(x, 2) for x in spread)]


@pytest.mark.parametrize("start", STARTS)
@pytest.mark.parametrize("name", MODEL_VIEWS)
def test_every_control_changes_a_number(name, start):
    view, is_first = MODEL_VIEWS[name], start == STARTS[0]
    first, start = (f"{x}&{A_BILL}" if name == "bill" else x for x in (STARTS[0], start))
    first += "&future_multiplier=2" if name == "bill" else ""
    start, tried = (first, ()) if is_first else (start, settings_of(view, parse_scenario(first)))
    before = numbers(view, start)
    idle = []
    for key in (x for x in settings_of(view, parse_scenario(start)) if x not in tried):
        # Under a what-if policy, current law is the gray line.
        is_law, base = key in LAW_TERMS, start + NEEDS.get(key, "")
        unmoved = numbers(view, base, is_law) if is_law or key in NEEDS else before
        queries = [f"{base}&{key}={value}" for value in other_values(key)]
        usable = (query for query in queries if not read_link(query).problems)
        moved = (numbers(view, query, is_law) != unmoved for query in usable)
        if key not in NOT_A_NUMBER_OF_ITS_OWN and not any(moved):
            idle.append(key)
    assert idle == []


OTHER_TERMS = ("v=3&plan=illinois-trs-2025&members_rule_of=90", "v=3&plan=michigan-psers-2025")


def test_every_parameter_has_a_control():
    starts = [
        parse_scenario(query)
        for query in (*STARTS, "formula=kpers-2", f"{A_BILL}&future_multiplier=2", *OTHER_TERMS)
    ]
    offered = {key for view in MODEL_VIEWS.values() for s in starts for key in settings_of(view, s)}
    assert set(PARAMETERS) - offered == {
        *["plan", "tour", "step", "markets_change_too", "sort", "show", "set_aside"],
        *["blocks", "ready_made", "since"],  # the last only with an import
        *["bill_place", "examples", *SOLVING],  # the editor's buttons set these
    }
