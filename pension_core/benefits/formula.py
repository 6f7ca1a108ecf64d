"""What a benefit formula is. Files give rates in percent; these objects hold fractions."""

from functools import cached_property
from typing import Annotated, Any, Literal, Self

from pydantic import (
    AfterValidator,
    BaseModel,
    ConfigDict,
    Field,
    PlainSerializer,
    WrapValidator,
    model_validator,
)

from pension_core.benefits.mortality import named_table

FORMAT_VERSION = 1
EARLIEST_AGE = 15


def _to_percent(fraction: float) -> float | int:
    percent = round(fraction * 100, 10)
    return int(percent) if percent.is_integer() else percent


def _percent(low: float, high: float) -> Any:
    return Annotated[
        float,
        Field(ge=low, le=high, strict=True),
        AfterValidator(lambda percent: percent / 100),
        PlainSerializer(_to_percent),
    ]


class Schedule(dict[int, float]):
    """Values by age or service, in order. Hashable, so that a formula can key a cache."""

    def __hash__(self) -> int:  # type: ignore[override]
        return self._hash

    @cached_property
    def _hash(self) -> int:
        return hash(tuple(self.items()))


def _schedule(value: Any, low: int = 0) -> Any:
    return Annotated[
        dict[Annotated[int, Field(ge=low, le=120)], value],
        Field(min_length=1),
        AfterValidator(lambda values: Schedule(sorted(values.items()))),
    ]


def _table_or_name(value: Any, as_table: Any) -> Any:
    if isinstance(value, str):
        return Schedule(named_table(value))
    return as_table(value)


Age = Annotated[int, Field(ge=EARLIEST_AGE, le=85, strict=True)]
Years = Annotated[int, Field(ge=0, le=60, strict=True)]
Text = Annotated[str, Field(max_length=600)]
Share: Any = _percent(0, 100)
PayShare: Any = _percent(0, 30)
Interest: Any = _percent(0, 12)
Spread: Any = _percent(-5, 8)
Multiplier: Any = _percent(0.1, 5)
Cap: Any = _percent(10, 200)
Match: Any = _percent(0, 300)
Shares: Any = _schedule(Share)
# Wider than a single rate's range, because an edit moves a whole schedule and must load again.
Multipliers: Any = _schedule(_percent(0.05, 10))
Credits: Any = _schedule(_percent(0, 40))
ByEntryAge: Any = _schedule(Annotated[float, Field(gt=0, le=1e9, strict=True)], EARLIEST_AGE)
Mortality: Any = Annotated[_schedule(_percent(0.0001, 100)), WrapValidator(_table_or_name)]


class Section(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False)

    def _one_of(self, *names: str, required: bool = True) -> None:
        given = [name for name in names if getattr(self, name) is not None]
        if len(given) > 1:
            raise ValueError(f"{' and '.join(given)} contradict each other: keep one")
        if required and not given:
            raise ValueError(f"add one of {', '.join(names)}")


class Rule(Section):
    """One way to qualify for a pension. All of its conditions must hold."""

    age: Age | None = Field(default=None, description="Lowest age")
    service: Years | None = Field(
        default=None, description="Lowest service; unset: the vesting period"
    )
    age_plus_service: int | None = Field(
        default=None, ge=40, le=120, description="The N of a rule of N"
    )
    reduction: Literal["actuarial", "in-multiplier"] | None = Field(
        default=None,
        description='Marks early retirement. "actuarial": worth the same as waiting; '
        '"in-multiplier": the multiplier by age already holds the cut',
    )
    reduction_per_year: Share | None = Field(
        default=None, description="Cut for each year early, percent"
    )
    reduction_before_age: Age | None = Field(
        default=None, description="The age that early is counted from"
    )
    share_by_age: Shares | None = Field(
        default=None, description="Percent of the pension paid, by age"
    )

    @property
    def is_early(self) -> bool:
        return bool(self.reduction or self.reduction_per_year or self.share_by_age)

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        if self.age is None and self.service is None and self.age_plus_service is None:
            raise ValueError("add age, service or age_plus_service")
        self._one_of("reduction", "reduction_per_year", "share_by_age", required=False)
        if (self.reduction_per_year is None) != (self.reduction_before_age is None):
            raise ValueError("give reduction_per_year and reduction_before_age together")
        return self


class Terms(Section):
    member_rate: PayShare = Field(description="Member contribution, percent of pay")
    vesting_years: int = Field(
        ge=0, le=20, strict=True, description="Service needed for more than a refund"
    )


class PensionTerms(Terms):
    refund_interest: Interest = Field(description="Interest on refunded contributions, percent")
    refund_match: Match = Field(
        0.0, description="Employer match on a vested member's refund, percent of it"
    )
    cola: Interest = Field(0.0, description="Yearly rise of the pension, percent")
    cola_type: Literal["simple", "compound"] = Field(
        "compound", description='"simple" (a share of the first payment) or "compound"'
    )
    eligibility: tuple[Rule, ...] = Field(
        min_length=1, max_length=20, description="Any one of these rules lets a pension start"
    )

    @property
    def normal_age(self) -> int | None:
        return next((rule.age for rule in self.eligibility if not rule.is_early and rule.age), None)

    @model_validator(mode="after")
    def _every_vested_member_qualifies(self) -> Self:
        if not any(
            not rule.is_early and (rule.service or 0) <= self.vesting_years
            for rule in self.eligibility
        ):
            raise ValueError(
                "eligibility leaves a member who has just vested with no full pension at any age: "
                "add a rule such as { age = 65 }"
            )
        return self


class FinalAverageSalary(PensionTerms):
    kind: Literal["final-average-salary"]
    final_average_years: int = Field(
        ge=1, le=40, strict=True, description="Last years of pay that are averaged"
    )
    multiplier: Multiplier | None = Field(
        None, description="Percent of final average pay for each year of service"
    )
    multiplier_by_age: Multipliers | None = Field(
        None, description="The same, by age at the first payment"
    )
    multiplier_by_service: Multipliers | None = Field(
        None, description="The same, for each year from the service listed on"
    )
    benefit_cap: Cap | None = Field(
        None, description="Highest first pension, percent of final average pay"
    )

    @model_validator(mode="after")
    def _one_multiplier(self) -> Self:
        self._one_of("multiplier", "multiplier_by_age", "multiplier_by_service")
        _starts_at_zero("multiplier_by_service", self.multiplier_by_service)
        return self


class Dividend(Section):
    share: Share = Field(description="Percent of the excess return that is credited")
    threshold: Interest = Field(description="Average return above which it is paid, percent")
    years: int = Field(ge=1, le=10, description="Years over which returns are averaged")


class CashBalance(PensionTerms):
    kind: Literal["cash-balance"]
    pay_credits: Credits = Field(description="Employer credit, percent of pay, from each service")
    guaranteed_interest: Interest = Field(description="Lowest interest credit, percent")
    interest_credit: Interest | None = Field(None, description="Assumed interest credit, percent")
    interest_spread: Spread | None = Field(
        None, description="Or: points by which it trails the assumed return"
    )
    annuity_rate: Interest | None = Field(
        None, description="Rate that turns the account into a pension, percent"
    )
    annuity_spread: Spread | None = Field(
        None, description="Or: points by which it trails the assumed return"
    )
    lump_sum_share: Share = Field(0.0, description="Percent of the account paid as a lump sum")
    dividend: Dividend | None = Field(None, description="Extra interest in good years")

    def credit_at(self, assumed_return: float) -> float:
        if self.interest_credit is not None:
            return self.interest_credit
        return max(assumed_return - (self.interest_spread or 0.0), self.guaranteed_interest)

    def annuity_rate_at(self, assumed_return: float) -> float:
        if self.annuity_rate is not None:
            return self.annuity_rate
        return assumed_return - (self.annuity_spread or 0.0)

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        self._one_of("interest_credit", "interest_spread")
        self._one_of("annuity_rate", "annuity_spread")
        _starts_at_zero("pay_credits", self.pay_credits)
        if self.interest_credit is not None and self.interest_credit < self.guaranteed_interest:
            raise ValueError(
                "interest_credit is below guaranteed_interest: raise it, or lower the guarantee"
            )
        return self


class DefinedContribution(Terms):
    kind: Literal["defined-contribution"]
    pay_credits: Credits = Field(description="Employer credit, percent of pay, from each service")

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        _starts_at_zero("pay_credits", self.pay_credits)
        return self


def _starts_at_zero(name: str, bands: dict[int, float] | None) -> None:
    if bands is not None and 0 not in bands:
        raise ValueError(f"{name} says nothing of the first years: start it at 0")


Benefit = FinalAverageSalary | CashBalance | DefinedContribution


class Curve(Section):
    """Rates along one axis. A later curve replaces earlier ones wherever it applies."""

    from_entry_age: int = Field(0, ge=0, le=85, description="Applies from this entry age on")
    from_service: Years = Field(0, description="Applies from this service on")
    by: Literal["age", "service", "years_to_retirement"] = Field(description="The axis")
    rates: Shares = Field(description="Percent; straight lines between points, level beyond them")


def _covers_everyone(curves: tuple[Curve, ...]) -> tuple[Curve, ...]:
    if curves and (curves[0].from_entry_age or curves[0].from_service):
        raise ValueError("the first table must apply to everyone: drop its from_ line")
    return curves


Curves = Annotated[tuple[Curve, ...], Field(max_length=60), AfterValidator(_covers_everyone)]


class Members(Section):
    source: Text = Field("", description="Where these assumptions come from")
    mortality: Mortality = Field(
        description="A built-in table's name, or percent dying in a year, by age"
    )
    last_entry_age: Age = Field(description="Where the last band of entrants ends")
    last_exit_age: Age = Field(description="Everyone has left by this age")
    entrants: ByEntryAge = Field(description="New members in each band, by the band's first age")
    entrant_pay: ByEntryAge | None = Field(
        None, description="Starting pay in the same bands; unset: equal"
    )
    raises: Curves = Field(min_length=1, description="Raise that leads into each year")
    withdrawal: Curves = Field(min_length=1, description="Exits before a pension can be drawn")
    early_retirement: Curves = Field(
        (), description="Exits while only an early pension can; unset: as retirement"
    )
    retirement: Curves = Field(min_length=1, description="Exits once a full pension can")

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        if not max(self.entrants) <= self.last_entry_age < self.last_exit_age:
            raise ValueError(
                "last_entry_age must be at least the last age in entrants, and below last_exit_age"
            )
        if self.entrant_pay is not None and list(self.entrant_pay) != list(self.entrants):
            raise ValueError("entrant_pay must list the same ages as entrants")
        if any(rate > 0.3 for curve in self.raises for rate in curve.rates.values()):
            raise ValueError("raises has a rate above 30: give each year's raise in percent")
        if any(rate > 0.5 for age, rate in self.mortality.items() if age <= 85):
            raise ValueError("mortality is above 50 by age 85: give the percent dying in a year")
        if max(self.mortality) < 100:
            raise ValueError("mortality stops too young: list it to age 100 or beyond")
        return self


class ReportedCost(Section):
    rate: Share = Field(description="The normal cost in the plan's valuation, percent of pay")
    assumed_return: Interest = Field(description="The return that the valuation assumed, percent")
    note: Text = Field("", description="Why the model's figure differs")


class Formula(Section):
    format: Literal["pension-formula"] = Field(description="Marks the kind of file")
    version: Literal[1] = Field(description="The version of this format")
    name: str = Field(min_length=1, max_length=60, description="Shown on charts")
    source: Text = Field("", description="Where the benefit terms come from")
    reported_cost: ReportedCost | None = Field(None, description="A figure to compare with")
    benefit: Benefit = Field(discriminator="kind", description="What members are promised")
    members: Members = Field(description="Who joins, what they earn and when they leave")
