"""Who is in a plan, and on what terms."""

from dataclasses import dataclass
from typing import NamedTuple

from pension_core.benefits.formula import Formula


@dataclass(frozen=True)
class Tier:
    formula: Formula | None  # None if it is not known
    normal_cost: float  # of its pension, at the valuation's return
    member_rate: float
    hired_from: int | None = None  # None for those who were members at the valuation
    timed_by: Formula | None = None  # its payments are timed as this formula's; else as is typical


class Cola(NamedTuple):
    rate: float = 0.02  # ours, where it is not known
    is_simple: bool = False
    is_known: bool = False


@dataclass(frozen=True)
class Membership:
    tiers: tuple[Tier, ...]  # from the oldest to that of future hires
    retirees_cola: Cola
    takes_hires: bool = True

    @property
    def present(self) -> Tier:
        return self.tiers[0]

    @property
    def new_hires(self) -> Tier:
        return self.tiers[-1]
