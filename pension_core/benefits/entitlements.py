"""What each career is owed under each kind of formula, for a starting pay of one."""

import math
from dataclasses import dataclass

import numpy as np

from pension_core.benefits.careers import Careers, careers_under
from pension_core.benefits.formula import (
    Account,
    CashBalance,
    DefinedContribution,
    FinalAverageSalary,
    Formula,
    PensionTerms,
)
from pension_core.benefits.mortality import annuity_factors, pension_payments
from pension_core.numeric import Flags, Floats, Ints, cached, discount_factors

# Each part of the first year's pension, with the payments [start age, years on] for one of it.
_Parts = tuple[tuple[Floats, Floats], ...]


@dataclass(frozen=True)
class Entitlements:
    """The refund, or else the pension with the lump sum. Arrays are [entry age, service]."""

    refund: Floats  # on the date of her last pay
    pension: Floats  # the first year's, from her start age
    lump_sum: Floats  # at her start age
    chance_of_drawing: Floats
    parts: _Parts  # two, where a COLA covers only part of the pension


@cached(48)
def entitlements_under(formula: Formula, assumed_return: float) -> Entitlements:
    careers, benefit = careers_under(formula), formula.benefit
    nothing = np.zeros(careers.pay.shape)
    if isinstance(benefit, DefinedContribution):
        balance = invested_balance(benefit, careers, assumed_return)
        return Entitlements(balance, nothing, nothing, nothing, ())

    refund = _account(careers, benefit.member_rate, benefit.refund_interest)
    refund *= 1 + benefit.refund_match * careers.vested
    simple, late = benefit.cola_type == "simple", (benefit.cola_delay, benefit.cola_from_age)
    payments = pension_payments(careers.survival, benefit.cola, simple, *(x or 0 for x in late))
    wait = np.maximum(careers.start_age - careers.exit_age, 0)
    if isinstance(benefit, FinalAverageSalary):
        lump_sum, drawing = nothing, careers.survival[careers.start_age - wait, wait]
        pension = _salary_pension(benefit, careers)
        if benefit.deferred_rise:
            pension = pension * (1 + benefit.deferred_rise) ** wait
        if benefit.money_purchase:
            pension = np.maximum(pension, _money_purchase(benefit, careers, wait, payments))
    else:
        balance = _cash_balance(benefit, careers, wait, assumed_return)
        prices = annuity_factors(payments, benefit.annuity_rate_at(assumed_return))
        # An account is not forfeited on death, so the wait is not weighted by survival.
        lump_sum, drawing = balance * benefit.lump_sum_share, nothing + 1
        pension = (balance - lump_sum) / prices[careers.start_age]
    parts = _parts(pension, payments, benefit, careers)
    return Entitlements(refund, pension, lump_sum, drawing, parts)


def invested_balance(terms: DefinedContribution | Account, careers: Careers, rate: float) -> Floats:
    """What she keeps of an account that earns the rate, on the date of her last pay."""
    kept: Floats | Flags | float = careers.vested if isinstance(terms, DefinedContribution) else 1.0
    if terms.vested_share:
        kept = by_band(terms.vested_share, careers.service + 1)
    employers = _account(careers, by_band(terms.pay_credits, careers.service), rate)
    return _account(careers, terms.member_rate, rate) + kept * employers


def _parts(pension: Floats, payments: Floats, benefit: PensionTerms, careers: Careers) -> _Parts:
    if benefit.cola_limit is None or careers.salary is None:
        return ((pension, payments),)
    since_hire = careers.start_age - careers.entry_ages[:, None]
    limit = benefit.cola_limit * (1 + (benefit.cola_limit_growth or 0.0)) ** since_hire
    level = pension * np.maximum(1 - limit / np.maximum(pension * careers.salary, 1.0), 0)
    return (pension - level, payments), (level, pension_payments(careers.survival, 0.0, False))


def _money_purchase(
    benefit: FinalAverageSalary, careers: Careers, wait: Ints, payments: Floats
) -> Floats:
    floor = benefit.money_purchase
    assert floor is not None
    deposits = benefit.member_rate * (1 + floor.match)
    balance = _account(careers, deposits, floor.interest) * (1 + floor.interest) ** (wait + 1)
    bought = payments if floor.buys_cola else pension_payments(careers.survival, 0.0, False)
    price = annuity_factors(bought, floor.annuity_rate)[careers.start_age]
    return balance / price * (careers.share_paid > 0)


def by_band(bands: dict[int, float], service: Ints) -> Floats:
    """The rate in each year of a career, from the service completed before that year."""
    band = np.searchsorted(list(bands), service - 1, side="right") - 1
    return np.array(list(bands.values()))[band]


def _account(careers: Careers, deposit_rate: Floats | float, interest: float) -> Floats:
    """Deposits with their interest, on the date of the last one."""
    discount = discount_factors(interest, len(careers.service))
    return np.cumsum(careers.pay * deposit_rate * discount, axis=1) / discount


def _salary_pension(benefit: FinalAverageSalary, careers: Careers) -> Floats:
    """final average pay x min(sum of each year's multiplier x share paid, cap)"""
    years = benefit.final_average_years
    total_pay = np.cumsum(careers.pay, axis=1)
    whole, part = math.floor(years), years % 1

    def earlier(amounts: Floats) -> Floats:
        return np.hstack([np.zeros((len(amounts), whole)), amounts])[:, :-whole]

    in_window = total_pay - earlier(total_pay) + part * earlier(careers.pay)
    final_average = in_window / np.minimum(careers.service, years)

    if by_age := benefit.multiplier_by_age:
        earned = careers.service * np.interp(careers.start_age, list(by_age), list(by_age.values()))
    else:
        bands = benefit.multiplier_by_service or {0: benefit.multiplier or 0.0}
        earned = np.cumsum(by_band(bands, careers.service))
    if at_service := benefit.multiplier_at_service:
        earned = np.maximum(earned, careers.service * by_band(at_service, careers.service + 1))
    return final_average * np.minimum(earned * careers.share_paid, benefit.benefit_cap or np.inf)


def _cash_balance(
    benefit: CashBalance, careers: Careers, wait: Ints, assumed_return: float
) -> Floats:
    credit = benefit.credit_at(assumed_return)
    deposits = benefit.member_rate + by_band(benefit.pay_credits, careers.service)
    # The last deposit is made at the start of the last year, one year before she leaves.
    return _account(careers, deposits, credit) * (1 + credit) ** (wait + 1) * careers.share_paid
