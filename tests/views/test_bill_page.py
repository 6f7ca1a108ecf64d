"""The fiscal note's answer, its table by payer, and its versions."""

import numpy as np
import pytest

from pension_core import run_view
from pension_core.scenario.link import parse_scenario, read_link, write_link
from pension_core.scenario.versions import tab_queries, versions
from pension_core.units import dollars, estimate

TEXAS, ILLINOIS = "plan=texas-trs-2025", "plan=illinois-trs-2025"


def page(query):
    return run_view("bill", f"v=3&paths=100&{query}")


def rows(result, table):
    return {name: cells for name, *cells in result.tables[table].rows()}


def column(result, table, name):
    return result.tables[table].to_frame()[name].to_numpy(dtype=float)


def test_a_fixed_rate_moves_the_date_and_the_table_is_the_cost_of_keeping_it():
    result = page(f"{TEXAS}&one_time_cola=3")
    was, is_now = (2025 + result.figures[x] for x in ("funding_period_before", "funding_period"))
    assert f"slips from {was} to {is_now}. To keep {was}," in result.lead
    change, paid = column(result, "fiscal_note", "change")[:5], rows(result, "by_payer")
    share = parse_scenario(f"v=3&{TEXAS}").law.state_share
    assert paid["State"] == pytest.approx(share * change)
    assert paid["State"] == pytest.approx(column(result, "fiscal_note", "state_change")[:5])
    assert paid["Total"] == pytest.approx(change)


def test_members_pay_their_half_where_the_law_shares_each_change():
    paid = rows(page("plan=wisconsin-rs-2024&members_multiplier=2.6"), "by_payer")
    assert paid["Members"][0] == pytest.approx(paid["Total"][0] / 2) != 0


def test_a_surplus_is_named_and_the_cost_is_still_shown():
    result = page("plan=tennessee-crs-2022&one_time_cola=3")
    assert result.lead.startswith("Under current law, a projected surplus absorbs")
    assert rows(result, "by_payer")["Total"][0] == pytest.approx(result.figures["first_year_cost"])


def test_a_closing_that_only_spends_a_surplus_says_so():
    closing = "new_tier=defined-contribution&account_rate=6"
    for plan in ("tennessee-crs-2022", "wisconsin-rs-2024", "calstrs-2024"):
        is_said = "the plan's surplus" in page(f"plan={plan}&{closing}").lead
        assert is_said == (plan != "calstrs-2024"), plan


def test_a_deposit_that_pays_for_a_cola_leaves_nothing_to_offset():
    paid_for = page(f"{TEXAS}&one_time_cola=2&deposit=20000")
    assert paid_for.lead.startswith("It puts in $20 billion in 2028.")
    assert "To keep" not in paid_for.lead
    assert rows(paid_for, "by_payer")["State"] == [0] * 5
    alone, in_part = (page(f"{TEXAS}&one_time_cola=4{x}") for x in ("", "&deposit=3000"))
    assert 0 < in_part.headlines[2].value < alone.headlines[2].value


def test_a_bond_whose_gain_stays_in_a_surplus_costs_its_debt_service():
    result = page("plan=tennessee-crs-2022&bond=1000")
    assert "to be repaid at about $80 million a year" in result.answer
    assert result.charts["cost_by_return"].title.startswith("Counting the surplus")
    assert "stays in a surplus" in result.lead
    assert "We have not checked" in result.caveat


def test_a_liability_is_set_against_the_one_that_it_is_a_share_of():
    assert "of retirees' $" in page(f"{TEXAS}&one_time_cola=3").headlines[0].detail
    whole = dollars(parse_scenario(f"v=3&{TEXAS}").finances.liability)
    assert page(f"{TEXAS}&assumed_return=6").headlines[0].detail.endswith(f"the plan's {whole}")


def test_illinois_is_told_by_its_own_date_and_target():
    result = page(f"{ILLINOIS}&one_time_cola=3")
    assert result.lead.startswith("From 2028 through 2045,")
    assert "employers pay nothing" not in result.scope
    assert "employers pay nothing" in page("plan=ohio-strs-2025").scope


def test_retirees_liability_is_marked_as_ours_unless_it_is_typed():
    ours, typed = (page(f"{TEXAS}&one_time_cola=3{x}") for x in ("", "&retiree_liability=140000"))
    assert ours.headlines[0].detail.endswith("(our estimate)")
    assert typed.headlines[0].detail.endswith("retirees' $140 billion")


def test_a_cola_is_doubted_where_tiers_leave_retirees_too_little():
    def is_doubted(query):
        return "probably too low" in " ".join(page(f"{query}&one_time_cola=3").warnings)

    retyped = f"{ILLINOIS}&benefits=8600"  # which outdates the figure that is built in
    assert is_doubted(retyped)
    assert not any(map(is_doubted, (ILLINOIS, "plan=alaska-trs-2024", TEXAS)))
    assert not is_doubted(f"{retyped}&retiree_liability=105000")


def test_a_bond_states_its_debt_service():
    result = page(f"{ILLINOIS}&bond=1000&bond_rate=6&bond_years=10")
    yearly = 1e9 * 0.06 / (1 - 1.06**-10)
    assert f"Debt service is about {estimate(yearly)} a year from 2029 through 2038" in result.lead
    assert rows(result, "by_payer")["Debt service"] == pytest.approx([0, *[yearly] * 4])


def test_a_deposit_left_to_grow_saves_its_interest_until_the_debt_is_paid():
    s = parse_scenario(f"v=3&{TEXAS}&deposit=100")
    date = s.current_law.law.date - s.price.first
    lead = page(f"{TEXAS}&deposit=100").lead
    saved = float(lead.partition("save about $")[2].partition(" million")[0])
    assert 100 * (1.07**date - 1) <= saved <= 100 * (1.07 ** (date + 1.1) - 1)


def test_a_closing_breaks_even_when_its_sum_turns_to_a_saving():
    assert page(f"{TEXAS}&one_time_cola=3").figures["break_even_year"] is None
    result = page(
        "plan=calstrs-2024&new_tier=defined-contribution&account_rate=6&debt_on_new_hires=no"
    )
    years, change = (column(result, "all_years", name) for name in ("year", "change"))
    so_far, even = np.cumsum(change), result.figures["break_even_year"]
    assert even == years[so_far < 0][0] > years[change < 0][0] > 2028
    told = f"{estimate(so_far.max())}; savings start in {years[change < 0][0]:g}"
    assert f"costs about {told}, and it breaks even in {even}." in result.lead


def test_the_cost_at_the_assumed_return_is_its_present_value_and_rises_below_it():
    result = page(f"{ILLINOIS}&one_time_cola=3")
    costs = column(result, "cost_by_return", "cost")
    assert costs[2] == pytest.approx(result.figures["present_value_cost"], rel=1e-6)
    assert (np.diff(costs) < 0).all()


def test_each_version_costs_what_it_does_alone():
    own = ["one_time_cola=3&cola_cap=50", "one_time_cola=3", "bond=500", "assumed_return=6.5"]
    prefixed = (f"b{n}.{keys}" for n, keys in enumerate(own[1:], start=2))
    together = page(
        "&".join([TEXAS, "plan_layer_years=15", own[0], *prefixed, "b3.bill_name=SB 4"])
    )
    records = together.tables["bills"].records()
    assert [x["name"] for x in records] == ["Version 1", "Version 2", "SB 4", "Version 4"]
    for record, keys in zip(records, own, strict=True):
        alone = page(f"{TEXAS}&plan_layer_years=15&{keys}").figures
        for name in ("liability_change", "first_year_cost", "present_value_cost"):
            assert record[name] == alone[name], keys


def test_an_official_estimate_is_set_beside_ours_and_moves_nothing():
    ours = page(f"{TEXAS}&one_time_cola=3").figures
    official = ours["liability_change"] / 1.25e6
    beside = page(f"{TEXAS}&one_time_cola=3&official_liability={official}&official_cost=-10")
    assert beside.figures == ours
    assert rows(beside, "versions")["Our change is"] == ["25% larger"]
    assert rows(beside, "versions")["Our cost is"][0].endswith("million higher")


def names(query):
    return [each.name for each in versions(read_link(query))]


def test_tabs_keep_their_order_and_even_a_refused_value():
    s = read_link(f"v=3&{TEXAS}&bill_name=A&deposit=1&b2.bill_name=B&b2.bond=x&b4.bill_name=A")
    assert [x.key for x in s.problems] == ["b2.bond"]
    second = read_link(tab_queries(s).each[1])
    assert (second.bill_name, [(x.key, x.text) for x in second.problems]) == ("B", [("bond", "x")])
    assert all(names(query) == ["A", "B", "A (3)"] for query in tab_queries(s).each)
    back = read_link(tab_queries(second).each[0])
    assert write_link(back, keep_problems=True) == write_link(s, keep_problems=True)
    assert names(tab_queries(second).without_this_one) == ["A", "A (2)"]


def with_a_copy(s):
    return tab_queries(s).with_a_copy


def test_a_copy_has_its_own_keys_and_there_are_four_at_most():
    s = read_link(f"v=3&{TEXAS}&bill_name=A&deposit=1&official_cost=5")
    assert tab_queries(s).without_this_one is None
    for _ in range(3):
        s = read_link(with_a_copy(s))
    assert with_a_copy(s) is None
    assert [(x.scenario.deposit, x.scenario.official_cost) for x in versions(s)] == [
        *[(1e6, 5e6)],
        *[(1e6, None)] * 3,
    ]
    empty = read_link(with_a_copy(read_link(with_a_copy(read_link(f"v=3&{TEXAS}")))))
    assert len(names(write_link(empty))) == 3


def test_versions_cannot_differ_in_their_plan():
    (problem,) = read_link(f"v=3&{TEXAS}&deposit=1&b2.deposit=2&b2.{ILLINOIS}").problems
    assert "all versions share it" in problem.message


def test_a_solved_value_is_priced_where_the_link_states_no_other():
    result = page(f"{TEXAS}&solve_for=one_time_cola&solve_goal=first_year_cost&solve_value=50")
    assert result.figures["first_year_cost"] == pytest.approx(50e6, rel=0.005)
    typed = page(f"{TEXAS}&one_time_cola={result.figures['solved'] * 100:.6f}")
    assert typed.figures["first_year_cost"] == pytest.approx(result.figures["first_year_cost"])


def test_a_baseline_at_another_return_is_drawn_where_their_returns_meet():
    pinned = f"base.{TEXAS}&base.one_time_cola=3&base.actual_return=6"
    chart = page(f"{TEXAS}&one_time_cola=3&{pinned}").charts["cost_by_return"]
    assert list(chart.lines[0].x) == ["5%", "6%", "7%"]
