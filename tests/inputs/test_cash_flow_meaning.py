"""Which columns of a cash-flow table are taken, and whom they cover."""

import csv

import pytest

from pension_core import run_view
from pension_core.errors import InputError
from pension_core.files.flows.reading import Choices
from pension_core.files.flows.table import open_table
from pension_core.files.packing import pack
from pension_core.scenario.link import parse_scenario
from pension_core.scenario.loading import cash_flows_for
from tests.inputs.made_up_flows import CLEAN, EXPECTED, ROWS, as_csv, read, remarks

PLAN = "v=2&plan=kpers-2022"
YEARS = range(1, 61)


def beside(header, amount):
    """The clean table, with another column before its own."""
    return [[header, *CLEAN[0]], *([amount(row), *row] for row in ROWS)]


@pytest.mark.parametrize(
    "header",
    [
        *("Payroll of current employees", "Tier 2 payroll", "Payroll share", "Average salary"),
        *(
            "Present value of benefits",
            "Benefits as % of pay",
            "Retiree benefits",
            "Years of service",
            "ER normal cost",
            "Of which refunds",
            "COLA",
            "Service cost and expense contributions",
            "Assets / payroll",
            "Accrued benefits",
            "Vested benefits",
            "DC payroll",
        ),
        *("Annuitant payroll", "Health benefits", "Payroll (real)", "Cash flow after benefits"),
        *("Employer normal cost", "Contributions from payroll", "Number of beneficiaries"),
    ],
)
def test_a_column_that_only_sounds_right_is_left_out_and_named(header):
    reading = read(as_csv(beside(header, lambda row: row[1] * 0.9)))
    assert reading.flows == EXPECTED
    assert reading.remarks[1].startswith('Columns taken: year from "year" (B); payroll from')
    assert reading.remarks[2] == f'Left out: "{header}" (A).'


def test_a_total_that_holds_the_refunds_is_not_added_to():
    header = [
        "Year",
        "Payroll",
        "Retirement benefits",
        "Death benefits",
        "Refunds",
        "Total benefits",
    ]
    rows = [[year, pay, paid - 90_000, 40_000, 50_000, paid] for year, pay, paid, _ in ROWS]
    assert read(as_csv([header, *rows])).flows.benefits == EXPECTED.benefits
    assert read(as_csv([row[:5] for row in (header, *rows)])).flows.benefits == EXPECTED.benefits


@pytest.mark.parametrize("header", ["Refunds of contributions", "Lump sums", "Withdrawals"])
def test_refunds_are_added_unless_the_benefits_hold_them(header):
    table = beside(header, lambda _: 50_000)
    assert read(as_csv(table)).flows.benefits[0] == pytest.approx(EXPECTED.benefits[0] + 50e6)
    table[0][3] = "Benefits including refunds"
    assert read(as_csv(table)).flows == EXPECTED


def test_parts_are_added_up_where_there_is_no_total():
    header = ["Year", "Payroll, current members", "Payroll, future members", "Benefits"]
    flows = read(as_csv([header, *([y, pay - 90, 90, paid] for y, pay, paid, _ in ROWS)])).flows
    assert flows.payroll == EXPECTED.payroll


@pytest.mark.parametrize(
    ("header", "shares"),
    [
        (["Base benefits", "COLA"], [0.9, 0.1]),
        (["Pension benefits", "Death benefits", "Withdrawal benefits"], [0.9, 0.04, 0.06]),
        (["Active benefits", "Retiree benefits", "Inactives", "Total"], [0.1, 0.8, 0.1, 1]),
        (["Active benefits", "Refunds", "Others", "Total"], [0.8, 0.1, 0.1, 1]),
        (["Active benefits", "Retiree benefits", "Admin", "Total"], [0.2, 0.8, 0.1, 1.1]),
        (["Benefits, current retirees", "Benefits, future retirees"], [0.7, 0.3]),
        (["Benefit payments, including refunds of member contributions", "Refunds"], [1, 0.1]),
        (["Benefits without COLA", "Benefits with COLA"], [0.9, 1]),
        (["Pension benefits", "Health care benefits", "Total benefits"], [1, 0.03, 1.03]),
        (["Pension benefits", "Refunds", "Medical", "Total benefits"], [0.9, 0.1, 0.2, 1.2]),
        (["Pension benefits", "Health benefits", "Total"], [1, 0.1, 1.1]),
        (["Benefit payments (c)", "Benefit payments"], [1, 1]),
        (["Benefits, current members (a)", "Benefits, current members (d)"], [1, 1]),
        (["Tier 1 benefits", "Tier 2 benefits"], [0.5, 0.5]),
        (["Classic benefits", "PEPRA benefits"], [0.9, 0.1]),
        (["Plan 1 benefits", "Plan 2 benefits"], [0.6, 0.4]),
        (["Total benefits, Tier 1", "Total benefits, Tier 2"], [0.6, 0.4]),
        (["Benefits", "Expenses", "Benefits and expenses"], [1, 0.02, 1.02]),
        (["Benefits", "Refunds", "Total benefits and expenses"], [0.9, 0.1, 1.02]),
        (["Ben. Pmts"], [1]),
        (["Total payouts"], [1]),
        (["Retirement allowances", "Disability allowances"], [0.9, 0.1]),
    ],
)
def test_all_that_is_paid_is_counted_once(header, shares):
    rows = [[year, pay, *(round(paid * x, 2) for x in shares)] for year, pay, paid, _ in ROWS]
    flows = read(as_csv([["Year", "Payroll", *header], *rows])).flows
    assert flows.benefits == pytest.approx(EXPECTED.benefits)


def test_a_total_payroll_does_not_beat_the_pensionable_one():
    table = beside("Total payroll", lambda row: row[1] * 1.1)
    table[0][2] = "Pensionable pay"
    assert read(as_csv(table)).flows == EXPECTED
    table[0][2] = "Covered payroll"
    with pytest.raises(InputError, match=r"\(A\) and .* \(C\) could each be the payroll"):
        read(as_csv(table))


def test_a_proposal_is_not_taken_for_current_law():
    table = beside("Total benefits (proposed)", lambda row: row[2] * 1.04)
    with pytest.raises(InputError, match="could each be the benefits column"):
        read(as_csv(table))


def test_a_column_that_may_be_another_part_is_queried():
    header = ["Year", "Payroll", "Tier 1 benefits", "Tier 2 benefits", "Hybrid", "Assets"]
    table = [header, *([year, pay, paid - 9000, 5000, 4000, 1e7] for year, pay, paid, _ in ROWS)]
    assert 'whether "Hybrid" (E) should be added to benefits' in remarks(table)
    assert "Check whether" not in remarks(table, columns={"benefits": "C+D+E"})


@pytest.mark.parametrize(
    ("header", "is_queried"),
    [
        ("13th check", True),
        ("Supplemental payments", True),
        ("DROP balance", False),
        ("COLA %", False),
    ],
)
def test_other_payments_to_retirees_are_queried(header, is_queried):
    said = remarks(beside(header, lambda _: 30_000))
    assert (f'whether "{header}" (A) should be added to benefits' in said) == is_queried


def test_a_total_that_may_hold_health_care_is_queried():
    table = beside("Health subsidy", lambda _: 30_000)
    assert "does not hold" not in remarks(table)
    table[0][3] = "Total benefits"
    assert '"Total benefits" (D) does not hold "Health subsidy" (A)' in remarks(table)


@pytest.mark.parametrize(
    ("header", "note", "are_added"),
    [
        ("Benefits*", "* Includes refunds of member contributions.", False),
        ("Benefits (1)", "(1) Including death benefits, DROP and refunds", False),
        ("Benefits", "Benefit payments include refunds.", False),
        ("Benefits", "Refunds are included in benefits, and shown for information.", False),
        ("Benefits*", "* Does not include refunds.", True),
        ("Benefits", "* Includes refunds of service purchases.", True),
    ],
)
def test_a_note_may_say_that_benefits_hold_the_refunds(header, note, are_added):
    table = [*beside("Refunds", lambda _: 50_000), [note]]
    table[0][3] = header
    reading = read(as_csv(table))
    assert reading.flows.benefits[0] == pytest.approx(EXPECTED.benefits[0] + 50e6 * are_added)
    assert ("refunds" in reading.columns) == are_added


def test_a_title_may_say_what_a_bare_total_is():
    header = ["Year", "Payroll", "Actives", "Retirees", "Total"]
    table = [header, *([year, pay, 9000, paid - 9000, paid] for year, pay, paid, _ in ROWS)]
    assert (
        read(as_csv([["Projected benefit payments"], *table])).flows.benefits == EXPECTED.benefits
    )
    with pytest.raises(InputError, match="No column is headed benefits"):
        read(as_csv([["Projected contributions"], *table]))


def test_unclear_words_about_members_are_quoted():
    note = "Based on the census of last June"
    assert f'against the file\'s words: "{note}"' in remarks([*CLEAN, [note]])


def test_refunds_that_may_be_in_another_unit_are_queried():
    assert "check their unit" in remarks(beside("Refunds", lambda _: 50))


@pytest.mark.parametrize(
    ("table", "without_hires"),
    [
        (CLEAN, None),
        ([*CLEAN, ["* Current members only; no new entrants are assumed."]], "benefits"),
        ([*CLEAN, ["Note:", "Does not include future hires"]], "benefits"),
        ([*CLEAN, ["Unlike GASB 67, this includes future hires."]], None),
        ([*CLEAN, ["It does not include benefits for employees hired after 2024."]], "benefits"),
        ([*CLEAN, ["Payments do not reflect members hired after the valuation."]], "benefits"),
        ([*CLEAN, ["As of June 30, 2024; future hires are not included."]], "benefits"),
        ([*CLEAN, ["New entrants are excluded from this projection."]], "benefits"),
        ([*CLEAN, ["These are the expected payments to current members."]], "benefits"),
        ([*CLEAN, ["These are the expected payments to current and future members."]], None),
        ([*CLEAN, ["Members hired after 2011 are excluded from the COLA."]], None),
        ([*CLEAN, ["New hires replace leavers, so the number of members does not change."]], None),
        ([*CLEAN, ["Source: the GASB 67 schedules. Current members are replaced."]], None),
        ([["These projections are not for GASB 67 reporting."], *CLEAN], None),
        ([["Funding projection for current members"], *CLEAN], "benefits"),
        ([["Funding projection"], *beside("Fiduciary net position", lambda _: 2e7)], None),
        ([["Development of the single discount rate"], *CLEAN], "benefits"),
        (beside("Funded portion of benefit payments", lambda row: row[2]), "benefits"),
    ],
)
def test_whom_the_table_covers_is_read_from_the_words_around_it_and_said(table, without_hires):
    assert read(as_csv(table)).flows.without_hires == without_hires
    assert ("present members only" if without_hires else "future hires too") in remarks(table)


@pytest.mark.parametrize("choice", ["A", "a", "other pay"])
def test_the_reader_may_choose_another_column(choice):
    table = beside("Other Pay", lambda row: row[1] + 1000)
    with pytest.raises(InputError, match="could each be the payroll column"):
        read(as_csv(table))
    flows = read(as_csv(table), columns={"payroll": choice, "normal_cost": "none"}).flows
    assert (flows.payroll[0], flows.normal_cost) == (EXPECTED.payroll[0] + 1e6, None)


@pytest.mark.parametrize(
    ("columns", "message"),
    [
        ({"pay": "B"}, "no column role"),
        ({"payroll": "Z"}, "no column"),
        ({"payroll": "C"}, "twice"),
    ],
)
def test_a_choice_that_cannot_be_met_is_named(columns, message):
    with pytest.raises(InputError, match=message):
        remarks(CLEAN, columns=columns)


def loaded(s, table, **choices):
    reading = cash_flows_for(s, open_table(as_csv(table)), Choices(**choices))
    return s.changed(cash_flows=pack(reading.flows.document)), " ".join(reading.remarks)


def table_of(s, header, payroll, benefits):
    return [header, *([s.finances.year + n, round(payroll[n]), round(benefits[n])] for n in YEARS)]


@pytest.fixture
def plan():
    return parse_scenario(PLAN)


@pytest.fixture
def present(plan):
    """The model's own payments to those who are members today, and their pay."""
    return (
        plan.current_law.flows.payroll - plan.current_law.flows.hires.pay,
        plan.current_law.flows.benefits - plan.current_law.flows.hires.benefits,
    )


@pytest.mark.parametrize("their_pay", [True, False])
@pytest.mark.parametrize("header", ["Benefits", "Benefits of current members"])
def test_a_table_of_present_members_keeps_the_liability_and_gains_hires(
    plan, present, header, their_pay
):
    payroll = present[0] if their_pay else plan.current_law.flows.payroll
    s, said = loaded(plan, table_of(plan, ["Year", "Payroll", header], payroll, present[1]))
    assert "present members only" in said
    debt = run_view("funding", s).figures["debt"]
    assert debt == pytest.approx(run_view("funding", plan).figures["debt"], rel=1e-4)
    assert s.current_law.flows.payroll[1:61] == pytest.approx(
        plan.current_law.flows.payroll[1:61], rel=1e-3
    )
    assert s.current_law.flows.benefits[1:61] == pytest.approx(
        plan.current_law.flows.benefits[1:61], rel=0.02
    )


@pytest.mark.parametrize("title", ["", "Prepared with the GASB 67 report"])
def test_a_table_of_everyone_is_taken_as_it_is(plan, title):
    flows = plan.current_law.flows
    s, said = loaded(plan, [[title], *table_of(plan, CLEAN[0][:3], flows.payroll, flows.benefits)])
    assert "present members only" not in said
    assert s.current_law.flows.benefits[1:61] == pytest.approx(flows.benefits[1:61], rel=1e-6)


def test_a_table_with_no_payroll_takes_the_models_only_if_asked(plan, present):
    header = ["Year", "Contributions", "Benefit payments"]
    table = table_of(plan, header, present[0] / 5, present[1])
    with pytest.raises(InputError, match=r"No column is headed payroll.* or none"):
        loaded(plan, table)
    s, said = loaded(plan, table, columns={"payroll": "none"})
    assert ("our model's is used" in said, "present members only" in said) == (True, True)
    assert s.current_law.flows.payroll[1:61] == pytest.approx(
        plan.current_law.flows.payroll[1:61], rel=1e-6
    )


def test_the_table_ends_with_its_shortest_column():
    reading = read(as_csv([*CLEAN, [2031, None, 1_260_000], [2032, None, 1_270_000]]))
    assert reading.flows == EXPECTED
    assert "The payroll column ends in 2030." in reading.remarks


def test_flows_far_from_the_liability_are_refused(plan):
    table = table_of(
        plan, CLEAN[0][:3], plan.current_law.flows.payroll, plan.current_law.flows.benefits * 1.6
    )
    with pytest.raises(InputError, match=r"imply a liability of 1\d\d% of the reported one"):
        loaded(plan, table)


def test_the_real_table_of_texas_present_members_keeps_its_debt(shared):
    path = shared / "data" / "actuaries" / "texas_trs_2024_closed.csv"
    texas = parse_scenario("v=2&plan=texas-trs-2024")
    s, said = loaded(texas, list(csv.reader(path.read_text().splitlines())))
    assert "present members only" in said
    liability = s.current_law.flows.valued_at(0.07).liability[0]
    assert liability == pytest.approx(texas.finances.liability, rel=1e-4)
