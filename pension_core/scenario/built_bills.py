"""Holds a bill that was built in code to the ranges that a link's is held to."""

import warnings
from dataclasses import fields
from typing import Any

from pension_core.analysis.bill.bill import Bill
from pension_core.analysis.bill.provisions.assumed_return import AssumedReturn
from pension_core.analysis.bill.provisions.new_tier import NewTier
from pension_core.analysis.bill.provisions.payroll_growth import PayrollGrowth
from pension_core.analysis.bill.provisions.reamortization import Reamortization
from pension_core.analysis.bill.provisions.target import Target
from pension_core.benefits.formula import Formula
from pension_core.errors import InputError
from pension_core.funding.baseline import Baseline
from pension_core.scenario.bill_keys import PROVISIONS
from pension_core.scenario.declaring import PARAMETERS, Key
from pension_core.scenario.kinds import Number
from pension_core.scenario.parameters import EDIT_KEYS, P

_TERMS: dict[Any, dict[Key, str]] = {
    **PROVISIONS,
    AssumedReturn: {P.assumed_return: "assumed"},
    PayrollGrowth: {P.payroll_growth: "growth"},
    Reamortization: {P.amortization_years: "period"},
    Target: {P.target_funded_ratio: "funded_ratio"},
    Bill: {P.effective_year: "first_year", P.cost_years: "cost_years"},
}
_LIKELY_MILLIONS = 0.1  # a sum under this many million was probably meant as millions


def refuse_faults(bill: Bill, current_law: Baseline) -> None:
    for part in (bill, *bill.provisions):
        unset = {each.name for each in fields(part) if each.default is None}  # type: ignore[arg-type]
        for key, name in _TERMS.get(type(part), {}).items():
            if (value := getattr(part, name)) is not None or name not in unset:
                _refuse_value(f"{type(part).__name__}'s {name}", key, value)
        for key in EDIT_KEYS:
            if isinstance(part, NewTier) and key in part.edits:
                _refuse_value(f"NewTier's {key}", key, part.edits[key])
    if fault := bill.untimely_for(current_law.valuation.year):
        raise InputError(f"The bill cannot start in {bill.first_year}: {fault}.")
    for provision in bill.provisions:
        if fault := provision.obstacle(bill.starting(current_law)):
            raise InputError(f"{type(provision).__name__} cannot be used: {fault}.")


def _refuse_value(term: str, key: Key, value: Any) -> None:
    kind = PARAMETERS[key].kind
    if key == P.new_tier:
        if not isinstance(value, Formula):
            raise InputError(f"{term} cannot be {value!r}: use one from load_formula().")
        return
    try:
        in_a_link = kind.parse(kind.write(kind.from_model(value)))
    except (InputError, TypeError, ValueError):
        allowed = kind.allowed if isinstance(value, str) else "the form that docs/python.md shows"
        if isinstance(kind, Number):
            low, high = (f"{kind.to_model(each):,.10g}" for each in (kind.low, kind.high))
            allowed = f"a {'whole ' if kind.whole else ''}number from {low} to {high}"
        raise InputError(
            f"{term} cannot be {value!r}: use {allowed}. A bill's rates are fractions, and its "
            "money is in dollars."
        ) from None
    if isinstance(kind, Number) and kind.unit == "$ million" and 0 < in_a_link < _LIKELY_MILLIONS:
        warnings.warn(f"{term} is ${value:,g}, for a bill's money is in dollars.", stacklevel=5)
