"""Cost rates by a plain loop over members, which shares no arithmetic with the array version."""

import math
from itertools import pairwise

OLDEST_AGE = 120


def plain_cost_rates(formula, assumed_return, discount_rate):
    """Each career's cost rate, by (entry age, exit age)."""
    members = formula.members
    dying = [_death_rate(members.mortality, age) for age in range(OLDEST_AGE + 1)]
    return {
        (entry_age, exit_age): _cost_rate(
            formula, dying, entry_age, exit_age, assumed_return, discount_rate
        )
        for entry_age in range(min(members.entrants), members.last_entry_age + 1)
        for exit_age in range(entry_age + 1, members.last_exit_age + 1)
    }


def _cost_rate(formula, dying, entry_age, exit_age, assumed_return, discount_rate):
    benefit, service = formula.benefit, exit_age - entry_age
    pay = _pay(formula.members.raises, entry_age, service)
    pay_value = sum(amount / (1 + discount_rate) ** year for year, amount in enumerate(pay))

    refund = 0.0
    for amount in pay:
        refund = refund * (1 + benefit.refund_interest) + benefit.member_rate * amount
    refund_value = refund / (1 + discount_rate) ** (service - 1)
    if service < benefit.vesting_years:
        return refund_value / pay_value

    start_age, share = _first_payment(benefit, exit_age, service)
    annuity = _annuity(benefit, dying, start_age, discount_rate)
    if benefit.kind == "final-average-salary":
        alive = math.prod(1 - dying[age] for age in range(exit_age, start_age))
        at_start = _salary_pension(benefit, pay, start_age, share) * alive * annuity
    else:
        credit, annuity_rate = _account_rates(benefit, assumed_return)
        balance = share * _balance(benefit, pay, credit) * (1 + credit) ** (start_age - exit_age)
        lump_sum = balance * benefit.lump_sum_share
        pension = (balance - lump_sum) / _annuity(benefit, dying, start_age, annuity_rate)
        at_start = lump_sum + pension * annuity
    pension_value = at_start / (1 + discount_rate) ** (start_age - entry_age)
    return max(refund_value * (1 + benefit.refund_match), pension_value) / pay_value


def _pay(raises, entry_age, service):
    pay = [1.0]
    for year in range(1, service):
        curve = [c for c in raises if entry_age >= c.from_entry_age and year >= c.from_service][-1]
        point = {"service": year, "age": entry_age + year}[curve.by]
        pay.append(pay[-1] * (1 + _between(curve.rates, point)))
    return pay


def _first_payment(benefit, exit_age, service):
    """The first age at which a pension may be drawn, and the share of it that is paid then."""
    for age in range(exit_age, OLDEST_AGE):
        shares = [
            _share(rule, age)
            for rule in benefit.eligibility
            if rule.reduction != "actuarial"
            and age >= (rule.age or 0)
            and service >= (rule.service or 0)
            and age + service >= (rule.age_plus_service or 0)
        ]
        if shares:
            return age, max(shares)
    raise ValueError("no rule ever lets this member draw a pension")


def _share(rule, age):
    if rule.share_by_age:
        return _between(rule.share_by_age, age)
    if rule.reduction_per_year and age < rule.reduction_before_age:
        return max(1 - rule.reduction_per_year * (rule.reduction_before_age - age), 0.0)
    return 1.0


def _salary_pension(benefit, pay, start_age, share):
    last_years = pay[-benefit.final_average_years :]
    if benefit.multiplier_by_age:
        earned = len(pay) * _between(benefit.multiplier_by_age, start_age)
    elif benefit.multiplier_by_service:
        earned = sum(_band(benefit.multiplier_by_service, year) for year in range(len(pay)))
    else:
        earned = len(pay) * benefit.multiplier
    return min(earned * share, benefit.benefit_cap or math.inf) * sum(last_years) / len(last_years)


def _account_rates(benefit, assumed_return):
    credit, annuity_rate = benefit.interest_credit, benefit.annuity_rate
    if credit is None:
        credit = max(assumed_return - benefit.interest_spread, benefit.guaranteed_interest)
    if annuity_rate is None:
        annuity_rate = assumed_return - benefit.annuity_spread
    return credit, annuity_rate


def _balance(benefit, pay, credit):
    balance = 0.0
    for year, amount in enumerate(pay):
        balance += (benefit.member_rate + _band(benefit.pay_credits, year)) * amount
        balance *= 1 + credit
    return balance


def _annuity(benefit, dying, start_age, rate):
    value, alive = 0.0, 1.0
    for year, age in enumerate(range(start_age, OLDEST_AGE + 1)):
        is_simple = benefit.cola_type == "simple"
        payment = 1 + benefit.cola * year if is_simple else (1 + benefit.cola) ** year
        value += alive * payment / (1 + rate) ** year
        alive *= 1 - dying[age]
    return value - 11 / 24


def _death_rate(table, age):
    return math.exp(_between({point: math.log(rate) for point, rate in table.items()}, age))


def _band(bands, completed_service):
    return bands[max(start for start in bands if start <= completed_service)]


def _between(points, at):
    if at <= min(points):
        return points[min(points)]
    for (low, at_low), (high, at_high) in pairwise(points.items()):
        if at <= high:
            return at_low + (at_high - at_low) * (at - low) / (high - low)
    return points[max(points)]
