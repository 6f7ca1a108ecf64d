"""The changes that bills make to a formula, one function a term."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from pension_core.benefits.design import with_terms, with_vesting
from pension_core.benefits.fields import Schedule
from pension_core.benefits.formula import (
    CashBalance,
    DefinedContribution,
    FinalAverageSalary,
    Formula,
    PensionTerms,
    Rule,
    Terms,
)


@dataclass(frozen=True)
class Edit:
    kinds: tuple[type[Terms], ...]
    read: Callable[[Any, float], float | None]  # from the benefit and the assumed return
    write: Callable[[Formula, Any], Formula]

    def applies_to(self, formula: Formula) -> bool:
        return isinstance(formula.benefit, self.kinds)


def _plain(name: str, kind: type[Terms]) -> Edit:
    return Edit(
        (kind,),
        lambda benefit, _: getattr(benefit, name),
        lambda formula, value: with_terms(formula, **{name: value}),
    )


def _quoted_multiplier(benefit: FinalAverageSalary) -> float:
    """The multiplier that people cite: at the normal retirement age, or for the first years."""
    if by_age := benefit.multiplier_by_age:
        age = benefit.normal_age or max(by_age)
        return float(np.interp(age, list(by_age), list(by_age.values())))
    bands = benefit.multiplier_by_service or benefit.multiplier_at_service or {}
    return float(benefit.multiplier or bands[0])


def _with_multiplier(formula: Formula, value: float) -> Formula:
    benefit = formula.benefit
    assert isinstance(benefit, FinalAverageSalary)
    scale = value / _quoted_multiplier(benefit)
    scaled: dict[str, Any] = {
        name: Schedule({point: rate * scale for point, rate in schedule.items()})
        for name in ("multiplier_by_age", "multiplier_by_service", "multiplier_at_service")
        if (schedule := getattr(benefit, name))
    }
    return with_terms(formula, **(scaled or {"multiplier": value}))


def _with_pay_credit(formula: Formula, value: float) -> Formula:
    assert isinstance(formula.benefit, CashBalance | DefinedContribution)
    credits = formula.benefit.pay_credits
    moved = {service: max(rate + value - credits[0], 0.0) for service, rate in credits.items()}
    return with_terms(formula, pay_credits=Schedule(moved))


def _with_retirement_age(formula: Formula, age: int) -> Formula:
    benefit = formula.benefit
    assert isinstance(benefit, PensionTerms)
    delay = age - (benefit.normal_age or age)

    def later(value: Any) -> Any:
        if isinstance(value, dict):
            return Schedule({point + delay: rate for point, rate in value.items()})
        return value and value + delay

    def delayed(rule: Rule) -> Rule:
        ages = "age", "reduction_before_age", "share_by_age"
        points = "age_plus_service", "reduction_before_points"
        return rule.model_copy(update={name: later(getattr(rule, name)) for name in ages + points})

    formula = with_terms(formula, eligibility=tuple(map(delayed, benefit.eligibility)))
    if isinstance(benefit, FinalAverageSalary):
        formula = with_terms(formula, multiplier_by_age=later(benefit.multiplier_by_age))
    return formula


# In the order in which they are applied. Each name is also a link key.
EDITS: dict[str, Edit] = {
    "member_rate": _plain("member_rate", Terms),
    "vesting_years": Edit((Terms,), lambda benefit, _: benefit.vesting_years, with_vesting),
    "multiplier": Edit(
        (FinalAverageSalary,), lambda benefit, _: _quoted_multiplier(benefit), _with_multiplier
    ),
    "final_average_years": _plain("final_average_years", FinalAverageSalary),
    "normal_retirement_age": Edit(
        (PensionTerms,), lambda benefit, _: benefit.normal_age, _with_retirement_age
    ),
    "cola": _plain("cola", PensionTerms),
    "benefit_cap": _plain("benefit_cap", FinalAverageSalary),
    "pay_credit": Edit(
        (CashBalance, DefinedContribution),
        lambda benefit, _: benefit.pay_credits[0],
        _with_pay_credit,
    ),
    "guaranteed_interest": _plain("guaranteed_interest", CashBalance),
    "interest_credit": Edit(
        (CashBalance,),
        CashBalance.credit_at,
        lambda formula, rate: with_terms(formula, interest_credit=rate, interest_spread=None),
    ),
    "annuity_rate": Edit(
        (CashBalance,),
        CashBalance.annuity_rate_at,
        lambda formula, rate: with_terms(formula, annuity_rate=rate, annuity_spread=None),
    ),
    "lump_sum_share": _plain("lump_sum_share", CashBalance),
    "refund_interest": _plain("refund_interest", PensionTerms),
    "refund_match": _plain("refund_match", PensionTerms),
}


def edited(formula: Formula, terms: Mapping[Any, Any]) -> Formula:
    for name in filter(terms.__contains__, EDITS):
        formula = EDITS[name].write(formula, terms[name])
    return formula
