"""A plan's reported finances. Files give millions and percent; a Plan, dollars and fractions."""

from typing import Annotated, Literal, NamedTuple

from pydantic import AfterValidator, BaseModel, ConfigDict

Money = Annotated[float, AfterValidator(lambda millions: millions * 1e6)]
Rate = Annotated[float, AfterValidator(lambda percent: percent / 100)]
TREND_YEARS = 5
# The liability over a year's benefits. Outside this range, one of them is a slip.
YEARS_OF_BENEFITS = (2, 200)


class PastYear(NamedTuple):
    year: int
    assets: Money | None
    liability: Money | None
    payroll: Money | None
    benefits: Money | None
    contributions: Money | None
    member_contributions: Money | None


class Record(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid")


class StatusQuo(Record):
    """Market values of the promises, where a paper has worked them out."""

    source: str
    abo: Money
    ean: Money
    pvb: Money
    assets: Money | None = None
    service_cost_shortfall: Rate | None = None


class Plan(Record):
    id: str
    name: str
    state: str
    year: int
    source: str
    formula: str | None = None
    ppd_id: int | None = None  # lets the same plan, once imported, share what is known here
    level: Literal["state", "local"] = "state"
    teachers: bool = False
    closed: bool = False
    already_linked: bool = False  # its pensions move with returns, and have no COLA
    in_social_security: Rate = 1.0

    assets: Money
    market_assets: Money | None = None
    liability: Money
    payroll: Money
    benefits: Money
    contributions: Money | None = None
    member_contributions: Money | None = None
    normal_cost: Rate
    member_rate: Rate
    current_rate: Rate | None = None  # where the year's contributions are no guide
    assumed_return: Rate
    payroll_growth: Rate
    inflation: Rate
    sensitivity_down: Rate | None = None
    sensitivity_up: Rate | None = None

    caveats: tuple[str, ...] = ()
    history: tuple[PastYear, ...] = ()
    status_quo: StatusQuo | None = None

    @property
    def label(self) -> str:
        return f"{self.name}, {self.year}"

    @property
    def contribution_rate(self) -> float:
        if self.current_rate is not None:
            return self.current_rate
        return (self.contributions or 0.0) / self.payroll if self.payroll else 0.0

    @property
    def this_year(self) -> PastYear:
        return PastYear(*(getattr(self, name) for name in PastYear._fields))

    @property
    def benefit_trend(self) -> float | None:
        """Yearly growth of benefits since five years ago, or the nearest reported year."""
        earlier = [(self.year - past.year, past.benefits) for past in self.history if past.benefits]
        usable = [(years, benefits) for years, benefits in earlier if 3 <= years <= 8]
        if not usable:
            return None
        years, benefits = min(usable, key=lambda pair: abs(pair[0] - TREND_YEARS))
        return float((self.benefits / benefits) ** (1 / years) - 1)
