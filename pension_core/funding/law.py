"""How a plan is paid for. Arrays are [t], years after the valuation, and in dollars."""

from dataclasses import dataclass, replace
from enum import Enum, auto
from typing import Literal, NamedTuple

import numpy as np

from pension_core.funding.books import none_yet
from pension_core.liabilities.groups import YEARS
from pension_core.numeric import Floats

# The first two pay off the law's bases. The others are what-ifs; funding/demands.py states each.
PolicyName = Literal[
    "current", "hold-rate", "open", "closed", "layered", "stabilize-debt", "fixed-rate", "pay-go"
]
ON_BASES: tuple[PolicyName, ...] = ("current", "hold-rate")
AMORTIZING: tuple[PolicyName, ...] = ("open", "closed", "layered")
UNRESPONSIVE: tuple[PolicyName, ...] = ("fixed-rate", "pay-go")  # they never answer a loss

Rule = Literal["fixed", "closed", "layered", "open", "aggregate"]
# What stays level: the whole rate; or, above the normal cost, a share of payroll or a sum.
Shape = Literal["rate", "percent", "dollars"]

# Ours. The first is also what CalPERS and Florida use for new gains and losses.
USUAL_LAYER_YEARS = 20
USUAL_PERIOD = 30
SHORTEST_PERIOD = 10  # for a new cost, so that none is paid at a stroke


class Basis(Enum):
    """What sets the level of contributions, once the rates already set have run."""

    TODAYS_RATE = auto()
    DATE = auto()
    OLDEST = auto()  # today's rate, until the date for the oldest debt
    RISING = auto()  # from today's rate, to meet the date
    LISTED = auto()  # the reader's own bases
    VALUATION = auto()  # each one sets it afresh
    # The periods of these two are our assumptions.
    REQUIRED = auto()  # today's rate would empty a fund that is paid what its actuary asks
    NO_RATE = auto()  # none is known


class Base(NamedTuple):
    """An amortization base: a debt, or a credit, with its own payments."""

    name: str
    first: int
    end: float  # with a fraction for a last, smaller payment; infinite if it is never paid off
    payments: Floats
    in_dollars: bool = False  # so that they do not move with payroll


@dataclass(frozen=True, eq=False)
class FundingLaw:
    policy: PolicyName = "current"
    target: float = 1.0
    period: int = USUAL_LAYER_YEARS  # of each new layer; or the open or closed period
    level_dollar: bool = False  # for each new layer
    rule: Rule = "layered"
    shape: Shape = "rate"
    has_layers: bool = False  # a new cost is paid over the period, and not by the date

    lag: int = 0  # the years whose contributions are already set
    already_set: Floats = none_yet()
    flat: Floats = none_yet()
    floor: float = 0.0  # under employers' rate
    floor_is_normal_cost: bool = False

    bases: tuple[Base, ...] = ()
    date: float = 0.0  # when the unfunded liability is paid off, as a Base's end
    years_allowed: int = 0  # by a closed rule whose plan is funded before it acts
    date_is_chosen: bool = False  # a bill has set it, so new costs are paid by then, however near
    beside: Floats = none_yet()  # what is paid on top of the level payments
    held: Floats = none_yet()  # what employers would pay if their rate never ended
    raised: Floats = none_yet()  # what a bill adds to that by setting the rate anew
    basis: Basis = Basis.TODAYS_RATE
    todays_rate: float | None = None  # members' and employers', without the flat payment
    bare_payment: float | None = None  # the rule's first, before it is reconciled

    fixed_rate: float = 0.0  # for that policy
    discount_rate: float = 0.0  # at which stabilize-debt values the liability

    @property
    def fixes_rate(self) -> bool:
        """Gains, losses and new costs move the date, and not the rate."""
        return self.rule == "fixed"

    @property
    def is_capped(self) -> bool:
        """The rate is fixed, and no what-if policy has taken the law's place."""
        return self.fixes_rate and self.policy in ON_BASES

    @property
    def has_no_date(self) -> bool:
        return self.rule in ("open", "aggregate")

    def scaled(self, by: Floats) -> "FundingLaw":
        """For another payroll."""
        bases = tuple(
            base if base.in_dollars else base._replace(payments=base.payments * by)
            for base in self.bases
        )
        in_dollars = sum(base.payments for base in bases if base.in_dollars)
        in_dollars = in_dollars + self.flat * (1 - share_paid(self.date))
        held = (self.held - in_dollars) * by + in_dollars
        return replace(self, bases=bases, held=held, raised=self.raised * by)


def share_paid(end: float, first: int = 1) -> Floats:
    """Of a full year's payment."""
    return np.minimum(np.maximum(end + 1 - YEARS, 0), 1) * (first <= YEARS)
