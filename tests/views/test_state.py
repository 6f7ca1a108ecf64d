import re
from statistics import median

import pytest

from pension_core import run_view
from pension_core.plans import places
from pension_core.plans.catalog import find_plan
from pension_core.plans.directory import main_plans
from pension_core.scenario.link import parse_scenario, write_link
from pension_core.scenario.states import moved_to_its_state

CODES = [code.lower() for code in places.state_names()]


def state(query):
    return run_view("state", f"v=3&{query}")


def rows(result, table):
    return result.tables[table].records()


def column(records, name):
    return [row[name] for row in records]


@pytest.mark.parametrize("code", CODES)
def test_a_state_is_the_sum_of_its_plans_own_pages(code):
    result = state(f"state={code}")
    names = column(rows(result, "plans"), "plan")
    assert sorted(names) == sorted(entry.newest for entry in main_plans(code.upper()))
    own = [run_view("overview", f"v=3&plan={name}") for name in names]
    assets, owed = (sum(getattr(find_plan(x), y) for x in names) for y in ("assets", "liability"))
    assert result.figures["funded_ratio"] == pytest.approx(assets / owed)
    unfunded = sum(each.figures["debt_discounted"] for each in own)
    assert result.figures["unfunded_liability"] == pytest.approx(unfunded, abs=1e-6 * owed)

    for ours, *theirs in zip(*(rows(x, "budget") for x in (result, *own)), strict=True):
        parts = column(theirs, "state")
        known = sum(filter(None, parts))
        assert ours["state"] == (None if None in parts else pytest.approx(known))
        assert ours["state_at_least"] == pytest.approx(known)
        employers = known + sum(column(theirs, "other_employers"))
        assert (ours["state"] or 0) + ours["other_employers"] == pytest.approx(employers)
        assert ours["members"] == pytest.approx(sum(column(theirs, "members")))
        shares = column(theirs, "share_of_taxes")
        assert ours["share_of_taxes"] == (None if None in shares else pytest.approx(sum(shares)))

    words = [result.answer, result.explanation, result.caveat, *(x.about for x in result.headlines)]
    words += [block.title for block in result.blocks[:3]]
    assert not re.search(r"\bnan\b|None|n/a|\$0\b|\u2212\$", " ".join(words))
    assert all(name in result.caveat for name in places.other_plans(code.upper()))
    assert all(str(find_plan(name).year) in result.explanation for name in names)
    assert result.figures["loss_adds"] > 0


def test_the_rank_is_of_fifty_at_one_rate_whatever_the_links_plan():
    listed = run_view("plans", "v=3&discount_rate=7").tables
    assert median(column(listed["plans"].records(), "assumed_return")) == 0.07
    on_the_map = {row["state"]: row["value"] for row in listed["state_map"].records()}
    del on_the_map["District of Columbia"]
    order = sorted(on_the_map, key=on_the_map.get, reverse=True)
    for query in ("state=tx", "plan=kentucky-ers-2025&state=tx", "plan=texas-ers-2025"):
        result = state(query)
        assert result.figures["rank"] == order.index("Texas") + 1
    ranks = {row["state"]: row["rank"] for row in rows(result, "states")}
    assert [ranks[name] for name in order] == list(range(1, 51))
    assert "would be" in state("state=dc").answer


def test_a_discount_rate_revalues_all_but_the_reported_figures():
    usual, lower = state("state=oh"), state("state=oh&discount_rate=4")
    assert lower.figures["unfunded_liability"] == usual.figures["unfunded_liability"]
    own = (f"v=3&plan={name}&discount_rate=4" for name in column(rows(lower, "plans"), "plan"))
    owed = sum(run_view("overview", query).figures["debt_discounted"] for query in own)
    assert lower.headlines[0].value == pytest.approx(owed)
    assert lower.answer.startswith("Valued at 4%")


def test_it_is_set_beside_its_neighbors_or_states_that_she_picks():
    def beside(query):
        return set(column(rows(state(query), "neighbors"), "state")) - {"All states"}

    assert beside("state=me") == {"Maine", "New Hampshire"}
    assert beside("state=me&other_states=tx,ca,me") == {"Maine", "Texas", "California"}
    assert beside("state=me&other_states=none") == {"Maine"}
    assert len(beside(f"state=me&other_states={','.join(CODES)}")) == 11
    for code in places.state_names():
        assert places.neighbors(code)
        assert all(code in places.borders(other) for other in places.borders(code))


def test_a_loss_is_what_the_plans_own_risk_page_gives():
    (plan,) = rows(state("state=fl"), "plans")

    def paid(shock):
        query = f"v=3&plan={plan['plan']}&paths=100&units=dollars&shock={shock}"
        by_year = rows(run_view("risk", query), "stress_contributions")
        return next(x["contributions_adjust"] for x in by_year if x["fiscal_year"] == 2032)

    usual = find_plan(plan["plan"]).assumed_return * 100
    assert plan["loss_adds"] == pytest.approx(paid(-20) - paid(usual))


def test_a_fixed_rate_is_not_said_to_rise():
    texas, ohio = state("state=tx"), state("state=oh")
    assert "Under current law, employers would pay" in texas.explanation
    assert "Under current law, employers would pay" not in ohio.explanation
    assert all("to make it up" in each.headlines[-1].detail for each in (texas, ohio))


def test_her_own_year_figures_and_share_count_here_and_among_all_plans():
    typed = "plan=texas-trs-2022&assets=150000"
    result = state(typed)
    assert rows(result, "plans")[0]["assets"] == 150e9
    assert result.answer.startswith("On your figures")
    assert result.figures["rank"] > state("state=tx").figures["rank"]
    ranks = {row["state"]: row["rank"] for row in rows(state(f"{typed}&state=ok"), "states")}
    assert ranks["Texas"] == result.figures["rank"]

    listed = run_view("plans", f"v=3&{typed}&discount_rate=5")
    (hers,) = (row for row in rows(listed, "plans") if row["name"] == "Texas TRS")
    own = run_view("overview", f"v=3&{typed}&discount_rate=5").figures
    names = ("funded_ratio", "funded_ratio_discounted", "current_rate", "funding_period")
    assert [hers[name] for name in names] == pytest.approx([own[name] for name in names])
    assert hers["year"] == 2022
    assert "but Texas TRS in 2022, on your figures" in listed.scope

    assert state("state=fl").figures["share_of_taxes"] is None
    assert state("plan=florida-rs-2025&state_share=20").figures["share_of_taxes"] > 0


def test_an_older_links_default_plan_is_no_choice():
    (calstrs,) = (x for x in rows(run_view("plans"), "plans") if x["name"] == "CalSTRS")
    assert calstrs["year"] == 2024


def test_a_typed_plan_joins_the_table_but_has_no_state():
    typed = "plan=custom&assets=80&liability=100&payroll=30&benefits=6"
    typed += "&plan_normal_cost=12&plan_return=7"
    listed = run_view("plans", f"v=3&{typed}")
    assert listed.answer.startswith("On your figures, your plan is 80% funded")
    assert state(typed).answer.startswith("Choose a state")
    assert state(f"{typed}&state=tx").figures == state("state=tx").figures


@pytest.mark.parametrize(
    ("hers", "plan"),
    [
        ("known_returns=2025:8.5", "texas-trs-2025"),
        ("plan=texas-ers-2025", "texas-ers-2025"),
        ("plan=calstrs-2022", "calstrs-2022"),
        ("assets=1000", "calstrs-2024"),
        ("one_time_cola=2", "calstrs-2024"),
    ],
)
def test_her_plan_follows_the_state_unless_she_would_lose_something(hers, plan):
    moved = moved_to_its_state(parse_scenario(f"v=3&{hers}&state=tx"))
    assert parse_scenario(write_link(moved)).plan == plan
