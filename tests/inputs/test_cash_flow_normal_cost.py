"""A table's normal cost is used only if it is the whole of it, for everyone on the payroll."""

import pytest

from pension_core.errors import InputError
from pension_core.files.flows.columns import every_column
from pension_core.files.flows.guess import sums
from pension_core.files.flows.table import open_table
from tests.inputs.made_up_flows import CLEAN, EXPECTED, ROWS, as_csv, read, remarks, written

EMPLOYERS_SHARE = written(normal_cost=lambda cost: cost * 3 / 8)
RUNNING_OFF = [CLEAN[0], *([*row[:3], row[3] * 0.9**n] for n, row in enumerate(ROWS))]


@pytest.mark.parametrize(
    "header",
    [
        "Entry age normal cost",
        "Total NC",
        "EAN_NC",
        "ServiceCost",
        "Contributions: gross normal cost",
    ],
)
def test_normal_cost_goes_by_several_names(header):
    assert read(as_csv([[*CLEAN[0][:3], header], *ROWS])).flows == EXPECTED


def in_shares(employers, members, form="money"):
    """The members pay 5% of payroll, or all of the normal cost and more."""
    cells = {
        "money": lambda pay: [pay * 0.03, pay * 0.05],
        "rates": lambda _: ["3%", "5%"],
        "both": lambda pay: [pay * 0.03, 5],
        "more": lambda pay: [pay * -0.01, pay * 0.09],
        "gap": lambda pay: [pay * 0.03, None],
    }[form]
    return [[*CLEAN[0][:3], employers, members], *([*x[:3], *cells(x[1])] for x in ROWS)]


@pytest.mark.parametrize(
    "shares",
    [
        ("City normal cost", "Employee normal cost"),
        ("Employer normal cost", "Member contributions"),
        ("Net normal cost", "Employees' contributions"),
        ("Total employer normal cost", "Contributions by members", "rates"),
        ("ER normal cost", "EE contribution rate", "both"),
        ("Employer normal cost", "Member contributions", "more"),
    ],
)
def test_both_payers_shares_make_the_normal_cost(shares):
    assert read(as_csv(in_shares(*shares))).flows == EXPECTED


@pytest.mark.parametrize(
    "shares",
    [
        ("Normal cost (employer and member)", "Member contributions"),
        ("Normal cost contribution", "Member contributions"),
        ("Employer normal cost", "Accumulated member contributions"),
        ("Employer normal cost", "Employer and member contributions"),
        ("Employer normal cost", "Tier 1 member contributions"),
    ],
)
def test_contributions_that_may_not_be_the_rest_are_only_offered(shares):
    data = as_csv(in_shares(*shares))
    assert read(data).flows.normal_cost is None
    every = every_column(open_table(data))
    assert every[3:] in sums("normal_cost", [], every)
    assert read(data, columns={"normal_cost": "D+E"}).flows == EXPECTED


def test_a_total_normal_cost_is_not_added_to():
    table = [[*CLEAN[0], "Member contributions"], *([*row, 9000] for row in ROWS)]
    assert read(as_csv(table)).flows == EXPECTED


def test_a_share_that_is_blank_is_not_zero():
    with pytest.raises(InputError, match="Row 2, normal cost: the cell is empty"):
        read(as_csv(in_shares("Employer normal cost", "Member contributions", "gap")))


@pytest.mark.parametrize("rates", [("9%", "5%"), (0.09, 0.05)])
@pytest.mark.parametrize("name", ["normal cost", "total normal cost"])
def test_tiers_amounts_are_added_but_not_their_rates(rates, name):
    header = [*CLEAN[0][:3], f"Tier 1 {name}", f"Tier 2 {name}"]
    assert read(as_csv([header, *([*x[:3], x[3] - 9000, 9000] for x in ROWS)])).flows == EXPECTED
    assert read(as_csv([header, *([*x[:3], *rates] for x in ROWS)])).flows.normal_cost is None


@pytest.mark.parametrize(
    ("table", "why"),
    [
        ([["Projected employer contributions"], *EMPLOYERS_SHARE], "only the employers' share"),
        ([*EMPLOYERS_SHARE, ["It is net of member contributions."]], "only the employers' share"),
        (
            [["Current members only"], *RUNNING_OFF],
            "present members' and the payroll is everyone's",
        ),
    ],
)
def test_a_part_is_set_aside_unless_the_reader_chooses_it(table, why):
    reading = read(as_csv(table))
    assert reading.flows.normal_cost is None
    assert 'Left out: "normal_cost" (D).' in reading.remarks
    assert why in reading.remarks[-1]
    assert read(as_csv(table), columns={"normal_cost": "D"}).flows.normal_cost


def test_words_alone_set_nothing_aside():
    assert read(as_csv([["Projected employer contributions"], *CLEAN])).flows == EXPECTED
    assert (
        read(as_csv([["Current members only"], *CLEAN])).flows.normal_cost == EXPECTED.normal_cost
    )


@pytest.mark.parametrize(
    ("table", "query"),
    [
        (EMPLOYERS_SHARE, "3.0% of payroll, and the plan reports 8.0%"),
        (RUNNING_OFF, "normal cost falls away and the payroll does not"),
    ],
)
def test_figures_alone_are_only_queried(table, query):
    assert read(as_csv(table)).flows.normal_cost
    assert query in remarks(table)


def test_a_normal_cost_that_is_left_out_is_queried_unless_the_reader_left_it():
    table = [[*CLEAN[0][:3], "State normal cost"], *ROWS]
    assert 'Check that "State normal cost" (D) is only a part' in remarks(table)
    assert "only a part" not in remarks(table, columns={"normal_cost": "none"})
