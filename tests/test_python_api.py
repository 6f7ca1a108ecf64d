import numpy as np
import pytest

import pension_core as pc
from pension_core.files.formula_file import write_formula


def test_every_public_name_is_there():
    assert all(hasattr(pc, name) for name in pc.__all__)


def test_every_listed_plan_loads():
    plans = pc.list_plans()
    assert plans.loc["kpers-2022", "state"] == "KS"
    assert [pc.load_plan(name).year for name in plans.index] == list(plans.year)


def test_cost_rates_average_to_the_normal_cost():
    rates = pc.cost_rates("kpers-2", discount_rate=5)
    average = (rates.cost_rate * rates.earnings_share).sum()
    assert average == pytest.approx(pc.normal_cost("kpers-2", discount_rate=5))
    assert pc.cost_rates("kpers-2").cost_rate[25, 26] == pytest.approx(0.06)  # her own 6%, refunded


def test_cross_subsidies_cancel_only_as_planned():
    def net(**settings):
        careers = pc.cross_subsidies(assumed_return=7.5, discount_rate=6, **settings)
        return (careers.cross_subsidy * careers.earnings_share).sum()

    gap = pc.normal_cost(assumed_return=7.5, discount_rate=6) - pc.normal_cost(assumed_return=7.5)
    assert net() == pytest.approx(0, abs=1e-12)
    assert net(horizon="short-run") == pytest.approx(gap)


def test_a_projection_and_a_simulation_are_the_pages():
    settings = {"policy": "closed", "amortization_years": 12, "actual_return": 5, "paths": 300}
    plan, query = pc.load_plan("kpers-2022"), {"plan": "kpers-2022", **settings}
    books = pc.run_view("funding", query).tables["projection"].to_frame().set_index("year")
    assert pc.project(plan, **settings).equals(books)
    odds, figures = pc.simulate(plan, **settings).iloc[-1], pc.run_view("risk", query).figures
    assert odds.funded_ratio_p50 == figures["median_funded_ratio"]
    assert odds.low_funded_chance == figures["low_funded_chance"]


def test_calm_markets_simulate_the_projection():
    calm, books = pc.simulate(volatility=0, paths=100), pc.project()
    assert calm.contributions_p95[1:].to_numpy() == pytest.approx(books.contributions[1:])


def test_what_has_no_steady_state_is_nan():
    assert np.isnan(pc.steady_state(actual_return=12, amortization_years=50)["funded_ratio"])


def test_a_formula_file_gives_the_same_cost(tmp_path):
    path = tmp_path / "mine.toml"
    path.write_text(write_formula(pc.load_formula("texas-trs")).replace("2.3", "2.0", 1), "utf-8")
    edited = pc.normal_cost("texas-trs", multiplier=2)
    assert pc.normal_cost(pc.load_formula(path), plan="texas-trs-2022") == pytest.approx(edited)
    assert edited < pc.normal_cost(pc.load_formula("texas-trs"))


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: pc.project(assumed_retrun=6), "Did you mean assumed_return"),
        (lambda: pc.project(assumed_return=60), "from 1 to 12"),
        (lambda: pc.load_plan("narnia"), "calstrs-2024"),
        (lambda: pc.load_formula("narnia"), "kpers-3"),
        (lambda: pc.load_formula("narnia.toml"), "narnia.toml"),
        (lambda: pc.cost_rates(plan="us-states-2010"), "no formula"),
        (lambda: pc.cost_rates("kpers-3", multiplier=2), "multiplier"),
        (
            lambda: pc.project(pc.load_plan("kpers-2022").model_copy(update={"assets": 1})),
            "keyword",
        ),
        (lambda: pc.run_view("overview", 7), "not a query"),
    ],
)
def test_bad_input_names_its_cause(call, words):
    with pytest.raises(pc.InputError, match=words):
        call()


def test_a_rate_given_as_a_fraction_gets_a_warning():
    with pytest.warns(UserWarning, match="means 0.03%"):
        pc.project(payroll_growth=0.03)


@pytest.mark.parametrize(
    "given",
    [
        {"plan": "calstrs-2018", "floor": True, "other_policies": [], "years": None},
        "/overview?plan=calstrs-2018",
        "overview?plan=calstrs-2018",
        "?plan=calstrs-2018",
        "https://example.gov/overview?plan=calstrs-2018#funded_ratio_paths",
    ],
)
def test_run_view_takes_a_dict_or_a_link(given):
    result = pc.run_view("overview", given)
    assert result.figures == pc.run_view("overview", "plan=calstrs-2018").figures
    assert result.warnings == []


def test_run_view_takes_nothing():
    assert pc.run_view("overview", None).figures == pc.run_view("overview").figures


SAME_BILLS = [
    ([pc.OneTimeCola(0.03), pc.Deposit(5e8)], "one_time_cola=3&deposit=500"),
    ([pc.SteppedCola(((2013, 0.04), (2020, 0.02)))], "cola_steps=2020:2,2013:4"),
    ([pc.ColaCut(0.5, 3, 0.02)], "cola_cut=50&cola_cut_years=3&present_cola=2"),
    ([pc.OngoingCola(0.01), pc.ExtraCheck(0.05)], "ongoing_cola=1&extra_check=5"),
    ([pc.Bond(1e9, 0.04), pc.SkippedPayment(1e7)], "bond=1000&bond_rate=4&skipped_payment=10"),
    ([pc.ContributionRates(0.01, 0.02)], "member_rate_change=1&employer_rate_change=2"),
    ([pc.NewTier(pc.load_formula("kpers-3"))], "new_tier=kpers-3"),
    ([pc.NewTier(edits={"multiplier": 0.015})], "multiplier=1.5"),
    ([pc.NewTier(account_rate=0.07)], "new_tier=defined-contribution&account_rate=7"),
    ([pc.FutureService(0.015)], "future_multiplier=1.5"),
    ([pc.Reamortization(18), pc.AssumedReturn(0.06)], "amortization_years=18&assumed_return=6"),
    ([pc.Target(0.8), pc.PayrollGrowth(0.01)], "target_funded_ratio=80&payroll_growth=1"),
]


@pytest.mark.parametrize("plan", ["texas-trs-2024", "illinois-trs-2025"])
@pytest.mark.parametrize(("provisions", "keys"), SAME_BILLS, ids=[x[1] for x in SAME_BILLS])
def test_a_built_bill_is_the_links(plan, provisions, keys):
    bill, link = pc.Bill(provisions, 2028), f"v=3&plan={plan}&effective_year=2028&{keys}"
    page, priced = pc.run_view("bill", link), pc.price(pc.current_law(plan), bill)
    on_the_page = np.array([page.figures[name] for name in priced.index], dtype=float)
    assert priced.to_numpy() == pytest.approx(on_the_page, nan_ok=True)
    assert priced.total_cost != 0
    for frame, table in (
        (pc.cost_by_year(plan, bill), page.tables["all_years"]),
        (pc.project(plan, bill), pc.run_view("funding", link).tables["projection"]),
    ):
        assert frame.to_numpy() == pytest.approx(table.to_frame().set_index("year").to_numpy())


def test_current_law_takes_corrections_and_cannot_be_changed():
    law = pc.current_law("illinois-trs-2025", plan_member_rate=8)
    assert (law.valuation.member_rate, law.law.target) == (0.08, 0.9)
    assert isinstance(law.membership, pc.Membership)
    for value in (law, law.law, law.valuation, law.membership, pc.Bill(), pc.Deposit(1e6)):
        with pytest.raises(AttributeError):
            value.year = 2030


def test_pricing_leaves_current_law_as_it_was():
    law, small = pc.current_law("kpers-2022"), pc.Bill([pc.OneTimeCola(0.01)])
    before = pc.price(law, small)
    pc.price(law, pc.Bill([pc.NewTier(account_rate=0.06), pc.AssumedReturn(0.05), pc.Bond(1e9)]))
    assert pc.price(law, small).equals(before)


@pytest.mark.parametrize(
    ("bill", "words"),
    [
        (lambda: pc.Bill([pc.OneTimeCola(3)]), "rise cannot be 3: use a number from -1 to 1"),
        (lambda: pc.Bill([pc.AssumedReturn(6.5)]), "from 0.01 to 0.12"),
        (lambda: pc.Bill([pc.Deposit(float("nan"))]), "amount cannot be nan"),
        (lambda: pc.Bill([pc.Deposit("500")]), "amount cannot be '500'"),
        (lambda: pc.Bill([pc.Deposit(None)]), "amount cannot be None"),
        (lambda: pc.Bill([pc.Bond(1e9, term=2.5)]), "a whole number from 1 to 40"),
        (lambda: pc.Bill([pc.OngoingCola(0.01, "flat")]), "compound, simple"),
        (lambda: pc.Bill([pc.SteppedCola({2020: 0.02})]), "steps cannot be"),
        (lambda: pc.Bill([pc.NewTier("kpers-3")]), "load_formula"),
        (lambda: pc.Bill([pc.NewTier(edits={"multiplier": 2})]), "multiplier cannot be 2"),
        (lambda: pc.Bill([pc.NewTier(edits={"multipler": 0.02})]), "no term multipler"),
        (lambda: pc.Bill([pc.ColaCut(1)]), "no COLA to cut"),
        (lambda: pc.Bill([pc.Deposit(1e6)], 2020), "from 2025 to 2044"),
        (lambda: pc.Bill([pc.Deposit(1e6), pc.Deposit(2e6)]), "at most once"),
        (lambda: pc.Bill(["one_time_cola"]), "list of provisions"),
        (lambda: [pc.Deposit(1e6)], "Give a Bill"),
    ],
)
def test_a_bad_bill_names_its_fault(bill, words):
    with pytest.raises(pc.InputError, match=words):
        pc.price("texas-trs-2024", bill())


def test_a_keyword_is_never_dropped_beside_a_built_bill():
    with pytest.raises(pc.InputError, match="put changes in a Bill"):
        pc.price("texas-trs-2024", pc.Bill(), assumed_return=6)
    with pytest.raises(pc.InputError, match="Give assets to current_law"):
        pc.price(pc.current_law(), pc.Bill(), assets=900)


def test_millions_given_as_dollars_get_a_warning():
    with pytest.warns(UserWarning, match=r"amount is \$500,") as caught:
        pc.price("texas-trs-2024", pc.Bill([pc.Deposit(500)]))
    assert caught[0].filename == __file__
