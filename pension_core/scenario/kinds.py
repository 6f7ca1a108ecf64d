"""The kinds of value that a parameter can hold.

`parse` reads a link's text or raises an InputError that says what is allowed; `write` is its
inverse; `to_model` gives what the models use; `show` gives words for a reader.
"""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from difflib import get_close_matches
from typing import Any, Generic, Literal, TypeVar

from pension_core.errors import InputError
from pension_core.files.packing import unpack
from pension_core.plans.catalog import find_plan
from pension_core.printable import visible
from pension_core.scenario.typed_numbers import Said, fiscal_year_in, number_in

_STEP = re.compile(
    r"\s*(?i:fy ?)?((?:19|20|21)\d\d)\s*[:=]\s*(-?\d{0,3}\.?\d{1,4})\s*%?\s*", re.ASCII
)
_MOST_STEPS = _MOST_LISTED = 12
_MOST_YEARLY = 40
_Value = TypeVar("_Value")
NumberUnit = Literal["", "%", "points", "$", "$ million", "years", "paths"]
# What a box takes, in words, and the units that may be typed in it.
_TAKES: dict[NumberUnit, tuple[str, tuple[Said, ...]]] = {
    "": ("a plain number", ()),
    "%": ("a percent", ("a percent",)),
    "points": ("points", ("points", "a percent")),
    "$": ("dollars", ("dollars",)),
    "$ million": ("dollars", ("dollars",)),
    "years": ("years", ("years",)),
    "paths": ("a plain number", ("paths",)),
}
_FIRST_YEAR, _OLDEST = 1900, 120


@dataclass(frozen=True)
class Kind(Generic[_Value]):
    @property
    def allowed(self) -> str:
        raise NotImplementedError

    def parse(self, text: str) -> Any:
        raise NotImplementedError

    def write(self, value: Any) -> str:
        return str(value)

    def to_model(self, value: Any) -> Any:
        return value

    def from_model(self, value: Any) -> Any:
        return value

    def as_term(self, value: Any) -> Any:
        """From `to_model`'s value to a provision's."""
        return value

    def show(self, value: Any) -> str:
        return self.write(value)


@dataclass(frozen=True)
class Number(Kind[Any]):
    low: float
    high: float
    unit: NumberUnit = ""
    slider: tuple[float, float, float] | None = None  # from, to, step
    whole: bool = False

    @property
    def scale(self) -> float:
        return {"%": 0.01, "points": 0.01, "$ million": 1e6}.get(self.unit, 1)

    @property
    def is_a_year(self) -> bool:
        return self.whole and not self.unit and self.low >= _FIRST_YEAR

    @property
    def allowed(self) -> str:
        units = {"%": " (percent)", "$ million": " (millions of dollars)", "years": " (years)"}
        units |= {"points": " (points of payroll)", "$": " (dollars)"}
        noun = "a year" if self.is_a_year else "a whole number" if self.whole else "a number"
        low, high = (f"{x:{',' if self.high >= 1e6 else ''}.10g}" for x in (self.low, self.high))
        return f"{noun} from {low} to {high}{units.get(self.unit, '')}"

    def _read(self, text: str) -> float | None:
        """In the box's unit, whatever its range. Another unit is refused, never dropped."""
        if self.is_a_year and (year := fiscal_year_in(text)):
            return year
        if (typed := number_in(text)) is None:
            return None
        takes, units = _TAKES[self.unit]
        is_an_age = not self.unit and self.whole and self.high < _OLDEST
        if typed.unit not in ("", *units, *(["years"] if is_an_age else [])):
            raise InputError(f"this box takes {takes}, not {typed.unit}; use {self.allowed}")
        if typed.zeros is None:
            return float(typed.digits) + 0.0
        if self.unit in ("%", "points", "years") or self.is_a_year:
            return None
        return float(typed.digits.scaleb(typed.zeros - (6 if self.unit == "$ million" else 0)))

    def _holds(self, value: float) -> bool:
        return self.low <= value <= self.high and (float(value).is_integer() or not self.whole)

    def parse(self, text: str) -> float:
        if (value := self._read(text)) is None or not self._holds(value):
            raise InputError(f"use {self.allowed}")
        return int(value) if self.whole else value

    def likely_meant(self, text: str, most_money: float) -> float | None:
        """For a fraction where a percent is wanted, or dollars where millions are."""
        typed, most = number_in(text), self.slider[1] if self.slider else self.high
        if typed is None or typed.zeros is not None or not typed.digits:
            return None
        meant = None
        if self.unit in ("%", "points") and not typed.unit and abs(typed.digits) * 100 <= most:
            meant = float(typed.digits * 100)
        elif self.unit == "$ million" and abs(typed.digits) >= most_money / self.scale:
            meant = float(typed.digits.scaleb(-6))
        return meant if meant is not None and self._holds(meant) else None

    def write(self, value: float) -> str:
        return repr(float(value)).removesuffix(".0")

    def to_model(self, value: float) -> float:
        return value / 100 if self.unit in ("%", "points") else value * self.scale

    def from_model(self, value: float) -> float:
        return round(value / self.scale, 6)

    @staticmethod
    def rounded(value: float) -> float:
        """Enough digits for any rate that people quote, such as 6.875."""
        return round(value, 4 if value < 20 else 2)

    def show(self, value: float) -> str:
        text = self.write(self.rounded(value))
        if self.unit == "$ million":
            return f"${value:,.1f} million"
        if self.unit == "$":
            return f"${value:,.2f}".removesuffix(".00")
        if self.unit == "points":
            return f"{text} points"
        if self.unit == "years":
            return f"{text} year" if value == 1 else f"{text} years"
        return f"{value:,.0f}" if self.unit == "paths" else text + self.unit


@dataclass(frozen=True)
class Choice(Kind[_Value]):
    options: Mapping[_Value, str]  # value in the link -> words on the page

    @property
    def allowed(self) -> str:
        if len(self.options) > _MOST_LISTED:
            return f"one of {len(self.options)} names, such as {self._nearest('')}"
        return f"one of {', '.join(map(str, self.options))}"

    def _nearest(self, text: str) -> str:
        names = list(map(str, self.options))
        return ", ".join(get_close_matches(text[:60], names, 4, 0.5) or names[:: len(names) // 3])

    def parse(self, text: str) -> Any:
        if (name := text.lower()) in self.options:
            return name
        if len(self.options) > _MOST_LISTED:
            raise InputError(f"use one of its names, such as {self._nearest(name)}")
        raise InputError(f"use {self.allowed}")

    def show(self, value: Any) -> str:
        return self.options[value]


@dataclass(frozen=True)
class Switch(Choice[Any]):
    def parse(self, text: str) -> bool:
        return bool(super().parse(text) == "yes")

    def write(self, value: bool) -> str:
        return "yes" if value else "no"

    show = write


@dataclass(frozen=True)
class Several(Choice[Any]):
    @property
    def allowed(self) -> str:
        names = list(self.options)
        some = f"names such as {', '.join(names[:3])}" if len(names) > 40 else ""
        return f"none, or {some or 'any of ' + ', '.join(names)}, with commas between"

    def parse(self, text: str) -> tuple[str, ...]:
        chosen = {part.strip().lower() for part in text.split(",")} - {"none"}
        if not chosen <= self.options.keys():
            raise InputError(f"use {self.allowed}")
        return tuple(option for option in self.options if option in chosen)

    def write(self, value: tuple[str, ...]) -> str:
        return ",".join(value) or "none"

    def show(self, value: tuple[str, ...]) -> str:
        return ", ".join(self.options[option] for option in value) or "none"


@dataclass(frozen=True)
class Words(Kind[Any]):
    longest: int

    @property
    def allowed(self) -> str:
        return f"up to {self.longest} printable characters"

    def parse(self, text: str) -> str:
        words = " ".join(visible(text).split())
        if len(words) > self.longest or not words.isprintable():
            raise InputError(f"use {self.allowed}")
        return words


@dataclass(frozen=True)
class Steps(Kind[Any]):
    """Percents by year, the latest first."""

    allowed = (
        f"up to {_MOST_STEPS} pairs of a year and a percent from -100 to 100, as 2020:2,2013:4"
    )

    def parse(self, text: str) -> tuple[tuple[int, float], ...]:
        steps = _by_year(text, _MOST_STEPS)
        if not steps or max(map(abs, steps.values())) > 100:
            raise InputError(f"use {self.allowed}, and each year once")
        return tuple(sorted(steps.items(), reverse=True))

    def write(self, value: tuple[tuple[int, float], ...]) -> str:
        return ",".join(f"{year}:{repr(percent).removesuffix('.0')}" for year, percent in value)

    def as_term(self, value: Any) -> Any:
        return tuple((year, percent / 100) for year, percent in value)

    def from_model(self, value: Any) -> Any:
        return tuple((year, round(share * 100, 6)) for year, share in value)


@dataclass(frozen=True)
class Yearly(Kind[Any]):
    """Percents by year, the earliest first; or none."""

    low: float
    high: float
    example: str

    @property
    def allowed(self) -> str:
        percents = f"a percent from {self.low} to {self.high}"
        return f"none, or pairs of a fiscal year and {percents}, as {self.example}"

    def parse(self, text: str) -> tuple[tuple[int, float], ...]:
        steps = {} if text.lower() == "none" else _by_year(text, _MOST_YEARLY)
        if steps is None or not all(self.low <= each <= self.high for each in steps.values()):
            raise InputError(f"use {self.allowed}, and each year once")
        return tuple(sorted(steps.items()))

    def write(self, value: tuple[tuple[int, float], ...]) -> str:
        return Steps().write(value) or "none"

    def to_model(self, value: Any) -> Any:
        return Steps().as_term(value)

    def from_model(self, value: Any) -> Any:
        return Steps().from_model(value)

    def show(self, value: Any) -> str:
        return ", ".join(f"{percent:g}% in {year}" for year, percent in value) or "none"


def _by_year(text: str, most: int) -> dict[int, float] | None:
    parts = re.split(r"[,;]", text.replace("\u2212", "-"))
    pairs = [_STEP.fullmatch(part) for part in parts if part.strip()]
    steps = {int(pair[1]): float(pair[2]) for pair in pairs if pair}
    return steps if 0 < len(steps) == len(pairs) <= most else None


@dataclass(frozen=True)
class PlanName(Kind[str]):
    allowed = "a built-in plan, custom, or ppd-<id>-<year> once imported"

    def parse(self, text: str) -> str:
        return find_plan(text.lower()).id

    def show(self, value: str) -> str:
        return find_plan(value).label


@dataclass(frozen=True)
class Packed(Kind[Any]):
    """A loaded file, as the packed text that a link carries."""

    read: Callable[[dict[str, Any]], Any]
    allowed = "written by the page when a file is loaded"

    def parse(self, text: str) -> str:
        self.read(unpack(text))
        return text

    def show(self, value: str) -> str:
        return "a loaded file"
