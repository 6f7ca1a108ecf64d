"""A table's normal cost is used only if it is the whole of it, for everyone on the payroll."""

import pytest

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


def test_both_payers_shares_make_the_normal_cost():
    header = [*CLEAN[0][:3], "City normal cost", "Employee normal cost"]
    assert read(as_csv([header, *([*x[:3], x[3] - 9000, 9000] for x in ROWS)])).flows == EXPECTED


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
