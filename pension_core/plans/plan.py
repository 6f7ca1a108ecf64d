"""A plan's reported finances. Files give millions and percent; a Plan, dollars and fractions."""

from typing import Annotated, Literal, NamedTuple

from pydantic import BeforeValidator

from pension_core.funding.law import Rule
from pension_core.plans.record import Millions, Rate, Record

# The liability over a year's benefits. Outside this range, one of them is a slip.
YEARS_OF_BENEFITS = (2, 200)
TYPICAL_EXPENSES = 0.0047  # of payroll: the median in Public Plans Data
# Ours. No smoothing puts market and actuarial assets this many times apart.
_MARKET_GAP = 1.5


# TOML has no null, so a file writes nan for a figure that was not reported.
Known = Annotated[Millions | None, BeforeValidator(lambda given: given if given == given else None)]


Carried = Literal[
    "normal_cost",
    "member_rate",
    "contribution_rate",
    "state_contributions",
    "refunds",
    "payroll_growth",
    "inflation",
    "expenses",
    "smoothing_years",
    "reported_period",
    "retirees",
    "retiree_liability",
]


class PastYear(NamedTuple):
    year: int
    assets: Known
    liability: Known
    payroll: Known
    benefits: Known
    contributions: Known
    member_contributions: Known


class StatusQuo(Record):
    """Market values of the promises, where a paper has worked them out."""

    source: str
    abo: Millions
    ean: Millions
    pvb: Millions
    assets: Millions | None = None
    real_growth: Rate | None = None  # of extra contributions
    accrual_rate: Rate | None = None  # the service cost, over the workers' ABO


class Plan(Record):
    id: str
    name: str
    state: str
    year: int
    source: str
    first_link_version: int = 1  # older links never take it as their default
    formula: str | None = None
    new_hire_formula: str | None = None  # times future hires' payments, if not the one above
    ppd_id: int | None = None  # lets the same plan, once imported, share what is known here
    level: Literal["state", "local"] = "state"
    teachers: bool = False  # and no one else, so that costs can be set against pupils
    also_teachers: bool = False  # a general plan that holds the state's teachers too
    aliases: str = ""  # what else people call it
    closed: bool = False
    already_linked: bool = False  # its pensions move with returns, and have no COLA
    market_assets_overstated: bool = False  # they cover more than the liability does
    in_social_security: Rate = 1.0

    assets: Millions
    market_assets: Millions | None = None
    liability: Millions
    payroll: Millions
    next_payroll: Millions | None = None  # a valuation knows it, so payroll growth starts after it
    benefits: Millions
    one_time_benefits: Millions = 0.0  # the part of the benefits that does not recur
    retiree_liability: Millions | None = None
    retirees: int | None = None  # all who draw a pension
    contributions: Millions | None = None
    member_contributions: Millions | None = None
    normal_cost: Rate
    normal_cost_is_assumed: bool = False
    new_hire_normal_cost: Rate | None = None
    new_hires_since: int | None = None  # the year in which their tier began, if not its formula's
    member_rate: Rate
    expenses: Rate = 0.0
    current_rate: Rate | None = None  # where the year's contributions are no guide
    rate_is_typed: bool = False
    statutory_rate: Rate | None = None  # members' and employers' together
    assumed_return: Rate
    payroll_growth: Rate
    inflation: Rate
    sensitivity_down: Rate | None = None
    sensitivity_up: Rate | None = None

    smoothing_years: int = 5
    level_dollar: bool = False
    reported_period: float | None = None  # the years that it says are left to pay
    period_caveat: str = ""  # a known reason why ours would differ
    pays_required: bool = False  # employers pay what the actuary asks
    coded_rule: Rule | None = None  # what Public Plans Data's codes suggest
    known_returns: dict[int, Rate] = {}  # for each year since the valuation, with no gap

    carried: dict[Carried, int] = {}  # figures that are from an earlier year, and that year
    from_old_import: bool = False
    doubts: tuple[str, ...] = ()  # about its figures as imported; they are shown as warnings
    caveats: tuple[str, ...] = ()
    history: tuple[PastYear, ...] = ()
    status_quo: StatusQuo | None = None

    @property
    def label(self) -> str:
        return f"{self.name}, {self.year}"

    @property
    def contribution_rate(self) -> float:
        """What was last paid, without windfalls."""
        if self.current_rate is not None:
            return self.current_rate
        return (self.contributions or 0.0) / self.payroll if self.payroll else 0.0

    @property
    def todays_rate(self) -> float | None:
        is_known = self.payroll and (self.current_rate is not None or self.contributions)
        return self.statutory_rate or (self.contribution_rate if is_known else None)

    @property
    def todays_contributions(self) -> float | None:
        if not self.payroll:
            return self.contributions
        return None if self.todays_rate is None else self.todays_rate * self.payroll

    @property
    def has_usable_market_assets(self) -> bool:
        """A plan that does not smooth already reports market assets, at its valuation date."""
        if self.market_assets is None or self.market_assets_overstated or self.smoothing_years < 2:
            return False
        return self.assets / _MARKET_GAP <= self.market_assets <= self.assets * _MARKET_GAP

    @property
    def this_year(self) -> PastYear:
        return PastYear(*(getattr(self, name) for name in PastYear._fields))
