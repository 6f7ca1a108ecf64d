"""The kinds of field in a formula. Files give rates in percent; the objects hold fractions."""

from functools import cached_property
from typing import Annotated, Any

from pydantic import (
    AfterValidator,
    BaseModel,
    BeforeValidator,
    ConfigDict,
    Field,
    PlainSerializer,
    WrapValidator,
)

from pension_core.benefits.mortality import named_table
from pension_core.printable import visible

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


def _number(low: int, high: int) -> Any:
    """Whole numbers stay whole, so that a file is written back as it was read."""
    return Annotated[
        float,
        Field(ge=low, le=high, strict=True),
        AfterValidator(lambda number: int(number) if number.is_integer() else number),
        PlainSerializer(lambda number: number),
    ]


class Schedule(dict[int, float]):
    """Values by age or service, in order. Hashable, so that a formula can key a cache."""

    def __hash__(self) -> int:  # type: ignore[override]
        return self._hash

    @cached_property
    def _hash(self) -> int:
        return hash(tuple(self.items()))


def _schedule(value: Any, low: int = 0, high: int = 120) -> Any:
    return Annotated[
        dict[Annotated[int, Field(ge=low, le=high)], value],
        Field(min_length=1),
        AfterValidator(lambda values: Schedule(sorted(values.items()))),
    ]


def _table_or_name(value: Any, as_table: Any) -> Any:
    if isinstance(value, str):
        return Schedule(named_table(value))
    return as_table(value)


Age = Annotated[int, Field(ge=EARLIEST_AGE, le=85, strict=True)]
Years = Annotated[int, Field(ge=0, le=60, strict=True)]
PartAge: Any = _number(EARLIEST_AGE, 85)
PartYears: Any = _number(0, 60)
Points: Any = _number(40, 120)
VestingYears: Any = _number(0, 20)
AveragedYears: Any = _number(1, 40)
Dollars: Any = _number(1000, 10_000_000)
_ONLY_VISIBLE = BeforeValidator(lambda given: visible(given) if isinstance(given, str) else given)
Text = Annotated[str, Field(max_length=600), _ONLY_VISIBLE]
Title = Annotated[str, Field(min_length=1, max_length=60), _ONLY_VISIBLE]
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
RatesByPay: Any = _schedule(PayShare, high=10_000_000)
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

    def _start_at_zero(self, *names: str) -> None:
        for name in names:
            if (bands := getattr(self, name)) is not None and 0 not in bands:
                what = "lowest pay" if name.endswith("by_pay") else "first years"
                raise ValueError(f"{name} says nothing of the {what}: start it at 0")
