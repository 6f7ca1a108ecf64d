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

_NUMBER = re.compile(r"[-+]?(\d{1,3}(,\d{3})+|\d*)(\.\d*)?([eE][-+]?\d{1,3})?", re.ASCII)
_STEP = re.compile(r"\s*((?:19|20|21)\d\d)\s*[:=]\s*(-?\d{0,3}\.?\d{1,4})\s*%?\s*", re.ASCII)
_MOST_STEPS = _MOST_LISTED = 12
_MOST_YEARLY = 40
_Value = TypeVar("_Value")
NumberUnit = Literal["", "%", "points", "$", "$ million", "years", "paths"]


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
    def allowed(self) -> str:
        units = {"%": " (percent)", "$ million": " (millions of dollars)", "years": " (years)"}
        units |= {"points": " (points of payroll)", "$": " (dollars)"}
        noun = "a whole number" if self.whole else "a number"
        unit = units.get(self.unit, "")
        return f"{noun} from {self.write(self.low)} to {self.write(self.high)}{unit}"

    def parse(self, text: str) -> float:
        bare = text.replace("\u2212", "-").removesuffix("%").removeprefix("$").strip()
        if _NUMBER.fullmatch(bare) and re.match(r"[-+.]*\d", bare):
            value = float(bare.replace(",", "")) + 0.0
            if self.low <= value <= self.high and (value.is_integer() or not self.whole):
                return int(value) if self.whole else value
        raise InputError(f"use {self.allowed}")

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
        words = " ".join(text.split())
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
