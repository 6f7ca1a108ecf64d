"""Who joins a plan, what they earn, and when they leave."""

from typing import Annotated, Literal, Self

from pydantic import AfterValidator, Field, model_validator

from pension_core.benefits.fields import (
    Age,
    ByEntryAge,
    Dollars,
    Mortality,
    Section,
    Share,
    Shares,
    Text,
    Years,
)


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
    starting_salary: Dollars | None = Field(
        None, description="A new hire's average pay in dollars a year, for caps and limits"
    )
    deferring_share: Share | None = Field(
        None,
        description="Percent of vested members who, leaving before they can retire, keep their "
        "pension; unset: each takes what is worth more",
    )
    largest_cut_taken: Share | None = Field(
        None, description="Members wait rather than have a pension cut by more, percent"
    )
    raises: Curves = Field(
        min_length=1, description="Raise that leads into each year, with inflation"
    )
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
