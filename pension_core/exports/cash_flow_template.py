"""A file for an actuary to fill in, which `read_cash_flows` reads back without guessing."""

from dataclasses import replace

from pension_core.analysis.bill.provisions.payroll_growth import PayrollGrowth
from pension_core.exports.csv_table import rows_as_csv
from pension_core.scenario.scenario import Scenario

YEARS = 30
_MILLION = 1e6
# The plan's name stays out: a word in it could be taken for a unit.
_TITLE = (
    "Amounts are in millions of dollars. These are the Pension Policy Explorer's modeled "
    "figures: replace them with the actuary's projection for present and future members."
)


def cash_flow_template(scenario: Scenario) -> bytes:
    # A bill is laid over the file once it is loaded, but a file's payroll is taken as it is.
    growth = [each for each in scenario.bill.provisions if isinstance(each, PayrollGrowth)]
    flows = replace(scenario.bill, provisions=growth).enacted(scenario.current_law).date_held.flows
    columns = (flows.payroll, flows.benefits, flows.valued_at(flows.rate).normal_cost)
    rows = [
        [scenario.finances.year + ahead, *(_in_millions(column[ahead]) for column in columns)]
        for ahead in range(1, YEARS + 1)
    ]
    return rows_as_csv([[_TITLE], ["year", "payroll", "benefits", "normal cost"], *rows])


def _in_millions(dollars: float) -> str:
    """Never three decimals, which could as well be a group of thousands."""
    return f"{dollars / _MILLION:.4f}"
