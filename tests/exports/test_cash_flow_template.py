import pytest

from pension_core.exports.cash_flow_template import cash_flow_template
from pension_core.files.flows.reading import Choices
from pension_core.files.flows.table import open_table
from pension_core.files.packing import pack_for_link
from pension_core.scenario.link import parse_scenario
from pension_core.scenario.loading import cash_flows_for
from pension_core.views.registry import run_view


@pytest.mark.parametrize(
    "query",
    [
        "",
        "plan=kpers-2022&payroll_growth=2&assumed_return=5",
        "plan=us-states-2010",
        "v=2&multiplier=3",
        "plan_name=A billion %25&assets=8&liability=10&payroll=2&benefits=0.6",
    ],
)
def test_the_template_is_read_back_without_guessing(query):
    s = parse_scenario(query)
    template = cash_flow_template(s)
    assert b"replace them" in template.splitlines()[0]

    reading = cash_flows_for(s, open_table(template), Choices())
    assert reading.remarks[2:] == ("Amounts were read as millions (as the file says).",)
    flows = reading.flows
    assert (flows.first_year, flows.last_year) == (s.finances.year + 1, s.finances.year + 30)
    modeled = s.changed(multiplier=None).under().flows
    assert flows.payroll == pytest.approx(modeled.payroll[1:31], rel=1e-4)
    assert flows.benefits == pytest.approx(modeled.benefits[1:31], rel=1e-4)

    loaded = s.changed(cash_flows=pack_for_link(flows.document))
    before, after = (run_view("funding", each).figures for each in (s, loaded))
    assert after["first_contribution_rate"] == pytest.approx(
        before["first_contribution_rate"], rel=0.01
    )
