"""What a benefit formula is. Files give rates in percent; these objects hold fractions."""

import math
from typing import Literal, Self

from pydantic import Field, model_validator

from pension_core.benefits.fields import (
    Age,
    AveragedYears,
    Cap,
    Credits,
    Dollars,
    Interest,
    Match,
    Multiplier,
    Multipliers,
    PartAge,
    PartYears,
    PayShare,
    Points,
    RatesByPay,
    Section,
    Share,
    Shares,
    Spread,
    Text,
    Title,
    VestingYears,
)
from pension_core.benefits.members import Members

FORMAT_VERSION = 3


class Rule(Section):
    """One way to qualify for a pension. All of its conditions must hold."""

    age: PartAge | None = Field(default=None, description="Lowest age")
    service: PartYears | None = Field(
        default=None, description="Lowest service; unset: the vesting period"
    )
    age_plus_service: Points | None = Field(default=None, description="The N of a rule of N")
    reduction: Literal["actuarial", "in-multiplier"] | None = Field(
        default=None,
        description='Marks early retirement. "actuarial": worth the same as waiting; '
        '"in-multiplier": the multiplier by age already holds the cut',
    )
    reduction_per_year: Share | None = Field(
        default=None, description="Cut for each year early, percent"
    )
    reduction_before_age: PartAge | None = Field(
        default=None, description="The age that early is counted from"
    )
    reduction_before_service: PartYears | None = Field(
        default=None, description="Or the service; of several, the nearest counts"
    )
    reduction_before_points: Points | None = Field(
        default=None, description="Or the age plus service"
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
        ends = (
            self.reduction_before_age,
            self.reduction_before_service,
            self.reduction_before_points,
        )
        if (self.reduction_per_year is None) != (ends == (None, None, None)):
            raise ValueError(
                "give reduction_per_year and reduction_before_age together, or "
                "reduction_before_service or reduction_before_points in place of the age"
            )
        return self


class Terms(Section):
    member_rate: PayShare = Field(description="Member contribution, percent of pay")
    member_rate_by_pay: RatesByPay | None = Field(
        None,
        description="Where it depends on her pay: percent of all of it, from each salary in "
        "dollars. member_rate is then the average",
    )
    vesting_years: VestingYears = Field(description="Service needed for more than a refund")
    pay_cap: Dollars | None = Field(None, description="Highest pay that counts, in dollars")
    pay_cap_growth: Interest | None = Field(None, description="Its yearly rise, percent")

    @property
    def members_pay(self) -> float:
        """Into the pension and any account together."""
        return float(self.member_rate)

    @model_validator(mode="after")
    def _bands_of_pay(self) -> Self:
        self._start_at_zero("member_rate_by_pay")
        return self


class Account(Section):
    """Invested, and the member's own once vested."""

    member_rate: PayShare = Field(description="Member contribution to it, percent of pay")
    pay_credits: Credits = Field(description="Employer credit, percent of pay, from each service")
    vested_share: Shares | None = Field(
        None, description="Percent of the employer's credits kept, from each service; unset: all"
    )

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        self._start_at_zero("pay_credits", "vested_share")
        return self


class MoneyPurchase(Section):
    """The pension is at least what her contributions, with a match and interest, would buy."""

    match: Match = Field(description="Employer match, percent of her contributions")
    interest: Interest = Field(description="Interest until the pension starts, percent")
    annuity_rate: Interest = Field(description="Rate that turns the sum into a pension, percent")
    buys_cola: bool = Field(True, description="Whether that price includes the COLA")


class PensionTerms(Terms):
    refund_interest: Interest = Field(description="Interest on refunded contributions, percent")
    refund_match: Match = Field(
        0.0, description="Employer match on a vested member's refund, percent of it"
    )
    cola: Interest = Field(0.0, description="Yearly rise of the pension, percent")
    cola_type: Literal["simple", "compound"] = Field(
        "compound", description='"simple" (a share of the first payment) or "compound"'
    )
    cola_varies_with: Literal["prices", "funding", "returns"] | None = Field(
        None, description="If it varies, cola is its assumed average"
    )
    cola_max: Interest | None = Field(None, description="The most that it can be, percent")
    cola_delay: int | None = Field(
        None, ge=0, le=30, description="Years retired before rises begin; the first is a year on"
    )
    cola_from_age: Age | None = Field(
        None, description="The age at the first rise, at the earliest"
    )
    cola_limit: Dollars | None = Field(
        None, description="The part of a year's pension that gets it, in dollars"
    )
    cola_limit_growth: Interest | None = Field(None, description="That part's yearly rise, percent")
    account: Account | None = Field(None, description="An account beside the pension")
    eligibility: tuple[Rule, ...] = Field(
        min_length=1, max_length=20, description="Any one of these rules lets a pension start"
    )

    @property
    def normal_age(self) -> int | None:
        ages = (rule.age for rule in self.eligibility if not rule.is_early and rule.age)
        return next(map(math.ceil, ages), None)

    @property
    def members_pay(self) -> float:
        return float(self.member_rate + (self.account.member_rate if self.account else 0.0))

    @model_validator(mode="after")
    def _every_vested_member_qualifies(self) -> Self:
        # An actuarial cut is measured from a full pension, so it cannot be the only way.
        if all(rule.is_early for rule in self.eligibility) or not any(
            rule.reduction != "actuarial" and (rule.service or 0) <= self.vesting_years
            for rule in self.eligibility
        ):
            raise ValueError(
                "eligibility leaves a member who has just vested with no full pension at any age: "
                "add a rule such as { age = 65 }"
            )
        return self


class FinalAverageSalary(PensionTerms):
    kind: Literal["final-average-salary"]
    final_average_years: AveragedYears = Field(description="Last years of pay that are averaged")
    multiplier: Multiplier | None = Field(
        None, description="Percent of final average pay for each year of service"
    )
    multiplier_by_age: Multipliers | None = Field(
        None, description="The same, by age at the first payment"
    )
    multiplier_by_service: Multipliers | None = Field(
        None, description="The same, for each year from the service listed on"
    )
    multiplier_at_service: Multipliers | None = Field(
        None,
        description="The same, for the whole career once it reaches the service listed; beside "
        "multiplier_by_age, the higher applies",
    )
    money_purchase: MoneyPurchase | None = Field(None, description="A floor under the pension")
    deferred_rise: Interest | None = Field(
        None, description="Yearly rise of a pension while she waits for it, percent"
    )
    benefit_cap: Cap | None = Field(
        None, description="Highest first pension, percent of final average pay"
    )

    @model_validator(mode="after")
    def _one_multiplier(self) -> Self:
        flat = "multiplier", "multiplier_by_service"
        self._one_of(*flat, "multiplier_at_service", required=False)
        self._one_of(flat[0], "multiplier_by_age", flat[1], required=not self.multiplier_at_service)
        self._start_at_zero("multiplier_at_service", "multiplier_by_service")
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
        self._start_at_zero("pay_credits")
        if self.interest_credit is not None and self.interest_credit < self.guaranteed_interest:
            raise ValueError(
                "interest_credit is below guaranteed_interest: raise it, or lower the guarantee"
            )
        return self


class DefinedContribution(Terms):
    kind: Literal["defined-contribution"]
    pay_credits: Credits = Field(description="Employer credit, percent of pay, from each service")
    vested_share: Shares | None = Field(
        None, description="Percent of them kept, from each service; unset: all once vested"
    )

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        self._start_at_zero("pay_credits", "vested_share")
        return self


Benefit = FinalAverageSalary | CashBalance | DefinedContribution


class ReportedCost(Section):
    rate: Share = Field(description="The normal cost in the plan's valuation, percent of pay")
    assumed_return: Interest = Field(description="The return that the valuation assumed, percent")
    note: Text = Field("", description="Why the model's figure differs")


class Formula(Section):
    format: Literal["pension-formula"] = Field(description="Marks the kind of file")
    version: Literal[1, 2, 3] = Field(description="The version of this format")
    name: Title = Field(description="Shown on charts")
    source: Text = Field("", description="Where the benefit terms come from")
    left_out: Text | None = Field(None, description="Provisions that this file does not state")
    reported_cost: ReportedCost | None = Field(None, description="A figure to compare with")
    benefit: Benefit = Field(discriminator="kind", description="What members are promised")
    members: Members = Field(description="Who joins, what they earn and when they leave")

    @model_validator(mode="after")
    def _dollars_have_a_scale(self) -> Self:
        for name in ("pay_cap", "cola_limit"):
            if getattr(self.benefit, name, None) and self.members.starting_salary is None:
                raise ValueError(f"benefit.{name} is in dollars: add members.starting_salary")
        return self

    def on_members_of(self, other: "Formula") -> "Formula":
        members = other.members
        if members.starting_salary is None and self.members.starting_salary:
            members = members.model_copy(update={"starting_salary": self.members.starting_salary})
        if members == self.members:
            return self
        return self.model_copy(update={"members": members, "reported_cost": None})

    @property
    def pension_alone(self) -> "Formula":
        """Without an account beside it, which is no part of the plan's fund."""
        if getattr(self.benefit, "account", None) is None:
            return self
        pension = self.benefit.model_copy(update={"account": None})
        return self.model_copy(update={"benefit": pension})
