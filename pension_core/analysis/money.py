"""Amounts by year, for one payer and in one unit."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from pension_core.funding.books import Books
from pension_core.numeric import Floats, ratio
from pension_core.plans import places
from pension_core.plans.plan import Plan

Payer = Literal["total", "employer"]
Units = Literal["payroll", "dollars", "todays-dollars", "household", "pupil"]


def head_count(plan: Plan, units: Units) -> places.HeadCount | None:
    if plan.level != "state" or (units == "pupil" and not plan.teachers):
        return None
    return (places.pupils if units == "pupil" else places.households)(plan.state, plan.year)


@dataclass(frozen=True)
class Money:
    units: Units
    payer: Payer
    year: int  # of the valuation
    years: int  # that are shown
    inflation: float  # that is taken out
    counted: places.HeadCount | None = None

    @classmethod
    def of(cls, plan: Plan, books: Books, units: Units, payer: Payer, years: int) -> "Money":
        """In those units, or the nearest that the plan allows."""
        if units in ("payroll", "dollars"):
            return cls("dollars" if books.is_closed else units, payer, plan.year, years, 0.0)
        counted = None if units == "todays-dollars" else head_count(plan, units)
        units = units if counted else "todays-dollars"
        return cls(units, payer, plan.year, years, plan.inflation, counted)

    @property
    def fiscal_years(self) -> Floats:
        return self.year + np.arange(self.years + 1.0)

    def convert(self, amounts: Floats, years: Floats, payroll: Floats) -> Floats:
        if self.units == "payroll":
            return ratio(amounts, payroll)
        prices = (1 + self.inflation) ** (years - self.year)
        return amounts / prices / (self.counted.heads if self.counted else 1.0)

    def in_units(self, books: Books, amounts: Floats) -> Floats:
        shown = slice(self.years + 1)
        return self.convert(amounts[shown], self.fiscal_years, books.payroll[shown])

    def payers_cost(self, books: Books, contributions: Floats) -> Floats:
        """In dollars."""
        return (books.employer_cost if self.payer == "employer" else books.total_cost)(
            contributions
        )

    def paid(self, books: Books, contributions: Floats) -> Floats:
        return self.in_units(books, self.payers_cost(books, contributions))
