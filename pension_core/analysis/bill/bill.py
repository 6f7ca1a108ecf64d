"""A bill, and what it makes of current law."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache

import numpy as np

from pension_core.analysis.bill.provision import Provision, Stage
from pension_core.errors import InputError
from pension_core.funding.baseline import Baseline
from pension_core.funding.law import Base, share_paid
from pension_core.funding.paying import paid_for, paid_off_by, rate_held
from pension_core.liabilities.groups import NOTHING, YEARS

LATEST_START = 20  # years after the valuation


@lru_cache(16)  # so that what it plans is worked out once in a drag
def _from_year(current_law: Baseline, first: int) -> Baseline:
    return replace(current_law, amends=current_law, first=first)


@dataclass(frozen=True)
class Bill:
    provisions: Sequence[Provision] = ()
    first_year: int | None = None  # a fiscal year; else the first that is projected
    name: str = "The bill"
    cost_years: int | None = None  # over which its cost is paid; else by the funding date
    level_dollar: bool | None = None  # for those payments; else as the plan amortizes

    def __post_init__(self) -> None:
        given = [*self.provisions] if isinstance(self.provisions, Iterable) else [self.provisions]
        kinds = [type(each) for each in given]
        if len(set(kinds)) < len(kinds) or not all(issubclass(x, Provision) for x in kinds):
            raise InputError("A bill takes a list of provisions, with each kind at most once.")
        object.__setattr__(self, "provisions", tuple(sorted(given, key=lambda each: each.stage)))

    def __str__(self) -> str:
        return "; ".join(map(str, self.provisions))

    @property
    def sets_the_rate(self) -> bool:
        return any(provision.sets_the_rate for provision in self.provisions)

    def untimely_for(self, year: int) -> str | None:
        if self.first_year is None or year < self.first_year <= year + LATEST_START:
            return None
        return (
            f"the valuation is for {year}, so use a year from {year + 1} to {year + LATEST_START}"
        )

    def starting(self, current_law: Baseline) -> Baseline:
        """Current law, ready to be changed from the bill's first year."""
        first = self.first_year - current_law.valuation.year if self.first_year else 1
        return _from_year(current_law, first)

    def enacted(self, current_law: Baseline) -> "Enacted":
        """Each provision changes the baseline in turn, and gets a base that pays for it."""
        baseline = self.starting(current_law)
        for provision in self.provisions:
            changed = provision.apply(baseline)
            is_paid_for = provision.stage is Stage.PERIOD  # it has replaced the bases
            baseline = changed if is_paid_for else self._charged(provision, baseline, changed)
        return Enacted(self, baseline)

    def _charged(self, provision: Provision, before: Baseline, after: Baseline) -> Baseline:
        law, unit, first = after.law, after.books.level_unit, after.first
        if provision.is_assumption:
            end = paid_off_by(after, first)
        else:
            if provision.stage is Stage.MONEY:  # it moves the payments of the years after it
                first += 1
            end = paid_off_by(after, first, self.cost_years)
            if law.level_dollar if self.level_dollar is None else self.level_dollar:
                unit = np.ones(len(YEARS))
        shape = Base(provision.title, first, end, unit)
        base, level = paid_for(before, after, shape, provision.is_assumption)
        raised = law.raised
        if provision.resets_the_rate:
            raised = raised + level * unit * share_paid(np.inf, first)
        return after.with_law(bases=(*law.bases, base), raised=raised)


@dataclass(frozen=True, eq=False)
class Enacted:
    """The plan with the bill, under each way of paying for it."""

    bill: Bill
    date_held: Baseline

    @property
    def added_liability(self) -> float:
        """As of the valuation."""
        after, before = self.date_held, self.date_held.amends or self.date_held
        return float(after.books.valued.liability[0] - before.books.valued.liability[0])

    @cached_property
    def rate_held(self) -> Baseline:
        return rate_held(self.date_held.with_law(raised=NOTHING))

    @property
    def moves_the_date(self) -> bool:
        """Under the plan's own law."""
        law, unpaid = self.date_held.law, not all(x.resets_the_rate for x in self.bill.provisions)
        return self.bill.sets_the_rate or (law.fixes_rate and unpaid and not law.date_is_chosen)

    @cached_property
    def by_law(self) -> Baseline:
        if self.bill.sets_the_rate:
            return self.rate_held
        return rate_held(self.date_held) if self.moves_the_date else self.date_held
