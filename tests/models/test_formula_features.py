"""Each term of a formula against a case worked by hand.

Unless a test says otherwise, pay is always 1, nothing is discounted, and everyone draws her last
payment at 89.
"""

import pytest

from pension_core.benefits.careers import careers_under
from pension_core.benefits.cost_rates import cost_surface
from pension_core.benefits.formula import Formula

MONTHLY = 11 / 24
NO_INTEREST = {"member_rate": 0, "vesting_years": 5, "refund_interest": 0}
SALARY = {"kind": "final-average-salary", "final_average_years": 3, **NO_INTEREST}


def by_service(percent):
    return [{"by": "service", "rates": {1: percent}}]


def formula(benefit, **members):
    return Formula.model_validate(
        {
            "format": "pension-formula",
            "version": 1,
            "name": "Worked by hand",
            "benefit": benefit,
            "members": {
                "mortality": {88: 0.0001, 89: 100, 100: 100},
                "last_entry_age": 64,
                "last_exit_age": 70,
                "entrants": {20: 1},
                "raises": by_service(0),
                "withdrawal": by_service(10),
                "retirement": by_service(50),
                **members,
            },
        }
    )


def salary(**terms):
    flat = {} if any(name.startswith("multiplier") for name in terms) else {"multiplier": 2}
    return {**SALARY, "eligibility": [{"age": 65}], **flat, **terms}


def value(formula, entry_age, exit_age, rate=0.0):
    surface = cost_surface(formula, rate, rate)
    return surface.benefit_value[surface.careers.row(entry_age), exit_age - entry_age - 1]


def for_life(pension, from_age):
    # The format allows no death rate below one in a million a year, which costs under 1e-4.
    return pytest.approx(pension * (90 - from_age - MONTHLY), rel=1e-4)


def test_flat_multiplier():
    assert value(formula(salary()), 35, 65) == for_life(0.60, 65)


def test_early_leaver_waits_and_may_die_waiting():
    mortality = {59: 0.0001, 60: 10, 61: 0.0001, 88: 0.0001, 89: 100, 100: 100}
    assert value(formula(salary(), mortality=mortality), 30, 40) == for_life(0.20 * 0.9, 65)


def test_service_bands_apply_year_by_year():
    banded = formula(salary(multiplier_by_service={0: 1, 10: 2, 20: 3}))
    assert value(banded, 55, 65) == for_life(0.10, 65)
    assert value(banded, 40, 65) == for_life(0.10 + 0.20 + 0.15, 65)


def test_age_multiplier_is_read_at_the_first_payment():
    rules = [{"age": 65}, {"age": 55, "reduction": "in-multiplier"}]
    by_age = formula(salary(multiplier_by_age={55: 1, 65: 2}, eligibility=rules))
    assert value(by_age, 30, 40) == for_life(0.10, 55)
    assert value(by_age, 50, 60) == for_life(0.15, 60)
    assert value(by_age, 58, 68) == for_life(0.20, 68)


def test_final_average_takes_the_last_years_or_all_there_are():
    rising = formula(salary(vesting_years=0), raises=by_service(10))
    assert value(rising, 61, 65) == for_life(0.08 * (1.1 + 1.21 + 1.331) / 3, 65)
    assert value(rising, 63, 65) == for_life(0.04 * (1 + 1.1) / 2, 65)


@pytest.mark.parametrize(
    ("entry_age", "exit_age", "starts"), [(26, 58, 58), (30, 52, 58), (20, 52, 55), (30, 40, 65)]
)
def test_rule_of_80_with_a_minimum_age(entry_age, exit_age, starts):
    rule_of_80 = formula(salary(eligibility=[{"age": 65}, {"age": 55, "age_plus_service": 80}]))
    pension = 0.02 * (exit_age - entry_age)
    assert value(rule_of_80, entry_age, exit_age) == for_life(pension, starts)


def test_service_alone():
    twenty_and_out = formula(salary(eligibility=[{"age": 65}, {"service": 20}]))
    assert value(twenty_and_out, 22, 42) == for_life(0.40, 42)
    assert value(twenty_and_out, 22, 41) == for_life(0.38, 65)


@pytest.mark.parametrize(
    ("reduction", "share", "starts"),
    [
        ({"reduction_per_year": 5, "reduction_before_age": 62}, 0.8, 58),
        ({"share_by_age": {55: 50, 65: 100}}, 0.65, 58),
        ({"reduction": "actuarial"}, 1, 65),
    ],
)
def test_early_retirement_reductions(reduction, share, starts):
    early = formula(salary(eligibility=[{"age": 65}, {"age": 55, **reduction}]))
    assert value(early, 38, 58) == for_life(0.40 * share, starts)
    assert value(early, 45, 65) == for_life(0.40, 65)


def test_member_gets_the_best_rule_that_she_meets():
    rules = [{"age": 65}, {"age": 55, "share_by_age": {55: 50}}, {"service": 30}]
    assert value(formula(salary(eligibility=rules)), 25, 55) == for_life(0.60, 55)


def test_cap():
    capped = formula(salary(benefit_cap=75))
    assert value(capped, 25, 65) == for_life(0.75, 65)
    assert value(capped, 30, 65) == for_life(0.70, 65)


@pytest.mark.parametrize(
    ("cola_type", "payments"),
    [("simple", 25 + 0.02 * (24 * 25 / 2)), ("compound", (1.02**25 - 1) / 0.02)],
)
def test_cola(cola_type, payments):
    indexed = formula(salary(cola=2, cola_type=cola_type))
    assert value(indexed, 35, 65) == pytest.approx(0.60 * (payments - MONTHLY), rel=1e-4)


def test_pension_is_discounted_to_entry():
    annuity_due = (1 - 1.05**-25) / (1 - 1 / 1.05)
    expected = 0.20 * (annuity_due - MONTHLY) / 1.05**35
    assert value(formula(salary()), 30, 40, rate=0.05) == pytest.approx(expected, rel=1e-4)


def test_refund_earns_interest_and_is_matched_once_vested():
    terms = {"member_rate": 10, "refund_interest": 10, "refund_match": 50, "vesting_years": 3}
    matched = formula(salary(multiplier=0.1, **terms))
    assert value(matched, 30, 32) == pytest.approx(0.11 + 0.1)
    assert value(matched, 30, 33) == pytest.approx((0.121 + 0.11 + 0.1) * 1.5)


def test_cash_balance_earns_until_the_first_payment_and_is_converted():
    benefit = {
        "kind": "cash-balance",
        **NO_INTEREST,
        "vesting_years": 2,
        "member_rate": 5,
        "pay_credits": {0: 5, 1: 15},
        "guaranteed_interest": 0,
        "interest_credit": 10,
        "annuity_rate": 5,
        "lump_sum_share": 25,
        "eligibility": [{"age": 65}],
    }
    balance = 0.1 * 1.1**3 + 0.2 * 1.1**2
    price = (1 - 1.05**-25) / (1 - 1 / 1.05) - MONTHLY
    expected = 0.25 * balance + 0.75 * balance / price * (25 - MONTHLY)
    assert value(formula(benefit), 62, 64) == pytest.approx(expected, rel=1e-4)


@pytest.mark.parametrize("discount_rate", [0.02, 0.07])
def test_defined_contribution_costs_what_is_put_in_and_vests(discount_rate):
    benefit = {
        "kind": "defined-contribution",
        "member_rate": 5,
        "vesting_years": 3,
        "pay_credits": {0: 4},
    }
    costs = cost_surface(formula(benefit, raises=by_service(4)), 0.07, discount_rate).cost_rate
    assert costs[:, :2] == pytest.approx(0.05)
    assert costs[:, 2:] == pytest.approx(0.09)


def test_exit_rates_follow_what_a_member_may_draw():
    rules = [{"age": 65}, {"age": 63, "reduction": "actuarial"}]
    careers = careers_under(
        formula(
            salary(vesting_years=1, eligibility=rules),
            entrants={60: 3, 62: 1},
            last_entry_age=62,
            last_exit_age=66,
            early_retirement=by_service(20),
        )
    )
    assert careers.entrant_share.sum(axis=1) == pytest.approx([3 / 8, 3 / 8, 2 / 8])
    leaving_at_62_to_66 = [0.1, 0.9 * 0.2, 0.72 * 0.2, 0.576 * 0.5, 0.288]
    assert careers.entrant_share[1, :5] / (3 / 8) == pytest.approx(leaving_at_62_to_66)


def test_withdrawal_by_years_to_retirement():
    withdrawal = [{"by": "years_to_retirement", "rates": {1: 10, 2: 20}}]
    only_62 = {"entrants": {62: 1}, "last_entry_age": 62, "withdrawal": withdrawal}
    careers = careers_under(formula(salary(vesting_years=1), **only_62))
    assert careers.entrant_share[0, :3] == pytest.approx([0.2, 0.8 * 0.1, 0.72 * 0.5])
