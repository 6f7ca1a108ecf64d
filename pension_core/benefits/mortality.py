"""Survival and life annuities."""

from collections.abc import Mapping

import numpy as np

from pension_core.data_files import reference
from pension_core.errors import quoted
from pension_core.numeric import Floats, discount_factors, read_only

LAST_AGE = 120
AGES = read_only(np.arange(LAST_AGE + 1))
# Paying monthly instead of yearly in advance takes this much off an annuity of one a year.
MONTHLY_ADJUSTMENT = 11 / 24


def named_table(name: str) -> dict[int, float]:
    tables = reference("mortality")
    if name not in tables:
        raise ValueError(f"there is no table {quoted(name)}: use {' or '.join(tables)}")
    table = tables[name]
    first_age, step = table["first_age"], table.get("step", 1)
    return {first_age + offset * step: rate / 100 for offset, rate in enumerate(table["rates"])}


def survival_matrix(death_rates: Mapping[int, float]) -> Floats:
    """[age, years]: the chance that someone of that age is alive that many years on."""
    # Death rates grow about exponentially with age, so gaps are filled on a log scale.
    dying = np.exp(np.interp(AGES, list(death_rates), np.log(list(death_rates.values()))))
    surviving = np.concatenate([1 - dying[:-1], np.zeros(LAST_AGE + 1)])
    ahead = np.cumprod(surviving[AGES[:, None] + AGES[None, :-1]], axis=1)
    return np.hstack([np.ones((LAST_AGE + 1, 1)), ahead])


def pension_payments(
    survival: Floats, cola: float, simple: bool, delay: int = 0, from_age: int = 0
) -> Floats:
    """[age at the first payment, years on]: expected payments for a first pension of one."""
    index = 1 + cola * AGES if simple else (1 + cola) ** AGES
    if delay or from_age:
        index = index[np.maximum(AGES - np.maximum(delay, from_age - 1 - AGES[:, None]), 0)]
    payments = survival * index
    payments[:, 0] -= MONTHLY_ADJUSTMENT
    return payments


def annuity_factors(payments: Floats, rate: float) -> Floats:
    """[age]: the sum over t of payments[age, t] / (1 + rate)^t."""
    return payments @ discount_factors(rate, LAST_AGE + 1)
